package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
)

func lia(s *goal.Step) { closeByArithmetic(s, arith.Linear, s.Facts()) }

func nia(s *goal.Step) { closeByArithmetic(s, arith.Nonlinear, s.Facts()) }

func ring(s *goal.Step) {
	equation := kernel.Head(kernel.Opened(s.Target, kernel.Vars(terms.Quantified(s.Target, kernel.OpForall))))
	if equation.Op() != kernel.OpEq {
		s.Failf("it needs an equation, but the goal is %s%s", s.Target, goal.AdviceRight(equation))
	}
	closeByArithmetic(s, arith.Linear, nil)
}

// closeByArithmetic also takes facts as arguments, each in parentheses or a name.
func closeByArithmetic(s *goal.Step, mode arith.Mode, facts []*deduce.Proof) {
	s.Effort() // the marks come before the facts
	for _, f := range listedFacts(s) {
		for _, instance := range s.InstancesOf(f) {
			facts = append(facts, s.Shared(instance))
		}
	}
	p, failure := searchNearby(s, mode, facts)
	switch {
	case failure == nil:
		s.Close(p)
	case failure.target.Op() != 0:
		s.Failf("it needs a goal without ∃ or schematic formulas, but %s is left%s", failure.target, goal.AdviceRight(kernel.Head(failure.target)))
	case failure.falsity != "":
		s.Refutef("%s", failure.falsity)
	case failure.GaveUp != "":
		s.GiveUpf("%s\nprove a step with have, or search longer with %s%s", failure.GaveUp, s.Harder(), unusedQuantifiers(s))
	default:
		s.GiveUpf("%s", failure.unexcluded(s))
	}
}

// searchNearby first tries the oldest and the newest of many facts, so that a step of a long proof does not pay for all before it.
func searchNearby(s *goal.Step, mode arith.Mode, facts []*deduce.Proof) (*deduce.Proof, *refutation) {
	for n := 6; 8*n < len(facts); n *= 8 {
		if p, failure := searchBy(s, arith.Brief, mode, s.Target, decidableFacts(slices.Concat(facts[:n], facts[len(facts)-n:]))); failure == nil {
			return p, nil
		}
	}
	return thoroughly(s, mode).prove(s.Target, premises{all: facts, decidable: decidableFacts(facts)})
}

// listedFacts reads facts with commas between them, in brackets or not.
func listedFacts(s *goal.Step) (facts []*goal.Fact) {
	for bracketed := s.Args.Accept("["); s.Args.AtAtom(); {
		if facts = append(facts, s.Fact()); !s.Args.Accept(",") && bracketed {
			abort.Check(s.Args.Expect("]"))
		}
	}
	return facts
}

func refl(s *goal.Step) { s.Close(s.Reflexive(s.Target)) }

func contradiction(s *goal.Step) {
	all := s.Conjuncts()
	if p, failure := search(s, arith.Linear, kernel.False(), decidableFacts(all)); failure == nil {
		s.Close(deduce.Absurd(p, s.Target))
		return
	}
	for _, p := range all {
		if denied, ok := deduce.Negated(p.Formula); ok {
			if holds := s.AssumedAs(match.New(s.Checker), denied); holds != nil {
				s.Close(deduce.Absurd(p.Apply(holds), s.Target))
				return
			}
		}
	}
	s.Failf("no hypothesis is false, or denies another")
}
