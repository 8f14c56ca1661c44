package deduce

import (
	"context"
	"slices"
	"sync"

	"dialectica/kernel"
)

// A lemma is a schematic theorem, proved once.
type lemma struct {
	theorem    kernel.Theorem
	parameters []kernel.Symbol
}

func (l lemma) at(arguments ...kernel.Expr) kernel.Theorem {
	return kernel.Specialise(l.theorem, l.parameters, arguments)
}

var (
	injections, markov                   func() [2]lemma
	commutation, eitherWay, distribution func() lemma
)

// The compiler uses the lemmas, and they use it, so they cannot be initialised where they are declared.
func init() {
	injections, markov = sync.OnceValue(proveInjections), sync.OnceValue(proveMarkov)
	commutation, eitherWay = sync.OnceValue(proveCommutation), sync.OnceValue(proveEitherWay)
	distribution = sync.OnceValue(proveDistribution)
}

func prover() *Compiler { return NewCompiler(context.Background(), nil) }

func twoFormulas() (parameters []kernel.Symbol, a, b kernel.Expr) {
	parameters = []kernel.Symbol{kernel.Predicate("A", nil, true, true), kernel.Predicate("B", nil, true, true)}
	return parameters, parameters[0].Expr(), parameters[1].Expr()
}

// proveInjections proves A ⊢ A ∨ B and B ⊢ A ∨ B.
func proveInjections() [2]lemma {
	c := prover()
	parameters, a, b := twoFormulas()
	tagged := func(t kernel.Theorem, tag int) lemma {
		flag := kernel.Variables("c", []kernel.Type{kernel.Nat()})
		either := kernel.Exists(flag, kernel.GuardedOr(IsZero(kernel.Vars(flag)), a, b))
		t = c.ExistsR(c.Weakened(t, t.Pre(), kernel.Opened(either, Numeral(tag))), either, Numeral(tag))
		t = c.Weakened(t, t.Pre(), kernel.Binary(kernel.OpOr, a, b))
		// Each use copies the realisers, so they are put in their shortest form.
		x, v := Fresh(t.Pre(), t.Post())
		witnesses := []kernel.Expr{kernel.Zero(a.Witnesses()...), kernel.Zero(b.Witnesses()...)}
		witnesses[tag] = kernel.Vars(x)
		forward := kernel.Lam(x, kernel.Seq(Numeral(tag), witnesses[0], witnesses[1]))
		return lemma{c.Ext(t, kernel.Theorem{}, forward, kernel.Lam(slices.Concat(x, v), v[tag].Expr())), parameters}
	}
	return [2]lemma{tagged(kernel.OrR(kernel.Id(a), b), 0), tagged(c.SwapOrR(kernel.OrR(kernel.Id(b), a)), 1)}
}

func proveCommutation() lemma {
	parameters, a, b := twoFormulas()
	pre, post := kernel.Binary(kernel.OpOr, a, b), kernel.Binary(kernel.OpOr, b, a)
	x, v := Fresh(pre, post)
	x[0] = kernel.Variables("c", []kernel.Type{kernel.Nat()})[0]
	other := kernel.If(IsZero(x[0].Expr()), Numeral(1), Numeral(0))
	forward := kernel.Lam(x, kernel.Seq(other, x[2].Expr(), x[1].Expr()))
	backward := kernel.Lam(slices.Concat(x, v), kernel.Seq(v[1].Expr(), v[0].Expr()))
	return lemma{prover().Realised(pre, forward, backward, post, nil), parameters}
}

// Commutation is A ∨ B ⊢ B ∨ A, which makes p∨L′.
func Commutation(a, b kernel.Expr) kernel.Theorem { return commutation().at(a, b) }

// proveEitherWay proves ⊢ ⊤ ∨[φ] ⊤.
func proveEitherWay() lemma {
	condition := kernel.Predicate("φ", nil, false, false)
	return lemma{prover().Entails(kernel.True(), kernel.GuardedOr(condition.Expr(), kernel.True(), kernel.True())), []kernel.Symbol{condition}}
}

// proveMarkov proves ¬¬A ⊢ A, for an existential and for a universal A.
func proveMarkov() (lemmas [2]lemma) {
	for i := range lemmas {
		a := kernel.Predicate("A", nil, i == 0, i == 1)
		lemmas[i] = lemma{prover().Weakened(kernel.Id(a.Expr()), NotNot(a.Expr()), a.Expr()), []kernel.Symbol{a}}
	}
	return lemmas
}
