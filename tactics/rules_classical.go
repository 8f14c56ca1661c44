package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
)

func (s *step) negated(p kernel.Expr, shape string) kernel.Expr {
	inner, ok := deduce.Negated(p)
	if !ok {
		s.failf("it needs %s, but the goal is\n%s ⊢ %s", shape, s.pre(), s.target)
	}
	return inner
}

func contraposition(s *step) {
	q, p := s.negated(s.pre(), "¬Q ⊢ ¬P"), s.negated(s.target, "¬Q ⊢ ¬P")
	s.from(s.premise(p, deduce.NotNot(q)), func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.CP(t) })
}

// contrapositionInverse exchanges the arguments back: the two triples have the same matrix up to contraposition.
func contrapositionInverse(s *step) {
	p, post := s.pre(), s.target
	q := s.negated(s.negated(post, "P ⊢ ¬¬Q"), "P ⊢ ¬¬Q")
	s.from(s.premise(kernel.Not(q), kernel.Not(p)), func(c *compiler, t kernel.Theorem) kernel.Theorem {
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

func ruleN(s *step) {
	q := s.negated(s.negated(s.target, "P ⊢ ¬¬Q"), "P ⊢ ¬¬Q")
	s.from(s.samePremise(noCounterexample(q)), func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.N(t, q) })
}

func ruleNInverse(s *step) {
	q, post := s.formula(), s.target
	if !s.Convertible(noCounterexample(q), post) {
		s.failf("for that Q it needs the goal %s, but the goal is %s", noCounterexample(q), post)
	}
	s.from(s.samePremise(deduce.NotNot(q)), func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.Weakened(t, t.Pre(), post) })
}

func compNeg(s *step) {
	q := s.formula()
	if !s.target.IsExistential() {
		s.failf("it needs an existential postcondition, but %s has counters (%s)\ntake its ∀ off first with forall_r, or prove its double negation", s.target, s.target.Counters())
	}
	first, second := s.samePremise(deduce.NotNot(q)), s.premise(q, s.target)
	s.conclude(func(c *compiler) kernel.Theorem { return c.CompNeg(first.theorem(c), second.theorem(c)) })
}

func shift(s *step) {
	all := kernel.Head(s.negated(s.negated(s.target, "¬¬∀n, A n on the right"), "¬¬∀n, A n on the right"))
	if all.Op() != kernel.OpForall || all.Binders()[0].Type() != kernel.Nat() {
		s.failf("it needs ¬¬∀n, A n over the numbers, but the goal is %s", s.target)
	}
	t := kernel.Shift(all.Binders()[0], all.Part(0))
	s.close(deduce.Via(t, s.subgoal(t.Pre())))
}
