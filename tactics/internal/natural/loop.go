package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func loop(s *goal.Step) {
	s.Needs("a state, an invariant, a guard and a measure")
	s.Args.StopAt("invariant", "while", "measure", "by", "using", "do")
	x, start := readState(s)
	inside := s.Scope.Bind(x...)
	abort.Check(s.Args.Expect("invariant"))
	written := abort.Must(s.Args.Expr())
	invariant := abort.Must(inside.Formula(written))
	if decided, ok := elab.Decidable(invariant); ok {
		invariant = decided
	} else if searched, ok := elab.Searched(invariant); ok && !invariant.IsUniversal() {
		invariant = searched
	} else if !invariant.IsUniversal() {
		s.FailAt(written.Range(), "the invariant must be universal, but it has witnesses (%s)\nmake them part of the state", invariant.Witnesses())
	}
	abort.Check(s.Args.Expect("while"))
	guard := abort.Must(inside.Condition(abort.Must(s.Args.Expr())))
	l := &deduce.Loop{State: x, Order: optionalOrder(s, x), Initial: start, Invariant: deduce.Suppose(invariant), Guard: deduce.Suppose(guard)}
	var next kernel.Expr
	if s.Args.Accept("do") {
		next = abort.Must(inside.Term(abort.Must(s.Args.Sequence()), terms.Types(x)))
	}
	names := readPatterns(s, 2, "")
	for i, name := range []string{"inv", "guard"} {
		if names[i].Name == "" && names[i].Parts == nil {
			names[i].Name = s.FreeName(name)
		}
	}

	begins := s.Unsearched(terms.Tidy(kernel.Substitute(invariant, x, start)), s.Subgoal)
	progress := s.Branch(func() {
		for _, variable := range x {
			s.Declare(variable)
		}
		s.Target = l.Progress()
		s.Classical = s.Classical && deduce.Stable(s.Target)
		s.Destruct(names[0], deduce.AsFormula(s.Checker, l.Invariant.Proof()))
		s.Destruct(names[1], deduce.AsFormula(s.Checker, l.Guard.Proof()))
		if next.Op() != 0 {
			s.Witness(next)
		}
		s.Unsearch()
	})
	pattern := syntax.Pattern{Span: s.At.Span}
	for _, variable := range x {
		pattern.Parts = append(pattern.Parts, syntax.Pattern{Name: variable.Name()})
	}
	pattern.Parts = append(pattern.Parts, names[0], syntax.Pattern{Name: names[1].Name})
	s.Destruct(pattern, deduce.AsFormula(s.Checker, l.Run(begins, progress)))
}
