package automation

import (
	"encoding/binary"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/prover"
)

// The prices of the steps of a [sequentSearch], in the prover's units.
const (
	stepWork  = 300
	factWork  = 30
	partWork  = 20
	matchWork = 25
)

func newSequentSearch(s *goal.Step, mode arith.Mode, work int) *sequentSearch {
	return &sequentSearch{Step: s, mode: mode, comparer: prover.NewComparer(s.Ctx), work: work, unproved: map[question]bool{}}
}

func (p *sequentSearch) isSpent() bool { return p.work < p.comparer.Work() }

// A question is a sequent with its facts in any order. One for arithmetic has no depth.
type question struct {
	facts         string
	target, depth int
}

func (p *sequentSearch) question(facts []*deduce.Proof, target kernel.Expr, depth int) question {
	numbers := make([]int, len(facts))
	for i, fact := range facts {
		numbers[i] = p.comparer.Number(fact.Formula)
	}
	slices.Sort(numbers)
	var key []byte
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return question{string(key), p.comparer.Number(target), depth}
}

func (p *sequentSearch) byArithmetic(facts []*deduce.Proof, target kernel.Expr, isDecidable bool) *deduce.Proof {
	asked := kernel.False()
	if isDecidable {
		asked = target
	}
	q := p.question(facts, asked, -1)
	if p.unproved[q] {
		return nil
	}
	found, failure := search(p.Step, p.mode, target, facts)
	if failure == nil {
		p.work -= prover.ArithmeticWork(len(facts), nil)
		return found
	}
	p.work -= prover.ArithmeticWork(len(facts), failure.Failure)
	p.unproved[q] = true
	return nil
}

// guessOnce does not try the same instances again in another order.
func (p *sequentSearch) guessOnce(known []*deduce.Proof, target kernel.Expr, depth int) *deduce.Proof {
	if p.mode == arith.Propositional {
		return p.guess(known, target, depth)
	}
	q := p.question(known, target, depth)
	if p.unproved[q] {
		return nil
	}
	found := p.guess(known, target, depth)
	p.unproved[q] = found == nil
	return found
}
