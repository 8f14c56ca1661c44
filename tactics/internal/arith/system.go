package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// A fact is a polynomial that is at least 0. It may differ from what its evidence states by a change of coordinates.
// The coefficients of its terms have no common divisor.
type fact struct {
	polynomial
	evidence  *evidence
	constant  number.Int
	terms     []term
	key       string // of the terms
	facing    string // the key of a bound on the same terms from the other side
	variables []int
	isLinear  bool
	sketch    sketch
}

// A system is the facts of one case. It has at most one bound from each side on the same terms.
type system struct {
	facts   []*fact
	refuted *refutation
	depth   int // the number of splits above it
	history *replacement
}

// A replacement says what has been put for a variable. Of a difference, the partner has gone from the system too.
type replacement struct {
	x            int
	by           polynomial
	isDifference bool
	partner      int
	earlier      *replacement
}

func (s system) clone() *system {
	s.facts = slices.Clone(s.facts)
	return &s
}

// newFact rounds p, as whole numbers allow.
func (a *algebra) newFact(p polynomial, e *evidence) *fact {
	constant, terms := split(a.built(p))
	if divisor := content(terms); divisor.Cmp(one) > 0 {
		p = divided(p, divisor)
		e = derived(p, once(e))
		e.scale = divisor
		constant, terms = split(p)
	}
	rest := a.built(certificate.Sum(terms...))
	return &fact{
		polynomial: p, evidence: e, constant: constant, terms: terms, key: rest.Key(), facing: a.built(opposite(rest)).Key(),
		variables: variablesOf(p), isLinear: isLinear(p), sketch: a.sketchOf(a.built(p)),
	}
}

func (s *system) find(key string) *fact {
	for _, f := range s.facts {
		if f.key == key {
			return f
		}
	}
	return nil
}

// says reports whether the system has f, or a tighter bound on its terms.
func (s *system) says(f *fact) bool {
	old := s.find(f.key)
	return old != nil && old.constant.Cmp(f.constant) <= 0
}

func (a *algebra) isPlain(f *fact) bool { return f.constant.Sign() >= 0 && a.hasSign(f.terms, 1) }

func (a *algebra) add(s *system, f *fact) {
	a.spend(len(s.facts))
	facing := s.find(f.facing)
	switch {
	case s.refuted != nil || s.says(f) || a.isPlain(f):
	case f.constant.Sign() < 0 && a.hasSign(f.terms, -1):
		s.refuted = a.contradiction(once(f.evidence), f.polynomial)
	case facing != nil && facing.constant.Add(f.constant).Sign() < 0:
		s.refuted = a.contradiction(append(once(f.evidence), once(facing.evidence)...), f.Add(facing.polynomial))
	default:
		s.facts = append(slices.DeleteFunc(s.facts, func(old *fact) bool { return old.key == f.key }), f)
	}
}

// assuming is the system in one case of a split.
func (a *algebra) assuming(s *system, side *evidence) *system {
	inside := s.clone()
	inside.depth++
	a.add(inside, a.newFact(side.stated, side))
	return inside
}

// width is how far the bound from the other side is from f, if there is one.
func (a *algebra) width(s *system, f *fact) (number.Int, bool) {
	a.spend(len(s.facts))
	if facing := s.find(f.facing); facing != nil {
		return f.constant.Add(facing.constant), true
	}
	return f.constant, a.hasSign(f.terms, -1)
}

func (a *algebra) isEquation(s *system, f *fact) bool {
	width, bounded := a.width(s, f)
	return bounded && width.Is(0)
}

// equation is for a fact of which [algebra.isEquation] holds.
func (a *algebra) equation(s *system, f *fact) equation {
	if facing := s.find(f.facing); facing != nil {
		return equation{f.evidence, facing.evidence}
	}
	other := opposite(f.polynomial)
	return equation{f.evidence, derived(other, a.plainly(termsOf(other)))}
}

// rewrite puts e for x in all the facts, and in x ≥ 0. Unless that is only a change of coordinates, it needs an
// equation for x - e.
func (a *algebra) rewrite(s *system, x int, e polynomial, by *equation) {
	facts := s.facts
	if natural := a.coordinates[x].natural; natural != nil {
		facts = append(facts, a.newFact(certificate.Variable(x), natural))
	}
	s.facts, s.history = nil, &replacement{x: x, by: e, earlier: s.history}
	for _, f := range facts {
		if slices.Contains(f.variables, x) {
			p, quotient := a.substituted(f.polynomial, x, e)
			why := f.evidence
			if by != nil {
				why = derived(p, once(why), multiple{opposite(quotient), *by})
			}
			f = a.newFact(p, why)
		}
		a.add(s, f)
	}
}

// newCoordinate stands for p, which is at least 0 if there is evidence for that.
func (a *algebra) newCoordinate(p polynomial, natural *evidence) int {
	a.coordinates = append(a.coordinates, coordinate{meaning: a.meaning(p), natural: natural})
	return len(a.coordinates) - 1
}

// nonlinearVariables are those that stand in a product.
func (a *algebra) nonlinearVariables(s *system) (xs []int) {
	for _, f := range s.facts {
		for _, t := range f.terms {
			a.spend(2)
			if factors := t.Monomial.Unknowns(); len(factors) > 1 {
				xs = append(xs, factors...)
			}
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}
