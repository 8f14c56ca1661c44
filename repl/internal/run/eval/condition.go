package eval

import (
	"math"

	"dialectica/kernel"
)

func (c *compiler) choose(p kernel.Expr, then, otherwise func()) {
	fails, end := newLabel(), newLabel()
	c.require(p, fails)
	then()
	c.jump(end)
	c.place(fails)
	otherwise()
	c.place(end)
}

// require goes on if p holds, and otherwise to a label.
func (c *compiler) require(p kernel.Expr, fails *instruction) {
	holds := newLabel()
	c.test(p, holds, fails)
	c.place(holds)
}

// test goes to one of two labels.
func (c *compiler) test(p kernel.Expr, holds, fails *instruction) {
	defer c.release(c.used)
	switch p.Op() {
	case kernel.OpTrue:
		c.jump(holds)
	case kernel.OpFalse:
		c.jump(fails)
	case kernel.OpEq:
		c.equation(p.Part(0), p.Part(1), holds, fails)
	case kernel.OpLt:
		c.less(p.Part(0), p.Part(1), holds, fails)
	case kernel.OpLe:
		c.less(p.Part(1), p.Part(0), fails, holds)
	case kernel.OpAnd:
		c.require(p.Part(0), fails)
		c.test(p.Part(1), holds, fails)
	case kernel.OpEither:
		right := newLabel()
		c.test(p.Part(0), holds, right)
		c.place(right)
		c.test(p.Part(1), holds, fails)
	case kernel.OpImp:
		c.require(p.Part(0), holds)
		c.test(p.Part(1), holds, fails)
	case kernel.OpLet:
		c.let(p, func(body kernel.Expr) { c.test(body, holds, fails) })
	case kernel.OpMatrix:
		c.stuck(p.Part(0).Free()[0])
	default:
		c.branch(instruction{op: opIs, x: c.operand(p)}, fails, holds)
	}
}

func (c *compiler) branch(test instruction, holds, fails *instruction) {
	test.other = fails
	c.emit(test)
	c.jump(holds)
}

// numeral is the value of e, if that is written out and has a successor among the words.
func numeral(e kernel.Expr) (int64, bool) {
	word, fits := e.Number().Word()
	return word, e.Op() == kernel.OpNumber && fits && word < math.MaxInt64
}

func isRemainder(e kernel.Expr) bool {
	if e.Op() != kernel.OpMod {
		return false
	}
	n, ok := numeral(e.Part(1))
	return ok && n > 1
}

func (c *compiler) equation(left, right kernel.Expr, holds, fails *instruction) {
	if n, ok := numeral(right); ok && isRemainder(left) {
		modulus, _ := numeral(left.Part(1))
		c.branch(instruction{op: opLeaves, x: c.operand(left.Part(0)), c: n, divisor: newDivisor(modulus)}, holds, fails)
	} else if ok {
		c.branch(instruction{op: opIs, x: c.operand(left), c: n}, holds, fails)
	} else if _, ok := numeral(left); ok {
		c.equation(right, left, holds, fails)
	} else {
		c.costly = c.costly || left.Type(0).Sort() == kernel.SortData
		c.branch(instruction{op: opEqual, x: c.operand(left), y: c.operand(right)}, holds, fails)
	}
}

func (c *compiler) less(left, right kernel.Expr, holds, fails *instruction) {
	if n, ok := numeral(right); ok {
		c.branch(instruction{op: opBelow, x: c.operand(left), c: n}, holds, fails)
	} else if n, ok := numeral(left); ok {
		c.branch(instruction{op: opBelow, x: c.operand(right), c: n + 1}, fails, holds)
	} else {
		c.branch(instruction{op: opLess, x: c.operand(left), y: c.operand(right)}, holds, fails)
	}
}
