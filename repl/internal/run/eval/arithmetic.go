package eval

import (
	"math/bits"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// An operand that is in a slot needs no call.
type operand struct {
	code     code
	slot     int
	constant int64 // its value, if it is a small numeral, and otherwise -1
}

func (o *operand) get(f *frame) Value {
	if o.code == nil {
		return f.slots[o.slot]
	}
	return o.code(f)
}

func (c *compiler) operand(e kernel.Expr) operand {
	if e.Op() == kernel.OpVar && c.slots[e.Symbol()] > 0 {
		return operand{slot: c.slots[e.Symbol()] - 1, constant: -1}
	} else if word, fits := e.Number().Word(); e.Op() == kernel.OpNumber && fits {
		return operand{code: c.value(e), constant: word}
	}
	return operand{code: c.value(e), constant: -1}
}

// large is the way for numbers that are no words, or whose result is none.
func large(op kernel.Op, x, y Value) Value {
	a, b := x.Number(), y.Number()
	switch op {
	case kernel.OpAdd:
		return valueOf(a.Add(b))
	case kernel.OpSub:
		if a.Cmp(b) <= 0 {
			return Value{}
		}
		return valueOf(a.Sub(b))
	case kernel.OpMul:
		return valueOf(a.Mul(b))
	case kernel.OpPow:
		return valueOf(a.Pow(b))
	default: // / or %
		quotient, remainder := a.DivMod(b)
		if op == kernel.OpDiv {
			return valueOf(quotient)
		}
		return valueOf(remainder)
	}
}

func arithmetic(op kernel.Op, left, right operand) code {
	if left.constant >= 0 && (op == kernel.OpAdd || op == kernel.OpMul) {
		left, right = right, left
	}
	if right.constant > 0 && op != kernel.OpPow {
		return byConstant(op, left, right.constant)
	}
	switch op {
	case kernel.OpAdd:
		return func(f *frame) Value {
			x, y := left.get(f), right.get(f)
			if sum := x.word + y.word; x.object == nil && y.object == nil && sum >= 0 {
				return Value{word: sum}
			}
			return large(op, x, y)
		}
	case kernel.OpSub:
		return func(f *frame) Value {
			x, y := left.get(f), right.get(f)
			if x.object == nil && y.object == nil {
				return Value{word: max(x.word-y.word, 0)}
			}
			return large(op, x, y)
		}
	case kernel.OpMul:
		return func(f *frame) Value {
			x, y := left.get(f), right.get(f)
			if high, low := bits.Mul64(uint64(x.word), uint64(y.word)); x.object == nil && y.object == nil && high|low>>63 == 0 {
				return Value{word: int64(low)}
			}
			return large(op, x, y)
		}
	case kernel.OpPow:
		return func(f *frame) Value { return large(op, left.get(f), right.get(f)) }
	default: // / or %
		return func(f *frame) Value {
			x, y := left.get(f), right.get(f)
			if x.object != nil || y.word == 0 {
				return large(op, x, y)
			} else if op == kernel.OpDiv {
				return Value{word: int64(uint64(x.word) / uint64(y.word))}
			}
			return Value{word: int64(uint64(x.word) % uint64(y.word))}
		}
	}
}

func byConstant(op kernel.Op, left operand, n int64) code {
	switch op {
	case kernel.OpAdd:
		return func(f *frame) Value {
			x := left.get(f)
			if sum := x.word + n; x.object == nil && sum >= 0 {
				return Value{word: sum}
			}
			return large(op, x, Value{word: n})
		}
	case kernel.OpSub:
		return func(f *frame) Value {
			x := left.get(f)
			if x.object == nil {
				return Value{word: max(x.word-n, 0)}
			}
			return large(op, x, Value{word: n})
		}
	case kernel.OpMul:
		most := (1<<63 - 1) / n
		return func(f *frame) Value {
			x := left.get(f)
			if x.object == nil && x.word <= most {
				return Value{word: x.word * n}
			}
			return large(op, x, Value{word: n})
		}
	default:
		return division(op, left, n)
	}
}

// division multiplies by the reciprocal, which is exact below 2⁶³ (Granlund and Montgomery, PLDI 1994).
func division(op kernel.Op, left operand, n int64) code {
	shift := uint(bits.Len64(uint64(n - 1)))
	if n == 1 {
		return func(f *frame) Value { return large(op, left.get(f), Value{word: 1}) }
	}
	reciprocal, _ := bits.Div64(1<<(shift-1), 0, uint64(n))
	reciprocal, shift = reciprocal+1, shift-1
	return func(f *frame) Value {
		x := left.get(f)
		if x.object != nil {
			return large(op, x, Value{word: n})
		}
		high, _ := bits.Mul64(uint64(x.word), reciprocal)
		if quotient := int64(high >> (shift & 63)); op == kernel.OpDiv {
			return Value{word: quotient}
		} else {
			return Value{word: x.word - quotient*n}
		}
	}
}

func comparison(op kernel.Op, left, right operand) test {
	holds := func(a, b number.Int) bool {
		order := a.Cmp(b)
		return order == 0 && op != kernel.OpLt || order < 0 && op != kernel.OpEq
	}
	if n := right.constant; op == kernel.OpEq && n >= 0 {
		return func(f *frame) bool { return left.get(f) == Value{word: n} }
	} else if op == kernel.OpEq {
		return func(f *frame) bool {
			x, y := left.get(f), right.get(f)
			return x == y || x.object != nil && holds(x.Number(), y.Number())
		}
	}
	var margin int64
	if op == kernel.OpLt {
		margin = 1
	}
	return func(f *frame) bool {
		x, y := left.get(f), right.get(f)
		if x.object == nil && y.object == nil {
			return y.word-x.word >= margin
		}
		return holds(x.Number(), y.Number())
	}
}
