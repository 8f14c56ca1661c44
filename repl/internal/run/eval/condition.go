package eval

import "dialectica/kernel"

func (c *compiler) test(p kernel.Expr) test {
	defer c.nest()()
	switch op := p.Op(); op {
	case kernel.OpTrue, kernel.OpFalse:
		return func(*frame) bool { return op == kernel.OpTrue }
	case kernel.OpEq, kernel.OpLt, kernel.OpLe:
		if p.Part(0).Type(0).Sort() == kernel.SortData {
			return c.equalData(c.operand(p.Part(0)), c.operand(p.Part(1)))
		}
		return comparison(op, c.operand(p.Part(0)), c.operand(p.Part(1)))
	case kernel.OpAnd:
		left, right := c.test(p.Part(0)), c.test(p.Part(1))
		return func(f *frame) bool { return left(f) && right(f) }
	case kernel.OpEither:
		left, right := c.test(p.Part(0)), c.test(p.Part(1))
		return func(f *frame) bool { return left(f) || right(f) }
	case kernel.OpImp:
		left, right := c.test(p.Part(0)), c.test(p.Part(1))
		if p.Part(1).Op() == kernel.OpFalse {
			return func(f *frame) bool { return !left(f) }
		}
		return func(f *frame) bool { return !left(f) || right(f) }
	case kernel.OpLet:
		return named(c, p, c.test, func(bind action, body test) test { return func(f *frame) bool { bind(f); return body(f) } })
	case kernel.OpMatrix:
		return func(*frame) bool { stuck(p.Part(0).Free()[0]); return false }
	default:
		value := c.value(p)
		return func(f *frame) bool { return value(f).word != 0 }
	}
}
