package tactics

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func ind(s *step) {
	all := s.expect(kernel.OpForall)
	if counter := all.Binders()[0]; counter.Type() != kernel.Nat() {
		s.failf("it needs a ∀ over the numbers, but %s has the type %s", counter.Name(), []kernel.Type{counter.Type()})
	}
	var name syntax.Ident
	if !s.args.Done() {
		name = s.ident()
	}
	n := s.newVariable(name, all.Binders()[0])
	if base := kernel.Opened(all, deduce.Numeral(0)); !s.Convertible(s.pre(), base) {
		s.failf("it needs the case of 0 as the precondition, which is %s, but that is %s\ntry comp with that case first, or use induction", base, s.pre())
	}
	premise := s.premise(kernel.Opened(all, n.Expr()), kernel.Opened(all, kernel.Suc(n.Expr())))
	s.from(premise, func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.Ind(t, n) })
}

func (s *step) order(state []kernel.Symbol) kernel.Expr {
	s.needs("an order: <, a well-founded relation, or measure and a term")
	return must(s.scope.Order(must(s.args.Order()), state))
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

func while(s *step) {
	if s.program != nil {
		whileCommand(s)
		return
	}
	const shape = "it needs ∃x, P x ⊢ ∃x, P x ∧ ¬φ x"
	pre, post := s.expectLeft(kernel.OpExists), s.expect(kernel.OpExists)
	x := deduce.Copies(terms.Quantified(pre, kernel.OpExists))
	invariant := kernel.Opened(pre, kernel.Vars(x))
	if !invariant.IsUniversal() {
		s.failf("it needs a universal invariant, but %s has witnesses (%s)\nmove them to the front, so that they are part of the state", invariant, invariant.Witnesses())
	} else if ours := terms.Quantified(post, kernel.OpExists); len(ours) != len(x) || !sameSignature(pre, post) {
		s.failf("%s, with the same state on both sides, but the goal is\n%s ⊢ %s", shape, pre, post)
	}
	end := kernel.Head(kernel.Opened(post, kernel.Vars(x)))
	kept, exit, ok := lastConjunct(end)
	if ok && s.Convertible(end.Part(0), invariant) {
		kept, exit = end.Part(0), end.Part(1)
	}
	guard, negated := deduce.Negated(exit)
	if !ok || !negated || !guard.IsDecidable() || !s.Convertible(kept, invariant) {
		s.failf("%s with a decidable φ, but P is %s and the right side has %s\ncons can bring the goal into that shape, and loop needs no shape", shape, invariant, end)
	}
	order, condition := s.order(x), kernel.Lam(x, guard)
	body := s.premise(kernel.Exists(x, kernel.And(invariant, guard)), kernel.Exists(x, invariant))
	descent := s.await(&awaited{subject: body, state: func(t kernel.Theorem) (pre, post kernel.Expr) {
		next := kernel.App(t.Forward(), kernel.Vars(x))
		return kernel.True(), terms.Tidy(kernel.Forall(x, kernel.Imp(guard, kernel.Precedes(order, next, kernel.Vars(x)))))
	}})
	s.from(body, func(c *compiler, t kernel.Theorem) kernel.Theorem {
		w := c.Checker.While(t, descent(c, t), order, kernel.Lam(x, invariant), condition)
		return c.Weakened(w, w.Pre(), post)
	})
}
