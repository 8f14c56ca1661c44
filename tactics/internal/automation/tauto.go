package automation

import (
	"errors"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/prover"
)

// The work that each stage of tauto and auto may do. Together they take about a second.
const (
	sequentWork = 10_000_000
	modelWork   = 2_000_000
	proverWork  = 24_000_000
	adviceWork  = 5_000_000
)

// A logicSearch is one call of tauto or auto.
type logicSearch struct {
	*goal.Step
	mode   arith.Mode
	facts  []*deduce.Proof
	effort int
}

func tauto(s *goal.Step) {
	l := logicSearch{Step: s, mode: arith.Propositional, effort: s.Effort(), facts: s.Facts()}
	p, failure := search(s, l.mode, s.Target, decidableFacts(l.facts))
	_, decidable := readAsDecidable(s.Target)
	if failure != nil || !decidable {
		if found := l.bySequents(sequentWork); found != nil {
			p = found
		}
	}
	if p == nil {
		p = l.byProver()
	}
	s.Close(p)
}

func auto(s *goal.Step) {
	l := logicSearch{Step: s, mode: arith.Linear, effort: s.Effort()}
	var listed []*deduce.Proof
	for _, f := range listedFacts(s) {
		listed = append(listed, s.GeneralProof(f))
	}
	l.facts = append(s.Facts(), listed...)
	p := l.bySequents(sequentWork)
	if p == nil {
		p = l.byProver()
	}
	s.Close(p)
}

func (l logicSearch) isTauto() bool { return l.mode == arith.Propositional }

func (l logicSearch) bySequents(work int) (found *deduce.Proof) {
	sequents, deepest := newSequentSearch(l.Step, l.mode, work), maxSearchDepth
	if l.isTauto() {
		deepest = 0
	}
	limitMetBy(func() {
		for depth := 0; found == nil && depth <= deepest; depth++ {
			found = sequents.run(l.facts, depth)
		}
	})
	return found
}

// limitMetBy returns the kernel's refusal if a search builds something too large. That says nothing about the goal.
func limitMetBy(search func()) error {
	err := kernel.Catch(search)
	if err != nil && !errors.Is(err, kernel.ErrLimit) {
		panic(err)
	}
	return err
}

// byProver returns a proof, or else ends the step with a counterexample or with why it gave up.
func (l logicSearch) byProver() *deduce.Proof {
	l.refuteIfFalse()
	var p *deduce.Proof
	var failure *prover.Failure
	err := limitMetBy(func() { p, failure = prover.Prove(l.Ctx, l.facts, l.Target, l.options(proverWork*l.effort)) })
	if err != nil {
		l.GiveUpf("%v\nprove a step with have, or clear the hypotheses that are not needed", err)
	}
	// Each search finds proofs that the other does not, so the first one gets the work that is left.
	if failure != nil && failure.Kripke == nil && (!failure.OutOfWork || l.effort > 1) {
		p = l.bySequents(3 * sequentWork * l.effort)
	}
	if p == nil {
		l.explain(failure)
	}
	return p
}

func (l logicSearch) options(work int) prover.Options {
	return prover.Options{Quantifiers: !l.isTauto(), Classical: l.Classical, Work: work}
}
