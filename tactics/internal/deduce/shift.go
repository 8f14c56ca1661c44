package deduce

import (
	"errors"

	"dialectica/kernel"
)

// ErrNoShift is the cause of the refusal to move a ¬¬ out through a ∀ that is not over the numbers.
var ErrNoShift = errors.New("no double negation shift")

// Negated is A if p is ¬A.
func Negated(p kernel.Expr) (kernel.Expr, bool) {
	if head := kernel.Head(p); head.Op() == kernel.OpImp && kernel.Head(head.Part(1)).Op() == kernel.OpFalse {
		return head.Part(0), true
	}
	return p, false
}

// UnderTwoNegations is A if p is ¬¬A.
func UnderTwoNegations(p kernel.Expr) (kernel.Expr, bool) {
	if once, ok := Negated(p); ok {
		return Negated(once)
	}
	return p, false
}

// shift proves a formula, or its double negation, from one that differs only in where it has double negations.
// Moving one out through ∀ takes bar recursion.
func shift(c *Compiler, p *Proof, to kernel.Expr) computation {
	if c.Convertible(p.Formula, to) {
		return pure(p.As(to))
	} else if p.Formula.IsDecidable() && to.IsDecidable() {
		return pure(Evident(to, p))
	} else if inner, ok := UnderTwoNegations(to); ok {
		return pure(shift(c, p, inner).doublyNegated())
	} else if inner, ok := UnderTwoNegations(p.Formula); ok {
		return bind(computation{p, inner, true}, func(value *Proof) computation { return shift(c, value, to) })
	}
	from, target := kernel.Head(p.Formula), kernel.Head(to)
	if from.Op() != target.Op() {
		refuse("two formulas differ in more than their double negations")
	}
	switch from.Op() {
	case kernel.OpAnd:
		h := Suppose(p.Formula)
		sides := []computation{shift(c, h.Proof().Side(0), target.Part(0)), shift(c, h.Proof().Side(1), target.Part(1))}
		both := bindAll(sides, func(sides []*Proof) computation { return pure(Pair(sides[0], sides[1])) })
		return both.within(func(both *Proof) *Proof { return Cut(p, h, both) })
	case kernel.OpOr:
		hs := [2]*Hypothesis{Suppose(from.Part(0)), Suppose(from.Part(1))}
		side := func(i int) computation {
			return bind(shift(c, hs[i].Proof(), target.Part(i)), func(value *Proof) computation { return pure(Inject(to, i, value)) })
		}
		return either(side(0), side(1), func(left, right *Proof) *Proof { return Cases(p, hs[0], left, hs[1], right) })
	case kernel.OpExists:
		x := Copies(from.Binders())
		h := Suppose(kernel.Opened(from, kernel.Vars(x)))
		body := bind(shift(c, h.Proof(), kernel.Opened(to, kernel.Vars(x))), func(value *Proof) computation { return pure(Witness(to, kernel.Vars(x), value)) })
		return body.within(func(body *Proof) *Proof { return Unpack(p, x, h, body) })
	case kernel.OpForall:
		return shiftForall(c, p, to)
	default:
		return shiftImplication(c, p, to)
	}
}

func shiftForall(c *Compiler, p *Proof, to kernel.Expr) computation {
	x := Copies(kernel.Head(to).Binders())
	body := shift(c, p.At(kernel.Vars(x)), kernel.Opened(to, kernel.Vars(x)))
	switch {
	case !body.delayed:
		return pure(Generalise(x, body.proof))
	case Stable(body.formula):
		return pure(Generalise(x, body.suspended()))
	case x[0].Type() != kernel.Nat():
		reason := "this needs classical choice over " + x[0].Name() + ", which is not a number, and bar recursion has no program for that\n" +
			"for a sequence in which each member is chosen from the last, use dependent_choice"
		panic(&kernel.Refusal{Reason: reason, Cause: ErrNoShift})
	}
	c.shifts++
	return computation{Via(kernel.Shift(x[0], body.formula), Generalise(x, body.proof)), to, true}
}

func shiftImplication(c *Compiler, p *Proof, to kernel.Expr) computation {
	from, target := kernel.Head(p.Formula), kernel.Head(to)
	h := Suppose(target.Part(0))
	body := bind(shift(c, h.Proof(), from.Part(0)), func(argument *Proof) computation { return shift(c, p.Apply(argument), target.Part(1)) })
	if !body.delayed {
		return pure(Intro(h, body.proof))
	} else if Stable(body.formula) {
		return pure(Intro(h, body.suspended()))
	}
	c.shifts++
	// Claim A → B. When A comes and B is computed from it, claim A → B again, this time with that B.
	return computation{Assuming(kernel.Not(to), func(k *Proof) *Proof {
		again := Assuming(body.formula, func(b *Proof) *Proof { return k.Apply(Intro(Suppose(h.Formula), b)) })
		return k.Apply(Intro(h, Absurd(body.proof.Apply(again), body.formula)))
	}), to, true}
}
