package rules

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
)

func bot(s *goal.Step) {
	s.ExpectLeft(kernel.OpFalse)
	post := s.Target
	s.Conclude(func(*deduce.Compiler) kernel.Theorem { return kernel.Bot(post) })
}

func top(s *goal.Step) {
	s.Expect(kernel.OpTrue)
	s.Close(deduce.Truth())
}

func id(s *goal.Step) {
	pre := s.Pre()
	if !s.Convertible(pre, s.Target) {
		s.Failf("it needs the same formula on both sides, but the goal is\n%s ⊢ %s\nassumption picks one hypothesis, and tauto rearranges", pre, s.Target)
	}
	s.Conclude(func(*deduce.Compiler) kernel.Theorem { return kernel.Id(pre) })
}

func swapAndR(s *goal.Step) {
	both := s.Expect(kernel.OpAnd)
	s.FromPlain(s.SamePremise(kernel.And(both.Part(1), both.Part(0))), kernel.SwapAndR)
}

func swapAndL(s *goal.Step) {
	both := s.ExpectLeft(kernel.OpAnd)
	s.FromPlain(s.Premise(kernel.And(both.Part(1), both.Part(0)), s.Target), kernel.SwapAndL)
}

// opposite negates a condition, or drops its ¬.
func opposite(condition kernel.Expr) kernel.Expr {
	positive, negated := deduce.Negated(condition)
	if !negated {
		return kernel.Not(condition)
	}
	return positive
}

func swapOrR(s *goal.Step) {
	pre, post := s.Pre(), s.Target
	if condition, r, q, ok := s.Guarded(post); ok {
		s.From(s.SamePremise(kernel.GuardedOr(opposite(condition), q, r)), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
			return c.Weakened(c.SwapOrR(t), t.Pre(), post)
		})
		return
	}
	either := s.Expect(kernel.OpOr)
	r, q := either.Part(0), either.Part(1)
	s.From(s.SamePremise(kernel.Binary(kernel.OpOr, q, r)), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
		return c.Convert(c.Comp(t, deduce.Commutation(q, r)), pre, post)
	})
}

func swapOrL(s *goal.Step) {
	pre := s.Pre()
	if condition, q, p, ok := s.Guarded(pre); ok {
		s.From(s.Premise(kernel.GuardedOr(opposite(condition), p, q), s.Target), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
			return c.Weakened(c.SwapOrL(t), pre, t.Post())
		})
		return
	}
	either := s.ExpectLeft(kernel.OpOr)
	q, p := either.Part(0), either.Part(1)
	s.From(s.Premise(kernel.Binary(kernel.OpOr, p, q), s.Target), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
		return c.Comp(deduce.Commutation(q, p), t)
	})
}

var always = kernel.Binary(kernel.OpEq, deduce.Numeral(0), deduce.Numeral(0))

func orR(s *goal.Step) {
	if condition, q, r, ok := s.Guarded(s.Target); ok {
		if !s.Convertible(condition, always) {
			s.Failf("it needs Q ∨[0] R, whose condition is 0 = 0, but here the condition is %s\ntry cond_r, or by_cases on the condition", condition)
		}
		s.FromPlain(s.SamePremise(q), func(t kernel.Theorem) kernel.Theorem { return kernel.OrR(t, r) })
		return
	}
	either := s.Expect(kernel.OpOr)
	s.Close(deduce.Inject(s.Target, 0, s.Subgoal(either.Part(0))))
}

func andL(s *goal.Step) {
	both := s.ExpectLeft(kernel.OpAnd)
	s.FromPlain(s.Premise(both.Part(0), s.Target), func(t kernel.Theorem) kernel.Theorem { return kernel.AndL(t, both.Part(1)) })
}

func andR(s *goal.Step) { s.FromPlain(s.SamePremise(kernel.And(s.Target, s.Formula())), kernel.AndR) }

func orL(s *goal.Step) {
	either := kernel.GuardedOr(always, s.Pre(), s.Formula()).Written(kernel.GuardedByTerm)
	s.From(s.Premise(either, s.Target), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem { return c.OrL(t) })
}

func condL(s *goal.Step) {
	if condition, p, q, ok := s.Guarded(s.Pre()); ok {
		left, right := s.Premise(kernel.And(p, condition), s.Target), s.Premise(kernel.And(q, kernel.Not(condition)), s.Target)
		s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return c.CondL(left.Theorem(c), right.Theorem(c)) })
		return
	}
	either := s.ExpectLeft(kernel.OpOr)
	left, right := s.Premise(either.Part(0), s.Target), s.Premise(either.Part(1), s.Target)
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return c.CondLPlain(left.Theorem(c), right.Theorem(c)) })
}

func condR(s *goal.Step) {
	both := s.Expect(kernel.OpAnd)
	left, right := s.SamePremise(both.Part(0)), s.SamePremise(both.Part(1))
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return c.CondR(left.Theorem(c), right.Theorem(c)) })
}

func imp(s *goal.Step) {
	both := s.ExpectLeft(kernel.OpAnd)
	s.FromPlain(s.Premise(both.Part(0), kernel.Imp(both.Part(1), s.Target)), kernel.Import)
}

func exp(s *goal.Step) {
	arrow := s.Expect(kernel.OpImp)
	s.FromPlain(s.Premise(kernel.And(s.Pre(), arrow.Part(0)), arrow.Part(1)), kernel.Export)
}

func comp(s *goal.Step) {
	middle := s.Formula()
	first, second := s.SamePremise(middle), s.Premise(middle, s.Target)
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return c.Comp(first.Theorem(c), second.Theorem(c)) })
}

func par(s *goal.Step) {
	pre, post := s.ExpectLeft(kernel.OpAnd), s.Expect(kernel.OpAnd)
	left, right := s.Premise(pre.Part(0), post.Part(0)), s.Premise(pre.Part(1), post.Part(1))
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return kernel.Par(left.Theorem(c), right.Theorem(c)) })
}

func frame(s *goal.Step) {
	pre, post := s.ExpectLeft(kernel.OpAnd), s.Expect(kernel.OpAnd)
	if !s.Convertible(pre.Part(1), post.Part(1)) {
		s.Failf("it needs P ∧ R ⊢ Q ∧ R with the same R, but here they are %s and %s\ntry par", pre.Part(1), post.Part(1))
	}
	s.FromPlain(s.Premise(pre.Part(0), post.Part(0)), func(t kernel.Theorem) kernel.Theorem { return kernel.Par(t, kernel.Id(pre.Part(1))) })
}

func ax(s *goal.Step) {
	s.Needs("the name of an axiom")
	ahead := *s.Args
	name := abort.Must(ahead.Reference())
	if entry, found := s.Scope.Lookup(name.Name); found {
		if t, ok := entry.(*elab.Theorem); !ok || !t.Axiom {
			s.FailAt(name.Range(), "it needs an axiom, but %s is %s\ntry exact", name.Name, entry.Describe())
		}
	}
	if pre := s.Pre(); !pre.IsExistential() {
		s.Failf("it needs an existential precondition, but %s has counters (%s)\ntry exact", pre, pre.Counters())
	} else if !s.Target.IsUniversal() {
		s.Failf("it needs a universal postcondition, but %s has witnesses (%s)%s", s.Target, s.Target.Witnesses(), goal.AdviceRight(kernel.Head(s.Target)))
	}
	s.Exact(s.Fact())
}
