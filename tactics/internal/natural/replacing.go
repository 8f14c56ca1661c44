package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
)

// A Rewriting takes proofs of a formula to proofs of its result, and back.
type Rewriting struct {
	result        kernel.Expr
	forward, back move
}

// A move takes a proof of one formula to a proof of another.
type move = func(*deduce.Proof) *deduce.Proof

// Rewritten replaces all occurrences of the first instance of from in p. Prove completes the fact, or returns nil to
// pass over an instance. The result is nil if there is none.
func Rewritten(s *goal.Step, p kernel.Expr, f *goal.Fact, from, to kernel.Expr, reversed bool, prove func() *deduce.Proof) (r *Rewriting) {
	terms.Find(p, func(found kernel.Expr) bool {
		mark := f.Mark()
		f.Literal = !isDividesAndNamed(from, found) && !isDividesAndNamed(found, from)
		if from.IsFormula() != found.IsFormula() || !f.Match(from, found) {
			return false
		}
		f.Literal = false
		if equal := prove(); equal != nil {
			r = Replacing(s, p, equal, found, terms.Tidy(f.Resolve(to)), reversed)
		}
		f.Undo(mark)
		return r != nil
	})
	f.Literal = true
	return r
}

// isDividesAndNamed reports whether p is written d ∣ n, and q applies a definition that may stand for that, as dvd does.
func isDividesAndNamed(p, q kernel.Expr) bool {
	name, _ := terms.Spine(q)
	return p.Notation() == kernel.Divides && name.Symbol().Kind() == kernel.KindDefinition
}

// Replacing puts to for each occurrence of from in p, given a proof that they are equal or equivalent.
func Replacing(s *goal.Step, p kernel.Expr, equal *deduce.Proof, from, to kernel.Expr, reversed bool) *Rewriting {
	occurs := func(e kernel.Expr) bool { return e == from || match.SameHead(e, from) && s.Convertible(e, from) }
	if from.IsFormula() {
		return replacingFormula(s, p, equal, occurs, to, reversed)
	}
	x := kernel.Variables("x", from.Types())
	predicate := kernel.Lam(x, terms.Replace(p, occurs, kernel.Vars(x)))
	there, back := equal, deduce.Symmetric(equal)
	if reversed {
		there, back = back, there
	}
	return &Rewriting{
		kernel.Reduced(predicate, to),
		func(p *deduce.Proof) *deduce.Proof { return deduce.Transport(there, predicate, from, to, p) },
		func(p *deduce.Proof) *deduce.Proof { return deduce.Transport(back, predicate, to, from, p) },
	}
}

// replacingFormula goes through the connectives and quantifiers, and leaves the conditions inside terms alone.
func replacingFormula(s *goal.Step, p kernel.Expr, iff *deduce.Proof, occurs func(kernel.Expr) bool, to kernel.Expr, reversed bool) *Rewriting {
	var replace func(p kernel.Expr) kernel.Expr
	replace = func(p kernel.Expr) kernel.Expr {
		if occurs(p) {
			return to
		} else if !p.Op().IsConnective() && !p.Op().IsQuantifier() || p.Op() == kernel.OpEither && !to.IsDecidable() {
			return p
		}
		parts := p.Parts()
		for i, part := range parts {
			parts[i] = replace(part)
		}
		return p.Rebuilt(p.Binders(), parts)
	}
	result, side := replace(p), 0
	if result == p {
		return nil
	} else if reversed {
		side = 1
	}
	towards := func(target kernel.Expr, side int) move {
		return func(p *deduce.Proof) *deduce.Proof {
			return deduce.Sharing(iff, func(iff *deduce.Proof) *deduce.Proof { return congruent(s, p, target, iff, side) })
		}
	}
	return &Rewriting{result, towards(result, side), towards(p, 1-side)}
}

// congruent proves a formula that differs from that of p where one side of an equivalence stands for the other.
func congruent(s *goal.Step, p *deduce.Proof, target kernel.Expr, iff *deduce.Proof, side int) *deduce.Proof {
	arrow := iff.Side(side)
	if s.Convertible(p.Formula, target) {
		return p
	} else if s.Convertible(kernel.Imp(p.Formula, target), arrow.Formula) {
		return arrow.Apply(p)
	}
	from, to := kernel.Head(p.Formula), kernel.Head(target)
	switch to.Op() {
	case kernel.OpAnd:
		return deduce.Sharing(p, func(p *deduce.Proof) *deduce.Proof {
			return deduce.Pair(congruent(s, p.Side(0), to.Part(0), iff, side), congruent(s, p.Side(1), to.Part(1), iff, side))
		})
	case kernel.OpOr:
		a, b := deduce.Suppose(from.Part(0)), deduce.Suppose(from.Part(1))
		return deduce.Cases(p, a, deduce.Inject(to, 0, congruent(s, a.Proof(), to.Part(0), iff, side)), b, deduce.Inject(to, 1, congruent(s, b.Proof(), to.Part(1), iff, side)))
	case kernel.OpImp:
		return deduce.Assuming(to.Part(0), func(a *deduce.Proof) *deduce.Proof {
			return congruent(s, p.Apply(congruent(s, a, from.Part(0), iff, 1-side)), to.Part(1), iff, side)
		})
	case kernel.OpForall:
		x := deduce.Copies(to.Binders())
		return deduce.Generalise(x, congruent(s, p.At(kernel.Vars(x)), kernel.Opened(to, kernel.Vars(x)), iff, side))
	case kernel.OpExists:
		x := deduce.Copies(to.Binders())
		h := deduce.Suppose(kernel.Opened(from, kernel.Vars(x)))
		return deduce.Unpack(p, x, h, deduce.Witness(to, kernel.Vars(x), congruent(s, h.Proof(), kernel.Opened(to, kernel.Vars(x)), iff, side)))
	default:
		return deduce.Evident(target, p, iff)
	}
}
