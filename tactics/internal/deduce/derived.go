package deduce

import (
	"context"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/arith"
)

// Numeral is a small number.
func Numeral(n int) kernel.Expr { return kernel.Number(number.Of(int64(n))) }

// IsZero is n = 0, the test on the flag of a ∨.
func IsZero(n kernel.Expr) kernel.Expr { return kernel.Binary(kernel.OpEq, n, Numeral(0)) }

// Fresh returns new variables for the witnesses of one formula and the counters of another.
func Fresh(pre, post kernel.Expr) (x, v []kernel.Symbol) {
	return kernel.Variables("x", pre.Witnesses()), kernel.Variables("v", post.Counters())
}

// Search proves a decidable goal from decidable facts.
func Search(ctx context.Context, mode arith.Mode, goal kernel.Expr, facts ...*Proof) (*Proof, *arith.Failure) {
	return SearchBy(ctx, arith.Usual, mode, goal, facts...)
}

// SearchBy is [Search] with another plan.
func SearchBy(ctx context.Context, plan arith.Plan, mode arith.Mode, goal kernel.Expr, facts ...*Proof) (*Proof, *arith.Failure) {
	t, used, failure := plan.Prove(ctx, Formulas(facts), goal, mode)
	if failure != nil {
		return nil, failure
	}
	premises := make([]*Proof, len(used))
	for i, at := range used {
		premises[i] = facts[at]
	}
	return Via(t, premises...), nil
}

// Evident proves a decidable goal that follows from the facts by logic, or else by linear arithmetic.
func Evident(goal kernel.Expr, facts ...*Proof) *Proof {
	return Rule(goal, func(c *Compiler) kernel.Theorem { return c.entailment(goal, Formulas(facts)) }, facts...)
}

func (c *Compiler) entailment(goal kernel.Expr, formulas []kernel.Expr) kernel.Theorem {
	hs, facts := make([]*Hypothesis, len(formulas)), make([]*Proof, len(formulas))
	for i, formula := range formulas {
		hs[i] = Suppose(formula)
		facts[i] = hs[i].Proof()
	}
	for _, mode := range []arith.Mode{arith.Propositional, arith.Linear} {
		if p, failure := Search(c.ctx, mode, goal, facts...); failure == nil {
			return c.Close(p, hs...)
		}
	}
	refuse("a side condition of a derived rule could not be proved")
	return kernel.Theorem{}
}

// Entails is the theorem pre ⊢ post for decidable formulas, given some decidable theorems.
func (c *Compiler) Entails(pre, post kernel.Expr, lemmas ...kernel.Theorem) kernel.Theorem {
	h := Suppose(pre)
	facts := []*Proof{h.Proof()}
	for _, lemma := range lemmas {
		facts = append(facts, Theorem(lemma))
	}
	return c.Close(Evident(post, facts...), h)
}

// Realised verifies pre ⟨forward | backward⟩ post. Lemmas gives decidable theorems about a witness and a counter.
func (c *Compiler) Realised(pre, forward, backward, post kernel.Expr, lemmas func(x, v kernel.Expr) []kernel.Theorem) kernel.Theorem {
	x, v := Fresh(pre, post)
	assumed, shown := kernel.Obligation(pre, forward, backward, post, kernel.Vars(x), kernel.Vars(v))
	var known []kernel.Theorem
	if lemmas != nil {
		known = lemmas(kernel.Vars(x), kernel.Vars(v))
	}
	return c.Verify(c.Entails(assumed, shown, known...), pre, forward, backward, post, x, v)
}

// Weakened is cons, for side conditions that are evident.
func (c *Compiler) Weakened(t kernel.Theorem, pre, post kernel.Expr) kernel.Theorem {
	if c.Convertible(t.Pre(), pre) && c.Convertible(t.Post(), post) {
		return c.Convert(t, pre, post)
	}
	return c.Cons(c.consequence(pre, t.Pre()), t, c.consequence(t.Post(), post))
}

func (c *Compiler) consequence(from, to kernel.Expr) kernel.Consequence {
	evidence := kernel.Consequence{From: from, To: to}
	if from != to {
		evidence.Witnesses, evidence.Counters = Fresh(from, from)
		x, v := kernel.Vars(evidence.Witnesses), kernel.Vars(evidence.Counters)
		if assumed, shown := kernel.Matrix(from, x, v), kernel.Matrix(to, x, v); !c.Convertible(assumed, shown) {
			evidence.Proof = c.Entails(assumed, shown)
		}
	}
	return evidence
}

// CondLPlain is condL′: from P ⊢ R and Q ⊢ R, P ∨ Q ⊢ R.
func (c *Compiler) CondLPlain(s, t kernel.Theorem) kernel.Theorem {
	flag := kernel.Variables("c", []kernel.Type{kernel.Nat()})
	left := IsZero(kernel.Vars(flag))
	either := kernel.ExistsL(c.CondL(kernel.AndL(s, left), kernel.AndL(t, kernel.Not(left))), flag)
	return c.Weakened(either, kernel.Binary(kernel.OpOr, s.Pre(), t.Pre()), s.Post())
}

// Copies are new variables with the names and types of xs.
func Copies(xs []kernel.Symbol) []kernel.Symbol {
	copies := make([]kernel.Symbol, len(xs))
	for i, x := range xs {
		if copies[i] = kernel.Variable(x.Name(), x.Type()); x.Invented() {
			copies[i] = kernel.Variables(x.Name(), []kernel.Type{x.Type()})[0]
		}
	}
	return copies
}

// Transport proves a predicate at t from an equation s = t and the predicate at s, by Rul.
func Transport(equation *Proof, predicate, s, t kernel.Expr, p *Proof) *Proof {
	equal := kernel.Pointwise(s, t)
	schema := func(c *Compiler, predicate kernel.Expr) kernel.Theorem {
		return c.Rul(kernel.Id(equal), predicate, s, t)
	}
	return &Proof{Formula: kernel.Reduced(predicate, t), form: principle, terms: predicate, schema: schema, premises: []*Proof{equation, p}}
}

// Symmetric proves t = s from s = t.
func Symmetric(equation *Proof) *Proof {
	head := kernel.Head(equation.Formula)
	s, t := head.Part(0), head.Part(1)
	x := kernel.Variables("x", s.Types())
	return Transport(equation, kernel.Lam(x, kernel.Binary(kernel.OpEq, kernel.Vars(x), s)), s, t, Via(kernel.Refl(s)))
}
