package deduce

import (
	"slices"

	"dialectica/kernel"
)

// A Choice is an instance of dependent choice. Its invariant is a predicate P n x, and its relation one R n x y.
type Choice struct{ Invariant, Relation, Start kernel.Expr }

func (ch Choice) variables() (n, x, y []kernel.Symbol) {
	return []kernel.Symbol{kernel.Variable("n", kernel.Nat())}, kernel.Variables("x", ch.Start.Types()), kernel.Variables("y", ch.Start.Types())
}

func (ch Choice) holds(n, x kernel.Expr) kernel.Expr { return kernel.Reduced(ch.Invariant, n, x) }

// link is P (n + 1) y ∧ R n x y.
func (ch Choice) link(n, x, y kernel.Expr) kernel.Expr {
	return kernel.And(ch.holds(kernel.Suc(n), y), kernel.Reduced(ch.Relation, n, x, y))
}

// Step is ∀n x, P n x → ∃y, P (n + 1) y ∧ R n x y.
func (ch Choice) Step() kernel.Expr { return ch.step(func(p kernel.Expr) kernel.Expr { return p }) }

func (ch Choice) step(around func(kernel.Expr) kernel.Expr) kernel.Expr {
	n, x, y := ch.variables()
	onward := kernel.Exists(y, ch.link(kernel.Vars(n), kernel.Vars(x), kernel.Vars(y)))
	return kernel.Forall(slices.Concat(n, x), kernel.Imp(ch.holds(kernel.Vars(n), kernel.Vars(x)), around(onward)))
}

// Chain is ∃F, F 0 = x₀ ∧ (∀n, P n (F n)) ∧ ∀n, R n (F n) (F (n + 1)).
func (ch Choice) Chain() kernel.Expr {
	f := kernel.Variables("F", kernel.Arrows([]kernel.Type{kernel.Nat()}, ch.Start.Types()))
	n, _, _ := ch.variables()
	here, next := kernel.App(kernel.Vars(f), kernel.Vars(n)), kernel.App(kernel.Vars(f), kernel.Suc(kernel.Vars(n)))
	always := kernel.Forall(n, ch.holds(kernel.Vars(n), here))
	related := kernel.Forall(n, kernel.Reduced(ch.Relation, kernel.Vars(n), here, next))
	return kernel.Exists(f, kernel.And(ch.begins(kernel.Vars(f)), kernel.And(always, related)))
}

// begins is F 0 = x₀, for the components whose values can be compared.
func (ch Choice) begins(f kernel.Expr) kernel.Expr {
	var firsts, starts []kernel.Expr
	for i, start := range kernel.Components(ch.Start) {
		if _, result := start.Type(0).Uncurried(); result.HasEquality() {
			firsts, starts = append(firsts, kernel.App(kernel.Proj(f, i), Numeral(0))), append(starts, start)
		}
	}
	return kernel.Pointwise(kernel.Seq(firsts...), kernel.Seq(starts...))
}

// Run proves the [Choice.Chain] from P 0 x₀ and the [Choice.Step].
func (ch Choice) Run(start, step *Proof) *Proof {
	return &Proof{Formula: ch.Chain(), form: choice, choice: &ch, premises: []*Proof{start, step}}
}

// universal makes the witnesses of the invariant a part of the state, which starts with w.
// That changes no matrix, of the step or of the chain.
func (ch Choice) universal(w []kernel.Symbol) Choice {
	n, x, y := ch.variables()
	held := ch.holds(kernel.Vars(n), kernel.Vars(x))
	u, v := Fresh(held, held)
	return Choice{
		Invariant: kernel.Lam(slices.Concat(n, x, u), kernel.Forall(v, kernel.Matrix(held, kernel.Vars(u), kernel.Vars(v)))),
		Relation:  kernel.Lam(slices.Concat(n, x, u, y, Copies(u)), kernel.Reduced(ch.Relation, kernel.Vars(n, x, y))),
		Start:     kernel.Seq(ch.Start, kernel.Vars(w)),
	}
}

// chosen proves the chain, or its double negation if the step has one before its ∃.
func (ch Choice) chosen(start, step *Proof, delayed bool) *Proof {
	around, build := func(p kernel.Expr) kernel.Expr { return p }, Choice.byRecursion
	if delayed {
		around, build = NotNot, Choice.byBarRecursion
	}
	if start.Formula.IsUniversal() {
		return build(ch, start, step, ch.begins)
	}
	w, _ := Fresh(start.Formula, start.Formula)
	wider := ch.universal(w)
	h := Suppose(wider.holds(Numeral(0), wider.Start))
	chain := build(wider, h.Proof(), Recast(step, wider.step(around)), ch.begins)
	return Unpack(Recast(start, kernel.Exists(w, h.Formula)), w, h, Recast(chain, around(ch.Chain())))
}

// Recast proves a formula that has the signature of what p proves, and a matrix that evidently follows.
func Recast(p *Proof, formula kernel.Expr) *Proof {
	from := p.Formula
	return Rule(formula, func(c *Compiler) kernel.Theorem { return c.Weakened(kernel.Id(from), from, formula) }, p)
}

// ending is the chain with another formula for its beginning.
func (ch Choice) ending(begins func(f kernel.Expr) kernel.Expr) kernel.Expr {
	f := kernel.Variables("F", kernel.Arrows([]kernel.Type{kernel.Nat()}, ch.Start.Types()))
	return kernel.Exists(f, kernel.And(begins(kernel.Vars(f)), kernel.Opened(ch.Chain(), kernel.Vars(f)).Part(1)))
}

// introduce proves a chain from its sequence, of which F 0 computes to x₀.
func introduce(chain, sequence kernel.Expr, always, related *Proof) *Proof {
	return Witness(chain, sequence, Pair(reflexive(kernel.Opened(chain, sequence).Part(0)), Pair(always, related)))
}

// reflexive proves a [kernel.Pointwise] equality whose sides are the same up to computation.
func reflexive(equal kernel.Expr) *Proof {
	switch equal.Op() {
	case kernel.OpAnd:
		return Pair(reflexive(equal.Part(0)), reflexive(equal.Part(1)))
	case kernel.OpForall:
		x := Copies(equal.Binders())
		return Generalise(x, reflexive(kernel.Opened(equal, kernel.Vars(x))))
	case kernel.OpEq:
		return Via(kernel.Refl(equal.Part(1))).As(equal)
	default:
		return Truth()
	}
}

// byRecursion iterates the witness of the step.
func (ch Choice) byRecursion(start, step *Proof, begins func(kernel.Expr) kernel.Expr) *Proof {
	n, x, _ := ch.variables()
	arguments, index := slices.Concat(n, x), kernel.Vars(n)
	next := kernel.Variables("next", kernel.Arrows(kernel.Vars(arguments).Types(), ch.Start.Types()))
	link := ch.link(index, kernel.Vars(x), kernel.App(kernel.Vars(next), kernel.Vars(arguments)))
	steps := Suppose(kernel.Forall(arguments, kernel.Imp(ch.holds(index, kernel.Vars(x)), link)))
	state := kernel.Rec(kernel.Vars(next), ch.Start, index)
	onward := func(held *Proof) *Proof { return steps.Proof().At(kernel.Seq(index, state)).Apply(held) }

	earlier := Suppose(ch.holds(index, state))
	chain := Sharing(Induction(n[0], start, earlier, onward(earlier.Proof()).Side(0)), func(always *Proof) *Proof {
		return introduce(ch.ending(begins), kernel.Lam(n, state), always, Generalise(n, onward(always.At(index)).Side(1)))
	})
	return Unpack(Recast(step, kernel.Exists(next, steps.Formula)), next, steps, chain)
}

// byBarRecursion puts x₀ before the sequence of the kernel's rule.
func (ch Choice) byBarRecursion(start, step *Proof, begins func(kernel.Expr) kernel.Expr) *Proof {
	rule := kernel.DependentChoice(ch.Invariant, ch.Relation, ch.Start)
	later, _ := UnderTwoNegations(rule.Post())
	f := kernel.Variables("F", kernel.Arrows([]kernel.Type{kernel.Nat()}, ch.Start.Types()))
	n, _, _ := ch.variables()
	index := kernel.Vars(n)
	previous := kernel.Binary(kernel.OpSub, index, Numeral(1))
	state := kernel.If(IsZero(index), ch.Start, kernel.App(kernel.Vars(f), previous))
	holdsAt := func(m kernel.Expr, p *Proof, known *Proof) *Proof {
		equal := Evident(kernel.Binary(kernel.OpEq, m, index), known)
		return Transport(equal, kernel.Lam(n, ch.holds(index, state)), m, index, p)
	}
	return Sharing(start, func(start *Proof) *Proof {
		found, links := Suppose(later), Suppose(kernel.Opened(later, kernel.Vars(f)))
		chain := Sharing(distributed(links.Proof()), func(both *Proof) *Proof {
			always := Deciding(IsZero(index),
				func(first *Proof) *Proof { return holdsAt(Numeral(0), start, first) },
				func(other *Proof) *Proof { return holdsAt(kernel.Suc(previous), both.Side(0).At(previous), other) })
			return introduce(ch.ending(begins), kernel.Lam(n, state), Generalise(n, always), both.Side(1))
		})
		return Assuming(kernel.Not(chain.Formula), func(k *Proof) *Proof {
			return Via(rule, start, step).Apply(Intro(found, Unpack(found.Proof(), f, links, k.Apply(chain))))
		})
	})
}

// distributed proves (∀n, A n) ∧ ∀n, B n from ∀n, A n ∧ B n, for a universal A. It tests only A, where contraction
// would also test B at a counter that nobody gave.
func distributed(p *Proof) *Proof {
	n := Copies(kernel.Head(p.Formula).Binders())
	both := kernel.Opened(p.Formula, kernel.Vars(n))
	return Via(distribution().at(kernel.Lam(n, both.Part(0)), kernel.Lam(n, both.Part(1))), p)
}

func proveDistribution() lemma {
	n := kernel.Variable("n", kernel.Nat())
	a, b := kernel.Predicate("A", n.Expr().Types(), false, true), kernel.Predicate("B", n.Expr().Types(), true, true)
	index := []kernel.Symbol{n}
	left, right := kernel.App(a.Expr(), n.Expr()), kernel.App(b.Expr(), n.Expr())
	pre, post := kernel.Forall(index, kernel.And(left, right)), kernel.And(kernel.Forall(index, left), kernel.Forall(index, right))
	blame := func(v kernel.Expr) kernel.Expr {
		first, second := kernel.Slice(v, 0, 2), kernel.Slice(v, 2, 4)
		holds := kernel.Matrix(post.Part(0), kernel.Seq(), first)
		return kernel.If(holds, kernel.Seq(kernel.Proj(second, 0), kernel.Proj(first, 1), kernel.Proj(second, 1)), kernel.Seq(first, kernel.Proj(second, 1)))
	}
	x, v := Fresh(pre, post)
	t := prover().Realised(pre, kernel.Lam(x, kernel.Vars(x)), kernel.Lam(slices.Concat(x, v), blame(kernel.Vars(v))), post, func(x, v kernel.Expr) []kernel.Theorem {
		_, y := Fresh(pre, pre)
		return []kernel.Theorem{kernel.Unroll(kernel.Lam(y, kernel.Matrix(pre, x, kernel.Vars(y))), blame(v))}
	})
	return lemma{t, []kernel.Symbol{a, b}}
}

// choice takes bar recursion only if the step gives its next state classically.
func (t *translator) choice(p *Proof) computation {
	n, x, y := p.choice.variables()
	ch := Choice{
		Invariant: kernel.Lam(slices.Concat(n, x), t.value(p.choice.holds(kernel.Vars(n), kernel.Vars(x)))),
		Relation:  kernel.Lam(slices.Concat(n, x, y), t.value(kernel.Reduced(p.choice.Relation, kernel.Vars(n, x, y)))),
		Start:     p.choice.Start,
	}
	return bindAll([]computation{t.translate(p.premises[0]), t.translate(p.premises[1])}, func(premises []*Proof) computation {
		delayed := !t.Convertible(premises[1].Formula, ch.Step())
		chain := computation{ch.chosen(premises[0], premises[1], delayed), ch.Chain(), delayed}
		return bind(chain, func(chain *Proof) computation { return shift(t.Compiler, chain, t.value(p.Formula)) })
	})
}
