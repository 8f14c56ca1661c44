package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
)

// against takes the laws that a model violates out of the book. After the ranks come laws about the model's own numbers.
func (b *lawBook) against(model *arith.Failure) (violated []*deduce.Proof) {
	take := func(laws []*deduce.Proof) []*deduce.Proof {
		return slices.DeleteFunc(laws, func(law *deduce.Proof) bool {
			if model.Satisfies(law.Formula) {
				return false
			}
			violated = append(violated, law)
			return true
		})
	}
	for rank := range b.ranks {
		if b.ranks[rank] = take(b.ranks[rank]); violated != nil {
			return violated
		}
	}
	for _, p := range b.powers {
		for _, k := range exponentsNear(model, p) {
			n := deduce.Numeral(k)
			take([]*deduce.Proof{deduce.Congruence(raise, p.parts(), []kernel.Expr{p.base, n})})
			take(conjunctsOf(b.laws.ExponentOrder.At(p.base, p.exponent, n)))
			take(conjunctsOf(b.laws.ExponentOrder.At(p.base, n, p.exponent)))
		}
	}
	return violated
}

// exponentsNear are the exponent of a power in the model, and for a numeral base the last whose power is below the model's.
func exponentsNear(model *arith.Failure, p power) (exponents []int) {
	const maxDegree, maxOfNumeral = 8, 256
	k, base := model.Value(p.exponent).Clamped(), kernel.Head(p.base)
	isSmallNumeral := base.Op() == kernel.OpNumber && base.Number().Clamped() < 1<<32
	if k <= maxDegree || isSmallNumeral && k <= maxOfNumeral {
		exponents = append(exponents, int(k))
	}
	if isSmallNumeral {
		value, n := model.Value(raise(p.parts())), 0
		for n < maxOfNumeral && base.Number().Pow(number.Of(int64(n+1))).Cmp(value) < 0 {
			n++
		}
		exponents = append(exponents, n)
	}
	return exponents
}
