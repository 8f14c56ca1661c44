package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

type (
	monomial = certificate.Monomial
	term     = certificate.Term
)

func constantOf(n int) polynomial { return certificate.Constant(number.Of(int64(n))) }

func single(m monomial) polynomial { return certificate.Sum(term{Coefficient: one, Monomial: m}) }

func degree(m monomial) int { return len(m.Unknowns()) }

func termsOf(p polynomial) []term {
	terms := make([]term, p.Len())
	for i := range terms {
		terms[i] = p.Term(i)
	}
	return terms
}

// split takes the constant off a polynomial.
func split(p polynomial) (constant number.Int, terms []term) {
	terms = termsOf(p)
	if len(terms) > 0 && terms[0].Monomial == (monomial{}) {
		return terms[0].Coefficient, terms[1:]
	}
	return zero, terms
}

func coefficientOf(p polynomial, m monomial) number.Int {
	for i := range p.Len() {
		if p.Term(i).Monomial == m {
			return p.Term(i).Coefficient
		}
	}
	return zero
}

func isLinear(p polynomial) bool {
	return !slices.ContainsFunc(termsOf(p), func(t term) bool { return degree(t.Monomial) > 1 })
}

func lacksSign(terms []term, sign int) bool {
	return !slices.ContainsFunc(terms, func(t term) bool { return t.Coefficient.Sign() == sign })
}

// content is the greatest common divisor of the coefficients.
func content(terms []term) (divisor number.Int) {
	for _, t := range terms {
		divisor = gcd(divisor, t.Coefficient)
	}
	return divisor
}

func scaled(p polynomial, factor number.Int) polynomial {
	terms := termsOf(p)
	for i, t := range terms {
		terms[i].Coefficient = mul(t.Coefficient, factor)
	}
	return certificate.Sum(terms...)
}

func opposite(p polynomial) polynomial { return polynomial{}.Sub(p) }

// divided rounds each coefficient down.
func divided(p polynomial, divisor number.Int) polynomial {
	terms := termsOf(p)
	for i, t := range terms {
		terms[i].Coefficient = floor(t.Coefficient, divisor)
	}
	return certificate.Sum(terms...)
}

// over is m / d, if d divides m.
func over(m, d monomial) (monomial, bool) {
	factors := m.Unknowns()
	for _, x := range d.Unknowns() {
		at := slices.Index(factors, x)
		if at < 0 {
			return monomial{}, false
		}
		factors = slices.Delete(factors, at, at+1)
	}
	return certificate.MonomialOf(factors...), true
}

// root is the monomial whose square is m, if there is one.
func root(m monomial) (monomial, bool) {
	var half []int
	for pair := range slices.Chunk(m.Unknowns(), 2) {
		if len(pair) < 2 || pair[0] != pair[1] {
			return monomial{}, false
		}
		half = append(half, pair[0])
	}
	return certificate.MonomialOf(half...), true
}

// inPowersOf lists the coefficients of p as a polynomial in x, the constant one first.
func inPowersOf(p polynomial, x int) []polynomial {
	var groups [][]term
	for _, t := range termsOf(p) {
		factors := t.Monomial.Unknowns()
		power := len(factors)
		factors = slices.DeleteFunc(factors, func(y int) bool { return y == x })
		if power -= len(factors); power > 0 {
			t.Monomial = certificate.MonomialOf(factors...)
		}
		for len(groups) <= power {
			groups = append(groups, nil)
		}
		groups[power] = append(groups[power], t)
	}
	coefficients := make([]polynomial, len(groups))
	for i, group := range groups {
		coefficients[i] = certificate.Sum(group...)
	}
	return coefficients
}

// variablesOf lists the variables of p in order, each once.
func variablesOf(p polynomial) (xs []int) {
	for i := range p.Len() {
		xs = append(xs, p.Term(i).Monomial.Unknowns()...)
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// substituted is p with e for x, by Horner's rule. Also p = result + quotient * (x - e), if x is not in e.
func (m *meter) substituted(p polynomial, x int, e polynomial) (result, quotient polynomial) {
	for _, coefficient := range slices.Backward(inPowersOf(m.built(p), x)) {
		quotient = m.times(quotient, certificate.Variable(x)).Add(result)
		result = m.times(result, e).Add(coefficient)
	}
	return result, quotient
}

func derivative(p polynomial, x int) polynomial {
	var terms []term
	for _, t := range termsOf(p) {
		factors := t.Monomial.Unknowns()
		for i, y := range factors {
			if y == x {
				terms = append(terms, term{Coefficient: t.Coefficient, Monomial: certificate.MonomialOf(slices.Concat(factors[:i], factors[i+1:])...)})
			}
		}
	}
	return certificate.Sum(terms...)
}

func (m *meter) evaluated(p polynomial, valueOf func(x int) number.Int) (total number.Int) {
	for i := range p.Len() {
		product := p.Term(i).Coefficient
		for _, x := range p.Term(i).Monomial.Unknowns() {
			product = mul(product, valueOf(x))
		}
		total = total.Add(product)
		m.spend(workPerTerm / 2)
		m.weigh(product)
	}
	return total
}
