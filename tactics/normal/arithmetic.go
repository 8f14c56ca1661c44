package normal

import (
	"dialectica/kernel"
	"dialectica/kernel/number"
)

var nat = []kernel.Type{kernel.Nat()}

func (m *machine) numeral(n number.Int) *node {
	return m.value(node{op: kernel.OpNumber, types: nat, number: n})
}

func (n *node) is(k int64) bool { return n.op == kernel.OpNumber && n.number.Is(k) }

// offset reads a number as base + k. The base of a numeral is nil.
func (n *node) offset() (base *node, k number.Int) {
	switch {
	case n.op == kernel.OpNumber:
		return nil, n.number
	case n.op == kernel.OpAdd && n.parts[1].op == kernel.OpNumber:
		return n.parts[0], n.parts[1].number
	case n.op == kernel.OpAdd && n.parts[0].op == kernel.OpNumber:
		return n.parts[1], n.parts[0].number
	}
	return n, k
}

func (m *machine) plus(base *node, k number.Int) *node {
	if base == nil {
		return m.numeral(k)
	}
	return m.arithmetic(kernel.OpAdd, kernel.Usual, base, m.numeral(k))
}

// arithmetic folds numerals and removes units. It leaves the order of the operands as the user wrote it.
func (m *machine) arithmetic(op kernel.Op, notation kernel.Notation, x, y *node) *node {
	if x.op == kernel.OpNumber && y.op == kernel.OpNumber {
		if n, ok := m.fold(op, x.number, y.number); ok {
			return m.numeral(n)
		}
	} else if simpler := m.withoutUnits(op, x, y); simpler != nil {
		return simpler
	} else if simpler := m.gathered(op, x, y); simpler != nil {
		return simpler
	}
	if !y.is(1) {
		notation = kernel.Usual
	}
	return m.value(node{op: op, notation: notation, types: nat, parts: []*node{x, y}})
}

// fold computes on numerals, unless the result is too large, or would be harder to read than the operation.
func (m *machine) fold(op kernel.Op, x, y number.Int) (n number.Int, ok bool) {
	if op == kernel.OpPow && !m.Unfold && x.Cmp(number.Of(1)) > 0 && y.Cmp(number.Of(maxFoldedPower)) > 0 {
		return n, false
	}
	err := kernel.Catch(func() {
		switch op {
		case kernel.OpAdd:
			n = x.Add(y)
		case kernel.OpSub:
			if x.Cmp(y) > 0 {
				n = x.Sub(y)
			}
		case kernel.OpMul:
			n = x.Mul(y)
		case kernel.OpDiv:
			n, _ = x.DivMod(y)
		case kernel.OpMod:
			_, n = x.DivMod(y)
		case kernel.OpPow:
			n = x.Pow(y)
		default:
			panic("only arithmetic is folded")
		}
	})
	_, fits := n.Word()
	if !fits {
		m.poll() // one operation on large numbers may take as long as thousands of steps
	}
	return n, err == nil && (fits || m.Unfold || op != kernel.OpMul && op != kernel.OpPow)
}

func (m *machine) withoutUnits(op kernel.Op, x, y *node) *node {
	additive := op == kernel.OpAdd || op == kernel.OpSub
	switch {
	case y.is(0) && (additive || op == kernel.OpMod), y.is(1) && !additive && op != kernel.OpMod:
		return x
	case op == kernel.OpMod && estimated(x, y) == less:
		return x
	case x.is(0) && op == kernel.OpAdd, x.is(1) && op == kernel.OpMul:
		return y
	case op == kernel.OpPow && (y.is(0) || x.is(1)):
		return m.numeral(number.Of(1))
	case y.is(0), x.is(0) && op != kernel.OpPow, y.is(1) && op == kernel.OpMod, x == y && (op == kernel.OpSub || op == kernel.OpMod):
		return m.numeral(number.Of(0))
	}
	return nil
}

// gathered joins the numerals of (x + i) + j, (x + i) - j and (x - i) - j.
func (m *machine) gathered(op kernel.Op, x, y *node) *node {
	a, i := x.offset()
	b, j := y.offset()
	_, small := i.Word()
	if _, alsoSmall := j.Word(); !small || !alsoSmall {
		return nil
	}
	switch {
	case op == kernel.OpAdd && b == nil && a != x:
		return m.plus(a, i.Add(j))
	case op == kernel.OpAdd && a == nil && b != y:
		return m.plus(b, i.Add(j))
	case op != kernel.OpSub || b != nil:
		return nil
	case i.Cmp(j) >= 0:
		return m.plus(a, i.Sub(j))
	case a != x:
		return m.arithmetic(op, kernel.Usual, a, m.numeral(j.Sub(i)))
	case x.op == kernel.OpSub && x.parts[1].op == kernel.OpNumber:
		return m.arithmetic(op, kernel.Usual, x.parts[0], m.arithmetic(kernel.OpAdd, kernel.Usual, x.parts[1], y))
	}
	return nil
}
