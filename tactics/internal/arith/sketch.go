package arith

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"dialectica/kernel/number"
)

// A fingerprint stands for a monomial, and is cheap to multiply. A clash of two would only mislead the search.
type fingerprint struct {
	sum uint64 // of a number for each factor
	odd uint64 // 0 if the monomial is natural
}

func (p fingerprint) times(q fingerprint) fingerprint {
	return fingerprint{p.sum + q.sum, p.odd ^ q.odd}
}

// A sketch is a polynomial over fingerprints. Most products are only sketched, and never built.
type sketch []stroke

type stroke struct {
	fingerprint
	coefficient number.Int
}

func markOf(x int) uint64 { return rand.NewPCG(uint64(x), 1).Uint64() }

// naturalFingerprint is for a monomial in unknowns, none of which is negative.
func naturalFingerprint(m monomial) (p fingerprint) {
	for _, x := range m.Unknowns() {
		p.sum += markOf(x)
	}
	return p
}

func (a *algebra) fingerprintOf(m monomial) fingerprint {
	p := naturalFingerprint(m)
	for _, x := range m.Unknowns() {
		if a.coordinates[x].natural == nil {
			p.odd ^= markOf(x)
		}
	}
	return p
}

func sketchBy(p polynomial, fingerprintOf func(monomial) fingerprint) sketch {
	s := make(sketch, p.Len())
	for i := range s {
		s[i] = stroke{fingerprintOf(p.Term(i).Monomial), p.Term(i).Coefficient}
	}
	return s
}

func (a *algebra) sketchOf(p polynomial) sketch { return sketchBy(p, a.fingerprintOf) }

// appendProduct puts the sketch of p * q into an empty one, whose room it uses.
func (m *meter) appendProduct(all, p, q sketch) sketch {
	all = slices.Grow(all, len(p)*len(q))
	for _, s := range p {
		for _, t := range q {
			coefficient := mul(s.coefficient, t.coefficient)
			m.weigh(coefficient)
			all = append(all, stroke{s.times(t.fingerprint), coefficient})
		}
	}
	if min(len(p), len(q)) == 1 {
		return all
	}
	m.spend(len(all))
	slices.SortFunc(all, func(s, t stroke) int { return cmp.Compare(s.sum, t.sum) })
	merged := all[:0]
	for _, s := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].sum == s.sum {
			merged[last].coefficient = merged[last].coefficient.Add(s.coefficient)
		} else {
			merged = append(merged, s)
		}
	}
	return slices.DeleteFunc(merged, func(s stroke) bool { return s.coefficient.Is(0) })
}
