// Package certificate checks that a set of clauses over polynomial bounds has no solution in the naturals.
// Finding the certificate is somebody else's job, and need not be trusted.
package certificate

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// A Literal is an atom's index, or its negative for the atom's negation. Index 0 is not used.
type Literal int

// True is the literal that every problem asserts, and -True is false.
const True Literal = 1

// An Atom says Bound ≥ 0. If Bound is 0, it is a proposition of which only the clauses say anything.
type Atom struct{ Bound Polynomial }

// An Unknown is a natural number. Those with the same Function are equal when their Arguments are.
type Unknown struct {
	Function  int
	Arguments []Polynomial
}

// A Problem is a conjunction of clauses, each a disjunction of literals.
type Problem struct {
	Atoms    []Atom
	Unknowns []Unknown
	Clauses  [][]Literal
}

// A Certificate refutes a problem. Its bounds are numbered as atoms after the problem's, and the clauses of
// its steps after the problem's clauses. The last step has the empty clause.
type Certificate struct {
	Bounds []Polynomial
	Steps  []Step
}

// A Step adds a clause, by showing in one of three ways that its literals cannot all be false.
type Step struct {
	Clause []Literal
	// Hints are earlier clauses. Each in turn has one literal left that can be true, and the last has none.
	Hints []int
	// Sum adds up to a polynomial with a negative constant and no positive coefficient.
	Sum []Summand
	// Congruent is two unknowns u, v of one function. The false literals give u - v - 1 ≥ 0, and
	// both d ≥ 0 and -d ≥ 0 for each difference d of their arguments that is not 0.
	Congruent []int
}

// A Summand is a product of polynomials that are at least 0 when the step's literals are false.
type Summand struct {
	Multiplier Polynomial // no coefficient is negative
	Factors    []int      // positions in the clause: the bounds that those literals' negations state
}

// Check returns an error unless c refutes p. It also reports which of p's clauses the steps call on.
func Check(ctx context.Context, p Problem, c Certificate) (used []bool, err error) {
	return refute(ctx, p.clone(), c.Clone())
}

func refute(ctx context.Context, p Problem, c Certificate) (used []bool, err error) {
	for _, bound := range c.Bounds {
		p.Atoms = append(p.Atoms, Atom{Bound: bound})
	}
	given := len(p.Clauses)
	used = make([]bool, given+len(c.Steps))
	for i, step := range c.Steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := p.check(step); err != nil {
			return nil, fmt.Errorf("step %d of the certificate %w", i+1, err)
		}
		for _, hint := range step.Hints {
			used[hint] = true
		}
		p.Clauses = append(p.Clauses, step.Clause)
	}
	if len(c.Steps) == 0 || len(c.Steps[len(c.Steps)-1].Clause) != 0 {
		return nil, errors.New("the certificate does not end in the empty clause")
	}
	return used[:given], nil
}

func (p Problem) check(step Step) error {
	for _, l := range step.Clause {
		if l == 0 || int(l) >= len(p.Atoms) || int(l) <= -len(p.Atoms) {
			return errors.New("names an atom that does not exist")
		}
	}
	switch {
	case len(step.Hints) > 0:
		return p.propagate(step)
	case len(step.Sum) > 0:
		return p.addUp(step)
	}
	return p.congruent(step)
}

func (p Problem) propagate(step Step) error {
	isFalse := map[Literal]bool{}
	for _, l := range step.Clause {
		isFalse[l] = true
	}
	var open Literal
	for _, hint := range step.Hints {
		if hint < 0 || hint >= len(p.Clauses) {
			return errors.New("names a clause that does not exist")
		}
		open = 0
		for _, l := range p.Clauses[hint] {
			if isFalse[l] || l == open {
				continue
			}
			if open != 0 {
				return errors.New("has a hint with two literals left")
			}
			open = l
		}
		isFalse[-open] = true
	}
	if open != 0 {
		return errors.New("reaches no contradiction")
	}
	return nil
}

// denied returns a polynomial that is at least 0 when l is false.
func (p Problem) denied(l Literal) Polynomial {
	bound := p.Atoms[max(l, -l)].Bound
	if l > 0 && bound.Len() > 0 {
		return bound.Negation()
	}
	return bound
}

func (p Problem) addUp(step Step) error {
	var terms []Term
	for _, summand := range step.Sum {
		product := summand.Multiplier
		if product.hasCoefficientOfSign(-1) {
			return errors.New("has a negative multiplier")
		}
		for _, position := range summand.Factors {
			if position < 0 || position >= len(step.Clause) {
				return errors.New("names a literal that does not exist")
			}
			product = product.Mul(p.denied(step.Clause[position]))
		}
		terms = append(terms, product.terms...)
	}
	if !collect(terms).plainlyNegative() {
		return errors.New("adds up to no contradiction")
	}
	return nil
}

func (p Problem) congruent(step Step) error {
	if len(step.Congruent) != 2 || slices.Min(step.Congruent) < 0 || slices.Max(step.Congruent) >= len(p.Unknowns) {
		return errors.New("gives no reason")
	}
	i, j := step.Congruent[0], step.Congruent[1]
	u, v := p.Unknowns[i], p.Unknowns[j]
	if u.Function != v.Function || len(u.Arguments) != len(v.Arguments) {
		return errors.New("compares two different functions")
	}
	known := map[string]bool{Polynomial{}.Key(): true}
	for _, l := range step.Clause {
		known[p.denied(l).Key()] = true
	}
	for k, a := range u.Arguments {
		if b := v.Arguments[k]; !known[a.Sub(b).Key()] || !known[b.Sub(a).Key()] {
			return errors.New("lacks an equality of arguments")
		}
	}
	if !known[Variable(j).Sub(Variable(i)).Negation().Key()] {
		return errors.New("reaches no contradiction")
	}
	return nil
}
