package kernel

import "slices"

// doublyNegated returns A from ¬¬A.
func (k Checker) doublyNegated(p Expr, reason string) Expr {
	negated, _ := operands(p, OpImp, reason)
	a, _ := operands(negated, OpImp, reason)
	k.same(p, Not(Not(a)), reason)
	return a
}

// CP is contraposition.
//
//	P ⟨a | α⟩ ¬¬Q
//	───────────────────────────────────
//	¬Q ⟨λg x. α x g | λg x. a x g⟩ ¬P
func (k Checker) CP(t Theorem) Theorem {
	q := k.doublyNegated(t.Post(), "CP needs ¬¬Q on the right")
	g, _ := fresh(Not(q), "g", "u")
	x, _ := fresh(t.pre, "x", "y")
	return derive(RuleCP, Not(q), lambda(call(t.backward, x, g), g, x), lambda(call(t.forward, x, g), g, x), Not(t.pre), t)
}

// N is the no-counterexample reading of a double negation.
//
//	P ⟨a | α⟩ ∀g, ∃u, |Q|(u; g u)
//	─────────────────────────────
//	P ⟨a | α⟩ ¬¬Q
func (k Checker) N(t Theorem, q Expr) Theorem {
	k.same(t.Post(), NoCounterexample(q), "the premise of N must be ∀g, ∃u, |Q|(u; g u)")
	return t.restated(RuleN, t.pre, Not(Not(q)))
}

// CompNeg is comp_¬, for an existential R.
//
//	P ⟨a | α⟩ ¬¬Q    Q ⟨b | β⟩ R
//	─────────────────────────────────
//	P ⟨λx. b (a x β) | λx. α x β⟩ R
func (k Checker) CompNeg(s, t Theorem) Theorem {
	k.same(k.doublyNegated(s.Post(), "comp_¬ needs ¬¬Q on the right"), t.Pre(), "the premises of comp_¬ must meet in the same formula")
	require(t.post.IsExistential(), "comp_¬ needs an existential postcondition")
	x, _ := fresh(s.pre, "x", "y")
	forward := Lam(x, App(t.forward, App(s.forward, Vars(x), t.backward)))
	return derive(RuleCompNeg, s.pre, forward, Lam(x, App(s.backward, Vars(x), t.backward)), t.post, s, t)
}

// Shift is the double negation shift over the numbers, by Spector's bar recursion.
//
//	∀n, ¬¬A n ⟨λε ω q. f | λε ω q. (ω f, p)⟩ ¬¬∀n, A n
//
// Here B = barrec ω (λs k. s) (λs k r. r (ε k (λx. q (r x)))) and f = B 0 0, and p x is q of the run of B
// that starts from the first ω f values of f and then x. So f (ω f) = ε (ω f) p and q f = p (f (ω f)).
func Shift(n Symbol, a Expr) Theorem {
	index := []Symbol{n}
	Vars(index).expect(nat.alone, "the double negation shift is over the numbers")
	pre, all := Forall(index, Not(Not(a))), Forall(index, a)
	epsilon, _ := fresh(pre, "ε", "p")
	challenge, _ := fresh(Not(all), "q", "f")
	omega, q := Vars(challenge[:1]), Vars(challenge[1:])
	sequence := all.signature().witnesses

	x, _ := fresh(a, "x", "y")
	s, k, r := Variables("s", sequence), Variables("k", nat.alone), Variables("r", Arrows(variableTypes(x), sequence))
	chosen := App(Vars(epsilon), Vars(k), Lam(x, App(q, call(Vars(r), x))))
	run := func(from, length Expr) Expr {
		return BarRec(omega, lambda(Vars(s), s, k), lambda(App(Vars(r), chosen), s, k, r), from, length)
	}
	whole := run(Zero(sequence...), zero)

	f, m, i := Variables("f", sequence), Variables("n", nat.alone), Variables("i", nat.alone)
	beyond := If(Binary(OpEq, Vars(i), Vars(m)), Vars(x), Zero(variableTypes(x)...))
	prefix := Lam(i, If(Binary(OpLt, Vars(i), Vars(m)), call(Vars(f), i), beyond))
	p := Lam(x, App(q, run(prefix, Suc(Vars(m)))))
	blame := Let(f, whole, Let(m, call(omega, f), Seq(Vars(m), p)))
	arguments := slices.Concat(epsilon, challenge)
	return derive(RuleShift, pre, Lam(arguments, whole), Lam(arguments, blame), Not(Not(all)))
}
