package deduce

import (
	"dialectica/kernel"
	"dialectica/tactics/data"
)

// A formula whose quantifiers are bounded is equivalent to the decidable one that has || for each ∨ and a search
// for each quantifier. Both directions take that formula, as elab.Decidable or elab.Searched makes it.

// ToDecidable proves the decidable reading of what p proves.
func ToDecidable(p *Proof, decided kernel.Expr) *Proof {
	if p.Formula.IsDecidable() {
		return p
	}
	from, to := kernel.Head(p.Formula), Surface(decided)
	switch from.Op() {
	case kernel.OpForall, kernel.OpExists:
		quantified, _ := data.Quantified(to)
		return toSearch(underQuantifier(p, quantified, ToDecidable), to).As(decided)
	case kernel.OpAnd:
		return Sharing(p, func(p *Proof) *Proof {
			return Pair(ToDecidable(p.Side(0), to.Part(0)), ToDecidable(p.Side(1), to.Part(1)))
		})
	case kernel.OpOr:
		a, b := Suppose(from.Part(0)), Suppose(from.Part(1))
		return Cases(p, a, Evident(decided, ToDecidable(a.Proof(), to.Part(0))), b, Evident(decided, ToDecidable(b.Proof(), to.Part(1))))
	default: // →
		return Assuming(to.Part(0), func(premise *Proof) *Proof {
			return ToDecidable(p.Apply(FromDecidable(premise, from.Part(0))), to.Part(1))
		})
	}
}

// FromDecidable proves a formula from its decidable reading. The witness of a ∨ comes from testing its left side,
// and that of an ∃ is the first that its search meets.
func FromDecidable(p *Proof, formula kernel.Expr) *Proof {
	if formula.IsDecidable() {
		return p.As(formula)
	}
	from, to := Surface(p.Formula), kernel.Head(formula)
	return Sharing(p, func(p *Proof) *Proof {
		switch to.Op() {
		case kernel.OpForall, kernel.OpExists:
			return underQuantifier(fromSearch(p, from), to, FromDecidable)
		case kernel.OpAnd:
			return Pair(FromDecidable(p.Side(0), to.Part(0)), FromDecidable(p.Side(1), to.Part(1)))
		case kernel.OpOr:
			return Deciding(from.Part(0),
				func(yes *Proof) *Proof { return Inject(formula, 0, FromDecidable(yes, to.Part(0))) },
				func(no *Proof) *Proof {
					return Inject(formula, 1, FromDecidable(Evident(from.Part(1), p, no), to.Part(1)))
				})
		default: // →
			return Assuming(to.Part(0), func(premise *Proof) *Proof {
				return FromDecidable(p.Apply(ToDecidable(premise, from.Part(0))), to.Part(1))
			})
		}
	}).As(formula)
}

// Prenex proves ∃w, φ from a formula without counters. The variables are its witnesses, and φ is its matrix.
func Prenex(p *Proof) *Proof {
	w, _ := Fresh(p.Formula, p.Formula)
	prenex := kernel.Exists(w, kernel.Matrix(p.Formula, kernel.Vars(w), kernel.Seq()))
	return Rule(prenex, func(c *Compiler) kernel.Theorem { return c.Weakened(kernel.Id(p.Formula), p.Formula, prenex) }, p)
}

// DecidingAs splits on a formula and its negation, by a test of its decidable reading.
func DecidingAs(formula, decided kernel.Expr, then, otherwise func(*Proof) *Proof) *Proof {
	holds := func(yes *Proof) *Proof { return then(FromDecidable(yes, formula)) }
	return Deciding(decided, holds, func(no *Proof) *Proof {
		if decided == formula {
			return otherwise(no)
		}
		return otherwise(Assuming(formula, func(h *Proof) *Proof { return no.Apply(ToDecidable(h, decided)) }))
	})
}

// OneSide proves a ∨ or a || from one of its sides.
func OneSide(disjunction kernel.Expr, side int, p *Proof) *Proof {
	if kernel.Head(disjunction).Op() == kernel.OpEither {
		return Evident(disjunction, p)
	}
	return Inject(disjunction, side, p)
}

// EitherCase eliminates a ∨ or a ||.
func EitherCase(p *Proof, disjunction kernel.Expr, prove func(side int, known *Proof) *Proof) *Proof {
	head := kernel.Head(disjunction)
	if head.Op() == kernel.OpEither {
		return Deciding(head.Part(0),
			func(yes *Proof) *Proof { return prove(0, yes) },
			func(no *Proof) *Proof { return prove(1, Evident(head.Part(1), p, no)) })
	}
	a, b := Suppose(head.Part(0)), Suppose(head.Part(1))
	return Cases(p, a, prove(0, a.Proof()), b, prove(1, b.Proof()))
}
