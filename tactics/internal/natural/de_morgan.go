package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
)

// Each law here takes the formula that is denied, and rewrites its negation.

// byLogic rewrites between decidable formulas that are evidently equivalent.
func byLogic(from, to kernel.Expr) *Rewriting {
	return &Rewriting{
		to,
		func(p *deduce.Proof) *deduce.Proof { return deduce.Evident(to, p) },
		func(p *deduce.Proof) *deduce.Proof { return deduce.Evident(from, p) },
	}
}

// notBelow is ¬s < t ↔ t ≤ s, or ¬s ≤ t ↔ t < s. It is proved for variables, so that s and t are not multiplied out.
func notBelow(denied kernel.Expr) *Rewriting {
	opposite := kernel.OpLt
	if denied.Op() == kernel.OpLt {
		opposite = kernel.OpLe
	}
	sides := kernel.Seq(denied.Parts()...)
	xs := kernel.Variables("x", sides.Types())
	x, y := xs[0].Expr(), xs[1].Expr()
	convert := func(from, to kernel.Expr) move {
		general := deduce.Assuming(from, func(p *deduce.Proof) *deduce.Proof { return deduce.Evident(to, p) })
		return deduce.Generalise(xs, general).At(sides).Apply
	}
	from, to := kernel.Not(kernel.Binary(denied.Op(), x, y)), kernel.Binary(opposite, y, x)
	return &Rewriting{kernel.Binary(opposite, denied.Part(1), denied.Part(0)), convert(from, to), convert(to, from)}
}

// denialOf proves ¬A from a denial of what follows from A.
func denialOf(a kernel.Expr, denial *deduce.Proof, follows move) *deduce.Proof {
	return deduce.Assuming(a, func(holds *deduce.Proof) *deduce.Proof { return denial.Apply(follows(holds)) })
}

// law is the rewriting of ¬denied to a result, given how the result and the denied formula prove ⊥.
func law(denied, result kernel.Expr, forward move, clash func(result, denied *deduce.Proof) *deduce.Proof) *Rewriting {
	back := func(p *deduce.Proof) *deduce.Proof {
		return deduce.Assuming(denied, func(holds *deduce.Proof) *deduce.Proof { return clash(p, holds) })
	}
	return &Rewriting{
		result,
		func(p *deduce.Proof) *deduce.Proof { return deduce.Sharing(p, forward) },
		func(p *deduce.Proof) *deduce.Proof { return deduce.Sharing(p, back) },
	}
}

// notNot is ¬¬A ↔ A.
func notNot(a kernel.Expr, indirect Indirect) *Rewriting {
	forward := func(p *deduce.Proof) *deduce.Proof { return indirect(p.Apply) }
	return law(kernel.Not(a), a, forward, func(holds, denial *deduce.Proof) *deduce.Proof { return denial.Apply(holds) })
}

// notBoth is ¬(A ∧ B) ↔ A → ¬B.
func notBoth(denied kernel.Expr) *Rewriting {
	a, b := denied.Part(0), denied.Part(1)
	forward := func(p *deduce.Proof) *deduce.Proof {
		return deduce.Assuming(a, func(left *deduce.Proof) *deduce.Proof {
			return denialOf(b, p, func(right *deduce.Proof) *deduce.Proof { return deduce.Pair(left, right) })
		})
	}
	return law(denied, kernel.Imp(a, kernel.Not(b)), forward, func(p, both *deduce.Proof) *deduce.Proof {
		return p.Apply(both.Side(0)).Apply(both.Side(1))
	})
}

// notEither is ¬(A ∨ B) ↔ ¬A ∧ ¬B.
func notEither(denied kernel.Expr) *Rewriting {
	forward := func(p *deduce.Proof) *deduce.Proof {
		not := func(side int) *deduce.Proof {
			return denialOf(denied.Part(side), p, func(known *deduce.Proof) *deduce.Proof { return deduce.OneSide(denied, side, known) })
		}
		return deduce.Pair(not(0), not(1))
	}
	result := kernel.And(kernel.Not(denied.Part(0)), kernel.Not(denied.Part(1)))
	return law(denied, result, forward, func(neither, either *deduce.Proof) *deduce.Proof {
		return deduce.EitherCase(either, denied, func(side int, known *deduce.Proof) *deduce.Proof { return neither.Side(side).Apply(known) })
	})
}

// notGuarded is ¬(A ∨[φ] B) ↔ ¬A ∨[φ] ¬B.
func notGuarded(denied, condition, a, b kernel.Expr) *Rewriting {
	guards, sides := [2]kernel.Expr{condition, kernel.Not(condition)}, [2]kernel.Expr{a, b}
	whole := func(side int, guard, known *deduce.Proof) *deduce.Proof {
		var both [2]*deduce.Proof
		both[side] = deduce.Intro(deduce.Suppose(guards[side]), known)
		both[1-side] = deduce.Assuming(guards[1-side], func(other *deduce.Proof) *deduce.Proof {
			return deduce.Absurd(deduce.Evident(kernel.False(), guard, other), sides[1-side])
		})
		return deduce.Pair(both[0], both[1])
	}
	forward := func(p *deduce.Proof) *deduce.Proof {
		not := func(side int) *deduce.Proof {
			return deduce.Assuming(guards[side], func(guard *deduce.Proof) *deduce.Proof {
				return denialOf(sides[side], p, func(known *deduce.Proof) *deduce.Proof { return whole(side, guard, known) })
			})
		}
		return deduce.Pair(not(0), not(1))
	}
	result := kernel.GuardedOr(condition, kernel.Not(a), kernel.Not(b)).Written(denied.Notation())
	return law(denied, result, forward, func(p, holds *deduce.Proof) *deduce.Proof {
		clash := func(side int) move {
			return func(guard *deduce.Proof) *deduce.Proof {
				return p.Side(side).Apply(guard).Apply(holds.Side(side).Apply(guard))
			}
		}
		return deduce.Deciding(condition, clash(0), clash(1))
	})
}

// vacuous proves A → B from ¬A.
func vacuous(a, b kernel.Expr, denial *deduce.Proof) *deduce.Proof {
	return deduce.Assuming(a, func(holds *deduce.Proof) *deduce.Proof { return deduce.Absurd(denial.Apply(holds), b) })
}

// notImplied is ¬(A → B) ↔ A ∧ ¬B, for an A that can be proved indirectly.
func notImplied(denied kernel.Expr, indirect Indirect) *Rewriting {
	a, b := denied.Part(0), denied.Part(1)
	forward := func(p *deduce.Proof) *deduce.Proof {
		holds := indirect(func(denial *deduce.Proof) *deduce.Proof { return p.Apply(vacuous(a, b, denial)) })
		fails := denialOf(b, p, func(known *deduce.Proof) *deduce.Proof { return deduce.Intro(deduce.Suppose(a), known) })
		return deduce.Pair(holds, fails)
	}
	return law(denied, kernel.And(a, kernel.Not(b)), forward, func(p, implication *deduce.Proof) *deduce.Proof {
		return p.Side(1).Apply(implication.Apply(p.Side(0)))
	})
}

// notEquivalent is ¬(A ↔ B) ↔ A ∧ ¬B ∨ ¬A ∧ B, for a result that can be proved indirectly.
func notEquivalent(denied, result kernel.Expr, indirect Indirect) *Rewriting {
	a, b := denied.Part(0).Part(0), denied.Part(0).Part(1)
	forward := func(p *deduce.Proof) *deduce.Proof {
		return indirect(func(denial *deduce.Proof) *deduce.Proof {
			notA := denialOf(a, denial, func(first *deduce.Proof) *deduce.Proof {
				notB := denialOf(b, p, func(second *deduce.Proof) *deduce.Proof {
					return deduce.Pair(deduce.Intro(deduce.Suppose(a), second), deduce.Intro(deduce.Suppose(b), first))
				})
				return deduce.Inject(result, 0, deduce.Pair(first, notB))
			})
			return deduce.Sharing(notA, func(notA *deduce.Proof) *deduce.Proof {
				notB := denialOf(b, denial, func(second *deduce.Proof) *deduce.Proof {
					return deduce.Inject(result, 1, deduce.Pair(notA, second))
				})
				return p.Apply(deduce.Pair(vacuous(a, b, notA), vacuous(b, a, notB)))
			})
		})
	}
	return law(denied, result, forward, func(p, iff *deduce.Proof) *deduce.Proof {
		return deduce.EitherCase(p, result, func(side int, known *deduce.Proof) *deduce.Proof {
			return known.Side(1 - side).Apply(iff.Side(side).Apply(known.Side(side)))
		})
	})
}

// boundedLike keeps the notation ∀x < n or ∃x < n for the other quantifier.
func boundedLike(quantified kernel.Expr) kernel.Notation {
	if quantified.Notation() == kernel.Bounded {
		return kernel.Bounded
	}
	return kernel.Usual
}

// notSome is ¬∃x, A ↔ ∀x, ¬A.
func notSome(denied kernel.Expr) *Rewriting {
	x := deduce.Copies(denied.Binders())
	body := kernel.Opened(denied, kernel.Vars(x))
	forward := func(p *deduce.Proof) *deduce.Proof {
		return deduce.Generalise(x, denialOf(body, p, func(known *deduce.Proof) *deduce.Proof {
			return deduce.Witness(denied, kernel.Vars(x), known)
		}))
	}
	result := kernel.Forall(x, kernel.Not(body)).Written(boundedLike(denied))
	return law(denied, result, forward, func(none, some *deduce.Proof) *deduce.Proof {
		h := deduce.Suppose(body)
		return deduce.Unpack(some, x, h, none.At(kernel.Vars(x)).Apply(h.Proof()))
	})
}

// notAll is ¬∀x, A ↔ ∃x, ¬A, where both the result and A at x can be proved indirectly.
func notAll(denied, result kernel.Expr, x []kernel.Symbol, forResult, forBody Indirect) *Rewriting {
	forward := func(p *deduce.Proof) *deduce.Proof {
		return forResult(func(none *deduce.Proof) *deduce.Proof {
			return p.Apply(deduce.Generalise(x, forBody(func(denial *deduce.Proof) *deduce.Proof {
				return none.Apply(deduce.Witness(result, kernel.Vars(x), denial))
			})))
		})
	}
	return law(denied, result, forward, func(some, all *deduce.Proof) *deduce.Proof {
		h := deduce.Suppose(kernel.Opened(result, kernel.Vars(x)))
		return deduce.Unpack(some, x, h, h.Proof().Apply(all.At(kernel.Vars(x))))
	})
}
