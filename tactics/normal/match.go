package normal

import (
	"slices"

	"dialectica/kernel"
)

// In the graph a match is a chain of ifs, which ask for each constructor but the last whether the subject has it.
// So matches are merged, decided and guarded as ifs are. An arm reads the fields off the subject. They mean nothing
// outside that arm, and neither does a later if of the chain.

const maxOutcomes = 6 // of a subject that a match is moved into

// An arm gives the results of a match for one constructor.
type arm func(v *variant, fields []*node) []*node

func (m *machine) cases(n *node, env *table) []*node {
	return m.match(m.one(n.parts[0], env), m.doneBefore(n, env), func(v *variant, fields []*node) []*node {
		return m.apply(m.evaluate(n.parts[1+v.position], env), fields)
	})
}

func (m *machine) match(subject *node, before *table, take arm) []*node {
	if subject.op == kernel.OpConstruct {
		return take(subject.variant, subject.parts)
	}
	if m.pays(subject, take) {
		return m.matchBranches(subject, before, take)
	}
	variants := m.variantsOf(subject.types[0])
	last := len(variants) - 1
	tests, arms := make([]*node, last), make([][]*node, last+1)
	for i := range tests {
		tests[i] = m.has(variants[i], subject)
	}
	for i, v := range variants {
		arms[i] = take(v, m.fields(v, subject))
	}
	results := arms[last]
	for i, test := range slices.Backward(tests) {
		results = m.chooseAll(test, arms[i], results, before)
	}
	return results
}

// outcomes are the constructors that an if chooses among, if it has just a few and nothing else.
func (n *node) outcomes() (found []*node) {
	for pending := []*node{n}; len(pending) > 0; {
		n, pending = pending[0], pending[1:]
		switch {
		case n.op == kernel.OpConstruct:
			found = append(found, n)
		case n.op != kernel.OpIf || len(found)+len(pending)+2 > maxOutcomes:
			return nil
		default:
			pending = append(pending, n.parts[1:]...)
		}
	}
	return found
}

// pays reports whether a match gets shorter by moving into the branches of its subject: only a short arm is repeated.
func (m *machine) pays(subject *node, take arm) bool {
	outcomes := subject.outcomes()
	if outcomes == nil || m.isFromOutside(subject) && subject.costly {
		return false
	}
	isLong := func(n *node) bool { return n.weight > smallWeight || n.arity() > 0 }
	for i, outcome := range outcomes {
		repeated := slices.ContainsFunc(outcomes[:i], func(n *node) bool { return n.variant == outcome.variant })
		if repeated && (!outcome.isBare() || slices.ContainsFunc(take(outcome.variant, nil), isLong)) {
			return false
		}
	}
	return true
}

func (m *machine) matchBranches(subject *node, before *table, take arm) []*node {
	if subject.op == kernel.OpConstruct {
		return take(subject.variant, subject.parts)
	}
	then, otherwise := m.matchBranches(subject.parts[1], before, take), m.matchBranches(subject.parts[2], before, take)
	return m.chooseAll(subject.parts[0], then, otherwise, m.combine(union, before, subject.before))
}

// has is the condition that the subject has a constructor.
func (m *machine) has(v *variant, subject *node) *node {
	if subject.op == kernel.OpConstruct {
		return m.truth(subject.variant == v)
	}
	return m.value(node{op: opHas, variant: v, index: v.id, types: decidable, parts: []*node{subject}})
}

// fields are those of a subject that has the constructor.
func (m *machine) fields(v *variant, subject *node) []*node {
	switch {
	case len(v.fields) == 0:
		return nil
	case subject.op != kernel.OpConstruct:
		return m.split(m.value(node{op: opFields, variant: v, index: v.id, types: v.fields, parts: []*node{subject}}))
	case subject.variant == v:
		return subject.parts
	}
	return m.evaluate(m.lower(kernel.Zero(v.fields...)), nil)
}

// rebuilds reports whether both branches of a test for a constructor give its subject.
func rebuilds(test, then, otherwise *node) bool {
	subject, v := test.parts[0], test.variant
	isLast := otherwise.isBare() && otherwise.variant.typ == v.typ && otherwise.variant.isLast && otherwise.variant.position == v.position+1
	return (then == subject || then.isBare() && then.variant == v) && (otherwise == subject || isLast)
}

// asMatch reads a test of a number that a match chose as the test of that match, or its opposite.
func (m *machine) asMatch(c *node) (test *node, same bool) {
	if !c.isRelation() || c.parts[0].op != kernel.OpIf || c.parts[0].parts[0].op != opHas || c.parts[1].op != kernel.OpNumber {
		return nil, false
	}
	choice := c.parts[0]
	p, pKnown := possible(choice.parts[1], c.parts[1]).settles(c.op)
	q, qKnown := possible(choice.parts[2], c.parts[1]).settles(c.op)
	if !pKnown || !qKnown || p == q {
		return nil, false
	}
	return choice.parts[0], p
}

// subjectsOf are the values that n makes sense only inside a match on.
func (g *graph) subjectsOf(n *node) (subjects *table) {
	for _, part := range n.parts {
		subjects = g.combine(union, subjects, part.subjects)
	}
	switch {
	case n.op == opHas, n.op == opFields && (n.variant.position > 0 || !n.variant.isLast):
		return g.combine(union, subjects, g.setOf(n.parts))
	case n.op == kernel.OpIf && n.parts[0].op == opHas && n.parts[0].variant.position == 0:
		return g.combine(without, subjects, g.setOf(n.parts[0].parts))
	}
	return subjects
}

// settlesConstructor decides a test for a constructor, or an equation with one, by a fact about the same subject.
func (f *fact) settlesConstructor(c *node) (holds, known bool) {
	subject, asked, exact := c.claim()
	about, given, _ := f.condition.claim()
	switch {
	case subject == nil || about != subject:
		return false, false
	case c.op == opHas && f.condition.op != opHas && (!f.holds || len(given.fields) > 0): // the match must stay, to name the fields
		return false, false
	case f.holds:
		return asked == given, asked != given || exact
	case f.condition.op != opHas:
		return false, false
	}
	isOther := given.position == 0 && asked.position == 1 && asked.isLast
	return isOther, asked == given || isOther && exact
}

// claim is the constructor that a condition says a subject has, and whether it says no more than that.
func (n *node) claim() (subject *node, v *variant, exact bool) {
	if n.op == opHas {
		return n.parts[0], n.variant, true
	}
	if n.op == kernel.OpEq {
		for i, side := range n.parts {
			if side.op == kernel.OpConstruct {
				return n.parts[1-i], side.variant, side.isBare()
			}
		}
	}
	return nil, nil, false
}
