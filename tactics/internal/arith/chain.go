package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

const (
	longTrail   = 24 // below this the simplex is as fast
	maxLinkSize = 8
)

// A link says that a polynomial is at least 0: by a literal, or as a weighted sum of two earlier links.
type link struct {
	polynomial
	literal literal
	parents [2]*link
	factors [2]number.Int
	spent   bool
	weight  number.Int // in the contradiction
}

// A chain eliminates the unknowns that stand in few bounds (Fourier and Motzkin). That refutes a long run of
// inequalities in linear time, where the rows of the simplex would fill up. It decides nothing else.
type chain struct {
	links    []*link
	unknowns []certificate.Monomial
	standsIn map[certificate.Monomial][]*link
	absurd   *link
}

func (c *chain) add(l *link) {
	constant, terms := split(l.polynomial)
	if c.links = append(c.links, l); constant.Sign() < 0 && lacksSign(terms, 1) {
		c.absurd = l
	} else if constant.Sign() >= 0 && lacksSign(terms, -1) || len(terms) > maxLinkSize {
		return
	}
	for _, t := range terms {
		if c.standsIn[t.Monomial] == nil {
			c.unknowns = append(c.unknowns, t.Monomial)
		}
		c.standsIn[t.Monomial] = append(c.standsIn[t.Monomial], l)
	}
}

func (c *chain) eliminate(m certificate.Monomial) {
	var above, below []*link
	for _, l := range c.standsIn[m] {
		if !l.spent && coefficientOf(l.polynomial, m).Sign() > 0 {
			above = append(above, l)
		} else if !l.spent {
			below = append(below, l)
		}
	}
	if len(above)*len(below) > len(above)+len(below) {
		return
	}
	for _, a := range above {
		for _, b := range below {
			x, y := negative(coefficientOf(b.polynomial, m)), coefficientOf(a.polynomial, m)
			a.spent, b.spent = true, true
			c.add(&link{polynomial: a.Mul(certificate.Constant(x)).Add(b.Mul(certificate.Constant(y))), parents: [2]*link{a, b}, factors: [2]number.Int{x, y}})
		}
	}
}

// chained returns the reasons why the bounds on the trail cannot all hold, or nil if it does not see any.
func (s *solver) chained() (reasons []reason) {
	c := chain{standsIn: map[certificate.Monomial][]*link{}}
	for _, l := range s.trail {
		if s.atoms[atomOf(l)].limit.variable != nil {
			c.add(&link{polynomial: s.stated(l), literal: l})
		}
	}
	for i := 0; i < len(c.unknowns) && c.absurd == nil; i++ {
		s.poll()
		c.eliminate(c.unknowns[i])
	}
	if c.absurd == nil {
		return nil
	}
	c.absurd.weight = one
	for _, l := range slices.Backward(c.links) {
		if l.literal != 0 && !l.weight.Is(0) {
			reasons = append(reasons, reason{l.literal, l.weight})
		} else if l.literal == 0 {
			for i, parent := range l.parents {
				parent.weight = parent.weight.Add(l.weight.Mul(l.factors[i]))
			}
		}
	}
	return reasons
}
