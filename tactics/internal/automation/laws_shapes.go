package automation

import (
	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/deduce"
)

// note adds a power, and the simpler ones that it is made of.
func (b *lawBook) note(p power) {
	if b.has(p) || !b.isOpen(p) || len(b.powers) == maxPowers {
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

// restate adds p with another exponent, which may be equal to its own.
func (b *lawBook) restate(p power, exponent kernel.Expr) {
	other := power{p.base, exponent}
	b.shapes = append(b.shapes, deduce.Congruence(raise, p.parts(), other.parts()))
	b.note(other)
}

// undivide ties x ^ (n / d) to x ^ n, if that is there, by way of x ^ (n / d * d + r) for each remainder r.
func (b *lawBook) undivide(p power) {
	const largestDivisor = 4
	quotient := kernel.Head(p.exponent)
	if quotient.Op() != kernel.OpDiv || !b.has(power{p.base, quotient.Part(0)}) {
		return
	}
	if d := quotient.Part(1); d.Op() == kernel.OpNumber && d.Number().Clamped() <= largestDivisor {
		exponent := kernel.Binary(kernel.OpMul, quotient, d)
		for range d.Number().Clamped() {
			b.restate(power{p.base, quotient.Part(0)}, exponent)
			exponent = kernel.Suc(exponent)
		}
	}
}

// equate follows the equations that have the exponent of p as one side.
func (b *lawBook) equate(p power, parts []kernel.Expr) {
	for _, e := range parts {
		for side := 0; side < 2 && e.Op() == kernel.OpEq; side++ {
			if e.Part(side) == p.exponent && len(b.powers) < maxPowers {
				b.restate(p, e.Part(1-side))
			}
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
