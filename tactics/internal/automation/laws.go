package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
)

const (
	maxPowers, maxCalls = 16, 8
	// maxExponent is the largest numeral exponent that the kernel multiplies out.
	maxExponent = 64
)

// A power is a term base ^ exponent.
type power struct{ base, exponent kernel.Expr }

func raise(parts []kernel.Expr) kernel.Expr { return kernel.Binary(kernel.OpPow, parts[0], parts[1]) }

func (p power) parts() []kernel.Expr { return []kernel.Expr{p.base, p.exponent} }

// A lawBook has the instances of laws that may help with some formulas. They are about what arithmetic takes as
// unknown: powers with an open exponent, and calls of recursive definitions.
type lawBook struct {
	*goal.Step
	laws   *deduce.PowerLaws
	powers []power
	// shapes are equations that take powers apart, and are always given. The ranks are given only where a model
	// violates them, each when the ones before it have nothing more to say.
	shapes []*deduce.Proof
	ranks  [2][]*deduce.Proof
}

func newLawBook(s *goal.Step, parts []kernel.Expr) *lawBook {
	b := &lawBook{Step: s, laws: deduce.Powers()}
	var calls []kernel.Expr
	for _, e := range parts {
		if e.Op() == kernel.OpPow {
			b.note(power{e.Part(0), e.Part(1)})
		} else if isRecursiveCall(e) && len(calls) < maxCalls {
			calls = append(calls, e)
		}
	}
	for i, p := range b.powers {
		b.describe(p)
		for _, q := range b.powers[:i] {
			b.compare(p, q)
		}
	}
	for _, e := range parts {
		if e.Op() == kernel.OpMod {
			b.reduce(e.Part(0), e.Part(1))
		}
	}
	for i, call := range calls {
		f, from := terms.Spine(call)
		for _, other := range calls[:i] {
			if g, to := terms.Spine(other); f.Symbol() == g.Symbol() {
				b.file(0, deduce.Congruence(func(parts []kernel.Expr) kernel.Expr { return kernel.App(f, parts...) }, from, to))
			}
		}
	}
	return b
}

func (b *lawBook) isEmpty() bool { return b.ranks[0] == nil }

// isRecursiveCall reports whether e applies a definition by recursion to numbers.
func isRecursiveCall(e kernel.Expr) bool {
	f, arguments := terms.Spine(e)
	takesOthers := slices.ContainsFunc(arguments, func(x kernel.Expr) bool { return x.Type(0) != kernel.Nat() })
	return f.Op() == kernel.OpConst && f.Arity() == 0 && arguments != nil && !takesOthers && kernel.Head(e).Op().IsRecursor()
}

func (b *lawBook) isOpen(p power) bool {
	exponent := kernel.Head(p.exponent)
	return len(exponent.Free()) > 0 || exponent.Op() == kernel.OpConst ||
		exponent.Op() == kernel.OpNumber && exponent.Number().Clamped() > maxExponent && len(p.base.Free()) > 0
}

// note adds a power, and the simpler ones that it is made of.
func (b *lawBook) note(p power) {
	isKnown := slices.ContainsFunc(b.powers, func(q power) bool {
		return b.Convertible(p.base, q.base) && b.Convertible(p.exponent, q.exponent)
	})
	if isKnown || !b.isOpen(p) || len(b.powers) == maxPowers {
		return
	}
	b.powers = append(b.powers, p)
	shape := func(law *deduce.Proof, simpler ...power) {
		b.shapes = append(b.shapes, law)
		for _, q := range simpler {
			b.note(q)
		}
	}
	x, n := kernel.Head(p.base), kernel.Head(p.exponent)
	switch {
	case n.Op() == kernel.OpAdd:
		shape(b.laws.Sum.At(x, n.Part(0), n.Part(1)), power{x, n.Part(0)}, power{x, n.Part(1)})
	case n.Op() == kernel.OpMul:
		i, j := n.Part(0), n.Part(1)
		if len(i.Free()) == 0 {
			i, j = j, i
			shape(deduce.Congruence(raise, p.parts(), []kernel.Expr{x, kernel.Binary(kernel.OpMul, i, j)}))
		}
		shape(b.laws.Product.At(x, i, j), power{x, i}, power{raise([]kernel.Expr{x, i}), j})
	case x.Op() == kernel.OpMul:
		shape(b.laws.OfProduct.At(x.Part(0), x.Part(1), n), power{x.Part(0), n}, power{x.Part(1), n})
	case x.Op() == kernel.OpPow:
		shape(b.laws.Product.At(x.Part(0), x.Part(1), n), power{x.Part(0), kernel.Binary(kernel.OpMul, x.Part(1), n)})
	case x.Op() == kernel.OpNumber:
		if factor, rest := smallFactor(x.Number()); factor.Op() != 0 {
			b.file(1, b.laws.OfProduct.At(factor, rest, n))
			b.note(power{rest, n})
		}
	}
}

// smallFactor splits a small numeral that is no prime.
func smallFactor(n number.Int) (factor, rest kernel.Expr) {
	const largest = 100
	for d, whole := 2, int(min(n.Clamped(), largest+1)); d*d <= whole && whole <= largest; d++ {
		if whole%d == 0 {
			return deduce.Numeral(d), deduce.Numeral(whole / d)
		}
	}
	return factor, rest
}

// file puts each conjunct of a law into a rank.
func (b *lawBook) file(rank int, law *deduce.Proof) {
	b.ranks[rank] = append(b.ranks[rank], conjunctsOf(law)...)
}

func conjunctsOf(p *deduce.Proof) []*deduce.Proof {
	if p.Formula.Op() != kernel.OpAnd {
		return []*deduce.Proof{p}
	}
	return append(conjunctsOf(p.Side(0)), conjunctsOf(p.Side(1))...)
}

func (b *lawBook) describe(p power) {
	b.file(0, b.laws.Values.At(p.base, p.base, p.exponent))
	b.file(1, b.laws.Growth.At(p.base, p.base, p.exponent))
	b.file(1, b.laws.Gap.At(p.base, deduce.Numeral(1), p.exponent))
}

// reduce is for the powers in a dividend.
func (b *lawBook) reduce(dividend, modulus kernel.Expr) {
	for _, p := range b.powers {
		if terms.Find(dividend, func(e kernel.Expr) bool { return e.Op() == kernel.OpPow && e.Part(0) == p.base }) {
			rest := kernel.Binary(kernel.OpMod, p.base, modulus)
			b.file(1, b.laws.Remainder.At(p.base, modulus, p.exponent))
			b.file(1, b.laws.Values.At(rest, rest, p.exponent))
		}
	}
}

// compare goes by way of p's base with q's exponent, if both differ.
func (b *lawBook) compare(p, q power) {
	b.file(0, deduce.Congruence(raise, p.parts(), q.parts()))
	sameBase, sameExponent := b.Convertible(p.base, q.base), b.Convertible(p.exponent, q.exponent)
	rank := 1
	if sameBase || sameExponent {
		rank = 0
	}
	if !sameBase {
		b.file(rank, b.laws.BaseOrder.At(p.base, q.base, q.exponent))
		b.file(rank, b.laws.BaseOrder.At(q.base, p.base, q.exponent))
	}
	if !sameExponent {
		b.file(rank, b.laws.ExponentOrder.At(p.base, p.exponent, q.exponent))
		b.file(rank, b.laws.ExponentOrder.At(p.base, q.exponent, p.exponent))
	}
	if sameBase {
		b.file(1, b.laws.Gap.At(p.base, p.exponent, q.exponent))
		b.file(1, b.laws.Gap.At(p.base, q.exponent, p.exponent))
	}
}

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
