package descent

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// untested proves a decidable predicate of the plain form of a term, from a proof of it for the tested form.
// A call that a run would make is never passed over, even if its value is not used.
func (at place) untested(predicate, e kernel.Expr, p *deduce.Proof) *deduce.Proof {
	if abort.IfInterrupted(at.ctx); !at.HasCall(e) {
		return p
	} else if site, arguments := at.Call(e); site >= 0 {
		return at.call(predicate, e, site, arguments, p)
	}
	switch e.Op() {
	case kernel.OpIf:
		return at.choice(predicate, e, p)
	case kernel.OpLam:
		return at.function(predicate, e, p)
	case kernel.OpLet:
		e, p = at.inParts(predicate, e, p, 0)
		return at.untested(predicate, kernel.Substitute(e.Part(1), e.Binders(), e.Part(0)), p)
	case kernel.OpCase:
		e, p = at.inParts(predicate, e, p, 0)
		return at.cases(predicate, e, p)
	default:
		_, p = at.inParts(predicate, e, p, positions(0, e.Arity())...)
		return p
	}
}

func positions(from, to int) (all []int) {
	for i := from; i < to; i++ {
		all = append(all, i)
	}
	return all
}

// inParts makes some parts of e plain, and gives what is left to do.
func (at place) inParts(predicate, e kernel.Expr, p *deduce.Proof, which ...int) (kernel.Expr, *deduce.Proof) {
	return at.inFrame(func(whole kernel.Expr) kernel.Expr { return kernel.Reduced(predicate, whole) }, e, p, which...)
}

// inFrame is inParts with a formula around e, which may be a formula itself.
func (at place) inFrame(frame func(kernel.Expr) kernel.Expr, e kernel.Expr, p *deduce.Proof, which ...int) (kernel.Expr, *deduce.Proof) {
	for _, i := range which {
		part := e.Part(i)
		if !at.HasCall(part) {
			continue
		} else if part.Len() == 1 && !terms.IsTerm(part) {
			at.refuse(part, "inside a formula that is an argument, or the test or the measure of a loop")
		}
		z := kernel.Variables("z", part.Types())
		p = at.untested(kernel.Lam(z, frame(at.tested(withPart(e, i, kernel.Vars(z))))), part, p)
		e = withPart(e, i, at.plain(part))
	}
	return e, p
}

func (at place) refuse(e kernel.Expr, where string) {
	site := slices.IndexFunc(at.Sites, func(site []kernel.Symbol) bool { return slices.ContainsFunc(site, e.Mentions) })
	abort.Check(at.Spans[site].Errorf("a definition by a measure cannot call itself %s\nname the value with let, further out", where))
}

func (at place) call(predicate, e kernel.Expr, site int, arguments []kernel.Expr, p *deduce.Proof) *deduce.Proof {
	_, p = at.inParts(predicate, e, p, positions(1, e.Arity())...)
	for i, argument := range arguments {
		arguments[i] = at.plain(argument)
	}
	test := at.test(arguments)
	lowers := at.prove(Obligation{Call: at.Spans[site], Pre: at.known.Formula, Post: test.Part(0)})
	return deduce.Evident(kernel.Reduced(predicate, test.Part(1)), p, deduce.Via(lowers, at.known), deduce.Via(kernel.Unroll(predicate, test)))
}

func (at place) choice(predicate, e kernel.Expr, p *deduce.Proof) *deduce.Proof {
	before, after := at.tested(e), at.plain(e)
	facts := []*deduce.Proof{p, deduce.Via(kernel.Unroll(predicate, before)), deduce.Via(kernel.Unroll(predicate, after)), at.equivalence(e.Part(0))}
	for i, condition := range []kernel.Expr{after.Part(0), kernel.Not(after.Part(0))} {
		facts = append(facts, deduce.Assuming(condition, func(holds *deduce.Proof) *deduce.Proof {
			return at.knowing(holds).implication(predicate, e.Part(1+i))
		}))
	}
	return deduce.Evident(kernel.Reduced(predicate, after), facts...)
}

// implication proves that a predicate of the tested form of e gives that of the plain form.
func (at place) implication(predicate, e kernel.Expr) *deduce.Proof {
	return deduce.Assuming(kernel.Reduced(predicate, at.tested(e)), func(p *deduce.Proof) *deduce.Proof {
		return at.untested(predicate, e, p).As(kernel.Reduced(predicate, at.plain(e)))
	})
}

// function needs the calls under a λ to descend whatever its arguments are.
func (at place) function(predicate, e kernel.Expr, p *deduce.Proof) *deduce.Proof {
	for _, t := range e.Types() {
		if _, result := t.Uncurried(); !result.HasEquality() {
			at.refuse(e, "under a λ whose values cannot be compared")
		}
	}
	before, after := at.tested(e), at.plain(e)
	h, inner := deduce.Suppose(at.known.Formula), at
	inner.known = h.Proof()
	equal := everywhere(kernel.Pointwise(before, after), func(equation kernel.Expr, i int, xs []kernel.Symbol) *deduce.Proof {
		arguments := kernel.Vars(xs)
		z := kernel.Variables("z", e.Part(0).Types())
		value := kernel.App(kernel.Proj(kernel.Vars(z), i), kernel.Slice(arguments, len(e.Binders()), len(xs)))
		body := kernel.Reduced(e, kernel.Slice(arguments, 0, len(e.Binders())))
		same := deduce.Via(kernel.Refl(equation.Part(0)))
		return inner.untested(kernel.Lam(z, kernel.Binary(kernel.OpEq, equation.Part(0), value)), body, same).As(equation)
	})
	return deduce.TransportBy(at.known, h, equal, predicate, before, after, p)
}

// cases goes into the arms of a match. Each knows its pattern, which takes the place of a subject that is a variable.
func (at place) cases(predicate, e kernel.Expr, p *deduce.Proof) *deduce.Proof {
	if !at.HasCall(e) {
		return p
	}
	subject, t := e.Part(0), e.Part(0).Type(0)
	z, premise := []kernel.Symbol{kernel.Variable("z", t)}, at.known
	if subject.Op() == kernel.OpVar {
		z[0] = subject.Symbol()
	} else if t.HasEquality() {
		premise = at.knowing(deduce.Via(kernel.Refl(subject))).known
		at = at.knowing(deduce.Suppose(kernel.Binary(kernel.OpEq, subject, kernel.Vars(z))).Proof())
	}
	e = withPart(e, 0, kernel.Vars(z))
	claim := kernel.Imp(at.known.Formula, kernel.Imp(kernel.Reduced(predicate, at.tested(e)), kernel.Reduced(predicate, at.plain(e))))
	var arms []*deduce.Proof
	for i, constructor := range t.Constructors() {
		fields := fieldsOf(e.Part(1+i), t.Fields(constructor))
		pattern := kernel.Construct(t, constructor, kernel.Vars(fields))
		put := func(e kernel.Expr) kernel.Expr { return kernel.Substitute(e, z, pattern) }
		arm := deduce.Assuming(put(at.known.Formula), func(known *deduce.Proof) *deduce.Proof {
			inner := at
			inner.known, inner.caller = known, kernel.Components(put(kernel.Seq(at.caller...)))
			return inner.implication(put(predicate), put(kernel.Reduced(e.Part(1+i), kernel.Vars(fields))))
		})
		arms = append(arms, deduce.Arm(fields, nil, arm.As(put(claim))))
	}
	return deduce.Structural(kernel.Lam(z, claim), subject, arms).Apply(premise).Apply(p)
}

// fieldsOf are new variables, named as in an arm.
func fieldsOf(arm kernel.Expr, types []kernel.Type) []kernel.Symbol {
	if arm.Op() == kernel.OpLam && len(arm.Binders()) >= len(types) {
		return deduce.Copies(arm.Binders()[:len(types)])
	}
	return kernel.Variables("x", types)
}
