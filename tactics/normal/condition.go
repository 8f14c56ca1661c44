package normal

import "dialectica/kernel"

var decidable = kernel.True().Types()

type comparison struct {
	op   kernel.Op
	x, y *node
}

func (m *machine) truth(holds bool) *node {
	if holds {
		return m.value(node{op: kernel.OpTrue, types: decidable})
	}
	return m.value(node{op: kernel.OpFalse, types: decidable})
}

func (n *node) isTruthValue() bool { return n.op == kernel.OpTrue || n.op == kernel.OpFalse }

func (n *node) isNegation() bool { return n.op == kernel.OpImp && n.parts[1].op == kernel.OpFalse }

func (n *node) isRelation() bool { return n.op.IsRelation() }

func (m *machine) formula(op kernel.Op, notation kernel.Notation, x, y *node) *node {
	return m.value(node{op: op, notation: notation, types: decidable, parts: []*node{x, y}})
}

// compare settles a relation if it can. A test of a tag becomes the condition that chose the tag.
func (m *machine) compare(op kernel.Op, notation kernel.Notation, x, y *node) *node {
	if holds, known := possible(x, y).settles(op); known {
		return m.truth(holds)
	}
	if known := m.compared[comparison{op, x, y}]; known != nil {
		return known
	}
	m.enter()
	defer m.leave()
	var result *node
	if holds, known := estimated(x, y).settles(op); known {
		result = m.truth(holds)
	} else if x.op == kernel.OpConstruct && y.op == kernel.OpConstruct {
		result = m.fieldwise(x, y)
	} else if x.op == kernel.OpIf && y.op == kernel.OpNumber {
		result = m.fused(x, m.compare(op, notation, x.parts[1], y), m.compare(op, notation, x.parts[2], y))
	} else if y.op == kernel.OpIf && x.op == kernel.OpNumber {
		result = m.fused(y, m.compare(op, notation, x, y.parts[1]), m.compare(op, notation, x, y.parts[2]))
	}
	if result == nil {
		result = m.formula(op, notation, x, y)
	}
	if m.compared[comparison{op, x, y}] = result; op == kernel.OpEq {
		m.compared[comparison{op, y, x}] = result
	}
	return result
}

// isTag reports whether n chooses among numerals.
func (n *node) isTag() bool { return n.op == kernel.OpNumber || n.tag }

// fused is the formula "if c then p else q", for the condition c of an if. It is nil if that would be no simpler,
// or would move work into a λ.
func (m *machine) fused(choice, p, q *node) *node {
	c, before := choice.parts[0], choice.before
	switch {
	case p == q:
		return p
	case c.op == opHas: // no formula could name the fields
		return nil
	case max(p.heavy, q.heavy) > c.id || !choice.isTag() || m.isFromOutside(choice) && (p.costly || q.costly):
		return nil
	case p.op == kernel.OpTrue:
		return m.either(c, q, before)
	case p.op == kernel.OpFalse:
		return m.and(m.not(c), q, before)
	case q.op == kernel.OpTrue:
		return m.either(m.not(c), p, before)
	case q.op == kernel.OpFalse:
		return m.and(c, p, before)
	}
	return m.either(m.and(c, p, before), m.and(m.not(c), q, before), before)
}

// isFromOutside reports whether a value arose before the λ that is being quoted.
func (m *machine) isFromOutside(n *node) bool { return n.id < m.innermost }

func (m *machine) and(p, q *node, before *table) *node {
	return m.connect(kernel.OpAnd, kernel.Usual, p, q, before)
}

func (m *machine) either(p, q *node, before *table) *node {
	return m.connect(kernel.OpEither, kernel.Usual, p, q, before)
}

func (m *machine) not(p *node) *node {
	switch {
	case p.isTruthValue():
		return m.truth(p.op == kernel.OpFalse)
	case p.isNegation():
		return p.parts[0]
	case p.op == kernel.OpLt:
		return m.formula(kernel.OpLe, kernel.Usual, p.parts[1], p.parts[0])
	case p.op == kernel.OpLe:
		return m.formula(kernel.OpLt, kernel.Usual, p.parts[1], p.parts[0])
	case p.op == kernel.OpEq:
		return m.formula(kernel.OpImp, kernel.NotEqual, p, m.truth(false))
	case p.op == kernel.OpImp:
		m.enter()
		defer m.leave()
		return m.and(p.parts[0], m.not(p.parts[1]), p.before)
	}
	return m.formula(kernel.OpImp, kernel.Usual, p, m.truth(false))
}

// connect applies ∧, || or →. The right side is read knowing that the left did not settle the whole.
func (m *machine) connect(op kernel.Op, notation kernel.Notation, p, q *node, before *table) *node {
	goesOn, settled := op != kernel.OpEither, op != kernel.OpAnd
	if p.isTruthValue() {
		if (p.op == kernel.OpTrue) == goesOn {
			return q
		}
		return m.truth(settled)
	}
	switch holds, known := assuming(p, goesOn).decide(q); {
	case known && holds == settled:
		return m.truth(settled)
	case known && op == kernel.OpImp:
		return m.not(p)
	case known:
		return p
	}
	if op != kernel.OpEither {
		notation = kernel.Usual
	}
	return m.guard(node{op: op, notation: notation, types: decidable, parts: []*node{p, q}}, before)
}

func (m *machine) chooseAll(condition *node, then, otherwise []*node, before *table) []*node {
	chosen := make([]*node, len(then))
	for i := range chosen {
		chosen[i] = m.choose(condition, then[i], otherwise[i], before)
	}
	return chosen
}

// choose is an if. Of a condition and its negation, only one is ever tested.
func (m *machine) choose(c, then, otherwise *node, before *table) *node {
	if c.isNegation() || (c.op == kernel.OpLt || c.op == kernel.OpLe) && !m.tested[c] && m.tested[m.not(c)] {
		c, then, otherwise = m.not(c), otherwise, then
	}
	if test, same := m.asMatch(c); test != nil && same {
		c = test
	} else if test != nil {
		c, then, otherwise = test, otherwise, then
	}
	yes, no := assuming(c, true), assuming(c, false)
	then, otherwise = m.resolved(then, yes), m.resolved(otherwise, no)
	switch {
	case c.op == kernel.OpTrue || then == otherwise:
		return then
	case c.op == kernel.OpFalse:
		return otherwise
	case c.isRelation() && yes.orders(then, otherwise) == equal:
		return otherwise
	case c.isRelation() && no.orders(then, otherwise) == equal:
		return then
	case c.op == opHas && rebuilds(c, then, otherwise):
		return c.parts[0]
	}
	m.tested[c] = true
	n := node{op: kernel.OpIf, types: then.types, parts: []*node{c, then, otherwise}, tag: then.isTag() && otherwise.isTag()}
	n.waits = max(then.arity(), otherwise.arity())
	if m.mustSeal(c, then, otherwise, before) {
		n.index = sealed
	}
	return m.guard(n, before)
}

// resolved follows the ifs at the top of n as far as the facts decide them, but takes no work into a λ.
func (m *machine) resolved(n *node, facts *fact) *node {
	for n.op == kernel.OpIf {
		branch := facts.branchOf(n)
		if branch == nil || m.isFromOutside(n) && (branch.costly || n.isSealed()) {
			break
		}
		n = branch
	}
	return facts.cancelled(n)
}
