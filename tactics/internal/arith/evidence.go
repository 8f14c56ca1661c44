package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// A coordinate is a variable of the algebra. It stands for a polynomial in the unknowns of the problem.
type coordinate struct {
	meaning polynomial
	natural *evidence // that it is at least 0, or nil if it may be negative
	gaps    int       // how often it is a difference of two others
	lifts   int       // how often a constant has been taken off it
}

// Evidence shows that a polynomial in the coordinates is at least 0. Unless it is a literal of the problem, a case or
// a square, the polynomial is a sum of products and multiples, divided by a scale and rounded down.
type evidence struct {
	stated polynomial
	cases  uint64 // the depths of the cases that it rests on

	given    literal
	split    *caseSplit // of which it is one case
	squareOf polynomial

	isAbsurd  bool // it ends a refutation
	scale     number.Int
	products  []product
	multiples []multiple
}

type product struct {
	weight  number.Int
	factors []*evidence
}

// A multiple of an equation is 0, whatever the sign of its multiplier.
type multiple struct {
	by polynomial
	of equation
}

// An equation has evidence for a polynomial and for its opposite.
type equation [2]*evidence

// A caseSplit has the case that a polynomial is at least 0, and the case that it is not.
type caseSplit struct {
	sides   [2]*evidence
	literal literal // once it is written
}

// A refutation is evidence that -1 is at least 0, or else a refutation of each side of a split.
type refutation struct {
	absurd *evidence
	split  *caseSplit
	sides  [2]*refutation
	cases  uint64
}

// maxDepth is the number of cases that evidence can tell apart.
const maxDepth = 64

func newSplit(p polynomial, depth int) *caseSplit {
	s := &caseSplit{}
	for i, stated := range []polynomial{p, p.Negation()} {
		s.sides[i] = &evidence{stated: stated, cases: 1 << depth, split: s}
	}
	return s
}

func derived(stated polynomial, products []product, multiples ...multiple) *evidence {
	e := &evidence{stated: stated, scale: one, products: products, multiples: multiples}
	for _, p := range products {
		for _, f := range p.factors {
			e.cases |= f.cases
		}
	}
	for _, m := range multiples {
		e.cases |= m.of[0].cases | m.of[1].cases
	}
	return e
}

func once(factors ...*evidence) []product { return []product{{one, factors}} }

func (a *algebra) square(p polynomial) *evidence {
	return &evidence{stated: a.times(p, p), squareOf: p}
}

// isNatural reports whether a monomial is at least 0 by its form.
func (a *algebra) isNatural(m monomial) bool {
	signed := slices.DeleteFunc(m.Unknowns(), func(x int) bool { return a.coordinates[x].natural != nil })
	_, isSquare := root(certificate.MonomialOf(signed...))
	return isSquare
}

// hasSign reports whether each term has the sign, or is 0, by its form.
func (a *algebra) hasSign(terms []term, sign int) bool {
	return lacksSign(terms, -sign) && !slices.ContainsFunc(terms, func(t term) bool { return !a.isNatural(t.Monomial) })
}

// plainly is the products that make up terms of which [algebra.hasSign] says that they are positive.
func (a *algebra) plainly(terms []term) []product {
	products := make([]product, len(terms))
	for i, t := range terms {
		var factors []*evidence
		var signed []int
		for _, x := range t.Monomial.Unknowns() {
			if natural := a.coordinates[x].natural; natural != nil {
				factors = append(factors, natural)
			} else {
				signed = append(signed, x)
			}
		}
		if half, _ := root(certificate.MonomialOf(signed...)); len(signed) > 0 {
			factors = append(factors, a.square(single(half)))
		}
		products[i] = product{t.Coefficient, factors}
	}
	return products
}

// contradiction is from products whose sum has a negative constant, and otherwise only negative terms.
func (a *algebra) contradiction(products []product, sum polynomial) *refutation {
	_, rest := split(opposite(sum))
	absurd := derived(constantOf(-1), append(products, a.plainly(rest)...))
	absurd.isAbsurd = true
	return &refutation{absurd: absurd, cases: absurd.cases}
}

// meaning is p in the unknowns of the problem.
func (a *algebra) meaning(p polynomial) polynomial {
	var terms []term
	for _, t := range termsOf(p) {
		meaning, known := a.meanings[t.Monomial]
		if !known {
			meaning = constantOf(1)
			for _, x := range t.Monomial.Unknowns() {
				meaning = a.times(meaning, a.coordinates[x].meaning)
			}
			a.meanings[t.Monomial] = meaning
		}
		terms = append(terms, termsOf(scaled(a.built(meaning), t.Coefficient))...)
	}
	return certificate.Sum(terms...)
}
