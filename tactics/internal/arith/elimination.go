package arith

import (
	"fmt"
	"maps"
	"slices"

	"dialectica/kernel/certificate"
)

// simplify solves equations and changes coordinates, for as long as that loses nothing.
func (a *algebra) simplify(s *system) {
	for s.refuted == nil && (a.eliminate(s) || a.reduceCoefficients(s) || a.shift(s)) {
		a.poll()
	}
}

// A solution says that a fact is x - rest or rest - x, as the sign is 1 or -1, for a rest without x.
type solution struct {
	fact    *fact
	x, sign int
	rest    polynomial
}

func (a *algebra) solutions(f *fact) (all []solution) {
	occurrences := map[int]int{}
	for _, t := range f.terms {
		for _, x := range t.Monomial.Unknowns() {
			occurrences[x]++
		}
	}
	for _, t := range f.terms {
		a.spend(workPerTerm)
		factors := t.Monomial.Unknowns()
		if len(factors) == 1 && occurrences[factors[0]] == 1 && magnitude(t.Coefficient).Is(1) {
			rest := a.built(certificate.Variable(factors[0]).Sub(scaled(f.polynomial, t.Coefficient)))
			all = append(all, solution{f, factors[0], t.Coefficient.Sign(), rest})
		}
	}
	return all
}

// keepsSign reports whether all that the form of x says also follows from the form of what it is solved for.
func (a *algebra) keepsSign(solved solution) bool {
	return a.coordinates[solved.x].natural == nil || a.hasSign(termsOf(solved.rest), 1)
}

// eliminate solves one equation. It prefers a solution that keeps signs plain, and then one that makes few new terms.
func (a *algebra) eliminate(s *system) bool {
	const signLost, inProduct = 1 << 20, 1 << 10
	var best solution
	var least int
	nonlinear := a.nonlinearVariables(s)
	for _, f := range s.facts {
		if !a.isEquation(s, f) {
			continue
		}
		for _, solved := range a.solutions(f) {
			cost := solved.rest.Len()
			if !a.keepsSign(solved) {
				cost += signLost
			}
			if cost > 1 && slices.Contains(nonlinear, solved.x) {
				cost += inProduct
			}
			if best.fact == nil || cost < least {
				best, least = solved, cost
			}
		}
	}
	if best.fact == nil {
		return false
	}
	by := a.equation(s, best.fact)
	if best.sign < 0 {
		by[0], by[1] = by[1], by[0]
	}
	a.rewrite(s, best.x, best.rest, &by)
	return true
}

// reduceCoefficients takes a step of Euclid's algorithm on a linear equation, so that in the end it can be solved.
func (a *algebra) reduceCoefficients(s *system) bool {
	for _, f := range s.facts {
		if !f.isLinear || !a.isEquation(s, f) {
			continue
		}
		smallest := slices.MinFunc(f.terms, func(p, q term) int { return magnitude(p.Coefficient).Cmp(magnitude(q.Coefficient)) })
		x, p := smallest.Monomial.Unknowns()[0], f.polynomial
		if smallest.Coefficient.Sign() < 0 {
			p = opposite(p)
		}
		sum := divided(p, magnitude(smallest.Coefficient))
		y := a.newCoordinate(sum, nil)
		a.rewrite(s, x, certificate.Variable(y).Sub(sum).Add(certificate.Variable(x)), nil)
		return true
	}
	return false
}

// shift makes the shortest linear bound that suits into a coordinate, whose products are then plainly at least 0.
func (a *algebra) shift(s *system) bool {
	var best solution
	for _, f := range s.facts {
		if !f.isLinear || len(f.terms) > 1 && a.strategy != ordering || best.fact != nil && len(best.fact.terms) <= len(f.terms) {
			continue
		}
		for _, solved := range a.solutions(f) {
			isSigned := a.coordinates[solved.x].natural == nil
			if isSigned || a.strategy == ordering && solved.sign > 0 && a.keepsSign(solved) {
				best = solved
			}
		}
	}
	if best.fact == nil {
		return false
	}
	y := a.newCoordinate(best.fact.polynomial, best.fact.evidence)
	old, gap := a.coordinates[best.x], &a.coordinates[y]
	gap.gaps, gap.lifts = old.gaps, old.lifts
	if len(best.fact.terms) > 1 {
		gap.gaps++
	} else if best.fact.constant.Sign() < 0 {
		gap.lifts++
	}
	a.rewrite(s, best.x, best.rest.Add(certificate.Variable(y).Mul(constantOf(best.sign))), nil)
	return true
}

// mergeDifferences finds the pairs of which only the difference matters, as when they stand for an integer, and
// gives each one coordinate. Their derivatives are opposite in every fact.
func (a *algebra) mergeDifferences(s *system) {
	derivatives := map[int]*[2][]byte{}
	for i, f := range s.facts {
		for _, x := range f.variables {
			if derivatives[x] == nil {
				derivatives[x] = new([2][]byte)
			}
			slope := derivative(a.built(f.polynomial), x)
			for side, p := range []polynomial{slope, opposite(slope)} {
				derivatives[x][side] = fmt.Appendf(derivatives[x][side], "%d %q", i, p.Key())
			}
		}
	}
	unpaired := map[string]int{}
	for _, x := range slices.Sorted(maps.Keys(derivatives)) {
		y, paired := unpaired[string(derivatives[x][1])]
		if !paired {
			unpaired[string(derivatives[x][0])] = x
			continue
		}
		delete(unpaired, string(derivatives[x][1]))
		difference := certificate.Variable(a.newCoordinate(certificate.Variable(x).Sub(certificate.Variable(y)), nil))
		a.rewrite(s, x, difference.Add(certificate.Variable(y)), nil)
		s.facts = slices.DeleteFunc(s.facts, func(f *fact) bool { return slices.Contains(f.variables, y) })
		s.history.isDifference, s.history.partner = true, y
	}
}
