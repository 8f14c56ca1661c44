package refute

import (
	"dialectica/kernel"
	"dialectica/kernel/number"
)

// A value is what is known of a number, a formula, a function or a tree. A number that is not exact is at least n, which lets
// one evaluation cover all the large instances of a quantifier. A formula is 1 or 0. Of the zero value nothing is known.
type value struct {
	n     number.Int
	exact bool
	call  func(value) value
	tree  *tree
}

// maxBits keeps each operation on numbers cheap.
const maxBits = 4096

func exactly(n int) value { return value{n: number.Of(int64(n)), exact: true} }

func truth(holds bool) value {
	if holds {
		return exactly(1)
	}
	return exactly(0)
}

func (v value) is(holds bool) bool { return v.exact && v.n.Is(1) == holds }

func (v value) negated() value {
	if !v.exact {
		return value{}
	}
	return truth(v.is(false))
}

func (v value) applied(arguments []value) value {
	for _, x := range arguments {
		if v.call == nil {
			return value{}
		}
		v = v.call(x)
	}
	return v
}

// curried is the function that takes so many more arguments, and then runs body on all of them.
func curried(arity int, given []value, body func([]value) value) value {
	if len(given) == arity {
		return body(given)
	}
	return value{call: func(x value) value { return curried(arity, append(given[:len(given):len(given)], x), body) }}
}

func bits(n number.Int) int {
	if _, small := n.Word(); small {
		return 0
	}
	return n.Big().BitLen()
}

func arithmetic(op kernel.Op, a, b value) value {
	exact := a.exact && b.exact
	switch {
	case op == kernel.OpAdd:
		return value{n: a.n.Add(b.n), exact: exact}
	case op == kernel.OpMul && bits(a.n)+bits(b.n) <= maxBits:
		return value{n: a.n.Mul(b.n), exact: exact || a.exact && a.n.Is(0) || b.exact && b.n.Is(0)}
	case op == kernel.OpSub && atMost(a, b).is(true):
		return exactly(0)
	case op == kernel.OpSub && b.exact && b.n.Cmp(a.n) <= 0:
		return value{n: a.n.Sub(b.n), exact: exact}
	case op == kernel.OpDiv && exact:
		quotient, _ := a.n.DivMod(b.n)
		return value{n: quotient, exact: true}
	case op == kernel.OpMod && exact:
		_, remainder := a.n.DivMod(b.n)
		return value{n: remainder, exact: true}
	case op == kernel.OpPow && exact && b.n.Clamped() <= int64(maxBits/max(a.n.Big().BitLen(), 1)):
		return value{n: a.n.Pow(b.n), exact: true}
	}
	return value{}
}

func atMost(a, b value) value {
	if order := a.n.Cmp(b.n); order <= 0 && a.exact || order > 0 && b.exact {
		return truth(order <= 0)
	}
	return value{}
}

func both(a, b value) value {
	if a.is(false) || b.is(true) {
		return a
	}
	if b.is(false) {
		return b
	}
	return value{}
}

func relation(op kernel.Op, a, b value) value {
	switch op {
	case kernel.OpLe:
		return atMost(a, b)
	case kernel.OpLt:
		return atMost(b, a).negated()
	default:
		return both(atMost(a, b), atMost(b, a))
	}
}
