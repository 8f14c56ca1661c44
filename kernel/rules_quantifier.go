package kernel

import "slices"

// instanceOf strips one quantifier for each of the terms, and puts the terms for its variables.
func instanceOf(p Expr, quantifier Op, terms Expr) Expr {
	var xs []Symbol
	body, components := p, Components(terms)
	for range components {
		body = Head(body)
		require(body.op == quantifier && (quantifier == OpForall || quantifier == OpExists), "the formula has too few quantifiers of that kind")
		xs, body = append(xs, body.binders[0]), body.parts[0]
	}
	return Substitute(body, xs, terms)
}

// Opened is the body of the first quantifiers of p, all of one kind, at the given terms.
func Opened(p, terms Expr) Expr { return instanceOf(p, Head(p).op, terms) }

// ExistsR is ∃R.
//
//	P ⟨a | α⟩ Q t
//	────────────────────────
//	P ⟨λx. t, a | α⟩ ∃z, Q z
func (k Checker) ExistsR(t Theorem, post, terms Expr) Theorem {
	k.same(t.Post(), instanceOf(post, OpExists, terms), "the premise of ∃R is not that instance")
	x, _ := fresh(t.pre, "x", "y")
	return derive(RuleExistsR, t.pre, Seq(Lam(x, terms), t.forward), t.backward, post, t)
}

// ForallL is ∀L.
//
//	P t ⟨a | α⟩ Q
//	──────────────────────────────────────────────
//	∀z, P z ⟨λf. a (f t) | λf v. t, λf. α (f t)⟩ Q
func (k Checker) ForallL(t Theorem, pre, terms Expr) Theorem {
	k.same(t.Pre(), instanceOf(pre, OpForall, terms), "the premise of ∀L is not that instance")
	f, _ := fresh(pre, "f", "y")
	_, v := fresh(t.post, "u", "v")
	x := App(Vars(f), terms)
	return derive(RuleForallL, pre, Lam(f, App(t.forward, x)), lambda(Seq(terms, App(t.backward, x, Vars(v))), f, v), t.post, t)
}

// ExistsL is ∃L, for z not free in Q.
//
//	P z ⟨a | α⟩ Q
//	─────────────────────────
//	∃z, P z ⟨λz. a | λz. α⟩ Q
func ExistsL(t Theorem, z []Symbol) Theorem {
	z = slices.Clone(z)
	eigenvariables(z, t.Post())
	return derive(RuleExistsL, Exists(z, t.pre), Lam(z, t.forward), Lam(z, t.backward), t.post, t)
}

// ForallR is ∀R, for z not free in P.
//
//	P ⟨a | α⟩ Q z
//	─────────────────────────────────
//	P ⟨λx z. a x | λx z. α x⟩ ∀z, Q z
func ForallR(t Theorem, z []Symbol) Theorem {
	z = slices.Clone(z)
	eigenvariables(z, t.Pre())
	x, _ := fresh(t.pre, "x", "y")
	return derive(RuleForallR, t.pre, lambda(call(t.forward, x), x, z), lambda(call(t.backward, x), x, z), Forall(z, t.post), t)
}

// SubstL is sL.
//
//	∃z, P z ⟨a | α⟩ Q
//	─────────────────
//	P t ⟨a t | α t⟩ Q
func SubstL(t Theorem, terms Expr) Theorem {
	return derive(RuleSubstL, instanceOf(t.Pre(), OpExists, terms), App(t.forward, terms), App(t.backward, terms), t.post, t)
}

// SubstR is sR.
//
//	P ⟨a | α⟩ ∀z, Q z
//	─────────────────────────────
//	P ⟨λx. a x t | λx. α x t⟩ Q t
func SubstR(t Theorem, terms Expr) Theorem {
	post := instanceOf(t.Post(), OpForall, terms)
	x, _ := fresh(t.pre, "x", "y")
	return derive(RuleSubstR, t.pre, Lam(x, App(t.forward, Vars(x), terms)), Lam(x, App(t.backward, Vars(x), terms)), post, t)
}

// EpsR is εR for the first n quantifiers, with P universal.
//
//	P ⟨a, b | α⟩ ∃z, Q z
//	────────────────────
//	P ⟨b | α⟩ Q a
func EpsR(t Theorem, n int) Theorem {
	require(t.Pre().IsUniversal(), "εR needs a universal precondition")
	a, b := cut(t.forward, n)
	return derive(RuleEpsR, t.pre, b, t.backward, instanceOf(t.post, OpExists, a), t)
}

// EpsL is εL for the first n quantifiers, with P universal and Q decidable.
//
//	∀z, P z ⟨- | α, β⟩ Q
//	────────────────────
//	P α ⟨- | β⟩ Q
func EpsL(t Theorem, n int) Theorem {
	require(t.Pre().IsUniversal() && t.post.IsDecidable(), "εL needs a universal precondition and a decidable postcondition")
	alpha, beta := cut(t.backward, n)
	return derive(RuleEpsL, instanceOf(t.pre, OpForall, alpha), empty, beta, t.post, t)
}
