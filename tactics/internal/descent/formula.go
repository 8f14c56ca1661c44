package descent

import (
	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// equivalence proves that the tested and the plain form of a condition are equivalent.
func (at place) equivalence(e kernel.Expr) *deduce.Proof {
	before := at.tested(e)
	goal, same := terms.Iff(before, at.plain(e)), deduce.Evident(terms.Iff(before, before))
	frame := func(e kernel.Expr) kernel.Expr { return terms.Iff(before, e) }
	switch {
	case !at.HasCall(e):
		return same
	case e.Op() == kernel.OpAnd, e.Op() == kernel.OpImp, e.Op() == kernel.OpEither:
		goesOn := at.plain(e.Part(0)) // the right side is read only if the left leaves the answer open
		if e.Op() == kernel.OpEither {
			goesOn = kernel.Not(goesOn)
		}
		return deduce.Evident(goal, at.equivalence(e.Part(0)), deduce.Assuming(goesOn, func(holds *deduce.Proof) *deduce.Proof {
			return at.knowing(holds).equivalence(e.Part(1))
		}))
	case e.Op() == kernel.OpLet:
		e, same = at.inFrame(frame, e, same, 0)
		return deduce.Evident(goal, same, at.equivalence(kernel.Substitute(e.Part(1), e.Binders(), e.Part(0))))
	case e.Op() == kernel.OpApp && data.IsSearch(e.Part(0).Symbol()):
		e, same = at.inFrame(frame, e, same, 1)
		return deduce.Evident(goal, same, at.search(e, 0), at.search(e, 1))
	default:
		_, same = at.inFrame(frame, e, same, positions(0, e.Arity())...)
		return same.As(goal)
	}
}

// search proves one direction of the equivalence for a bounded quantifier, whose calls need only descend within the bound.
func (at place) search(e kernel.Expr, direction int) *deduce.Proof {
	forms := []func(kernel.Expr) kernel.Expr{at.tested, at.plain}
	from, to := forms[direction], forms[1-direction]
	quantified, _ := data.Quantified(e)
	xs, within, body := quantified.Binders(), quantified.Part(0).Part(0), quantified.Part(0).Part(1)
	across := func(bounded, p *deduce.Proof) *deduce.Proof {
		return at.knowing(bounded).equivalence(body).Side(direction).Apply(p)
	}
	return deduce.Assuming(from(e), func(searched *deduce.Proof) *deduce.Proof {
		given := deduce.FromDecidable(searched, from(quantified))
		if quantified.Op() == kernel.OpForall {
			return deduce.ToDecidable(deduce.Generalise(xs, deduce.Assuming(within, func(bounded *deduce.Proof) *deduce.Proof {
				return across(bounded, given.At(kernel.Vars(xs)).Apply(bounded))
			})).As(to(quantified)), to(e))
		}
		h := deduce.Suppose(from(quantified.Part(0)))
		found := deduce.Pair(h.Proof().Side(0), across(h.Proof().Side(0), h.Proof().Side(1)))
		return deduce.Unpack(given, xs, h, deduce.ToDecidable(deduce.Witness(to(quantified), kernel.Vars(xs), found), to(e)))
	})
}
