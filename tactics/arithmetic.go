package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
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
}

// search proves a target from the decidable facts. It goes under ∀, → and ∧, and tries ⊥ for anything else.
func (s *step) search(mode arith.Mode, target kernel.Expr, facts []*deduce.Proof) (*deduce.Proof, *refutation) {
	decided, ok := readAsDecidable(target)
	if head := kernel.Head(target); !ok && slices.Contains([]kernel.Op{kernel.OpForall, kernel.OpImp, kernel.OpAnd}, head.Op()) {
		return s.searchInside(mode, head, facts)
	} else if !ok {
		decided = kernel.False()
	}
	p, failure := deduce.Search(s.ctx, mode, decided, facts...)
	switch {
	case failure != nil && ok:
		return nil, &refutation{Failure: failure, scope: s.scope, formulas: append(deduce.Formulas(facts), decided)}
	case failure != nil:
		return nil, &refutation{Failure: failure, target: target}
	case ok:
		return deduce.FromDecidable(p, target), nil
	}
	return deduce.Absurd(p, target), nil
}

func (s *step) searchInside(mode arith.Mode, head kernel.Expr, facts []*deduce.Proof) (*deduce.Proof, *refutation) {
	var join func(*deduce.Proof) *deduce.Proof
	rest := head.Part(head.Arity() - 1)
	switch head.Op() {
	case kernel.OpForall:
		x := deduce.Copies(head.Binders())
		rest, join = kernel.Opened(head, kernel.Vars(x)), func(p *deduce.Proof) *deduce.Proof { return deduce.Generalise(x, p) }
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		facts, join = slices.Concat(facts, decidableFacts([]*deduce.Proof{h.Proof()})), func(p *deduce.Proof) *deduce.Proof { return deduce.Intro(h, p) }
	default:
		left, failure := s.search(mode, head.Part(0), facts)
		if failure != nil {
			return nil, failure
		}
		join = func(p *deduce.Proof) *deduce.Proof { return deduce.Pair(left, p) }
	}
	p, failure := s.search(mode, rest, facts)
	if failure != nil {
		return nil, failure
	}
	return join(p), nil
}

func (s *step) byArithmetic(target kernel.Expr) *deduce.Proof {
	if _, ok := readAsDecidable(target); !ok {
		return nil
	}
	p, _ := s.search(arith.Linear, target, decidableFacts(s.facts()))
	return p
}

func lia(s *step) { s.arithmetic(arith.Linear, s.facts()) }
func nia(s *step) { s.arithmetic(arith.Nonlinear, s.facts()) }

func ring(s *step) {
	equation := kernel.Head(kernel.Opened(s.target, kernel.Vars(terms.Quantified(s.target, kernel.OpForall))))
	if equation.Op() != kernel.OpEq {
		s.failf("it needs an equation, but the goal is %s%s", s.target, adviceRight(equation))
	}
	s.arithmetic(arith.Linear, nil)
}

// arithmetic also takes facts as arguments, each in parentheses or a name.
func (s *step) arithmetic(mode arith.Mode, facts []*deduce.Proof) {
	for _, f := range s.listedFacts() {
		facts = append(facts, s.shared(s.proofOf(f, s.premiseOrGoal)))
	}
	p, failure := s.searchNearby(mode, facts)
	switch {
	case failure == nil:
		s.close(p)
	case failure.target.Op() != 0:
		s.failf("it needs a goal without ∃ or schematic formulas, but %s is left%s", failure.target, adviceRight(kernel.Head(failure.target)))
	case failure.GaveUp != "":
		s.failf("gave up, because %s\nprove a step with have, or try nia", failure.GaveUp)
	default:
		s.failf("%s%s", failure.counterexample(), s.unusedQuantifiers())
	}
}

// searchNearby first tries the oldest and the newest of many facts, so that a step of a long proof does not pay for all before it.
func (s *step) searchNearby(mode arith.Mode, facts []*deduce.Proof) (*deduce.Proof, *refutation) {
	for n := 6; 8*n < len(facts); n *= 8 {
		if p, failure := s.search(mode, s.target, decidableFacts(slices.Concat(facts[:n], facts[len(facts)-n:]))); failure == nil {
			return p, nil
		}
	}
	return s.search(mode, s.target, decidableFacts(facts))
}

// listedFacts reads facts with commas between them, in brackets or not.
func (s *step) listedFacts() (facts []*fact) {
	for bracketed := s.args.Accept("["); s.args.AtAtom(); {
		if facts = append(facts, s.fact()); !s.args.Accept(",") && bracketed {
			check(s.args.Expect("]"))
		}
	}
	return facts
}

func tauto(s *step) {
	p, failure := s.search(arith.Propositional, s.target, decidableFacts(s.facts()))
	_, decidable := readAsDecidable(s.target)
	if failure != nil || !decidable {
		if found := (&prover{step: s, mode: arith.Propositional}).run(0); found != nil {
			p, failure = found, nil
		}
	}
	switch {
	case failure == nil:
		s.close(p)
	case failure.target.Op() != 0:
		s.failf("%s", s.whyNotIntuitionistic())
	case failure.GaveUp != "":
		s.failf("gave up, because %s", failure.GaveUp)
	case s.byArithmetic(s.target) != nil:
		s.failf("%s\nit knows no arithmetic, but lia proves this goal", failure.falsifyingAssignment())
	default:
		s.failf("%s%s", failure.falsifyingAssignment(), s.unusedQuantifiers())
	}
}

func refl(s *step) { s.close(s.reflexive(s.target)) }

func (s *step) reflexive(target kernel.Expr) *deduce.Proof {
	switch head := kernel.Head(target); {
	case head.Op() == kernel.OpForall:
		x := deduce.Copies(head.Binders())
		return deduce.Generalise(x, s.reflexive(kernel.Opened(head, kernel.Vars(x))))
	case head.Op() == kernel.OpAnd:
		return deduce.Pair(s.reflexive(head.Part(0)), s.reflexive(head.Part(1)))
	case head.Op() != kernel.OpEq && head.Op() != kernel.OpLe && head.Op() != kernel.OpImp:
		s.failf("it needs an equation, but the goal is %s%s", target, adviceRight(head))
	case !s.Convertible(head.Part(0), head.Part(1)):
		s.failf("%s and %s are not the same up to computation\ntry lia, or rewrite", head.Part(0), head.Part(1))
	case head.Op() == kernel.OpImp:
		return deduce.Assuming(head.Part(0), func(p *deduce.Proof) *deduce.Proof { return p })
	case head.Op() == kernel.OpEq:
		return deduce.Via(kernel.Refl(head.Part(0))).As(target)
	}
	return deduce.Evident(target)
}

func contradiction(s *step) {
	all := s.conjuncts()
	if p, failure := deduce.Search(s.ctx, arith.Linear, kernel.False(), decidableFacts(all)...); failure == nil {
		s.close(deduce.Absurd(p, s.target))
		return
	}
	for _, p := range all {
		if denied, ok := deduce.Negated(p.Formula); ok {
			if holds := s.assumedAs(match.New(s.Checker), denied); holds != nil {
				s.close(deduce.Absurd(p.Apply(holds), s.target))
				return
			}
		}
	}
	s.failf("no hypothesis is false, or denies another")
}
