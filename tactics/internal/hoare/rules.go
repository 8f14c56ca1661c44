package hoare

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/rules"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/loopd"
	"dialectica/tactics/syntax"
)

// A derivation makes a theorem once the goals that it needs are proved.
type derivation func(*deduce.Compiler) kernel.Theorem

// commandOf is the goal's command, which must be of one of the given kinds.
func commandOf(s *goal.Step, shape string, kinds ...loopd.Kind) *loopd.Command {
	if s.Program == nil {
		s.Failf("it needs a goal [P] C [Q] about a program")
	} else if c := s.Program.Command; len(kinds) > 0 && !slices.Contains(kinds, c.Kind) {
		s.Failf("it needs %s, but the command is another\ntry %s, or hoare", shape, []string{"skip", "assign", "seq", "par", "if", "while"}[c.Kind])
	}
	return s.Program.Command
}

func readAssertion(s *goal.Step, e syntax.Expr) kernel.Expr {
	return abort.Must(s.Scope.Bind(s.Program.All()...).Condition(e))
}

func tripleOf(s *goal.Step, pre kernel.Expr, c *loopd.Command, post kernel.Expr) *loopd.Triple {
	return &loopd.Triple{Variables: s.Program.Variables, Pre: pre, Command: c, Post: post}
}

// programPremise leaves a triple about a program.
func programPremise(s *goal.Step, t *loopd.Triple) derivation {
	return s.ProgramGoal(t).Theorem
}

// A condition is an arithmetic goal over some variables, as a theorem at any values of them.
type condition func(c *deduce.Compiler, values ...kernel.Expr) kernel.Theorem

// conditionGoal leaves pre ⊢ post, unless the two are the same up to computation.
func conditionGoal(s *goal.Step, pre, post kernel.Expr, over []kernel.Symbol) condition {
	xs, taken := make([]kernel.Symbol, len(over)), map[string]bool{}
	for i, x := range over {
		name := x.Name()
		for s.IsLocal(name) || taken[name] {
			name += "'"
		}
		xs[i], taken[name] = kernel.Variable(name, x.Type()), true
	}
	pre, post = terms.Tidy(kernel.Substitute(pre, over, kernel.Vars(xs))), terms.Tidy(kernel.Substitute(post, over, kernel.Vars(xs)))
	proved := func(*deduce.Compiler) kernel.Theorem { return kernel.Id(pre) }
	if !s.Convertible(pre, post) {
		proved = asFormulas(s, pre, post, xs)
	}
	return func(c *deduce.Compiler, values ...kernel.Expr) kernel.Theorem {
		return kernel.Specialise(proved(c), xs, kernel.Components(kernel.Seq(values...)))
	}
}

// asFormulas leaves pre ⊢ post with quantifiers in place of its searches, as the usual tactics want it.
func asFormulas(s *goal.Step, pre, post kernel.Expr, xs []kernel.Symbol) derivation {
	assumed, shown := deduce.Unsearched(pre), deduce.Unsearched(post)
	premise := s.Premise(assumed, shown, xs...)
	if assumed == pre && shown == post {
		return premise.Theorem
	}
	return func(c *deduce.Compiler) kernel.Theorem {
		h := deduce.Suppose(pre)
		return c.Close(deduce.ToDecidable(deduce.Via(premise.Theorem(c), deduce.FromDecidable(h.Proof(), assumed)), post).As(post), h)
	}
}

// realised derives a triple from decidable theorems about a state and a dual state.
func realised(t *loopd.Triple, lemmas func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem) derivation {
	return func(c *deduce.Compiler) kernel.Theorem {
		st := t.Statement()
		return c.Realised(st.Pre, st.Forward, st.Backward, st.Post, func(state, dual kernel.Expr) []kernel.Theorem { return lemmas(c, state, dual) })
	}
}

// passes are the state after a command, and the dual state before it.
func passes(v loopd.Variables, c *loopd.Command, state, dual kernel.Expr) (after, before kernel.Expr) {
	forward, backward := v.Realisers(c)
	return kernel.App(forward, state), kernel.App(backward, state, dual)
}

func skipCommand(s *goal.Step) {
	commandOf(s, "skip", loopd.Skip)
	s.Conclude(verified(s, s.Program, nil).theorem())
}

func assignCommand(s *goal.Step) {
	commandOf(s, "an assignment or ⟨c | γ⟩", loopd.Pair)
	s.Conclude(verified(s, s.Program, nil).theorem())
}

func seqCommand(s *goal.Step) {
	parts, t := commandOf(s, "C₁; C₂", loopd.Sequence, loopd.Parallel).Parts, s.Program
	s.Needs("the assertion between the first command and the rest")
	middle, st := readAssertion(s, abort.Must(s.Args.Expr())), t.Statement()
	first, rest := programPremise(s, tripleOf(s, t.Pre, parts[0], middle)), programPremise(s, tripleOf(s, middle, parts[1], t.Post))
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem {
		return c.Ext(c.Comp(first(c), rest(c)), kernel.Theorem{}, st.Forward, st.Backward)
	})
}

func ifCommand(s *goal.Step) {
	branch, t := commandOf(s, "if", loopd.Branch), s.Program
	p, q := t.Pre, t.Pre
	if condition, left, right, ok := s.Guarded(t.Pre); ok && s.Convertible(condition, branch.Condition) {
		p, q = left, right
	}
	then := programPremise(s, tripleOf(s, kernel.And(p, branch.Condition), branch.Parts[0], t.Post))
	otherwise := programPremise(s, tripleOf(s, kernel.And(q, kernel.Not(branch.Condition)), branch.Parts[1], t.Post))
	s.Conclude(realised(t, func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem {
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

func parCommand(s *goal.Step) {
	parts, t := commandOf(s, "C₁ || C₂", loopd.Parallel).Parts, s.Program
	pre, post := kernel.Head(t.Pre), kernel.Head(t.Post)
	if pre.Op() != kernel.OpAnd || post.Op() != kernel.OpAnd {
		s.Failf("it needs [P₁ ∧ P₂] C₁ || C₂ [Q₁ ∧ Q₂]\ntry seq or hoare")
	}
	var sides [2]derivation
	for i := range sides {
		for _, x := range slices.Concat(parts[1-i].Forward.Writes, parts[1-i].Backward.Writes) {
			if pre.Part(i).Mentions(x) || post.Part(i).Mentions(x) {
				s.Failf("the assertions of one side mention %s, which the other side writes", x.Name())
			}
		}
		sides[i] = programPremise(s, tripleOf(s, pre.Part(i), parts[i], post.Part(i)))
	}
	s.Conclude(realised(t, func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem {
		return []kernel.Theorem{kernel.Meaning(sides[0](c), state, dual), kernel.Meaning(sides[1](c), state, dual)}
	}))
}

func consCommand(s *goal.Step) {
	written, pre := rules.ReadTriple(s), kernel.True()
	if written.Pre != nil {
		pre = readAssertion(s, written.Pre)
	}
	inner := tripleOf(s, pre, s.Program.Command, readAssertion(s, written.Post))
	consequenceOf(s, inner, func() derivation { return programPremise(s, inner) })
}

// consequenceOf is the rule of consequence of Figure 6.
func consequenceOf(s *goal.Step, inner *loopd.Triple, prove func() derivation) {
	t := s.Program
	before, middle, after := conditionGoal(s, t.Pre, inner.Pre, t.All()), prove(), conditionGoal(s, inner.Post, t.Post, t.All())
	s.Conclude(realised(t, func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem {
		end, start := passes(t.Variables, t.Command, state, dual)
		return []kernel.Theorem{before(c, state, start), kernel.Meaning(middle(c), state, dual), after(c, end, dual)}
	}))
}

func whileCommand(s *goal.Step) {
	loop, invariant := commandOf(s, "while", loopd.Loop), s.Program.Pre
	if s.Args.Accept("invariant"); !s.Args.Done() {
		invariant = readAssertion(s, abort.Must(s.Args.Expr()))
	}
	whole := tripleOf(s, invariant, loop, kernel.And(invariant, kernel.Not(loop.Condition)))
	consequenceOf(s, whole, func() derivation {
		entered := kernel.And(invariant, loop.Condition)
		body := programPremise(s, tripleOf(s, entered, loop.Parts[0], invariant))
		descent := conditionGoal(s, entered, loop.Descends(), whole.All())
		return loopRule(whole, body, func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem {
			return []kernel.Theorem{descent(c, state, dual)}
		})
	})
}

// loopRule is the while rule of Figure 6, through W on the variables that the loop writes.
// The lemmas of descends must show that a step from the invariant and the guard descends.
func loopRule(t *loopd.Triple, body derivation, descends func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem) derivation {
	loop := t.Command
	x, back := loop.Forward.Writes, loop.Parts[0].Backward
	invariant := kernel.Forall(back.Writes, t.Pre)
	return realised(t, func(c *deduce.Compiler, state, dual kernel.Expr) []kernel.Theorem {
		step := c.Realised(kernel.Exists(x, kernel.And(invariant, loop.GoesOn())), kernel.Lam(x, loop.Next()), kernel.Lam(slices.Concat(x, back.Writes), back.Values), kernel.Exists(x, invariant),
			func(written, returned kernel.Expr) []kernel.Theorem {
				return []kernel.Theorem{kernel.Meaning(body(c), kernel.Substitute(kernel.Vars(t.State), x, written), kernel.Substitute(kernel.Vars(t.Dual), back.Writes, returned))}
			})
		w := kernel.Meaning(c.While(step, loop.Order, kernel.Lam(x, invariant), kernel.Lam(x, loop.GoesOn())), kernel.Vars(x), kernel.Vars(back.Writes))
		end, _ := passes(t.Variables, loop, state, dual)
		return append(descends(c, end, dual), kernel.Specialise(w, t.All(), kernel.Components(kernel.Seq(state, dual))))
	})
}
