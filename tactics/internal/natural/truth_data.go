package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
)

// SettledOnData is [Settled] for a formula about data. It also compares constructors, settles a decidable ∨, and
// opens a quantifier over what the members of a list have become.
func SettledOnData(s *goal.Step, p kernel.Expr) *Rewriting {
	if r := Settled(s, p); r != nil {
		return r
	}
	switch op := p.Op(); {
	case op == kernel.OpEq && areConstructed(p):
		return evidently(p, fieldByField(p))
	case op == kernel.OpEither:
		return settledEither(p)
	case op.IsQuantifier():
		return openedRange(p)
	}
	return nil
}

// evidently rewrites one decidable formula to another that plainly says the same.
func evidently(p, result kernel.Expr) *Rewriting {
	return &Rewriting{
		result,
		func(proof *deduce.Proof) *deduce.Proof { return deduce.Evident(result, proof) },
		func(proof *deduce.Proof) *deduce.Proof { return deduce.Evident(p, proof) },
	}
}

func areConstructed(equation kernel.Expr) bool {
	return equation.Part(0).Op() == kernel.OpConstruct && equation.Part(1).Op() == kernel.OpConstruct
}

// fieldByField says what an equation between two constructors does.
func fieldByField(equation kernel.Expr) kernel.Expr {
	left, right := equation.Part(0), equation.Part(1)
	if left.Symbol() != right.Symbol() {
		return kernel.False()
	}
	all := kernel.True()
	for i := left.Arity() - 1; i >= 0; i-- {
		field := goal.Sameness(left.Part(i), right.Part(i))
		if i < left.Arity()-1 {
			field = kernel.And(field, all)
		}
		all = field
	}
	return all
}

func settledEither(p kernel.Expr) *Rewriting {
	for side, part := range p.Parts() {
		if part.Op() == kernel.OpTrue {
			return evidently(p, part)
		} else if part.Op() == kernel.OpFalse {
			return evidently(p, p.Part(1-side))
		}
	}
	return nil
}

// A ranged formula is ∀x, R → A or ∃x, R ∧ A, opened at a new variable.
type ranged struct {
	whole        kernel.Expr
	xs           []kernel.Symbol
	within, body kernel.Expr
}

// openedRange splits a range that is a ∨, and puts t for x where the range is x = t.
func openedRange(p kernel.Expr) *Rewriting {
	q := ranged{whole: p, xs: deduce.Copies(p.Binders())}
	inner := kernel.Opened(p, kernel.Vars(q.xs))
	if q.isForall() && inner.Op() != kernel.OpImp || !q.isForall() && (inner.Op() != kernel.OpAnd || inner.Notation() == kernel.Iff) {
		return nil
	}
	q.within, q.body = inner.Part(0), inner.Part(1)
	if op := q.within.Op(); op == kernel.OpOr || op == kernel.OpEither {
		return q.split()
	}
	for side := 0; side < 2 && q.within.Op() == kernel.OpEq; side++ {
		if value := q.within.Part(1 - side); q.within.Part(side) == q.x() && !value.Mentions(q.xs[0]) {
			return q.at(value)
		}
	}
	return nil
}

func (q ranged) x() kernel.Expr { return q.xs[0].Expr() }

func (q ranged) isForall() bool { return q.whole.Op() == kernel.OpForall }

// over is the formula with another range.
func (q ranged) over(within kernel.Expr) kernel.Expr {
	inner := q.whole.Part(0).Rebuilt(nil, []kernel.Expr{within, q.body})
	bound := deduce.Copies(q.xs)
	return q.whole.Rebuilt(bound, []kernel.Expr{kernel.Substitute(inner, q.xs, kernel.Vars(bound))})
}

// unpacked proves something from the range and the body of an ∃.
func (q ranged) unpacked(some *deduce.Proof, rest func(within, body *deduce.Proof) *deduce.Proof) *deduce.Proof {
	h := deduce.Suppose(kernel.Opened(some.Formula, q.x()))
	return deduce.Unpack(some, q.xs, h, rest(h.Proof().Side(0), h.Proof().Side(1)))
}

// generalised proves a ∀ over the given range.
func (q ranged) generalised(within kernel.Expr, body move) *deduce.Proof {
	return deduce.Generalise(q.xs, deduce.Assuming(within, body))
}

func (q ranged) split() *Rewriting {
	sides := [2]kernel.Expr{q.over(q.within.Part(0)), q.over(q.within.Part(1))}
	if q.isForall() {
		return q.splitForall(kernel.And(sides[0], sides[1]))
	}
	result := kernel.Binary(kernel.OpOr, sides[0], sides[1])
	forward := func(some *deduce.Proof) *deduce.Proof {
		return q.unpacked(some, func(within, body *deduce.Proof) *deduce.Proof {
			return deduce.EitherCase(within, q.within, func(side int, known *deduce.Proof) *deduce.Proof {
				return deduce.Inject(result, side, deduce.Witness(sides[side], q.x(), deduce.Pair(known, body)))
			})
		})
	}
	back := func(either *deduce.Proof) *deduce.Proof {
		return deduce.EitherCase(either, result, func(side int, some *deduce.Proof) *deduce.Proof {
			return q.unpacked(some, func(within, body *deduce.Proof) *deduce.Proof {
				return deduce.Witness(q.whole, q.x(), deduce.Pair(deduce.OneSide(q.within, side, within), body))
			})
		})
	}
	return &Rewriting{result, forward, back}
}

func (q ranged) splitForall(result kernel.Expr) *Rewriting {
	forward := func(all *deduce.Proof) *deduce.Proof {
		return deduce.Sharing(all, func(all *deduce.Proof) *deduce.Proof {
			half := func(side int) *deduce.Proof {
				return q.generalised(q.within.Part(side), func(known *deduce.Proof) *deduce.Proof {
					return all.At(q.x()).Apply(deduce.OneSide(q.within, side, known))
				})
			}
			return deduce.Pair(half(0), half(1))
		}).As(result)
	}
	back := func(both *deduce.Proof) *deduce.Proof {
		return deduce.Sharing(both, func(both *deduce.Proof) *deduce.Proof {
			return q.generalised(q.within, func(within *deduce.Proof) *deduce.Proof {
				return deduce.EitherCase(within, q.within, func(side int, known *deduce.Proof) *deduce.Proof {
					return both.Side(side).At(q.x()).Apply(known)
				})
			})
		}).As(q.whole)
	}
	return &Rewriting{result, forward, back}
}

// at is for a range with one member.
func (q ranged) at(value kernel.Expr) *Rewriting {
	predicate := kernel.Lam(q.xs, q.body)
	result, itself := kernel.Reduced(predicate, value), deduce.Via(kernel.Refl(value))
	moved := func(within *deduce.Proof, from, to kernel.Expr, p *deduce.Proof) *deduce.Proof {
		return deduce.Transport(deduce.Evident(goal.Sameness(from, to), within), predicate, from, to, p)
	}
	if q.isForall() {
		back := func(p *deduce.Proof) *deduce.Proof {
			return q.generalised(q.within, func(within *deduce.Proof) *deduce.Proof { return moved(within, value, q.x(), p) }).As(q.whole)
		}
		return &Rewriting{result, func(all *deduce.Proof) *deduce.Proof { return all.At(value).Apply(itself) }, back}
	}
	forward := func(some *deduce.Proof) *deduce.Proof {
		return q.unpacked(some, func(within, body *deduce.Proof) *deduce.Proof { return moved(within, q.x(), value, body) })
	}
	return &Rewriting{result, forward, func(p *deduce.Proof) *deduce.Proof { return deduce.Witness(q.whole, value, deduce.Pair(itself, p)) }}
}
