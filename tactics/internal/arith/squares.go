package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// maxRoots bounds the monomials whose sums are squared.
const maxRoots = 40

// squares are those of sums and differences of two monomials, and those that complete the square of a fact.
func (r *relaxation) squares() (all []consequence) {
	offer := func(p polynomial) {
		s := r.sketchOf(r.built(p))
		all = append(all, consequence{r.appendProduct(nil, s, s), func() *fact {
			square := r.square(p)
			return r.newFact(square.stated, square)
		}})
	}
	roots := r.roots()
	for i, m := range roots {
		for _, n := range roots[:i] {
			r.spend(workPerTerm)
			if !r.isNew(r.fingerprintOf(m).times(r.fingerprintOf(n))) {
				offer(single(m).Sub(single(n)))
				offer(single(m).Add(single(n)))
			}
		}
	}
	for _, f := range r.system.facts {
		if !f.isLinear {
			for _, p := range r.completed(opposite(f.polynomial), roots) {
				offer(p)
			}
		}
	}
	return all
}

// roots are the monomials whose squares are in the system, the highest first. The last is 1.
func (r *relaxation) roots() (roots []monomial) {
	for _, m := range r.monomials() {
		if half, isSquare := root(m); isSquare && len(roots) < maxRoots {
			roots = append(roots, half)
		}
	}
	slices.SortStableFunc(roots, func(m, n monomial) int { return degree(n) - degree(m) })
	return append(roots, monomial{})
}

// completed takes squares off p, one for each root in turn, and returns what it squared. For a form of degree 2 that
// is never negative, nothing is left but a constant.
func (r *relaxation) completed(p polynomial, roots []monomial) (sums []polynomial) {
	coefficient := func(m, n monomial) number.Int {
		r.spend(workPerTerm + p.Len()/2)
		return coefficientOf(p, certificate.MonomialOf(append(m.Unknowns(), n.Unknowns()...)...))
	}
	for i, m := range roots[:len(roots)-1] {
		leading := coefficient(m, m)
		if leading.Sign() <= 0 {
			continue
		}
		terms := []term{{Coefficient: mul(two, leading), Monomial: m}}
		for _, n := range roots[i+1:] {
			terms = append(terms, term{Coefficient: coefficient(m, n), Monomial: n})
		}
		sum := certificate.Sum(terms...)
		if sum.Len() > 1 {
			sums = append(sums, divided(sum, content(terms)))
		}
		p = scaled(p, mul(number.Of(4), leading)).Sub(r.times(sum, sum))
		p = r.built(divided(p, content(termsOf(p))))
	}
	return sums
}
