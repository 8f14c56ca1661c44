package arith

import (
	"dialectica/kernel/certificate"
)

// atLeastZero is the literal for p ≥ 0. As in the kernel, the last coefficient of an atom is positive.
func (s *solver) atLeastZero(p polynomial) literal {
	if p.Len() > 0 && p.Term(p.Len()-1).Coefficient.Sign() < 0 {
		return -s.atLeastZero(p.Negation())
	}
	if _, terms := split(p); len(terms) == 0 {
		return certificate.True
	}
	key := s.built(p).Key()
	if s.bounds[key] == 0 {
		s.atoms = append(s.atoms, atom{bound: p})
		s.bounds[key] = literal(len(s.atoms) - 1)
		s.register(s.bounds[key])
	}
	return s.bounds[key]
}

// stated is the polynomial that is at least 0 when l holds.
func (s *solver) stated(l literal) polynomial {
	if l < 0 {
		return s.atoms[-l].bound.Negation()
	}
	return s.atoms[l].bound
}

// register gives a bound to the simplex. One whose coefficients have a common divisor is tied to its rounding instead.
func (s *solver) register(l literal) {
	constant, terms := split(s.atoms[l].bound)
	divisor := content(terms)
	if divisor.Is(1) {
		s.atoms[l].limit = limit{s.variableFor(terms), negative(constant)}
		return
	}
	rounded := s.atLeastZero(divided(s.atoms[l].bound, divisor))
	s.lemma(farkas([]reason{{l, one}, {-rounded, divisor}}))
	s.lemma(farkas([]reason{{-l, one}, {rounded, divisor}}))
}

// farkas is the step which says that the reasons cannot all hold.
func farkas(reasons []reason) (step certificate.Step) {
	for _, r := range reasons {
		if r.literal != 0 {
			step.Sum = append(step.Sum, certificate.Summand{Multiplier: certificate.Constant(r.weight), Factors: []int{len(step.Clause)}})
			step.Clause = append(step.Clause, -r.literal)
		}
	}
	return step
}

func (s *solver) explain(reasons []reason) int { return s.derive(farkas(reasons)) }
