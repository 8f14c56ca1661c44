package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// constructors are the names that Lean and Coq have for building a proof, with the number of arguments of each.
// A name that is in scope means what it means there.
var constructors = map[string]int{
	"Or.inl": 1, "or_introl": 1, "Or.inr": 1, "or_intror": 1,
	"And.intro": 2, "conj": 2, "Iff.intro": 2, "Exists.intro": 2,
	"rfl": 0, "le_rfl": 0, "Iff.rfl": 0, "trivial": 0,
}

// constructorOf is the name of the constructor that e applies, if it does, and its arguments.
func (s *Step) constructorOf(e syntax.Expr) (name string, args []syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Apply:
		name, args = s.constructorOf(e.Function)
		return name, slices.Concat(args, e.Args)
	case *syntax.Name:
		if _, found := constructors[e.Name]; found && !s.IsTaken(e.Name) {
			return e.Name, nil
		}
	}
	return "", nil
}

// construction proves a target by a constructor. An argument that is left out becomes a goal.
func (s *Step) construction(e syntax.Expr, target kernel.Expr) *deduce.Proof {
	name, args := s.constructorOf(e)
	if len(args) > constructors[name] {
		s.FailAt(args[constructors[name]].Range(), "one argument too many: %s takes %d", name, constructors[name])
	}
	for len(args) < constructors[name] {
		args = append(args, &syntax.Placeholder{Span: e.Range()})
	}
	if len(args) == 2 {
		return s.constructed(&syntax.Tuple{Span: e.Range(), Items: args}, target)
	}
	if name == "rfl" && len(s.witnesses) == 0 {
		return s.Reflexive(target)
	}
	return s.onGoal(target, func(s *Step) {
		if name == "trivial" {
			s.Expose(kernel.OpForall)
		}
		switch {
		case len(args) == 1:
			side := map[string]int{"Or.inr": 1, "or_intror": 1}[name]
			s.Inject(side, func(p kernel.Expr) *deduce.Proof { return s.Written(args[0], p) })
		case name == "trivial" && kernel.Head(s.Target).Op() == kernel.OpTrue:
			s.Close(deduce.Truth())
		default:
			s.Close(s.Reflexive(s.Target))
		}
	})
}

// Inject closes a disjunction by its left (0) or right (1) side.
func (s *Step) Inject(side int, prove func(kernel.Expr) *deduce.Proof) {
	s.Expose(kernel.OpExists)
	whole, head := s.Target, kernel.Head(s.Target)
	if condition, p, q, ok := s.Guarded(whole); ok {
		known, sides := []kernel.Expr{condition, kernel.Not(condition)}, []kernel.Expr{p, q}
		holds, chosen := s.Shared(s.Unsearched(known[side], s.PremiseOrGoal)), prove(sides[side])
		both := [2]*deduce.Proof{}
		both[side] = deduce.Intro(deduce.Suppose(known[side]), chosen)
		both[1-side] = deduce.Assuming(known[1-side], func(other *deduce.Proof) *deduce.Proof {
			return deduce.Absurd(deduce.Evident(kernel.False(), holds, other), sides[1-side])
		})
		s.Close(deduce.Pair(both[0], both[1]))
	} else if head.Op() == kernel.OpEither {
		s.Close(deduce.Evident(whole, s.Unsearched(head.Part(side), prove)))
	} else {
		s.Close(deduce.Inject(whole, side, prove(s.Expect(kernel.OpOr).Part(side))))
	}
}

// constructed takes the first item for an ∃ or a ∧, and the others for what is left.
func (s *Step) constructed(e *syntax.Tuple, target kernel.Expr) *deduce.Proof {
	first, head := e.Items[0], kernel.Head(target)
	if len(e.Items) == 1 {
		if (head.Op() == kernel.OpExists || head.Op() == kernel.OpAnd) && !s.isProof(first) && !s.NeedsFormula(first) && !isBlank(first) {
			s.FailAt(first.Range(), "a proof of %s is needed here\nafter the witnesses comes the proof, or _ to leave it as a goal", target)
		}
		return s.Written(first, target)
	}
	if steps := s.exposures(target, kernel.OpForall); steps != nil {
		return backThrough(steps, s.constructed(e, steps[len(steps)-1].Result)).As(target)
	}
	if exists, ok := multiple(target); ok {
		return fromMultiple(s.constructed(e, exists).As(exists), target)
	}
	rest := &syntax.Tuple{Span: e.Span, Items: e.Items[1:]}
	switch head.Op() {
	case kernel.OpExists:
		return s.Within(func() *deduce.Proof {
			s.Target = target
			s.witnessBefore(first, rest.Items)
			return s.constructed(rest, terms.Tidy(s.Target))
		}).As(target)
	case kernel.OpAnd:
		left := s.Written(first, head.Part(0))
		return deduce.Pair(left, s.constructed(rest, head.Part(1))).As(target)
	default:
		s.FailAt(syntax.Span{Pos: first.Range().Pos, End: e.End}, "⟨…⟩ needs ∃ or ∧, but what is left is %s%s", target, AdviceRight(head))
		return nil
	}
}

// witnessBefore is [Step.WitnessAs], except that a function, which cannot stay open, is taken from the proof after it.
func (s *Step) witnessBefore(e syntax.Expr, after []syntax.Expr) {
	head := kernel.Head(s.Target)
	if IsLeftOpen(e) && !canStayOpen(head.Binders()[0]) && len(after) == 1 {
		if term, found := s.witnessFrom(after[0], head); found {
			s.Witness(term)
			return
		}
	}
	s.WitnessAs(e)
}

// WitnessAs gives the goal's first ∃ the witness that was written, and leaves it open for _ or ?_.
func (s *Step) WitnessAs(e syntax.Expr) {
	s.Expose(0)
	x := s.Expect(kernel.OpExists).Binders()[0]
	if IsLeftOpen(e) {
		s.Witness(s.OpenWitness(x))
		return
	}
	s.Choose(abort.Must(s.Scope.Term(e, []kernel.Type{x.Type()})))
}

// abstraction proves a target by `fun x h => body`. Its variables may hide others.
func (s *Step) abstraction(binders []syntax.Binder, patterns []syntax.Pattern, body syntax.Expr, target kernel.Expr) *deduce.Proof {
	return s.inside(target, func(g *Goal) []*Goal {
		inner := s.begin(s.At, s.Tactic, g)
		for _, b := range binders {
			inner.bind(b)
		}
		for _, pattern := range patterns {
			inner.Introduce(pattern)
		}
		var left []*Goal
		for _, branch := range inner.finished() {
			last := s.begin(s.At, s.Tactic, branch)
			last.Close(last.Written(body, last.Target))
			left = append(left, last.left...)
		}
		return left
	})
}

// bind introduces a binder of fun, and checks what it states.
func (s *Step) bind(b syntax.Binder) {
	s.Expose(0)
	head := kernel.Head(s.Target)
	if b.Type != nil && head.Op() == kernel.OpImp && (s.Scope.IsType(b.Type) || !s.Convertible(abort.Must(s.Scope.Formula(b.Type)), head.Part(0))) {
		s.FailAt(b.Type.Range(), "%s stands for a proof of %s", b.Name.Name, head.Part(0))
	} else if b.Type != nil && head.Op() == kernel.OpForall && (!s.Scope.IsType(b.Type) || abort.Must(s.Scope.Type(b.Type)) != head.Binders()[0].Type()) {
		s.FailAt(b.Type.Range(), "%s stands for a variable of the type %s", b.Name.Name, terms.Types(head.Binders()))
	}
	if _, hides := s.Variable(b.Name.Name); hides && head.Op() == kernel.OpForall {
		x := kernel.Variable(b.Name.Name, head.Binders()[0].Type())
		s.Declare(x)
		s.Generalise([]kernel.Symbol{x})
		return
	}
	s.Introduce(syntax.Pattern{Span: b.Name.Range(), Name: b.Name.Name})
}
