package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
)

// An arm is one case of a match or a fold, over new variables.
type arm struct {
	constructor kernel.Symbol
	fields      []kernel.Symbol
	results     [][]kernel.Symbol // of a fold, one sequence for each field that is recursive
	recursive   []kernel.Symbol   // those fields
	body        kernel.Expr
}

func armsOf(e kernel.Expr) (arms []arm) {
	t := e.Part(0).Type(0)
	for i, c := range t.Constructors() {
		a, written := arm{constructor: c}, leadingBinders(e.Part(i+1))
		var all []kernel.Symbol
		next := func(name string, t kernel.Type, isBetter func(kernel.Symbol) bool) kernel.Symbol {
			if at := len(all); at < len(written) && written[at].Name() != "_" && isBetter(written[at]) {
				name = written[at].Name()
			}
			all = append(all, kernel.Variable(name, t))
			return all[len(all)-1]
		}
		for j, field := range t.Fields(c) {
			a.fields = append(a.fields, next(fieldName(c, j), field, func(x kernel.Symbol) bool { return !x.Invented() }))
			if e.Op() == kernel.OpFold && field == t {
				a.recursive = append(a.recursive, a.fields[j])
			}
		}
		for range a.recursive {
			var results []kernel.Symbol
			for _, result := range e.Types() {
				results = append(results, next("w", result, func(kernel.Symbol) bool { return true }))
			}
			a.results = append(a.results, results)
		}
		a.body = kernel.Reduced(e.Part(i+1), kernel.Vars(all))
		arms = append(arms, a)
	}
	return arms
}

func caseOf(subject kernel.Expr, arms []arm) kernel.Expr {
	functions := make([]kernel.Expr, len(arms))
	for i, a := range arms {
		functions[i] = kernel.Lam(a.fields, a.body)
	}
	return kernel.Case(subject, functions...)
}

func bodiesOf(arms []arm) []kernel.Expr {
	bodies := make([]kernel.Expr, len(arms))
	for i, a := range arms {
		bodies[i] = a.body
	}
	return bodies
}

func fieldName(constructor kernel.Symbol, i int) string {
	if constructor == data.Cons {
		return [...]string{"x", "r"}[i]
	}
	return constructor.Parameters()[i].Name()
}

func leadingBinders(f kernel.Expr) (xs []kernel.Symbol) {
	for ; f.Op() == kernel.OpLam; f = f.Part(0) {
		xs = append(xs, f.Binders()...)
	}
	return xs
}

// match prints the arms on one line, or one to a line.
func (p *printer) match(subject *doc, arms []arm, known bool) *doc {
	known = known || p.anyShowsType(bodiesOf(arms)...)
	base := slices.IndexFunc(arms, func(a arm) bool { return a.recursive == nil })
	parts := []*doc{text("match "), aligned(subject), text(" with")}
	for i, a := range arms {
		if i == 0 {
			parts = append(parts, line, ifBroken("| "))
		} else {
			parts = append(parts, line, text("| "))
		}
		parts = append(parts, p.arm(a, known || i != base))
	}
	return aligned(group(parts...))
}

func (p *printer) arm(a arm, known bool) *doc {
	names := slices.Clone(a.fields)
	for i, x := range names {
		if !a.body.Mentions(x) {
			names[i] = kernel.Variable("_", x.Type())
		}
	}
	defer p.bindAvoiding(p.isConstructor, names, a.body)()
	pattern := p.pattern(a.constructor, names)
	value := p.given(known).beforeBar(a.body)
	return group(pattern, text(" =>"), nested(nested(line, value)))
}

func (p *printer) pattern(constructor kernel.Symbol, fields []kernel.Symbol) *doc {
	switch constructor {
	case data.Nil:
		return text("[]")
	case data.Cons:
		return text(p.names[fields[0]] + " :: " + p.names[fields[1]])
	}
	pattern := p.name(constructor)
	for _, x := range fields {
		pattern += " " + p.names[x]
	}
	return text(pattern)
}

// isConstructor reports whether a name in a pattern would not be read as a variable.
func (p *printer) isConstructor(name string) bool {
	entry, _ := p.Scope.Lookup(name)
	x, ok := entry.(*elab.Symbol)
	return ok && x.Symbol.Kind() == kernel.KindConstructor || name == data.Nil.Name() || name == data.Cons.Name()
}

// beforeBar prints e where a | may follow, which a match at its end would take for its own.
func (p *printer) beforeBar(e kernel.Expr) *doc {
	if endsInMatch(e) {
		return parenthesised(p.open(e))
	}
	return p.open(e)
}

func endsInMatch(e kernel.Expr) bool {
	for e.Op() == kernel.OpLam || e.Op() == kernel.OpLet || e.Op() == kernel.OpIf || e.Op() == kernel.OpWhileRec && isFor(e) {
		if e.Op() == kernel.OpWhileRec {
			e = e.Part(2)
		} else {
			e = e.Part(e.Arity() - 1)
		}
	}
	return e.Op() == kernel.OpCase
}
