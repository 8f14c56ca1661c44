package deduce

import (
	"context"

	"dialectica/kernel"
)

// NegatedLast is p with ¬¬ after its leading ∀ and →, unless what follows them is stable.
func NegatedLast(p kernel.Expr) kernel.Expr {
	if Stable(p) {
		return p
	}
	head := kernel.Head(p)
	if head.Op() != kernel.OpForall && head.Op() != kernel.OpImp {
		return NotNot(p)
	}
	parts := head.Parts()
	parts[len(parts)-1] = NegatedLast(parts[len(parts)-1])
	return head.Rebuilt(head.Binders(), parts).Written(kernel.Usual)
}

// Shifted proves a stable formula from one that differs only in its double negations.
func Shifted(ctx context.Context, p *Proof, to kernel.Expr) *Proof {
	return &Proof{Formula: to, form: restatement, premises: []*Proof{shift(NewCompiler(ctx, nil), p, to).suspended()}}
}

// FromDoubleNegation uses a proof of ¬¬H for the hypothesis of a body that is stable, or that is classical.
func FromDoubleNegation(p *Proof, h *Hypothesis, body *Proof) *Proof {
	if body.Formula.Op() == kernel.OpFalse {
		return p.Apply(Intro(h, body))
	}
	refuted := Assuming(kernel.Not(body.Formula), func(k *Proof) *Proof { return p.Apply(Intro(h, k.Apply(body))) })
	return Indirect(refuted, body.Formula)
}

// RequireTranslatable refuses a step of a classical proof that has no negative translation, whatever proves its
// open goals. That is so if a rule needs a premise as it is stated, and a ¬¬ cannot be moved out of it.
func RequireTranslatable(ctx context.Context, p *Proof) {
	t, seen := newTranslator(NewCompiler(ctx, nil)), map[*Proof]bool{}
	convert := func(from, to kernel.Expr) {
		if from != to {
			shift(t.Compiler, Suppose(from).Proof(), to)
		}
	}
	for waiting := []*Proof{p}; len(waiting) > 0; {
		p, waiting = waiting[len(waiting)-1], waiting[:len(waiting)-1]
		if seen[p] {
			continue
		}
		seen[p] = true
		switch p.form {
		case citation:
			convert(p.premises[0].Formula, t.value(p.Formula))
			continue
		case via, implication:
			for _, premise := range p.premises {
				convert(t.value(premise.Formula), premise.Formula)
			}
			convert(p.Formula, t.value(p.Formula))
		default:
		}
		waiting = append(waiting, p.premises...)
	}
}
