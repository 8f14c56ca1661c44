package arith

import (
	"slices"

	"dialectica/kernel/certificate"
)

const (
	maxProductTerms = 150
	maxDivisors     = 400
)

// consequences are the products of two facts, or of a fact and a monomial, that bring in at most so many new monomials.
func (r *relaxation) consequences(novel int) (all []consequence) {
	offer := func(p, q sketch, build func() *fact) {
		if len(p)*len(q) <= maxProductTerms && r.bringsFew(p, q, novel) {
			all = append(all, consequence{r.appendProduct(nil, p, q), build})
		}
	}
	divisors := r.divisors()
	for i, f := range r.system.facts {
		r.poll()
		for _, g := range r.system.facts[:i+1] {
			offer(f.sketch, g.sketch, func() *fact { return r.product(f, g.polynomial, g.evidence) })
		}
		isEquation := r.isEquation(r.system, f)
		for _, d := range divisors {
			if d.sketch[0].odd == 0 {
				offer(f.sketch, d.sketch, func() *fact { return r.product(f, d.polynomial, r.plainly(termsOf(d.polynomial))[0].factors...) })
			} else if isEquation {
				offer(f.sketch, d.sketch, func() *fact { return r.multiple(f, d.polynomial) })
			}
		}
	}
	return all
}

// bringsFew counts new monomials. Two of them may still cancel each other, as in (x + y) * (x - y).
func (r *relaxation) bringsFew(p, q sketch, novel int) bool {
	if min(len(p), len(q)) > 1 {
		novel += 2
	}
	isConnected := false
	for _, s := range p {
		for _, t := range q {
			r.spend(1)
			if both := s.times(t.fingerprint); r.isNew(both) {
				novel--
			} else if s.sum != 0 && t.sum != 0 {
				isConnected = true
			}
			if novel < 0 {
				return false
			}
		}
	}
	return isConnected
}

func (r *relaxation) product(f *fact, by polynomial, factors ...*evidence) *fact {
	p := r.times(f.polynomial, by)
	return r.newFact(p, derived(p, once(append(factors, f.evidence)...)))
}

func (r *relaxation) multiple(f *fact, by polynomial) *fact {
	p := r.times(f.polynomial, by)
	return r.newFact(p, derived(p, nil, multiple{by, r.equation(r.system, f)}))
}

type divisor struct {
	polynomial polynomial
	sketch     sketch
}

// monomials are those of the system, each once.
func (r *relaxation) monomials() (all []monomial) {
	seen := map[monomial]bool{}
	for _, f := range r.system.facts {
		for _, t := range f.terms {
			r.spend(2)
			if !seen[t.Monomial] {
				all, seen[t.Monomial] = append(all, t.Monomial), true
			}
		}
	}
	return all
}

// divisors are the proper divisors of the monomials of the system, but not 1.
func (r *relaxation) divisors() (all []divisor) {
	seen := map[monomial]bool{}
	for queue := r.monomials(); len(queue) > 0 && len(all) < maxDivisors; queue = queue[1:] {
		factors := queue[0].Unknowns()
		for i := 0; i < len(factors) && len(factors) > 1; i++ {
			r.spend(workPerTerm)
			if d := certificate.MonomialOf(slices.Concat(factors[:i], factors[i+1:])...); !seen[d] {
				p := r.built(single(d))
				all, queue, seen[d] = append(all, divisor{p, r.sketchOf(p)}), append(queue, d), true
			}
		}
	}
	return all
}
