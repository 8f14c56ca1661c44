package deduce

import (
	"dialectica/kernel"
	"dialectica/tactics/data"
)

// An Equivalence takes the proofs of a formula to those of its result, and back.
type Equivalence struct {
	Result        kernel.Expr
	Forward, Back func(*Proof) *Proof
}

// ByMembers opens a quantifier over [] or y :: r. It is nil for any other formula.
//
//	∀x ∈ [], A x  ↔  ⊤        ∀x ∈ y :: r, A x  ↔  A y ∧ ∀x ∈ r, A x
//	∃x ∈ [], A x  ↔  ⊥        ∃x ∈ y :: r, A x  ↔  A y ∨ ∃x ∈ r, A x
func ByMembers(p kernel.Expr) *Equivalence {
	p = kernel.Head(p)
	if !data.IsBounded(p) || p.Part(0).Part(0).Op().IsRelation() {
		return nil
	}
	l := kernel.Head(p.Part(0).Part(0).Part(2))
	if l.Op() != kernel.OpConstruct {
		return nil
	}
	q := listQuantifier{whole: p, x: Copies(p.Binders())}
	q.body = kernel.Opened(p, kernel.Vars(q.x))
	if l.Symbol() == data.Nil {
		return q.overNone()
	}
	q.first = l.Part(0)
	inTail := data.Among(kernel.Vars(q.x), l.Part(1))
	q.rest = p.Rebuilt(q.x, []kernel.Expr{q.body.Rebuilt(nil, []kernel.Expr{inTail, q.body.Part(1)})})
	if p.Op() == kernel.OpForall {
		return q.firstAndRest()
	}
	return q.firstOrRest()
}

// apart is a [Pair] of two instances of one hypothesis. A side that is not used is not made, and so costs no test.
func apart(left, right *Proof) *Proof {
	both := Pair(left, right)
	both.index = 1
	return both
}

func (p *Proof) isApart() bool { return p.form == pair && p.index == 1 }

func (p *Proof) unrestated() *Proof {
	for p.form == restatement {
		p = p.premises[0]
	}
	return p
}

// A listQuantifier has its body, with the bound, at a new variable. Rest is the same quantifier over the tail.
type listQuantifier struct {
	whole, body, first, rest kernel.Expr
	x                        []kernel.Symbol
}

func (q listQuantifier) overNone() *Equivalence {
	h := Suppose(q.body)
	if q.whole.Op() == kernel.OpExists {
		none := func(p *Proof) *Proof { return Unpack(p, q.x, h, Evident(kernel.False(), h.Proof().Side(0))) }
		return &Equivalence{kernel.False(), none, func(p *Proof) *Proof { return Absurd(p, q.whole) }}
	}
	all := Generalise(q.x, Assuming(q.body.Part(0), func(member *Proof) *Proof {
		return Absurd(Evident(kernel.False(), member), q.body.Part(1))
	}))
	return &Equivalence{kernel.True(), func(*Proof) *Proof { return Truth() }, func(*Proof) *Proof { return all }}
}

// byPlace asks whether a member is the first one, or else is in the tail.
func (q listQuantifier) byPlace(member *Proof, isFirst, isLater func(*Proof) *Proof) *Proof {
	return Deciding(kernel.Binary(kernel.OpEq, kernel.Vars(q.x), q.first), isFirst, func(other *Proof) *Proof {
		return isLater(Evident(q.rest.Part(0).Part(0), member, other))
	})
}

func (q listQuantifier) firstAndRest() *Equivalence {
	x, atFirst := kernel.Vars(q.x), kernel.Opened(q.whole, q.first)
	forward := func(p *Proof) *Proof {
		rest := Assuming(q.rest.Part(0).Part(0), func(later *Proof) *Proof { return p.At(x).Apply(Evident(q.body.Part(0), later)) })
		return apart(p.At(q.first).Apply(Evident(atFirst.Part(0))), Generalise(q.x, rest).As(q.rest))
	}
	back := func(p *Proof) *Proof {
		return Generalise(q.x, Assuming(q.body.Part(0), func(member *Proof) *Proof {
			return q.byPlace(member,
				func(same *Proof) *Proof {
					return Transport(Symmetric(same), kernel.Lam(q.x, q.body.Part(1)), q.first, x, p.Side(0))
				},
				func(later *Proof) *Proof { return p.Side(1).At(x).Apply(later) })
		}))
	}
	return &Equivalence{
		kernel.And(atFirst.Part(1), q.rest),
		func(p *Proof) *Proof { return Sharing(p, forward) },
		func(p *Proof) *Proof { return Sharing(p, back) },
	}
}

func (q listQuantifier) firstOrRest() *Equivalence {
	x, atFirst := kernel.Vars(q.x), kernel.Opened(q.whole, q.first)
	either := kernel.Binary(kernel.OpOr, atFirst.Part(1), q.rest)
	forward := func(p *Proof) *Proof {
		h := Suppose(q.body)
		holds := h.Proof().Side(1)
		return Unpack(p, q.x, h, q.byPlace(h.Proof().Side(0),
			func(same *Proof) *Proof {
				return Inject(either, 0, Transport(same, kernel.Lam(q.x, q.body.Part(1)), x, q.first, holds))
			},
			func(later *Proof) *Proof { return Inject(either, 1, Witness(q.rest, x, Pair(later, holds))) }))
	}
	back := func(p *Proof) *Proof {
		return EitherCase(p, either, func(side int, known *Proof) *Proof {
			if side == 0 {
				return Witness(q.whole, q.first, Pair(Evident(atFirst.Part(0)), known))
			}
			h := Suppose(q.rest.Part(0))
			return Unpack(known, q.x, h, Witness(q.whole, x, Pair(Evident(q.body.Part(0), h.Proof().Side(0)), h.Proof().Side(1))))
		})
	}
	return &Equivalence{either, forward, back}
}
