package eval

import (
	"math"
	"math/bits"

	"dialectica/kernel"
)

// A sum is what one instruction can compute: a constant, and two multiples of slots or one and a product of slots.
type sum struct {
	constant int64
	terms    []term
	product  []slot
}

type term struct {
	factor int64
	slot   slot
}

// A sum takes up numerals only while it stays below this, so that its own arithmetic cannot overflow.
const mostFolded = 1 << 31

func (s sum) weight() int64 {
	weight := s.constant + int64(len(s.product))/2
	for _, t := range s.terms {
		weight += t.factor
	}
	return weight
}

func (s sum) fits() bool {
	return len(s.terms)+len(s.product)/2 <= 2 && len(s.product) <= 2 && s.weight() < mostFolded
}

func single(at slot) sum { return sum{terms: []term{{1, at}}} }

func (s sum) plus(t sum) sum {
	return sum{s.constant + t.constant, append(s.terms[:len(s.terms):len(s.terms)], t.terms...), append(s.product[:len(s.product):len(s.product)], t.product...)}
}

// sumOf writes the code for the parts of e that do not fit in a sum.
func (c *compiler) sumOf(e kernel.Expr) sum {
	if n, ok := numeral(e); ok && n < mostFolded-1 {
		return sum{constant: n}
	} else if e.Op() != kernel.OpAdd && e.Op() != kernel.OpMul {
		return single(c.operand(e))
	}
	left, right := c.sumOf(e.Part(0)), c.sumOf(e.Part(1))
	if e.Op() == kernel.OpMul {
		return c.times(left, right)
	}
	if len(left.terms)+len(left.product) < len(right.terms)+len(right.product) {
		left, right = right, left
	}
	if !left.plus(right).fits() {
		left = single(c.computed(left))
	}
	if !left.plus(right).fits() {
		right = single(c.computed(right))
	}
	return left.plus(right)
}

func (s sum) isConstant() bool { return s.terms == nil && s.product == nil }

func (c *compiler) times(left, right sum) sum {
	if left.isConstant() {
		left, right = right, left
	}
	if !right.isConstant() {
		return sum{product: []slot{c.computed(left), c.computed(right)}}
	} else if left.product != nil || left.weight()*right.constant >= mostFolded {
		left = single(c.computed(left))
	}
	scaled := sum{constant: left.constant * right.constant}
	for _, t := range left.terms {
		scaled.terms = append(scaled.terms, term{t.factor * right.constant, t.slot})
	}
	return scaled
}

// computed is a slot with the value of s.
func (c *compiler) computed(s sum) slot {
	if s.weight() == 1 && len(s.terms) == 1 && s.terms[0].factor == 1 {
		return s.terms[0].slot
	}
	to := c.reserve(1)
	c.compute(s, 0, to)
	return to
}

func (c *compiler) compute(s sum, modulus int64, to slot) {
	if s.isConstant() {
		if modulus != 0 {
			s.constant %= modulus
		}
		c.constant(Value{word: s.constant}, to)
		return
	}
	in := c.emit(instruction{to: to, c: s.constant})
	affine, linear := opAffine, opLinear
	if modulus != 0 {
		in.divisor, affine, linear = newDivisor(modulus), opAffineMod, opLinearMod
	}
	// The limit is all ones, so that one test serves for several operands.
	in.limit = 1<<(bits.Len64(uint64((math.MaxInt64-s.constant)/max(s.weight()-s.constant, 1))+1)-1) - 1
	switch {
	case s.product != nil:
		in.op, in.x, in.y, in.z = opProduct, s.product[0], s.product[1], link
		if len(s.terms) > 0 {
			in.a, in.z = s.terms[0].factor, s.terms[0].slot
		}
	case len(s.terms) == 1:
		in.op, in.a, in.x, in.y = affine, s.terms[0].factor, s.terms[0].slot, s.terms[0].slot
	default:
		in.op, in.a, in.x, in.b, in.y = linear, s.terms[0].factor, s.terms[0].slot, s.terms[1].factor, s.terms[1].slot
	}
}

func (c *compiler) arithmetic(e kernel.Expr, to slot) {
	op, left, right := e.Op(), e.Part(0), e.Part(1)
	switch n, isNumeral := numeral(right); {
	case op == kernel.OpAdd || op == kernel.OpMul:
		c.compute(c.sumOf(e), 0, to)
	case op == kernel.OpMod && isNumeral && n > 1:
		c.compute(c.sumOf(left), n, to)
	case op == kernel.OpDiv && isNumeral && n > 1:
		c.emit(instruction{op: opShrink, to: to, x: c.operand(left), c: n, divisor: newDivisor(n)})
	case op == kernel.OpSub && isNumeral:
		c.emit(instruction{op: opLessen, to: to, x: c.operand(left), c: n})
	case op == kernel.OpSub:
		c.emit(instruction{op: opSubtract, to: to, x: c.operand(left), y: c.operand(right)})
	case op == kernel.OpDiv:
		c.emit(instruction{op: opDivide, to: to, x: c.operand(left), y: c.operand(right)})
	case op == kernel.OpMod:
		c.emit(instruction{op: opModulo, to: to, x: c.operand(left), y: c.operand(right)})
	default:
		m, x, y := c.machine, c.operand(left), c.operand(right)
		c.costly = true
		c.do(func(r []Value) { r[to] = m.counted(r[x].Number().Pow(r[y].Number())) })
	}
}
