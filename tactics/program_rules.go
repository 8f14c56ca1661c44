package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/loopd"
	"dialectica/tactics/syntax"
)

// A derivation makes a theorem once the goals that it needs are proved.
type derivation func(*compiler) kernel.Theorem

// command is the goal's command, which must be of one of the given kinds.
func (s *step) command(shape string, kinds ...loopd.Kind) *loopd.Command {
	if s.program == nil {
		s.failf("it needs a goal [P] C [Q] about a program")
	} else if c := s.program.Command; len(kinds) > 0 && !slices.Contains(kinds, c.Kind) {
		s.failf("it needs %s, but the command is another\ntry %s, or hoare", shape, []string{"skip", "assign", "seq", "par", "if", "while"}[c.Kind])
	}
	return s.program.Command
}

func (s *step) assertion(e syntax.Expr) kernel.Expr {
	return must(s.scope.Bind(s.program.All()...).Condition(e))
}

func (s *step) triple(pre kernel.Expr, c *loopd.Command, post kernel.Expr) *loopd.Triple {
	return &loopd.Triple{Variables: s.program.Variables, Pre: pre, Command: c, Post: post}
}

// programPremise leaves a triple about a program.
func (s *step) programPremise(t *loopd.Triple) derivation {
	st := t.Statement()
	p := s.premise(st.Pre, st.Post)
	p.goal.forward, p.goal.backward, p.goal.program = st.Forward, st.Backward, t
	return p.theorem
}

// A condition is an arithmetic goal over some variables, as a theorem at any values of them.
type condition func(c *compiler, values ...kernel.Expr) kernel.Theorem

// condition leaves pre ⊢ post, unless the two are the same up to computation.
func (s *step) condition(pre, post kernel.Expr, over []kernel.Symbol) condition {
	xs, taken := make([]kernel.Symbol, len(over)), map[string]bool{}
	for i, x := range over {
		name := x.Name()
		for s.isLocal(name) || taken[name] {
			name += "'"
		}
		xs[i], taken[name] = kernel.Variable(name, x.Type()), true
	}
	pre, post = terms.Tidy(kernel.Substitute(pre, over, kernel.Vars(xs))), terms.Tidy(kernel.Substitute(post, over, kernel.Vars(xs)))
	proved := func(*compiler) kernel.Theorem { return kernel.Id(pre) }
	if !s.Convertible(pre, post) {
		proved = s.premise(pre, post, xs...).theorem
	}
	return func(c *compiler, values ...kernel.Expr) kernel.Theorem {
		return kernel.Specialise(proved(c), xs, kernel.Components(kernel.Seq(values...)))
	}
}

// realised derives a triple from decidable theorems about a state and a dual state.
func realised(t *loopd.Triple, lemmas func(c *compiler, state, dual kernel.Expr) []kernel.Theorem) derivation {
	return func(c *compiler) kernel.Theorem {
		st := t.Statement()
		return c.Realised(st.Pre, st.Forward, st.Backward, st.Post, func(state, dual kernel.Expr) []kernel.Theorem { return lemmas(c, state, dual) })
	}
}

// passes are the state after a command, and the dual state before it.
func passes(v loopd.Variables, c *loopd.Command, state, dual kernel.Expr) (after, before kernel.Expr) {
	forward, backward := v.Realisers(c)
	return kernel.App(forward, state), kernel.App(backward, state, dual)
}

func skipCommand(s *step) {
	s.command("skip", loopd.Skip)
	s.conclude(s.verified(s.program, nil).theorem())
}

func assignCommand(s *step) {
	s.command("an assignment or ⟨c | γ⟩", loopd.Pair)
	s.conclude(s.verified(s.program, nil).theorem())
}

func seqCommand(s *step) {
	parts, t := s.command("C₁; C₂", loopd.Sequence, loopd.Parallel).Parts, s.program
	s.needs("the assertion between the first command and the rest")
	middle, st := s.assertion(must(s.args.Expr())), t.Statement()
	first, rest := s.programPremise(s.triple(t.Pre, parts[0], middle)), s.programPremise(s.triple(middle, parts[1], t.Post))
	s.conclude(func(c *compiler) kernel.Theorem {
		return c.Ext(c.Comp(first(c), rest(c)), kernel.Theorem{}, st.Forward, st.Backward)
	})
}

func ifCommand(s *step) {
	branch, t := s.command("if", loopd.Branch), s.program
	p, q := t.Pre, t.Pre
	if condition, left, right, ok := s.guarded(t.Pre); ok && s.Convertible(condition, branch.Condition) {
		p, q = left, right
	}
	then := s.programPremise(s.triple(kernel.And(p, branch.Condition), branch.Parts[0], t.Post))
	otherwise := s.programPremise(s.triple(kernel.And(q, kernel.Not(branch.Condition)), branch.Parts[1], t.Post))
	s.conclude(realised(t, func(c *compiler, state, dual kernel.Expr) []kernel.Theorem {
		lemmas := []kernel.Theorem{kernel.Meaning(then(c), state, dual), kernel.Meaning(otherwise(c), state, dual)}
		for i, effect := range []loopd.Effect{branch.Forward, branch.Backward} {
			if len(effect.Writes) > 0 {
				unrolled := kernel.Unroll(kernel.Lam(effect.Writes, []kernel.Expr{t.Post, t.Pre}[i]), effect.Values)
				lemmas = append(lemmas, kernel.Specialise(unrolled, t.All(), kernel.Components(kernel.Seq(state, dual))))
			}
		}
		return lemmas
	}))
}

func parCommand(s *step) {
	parts, t := s.command("C₁ || C₂", loopd.Parallel).Parts, s.program
	pre, post := kernel.Head(t.Pre), kernel.Head(t.Post)
	if pre.Op() != kernel.OpAnd || post.Op() != kernel.OpAnd {
		s.failf("it needs [P₁ ∧ P₂] C₁ || C₂ [Q₁ ∧ Q₂]\ntry seq or hoare")
	}
	var sides [2]derivation
	for i := range sides {
		for _, x := range slices.Concat(parts[1-i].Forward.Writes, parts[1-i].Backward.Writes) {
			if pre.Part(i).Mentions(x) || post.Part(i).Mentions(x) {
				s.failf("the assertions of one side mention %s, which the other side writes", x.Name())
			}
		}
		sides[i] = s.programPremise(s.triple(pre.Part(i), parts[i], post.Part(i)))
	}
	s.conclude(realised(t, func(c *compiler, state, dual kernel.Expr) []kernel.Theorem {
		return []kernel.Theorem{kernel.Meaning(sides[0](c), state, dual), kernel.Meaning(sides[1](c), state, dual)}
	}))
}

func (s *step) consCommand(written syntax.Statement) {
	pre := kernel.True()
	if written.Pre != nil {
		pre = s.assertion(written.Pre)
	}
	inner := s.triple(pre, s.program.Command, s.assertion(written.Post))
	s.consequenceOf(inner, func() derivation { return s.programPremise(inner) })
}

// consequenceOf is the rule of consequence of Figure 6.
func (s *step) consequenceOf(inner *loopd.Triple, prove func() derivation) {
	t := s.program
	before, middle, after := s.condition(t.Pre, inner.Pre, t.All()), prove(), s.condition(inner.Post, t.Post, t.All())
	s.conclude(realised(t, func(c *compiler, state, dual kernel.Expr) []kernel.Theorem {
		end, start := passes(t.Variables, t.Command, state, dual)
		return []kernel.Theorem{before(c, state, start), kernel.Meaning(middle(c), state, dual), after(c, end, dual)}
	}))
}

func whileCommand(s *step) {
	loop, invariant := s.command("while", loopd.Loop), s.program.Pre
	if s.args.Accept("invariant"); !s.args.Done() {
		invariant = s.assertion(must(s.args.Expr()))
	}
	whole := s.triple(invariant, loop, kernel.And(invariant, kernel.Not(loop.Condition)))
	s.consequenceOf(whole, func() derivation {
		entered := kernel.And(invariant, loop.Condition)
		body := s.programPremise(s.triple(entered, loop.Parts[0], invariant))
		descent := s.condition(entered, loop.Descends(), whole.All())
		return loopRule(whole, body, func(c *compiler, state, dual kernel.Expr) []kernel.Theorem {
			return []kernel.Theorem{descent(c, state, dual)}
		})
	})
}

// loopRule is the while rule of Figure 6, through W on the variables that the loop writes.
// The lemmas of descends must show that a step from the invariant and the guard descends.
func loopRule(t *loopd.Triple, body derivation, descends func(c *compiler, state, dual kernel.Expr) []kernel.Theorem) derivation {
	loop := t.Command
	x, back := loop.Forward.Writes, loop.Parts[0].Backward
	invariant := kernel.Forall(back.Writes, t.Pre)
	return realised(t, func(c *compiler, state, dual kernel.Expr) []kernel.Theorem {
		step := c.Realised(kernel.Exists(x, kernel.And(invariant, loop.GoesOn())), kernel.Lam(x, loop.Next()), kernel.Lam(slices.Concat(x, back.Writes), back.Values), kernel.Exists(x, invariant),
			func(written, returned kernel.Expr) []kernel.Theorem {
				return []kernel.Theorem{kernel.Meaning(body(c), kernel.Substitute(kernel.Vars(t.State), x, written), kernel.Substitute(kernel.Vars(t.Dual), back.Writes, returned))}
			})
		w := kernel.Meaning(c.While(step, loop.Order, kernel.Lam(x, invariant), kernel.Lam(x, loop.GoesOn())), kernel.Vars(x), kernel.Vars(back.Writes))
		end, _ := passes(t.Variables, loop, state, dual)
		return append(descends(c, end, dual), kernel.Specialise(w, t.All(), kernel.Components(kernel.Seq(state, dual))))
	})
}
