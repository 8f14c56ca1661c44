package eval

import (
	"math"
	"math/bits"

	"dialectica/kernel/number"
)

// A divisor is a number above 1, with a reciprocal by which a quotient comes out right or one too small.
type divisor struct {
	modulus    int64
	reciprocal uint64
}

func newDivisor(n int64) divisor { return divisor{n, math.MaxUint64 / uint64(n)} }

func (d *divisor) quotient(x int64) int64 {
	high, _ := bits.Mul64(uint64(x), d.reciprocal)
	return int64(high) + 1 + (x-int64(high)*d.modulus-d.modulus)>>63
}

func (d *divisor) remainder(x int64) int64 {
	high, _ := bits.Mul64(uint64(x), d.reciprocal)
	rest := x - d.modulus - int64(high)*d.modulus
	return rest + rest>>63&d.modulus
}

// reduced leaves x as it is if there is no divisor.
func (d *divisor) reduced(x int64) int64 {
	if d.modulus == 0 {
		return x
	}
	return d.remainder(x)
}

func (d *divisor) exactRemainder(x number.Int) number.Int {
	_, rest := x.DivMod(number.Of(d.modulus))
	return rest
}

// exactly is the way of arithmetic for numbers that are no words, or whose result may be none.
func (m *Machine) exactly(in *instruction, r []Value) Value {
	x, y := r[in.x].Number(), number.Of(in.c)
	if in.op != opAffine && in.op != opAffineMod && in.op != opLessen && in.op != opShrink {
		y = r[in.y].Number()
	}
	var result number.Int
	switch in.op {
	case opAffine, opAffineMod:
		result = multiple(in.a, x)
	case opLinear, opLinearMod, opPass, opResult:
		if result = multiple(in.a, x); in.b != 0 {
			result = result.Add(multiple(in.b, y))
		}
	case opProduct:
		if result = x.Mul(y); in.a != 0 {
			result = result.Add(multiple(in.a, r[in.z].Number()))
		}
	case opLessen, opSubtract:
		if x.Cmp(y) <= 0 {
			return Value{}
		}
		return m.counted(x.Sub(y))
	case opShrink, opDivide:
		result, _ = x.DivMod(y)
		return m.counted(result)
	default:
		_, result = x.DivMod(y)
		return m.counted(result)
	}
	if in.c != 0 {
		result = result.Add(number.Of(in.c))
	}
	if in.modulus != 0 {
		result = in.exactRemainder(result)
	}
	return m.counted(result)
}

func multiple(factor int64, x number.Int) number.Int {
	if factor == 1 {
		return x
	}
	return x.Mul(number.Of(factor))
}

// counted is the value of n. Making a large one counts as work, so that a call that does so is worth remembering.
func (m *Machine) counted(n number.Int) Value {
	v := valueOf(n)
	if v.isBoxed() {
		m.clock += lookupCost
	}
	return v
}
