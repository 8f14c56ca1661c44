package tactics

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

type compiler = deduce.Compiler

func bot(s *step) {
	s.expectLeft(kernel.OpFalse)
	post := s.target
	s.conclude(func(*compiler) kernel.Theorem { return kernel.Bot(post) })
}

func top(s *step) {
	s.expect(kernel.OpTrue)
	s.close(deduce.Truth())
}

func id(s *step) {
	pre := s.pre()
	if !s.Convertible(pre, s.target) {
		s.failf("it needs the same formula on both sides, but the goal is\n%s ⊢ %s\nassumption picks one hypothesis, and tauto rearranges", pre, s.target)
	}
	s.conclude(func(*compiler) kernel.Theorem { return kernel.Id(pre) })
}

func swapAndR(s *step) {
	both := s.expect(kernel.OpAnd)
	s.fromPlain(s.samePremise(kernel.And(both.Part(1), both.Part(0))), kernel.SwapAndR)
}

func swapAndL(s *step) {
	both := s.expectLeft(kernel.OpAnd)
	s.fromPlain(s.premise(kernel.And(both.Part(1), both.Part(0)), s.target), kernel.SwapAndL)
}

// guarded takes P ∨[φ] Q apart, however it was written.
func (s *step) guarded(e kernel.Expr) (condition, p, q kernel.Expr, ok bool) {
	if e = kernel.Head(e); e.Op() != kernel.OpAnd {
		return
	}
	left, right := kernel.Head(e.Part(0)), kernel.Head(e.Part(1))
	if left.Op() != kernel.OpImp || right.Op() != kernel.OpImp || !left.Part(0).IsDecidable() || !s.Convertible(right.Part(0), kernel.Not(left.Part(0))) {
		return
	}
	return left.Part(0), left.Part(1), right.Part(1), true
}

// opposite negates a condition, or drops its ¬.
func opposite(condition kernel.Expr) kernel.Expr {
	positive, negated := deduce.Negated(condition)
	if !negated {
		return kernel.Not(condition)
	}
	return positive
}

func swapOrR(s *step) {
	pre, post := s.pre(), s.target
	if condition, r, q, ok := s.guarded(post); ok {
		s.from(s.samePremise(kernel.GuardedOr(opposite(condition), q, r)), func(c *compiler, t kernel.Theorem) kernel.Theorem {
			return c.Weakened(c.SwapOrR(t), t.Pre(), post)
		})
		return
	}
	either := s.expect(kernel.OpOr)
	r, q := either.Part(0), either.Part(1)
	s.from(s.samePremise(kernel.Binary(kernel.OpOr, q, r)), func(c *compiler, t kernel.Theorem) kernel.Theorem {
		return c.Convert(c.Comp(t, deduce.Commutation(q, r)), pre, post)
	})
}

func swapOrL(s *step) {
	pre := s.pre()
	if condition, q, p, ok := s.guarded(pre); ok {
		s.from(s.premise(kernel.GuardedOr(opposite(condition), p, q), s.target), func(c *compiler, t kernel.Theorem) kernel.Theorem {
			return c.Weakened(c.SwapOrL(t), pre, t.Post())
		})
		return
	}
	either := s.expectLeft(kernel.OpOr)
	q, p := either.Part(0), either.Part(1)
	s.from(s.premise(kernel.Binary(kernel.OpOr, p, q), s.target), func(c *compiler, t kernel.Theorem) kernel.Theorem {
		return c.Comp(deduce.Commutation(q, p), t)
	})
}

var always = kernel.Binary(kernel.OpEq, deduce.Numeral(0), deduce.Numeral(0))

func orR(s *step) {
	if condition, q, r, ok := s.guarded(s.target); ok {
		if !s.Convertible(condition, always) {
			s.failf("it needs Q ∨[0] R, whose condition is 0 = 0, but here the condition is %s\ntry cond_r, or by_cases on the condition", condition)
		}
		s.fromPlain(s.samePremise(q), func(t kernel.Theorem) kernel.Theorem { return kernel.OrR(t, r) })
		return
	}
	s.expect(kernel.OpOr)
	s.inject(0)
}

func andL(s *step) {
	both := s.expectLeft(kernel.OpAnd)
	s.fromPlain(s.premise(both.Part(0), s.target), func(t kernel.Theorem) kernel.Theorem { return kernel.AndL(t, both.Part(1)) })
}

func andR(s *step) { s.fromPlain(s.samePremise(kernel.And(s.target, s.formula())), kernel.AndR) }

func orL(s *step) {
	either := kernel.GuardedOr(always, s.pre(), s.formula()).Written(kernel.GuardedByTerm)
	s.from(s.premise(either, s.target), func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.OrL(t) })
}

func condL(s *step) {
	if condition, p, q, ok := s.guarded(s.pre()); ok {
		left, right := s.premise(kernel.And(p, condition), s.target), s.premise(kernel.And(q, kernel.Not(condition)), s.target)
		s.conclude(func(c *compiler) kernel.Theorem { return c.CondL(left.theorem(c), right.theorem(c)) })
		return
	}
	either := s.expectLeft(kernel.OpOr)
	left, right := s.premise(either.Part(0), s.target), s.premise(either.Part(1), s.target)
	s.conclude(func(c *compiler) kernel.Theorem { return c.CondLPlain(left.theorem(c), right.theorem(c)) })
}

func condR(s *step) {
	both := s.expect(kernel.OpAnd)
	left, right := s.samePremise(both.Part(0)), s.samePremise(both.Part(1))
	s.conclude(func(c *compiler) kernel.Theorem { return c.CondR(left.theorem(c), right.theorem(c)) })
}

func imp(s *step) {
	both := s.expectLeft(kernel.OpAnd)
	s.fromPlain(s.premise(both.Part(0), kernel.Imp(both.Part(1), s.target)), kernel.Import)
}

func exp(s *step) {
	arrow := s.expect(kernel.OpImp)
	s.fromPlain(s.premise(kernel.And(s.pre(), arrow.Part(0)), arrow.Part(1)), kernel.Export)
}

func comp(s *step) {
	middle := s.formula()
	first, second := s.samePremise(middle), s.premise(middle, s.target)
	s.conclude(func(c *compiler) kernel.Theorem { return c.Comp(first.theorem(c), second.theorem(c)) })
}

func par(s *step) {
	if s.program != nil {
		parCommand(s)
		return
	}
	pre, post := s.expectLeft(kernel.OpAnd), s.expect(kernel.OpAnd)
	left, right := s.premise(pre.Part(0), post.Part(0)), s.premise(pre.Part(1), post.Part(1))
	s.conclude(func(c *compiler) kernel.Theorem { return kernel.Par(left.theorem(c), right.theorem(c)) })
}

func frame(s *step) {
	pre, post := s.expectLeft(kernel.OpAnd), s.expect(kernel.OpAnd)
	if !s.Convertible(pre.Part(1), post.Part(1)) {
		s.failf("it needs P ∧ R ⊢ Q ∧ R with the same R, but here they are %s and %s\ntry par", pre.Part(1), post.Part(1))
	}
	s.fromPlain(s.premise(pre.Part(0), post.Part(0)), func(t kernel.Theorem) kernel.Theorem { return kernel.Par(t, kernel.Id(pre.Part(1))) })
}

func opened(p, at kernel.Expr) kernel.Expr {
	for _, component := range kernel.Components(at) {
		if component.Op() == kernel.OpLam {
			return terms.Tidy(kernel.Opened(p, at))
		}
	}
	return kernel.Opened(p, at)
}
