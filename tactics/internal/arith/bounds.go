package arith

import (
	"math/big"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

var zero, one = number.Of(0), number.Of(1)

func negative(n number.Int) number.Int { return zero.Sub(n) }

func magnitude(n number.Int) number.Int {
	if n.Sign() < 0 {
		return negative(n)
	}
	return n
}

// floor is a / b rounded down, for a positive b.
func floor(a, b number.Int) number.Int {
	quotient, _ := a.DivMod(b)
	return quotient
}

func gcd(a, b number.Int) number.Int {
	x, smallX := magnitude(a).Word()
	y, smallY := magnitude(b).Word()
	if !smallX || !smallY {
		return number.OfBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
	}
	for y != 0 {
		x, y = y, x%y
	}
	return number.Of(x)
}

// split takes the constant off a polynomial.
func split(p polynomial) (constant number.Int, terms []certificate.Term) {
	for i := range p.Len() {
		if t := p.Term(i); t.Monomial == (certificate.Monomial{}) {
			constant = t.Coefficient
		} else {
			terms = append(terms, t)
		}
	}
	return constant, terms
}

// atLeastZero is the literal for p ≥ 0. As in the kernel, the last coefficient of an atom is positive.
func (s *solver) atLeastZero(p polynomial) literal {
	if p.Len() > 0 && p.Term(p.Len()-1).Coefficient.Sign() < 0 {
		return -s.atLeastZero(p.Negation())
	}
	if _, terms := split(p); len(terms) == 0 {
		return certificate.True
	}
	key := p.Key()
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
	divisor := zero
	for _, t := range terms {
		divisor = gcd(divisor, t.Coefficient)
	}
	if divisor.Is(1) {
		s.atoms[l].limit = limit{s.variableFor(terms), negative(constant)}
		return
	}
	for i, t := range terms {
		terms[i].Coefficient = floor(t.Coefficient, divisor)
	}
	rounded := s.atLeastZero(certificate.Sum(append(terms, certificate.Term{Coefficient: floor(constant, divisor)})...))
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
