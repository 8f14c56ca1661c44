package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
)

// Settled rewrites the top of p where ⊤, ⊥, equal sides or numerals settle it, or returns nil.
func Settled(s *goal.Step, p kernel.Expr) *Rewriting {
	switch op := p.Op(); {
	case op.IsRelation():
		return settledRelation(s, p)
	case op.IsQuantifier():
		return settledQuantifier(p)
	case op == kernel.OpImp:
		return settledImplication(s, p)
	case op == kernel.OpAnd:
		return settledConjunction(p)
	case op == kernel.OpOr:
		return settledDisjunction(p)
	}
	return nil
}

func proved(proof *deduce.Proof) *Rewriting {
	return &Rewriting{
		kernel.True(),
		func(*deduce.Proof) *deduce.Proof { return deduce.Truth() },
		func(*deduce.Proof) *deduce.Proof { return proof },
	}
}

func refuted(p kernel.Expr, refute move) *Rewriting {
	return &Rewriting{kernel.False(), refute, func(absurd *deduce.Proof) *deduce.Proof { return deduce.Absurd(absurd, p) }}
}

func settledRelation(s *goal.Step, p kernel.Expr) *Rewriting {
	left, right, order := p.Part(0), p.Part(1), 0
	if left.Op() == kernel.OpNumber && right.Op() == kernel.OpNumber {
		order = left.Number().Cmp(right.Number())
	} else if !s.Convertible(left, right) {
		return nil
	}
	if order == 0 && p.Op() != kernel.OpLt || order < 0 && p.Op() != kernel.OpEq {
		return proved(deduce.Evident(p))
	}
	return refuted(p, func(proof *deduce.Proof) *deduce.Proof { return deduce.Evident(kernel.False(), proof) })
}

// settledQuantifier relies on each type having a member.
func settledQuantifier(p kernel.Expr) *Rewriting {
	body, xs := p.Part(0), deduce.Copies(p.Binders())
	member := kernel.Zero(xs[0].Type())
	switch isForall := p.Op() == kernel.OpForall; {
	case body.Op() == kernel.OpTrue && isForall:
		return proved(deduce.Generalise(xs, deduce.Truth()))
	case body.Op() == kernel.OpTrue:
		return proved(deduce.Witness(p, member, deduce.Truth()))
	case body.Op() != kernel.OpFalse:
		return nil
	case isForall:
		return refuted(p, func(all *deduce.Proof) *deduce.Proof { return all.At(member) })
	}
	return refuted(p, func(some *deduce.Proof) *deduce.Proof {
		h := deduce.Suppose(body)
		return deduce.Unpack(some, xs, h, h.Proof())
	})
}

func settledImplication(s *goal.Step, p kernel.Expr) *Rewriting {
	premise, conclusion := p.Part(0), p.Part(1)
	switch {
	case conclusion.Op() == kernel.OpTrue:
		return proved(deduce.Intro(deduce.Suppose(premise), deduce.Truth()))
	case premise.Op() == kernel.OpFalse:
		return proved(deduce.Assuming(premise, func(absurd *deduce.Proof) *deduce.Proof { return deduce.Absurd(absurd, conclusion) }))
	case premise.Op() == kernel.OpTrue:
		return &Rewriting{
			conclusion,
			func(proof *deduce.Proof) *deduce.Proof { return proof.Apply(deduce.Truth()) },
			func(proof *deduce.Proof) *deduce.Proof { return deduce.Intro(deduce.Suppose(premise), proof) },
		}
	case match.SameHead(premise, conclusion) && s.Convertible(premise, conclusion):
		return proved(deduce.Assuming(premise, unmoved).As(p))
	}
	return nil
}

func settledConjunction(p kernel.Expr) *Rewriting {
	for side, part := range p.Parts() {
		if part.Op() == kernel.OpFalse {
			return refuted(p, func(both *deduce.Proof) *deduce.Proof { return both.Side(side) })
		}
		if part.Op() == kernel.OpTrue {
			other := func(both *deduce.Proof) *deduce.Proof { return both.Side(1 - side) }
			return &Rewriting{p.Part(1 - side), other, func(proof *deduce.Proof) *deduce.Proof {
				sides := [2]*deduce.Proof{proof, proof}
				sides[side] = deduce.Truth()
				return deduce.Pair(sides[0], sides[1])
			}}
		}
	}
	return nil
}

func settledDisjunction(p kernel.Expr) *Rewriting {
	for side, part := range p.Parts() {
		if part.Op() == kernel.OpTrue {
			return proved(deduce.Inject(p, side, deduce.Truth()))
		}
		if part.Op() == kernel.OpFalse {
			rest := p.Part(1 - side)
			other := func(either *deduce.Proof) *deduce.Proof {
				a, b := deduce.Suppose(p.Part(0)), deduce.Suppose(p.Part(1))
				cases := [2]*deduce.Proof{a.Proof(), b.Proof()}
				cases[side] = deduce.Absurd(cases[side], rest)
				return deduce.Cases(either, a, cases[0], b, cases[1])
			}
			return &Rewriting{rest, other, func(proof *deduce.Proof) *deduce.Proof { return deduce.Inject(p, 1-side, proof) }}
		}
	}
	return nil
}

// Known rewrites the first instance in p of what is left of a fact to ⊤, or of what that denies to ⊥.
// Prove is as for [Rewritten].
func Known(s *goal.Step, p kernel.Expr, f *goal.Fact, prove func() *deduce.Proof) *Rewriting {
	shown, value := f.Formula, kernel.True()
	if denied, ok := deduce.Negated(f.Resolve(f.Formula)); ok {
		shown, value = denied, kernel.False()
	}
	if shown.Op().IsTruth() {
		return nil
	}
	return Rewritten(s, p, f, shown, value, false, func() *deduce.Proof {
		proof := prove()
		if proof == nil {
			return nil
		}
		instance := f.Resolve(shown)
		r := proved(proof)
		if value.Op() == kernel.OpFalse {
			r = refuted(instance, proof.Apply)
		}
		return deduce.Pair(deduce.Assuming(instance, r.forward), deduce.Assuming(value, r.back))
	})
}
