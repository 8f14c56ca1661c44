package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// isConstructed reports whether a proof is written as ⟨…⟩ or `by …`, and so needs to be told its formula.
func isConstructed(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Apply:
		return len(e.Args) == 0 && isConstructed(e.Function)
	case *syntax.Tuple, *syntax.By:
		return true
	}
	return false
}

// written proves a target as a proof term says, under the present hypotheses.
func (s *step) written(e syntax.Expr, target kernel.Expr) *deduce.Proof {
	switch e := e.(type) {
	case *syntax.Apply:
		if len(e.Args) == 0 {
			return s.written(e.Function, target)
		}
	case *syntax.Tuple:
		return s.constructed(e, target)
	case *syntax.By:
		return s.provedBy(e.Tactic, target)
	case *syntax.Placeholder:
		return s.subgoal(target)
	case *syntax.Name:
		if e.Name == "rfl" && !s.isTaken(e.Name) {
			return s.reflexive(target)
		}
	}
	return s.inside(target, func(g *goal) []*goal {
		inner := s.begin(s.at, s.tactic, g)
		inner.exact(inner.factFrom(e, false))
		return inner.left
	})
}

// inside opens a goal, and leaves in its place those that work leaves.
func (s *step) inside(target kernel.Expr, work func(*goal) []*goal) *deduce.Proof {
	p, last := s.subgoal(target), len(s.left)-1
	s.left = slices.Concat(s.left[:last], work(s.left[last]))
	return p
}

func (s *step) provedBy(tactic syntax.Tactic, target kernel.Expr) *deduce.Proof {
	return s.inside(target, func(g *goal) []*goal {
		if left := s.perform(tactic, g); len(left) > 0 {
			s.failAt(tactic.Range(), "this leaves the goal %s", left[0].brief())
		}
		return nil
	})
}

// constructed takes the first item for an ∃ or a ∧, and the others for what is left.
func (s *step) constructed(e *syntax.Tuple, target kernel.Expr) *deduce.Proof {
	first, head := e.Items[0], kernel.Head(target)
	if len(e.Items) == 1 && (head.Op() == kernel.OpExists || head.Op() == kernel.OpAnd) && !s.isProof(first) && !isConstructed(first) {
		if _, open := first.(*syntax.Placeholder); !open {
			s.failAt(first.Range(), "a proof of %s is needed here\nafter the witnesses comes the proof, or _ to leave it as a goal", target)
		}
	}
	if len(e.Items) == 1 {
		return s.written(first, target)
	}
	rest := &syntax.Tuple{Span: e.Span, Items: e.Items[1:]}
	switch head.Op() {
	case kernel.OpExists:
		t := must(s.scope.Term(first, terms.Types(head.Binders()[:1])))
		return deduce.Witness(head, t, s.constructed(rest, terms.Tidy(kernel.Opened(head, t)))).As(target)
	case kernel.OpAnd:
		left := s.written(first, head.Part(0))
		return deduce.Pair(left, s.constructed(rest, head.Part(1))).As(target)
	}
	s.failAt(syntax.Span{Pos: first.Range().Pos, End: e.End}, "⟨…⟩ needs ∃ or ∧, but what is left is %s%s", target, adviceRight(head))
	return nil
}

// passWritten gives a fact a proof term for its next premise, which is known only once the fact is complete.
func (s *step) passWritten(f *fact, e syntax.Expr) {
	whole := f.Resolve(f.formula)
	for f.head().Op() == kernel.OpForall {
		f.strip()
	}
	if !f.strip() {
		s.failAt(e.Range(), "%s takes no proof here: it shows %s", f.name, whole)
	}
	f.steps[len(f.steps)-1].written = func(premise kernel.Expr) *deduce.Proof { return s.written(e, premise) }
}
