package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// IsConstructed reports whether a proof is written as ⟨…⟩ or `by …`, and so needs to be told its formula.
func IsConstructed(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Apply:
		return len(e.Args) == 0 && IsConstructed(e.Function)
	case *syntax.Tuple, *syntax.By:
		return true
	}
	return false
}

// Written proves a target as a proof term says, under the present hypotheses.
func (s *Step) Written(e syntax.Expr, target kernel.Expr) *deduce.Proof {
	switch e := e.(type) {
	case *syntax.Apply:
		if len(e.Args) == 0 {
			return s.Written(e.Function, target)
		}
	case *syntax.Tuple:
		return s.constructed(e, target)
	case *syntax.By:
		return s.ProvedBy(e.Tactic, target)
	case *syntax.Placeholder:
		return s.Subgoal(target)
	case *syntax.Name:
		if e.Name == "rfl" && !s.IsTaken(e.Name) {
			return s.Reflexive(target)
		}
	}
	return s.inside(target, func(g *Goal) []*Goal {
		inner := s.begin(s.At, s.Tactic, g)
		inner.Exact(inner.FactFrom(e, false))
		return inner.left
	})
}

// inside opens a goal, and leaves in its place those that work leaves.
func (s *Step) inside(target kernel.Expr, work func(*Goal) []*Goal) *deduce.Proof {
	p, last := s.Subgoal(target), len(s.left)-1
	s.left = slices.Concat(s.left[:last], work(s.left[last]))
	return p
}

// ProvedBy proves a target by a tactic, which must leave no goal.
func (s *Step) ProvedBy(tactic syntax.Tactic, target kernel.Expr) *deduce.Proof {
	return s.inside(target, func(g *Goal) []*Goal {
		if left := s.perform(tactic, g); len(left) > 0 {
			s.FailAt(tactic.Range(), "this leaves the goal %s", left[0].brief())
		}
		return nil
	})
}

// constructed takes the first item for an ∃ or a ∧, and the others for what is left.
func (s *Step) constructed(e *syntax.Tuple, target kernel.Expr) *deduce.Proof {
	first, head := e.Items[0], kernel.Head(target)
	if len(e.Items) == 1 && (head.Op() == kernel.OpExists || head.Op() == kernel.OpAnd) && !s.isProof(first) && !IsConstructed(first) {
		if _, open := first.(*syntax.Placeholder); !open {
			s.FailAt(first.Range(), "a proof of %s is needed here\nafter the witnesses comes the proof, or _ to leave it as a goal", target)
		}
	}
	if len(e.Items) == 1 {
		return s.Written(first, target)
	}
	rest := &syntax.Tuple{Span: e.Span, Items: e.Items[1:]}
	switch head.Op() {
	case kernel.OpExists:
		t := abort.Must(s.Scope.Term(first, terms.Types(head.Binders()[:1])))
		return deduce.Witness(head, t, s.constructed(rest, terms.Tidy(kernel.Opened(head, t)))).As(target)
	case kernel.OpAnd:
		left := s.Written(first, head.Part(0))
		return deduce.Pair(left, s.constructed(rest, head.Part(1))).As(target)
	default:
		s.FailAt(syntax.Span{Pos: first.Range().Pos, End: e.End}, "⟨…⟩ needs ∃ or ∧, but what is left is %s%s", target, AdviceRight(head))
		return nil
	}
}

// passWritten gives a fact a proof term for its next premise, which is known only once the fact is complete.
func (s *Step) passWritten(f *Fact, e syntax.Expr) {
	whole := f.Resolve(f.Formula)
	for f.Head().Op() == kernel.OpForall {
		f.strip()
	}
	if !f.strip() {
		s.FailAt(e.Range(), "%s takes no proof here: it shows %s", f.Name, whole)
	}
	f.Steps[len(f.Steps)-1].written = func(premise kernel.Expr) *deduce.Proof { return s.Written(e, premise) }
}

// Reflexive proves a target whose two sides are the same up to computation.
func (s *Step) Reflexive(target kernel.Expr) *deduce.Proof {
	switch head := kernel.Head(target); {
	case head.Op() == kernel.OpForall:
		x := deduce.Copies(head.Binders())
		return deduce.Generalise(x, s.Reflexive(kernel.Opened(head, kernel.Vars(x))))
	case head.Op() == kernel.OpAnd:
		return deduce.Pair(s.Reflexive(head.Part(0)), s.Reflexive(head.Part(1)))
	case head.Op() != kernel.OpEq && head.Op() != kernel.OpLe && head.Op() != kernel.OpImp:
		s.Failf("it needs an equation, but the goal is %s%s", target, AdviceRight(head))
	case !s.Convertible(head.Part(0), head.Part(1)):
		s.Failf("%s and %s are not the same up to computation\ntry lia, or rewrite", head.Part(0), head.Part(1))
	case head.Op() == kernel.OpImp:
		return deduce.Assuming(head.Part(0), func(p *deduce.Proof) *deduce.Proof { return p })
	case head.Op() == kernel.OpEq:
		return deduce.Via(kernel.Refl(head.Part(0))).As(target)
	}
	return deduce.Evident(target)
}
