package rules

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func newPlayers(s *goal.Step, pre, post kernel.Expr) (x, v []kernel.Symbol) {
	return pretty.Players(pre, post, s.IsLocal)
}

func sameSignature(p, q kernel.Expr) bool {
	return slices.Equal(p.Witnesses(), q.Witnesses()) && slices.Equal(p.Counters(), q.Counters())
}

func matrices(from, to kernel.Expr, x, v []kernel.Symbol) (assumed, shown kernel.Expr) {
	return terms.Tidy(kernel.Matrix(from, kernel.Vars(x), kernel.Vars(v))), terms.Tidy(kernel.Matrix(to, kernel.Vars(x), kernel.Vars(v)))
}

// consequence leaves the goal from →D to, unless its two sides are the same up to computation.
func consequence(s *goal.Step, from, to kernel.Expr) func(*deduce.Compiler) kernel.Consequence {
	x, v := newPlayers(s, from, from)
	var side *goal.Subproof
	if assumed, shown := matrices(from, to, x, v); !s.Convertible(assumed, shown) {
		side = s.Premise(assumed, shown, slices.Concat(x, v)...)
	}
	return func(c *deduce.Compiler) kernel.Consequence {
		evidence := kernel.Consequence{From: from, To: to, Witnesses: x, Counters: v}
		if side != nil {
			evidence.Proof = side.Theorem(c)
		}
		return evidence
	}
}

// ReadTriple reads the argument of cons.
func ReadTriple(s *goal.Step) syntax.Statement {
	s.Needs("the triple to prove instead")
	written := abort.Must(s.Args.Statement())
	if written.Forward != nil || written.Program != nil {
		s.FailAt(written.Span, "it takes P ⊢ Q, without realisers")
	}
	return written
}

func cons(s *goal.Step) {
	inner := abort.Must(s.Scope.Statement(ReadTriple(s)))
	for i, pair := range [][2]kernel.Expr{{s.Pre(), inner.Pre}, {s.Target, inner.Post}} {
		if ours, theirs := pair[0], pair[1]; !sameSignature(ours, theirs) {
			s.Failf("it keeps the realisers, so the two %s need the same types, but\n%s has witnesses %s and counters %s\n%s has witnesses %s and counters %s\ncomp can change the types",
				[]string{"preconditions", "postconditions"}[i], ours, ours.Witnesses(), ours.Counters(), theirs, theirs.Witnesses(), theirs.Counters())
		}
	}
	before, middle, after := consequence(s, s.Pre(), inner.Pre), s.Premise(inner.Pre, inner.Post), consequence(s, inner.Post, s.Target)
	s.From(middle, func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem { return c.Cons(before(c), t, after(c)) })
}
