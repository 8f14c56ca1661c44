package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/refute"
)

// The work that the rounds of laws may do in all, and what it takes to put one fact to the search.
const lawWork, workPerFact = 2_500_000, 2000

// An inquiry is all that lia and nia do for one decidable goal.
type inquiry struct {
	*goal.Step
	mode     arith.Mode
	effort   int
	goal     kernel.Expr
	facts    []*deduce.Proof // the decidable ones
	assumed  []kernel.Expr   // all that a counterexample must satisfy
	failure  *arith.Failure  // the latest
	falsity  string          // says for which values the goal is false, once they are checked
	searched bool            // for small values
}

// thoroughly tries the plain search first, so that more power changes no proof that needs none.
func thoroughly(s *goal.Step, mode arith.Mode) decider {
	return func(target kernel.Expr, known premises) (*deduce.Proof, *refutation) {
		q := &inquiry{Step: s, mode: mode, effort: s.Effort(), goal: target, facts: known.decidable}
		q.assumed = deduce.Formulas(slices.Concat(s.Facts(), known.supposed))
		p := q.attempt(arith.Quick)
		formulas := append(deduce.Formulas(q.facts), target)
		if p == nil && q.falsity == "" && q.failure.GaveUp != "" {
			p = q.attempt(arith.Brief)
		}
		if p == nil && q.falsity == "" {
			p = q.opening(slices.Concat(known.all, known.supposed))
		}
		if p == nil {
			return nil, &refutation{Failure: q.failure, scope: s.Scope, formulas: formulas, falsity: q.falsity}
		}
		return p, nil
	}
}

// attempt searches once. If that fails it tries the model as a counterexample, and the first time also small values.
func (q *inquiry) attempt(plan arith.Plan, more ...*deduce.Proof) *deduce.Proof {
	if q.falsity != "" {
		return nil
	}
	p, failure := deduce.SearchBy(q.Ctx, plan, q.mode, q.goal, slices.Concat(q.facts, more)...)
	if failure == nil {
		return p
	}
	q.failure = failure
	claim := refute.Claim{Hypotheses: q.assumed, Goal: q.goal, Guess: failure.ValueAt}
	if failure.GaveUp == "" {
		q.falsity, _ = refuted(q.Step, claim, refute.UsualWork/10)
	}
	if q.falsity == "" && !q.searched {
		claim.Guess, q.searched = nil, true
		q.falsity, _ = refuted(q.Step, claim, refute.UsualWork*q.effort)
	}
	return nil
}

// opening takes the ∃ of the facts apart, and goes on with all its means.
func (q *inquiry) opening(facts []*deduce.Proof) *deduce.Proof {
	var joins []func(*deduce.Proof) *deduce.Proof
	var open func(p *deduce.Proof)
	unpack := func(p *deduce.Proof, xs []kernel.Symbol) *deduce.Proof {
		h := deduce.Suppose(kernel.Opened(p.Formula, kernel.Vars(xs)))
		joins = append(joins, func(body *deduce.Proof) *deduce.Proof { return deduce.Unpack(p, xs, h, body) })
		q.facts = slices.Concat(q.facts, decidableFacts([]*deduce.Proof{h.Proof()}))
		return h.Proof()
	}
	open = func(p *deduce.Proof) {
		if _, isDecidable := readAsDecidable(p.Formula); isDecidable {
			return
		}
		switch head := kernel.Head(p.Formula); {
		case head.Op() == kernel.OpAnd:
			open(p.Side(0))
			open(p.Side(1))
		case head.Op() == kernel.OpExists:
			body := unpack(p, deduce.Copies(head.Binders()))
			q.assumed = append(slices.DeleteFunc(q.assumed, func(e kernel.Expr) bool { return e == p.Formula }), body.Formula)
			open(body)
		case head.Op().IsConnective() && head.IsExistential():
			unpack(deduce.Prenex(p), kernel.Variables("w", head.Witnesses()))
		}
	}
	for _, p := range facts {
		open(p)
	}
	p := q.byAllMeans(len(joins) > 0)
	for i := len(joins) - 1; i >= 0 && p != nil; i-- {
		p = joins[i](p)
	}
	return p
}

// byAllMeans adds laws and residues, and turns to algebra. More effort comes only after the usual has failed.
func (q *inquiry) byAllMeans(hasNewFacts bool) *deduce.Proof {
	numbers := numbersIn(append(deduce.Formulas(q.facts), q.goal))
	if p := q.withLaws(newLawBook(q.Step, numbers), hasNewFacts); p != nil {
		return p
	}
	if p := q.withFewFacts(); p != nil {
		return p
	}
	for _, effort := range slices.Compact([]int{1, q.effort}) {
		for _, try := range attempts(numbers, effort) {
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
	for _, try := range attempts(numbersIn(append(deduce.Formulas(near), q.goal)), 1) {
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
func attempts(numbers []kernel.Expr, effort int) []attempt {
	all := []attempt{{plan: arith.Algebraic}}
	if facts := residues(numbers, divisors); facts != nil {
		all = []attempt{{arith.Algebraic.Share(2), facts}, {plan: arith.Algebraic.Share(2)}}
	} else if facts = residues(numbers, coefficients); facts != nil {
		all = append(all, attempt{arith.Algebraic.Share(8), facts})
	}
	if effort > 1 {
		all = append(all, attempt{plan: arith.Usual})
	}
	return all
}

// withLaws adds the laws that each model violates to the facts, and searches again.
func (q *inquiry) withLaws(book *lawBook, hasNewFacts bool) *deduce.Proof {
	if !hasNewFacts && book.isEmpty() {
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
