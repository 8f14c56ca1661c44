package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
)

// decidableFacts keeps what has no quantifier in some proofs, with each ∨ read as decidable.
func decidableFacts(proofs []*deduce.Proof) (facts []*deduce.Proof) {
	for _, p := range proofs {
		if p.Formula.IsDecidable() {
			facts = append(facts, p)
		} else if head := kernel.Head(p.Formula); head.Op() == kernel.OpAnd {
			facts = append(facts, decidableFacts([]*deduce.Proof{p.Side(0), p.Side(1)})...)
		} else if decided, ok := readAsDecidable(head); ok {
			facts = append(facts, deduce.ToDecidable(p, decided).As(decided))
		}
	}
	return facts
}

func readAsDecidable(p kernel.Expr) (kernel.Expr, bool) {
	if p.IsDecidable() || p.Op() == kernel.OpForall || p.Op() == kernel.OpExists {
		return p, p.IsDecidable()
	}
	return elab.Decidable(p)
}

// A refutation is why a search for a decidable goal failed.
type refutation struct {
	*arith.Failure
	scope    elab.Scope
	formulas []kernel.Expr
	target   kernel.Expr // if it was not decidable, so that ⊥ was tried
	falsity  string      // a counterexample that has been checked, if there is one
}

// premises are what a search knows at one place in its target.
type premises struct {
	all       []*deduce.Proof // that it was given
	supposed  []*deduce.Proof // on the way there
	decidable []*deduce.Proof // what has no quantifier in both
}

// A decider proves a decidable goal.
type decider func(target kernel.Expr, known premises) (*deduce.Proof, *refutation)

// search proves a target from the decidable facts. It goes under ∀, → and ∧, and tries ⊥ for anything else.
func search(s *goal.Step, mode arith.Mode, target kernel.Expr, facts []*deduce.Proof) (*deduce.Proof, *refutation) {
	return searchBy(s, arith.Usual, mode, target, facts)
}

// searchBy is [search] with another plan, such as arith.Quick for one of many questions.
func searchBy(s *goal.Step, plan arith.Plan, mode arith.Mode, target kernel.Expr, facts []*deduce.Proof) (*deduce.Proof, *refutation) {
	var decide decider = func(target kernel.Expr, known premises) (*deduce.Proof, *refutation) {
		p, failure := deduce.SearchBy(s.Ctx, plan, mode, target, known.decidable...)
		if failure != nil {
			if lemmas := lemmasOnData(s, append(deduce.Formulas(known.decidable), target)); lemmas != nil {
				p, failure = deduce.SearchBy(s.Ctx, plan, mode, target, slices.Concat(known.decidable, lemmas)...)
			}
		}
		if failure != nil {
			return nil, &refutation{Failure: failure, scope: s.Scope, formulas: append(deduce.Formulas(known.decidable), target)}
		}
		return p, nil
	}
	return decide.prove(target, premises{decidable: facts})
}

func (decide decider) prove(target kernel.Expr, known premises) (*deduce.Proof, *refutation) {
	decided, ok := readAsDecidable(target)
	if head := kernel.Head(target); !ok && slices.Contains([]kernel.Op{kernel.OpForall, kernel.OpImp, kernel.OpAnd}, head.Op()) {
		return decide.inside(head, known)
	} else if !ok {
		decided = kernel.False()
	}
	p, failure := decide(decided, known)
	switch {
	case failure != nil && ok:
		return nil, failure
	case failure != nil:
		return nil, &refutation{Failure: failure.Failure, target: target}
	case ok:
		return deduce.FromDecidable(p, target), nil
	}
	return deduce.Absurd(p, target), nil
}

func (decide decider) inside(head kernel.Expr, known premises) (*deduce.Proof, *refutation) {
	var join func(*deduce.Proof) *deduce.Proof
	rest := head.Part(head.Arity() - 1)
	switch head.Op() {
	case kernel.OpForall:
		x := deduce.Copies(head.Binders())
		rest, join = kernel.Opened(head, kernel.Vars(x)), func(p *deduce.Proof) *deduce.Proof { return deduce.Generalise(x, p) }
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		supposed := []*deduce.Proof{h.Proof()}
		known.supposed, known.decidable = slices.Concat(known.supposed, supposed), slices.Concat(known.decidable, decidableFacts(supposed))
		join = func(p *deduce.Proof) *deduce.Proof { return deduce.Intro(h, p) }
	default:
		left, failure := decide.prove(head.Part(0), known)
		if failure != nil {
			return nil, failure
		}
		join = func(p *deduce.Proof) *deduce.Proof { return deduce.Pair(left, p) }
	}
	p, failure := decide.prove(rest, known)
	if failure != nil {
		return nil, failure
	}
	return join(p), nil
}

// ByArithmetic proves a decidable target from the hypotheses as lia does, or returns nil.
func ByArithmetic(s *goal.Step, target kernel.Expr) *deduce.Proof {
	if _, ok := readAsDecidable(target); !ok {
		return nil
	}
	p, _ := search(s, arith.Linear, target, decidableFacts(s.Facts()))
	return p
}
