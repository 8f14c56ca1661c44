package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

// NeedsFormula reports whether a proof is written as ⟨…⟩, `by …`, `fun …` or the like, and so has to be told its formula.
func (s *Step) NeedsFormula(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Apply:
		if len(e.Args) == 0 {
			return s.NeedsFormula(e.Function)
		}
	case *syntax.Tuple, *syntax.By, *syntax.Fun, *syntax.Lambda, *syntax.Hole, *syntax.Calc:
		return true
	}
	constructor, _ := s.constructorOf(e)
	return constructor != ""
}

// Written proves a target as a proof term says, under the present hypotheses.
func (s *Step) Written(e syntax.Expr, target kernel.Expr) *deduce.Proof {
	if constructor, _ := s.constructorOf(e); constructor != "" {
		return s.construction(e, target)
	}
	switch e := e.(type) {
	case *syntax.Apply:
		if len(e.Args) == 0 {
			return s.Written(e.Function, target)
		}
	case *syntax.Tuple:
		return s.constructed(e, target)
	case *syntax.By:
		return s.ProvedBy(e.Tactic, target)
	case *syntax.Placeholder, *syntax.Hole:
		return s.Subgoal(target)
	case *syntax.Lambda:
		return s.abstraction(e.Binders, nil, e.Body, target)
	case *syntax.Fun:
		return s.abstraction(nil, e.Patterns, e.Body, target)
	case *syntax.Calc:
		return s.calculation(e, target)
	}
	return s.onGoal(target, func(s *Step) { s.Exact(s.FactFrom(e, false)) })
}

// inside opens a goal, and leaves in its place those that work leaves.
func (s *Step) inside(target kernel.Expr, work func(*Goal) []*Goal) *deduce.Proof {
	p, last := s.Subgoal(target), len(s.left)-1
	s.left = slices.Concat(s.left[:last], work(s.left[last]))
	return p
}

// onGoal is [Step.inside] for the work of one step.
func (s *Step) onGoal(target kernel.Expr, work func(*Step)) *deduce.Proof {
	return s.inside(target, func(g *Goal) []*Goal {
		return s.settling(s.At, g, func(g *Goal) []*Goal {
			inner := s.begin(s.At, s.Tactic, g)
			work(inner)
			return inner.finished()
		})
	})
}

// ProvedBy proves a target by a tactic, which must leave no goal except to the next lines. If it is nil, they prove all.
func (s *Step) ProvedBy(tactic syntax.Tactic, target kernel.Expr) *deduce.Proof {
	return s.inside(target, func(g *Goal) []*Goal {
		if tactic == nil {
			s.openBlock([]*Goal{g})
			return []*Goal{g}
		}
		left := s.perform(tactic, g)
		if len(left) > 0 && !left[0].isPutOff {
			left = s.undismissed(left)
		}
		if len(left) > 0 && !left[0].isPutOff {
			s.FailAt(tactic.Range(), "this leaves the goal %s", left[0].brief())
		}
		return left
	})
}

// isWrittenProof is [Step.NeedsFormula] for an argument, where a λ may be a term as well.
func (s *Step) isWrittenProof(f *Fact, arg syntax.Expr) bool {
	lambda, isLambda := arg.(*syntax.Lambda)
	if !isLambda {
		return s.NeedsFormula(arg)
	}
	body, binders := lambda.Body, lambda.Binders
	for inner, ok := body.(*syntax.Lambda); ok; inner, ok = body.(*syntax.Lambda) {
		body, binders = inner.Body, slices.Concat(binders, inner.Binders)
	}
	head := body
	for call, ok := head.(*syntax.Apply); ok; call, ok = head.(*syntax.Apply) {
		head = call.Function
	}
	name, isName := head.(*syntax.Name)
	if isName && slices.ContainsFunc(binders, func(b syntax.Binder) bool { return b.Name.Name == name.Name }) {
		return !f.awaitsFunction()
	}
	return s.NeedsFormula(body) || s.isProof(body)
}

// awaitsFunction reports whether a parameter or a ∀ that is still to come can take a λ.
func (f *Fact) awaitsFunction() bool {
	takes := func(x kernel.Symbol) bool {
		return x.Type() != kernel.Nat() && x.Type().Sort() != kernel.SortData && !x.Implicit()
	}
	if slices.ContainsFunc(f.parameters[f.given:], takes) {
		return true
	}
	for p := f.Head(); p.Op() == kernel.OpForall || p.Op() == kernel.OpImp; p = kernel.Head(p.Part(p.Arity() - 1)) {
		if slices.ContainsFunc(p.Binders(), takes) {
			return true
		}
	}
	return false
}

// passWritten gives a fact a proof term for its next premise, which is known only once the fact is complete.
func (s *Step) passWritten(f *Fact, e syntax.Expr) {
	whole := f.Resolve(f.Formula)
	f.stripVariables()
	if !f.strip() {
		s.FailAt(e.Range(), "%s takes no proof here: it shows %s", f.Name, whole)
	}
	last := &f.Steps[len(f.Steps)-1]
	last.written = func(premise kernel.Expr) *deduce.Proof { return s.Written(e, premise) }
	_, last.isOpen = e.(*syntax.Hole)
	f.mayOpen = f.mayOpen || last.isOpen
}

// Reflexive proves a target whose two sides are the same up to computation.
func (s *Step) Reflexive(target kernel.Expr) *deduce.Proof {
	unfolded, back := s.unfolding(target)
	switch head := kernel.Head(target); {
	case unfolded != target:
		return back(s.Reflexive(unfolded))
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
