package deduce

import (
	"sync"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
)

// A Law is a decidable fact about any numbers. It is proved when it is first needed.
type Law struct {
	// Formula states it of some terms.
	Formula func(terms ...kernel.Expr) kernel.Expr
	proved  func() lemma
}

// At proves the law of some terms.
func (l *Law) At(terms ...kernel.Expr) *Proof {
	return Rule(l.Formula(terms...), func(*Compiler) kernel.Theorem { return l.proved().at(terms...) })
}

// newLaw is about three numbers, and may ignore some of them. Its proof is by induction on the last, or else direct.
// Lemmas are what the step or the direct proof needs.
func newLaw(inductive bool, formula func(a, b, c kernel.Expr) kernel.Expr, lemmas func(a, b, c kernel.Expr) []*Proof) *Law {
	law := &Law{Formula: func(t ...kernel.Expr) kernel.Expr { return formula(t[0], t[1], t[2]) }}
	law.proved = sync.OnceValue(func() lemma {
		xs := kernel.Variables("x", []kernel.Type{kernel.Nat(), kernel.Nat(), kernel.Nat(), kernel.Nat()})
		a, b, c, k := xs[0].Expr(), xs[1].Expr(), xs[2].Expr(), xs[3].Expr()
		if lemmas == nil {
			lemmas = func(_, _, _ kernel.Expr) []*Proof { return nil }
		}
		if !inductive {
			return lemma{prover().Close(byAlgebra(formula(a, b, c), lemmas(a, b, c)...)), xs[:3]}
		}
		h := Suppose(formula(a, b, k))
		step := byAlgebra(formula(a, b, kernel.Suc(k)), append(lemmas(a, b, k), h.Proof())...)
		return lemma{prover().Close(Induction(xs[3], byAlgebra(formula(a, b, Numeral(0))), h, step).At(c)), xs[:3]}
	})
	return law
}

func byAlgebra(goal kernel.Expr, facts ...*Proof) *Proof {
	p, failure := SearchBy(prover().ctx, arith.Algebraic, arith.Nonlinear, goal, facts...)
	if failure != nil {
		refuse("a law of powers could not be proved")
	}
	return p
}

func operator(op kernel.Op) func(a, b kernel.Expr) kernel.Expr {
	return func(a, b kernel.Expr) kernel.Expr { return kernel.Binary(op, a, b) }
}

var (
	plus, minus, times, raised = operator(kernel.OpAdd), operator(kernel.OpSub), operator(kernel.OpMul), operator(kernel.OpPow)
	modulo                     = operator(kernel.OpMod)
	equals, below, atMost      = operator(kernel.OpEq), operator(kernel.OpLt), operator(kernel.OpLe)
)

func isPositive(n kernel.Expr) kernel.Expr { return below(Numeral(0), n) }

// PowerLaws are the laws of ^. Each takes the three terms in its comment.
type PowerLaws struct {
	Values        *Law // x, _, n: what x ^ n is where x or n is small
	Growth        *Law // x, _, n: Bernoulli's inequality
	Sum           *Law // x, m, n: x ^ (m + n)
	Product       *Law // x, m, n: x ^ (m * n)
	OfProduct     *Law // x, y, n: (x * y) ^ n
	Gap           *Law // x, m, n: x ^ n has the factor x ^ m
	Remainder     *Law // x, m, n: x ^ n % m
	BaseOrder     *Law // x, y, n: x ^ n and y ^ n
	ExponentOrder *Law // x, m, n: x ^ m and x ^ n
}

// Powers has the laws.
var Powers = sync.OnceValue(func() *PowerLaws {
	l, one := &PowerLaws{}, Numeral(1)
	l.Values = newLaw(true, func(x, _, n kernel.Expr) kernel.Expr {
		power := raised(x, n)
		return Conjunction(
			kernel.Imp(isPositive(x), isPositive(power)),
			kernel.Imp(IsZero(n), equals(power, one)),
			kernel.Imp(isPositive(n), atMost(x, power)),
			kernel.Imp(kernel.And(isPositive(n), atMost(x, one)), atMost(power, x)),
			kernel.Imp(below(one, x), below(n, power)),
		)
	}, nil)
	l.Growth = newLaw(true, func(x, _, n kernel.Expr) kernel.Expr {
		return kernel.Imp(isPositive(x), below(times(n, x), plus(raised(x, n), n)))
	}, nil)
	l.Sum = newLaw(true, func(x, m, n kernel.Expr) kernel.Expr {
		return equals(raised(x, plus(m, n)), times(raised(x, m), raised(x, n)))
	}, nil)
	l.Product = newLaw(true, func(x, m, n kernel.Expr) kernel.Expr {
		return equals(raised(x, times(m, n)), raised(raised(x, m), n))
	}, func(x, m, k kernel.Expr) []*Proof { return []*Proof{l.Sum.At(x, times(m, k), m)} })
	l.OfProduct = newLaw(true, func(x, y, n kernel.Expr) kernel.Expr {
		return equals(raised(times(x, y), n), times(raised(x, n), raised(y, n)))
	}, nil)
	l.Gap = newLaw(false, func(x, m, n kernel.Expr) kernel.Expr {
		return kernel.Imp(atMost(m, n), equals(raised(x, n), times(raised(x, m), raised(x, minus(n, m)))))
	}, func(x, m, n kernel.Expr) []*Proof { return []*Proof{l.Sum.At(x, m, minus(n, m))} })
	l.Remainder = newLaw(true, func(x, m, n kernel.Expr) kernel.Expr {
		return equals(modulo(raised(x, n), m), modulo(raised(modulo(x, m), n), m))
	}, nil)
	l.BaseOrder = newLaw(true, func(x, y, n kernel.Expr) kernel.Expr {
		return kernel.And(
			kernel.Imp(atMost(x, y), atMost(raised(x, n), raised(y, n))),
			kernel.Imp(kernel.And(below(x, y), isPositive(n)), below(raised(x, n), raised(y, n))),
		)
	}, func(_, y, k kernel.Expr) []*Proof { return []*Proof{l.Values.At(y, y, k)} })
	l.ExponentOrder = newLaw(false, func(x, m, n kernel.Expr) kernel.Expr {
		return kernel.And(
			kernel.Imp(kernel.And(isPositive(x), atMost(m, n)), atMost(raised(x, m), raised(x, n))),
			kernel.Imp(below(m, n), atMost(times(raised(x, m), x), raised(x, n))),
		)
	}, func(x, m, n kernel.Expr) []*Proof { return []*Proof{l.Gap.At(x, m, n), l.Values.At(x, x, minus(n, m))} })
	return l
})

// Congruence proves that two terms are equal if their parts are. They are made alike by f, from numbers.
// Arithmetic alone does not see this where computation takes one of them apart, as it does x ^ (n + 1).
func Congruence(f func(parts []kernel.Expr) kernel.Expr, from, to []kernel.Expr) *Proof {
	equations := make([]kernel.Expr, len(from))
	for i := range from {
		equations[i] = equals(from[i], to[i])
	}
	return Assuming(Conjunction(equations...), func(equal *Proof) *Proof {
		p, parts := Via(kernel.Refl(f(from))), append([]kernel.Expr(nil), from...)
		for i := range parts {
			z := kernel.Variables("z", from[i].Types())
			parts[i] = kernel.Vars(z)
			p = Transport(Evident(equations[i], equal), kernel.Lam(z, equals(f(from), f(parts))), from[i], to[i], p)
			parts[i] = to[i]
		}
		return p
	})
}
