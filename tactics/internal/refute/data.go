package refute

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/pretty"
)

// A tree is a member of a data type whose constructor is known. Of its fields anything may be.
type tree struct {
	of          kernel.Type
	constructor int
	fields      []value
}

func treeOf(t kernel.Type, constructor int, fields []value) value {
	return value{tree: &tree{t, constructor, fields}}
}

// eliminate takes a case or a fold.
func (ev *evaluator) eliminate(e kernel.Expr, env *environment, subject value) []value {
	t := subject.tree
	if t == nil || !ev.spend(stepsPerCall) {
		return make([]value, e.Len())
	}
	arguments := slices.Clone(t.fields)
	for i, field := range t.of.Fields(t.of.Constructors()[t.constructor]) {
		if e.Op() == kernel.OpFold && field == t.of {
			arguments = append(arguments, ev.eliminate(e, env, t.fields[i])...)
		}
	}
	return applied(ev.all(env, e.Part(1+t.constructor)), arguments)
}

// equal compares numbers, or trees field by field.
func (ev *evaluator) equal(a, b value) value {
	switch {
	case a.tree == nil && b.tree == nil:
		return relation(kernel.OpEq, a, b)
	case a.tree == nil || b.tree == nil || !ev.spend(stepsPerCall):
		return value{}
	}
	all := truth(a.tree.constructor == b.tree.constructor)
	for i := 0; i < len(a.tree.fields) && !all.is(false); i++ {
		all = both(all, ev.equal(a.tree.fields[i], b.tree.fields[i]))
	}
	return all
}

// overMembers evaluates ∀x ∈ l, A or ∃x ∈ l, A at each member.
func (ev *evaluator) overMembers(e kernel.Expr, env *environment) value {
	settling, allKnown := e.Op() == kernel.OpExists, true
	rest := ev.one(e.Part(0).Part(0).Part(2), env)
	for ; rest.tree != nil && len(rest.tree.fields) > 0; rest = rest.tree.fields[1] {
		instance := ev.one(e.Part(0).Part(1), env.bind(e.Binders(), rest.tree.fields[0]))
		if instance.is(settling) || !ev.spend(1) {
			return onlyIf(instance.is(settling), instance)
		}
		allKnown = allKnown && instance.exact
	}
	return onlyIf(allKnown && rest.tree != nil, truth(!settling))
}

func isOverMembers(quantified kernel.Expr) bool {
	return data.IsBounded(quantified) && quantified.Part(0).Part(0).Op() == kernel.OpApp
}

// overConstructors evaluates a quantifier over a data type at each constructor, with unknown fields and then with zeros.
func (ev *evaluator) overConstructors(e kernel.Expr, env *environment) value {
	x := e.Binders()
	t, settling, allKnown := x[0].Type(), e.Op() == kernel.OpExists, true
	for i, c := range t.Constructors() {
		instance := ev.one(e.Part(0), env.bind(x, treeOf(t, i, make([]value, len(c.Parameters())))))
		if !instance.exact {
			allKnown = false
			instance = ev.one(e.Part(0), env.bind(x, ev.one(kernel.Construct(t, c, kernel.Zero(t.Fields(c)...)), nil)))
		}
		if instance.is(settling) {
			return instance
		}
	}
	return onlyIf(allKnown, truth(!settling))
}

func onlyIf(isKnown bool, v value) value {
	if isKnown {
		return v
	}
	return value{}
}

// maxTree bounds the constructors in one value. A type's zero alone may have exponentially many.
const maxTree = 64

// newValue chooses a member of a type. The first choice is always the zero's constructor, so that choosing ends.
// Nothing is known of a field that is a function or of an abstract type.
func (w *world) newValue(t kernel.Type, room *int) value {
	*room--
	switch {
	case isNumeric(t):
		return exactly(w.choose(unlimited))
	case t.Sort() != kernel.SortData || *room < 0:
		return value{}
	}
	constructors := t.Constructors()
	base := slices.IndexFunc(constructors, func(c kernel.Symbol) bool { return !slices.Contains(t.Fields(c), t) })
	chosen := (base + w.choose(len(constructors)-1)) % len(constructors)
	var fields []value
	for _, field := range t.Fields(constructors[chosen]) {
		fields = append(fields, w.newValue(field, room))
	}
	return treeOf(t, chosen, fields)
}

// isSmallAndKnown reports whether all of a value is known, and it has no more parts than there is room for.
func (v value) isSmallAndKnown(room *int) bool {
	*room--
	if v.tree == nil || *room < 0 {
		return v.exact
	}
	return !slices.ContainsFunc(v.tree.fields, func(field value) bool { return !field.isSmallAndKnown(room) })
}

// compareValues orders those of one type. What is not known counts as 0, and as less than any tree.
func compareValues(a, b value) int {
	switch {
	case a.tree == nil || b.tree == nil:
		return a.n.Cmp(b.n)
	case a.tree.constructor != b.tree.constructor:
		return a.tree.constructor - b.tree.constructor
	}
	return slices.CompareFunc(a.tree.fields, b.tree.fields, compareValues)
}

// text has _ for what may be anything. As an argument it has the parentheses that it needs.
func (v value) text(printer pretty.Options, isArgument bool) string {
	t := v.tree
	switch {
	case v.exact:
		return v.n.String()
	case t == nil:
		return "_"
	case data.IsList(t.of):
		return v.listText(printer)
	}
	words := []string{printer.Name(t.of.Constructors()[t.constructor])}
	for _, field := range t.fields {
		words = append(words, field.text(printer, true))
	}
	if isArgument && len(words) > 1 {
		return "(" + strings.Join(words, " ") + ")"
	}
	return strings.Join(words, " ")
}

func (v value) listText(printer pretty.Options) string {
	var members []string
	for ; v.tree != nil && len(v.tree.fields) > 0; v = v.tree.fields[1] {
		members = append(members, v.tree.fields[0].text(printer, false))
	}
	if v.tree == nil {
		members = append(members, "…")
	}
	return "[" + strings.Join(members, ", ") + "]"
}
