package automation

import (
	"slices"

	"dialectica/kernel"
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
		} else if !e.IsFormula() && isRecursiveCall(e) && len(calls) < maxCalls {
			calls = append(calls, e)
		}
	}
	for _, p := range b.powers {
		b.undivide(p)
		b.equate(p, parts)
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

func (b *lawBook) has(p power) bool {
	return slices.ContainsFunc(b.powers, func(q power) bool {
		return b.Convertible(p.base, q.base) && b.Convertible(p.exponent, q.exponent)
	})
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
