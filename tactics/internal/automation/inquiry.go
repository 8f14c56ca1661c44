package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/refute"
)

// An inquiry is all that lia and nia do for one decidable goal.
type inquiry struct {
	*goal.Step
	mode     arith.Mode
	effort   int
	goal     kernel.Expr
	facts    []*deduce.Proof // the decidable ones
	lemmas   []*deduce.Proof // those of them that are on data
	stated   []kernel.Expr   // those of them that the user knows
	assumed  []kernel.Expr   // all that a counterexample must satisfy
	failure  *arith.Failure  // the latest
	falsity  string          // says for which values the goal is false, once they are checked
	searched bool            // for small values
	byKin    bool            // the lemmas on data include those of [caseBook.adoptKin]
}

// thoroughly tries the plain search first, so that more power changes no proof that needs none.
func thoroughly(s *goal.Step, mode arith.Mode) decider {
	return func(target kernel.Expr, known premises) (*deduce.Proof, *refutation) {
		q := &inquiry{Step: s, mode: mode, effort: s.Effort(), goal: target, facts: known.decidable}
		q.stated, q.assumed = deduce.Formulas(q.facts), deduce.Formulas(slices.Concat(s.Facts(), known.supposed))
		again := *q
		p := q.search(known)
		if p == nil && q.falsity == "" && again.learnOfCalls() {
			q, p = &again, again.search(known)
		}
		if p == nil {
			return nil, &refutation{Failure: q.failure, scope: s.Scope, formulas: append(q.stated, q.goal), falsity: q.falsity}
		}
		return p, nil
	}
}

func (q *inquiry) search(known premises) *deduce.Proof {
	p := q.onData()
	if p == nil {
		p = q.attempt(arith.Quick)
	}
	if p == nil && q.falsity == "" && q.failure.GaveUp != "" {
		p = q.attempt(arith.Brief)
	}
	if p == nil && q.falsity == "" {
		p = q.opening(slices.Concat(known.all, known.supposed))
	}
	return p
}

// learnOfCalls readies a second search, and reports whether it has more to go on: the equations of local functions,
// or the values of calls on data that differ from a known one in their arguments only.
func (q *inquiry) learnOfCalls() bool {
	equations := localEquations(q.Step, append(deduce.Formulas(q.facts), q.goal))
	q.facts, q.searched, q.byKin = slices.Concat(q.facts, equations), true, true
	return equations != nil || hasKin(q.Step, append(deduce.Formulas(q.facts), q.goal))
}

// onData adds the lemmas on data to the facts, unless the goal needs none. Then it returns the proof.
func (q *inquiry) onData() *deduce.Proof {
	lemmas := writeCaseBook(q.Step, append(deduce.Formulas(q.facts), q.goal), q.byKin).lemmas
	if lemmas == nil {
		return nil
	}
	p, _ := deduce.SearchBy(q.Ctx, arith.Quick, q.mode, q.goal, q.facts...)
	q.facts, q.lemmas = slices.Concat(q.facts, lemmas), lemmas
	return p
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
	var p *deduce.Proof
	if len(joins) > 0 {
		q.facts = slices.DeleteFunc(q.facts, func(fact *deduce.Proof) bool { return slices.Contains(q.lemmas, fact) })
		p = q.onData()
	}
	if p == nil {
		p = q.byParts(len(joins) > 0)
	}
	for i := len(joins) - 1; i >= 0 && p != nil; i-- {
		p = joins[i](p)
	}
	return p
}

// byParts proves each conjunct of the goal alone, so that the laws and residues of one do not burden the others.
func (q *inquiry) byParts(isNew bool) *deduce.Proof {
	whole, head := *q, kernel.Head(q.goal)
	conclusion := head
	for conclusion.Op() == kernel.OpImp {
		conclusion = kernel.Head(conclusion.Part(1))
	}
	if conclusion.Op() != kernel.OpAnd {
		return q.byAllMeans(isNew)
	}
	if head.Op() == kernel.OpImp {
		h := deduce.Suppose(head.Part(0))
		q.goal, q.facts = head.Part(1), append(slices.Clip(q.facts), h.Proof())
		q.stated, q.assumed = append(slices.Clip(q.stated), h.Formula), append(slices.Clip(q.assumed), h.Formula)
		if p := q.byParts(true); p != nil {
			return deduce.Intro(h, p).As(whole.goal)
		}
		return nil
	}
	var sides [2]*deduce.Proof
	for i := range sides {
		*q = whole
		q.goal = head.Part(i)
		if sides[i] = q.byParts(true); sides[i] == nil {
			return nil
		}
	}
	return deduce.Pair(sides[0], sides[1]).As(whole.goal)
}
