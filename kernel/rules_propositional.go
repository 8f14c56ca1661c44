package kernel

import "slices"

// Bot is ex falso.
//
//	⊥ ⟨0 | -⟩ Q
func Bot(q Expr) Theorem { return derive(RuleBot, falsehood, Zero(q.Witnesses()...), empty, q) }

// Top proves ⊤ from anything.
//
//	P ⟨- | 0⟩ ⊤
func Top(p Expr) Theorem {
	x, _ := fresh(p, "x", "y")
	return derive(RuleTop, p, empty, Lam(x, Zero(p.Counters()...)), truth)
}

// Id is the identity.
//
//	P ⟨λx. x | λx v. v⟩ P
func Id(p Expr) Theorem {
	a, alpha := identity(p)
	return derive(RuleId, p, a, alpha, p)
}

func identity(p Expr) (forward, backward Expr) {
	x, v := fresh(p, "x", "v")
	return Lam(x, Vars(x)), lambda(Vars(v), x, v)
}

// exchanged is the sequence e with its first n components moved to the end.
func exchanged(e Expr, n int) Expr {
	if n == 0 || n == e.Len() {
		return e
	}
	parts := Variables("r", e.types)
	return Let(parts, e, Vars(parts[n:], parts[:n]))
}

// SwapAndR is p∧R.
//
//	P ⟨a, b | α⟩ Q ∧ R
//	─────────────────────────────────
//	P ⟨b, a | λx w v. α x v w⟩ R ∧ Q
func SwapAndR(t Theorem) Theorem {
	q, r := operands(t.Post(), OpAnd, "p∧R needs a conjunction on the right")
	return swapRight(RuleSwapAndR, t, q, r, And(r, q))
}

// SwapOrR is p∨R: from Q ∨[φ] R on the right to R ∨[¬φ] Q, with the realisers of p∧R.
func (k Checker) SwapOrR(t Theorem) Theorem {
	condition, q, r := k.guarded(t.Post())
	return swapRight(RuleSwapOrR, t, q, r, GuardedOr(Not(condition), r, q))
}

func swapRight(rule Rule, t Theorem, q, r, post Expr) Theorem {
	x, _ := fresh(t.pre, "x", "y")
	_, v := fresh(q, "u", "v")
	_, w := fresh(r, "u", "w")
	forward := Lam(x, exchanged(call(t.forward, x), len(q.Witnesses())))
	return derive(rule, t.pre, forward, lambda(call(t.backward, x, v, w), x, w, v), post, t)
}

// SwapAndL is p∧L.
//
//	P ∧ Q ⟨a | α, β⟩ R
//	──────────────────────────────────────────────
//	Q ∧ P ⟨λy x. a x y | λy x. β x y, λy x. α x y⟩ R
func SwapAndL(t Theorem) Theorem {
	p, q := operands(t.Pre(), OpAnd, "p∧L needs a conjunction on the left")
	return swapLeft(RuleSwapAndL, t, p, q, And(q, p))
}

// SwapOrL is p∨L: from P ∨[φ] Q on the left to Q ∨[¬φ] P, with the realisers of p∧L.
func (k Checker) SwapOrL(t Theorem) Theorem {
	condition, p, q := k.guarded(t.Pre())
	return swapLeft(RuleSwapOrL, t, p, q, GuardedOr(Not(condition), q, p))
}

func swapLeft(rule Rule, t Theorem, p, q, pre Expr) Theorem {
	x, _ := fresh(p, "x", "v")
	y, _ := fresh(q, "y", "v")
	_, w := fresh(t.post, "u", "w")
	backward := lambda(exchanged(call(t.backward, x, y, w), len(p.Counters())), y, x, w)
	return derive(rule, pre, lambda(call(t.forward, x, y), y, x), backward, t.post, t)
}

// guarded takes P ∨[φ] Q apart.
func (k Checker) guarded(e Expr) (condition, p, q Expr) {
	const reason = "a disjunction P ∨[φ] Q is needed"
	left, right := operands(e, OpAnd, reason)
	condition, p = operands(left, OpImp, reason)
	negated, q := operands(right, OpImp, reason)
	require(condition.IsDecidable() && k.Convertible(negated, Not(condition)), reason)
	return condition, p, q
}

var always = Binary(OpEq, zero, zero)

// OrR is ∨R.
//
//	P ⟨a | α⟩ Q
//	─────────────────────────────────
//	P ⟨a, 0 | λx v w. α x v⟩ Q ∨[0] R
func OrR(t Theorem, r Expr) Theorem {
	x, _ := fresh(t.Pre(), "x", "y")
	_, v := fresh(t.post, "u", "v")
	_, w := fresh(r, "u", "w")
	forward := Seq(t.forward, Lam(x, Zero(r.Witnesses()...)))
	return derive(RuleOrR, t.pre, forward, lambda(call(t.backward, x, v), x, v, w), GuardedOr(always, t.post, r).Written(GuardedByTerm), t)
}

// AndL is ∧L.
//
//	P ⟨a | α⟩ Q
//	──────────────────────────────────
//	P ∧ R ⟨λx y. a x | λx y. α x, 0⟩ Q
func AndL(t Theorem, r Expr) Theorem {
	x, _ := fresh(t.Pre(), "x", "v")
	y, _ := fresh(r, "y", "v")
	_, v := fresh(t.post, "u", "v")
	backward := lambda(Seq(call(t.backward, x, v), Zero(r.Counters()...)), x, y, v)
	return derive(RuleAndL, And(t.pre, r), lambda(call(t.forward, x), x, y), backward, t.post, t)
}

// AndR is ∧R.
//
//	P ⟨a, b | α⟩ Q ∧ R
//	───────────────────────
//	P ⟨a | λx v. α x v 0⟩ Q
func AndR(t Theorem) Theorem {
	q, r := operands(t.Post(), OpAnd, "∧R needs a conjunction on the right")
	x, _ := fresh(t.pre, "x", "y")
	u, v := fresh(q, "u", "v")
	backward := lambda(App(t.backward, Vars(x, v), Zero(r.Counters()...)), x, v)
	return derive(RuleAndR, t.pre, Slice(t.forward, 0, len(u)), backward, q, t)
}

// OrL is ∨L.
//
//	P ∨[0] R ⟨a | α, β⟩ Q
//	───────────────────────────
//	P ⟨λx. a x 0 | λx. α x 0⟩ Q
func (k Checker) OrL(t Theorem) Theorem {
	condition, p, r := k.guarded(t.Pre())
	k.same(condition, always, "∨L needs P ∨[0] R on the left")
	x, y := fresh(p, "x", "y")
	arguments := Seq(Vars(x), Zero(r.Witnesses()...))
	return derive(RuleOrL, p, Lam(x, App(t.forward, arguments)), Lam(x, App(Slice(t.backward, 0, len(y)), arguments)), t.post, t)
}

// CondL is condL.
//
//	P ∧ φ ⟨a | α⟩ R    Q ∧ ¬φ ⟨b | β⟩ R
//	────────────────────────────────────────────────────────────────
//	P ∨[φ] Q ⟨λx y. if φ then a x else b y | λx y. α x, λx y. β y⟩ R
func (k Checker) CondL(s, t Theorem) Theorem {
	p, condition := operands(s.Pre(), OpAnd, "condL needs P ∧ φ on the left of its first premise")
	q, negated := operands(t.Pre(), OpAnd, "condL needs Q ∧ ¬φ on the left of its second premise")
	k.same(negated, Not(condition), "the premises of condL must have opposite conditions")
	k.same(s.post, t.post, "the premises of condL must have the same postcondition")
	pre := GuardedOr(condition, p, q)
	x, _ := fresh(p, "x", "v")
	y, _ := fresh(q, "y", "v")
	forward := lambda(If(condition, call(s.forward, x), call(t.forward, y)), x, y)
	return derive(RuleCondL, pre, forward, lambda(Seq(call(s.backward, x), call(t.backward, y)), x, y), s.post, s, t)
}

// CondR is condR, the rule that contracts P.
//
//	P ⟨a | α⟩ Q    P ⟨b | β⟩ R
//	───────────────────────────────────────────────────────────────
//	P ⟨a, b | λx v w. if |P|(x; α x v) then β x w else α x v⟩ Q ∧ R
func (k Checker) CondR(s, t Theorem) Theorem {
	k.same(s.Pre(), t.Pre(), "the premises of condR must have the same precondition")
	x, y := fresh(s.pre, "x", "y")
	_, v := fresh(s.post, "u", "v")
	_, w := fresh(t.post, "u", "w")
	backward := empty
	if len(y) > 0 {
		test := If(Matrix(s.pre, Vars(x), Vars(y)), call(t.backward, x, w), Vars(y))
		backward = lambda(Let(y, call(s.backward, x, v), test), x, v, w)
	}
	return derive(RuleCondR, s.pre, Seq(s.forward, t.forward), backward, And(s.post, t.post), s, t)
}

// Import is imp.
//
//	P ⟨a, b | α⟩ Q → R
//	──────────────────
//	P ∧ Q ⟨a | α, b⟩ R
func Import(t Theorem) Theorem {
	q, r := operands(t.Post(), OpImp, "imp needs an implication on the right")
	a, b := cut(t.forward, len(r.Witnesses()))
	return derive(RuleImport, And(t.pre, q), a, Seq(t.backward, b), r, t)
}

// Export is exp.
//
//	P ∧ Q ⟨a | α, β⟩ R
//	──────────────────
//	P ⟨a, β | α⟩ Q → R
func Export(t Theorem) Theorem {
	p, q := operands(t.Pre(), OpAnd, "exp needs a conjunction on the left")
	alpha, beta := cut(t.backward, len(p.Counters()))
	return derive(RuleExport, p, Seq(t.forward, beta), alpha, Imp(q, t.post), t)
}

// Comp is comp.
//
//	P ⟨a | α⟩ Q    Q ⟨b | β⟩ R
//	─────────────────────────────────────────
//	P ⟨λx. b (a x) | λx w. α x (β (a x) w)⟩ R
func (k Checker) Comp(s, t Theorem) Theorem {
	k.same(s.Post(), t.Pre(), "the premises of comp must meet in the same formula")
	x, _ := fresh(s.pre, "x", "y")
	_, w := fresh(t.post, "u", "w")
	u := call(s.forward, x)
	backward := lambda(App(s.backward, Vars(x), App(t.backward, u, Vars(w))), x, w)
	return derive(RuleComp, s.pre, Lam(x, App(t.forward, u)), backward, t.post, s, t)
}

// Par is the parallel rule of Figure 8. Its realiser is the one that exp, comp and imp give, without their detour.
//
//	P₁ ⟨a | α⟩ Q₁    P₂ ⟨b | β⟩ Q₂
//	─────────────────────────────────────────────────────────────
//	P₁ ∧ P₂ ⟨λx y. (a x, b y) | λx y v w. (α x v, β y w)⟩ Q₁ ∧ Q₂
func Par(s, t Theorem) Theorem {
	x, _ := fresh(s.Pre(), "x", "v")
	y, _ := fresh(t.Pre(), "y", "v")
	_, v := fresh(s.post, "u", "v")
	_, w := fresh(t.post, "u", "w")
	forward := lambda(Seq(call(s.forward, x), call(t.forward, y)), x, y)
	backward := lambda(Seq(call(s.backward, x, v), call(t.backward, y, w)), x, y, v, w)
	return derive(RulePar, And(s.pre, t.pre), forward, backward, And(s.post, t.post), s, t)
}

// Permute is p∧L and ∧L for any number of conjuncts, which the paper leaves implicit. The i-th of the
// [Conjuncts] of t's precondition is conjunct picks[i] of pre. One with counters is picked at most once,
// so no test is needed; one that is not picked gets the counter 0.
func (k Checker) Permute(t Theorem, pre Expr, picks []int) Theorem {
	picks = slices.Clone(picks)
	needed, offered := Conjuncts(t.Pre()), Conjuncts(pre)
	require(len(picks) == len(needed), "each conjunct of the premise must be picked")
	witnesses, counters := make([][]Symbol, len(offered)), make([]Expr, len(offered))
	for i, p := range offered {
		witnesses[i] = Variables("x", p.signature().witnesses)
		counters[i] = Zero(p.signature().counters...)
	}
	var x, y []Symbol
	picked := make([]bool, len(offered))
	for i, pick := range picks {
		require(0 <= pick && pick < len(offered), "there is no such conjunct")
		require(!picked[pick] || offered[pick].IsExistential(), "a conjunct with counters is picked twice")
		k.same(needed[i], offered[pick], "a conjunct is picked for a different one")
		blame := Variables("y", offered[pick].signature().counters)
		picked[pick] = true
		counters[pick] = Vars(blame)
		x = append(x, witnesses[pick]...)
		y = append(y, blame...)
	}
	all, answer := slices.Concat(witnesses...), Seq(counters...)
	if slices.Equal(x, all) && slices.Equal(Components(answer), Components(Vars(y))) {
		return t.restated(RulePermute, pre, t.post)
	}
	_, v := fresh(t.post, "u", "v")
	return derive(RulePermute, pre, Lam(all, call(t.forward, x)), lambda(Let(y, call(t.backward, x, v), answer), all, v), t.post, t)
}
