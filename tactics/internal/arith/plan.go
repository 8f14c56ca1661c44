package arith

import (
	"math"
	"slices"
)

// A Plan says how a search goes on where the rationals and the atoms of the problem do not settle it.
type Plan struct {
	Work    int  // that it may do from then on
	Effort  int  // multiplies the work and all other limits, unless it is 0
	Hasty   bool // the work counts from the start
	Algebra bool // it solves equations, factors and completes squares, and does not follow the models of the simplex
}

var (
	// Quick takes about a fiftieth of a second, and suits a search that asks many questions.
	Quick = Plan{Work: 300_000, Hasty: true}
	// Usual takes about half a second.
	Usual = Plan{Work: 8_000_000}
	// Brief is for a search that Algebraic will follow.
	Brief = Plan{Work: 2_600_000}
	// Algebraic proves most of what the others do, and much else, but calls on other hypotheses.
	Algebraic = Plan{Work: 8_500_000, Hasty: true, Algebra: true}
)

func (p Plan) effort() int { return max(p.Effort, 1) }

// Share is the plan with one part in so many of its work.
func (p Plan) Share(parts int) Plan {
	p.Work /= parts
	return p
}

const (
	maxConflicts    = 200_000
	clausesPerShare = 400 // so many clauses double the work that is allowed
	wordGrowth      = 64  // how many times longer than those of the problem the numbers may get
)

// The reasons for giving up.
const (
	onCases        = "there are too many cases"
	onWholeNumbers = "there are too many cases between whole numbers"
	onProducts     = "it depends on products of unknowns"
)

// startCounting sets the limit. A search among the atoms of the problem needs none, since it is sure to end.
// A problem that is large, or has taken long to get here, gets more.
func (s *solver) startCounting() {
	if s.limit != math.MaxInt {
		return
	}
	work, longest := s.plan.Work, 0
	if !s.plan.Hasty {
		work += 4*s.done + work/clausesPerShare*s.givenClauses
	}
	for _, a := range s.atoms[:s.givenAtoms] {
		for _, t := range termsOf(a.bound) {
			if _, small := t.Coefficient.Word(); !small {
				longest = max(longest, wordsOf(t.Coefficient))
			}
		}
	}
	s.limit, s.maxWords = s.done+work*s.plan.effort(), wordGrowth*(1+longest)*s.plan.effort()
}

// refute reports whether it has derived the empty clause.
func (s *solver) refute() (refuted bool) {
	if s.plan.Hasty {
		s.startCounting()
	}
	if !s.finishes(func() { refuted = s.search() }) {
		s.gaveUp = s.obstacle()
	}
	s.limit, s.maxWords = math.MaxInt, math.MaxInt // for reading the model
	return refuted
}

// obstacle is what the work was spent on.
func (s *solver) obstacle() string {
	switch {
	case slices.ContainsFunc(s.variables, func(x *variable) bool { return degree(x.monomial) > 1 }):
		return onProducts
	case s.branches > 0 || s.plan.Algebra:
		return onWholeNumbers
	}
	return onCases
}
