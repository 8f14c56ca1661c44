package kernel

import "dialectica/kernel/number"

func (v *value) isNumeral() bool { return v.op == OpNumber && len(v.parts) == 0 }

// offset reads a number as base + n. The base of a numeral is nil.
func (v *value) offset() (base *value, n number.Int) {
	switch {
	case v.op != OpNumber:
		return v, n
	case v.isNumeral():
		return nil, v.number
	}
	return v.parts[0], v.number
}

func numeral(n number.Int) *value { return &value{op: OpNumber, typ: nat, number: n} }

func plus(base *value, n number.Int) *value {
	switch {
	case base == nil:
		return numeral(n)
	case n.Is(0):
		return base
	}
	return &value{op: OpNumber, typ: nat, number: n, parts: []*value{base}}
}

func operation(op Op, x, y *value) *value { return &value{op: op, typ: nat, parts: []*value{x, y}} }

// arithmetic computes on numerals, and on open terms by the recursion equations of +, -, * and ^.
func arithmetic(op Op, x, y *value) *value {
	switch op {
	case OpAdd:
		return add(x, y)
	case OpSub:
		return subtract(x, y)
	case OpMul:
		return multiply(x, y)
	case OpPow:
		return raise(x, y)
	case OpDiv, OpMod:
		return divide(op, x, y)
	default:
		return operation(op, x, y)
	}
}

// add is (a + i) + (b + j) = (a + b) + (i + j).
func add(x, y *value) *value {
	a, i := x.offset()
	b, j := y.offset()
	switch {
	case a == nil:
		return plus(b, i.Add(j))
	case b == nil:
		return plus(a, i.Add(j))
	}
	return plus(operation(OpAdd, a, b), i.Add(j))
}

// subtract is (a + i) - j = a + (i - j) if j ≤ i, and i - (b + j) = 0 if i ≤ j.
func subtract(x, y *value) *value {
	a, i := x.offset()
	b, j := y.offset()
	switch {
	case b == nil && j.Cmp(i) <= 0:
		return plus(a, i.Sub(j))
	case a == nil && i.Cmp(j) <= 0:
		return numeral(zero.number)
	}
	return operation(OpSub, x, y)
}

// multiply is x * 0 = 0, x * 1 = x and x * (b + j) = x * b + x * j.
func multiply(x, y *value) *value {
	b, j := y.offset()
	switch {
	case b == nil && x.isNumeral():
		return numeral(x.number.Mul(j))
	case b == nil && j.Is(0):
		return y
	case b == nil && j.Is(1):
		return x
	case b != nil && !j.Is(0):
		return add(multiply(x, b), multiply(x, numeral(j)))
	}
	return operation(OpMul, x, y)
}

// raise is x ^ 0 = 1, x ^ 1 = x and x ^ (b + j) = x ^ b * x ^ j.
func raise(x, y *value) *value {
	b, j := y.offset()
	switch {
	case b == nil && x.isNumeral():
		return numeral(x.number.Pow(j))
	case b == nil && j.Is(0):
		return numeral(one.number)
	case b == nil && j.Is(1):
		return x
	case b != nil && !j.Is(0):
		return multiply(raise(x, b), raise(x, numeral(j)))
	}
	return operation(OpPow, x, y)
}

func divide(op Op, x, y *value) *value {
	if !x.isNumeral() || !y.isNumeral() {
		return operation(op, x, y)
	}
	quotient, remainder := x.number.DivMod(y.number)
	if op == OpDiv {
		return numeral(quotient)
	}
	return numeral(remainder)
}
