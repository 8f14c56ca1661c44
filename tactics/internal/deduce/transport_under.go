package deduce

import "dialectica/kernel"

// TransportUnder is [Transport] for functions s and t whose values are evidently equal under a decidable fact.
// Their equality has counters, so it cannot be the hypothesis of Rul itself.
func TransportUnder(fact *Proof, predicate, s, t kernel.Expr, p *Proof) *Proof {
	h := Suppose(fact.Formula)
	return TransportBy(fact, h, evidentEverywhere(kernel.Pointwise(s, t), h.Proof()), predicate, s, t, p)
}

// TransportBy is [TransportUnder] with a proof of the equality, whose only hypothesis h stands for the fact.
func TransportBy(fact *Proof, h *Hypothesis, equal *Proof, predicate, s, t kernel.Expr, p *Proof) *Proof {
	schema := func(c *Compiler, predicate kernel.Expr) kernel.Theorem {
		return c.Rul(c.Close(equal, h), predicate, s, t)
	}
	return &Proof{Formula: kernel.Reduced(predicate, t), form: principle, terms: predicate, schema: schema, premises: []*Proof{fact, p}}
}

// evidentEverywhere is [Evident] under ∀ and ∧.
func evidentEverywhere(goal kernel.Expr, fact *Proof) *Proof {
	switch goal.Op() {
	case kernel.OpAnd:
		return Pair(evidentEverywhere(goal.Part(0), fact), evidentEverywhere(goal.Part(1), fact))
	case kernel.OpForall:
		return Generalise(goal.Binders(), evidentEverywhere(goal.Part(0), fact))
	default:
		return Evident(goal, fact)
	}
}
