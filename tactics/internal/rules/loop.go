package rules

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func ind(s *goal.Step) {
	all := s.Expect(kernel.OpForall)
	if counter := all.Binders()[0]; counter.Type() != kernel.Nat() {
		s.Failf("it needs a ∀ over the numbers, but %s has the type %s", counter.Name(), []kernel.Type{counter.Type()})
	}
	var name syntax.Ident
	if !s.Args.Done() {
		name = s.Ident()
	}
	n := s.NewVariable(name, all.Binders()[0])
	if base := kernel.Opened(all, deduce.Numeral(0)); !s.Convertible(s.Pre(), base) {
		s.Failf("it needs the case of 0 as the precondition, which is %s, but that is %s\ntry comp with that case first, or use induction", base, s.Pre())
	}
	premise := s.Premise(kernel.Opened(all, n.Expr()), kernel.Opened(all, kernel.Suc(n.Expr())))
	s.From(premise, func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem { return c.Ind(t, n) })
}

func readOrder(s *goal.Step, state []kernel.Symbol) kernel.Expr {
	s.Needs("an order: <, a well-founded relation, or measure and a term")
	return abort.Must(s.Scope.Order(abort.Must(s.Args.Order()), state))
}

// lastConjunct splits A ∧ B ∧ C into A ∧ B and C.
func lastConjunct(p kernel.Expr) (rest, last kernel.Expr, ok bool) {
	if p = kernel.Head(p); p.Op() != kernel.OpAnd {
		return rest, p, false
	} else if rest, last, ok = lastConjunct(p.Part(1)); ok {
		return kernel.And(p.Part(0), rest), last, true
	}
	return p.Part(0), p.Part(1), true
}

func while(s *goal.Step) {
	const shape = "it needs ∃x, P x ⊢ ∃x, P x ∧ ¬φ x"
	pre, post := s.ExpectLeft(kernel.OpExists), s.Expect(kernel.OpExists)
	x := deduce.Copies(terms.Quantified(pre, kernel.OpExists))
	invariant := kernel.Opened(pre, kernel.Vars(x))
	if !invariant.IsUniversal() {
		s.Failf("it needs a universal invariant, but %s has witnesses (%s)\nmove them to the front, so that they are part of the state", invariant, invariant.Witnesses())
	} else if ours := terms.Quantified(post, kernel.OpExists); len(ours) != len(x) || !sameSignature(pre, post) {
		s.Failf("%s, with the same state on both sides, but the goal is\n%s ⊢ %s", shape, pre, post)
	}
	end := kernel.Head(kernel.Opened(post, kernel.Vars(x)))
	kept, exit, ok := lastConjunct(end)
	if ok && s.Convertible(end.Part(0), invariant) {
		kept, exit = end.Part(0), end.Part(1)
	}
	guard, negated := deduce.Negated(exit)
	if !ok || !negated || !guard.IsDecidable() || !s.Convertible(kept, invariant) {
		s.Failf("%s with a decidable φ, but P is %s and the right side has %s\ncons can bring the goal into that shape, and loop needs no shape", shape, invariant, end)
	}
	order, condition := readOrder(s, x), kernel.Lam(x, guard)
	body := s.Premise(kernel.Exists(x, kernel.And(invariant, guard)), kernel.Exists(x, invariant))
	descent := s.Await(&goal.Awaited{Subject: body, State: func(t kernel.Theorem) (pre, post kernel.Expr) {
		next := kernel.App(t.Forward(), kernel.Vars(x))
		return kernel.True(), terms.Tidy(kernel.Forall(x, kernel.Imp(guard, kernel.Precedes(order, next, kernel.Vars(x)))))
	}})
	s.From(body, func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
		w := c.Checker.While(t, descent(c, t), order, kernel.Lam(x, invariant), condition)
		return c.Weakened(w, w.Pre(), post)
	})
}
