package deduce

import (
	"dialectica/kernel"
)

// NotNot is ¬¬P.
func NotNot(p kernel.Expr) kernel.Expr { return kernel.Not(kernel.Not(p)) }

// Unstable returns the part of a formula that keeps it from following from its double negation, if there is one.
func Unstable(p kernel.Expr) (kernel.Expr, bool) {
	if p.IsExistential() || p.IsUniversal() {
		return p, false
	}
	switch head := kernel.Head(p); head.Op() {
	case kernel.OpAnd:
		if culprit, found := Unstable(head.Part(0)); found {
			return culprit, true
		}
		return Unstable(head.Part(1))
	case kernel.OpImp, kernel.OpForall:
		return Unstable(head.Part(head.Arity() - 1))
	default:
	}
	return p, true
}

// Stable reports whether Dialectica takes ¬¬P to P.
func Stable(p kernel.Expr) bool {
	_, unstable := Unstable(p)
	return !unstable
}

// stabilised proves a stable formula from its double negation.
func stabilised(p *Proof, formula kernel.Expr) *Proof {
	if formula.IsExistential() {
		return Via(markov()[0].at(formula), p)
	} else if formula.IsUniversal() {
		return Via(markov()[1].at(formula), p)
	}
	inside := func(p *Proof, part kernel.Expr, eliminate func(*Proof) *Proof) *Proof {
		if part.Op() == kernel.OpFalse {
			return p.Apply(Assuming(formula, eliminate))
		}
		return stabilised(Assuming(kernel.Not(part), func(k *Proof) *Proof {
			return p.Apply(Assuming(formula, func(whole *Proof) *Proof { return k.Apply(eliminate(whole)) }))
		}), part)
	}
	switch head := kernel.Head(formula); head.Op() {
	case kernel.OpAnd:
		return Sharing(p, func(p *Proof) *Proof {
			side := func(i int) *Proof { return inside(p, head.Part(i), func(whole *Proof) *Proof { return whole.Side(i) }) }
			return Pair(side(0), side(1))
		})
	case kernel.OpImp:
		return Assuming(head.Part(0), func(a *Proof) *Proof {
			return inside(p, head.Part(1), func(whole *Proof) *Proof { return whole.Apply(a) })
		})
	case kernel.OpForall:
		x := Copies(head.Binders())
		return Generalise(x, inside(p, kernel.Opened(head, kernel.Vars(x)), func(whole *Proof) *Proof { return whole.At(kernel.Vars(x)) }))
	default:
		refuse("a formula does not follow from its double negation")
		return nil
	}
}
