package deduce

import (
	"slices"

	"dialectica/kernel"
)

// invariantly gives use a step whose hypotheses, beside its own, have no witnesses, and those hypotheses.
// Witnesses become variables outside the loop, so that no loop carries them in its state.
func (c *Compiler) invariantly(step *Proof, own []*Hypothesis, use func(step *Proof, context *Hypothesis) *Proof) *Proof {
	s := c.compile(step)
	context := slices.DeleteFunc(slices.Clone(s.parts), func(p *part) bool {
		return slices.ContainsFunc(own, func(h *Hypothesis) bool { return slices.Contains(h.parts, p) })
	})
	at := slices.IndexFunc(context, func(p *part) bool { return !p.formula.IsUniversal() })
	if at < 0 {
		return use(step, together(context))
	}
	h := together(context[at : at+1])
	x, y := Fresh(h.Formula, h.Formula)
	universal := Suppose(kernel.Forall(y, kernel.Matrix(h.Formula, kernel.Vars(x), kernel.Vars(y))))
	prenex := kernel.Exists(x, universal.Formula)
	restored := Via(kernel.SubstL(c.Weakened(kernel.Id(h.Formula), prenex, h.Formula), kernel.Vars(x)), universal.Proof())
	opened := Via(c.Weakened(kernel.Id(h.Formula), h.Formula, prenex), h.Proof())
	return Unpack(opened, x, universal, c.invariantly(Cut(restored, h, step), own, use))
}

// induction carries the hypotheses that the step uses through ind, beside the formula.
func (c *Compiler) induction(p *Proof) *Proof {
	k, h := p.variables, p.assumed[0]
	return c.invariantly(p.premises[1], p.assumed, func(step *Proof, context *Hypothesis) *Proof {
		if len(context.parts) == 0 {
			return Via(c.Ind(c.Close(step, h), k[0]), p.premises[0])
		}
		all := Via(c.Ind(c.Close(Pair(context.Proof(), step), context, h), k[0]), context.Proof(), p.premises[0])
		n := Copies(k)
		return Generalise(n, all.At(kernel.Vars(n)).Side(1))
	})
}

// A Loop is a state with an order. Its universal invariant and decidable guard mention the state.
type Loop struct {
	State            []kernel.Symbol
	Order, Initial   kernel.Expr
	Invariant, Guard *Hypothesis
}

// Progress is what the body of the loop must show: ∃x′, I x′ ∧ x′ ≺ x.
func (l *Loop) Progress() kernel.Expr {
	next := make([]kernel.Symbol, len(l.State))
	for i, x := range l.State {
		next[i] = kernel.Variable(x.Name()+"'", x.Type())
	}
	invariant := kernel.Substitute(l.Invariant.Formula, l.State, kernel.Vars(next))
	return kernel.Exists(next, kernel.And(invariant, kernel.Precedes(l.Order, kernel.Vars(next), kernel.Vars(l.State))))
}

// Run proves ∃x, I x ∧ ¬φ x from the invariant at the start, and from progress under the invariant and the guard.
func (l *Loop) Run(start, progress *Proof) *Proof {
	end := kernel.Exists(l.State, kernel.And(l.Invariant.Formula, kernel.Not(l.Guard.Formula)))
	return &Proof{Formula: end, form: iteration, loop: l, premises: []*Proof{start, progress}}
}

// iteration uses W with the guard φ x ∧ a x ≺ x. Descent is then evident, and where the loop stops,
// the invariant shows that it was φ that failed.
func (c *Compiler) iteration(l *Loop, start, progress *Proof) *Proof {
	x, state := l.State, kernel.Vars(l.State)
	return c.invariantly(progress, []*Hypothesis{l.Invariant, l.Guard}, func(progress *Proof, context *Hypothesis) *Proof {
		body := c.Close(progress, context, l.Invariant, l.Guard)
		next, stepped := kernel.Slice(body.Forward(), 0, len(x)), kernel.EpsR(body, len(x))
		held := Suppose(kernel.And(context.Formula, l.Invariant.Formula))
		invariant, somewhere := kernel.Lam(x, held.Formula), kernel.Exists(x, held.Formula)
		goesOn := Suppose(kernel.And(l.Guard.Formula, kernel.Precedes(l.Order, next, state)))
		step := func(held, guard *Proof) *Proof { return Via(stepped, held.Side(0), held.Side(1), guard) }

		kept := Witness(somewhere, next, Pair(held.Proof().Side(0), step(held.Proof(), goesOn.Proof().Side(0)).Side(0)))
		w := c.While(kernel.ExistsL(c.Close(kept, held, goesOn), x), l.Order, invariant, kernel.Lam(x, goesOn.Formula))
		stopped := Suppose(kernel.And(held.Formula, kernel.Not(goesOn.Formula)))
		finished := Assuming(l.Guard.Formula, func(guard *Proof) *Proof {
			return stopped.Proof().Side(1).Apply(Pair(guard, step(stopped.Proof().Side(0), guard).Side(1)))
		})
		end := Witness(l.Run(nil, nil).Formula, state, Pair(stopped.Proof().Side(0).Side(1), finished))
		return Unpack(Via(w, Witness(somewhere, l.Initial, Pair(context.Proof(), start))), x, stopped, end)
	})
}

// While is W for a guard that evidently makes the body descend.
func (c *Compiler) While(body kernel.Theorem, order, invariant, guard kernel.Expr) kernel.Theorem {
	none := kernel.Seq()
	return c.Checker.While(body, c.Realised(kernel.True(), none, none, kernel.Descent(order, guard, body.Forward()), nil), order, invariant, guard)
}

// search is a loop that takes a step while the guard holds, and keeps a decidable invariant.
func (c *Compiler) search(x []kernel.Symbol, order, invariant, guard, step kernel.Expr) kernel.Theorem {
	body := c.Realised(kernel.Exists(x, kernel.And(invariant, guard)), kernel.Lam(x, step), kernel.Seq(), kernel.Exists(x, invariant), nil)
	return c.While(body, order, kernel.Lam(x, invariant), kernel.Lam(x, guard))
}

// Minimal is θ y ∧ ∀z, z ≺ y → ¬θ z, or ∀z, ¬z ≺ y if θ is ⊤.
func Minimal(order, theta kernel.Expr, y []kernel.Symbol) kernel.Expr {
	z := make([]kernel.Symbol, len(y))
	for i, x := range y {
		z[i] = kernel.Variable(x.Name()+"'", x.Type())
	}
	below, holds := kernel.Precedes(order, kernel.Vars(z), kernel.Vars(y)), kernel.Reduced(theta, kernel.Vars(y))
	if holds.Op() == kernel.OpTrue {
		return kernel.And(holds, kernel.Forall(z, kernel.Not(below)))
	}
	return kernel.And(holds, kernel.Forall(z, kernel.Imp(below, kernel.Not(kernel.Reduced(theta, kernel.Vars(z))))))
}

// Minimum is the minimum principle for a decidable θ, derived as on the left of Figure 4.
//
//	∃x, θ x ⟨λx g. while⁺ (λy. g y ≺ y ∧ θ (g y)) g x | -⟩ ¬¬∃y, θ y ∧ ∀z ≺ y, ¬θ z
func (c *Compiler) Minimum(order, theta kernel.Expr, y []kernel.Symbol) kernel.Theorem {
	least, holds := kernel.Exists(y, Minimal(order, theta, y)), kernel.Reduced(theta, kernel.Vars(y))
	g := kernel.Variables("g", kernel.Arrows(least.Witnesses(), least.Counters()))
	better := kernel.App(kernel.Vars(g), kernel.Vars(y))
	guard := kernel.And(kernel.Precedes(order, better, kernel.Vars(y)), kernel.Reduced(theta, better))
	w := c.search(y, order, holds, guard, better)
	return c.N(kernel.ForallR(c.Weakened(w, w.Pre(), kernel.Opened(kernel.NoCounterexample(least), kernel.Vars(g))), g), least)
}

// Below is ∀y, y ≺ x → A y.
func Below(order, predicate kernel.Expr, x []kernel.Symbol) kernel.Expr {
	y := make([]kernel.Symbol, len(x))
	for i, variable := range x {
		y[i] = kernel.Variable(variable.Name()+"'", variable.Type())
	}
	below := kernel.Precedes(order, kernel.Vars(y), kernel.Vars(x))
	all := kernel.Forall(y, kernel.Imp(below, kernel.Reduced(predicate, kernel.Vars(y))))
	if len(y) == 1 && below.Op() == kernel.OpLt && below.Part(0) == y[0].Expr() {
		return all.Written(kernel.Bounded)
	}
	return all
}

// WellFoundedInduction proves ∀x, A x from ∀x, (∀y ≺ x, A y) → A x. If A has counters, the order must be a measure.
func WellFoundedInduction(order, predicate kernel.Expr, x []kernel.Symbol, progressive *Proof) *Proof {
	schema := func(c *Compiler, predicate kernel.Expr) kernel.Theorem {
		a := kernel.Predicate("A", kernel.Vars(x).Types(), true, !kernel.Reduced(predicate, kernel.Vars(x)).IsExistential())
		return lemma{c.wellFounded(order, a.Expr(), x), []kernel.Symbol{a}}.at(predicate)
	}
	all := kernel.Forall(x, kernel.Reduced(predicate, kernel.Vars(x)))
	return &Proof{Formula: all, form: principle, index: 1, terms: predicate, schema: schema, premises: []*Proof{progressive}}
}

// wellFounded realises the induction by wfrec. Backward, a loop follows the failing recursive calls down
// to a place where the step itself fails.
func (c *Compiler) wellFounded(order, a kernel.Expr, x []kernel.Symbol) kernel.Theorem {
	here := kernel.App(a, kernel.Vars(x))
	pre, post := kernel.Forall(x, kernel.Imp(Below(order, a, x), here)), kernel.Forall(x, here)
	given, v := kernel.Variables("F", pre.Witnesses()), kernel.Variables("v", here.Counters())
	state, asked := slices.Concat(x, v), slices.Concat(Copies(x), Copies(v))
	split := func(s kernel.Expr) (x, v kernel.Expr) {
		n := len(state) - len(here.Counters())
		return kernel.Slice(s, 0, n), kernel.Slice(s, n, len(state))
	}
	holds := func(s, witness kernel.Expr) kernel.Expr {
		x, v := split(s)
		return kernel.Matrix(kernel.App(a, x), witness, v)
	}
	value := func(s kernel.Expr) kernel.Expr {
		x, _ := split(s)
		return kernel.WfRec(order, given[0].Expr(), x)
	}
	calls := func(s kernel.Expr) kernel.Expr {
		step := kernel.Unrolled(value(s))
		return step.Part(step.Arity() - 1)
	}
	counter := func(s kernel.Expr) kernel.Expr {
		x, v := split(s)
		return kernel.Seq(x, calls(s), v)
	}
	blame := func(s kernel.Expr) kernel.Expr { return kernel.App(kernel.Vars(given[1:]), counter(s)) }
	good := func(s kernel.Expr) kernel.Expr { return holds(s, value(s)) }

	lifted, next := order, blame(kernel.Vars(state))
	if len(v) > 0 {
		if order.Op() != kernel.OpMeasure {
			refuse("induction along an assumed relation needs a goal without counters")
		}
		lifted = kernel.Measure(kernel.Lam(state, kernel.Reduced(order.Part(0), kernel.Vars(x))))
	}
	guard := kernel.And(kernel.Precedes(lifted, next, kernel.Vars(state)), kernel.Not(good(next)))
	w := c.search(state, lifted, kernel.Imp(good(kernel.Vars(state)), good(kernel.Vars(asked))), guard, next)
	last := kernel.App(w.Forward(), kernel.Vars(asked))

	u := kernel.Variables("u", here.Witnesses())
	unroll := func(s, witness kernel.Expr) kernel.Theorem {
		return kernel.Unroll(kernel.Lam(u, holds(s, kernel.Vars(u))), witness)
	}
	y, _ := split(blame(last))
	forward, backward := kernel.Lam(slices.Concat(given, x), value(kernel.Vars(state))), kernel.Lam(slices.Concat(given, asked), counter(last))
	witnesses, counters := Copies(given), Copies(asked)
	lemmas := []kernel.Theorem{kernel.Meaning(w, kernel.Vars(asked), kernel.Seq()), unroll(last, value(last)), unroll(blame(last), kernel.Reduced(calls(last), y))}
	for i, t := range lemmas {
		lemmas[i] = kernel.Specialise(t, slices.Concat(given, asked), kernel.Components(kernel.Vars(witnesses, counters)))
	}
	assumed, shown := kernel.Obligation(pre, forward, backward, post, kernel.Vars(witnesses), kernel.Vars(counters))
	return c.Verify(c.Entails(assumed, shown, lemmas...), pre, forward, backward, post, witnesses, counters)
}
