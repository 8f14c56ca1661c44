package kernel

import "slices"

// DependentChoice is classical dependent choice at any types, for a universal invariant U and any relation R.
//
//	U 0 x₀ ∧ (∀n x, U n x → ¬¬∃y, U (n + 1) y ∧ R n x y)
//	  ⊢ ¬¬∃f, ∀n, U (n + 1) (f n) ∧ R n (if n = 0 then x₀ else f (n - 1)) (f n)
//
// Let the step have the witnesses ε and δ, and let the opponent answer f with the place ω f and the counters q f.
// One bar recursion from (0, 0) gives f, the counter of U 0 x₀, and the counter of the step. At level n, in the state x,
//
//	p m = (if ω f = n then q f else (c, 0))    where (f, c, _) = r m
//	it returns (f, δ n x p, b)                 where (f, _, b′) = r (ε n x p)
//
// with b = b′ if n < ω f and the step holds at (n, x, p), and otherwise b = (n, x, p). No level up to ω f stops,
// since f would then be its sequence. So if the step holds at b it holds at all of them, and each passes U on to the next.
func DependentChoice(invariant, relation, start Expr) Theorem {
	n, x, y := Variables("n", nat.alone), Variables("x", start.data()), Variables("y", start.types)
	held := Reduced(invariant, Vars(n, x))
	require(len(x) > 0 && held.IsUniversal(), "dependent choice needs a state and a universal invariant")
	link := func(x, y Expr) Expr {
		return And(Reduced(invariant, Suc(Vars(n)), y), Reduced(relation, Vars(n), x, y))
	}
	before := func(f []Symbol) Expr {
		return If(Binary(OpEq, Vars(n), zero), start, App(Vars(f[:len(x)]), Binary(OpSub, Vars(n), one)))
	}
	onward, f := Exists(y, link(Vars(x), Vars(y))), Variables("f", Arrows(nat.alone, start.types))
	step := Forall(slices.Concat(n, x), Imp(held, Not(Not(onward))))
	chain := Exists(f, Forall(n, link(before(f), call(Vars(f), n))))

	given, blame := fresh(step, "ε", "b")
	challenge, whole := fresh(Not(chain), "q", "f")
	m, _ := fresh(onward, "m", "v")
	p, _ := fresh(Not(onward), "p", "m")
	_, c := fresh(held, "u", "c")
	epsilon, delta := cut(Vars(given), len(m))
	omega, q := cut(Vars(challenge), 1)
	results := slices.Concat(whole, c, blame)
	s, r := Variables("s", variableTypes(whole)), Variables("r", Arrows(variableTypes(m), variableTypes(results)))

	here, place := Vars(n, x, p), call(omega, whole)
	passed := Seq(Vars(c), Zero(onward.Counters()[len(c):]...))
	answer := Lam(m, Let(results, call(Vars(r), m), If(Binary(OpEq, place, Vars(n)), call(q, whole), passed)))
	isLater := And(Binary(OpLt, Vars(n), place), Matrix(step, Vars(given), here))
	level := Let(results, App(Vars(r), App(epsilon, here)), Seq(Vars(whole), App(delta, here), If(isLater, Vars(blame), here)))
	stop := lambda(Seq(Vars(s), Zero(variableTypes(results[len(s):])...)), s, n)
	run := BarRec(omega, stop, lambda(Let(x, before(s), Let(p, answer, level)), s, n, r), Zero(variableTypes(s)...), zero)

	sequence, counters := cut(run, len(s))
	pre := And(Reduced(invariant, zero, start), step)
	return derive(RuleDependentChoice, pre, lambda(sequence, given, challenge), lambda(counters, given, challenge), Not(Not(chain)))
}
