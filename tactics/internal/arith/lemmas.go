package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

const (
	productsPerRound = 60
	maxFactors       = 120
)

var maxProductRounds = [...]int{Linear: 12, Nonlinear: 60}

// linearValue takes each monomial as the simplex has it, and one that it lacks as the product of its unknowns.
func (s *solver) linearValue(p polynomial) (total number.Int) {
	for i := range p.Len() {
		t := p.Term(i)
		s.weigh(total)
		if x := s.monomials[t.Monomial]; x != nil && s.solution == nil {
			total = total.Add(t.Coefficient.Mul(floor(x.numerator, x.scale)))
		} else {
			total = total.Add(s.exactValue(certificate.Sum(t)))
		}
	}
	return total
}

func (s *solver) valueOfUnknown(u int) number.Int {
	if s.solution != nil {
		return s.solution[u]
	}
	return s.wholeValue(u)
}

// exactValue multiplies the values of the unknowns.
func (s *solver) exactValue(p polynomial) number.Int { return s.evaluated(p, s.valueOfUnknown) }

// equateApplications adds a lemma wherever the model gives one function two values at the same arguments.
func (s *solver) equateApplications() bool {
	seen := map[string]int{}
	for i, u := range s.unknowns {
		s.spend(workPerTerm)
		key := number.Of(int64(u.Function)).AppendKey(nil)
		for _, argument := range u.Arguments {
			key = s.linearValue(argument).AppendKey(key)
		}
		j, met := seen[string(key)]
		if !met {
			seen[string(key)] = i
			continue
		}
		if order := s.linearValue(certificate.Variable(i)).Cmp(s.linearValue(certificate.Variable(j))); order > 0 {
			s.congruence(i, j)
		} else if order < 0 {
			s.congruence(j, i)
		}
	}
	return len(s.pending) > 0
}

// congruence says that unknown i is not above unknown j if their arguments are equal.
func (s *solver) congruence(i, j int) {
	clause := []literal{s.atLeastZero(certificate.Variable(j).Sub(certificate.Variable(i)))}
	for k, a := range s.unknowns[i].Arguments {
		if b := s.unknowns[j].Arguments[k]; a.Sub(b).Len() > 0 {
			clause = append(clause, -s.atLeastZero(a.Sub(b)), -s.atLeastZero(b.Sub(a)))
		}
	}
	s.lemma(certificate.Step{Clause: clause, Congruent: []int{i, j}})
}

// A factor is a polynomial that is at least 0 because of a literal, or without one because it is an unknown.
type factor struct {
	polynomial polynomial
	literal    literal
}

// multiply adds products of bounds that the model violates, if it is wrong about some product that matters.
func (s *solver) multiply() bool {
	var factors []factor
	spurious := false
	for _, l := range s.trail {
		if a := s.atoms[atomOf(l)]; a.variable != nil {
			factors = append(factors, factor{s.stated(l), l})
			spurious = spurious || s.exactValue(s.stated(l)).Sign() < 0
		}
	}
	if !spurious {
		return false
	}
	s.startCounting()
	if s.productRounds++; s.productRounds <= maxProductRounds[s.mode]*s.plan.effort() {
		factors = append(s.factorsOfProducts(), factors[:min(len(factors), maxFactors)]...)
		for novel := 0; novel <= int(s.mode) && len(s.pending) == 0; novel++ {
			s.products(factors, novel)
		}
		s.monotonicity()
		if len(s.pending) == 0 || s.productRounds%3 == 0 {
			s.tangents()
		}
	}
	if len(s.pending) == 0 {
		s.gaveUp = onProducts
	}
	return len(s.pending) > 0
}

func (s *solver) factorsOfProducts() (factors []factor) {
	var unknowns []int
	for _, x := range s.variables {
		if parts := x.monomial.Unknowns(); len(parts) > 1 {
			unknowns = append(unknowns, parts...)
		}
	}
	slices.Sort(unknowns)
	for _, u := range slices.Compact(unknowns) {
		factors = append(factors, factor{polynomial: certificate.Variable(u)})
	}
	return factors
}

func (s *solver) product(p, q factor) {
	both := certificate.Summand{Multiplier: certificate.Constant(one)}
	clause := []literal{s.atLeastZero(s.times(p.polynomial, q.polynomial))}
	for _, f := range []factor{p, q} {
		if f.literal == 0 {
			both.Multiplier = both.Multiplier.Mul(f.polynomial)
		} else {
			both.Factors, clause = append(both.Factors, len(clause)), append(clause, -f.literal)
		}
	}
	s.lemma(certificate.Step{Clause: clause, Sum: []certificate.Summand{both, {Multiplier: certificate.Constant(one), Factors: []int{0}}}})
}

// tangents bounds each wrong product x * y around the model's values a and b, by the sign of (x - a) * (y - b).
func (s *solver) tangents() {
	for _, v := range slices.Clone(s.variables) {
		parts := v.monomial.Unknowns()
		if len(parts) < 2 {
			continue
		}
		x, y := certificate.Variable(parts[0]), certificate.Sum(certificate.Term{Coefficient: one, Monomial: certificate.MonomialOf(parts[1:]...)})
		a, b := s.linearValue(x), s.linearValue(y)
		order := floor(v.numerator, v.scale).Cmp(a.Mul(b))
		if order == 0 {
			continue
		}
		sides := func(p polynomial, at number.Int) [2]factor {
			above, below := p.Sub(certificate.Constant(at)), certificate.Constant(at).Sub(p)
			return [2]factor{{above, s.atLeastZero(above)}, {below, s.atLeastZero(below)}}
		}
		left, right := sides(x, a), sides(y, b)
		for i := range left {
			s.product(left[i], right[(i+(order+1)/2)%2])
		}
	}
}

// monotonicity orders two products x * m and y * m as the model orders x and y.
func (s *solver) monotonicity() {
	multiples := map[certificate.Monomial][]polynomial{}
	for _, v := range slices.Clone(s.variables) {
		parts := v.monomial.Unknowns()
		for i := 0; i < len(parts) && len(parts) > 1; i++ {
			x, rest := certificate.Variable(parts[i]), certificate.MonomialOf(slices.Delete(slices.Clone(parts), i, i+1)...)
			m := certificate.Sum(certificate.Term{Coefficient: one, Monomial: rest})
			for _, y := range multiples[rest] {
				for _, gap := range []polynomial{x.Sub(y), y.Sub(x), x.Sub(y).Negation(), y.Sub(x).Negation()} {
					if s.linearValue(gap).Sign() >= 0 && s.linearValue(s.times(gap, m)).Sign() < 0 && len(s.pending) < 2*productsPerRound {
						s.product(factor{gap, s.atLeastZero(gap)}, factor{polynomial: m})
					}
				}
			}
			multiples[rest] = append(multiples[rest], x)
		}
	}
}
