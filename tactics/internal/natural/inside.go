package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
)

// A Rewriter changes a formula whose variables are all free, or returns nil.
type Rewriter func(p kernel.Expr) *Rewriting

// Inside rewrites the outermost and leftmost part of p that it can, with the variables bound around it set free.
// The part may use a decidable formula that stands before it, as the i < n of ∀i < n.
func Inside(s *goal.Step, p kernel.Expr, rewrite Rewriter) *Rewriting {
	return inside(s, p, rewrite, false)
}

// inside lets a direction of an ↔ assume nothing, since both directions must change alike.
func inside(s *goal.Step, p kernel.Expr, rewrite Rewriter, isDirection bool) *Rewriting {
	s.Poll()
	if r := rewrite(p); r != nil {
		return r
	}
	switch p.Op() {
	case kernel.OpForall, kernel.OpExists:
		return underQuantifier(s, p, rewrite)
	case kernel.OpAnd, kernel.OpOr, kernel.OpImp:
		guarded := !isDirection && p.Notation() != kernel.Iff && p.Op() != kernel.OpOr && p.Part(0).IsDecidable()
		return underConnective(s, p, rewrite, guarded)
	default:
		return underLambda(s, p, rewrite)
	}
}

// A carrier takes a proof of one formula to a proof of another, given the moves between the parts in which they differ.
type carrier func(proof *deduce.Proof, from, to kernel.Expr, along, against move) *deduce.Proof

// lifted takes p to result, where r rewrites a part.
func lifted(p, result kernel.Expr, r *Rewriting, carry carrier) *Rewriting {
	return &Rewriting{
		result,
		func(proof *deduce.Proof) *deduce.Proof { return carry(proof, p, result, r.forward, r.back).As(result) },
		func(proof *deduce.Proof) *deduce.Proof { return carry(proof, result, p, r.back, r.forward).As(p) },
	}
}

func underQuantifier(s *goal.Step, p kernel.Expr, rewrite Rewriter) *Rewriting {
	xs := deduce.Copies(p.Binders())
	x := kernel.Vars(xs)
	r := Inside(s, kernel.Opened(p, x), rewrite)
	if r == nil {
		return nil
	}
	bound := deduce.Copies(xs)
	result := p.Rebuilt(bound, []kernel.Expr{kernel.Substitute(r.result, xs, kernel.Vars(bound))})
	return lifted(p, result, r, func(proof *deduce.Proof, from, to kernel.Expr, along, _ move) *deduce.Proof {
		if p.Op() == kernel.OpForall {
			return deduce.Generalise(xs, along(proof.At(x)))
		}
		h := deduce.Suppose(kernel.Opened(from, x))
		return deduce.Unpack(proof, xs, h, deduce.Witness(to, x, along(h.Proof())))
	})
}

// underConnective rewrites the left side, or else the right, which may assume the left if it is guarded.
func underConnective(s *goal.Step, p kernel.Expr, rewrite Rewriter, guarded bool) *Rewriting {
	isIff := p.Notation() == kernel.Iff
	if r := inside(s, p.Part(0), rewrite, isIff); r != nil {
		return onSide(p, 0, r, nil)
	}
	var guard *deduce.Hypothesis
	if guarded {
		guard = deduce.Suppose(p.Part(0))
		known := s.Hypotheses
		s.Hypotheses = known.With(&goal.Hypothesis{Proof: guard.Proof()})
		defer func() { s.Hypotheses = known }()
	}
	if r := inside(s, p.Part(1), rewrite, isIff); r != nil {
		return onSide(p, 1, r, guard)
	}
	return nil
}

// onSide lifts the rewriting of one side of p. The guard, unless it is nil, is the left side as the right one assumed it.
func onSide(p kernel.Expr, side int, r *Rewriting, guard *deduce.Hypothesis) *Rewriting {
	parts := p.Parts()
	parts[side] = r.result
	return lifted(p, p.Rebuilt(nil, parts), r, func(proof *deduce.Proof, from, to kernel.Expr, along, against move) *deduce.Proof {
		moves := [2]move{unmoved, unmoved}
		moves[side] = along
		switch p.Op() {
		case kernel.OpAnd:
			return deduce.Sharing(proof, func(both *deduce.Proof) *deduce.Proof {
				pair := deduce.Pair(moves[0](both.Side(0)), moves[1](both.Side(1)))
				if guard != nil {
					return deduce.Cut(both.Side(0), guard, pair)
				}
				return pair
			})
		case kernel.OpOr:
			a, b := deduce.Suppose(from.Part(0)), deduce.Suppose(from.Part(1))
			return deduce.Cases(proof, a, deduce.Inject(to, 0, moves[0](a.Proof())), b, deduce.Inject(to, 1, moves[1](b.Proof())))
		default:
			if side == 0 {
				moves[0] = against
			}
			premise := guard
			if premise == nil {
				premise = deduce.Suppose(to.Part(0))
			}
			return deduce.Intro(premise, moves[1](proof.Apply(moves[0](premise.Proof()))))
		}
	})
}

func unmoved(p *deduce.Proof) *deduce.Proof { return p }
