package rules

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
)

func underNegation(s *goal.Step, p kernel.Expr, shape string) kernel.Expr {
	inner, ok := deduce.Negated(p)
	if !ok {
		s.Failf("it needs %s, but the goal is\n%s ⊢ %s", shape, s.Pre(), s.Target)
	}
	return inner
}

func contraposition(s *goal.Step) {
	q, p := underNegation(s, s.Pre(), "¬Q ⊢ ¬P"), underNegation(s, s.Target, "¬Q ⊢ ¬P")
	s.From(s.Premise(p, deduce.NotNot(q)), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem { return c.CP(t) })
}

// contrapositionInverse exchanges the arguments back: the two triples have the same matrix up to contraposition.
func contrapositionInverse(s *goal.Step) {
	p, post := s.Pre(), s.Target
	q := underNegation(s, underNegation(s, post, "P ⊢ ¬¬Q"), "P ⊢ ¬¬Q")
	s.From(s.Premise(kernel.Not(q), kernel.Not(p)), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
		x, g := deduce.Fresh(p, post)
		exchanged := func(f kernel.Expr) kernel.Expr {
			return kernel.Lam(slices.Concat(x, g), kernel.App(f, kernel.Vars(g, x)))
		}
		return c.Realised(p, exchanged(t.Backward()), exchanged(t.Forward()), post, func(x, g kernel.Expr) []kernel.Theorem {
			return []kernel.Theorem{kernel.Meaning(t, g, x)}
		})
	})
}

// noCounterexample is the kernel's, with the witnesses named as in q.
func noCounterexample(q kernel.Expr) kernel.Expr {
	u, _ := pretty.Players(q, kernel.True(), nil)
	g := kernel.Variables("g", kernel.Arrows(q.Witnesses(), q.Counters()))
	return kernel.Forall(g, kernel.Exists(u, terms.Tidy(kernel.Matrix(q, kernel.Vars(u), kernel.App(kernel.Vars(g), kernel.Vars(u))))))
}

func ruleN(s *goal.Step) {
	q := underNegation(s, underNegation(s, s.Target, "P ⊢ ¬¬Q"), "P ⊢ ¬¬Q")
	s.From(s.SamePremise(noCounterexample(q)), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem { return c.N(t, q) })
}

func ruleNInverse(s *goal.Step) {
	q, post := s.Formula(), s.Target
	if !s.Convertible(noCounterexample(q), post) {
		s.Failf("for that Q it needs the goal %s, but the goal is %s", noCounterexample(q), post)
	}
	s.From(s.SamePremise(deduce.NotNot(q)), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem { return c.Weakened(t, t.Pre(), post) })
}

func compNeg(s *goal.Step) {
	q := s.Formula()
	if !s.Target.IsExistential() {
		s.Failf("it needs an existential postcondition, but %s has counters (%s)\ntake its ∀ off first with forall_r, or prove its double negation", s.Target, s.Target.Counters())
	}
	first, second := s.SamePremise(deduce.NotNot(q)), s.Premise(q, s.Target)
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return c.CompNeg(first.Theorem(c), second.Theorem(c)) })
}

func shift(s *goal.Step) {
	all := kernel.Head(underNegation(s, underNegation(s, s.Target, "¬¬∀n, A n on the right"), "¬¬∀n, A n on the right"))
	if all.Op() != kernel.OpForall || all.Binders()[0].Type() != kernel.Nat() {
		s.Failf("it needs ¬¬∀n, A n over the numbers, but the goal is %s", s.Target)
	}
	t := kernel.Shift(all.Binders()[0], all.Part(0))
	s.Close(deduce.Via(t, s.Subgoal(t.Pre())))
}
