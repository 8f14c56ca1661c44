package automation

import (
	"errors"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
)

// The work that the rounds of laws may do in all, and what it takes to put one fact to the search.
const lawWork, workPerFact = 2_500_000, 2000

// byAllMeans adds laws and residues, and turns to algebra. More effort comes only after the usual has failed.
func (q *inquiry) byAllMeans(isNew bool) *deduce.Proof {
	parts := partsIn(append(deduce.Formulas(q.facts), q.goal))
	var p *deduce.Proof
	facts := q.facts
	err := kernel.Catch(func() { p = q.withLaws(newLawBook(q.Step, parts), isNew) })
	if errors.Is(err, kernel.ErrLimit) { // some law is too large to multiply out
		q.facts = facts
	} else if err != nil {
		panic(err)
	}
	if p == nil {
		p = q.withFewFacts()
	}
	if p != nil {
		return p
	}
	for _, effort := range slices.Compact([]int{1, q.effort}) {
		for _, try := range attempts(parts, effort) {
			if q.failure.GaveUp == "" {
				return nil
			}
			try.plan.Effort = effort
			if p := q.attempt(try.plan, try.facts...); p != nil {
				return p
			}
		}
	}
	return nil
}

// withFewFacts leaves out the facts that mention more than the goal does, since algebra is soon lost among many.
func (q *inquiry) withFewFacts() *deduce.Proof {
	near := slices.DeleteFunc(slices.Clone(q.facts), func(p *deduce.Proof) bool {
		return slices.ContainsFunc(p.Formula.Free(), func(x kernel.Symbol) bool { return !q.goal.Mentions(x) })
	})
	if len(near) == len(q.facts) || q.failure.GaveUp == "" || q.falsity != "" {
		return nil
	}
	for _, try := range attempts(partsIn(append(deduce.Formulas(near), q.goal)), 1) {
		if p, _ := deduce.SearchBy(q.Ctx, try.plan.Share(8), q.mode, q.goal, slices.Concat(near, try.facts)...); p != nil {
			return p
		}
	}
	return nil
}

type attempt struct {
	plan  arith.Plan
	facts []*deduce.Proof
}

// attempts share the work. Residues get more of it for a divisor than for a mere coefficient.
func attempts(parts []kernel.Expr, effort int) []attempt {
	all := []attempt{{plan: arith.Algebraic}}
	if facts := residues(parts, divisors); facts != nil {
		all = []attempt{{arith.Algebraic.Share(2), facts}, {plan: arith.Algebraic.Share(2)}}
	} else if facts = residues(parts, coefficients); facts != nil {
		all = append(all, attempt{arith.Algebraic.Share(8), facts})
	}
	if effort > 1 {
		all = append(all, attempt{plan: arith.Usual})
	}
	return all
}

// withLaws adds the laws that each model violates to the facts, and searches again. A question that is not new has
// been searched without any.
func (q *inquiry) withLaws(book *lawBook, isNew bool) *deduce.Proof {
	if !isNew && book.isEmpty() {
		return nil
	}
	laws := book.shapes
	for work := lawWork * q.effort; work > 0; {
		q.facts = slices.Concat(q.facts, laws)
		for _, plan := range []arith.Plan{arith.Quick.Share(3), arith.Algebraic.Share(8)} {
			if p := q.attempt(plan); p != nil || q.falsity != "" {
				return p
			}
			if work -= q.failure.Work + workPerFact*len(q.facts); q.failure.GaveUp == "" {
				break
			}
		}
		if laws = book.against(q.failure); laws == nil {
			break
		}
	}
	return nil
}
