package hoare

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/loopd"
)

// A site is a loop that a run of a command meets, with the states around it.
type site struct {
	loop                *loopd.Command
	path                []kernel.Expr // the conditions that lead to it
	before, after       kernel.Expr
	dualAfter           kernel.Expr
	dualBefore          kernel.Expr
	written, dualResult kernel.Expr // what stands for the loop's results
}

// A pass runs a command on terms, forward and back. The results of a loop are new variables, or else its terms.
type pass struct {
	loopd.Variables
	naming bool
	sites  []*site
}

func (p *pass) run(c *loopd.Command, state kernel.Expr, path []kernel.Expr) (after kernel.Expr, back func(dual kernel.Expr) kernel.Expr) {
	switch c.Kind {
	case loopd.Sequence, loopd.Parallel:
		middle, first := p.run(c.Parts[0], state, path)
		after, rest := p.run(c.Parts[1], middle, path)
		return after, func(dual kernel.Expr) kernel.Expr { return first(rest(dual)) }
	case loopd.Branch:
		condition := kernel.Substitute(c.Condition, p.State, state)
		then, thenBack := p.run(c.Parts[0], state, append(slices.Clip(path), condition))
		otherwise, otherwiseBack := p.run(c.Parts[1], state, append(slices.Clip(path), kernel.Not(condition)))
		return choice(p.State, c.Forward, condition, then, otherwise), func(dual kernel.Expr) kernel.Expr {
			return choice(p.Dual, c.Backward, condition, thenBack(dual), otherwiseBack(dual))
		}
	}
	at := &site{loop: c, path: path, before: state}
	if c.Kind == loopd.Loop {
		p.sites = append(p.sites, at)
	}
	at.written = p.result(c, c.Forward, p.State, state)
	at.after = updated(p.State, state, c.Forward.Writes, at.written)
	return at.after, func(dual kernel.Expr) kernel.Expr {
		at.dualAfter, at.dualResult = dual, p.result(c, c.Backward, p.All(), kernel.Seq(state, dual))
		at.dualBefore = updated(p.Dual, dual, c.Backward.Writes, at.dualResult)
		return at.dualBefore
	}
}

func (p *pass) result(c *loopd.Command, effect loopd.Effect, xs []kernel.Symbol, values kernel.Expr) kernel.Expr {
	if p.naming && c.Kind == loopd.Loop {
		return kernel.Vars(deduce.Copies(effect.Writes))
	}
	return kernel.Substitute(effect.Values, xs, values)
}

// results lists the values that the loops' results have in this pass.
func (p *pass) results() (all []kernel.Expr) {
	for _, at := range p.sites {
		all = append(all, at.written, at.dualResult)
	}
	return all
}

func updated(xs []kernel.Symbol, values kernel.Expr, written []kernel.Symbol, results kernel.Expr) kernel.Expr {
	components := kernel.Components(values)
	for i, x := range written {
		components[slices.Index(xs, x)] = kernel.Proj(results, i)
	}
	return kernel.Seq(components...)
}

func choice(xs []kernel.Symbol, effect loopd.Effect, condition, then, otherwise kernel.Expr) kernel.Expr {
	components := kernel.Components(then)
	for i, x := range xs {
		if slices.Contains(effect.Writes, x) {
			components[i] = kernel.If(condition, components[i], kernel.Proj(otherwise, i))
		}
	}
	return kernel.Seq(components...)
}

func hoare(s *goal.Step) {
	commandOf(s, "")
	var invariants []kernel.Expr
	for s.Args.Accept("invariant"); !s.Args.Done(); s.Args.Accept(",") {
		invariants = append(invariants, readAssertion(s, abort.Must(s.Args.Expr())))
	}
	if n := countLoops(s.Program.Command); n != len(invariants) {
		s.Failf("it needs one invariant for each loop, in the order of the text: %d, and not %d", n, len(invariants))
	}
	s.Conclude(verified(s, s.Program, &invariants).theorem())
}

func countLoops(c *loopd.Command) (n int) {
	for _, part := range c.Parts {
		n += countLoops(part)
	}
	if c.Kind == loopd.Loop {
		n++
	}
	return n
}

// A verification is a triple reduced to arithmetic goals: one to enter each loop, those of its body, and one for the end.
type verification struct {
	triple     *loopd.Triple
	loops      []derivation
	conditions []condition
	known      kernel.Expr // at the end
	end        kernel.Expr // the state there
	over       []kernel.Symbol
}

func verified(s *goal.Step, t *loopd.Triple, invariants *[]kernel.Expr) *verification {
	p := &pass{Variables: t.Variables, naming: true}
	end, back := p.run(t.Command, kernel.Vars(t.State), nil)
	at := func(assertion, state, dual kernel.Expr) kernel.Expr {
		return kernel.Substitute(assertion, t.All(), kernel.Seq(state, dual))
	}
	v := &verification{triple: t, end: end, known: at(t.Pre, kernel.Vars(t.State), back(kernel.Vars(t.Dual))), over: t.All()}
	for _, x := range kernel.Components(kernel.Seq(p.results()...)) {
		v.over = append(v.over, x.Symbol())
	}
	for _, site := range p.sites {
		invariant := (*invariants)[0]
		*invariants = (*invariants)[1:]
		whole := tripleOf(s, invariant, site.loop, kernel.And(invariant, kernel.Not(site.loop.Condition)))
		v.conditions = append(v.conditions, conditionGoal(s, conjoined(v.known, site.path...), at(invariant, site.before, site.dualBefore), v.over))
		v.loops = append(v.loops, verifiedLoop(s, whole, invariants))
		v.known = conjoined(v.known, deduce.Stated(deduce.Conjunction(site.path...), at(whole.Post, site.after, site.dualAfter)))
	}
	v.conditions = append(v.conditions, conditionGoal(s, v.known, at(t.Post, end, kernel.Vars(t.Dual)), v.over))
	return v
}

func conjoined(p kernel.Expr, more ...kernel.Expr) kernel.Expr {
	if p.Op() == kernel.OpTrue {
		return deduce.Conjunction(more...)
	}
	return deduce.Conjunction(append([]kernel.Expr{p}, more...)...)
}

// verifiedLoop lets the descent use what inner loops guarantee, if the invariant does not depend on the dual state.
func verifiedLoop(s *goal.Step, whole *loopd.Triple, invariants *[]kernel.Expr) derivation {
	loop := whole.Command
	entered := kernel.And(whole.Pre, loop.Condition)
	body := verified(s, tripleOf(s, entered, loop.Parts[0], whole.Pre), invariants)
	if len(body.loops) == 0 || slices.ContainsFunc(whole.Dual, entered.Mentions) {
		descent := conditionGoal(s, entered, loop.Descends(), whole.All())
		return loopRule(whole, body.theorem(), func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem {
			return []kernel.Theorem{descent(c, state, dual)}
		})
	}
	written := kernel.Vars(loop.Forward.Writes)
	descent := conditionGoal(s, body.known, kernel.Precedes(loop.Order, kernel.Substitute(written, whole.State, body.end), written), body.over)
	return loopRule(whole, body.theorem(), func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem {
		return body.lemmas(c, state, dual, descent)
	})
}

// lemmas are the goals and the loops' triples, at the terms that the loops really compute.
func (v *verification) lemmas(c *deduce.Compiler, state, dual kernel.Expr, more ...condition) (all []kernel.Theorem) {
	p := &pass{Variables: v.triple.Variables}
	_, back := p.run(v.triple.Command, state, nil)
	back(dual)
	for i, at := range p.sites {
		all = append(all, kernel.Meaning(v.loops[i](c), at.before, at.dualAfter))
	}
	for _, proved := range slices.Concat(v.conditions, more) {
		all = append(all, proved(c, append([]kernel.Expr{state, dual}, p.results()...)...))
	}
	return all
}

func (v *verification) theorem() derivation {
	return realised(v.triple, func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem { return v.lemmas(c, state, dual) })
}
