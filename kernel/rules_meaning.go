package kernel

import "slices"

// Convert restates t with formulas that are the same up to computation.
func (k Checker) Convert(t Theorem, pre, post Expr) Theorem {
	if t.Pre() == pre && t.post == post {
		return t
	}
	k.same(t.pre, pre, "the precondition is not the same up to computation")
	k.same(t.post, post, "the postcondition is not the same up to computation")
	return t.restated(RuleConvert, pre, post)
}

// Meaning is the paper's soundness theorem, at the terms x and v.
//
//	P ⟨a | α⟩ Q
//	─────────────────────────────
//	|P|(x; α x v) ⊢ |Q|(a x; v)
func Meaning(t Theorem, x, v Expr) Theorem {
	pre, post := Obligation(t.Pre(), t.forward, t.backward, t.post, x, v)
	return derive(RuleMeaning, pre, empty, empty, post, t)
}

// Obligation returns |P|(x; α x v) and |Q|(a x; v), the two sides of what a triple means.
func Obligation(pre, forward, backward, post, x, v Expr) (assumed, shown Expr) {
	return Matrix(pre, x, App(backward, x, v)), Matrix(post, App(forward, x), v)
}

// Verify is the converse of [Meaning], for new variables x and v.
//
//	|P|(x; α x v) ⊢ |Q|(a x; v)
//	─────────────────────────────
//	P ⟨a | α⟩ Q
func (k Checker) Verify(t Theorem, pre, forward, backward, post Expr, x, v []Symbol) Theorem {
	x, v = slices.Clone(x), slices.Clone(v)
	eigenvariables(slices.Concat(x, v), pre, forward, backward, post)
	assumed, shown := Obligation(pre, forward, backward, post, Vars(x), Vars(v))
	k.same(t.Pre(), assumed, "the premise does not assume the matrix of the precondition")
	k.same(t.post, shown, "the premise does not show the matrix of the postcondition")
	return derive(RuleVerify, pre, forward, backward, post, t)
}

// A Consequence is evidence for From →D To: the theorem |From|(x; v) ⊢ |To|(x; v), for new variables x and v.
// With no Proof, the two matrices must be the same up to computation.
type Consequence struct {
	From, To  Expr
	Witnesses []Symbol
	Counters  []Symbol
	Proof     Theorem
}

func (c Consequence) clone() Consequence {
	c.Witnesses, c.Counters = slices.Clone(c.Witnesses), slices.Clone(c.Counters)
	return c
}

func (k Checker) consequence(c Consequence) []Theorem {
	if c.Proof.theorem == nil && c.From.valid() == c.To {
		return nil
	}
	eigenvariables(slices.Concat(c.Witnesses, c.Counters), c.From, c.To)
	x, v := Vars(c.Witnesses), Vars(c.Counters)
	from, to := Matrix(c.From, x, v), Matrix(c.To, x, v)
	if c.Proof.theorem == nil {
		k.same(from, to, "the matrices of →D differ, and there is no proof")
		return nil
	}
	k.same(c.Proof.pre, from, "the proof of →D assumes something else")
	k.same(c.Proof.post, to, "the proof of →D shows something else")
	return []Theorem{c.Proof}
}

// Cons is cons.
//
//	P′ →D P    P ⟨a | α⟩ Q    Q →D Q′
//	─────────────────────────────────
//	P′ ⟨a | α⟩ Q′
func (k Checker) Cons(before Consequence, t Theorem, after Consequence) Theorem {
	before, after = before.clone(), after.clone()
	k.same(before.To, t.Pre(), "the first →D of cons must end in the precondition")
	k.same(t.post, after.From, "the second →D of cons must start from the postcondition")
	premises := slices.Concat(k.consequence(before), []Theorem{t}, k.consequence(after))
	return derive(RuleCons, before.From, t.forward, t.backward, after.To, premises...)
}

// Ext is ext. With the zero Theorem for equal, the realisers must be the same up to computation.
//
//	P ⟨a | α⟩ Q    ⊢ a, α = b, β
//	────────────────────────────
//	P ⟨b | β⟩ Q
func (k Checker) Ext(t, equal Theorem, forward, backward Expr) Theorem {
	old, replacement := Seq(t.Forward(), t.backward), Seq(forward, backward)
	if equal.theorem == nil {
		k.same(old, replacement, "the realisers differ, and there is no proof that they are equal")
		return derive(RuleExt, t.pre, forward, backward, t.post, t)
	}
	k.same(equal.pre, truth, "the equality of ext must have no hypothesis")
	k.same(equal.post, Pointwise(old, replacement), "the second premise of ext must equate the realisers")
	return derive(RuleExt, t.pre, forward, backward, t.post, t, equal)
}

// Refl is the axiom s = s, at a type that has equality.
func Refl(s Expr) Theorem { return derive(RuleRefl, truth, empty, empty, Binary(OpEq, s, s)) }

// Rul is weak extensionality, for a decidable φ and any predicate A.
//
//	φ ⊢ s = t
//	───────────────────────────────
//	φ ∧ A s ⟨λx. x | λx v. v⟩ A t
func (k Checker) Rul(equal Theorem, predicate, s, t Expr) Theorem {
	require(equal.Pre().IsDecidable(), "Rul needs a decidable hypothesis")
	k.same(equal.post, Pointwise(s, t), "the premise of Rul must equate the two terms")
	before, after := Reduced(predicate, s), Reduced(predicate, t)
	a, alpha := identity(before)
	return derive(RuleRul, And(equal.pre, before), a, alpha, after, equal)
}

// Unroll is the defining equation of an if, whilerec, wfrec or barrec, inside a decidable predicate B.
// It needs no equality at the type of e.
//
//	⊢ B e ↔ B (Unrolled e)          ⊢ B (if φ then s else t) ↔ B s ∨[φ] B t
func Unroll(predicate, e Expr) Theorem {
	before := Reduced(predicate, e).expect(decidable.alone, "unrolling needs a decidable predicate")
	var after Expr
	if e.op == OpIf {
		after = GuardedOr(e.parts[0], Reduced(predicate, e.parts[1]), Reduced(predicate, e.parts[2]))
	} else {
		after = Reduced(predicate, Unrolled(e))
	}
	return derive(RuleUnroll, truth, empty, empty, And(Imp(before, after), Imp(after, before)).Written(Iff)).labelled("", e.rests)
}
