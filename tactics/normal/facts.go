package normal

import (
	"dialectica/kernel"
)

// A fact is a condition whose truth is known, in a list from the innermost test outwards.
type fact struct {
	condition *node
	holds     bool
	outer     *fact
}

// The reasoning looks this far into a formula and this far out through the tests.
const (
	maxFormulaDepth = 6
	maxFacts        = 64
)

func assuming(c *node, holds bool) *fact { return (*fact)(nil).with(c, holds, maxFormulaDepth) }

// with adds a condition, and the parts of it that follow.
func (f *fact) with(c *node, holds bool, depth int) *fact {
	if depth > 0 && c.isNegation() {
		return f.with(c.parts[0], !holds, depth-1)
	}
	if depth > 0 && c.isConnective() {
		left, right := c.op != kernel.OpEither, c.op == kernel.OpAnd // the only truth values that make the whole equal to right
		if holds == right {
			f = f.with(c.parts[0], left, depth-1).with(c.parts[1], right, depth-1)
		} else if p, known := f.decide(c.parts[0]); known && p == left {
			f = f.with(c.parts[1], !right, depth-1)
		}
	}
	return &fact{c, holds, f}
}

func (n *node) isConnective() bool {
	return n.op == kernel.OpAnd || n.op == kernel.OpEither || n.op == kernel.OpImp
}

// branchOf is the branch that an if takes, or nil if the facts do not decide it.
func (f *fact) branchOf(n *node) *node {
	holds, known := f.decide(n.parts[0])
	switch {
	case !known:
		return nil
	case holds:
		return n.parts[1]
	}
	return n.parts[2]
}

func (f *fact) decide(c *node) (holds, known bool) { return f.decideTo(c, maxFormulaDepth) }

func (f *fact) decideTo(c *node, depth int) (holds, known bool) {
	if c.isTruthValue() {
		return c.op == kernel.OpTrue, true
	}
	for g, i := f, 0; g != nil && i < maxFacts; g, i = g.outer, i+1 {
		if g.condition == c {
			return g.holds, true
		} else if holds, known := g.settlesConstructor(c); known {
			return holds, true
		}
	}
	if c.isRelation() {
		return f.orders(c.parts[0], c.parts[1]).settles(c.op)
	} else if !c.isConnective() || depth == 0 {
		return false, false
	}
	settling := c.op != kernel.OpAnd // one side with this truth value settles the whole
	left, leftKnown := f.decideTo(c.parts[0], depth-1)
	if leftKnown && (left != (c.op == kernel.OpImp)) == settling {
		return settling, true
	}
	right, rightKnown := f.decideTo(c.parts[1], depth-1)
	return right, rightKnown && (leftKnown || right == settling)
}

// orders is how x may compare with y.
func (f *fact) orders(x, y *node) ordering {
	orders := possible(x, y)
	for g, i := f, 0; g != nil && i < maxFacts; g, i = g.outer, i+1 {
		if g.condition.isRelation() {
			orders &= g.allows(x, y) & g.allows(y, x).mirrored()
		}
	}
	return orders
}

// An ordering is a set of the ways in which two numbers may compare.
type ordering uint8

const (
	less ordering = 1 << iota
	equal
	greater
	anyOrder = less | equal | greater
)

func orderingOf(op kernel.Op) ordering {
	switch op {
	case kernel.OpLt:
		return less
	case kernel.OpLe:
		return less | equal
	default:
		return equal
	}
}

func (o ordering) mirrored() ordering { return o&equal | o&less<<2 | o&greater>>2 }

// then is how x compares with z, if o is how x compares with y and y.Cmp(z) is sign.
func (o ordering) then(sign int) ordering {
	switch {
	case sign == 0:
		return o
	case sign < 0 && o&greater == 0:
		return less
	case sign > 0 && o&less == 0:
		return greater
	}
	return anyOrder
}

func (o ordering) settles(op kernel.Op) (holds, known bool) {
	return o&orderingOf(op) != 0, o&orderingOf(op) == 0 || o&^orderingOf(op) == 0
}

// possible is how x may compare with y, knowing only that a number is at least 0.
func possible(x, y *node) ordering {
	a, i := x.offset()
	b, j := y.offset()
	switch {
	case a == b:
		return equal.then(i.Cmp(j))
	case b == nil:
		return (equal | greater).then(i.Cmp(j))
	case a == nil:
		return (equal | greater).then(j.Cmp(i)).mirrored()
	case x.op == kernel.OpSub && x.parts[0] == y:
		return less | equal
	}
	return anyOrder
}

// allows is how x may compare with y, by a fact that compares x with y or with y's base plus another numeral.
func (f *fact) allows(x, y *node) ordering {
	o, left, right := orderingOf(f.condition.op), f.condition.parts[0], f.condition.parts[1]
	if !f.holds {
		o = anyOrder &^ o
	}
	if o &= possible(left, right); right == x {
		o, left, right = o.mirrored(), right, left
	}
	a, i := right.offset()
	b, j := y.offset()
	switch {
	case left != x || a != b:
		return anyOrder
	case o == greater && j.Sub(i).Is(1): // x > z is x ≥ z + 1
		return equal | greater
	case o == less && i.Sub(j).Is(1):
		return less | equal
	}
	return o.then(i.Cmp(j))
}
