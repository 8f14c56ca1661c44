package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

const (
	maxWidth = 64 // of a range whose values are tried one by one
	maxLifts = 2  // how often a variable is asked whether it is above its least value
)

// splits are polynomials whose signs are worth a case split, the most promising first.
func (r *relaxation) splits() (open []polynomial) {
	nonlinear := r.nonlinearVariables(r.system)
	var all []polynomial
	if r.strategy == ordering {
		all = slices.Concat(r.signs(nonlinear), r.orders(nonlinear), r.lifts(nonlinear), r.fractions())
	} else {
		all = slices.Concat(r.cofactors(), r.signs(nonlinear), r.fractions(), r.lifts(nonlinear), r.halves(r.system))
	}
	seen := map[string]bool{}
	for _, p := range all {
		if !seen[r.built(p).Key()] && !r.isSettled(p) && !r.isSettled(p.Negation()) {
			open = append(open, p)
		}
		seen[p.Key()], seen[p.Negation().Key()] = true, true
	}
	return open
}

// isSettled reports whether p is plainly at least 0, or a fact says so. Its coefficients have no common divisor.
func (r *relaxation) isSettled(p polynomial) bool {
	constant, terms := split(r.built(p))
	old := r.system.find(certificate.Sum(terms...).Key())
	return old != nil && old.constant.Cmp(constant) <= 0 || constant.Sign() >= 0 && r.hasSign(terms, 1)
}

// cofactors asks whether q is positive, 0 or negative, for a fact x * q + rest. If the rest is smaller than x, as
// remainders are, that settles the fact. So those with the shortest rest come first.
func (r *relaxation) cofactors() (splits []polynomial) {
	type candidate struct {
		q    polynomial
		rest int
	}
	var candidates []candidate
	for _, f := range r.system.facts {
		if f.isLinear {
			continue
		}
		for _, x := range f.variables {
			q, rest := cofactor(r.built(f.polynomial), x)
			if _, terms := split(r.built(q)); len(terms) > 0 && q.Len() > 1 && content(terms).Is(1) {
				candidates = append(candidates, candidate{q, rest})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.rest - b.rest })
	for _, c := range candidates {
		splits = append(splits, c.q.Sub(constantOf(1)), c.q)
	}
	return splits
}

// cofactor is what is left of the terms with x when all that they have in common is taken out. It also weighs the rest.
func cofactor(p polynomial, x int) (q polynomial, rest int) {
	var terms []term
	var common []int
	for _, t := range termsOf(p) {
		factors := t.Monomial.Unknowns()
		if !slices.Contains(factors, x) {
			rest += len(factors) * len(factors)
			continue
		}
		if terms == nil {
			common = factors
		}
		terms, common = append(terms, t), shared(common, factors)
	}
	for i, t := range terms {
		terms[i].Monomial, _ = over(t.Monomial, certificate.MonomialOf(common...))
	}
	return divided(certificate.Sum(terms...), content(terms)), rest
}

// shared is the factors that two monomials have in common.
func shared(a, b []int) (common []int) {
	for _, x := range a {
		if at := slices.Index(b, x); at >= 0 {
			common, b = append(common, x), b[at+1:]
		}
	}
	return common
}

func (r *relaxation) signs(xs []int) (splits []polynomial) {
	for _, x := range xs {
		if r.coordinates[x].natural == nil {
			splits = append(splits, certificate.Variable(x))
		}
	}
	return splits
}

// lifts ask whether a variable is above the least value that is known for it.
func (r *relaxation) lifts(xs []int) (splits []polynomial) {
	for least := 1; least <= maxLifts; least++ {
		for _, x := range xs {
			if c := r.coordinates[x]; c.natural != nil && c.lifts+least <= maxLifts {
				splits = append(splits, certificate.Variable(x).Sub(constantOf(least)))
			}
		}
	}
	return splits
}

// orders compare two variables. Those that are gaps between others come last, so that the variables get sorted first.
func (r *relaxation) orders(xs []int) (splits []polynomial) {
	var pairs [][2]int
	for i, x := range xs {
		for _, y := range xs[:i] {
			pairs = append(pairs, [2]int{x, y})
		}
	}
	rank := func(pair [2]int) int {
		a, b := r.coordinates[pair[0]].gaps, r.coordinates[pair[1]].gaps
		return 3*max(a, b) - 2*min(a, b)
	}
	slices.SortStableFunc(pairs, func(p, q [2]int) int { return rank(p) - rank(q) })
	for _, pair := range pairs[:min(len(pairs), maxProbes)] {
		splits = append(splits, certificate.Variable(pair[0]).Sub(certificate.Variable(pair[1])))
	}
	return splits
}

// fractions cut off the model. The variable with the largest coefficient comes first, since it has the fewest values.
func (r *relaxation) fractions() (splits []polynomial) {
	largest := map[monomial]number.Int{}
	for _, f := range r.system.facts {
		for _, t := range f.terms {
			if size := magnitude(t.Coefficient); size.Cmp(largest[t.Monomial]) > 0 {
				largest[t.Monomial] = size
			}
		}
	}
	monomials := r.monomials()
	slices.SortStableFunc(monomials, func(m, n monomial) int { return largest[n].Cmp(largest[m]) })
	for _, m := range monomials {
		if x := r.simplex.monomials[m]; degree(m) == 1 && !divides(x.scale, x.numerator) {
			splits = append(splits, single(m).Sub(certificate.Constant(floor(x.numerator, x.scale).Add(one))))
		}
	}
	return splits
}

// halves cut the narrowest range of a linear sum in two, if there is one. It must have to do with a product, if any does.
func (a *algebra) halves(s *system) (splits []polynomial) {
	nonlinear, narrowest := a.nonlinearVariables(s), number.Of(maxWidth)
	for _, f := range s.facts {
		matters := nonlinear == nil || len(shared(f.variables, nonlinear)) > 0
		if width, bounded := a.width(s, f); f.isLinear && matters && bounded && width.Cmp(narrowest) < 0 {
			narrowest = width
			splits = []polynomial{f.Sub(certificate.Constant(floor(width, two).Add(one)))}
		}
	}
	return splits
}
