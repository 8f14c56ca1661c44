package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/prover"
	"dialectica/tactics/internal/terms"
)

// A sequentSearch goes through Dyckhoff's contraction-free calculus, and with depth to spend it tries terms for
// quantifiers. It is tried before the prover since a script's realisers depend on which proof is found.
type sequentSearch struct {
	*goal.Step
	mode     arith.Mode
	comparer *prover.Comparer
	work     int               // that is left, but for the comparer's
	unproved map[question]bool // questions that were asked in vain
}

const (
	maxSearchDepth = 5
	maxCandidates  = 12
)

// run is classical where the proof is, by refuting the negated goal.
func (p *sequentSearch) run(facts []*deduce.Proof, depth int) *deduce.Proof {
	if found := p.prove(nil, facts, p.Target, depth); found != nil || !p.Classical {
		return found
	}
	if found := p.prove(nil, facts, deduce.NotNot(p.Target), depth); found != nil {
		return deduce.Indirect(found, p.Target)
	}
	return nil
}

func (p *sequentSearch) lookup(known []*deduce.Proof, formula kernel.Expr) *deduce.Proof {
	for _, fact := range slices.Backward(known) {
		if p.comparer.Same(fact.Formula, formula) {
			return fact
		}
	}
	return nil
}

// adding continues with a derived fact, which is computed once.
func adding(fact *deduce.Proof, rest func(*deduce.Proof) *deduce.Proof) *deduce.Proof {
	if fact.IsAssumption() {
		return rest(fact)
	}
	h := deduce.Suppose(fact.Formula)
	return wrapFound(rest(h.Proof()), func(body *deduce.Proof) *deduce.Proof { return deduce.Cut(fact, h, body) })
}

func wrapFound(found *deduce.Proof, wrap func(*deduce.Proof) *deduce.Proof) *deduce.Proof {
	if found == nil {
		return nil
	}
	return wrap(found)
}

func with(facts []*deduce.Proof, more ...*deduce.Proof) []*deduce.Proof {
	return slices.Concat(facts, more)
}

// prove takes the new facts apart, and then the target.
func (p *sequentSearch) prove(known, fresh []*deduce.Proof, target kernel.Expr, depth int) *deduce.Proof {
	if p.work -= stepWork + factWork*len(known); p.isSpent() {
		return nil
	} else if p.Poll(); len(fresh) == 0 {
		return p.right(known, target, depth)
	} else if found := p.lookup(fresh, target); found != nil {
		return found
	}
	fact, fresh := fresh[0], fresh[1:]
	next := func(more ...*deduce.Proof) *deduce.Proof { return p.prove(known, with(more, fresh...), target, depth) }
	switch head := kernel.Head(fact.Formula); {
	case head.Op() == kernel.OpFalse:
		return deduce.Absurd(fact, target)
	case fact.Formula.IsDecidable():
	case head.Op() == kernel.OpAnd:
		return adding(fact, func(both *deduce.Proof) *deduce.Proof { return next(both.Side(0), both.Side(1)) })
	case head.Op() == kernel.OpExists && p.mode != arith.Propositional:
		x := deduce.Copies(head.Binders())
		h := deduce.Suppose(kernel.Opened(head, kernel.Vars(x)))
		return wrapFound(next(h.Proof()), func(body *deduce.Proof) *deduce.Proof { return deduce.Unpack(fact, x, h, body) })
	case head.Op() == kernel.OpImp:
		if curried := simpler(fact, head); curried != nil {
			return adding(fact, func(fact *deduce.Proof) *deduce.Proof { return next(simpler(fact, head)...) })
		}
	}
	return adding(fact, func(fact *deduce.Proof) *deduce.Proof { return p.prove(with(known, fact), fresh, target, depth) })
}

// simpler splits an implication whose premise is a ∧ or a ∨, and is nil for any other.
func simpler(fact *deduce.Proof, arrow kernel.Expr) []*deduce.Proof {
	switch premise := kernel.Head(arrow.Part(0)); {
	case premise.IsDecidable():
	case premise.Op() == kernel.OpAnd:
		return []*deduce.Proof{deduce.Assuming(premise.Part(0), func(a *deduce.Proof) *deduce.Proof {
			return deduce.Assuming(premise.Part(1), func(b *deduce.Proof) *deduce.Proof { return fact.Apply(deduce.Pair(a, b)) })
		})}
	case premise.Op() == kernel.OpOr:
		side := func(i int) *deduce.Proof {
			return deduce.Assuming(premise.Part(i), func(a *deduce.Proof) *deduce.Proof { return fact.Apply(deduce.Inject(premise, i, a)) })
		}
		return []*deduce.Proof{side(0), side(1)}
	}
	return nil
}

func (p *sequentSearch) right(known []*deduce.Proof, target kernel.Expr, depth int) *deduce.Proof {
	if found := p.lookup(known, target); found != nil {
		return found
	}
	head := kernel.Head(target)
	if _, decidable := readAsDecidable(target); decidable || head.Op() != kernel.OpAnd && head.Op() != kernel.OpImp && head.Op() != kernel.OpForall {
		if facts := decidableFacts(known); decidable || len(facts) > 0 {
			if found := p.byArithmetic(facts, target, decidable); found != nil {
				return found
			}
		}
	}
	switch head.Op() {
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		return wrapFound(p.prove(known, with(nil, h.Proof()), head.Part(1), depth), func(body *deduce.Proof) *deduce.Proof { return deduce.Intro(h, body) })
	case kernel.OpAnd:
		return wrapFound(p.prove(known, nil, head.Part(0), depth), func(left *deduce.Proof) *deduce.Proof {
			return wrapFound(p.prove(known, nil, head.Part(1), depth), func(right *deduce.Proof) *deduce.Proof { return deduce.Pair(left, right) })
		})
	case kernel.OpForall:
		x := deduce.Copies(head.Binders())
		if found := p.prove(known, nil, kernel.Opened(head, kernel.Vars(x)), depth); found != nil || p.mode != arith.Propositional {
			return wrapFound(found, func(body *deduce.Proof) *deduce.Proof { return deduce.Generalise(x, body) })
		}
	default:
	}
	return p.left(known, target, depth)
}

// left uses the facts that lose nothing by it, and then guesses.
func (p *sequentSearch) left(known []*deduce.Proof, target kernel.Expr, depth int) *deduce.Proof {
	var disjunction, conditional = -1, -1
	for i, fact := range known {
		switch head := kernel.Head(fact.Formula); {
		case fact.Formula.IsDecidable():
		case head.Op() == kernel.OpOr:
			disjunction = i
		case head.Op() != kernel.OpImp:
		case p.lookup(known, head.Part(0)) != nil:
			return p.prove(without(known, i), with(nil, fact.Apply(p.lookup(known, head.Part(0)))), target, depth)
		case head.Part(0).IsDecidable():
			conditional = i
		}
	}
	if disjunction >= 0 {
		head := kernel.Head(known[disjunction].Formula)
		a, b := deduce.Suppose(head.Part(0)), deduce.Suppose(head.Part(1))
		return p.both(without(known, disjunction), with(nil, a.Proof()), with(nil, b.Proof()), target, depth, func(left, right *deduce.Proof) *deduce.Proof {
			return deduce.Cases(known[disjunction], a, left, b, right)
		})
	} else if conditional >= 0 {
		condition := kernel.Head(known[conditional].Formula).Part(0)
		yes, no := deduce.Suppose(condition), deduce.Suppose(kernel.Not(condition))
		return p.both(without(known, conditional), with(nil, yes.Proof(), known[conditional].Apply(yes.Proof())), with(nil, no.Proof()), target, depth,
			func(left, right *deduce.Proof) *deduce.Proof { return deduce.Decide(yes, left, no, right) })
	}
	return p.guessOnce(known, target, depth)
}

func without(facts []*deduce.Proof, i int) []*deduce.Proof {
	return slices.Concat(facts[:i], facts[i+1:])
}

func (p *sequentSearch) both(known, a, b []*deduce.Proof, target kernel.Expr, depth int, join func(left, right *deduce.Proof) *deduce.Proof) *deduce.Proof {
	return wrapFound(p.prove(known, a, target, depth), func(left *deduce.Proof) *deduce.Proof {
		return wrapFound(p.prove(known, b, target, depth), func(right *deduce.Proof) *deduce.Proof { return join(left, right).IfNeeded() })
	})
}

func (p *sequentSearch) guess(known []*deduce.Proof, target kernel.Expr, depth int) *deduce.Proof {
	head := kernel.Head(target)
	for side := 0; side < 2 && head.Op() == kernel.OpOr; side++ {
		if found := p.prove(known, nil, head.Part(side), depth); found != nil {
			return deduce.Inject(target, side, found)
		}
	}
	for i, fact := range known {
		if arrow := kernel.Head(fact.Formula); arrow.Op() == kernel.OpImp && !fact.Formula.IsDecidable() {
			if premise := p.premiseOf(known, i, arrow, depth); premise != nil {
				return p.prove(without(known, i), with(nil, fact.Apply(premise)), target, depth)
			}
		}
	}
	if found := p.splitOnAtom(known, target, depth); found != nil || depth == 0 || p.isSpent() {
		return found
	}
	if head.Op() == kernel.OpExists {
		for _, at := range p.candidates(head, known, target) {
			if found := p.prove(known, nil, goal.Opened(head, at), depth-1); found != nil {
				return deduce.Witness(target, at, found)
			}
		}
	}
	for _, fact := range known {
		if all := kernel.Head(fact.Formula); all.Op() == kernel.OpForall {
			for _, at := range p.candidates(all, known, target) {
				p.work -= stepWork
				if instance := fact.At(at); p.lookup(known, instance.Formula) == nil {
					if found := p.prove(known, with(nil, instance), target, depth-1); found != nil {
						return found
					}
				}
			}
		}
	}
	return nil
}

// premiseOf proves A for the i-th fact, A → B. For A = C → D it keeps only D → B, which is why the search ends.
func (p *sequentSearch) premiseOf(known []*deduce.Proof, i int, arrow kernel.Expr, depth int) *deduce.Proof {
	switch premise := kernel.Head(arrow.Part(0)); {
	case premise.Op() == kernel.OpImp:
		weaker := deduce.Assuming(premise.Part(1), func(d *deduce.Proof) *deduce.Proof {
			return known[i].Apply(deduce.Intro(deduce.Suppose(premise.Part(0)), d))
		})
		return p.prove(without(known, i), with(nil, weaker), premise, depth)
	case depth > 0 && premise.Op() == kernel.OpExists:
		return p.prove(known, nil, premise, depth-1)
	case depth > 0 && premise.Op() == kernel.OpForall:
		return p.prove(without(known, i), nil, premise, depth)
	}
	return nil
}

// splitOnAtom decides a decidable side of a ∨ that is to be proved, unless the facts do.
func (p *sequentSearch) splitOnAtom(known []*deduce.Proof, target kernel.Expr, depth int) (found *deduce.Proof) {
	if head := kernel.Head(target); head.Op() == kernel.OpOr {
		terms.Find(head, func(condition kernel.Expr) bool {
			if !condition.IsFormula() || !condition.IsDecidable() || condition.Op() == kernel.OpFalse || p.lookup(known, condition) != nil || p.lookup(known, kernel.Not(condition)) != nil {
				return false
			}
			yes, no := deduce.Suppose(condition), deduce.Suppose(kernel.Not(condition))
			found = p.both(known, with(nil, yes.Proof()), with(nil, no.Proof()), target, depth, func(left, right *deduce.Proof) *deduce.Proof { return deduce.Decide(yes, left, no, right) })
			return true
		})
	}
	return found
}
