package normal

import (
	"slices"

	"dialectica/kernel"
)

// An arm of a fold runs once for each node that is visited, and so in the graph it is a λ even if it has no fields.
// Its recursive results are computed by need, so asking for one is work, which keeps it under its guards.

const maxWrittenOut = 3 // steps of a fold with short arms

// armTypes are those of the arguments of an arm, in a fold with the given results.
func (v *variant) armTypes(results []kernel.Type) []kernel.Type {
	if len(v.fields) == 0 {
		return nat
	}
	types := slices.Clone(v.fields)
	for _, field := range v.fields {
		if field == v.typ {
			types = append(types, results...)
		}
	}
	return types
}

// armed is an arm as a λ.
func armed(v *variant, e kernel.Expr, results []kernel.Type) kernel.Expr {
	if len(v.fields) == 0 {
		return kernel.Lam(kernel.Variables(unused.text, nat), e)
	} else if e.Op() == kernel.OpLam {
		return e
	}
	xs := kernel.Variables("x", v.armTypes(results))
	return kernel.Lam(xs, kernel.App(e, kernel.Vars(xs)))
}

// A folding is a fold without its subject. Its arms are in normal form.
type folding struct {
	types    []kernel.Type
	variants []*variant
	arms     []*node
}

func (l *lowering) foldingOf(fold *node) folding {
	f := folding{types: fold.types, variants: l.variantsOf(fold.parts[0].types[0])}
	for _, part := range fold.parts[1:] {
		f.arms = append(f.arms, lambdaOf(part))
	}
	return f
}

// arity is how many arguments the fold gives to an arm.
func (f folding) arity(arm int) int { return len(f.variants[arm].armTypes(f.types)) }

// results are the variables of an arm for the recursive results. The j-th is for the component j % len(f.types).
func (f folding) results(arm int) []*node {
	if !f.variants[arm].isRecursive() {
		return nil
	}
	return f.arms[arm].binders[len(f.variants[arm].fields):f.arity(arm)]
}

func (f folding) recurs(arm int) bool {
	return slices.ContainsFunc(f.results(arm), f.arms[arm].parts[0].mentions)
}

func (m *machine) recurse(types []kernel.Type, subject *node, arms [][]*node) []*node {
	f := folding{types: types, variants: m.variantsOf(subject.types[0])}
	if subject.op == kernel.OpConstruct && !subject.variant.isRecursive() {
		return m.step(f, arms[subject.variant.position], subject.variant, subject.parts, nil)
	}
	recurs, before := false, (*table)(nil)
	for i, v := range f.variants {
		f.arms = append(f.arms, m.quoteArm(v, arms[i], types))
		recurs, before = recurs || f.recurs(i), m.combine(union, before, f.arms[i].before)
	}
	switch {
	case !recurs:
		return m.match(subject, before, func(v *variant, fields []*node) []*node {
			return m.step(f, m.split(f.arms[v.position]), v, fields, nil)
		})
	case f.copies():
		return m.split(subject)
	case m.isWrittenOut(f, subject):
		return m.writtenOut(f, subject, map[*node][]*node{})
	}
	return m.stuckFold(f, subject)
}

func (m *machine) stuckFold(f folding, subject *node) []*node {
	parts := []*node{subject}
	for _, arm := range f.arms {
		parts = append(parts, m.sequence(m.split(arm)))
	}
	return m.stuck(kernel.OpFold, f.types, parts...)
}

func (m *machine) quoteArm(v *variant, functions []*node, results []kernel.Type) *node {
	key := quotation{functions: m.sequence(functions), arm: v}
	if m.quoted[key] == nil {
		m.quoted[key] = m.abstract(v.armTypes(results), m.sureOf(functions), func(xs []*node) []*node {
			arguments := slices.Clone(xs)
			for i := len(v.fields); i < len(xs) && v.isRecursive(); i++ {
				arguments[i] = m.asked(xs[i], len(results))
			}
			return m.inlined(functions, arguments)
		})
	}
	return m.quoted[key]
}

// asked is the recursive result that a variable stands for, in a fold with so many components.
func (m *machine) asked(x *node, width int) *node {
	return m.value(node{op: opAsked, index: width, types: x.types, parts: []*node{x}})
}

// inlined applies an arm, whatever its size, since a call would compute its arguments.
func (m *machine) inlined(functions, arguments []*node) []*node {
	for len(arguments) > 0 {
		f := whole(functions)
		if f == nil || f.code().op != kernel.OpLam {
			return m.apply(functions, undelayed(arguments))
		}
		code := f.code()
		n := min(len(code.binders), len(arguments))
		functions = m.evaluate(m.after(code, n), m.bind(f.env, code.binders[:n], arguments[:n]))
		arguments = arguments[n:]
	}
	return functions
}

// step runs an arm on the fields. The results below are nil if it asks for none.
func (m *machine) step(f folding, arm []*node, v *variant, fields, below []*node) []*node {
	arguments := slices.Concat(fields, below)
	missing := v.armTypes(f.types)[len(arguments):]
	return m.inlined(arm, append(arguments, m.evaluate(m.lower(kernel.Zero(missing...)), nil)...))
}

// delayed stands for a value in an environment, without saying that the value was computed.
func (m *machine) delayed(v *node) *node {
	return m.born(node{op: opDelayed, types: v.types, lambda: v})
}

func (n *node) undelayed() *node {
	if n.op == opDelayed {
		return n.lambda
	}
	return n
}

func undelayed(values []*node) []*node {
	values = slices.Clone(values)
	for i, v := range values {
		values[i] = v.undelayed()
	}
	return values
}

// copies reports whether a fold only builds its subject again.
func (f folding) copies() bool {
	for i, v := range f.variants {
		made, results := f.arms[i].parts[0], f.results(i)
		if made.op != kernel.OpConstruct || made.variant != v || f.types[0] != v.typ {
			return false
		}
		for j, field := range made.parts {
			if v.fields[j] == v.typ && field.isAsked(results[0]) || v.fields[j] == v.typ && field == f.arms[i].binders[j] {
				results = results[1:]
			} else if field != f.arms[i].binders[j] {
				return false
			}
		}
	}
	return true
}

func (n *node) isAsked(x *node) bool { return n.op == opAsked && n.parts[0] == x }

// isWrittenOut reports whether the steps for the constructors at the top of a subject are few enough to write out.
func (m *machine) isWrittenOut(f folding, subject *node) bool {
	if subject.op != kernel.OpConstruct || m.fuel <= 0 {
		return false
	}
	steps, open := 0, 0
	for pending := []*node{subject}; len(pending) > 0 && steps <= maxUnrolling; pending = pending[1:] {
		if n := pending[0]; n.op != kernel.OpConstruct {
			open++
		} else if f.recurs(n.variant.position) {
			steps++
			pending = append(pending, n.recursiveFields()...)
		}
	}
	isLong := func(arm *node) bool { return arm.weight > 2*smallWeight || !isSmall(arm, smallWeight/2) }
	if m.Unfold {
		return steps <= maxUnrolling
	}
	return steps+open <= 1 || steps <= maxWrittenOut && open <= 1 && !slices.ContainsFunc(f.arms, isLong)
}

func (n *node) recursiveFields() []*node {
	return slices.DeleteFunc(slices.Clone(n.parts), func(field *node) bool { return field.types[0] != n.types[0] })
}

func (m *machine) writtenOut(f folding, subject *node, done map[*node][]*node) []*node {
	if subject.op != kernel.OpConstruct {
		return m.stuckFold(f, subject)
	}
	if done[subject] == nil {
		var below []*node
		v := subject.variant
		if f.recurs(v.position) {
			for _, field := range subject.recursiveFields() {
				for _, result := range m.writtenOut(f, field, done) {
					below = append(below, m.delayed(result))
				}
			}
		}
		done[subject] = m.step(f, m.split(f.arms[v.position]), v, subject.parts, below)
	}
	return done[subject]
}
