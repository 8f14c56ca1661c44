package kernel

import "dialectica/kernel/number"

func (v *value) isNumeral() bool { return v.op == OpNumber && len(v.parts) == 0 }

// offset reads a number as base + n. The base of a numeral is nil.
func (v *value) offset() (base *value, n number.Int) {
	if v.op != OpNumber {
		return v, n
	} else if len(v.parts) == 0 {
		return nil, v.number
	}
	return v.parts[0], v.number
}

func plus(base *value, n number.Int) *value {
	if base == nil {
		return &value{op: OpNumber, typ: nat, number: n}
	} else if n.Is(0) {
		return base
	}
	return &value{op: OpNumber, typ: nat, number: n, parts: []*value{base}}
}

// arithmetic computes on numerals, and on open terms by the recursion equations of +, -, * and ^.
func arithmetic(op Op, x, y *value) *value {
	a, i := x.offset()
	b, j := y.offset()
	closed := a == nil && b == nil
	switch {
	case op == OpAdd && a == nil:
		return plus(b, i.Add(j))
	case op == OpAdd && b == nil:
		return plus(a, i.Add(j))
	case op == OpAdd:
		return plus(&value{op: op, typ: nat, parts: []*value{a, b}}, i.Add(j))
	case op == OpSub && j.Cmp(i) <= 0 && b == nil:
		return plus(a, i.Sub(j))
	case op == OpSub && j.Cmp(i) >= 0 && a == nil:
		return plus(nil, number.Of(0))
	case op == OpMul && closed:
		return plus(nil, i.Mul(j))
	case op == OpPow && closed:
		return plus(nil, i.Pow(j))
	case (op == OpDiv || op == OpMod) && closed:
		quotient, remainder := i.DivMod(j)
		return plus(nil, map[Op]number.Int{OpDiv: quotient, OpMod: remainder}[op])
	case (op == OpMul || op == OpPow) && b == nil && j.Is(1):
		return x
	case op == OpMul && b == nil && j.Is(0):
		return y
	case op == OpPow && b == nil && j.Is(0):
		return plus(nil, number.Of(1))
	case op == OpMul && b != nil && !j.Is(0):
		return arithmetic(OpAdd, arithmetic(op, x, b), arithmetic(op, x, plus(nil, j)))
	case op == OpPow && b != nil && !j.Is(0):
		return arithmetic(OpMul, arithmetic(op, x, b), arithmetic(op, x, plus(nil, j)))
	}
	return &value{op: op, typ: nat, parts: []*value{x, y}}
}

// compare settles a relation if it can, knowing only that a base is at least 0.
func compare(op Op, x, y *value) (holds, known bool) {
	a, i := x.offset()
	b, j := y.offset()
	order := i.Cmp(j)
	switch {
	case a == nil && order < 0: // x < y
		return op != OpEq, true
	case b == nil && order > 0: // x > y
		return false, true
	case a == nil && b == nil: // x = y
		return op != OpLt, true
	case a == nil && order == 0: // x ≤ y
		return true, op == OpLe
	case b == nil && order == 0: // x ≥ y
		return false, op == OpLt
	}
	return false, false
}
