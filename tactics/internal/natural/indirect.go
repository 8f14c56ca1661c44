package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
	"dialectica/tactics/walk"
)

// indirectly proves the goal from its double negation, where that is allowed. It returns the negated goal, to be refuted.
func indirectly(s *goal.Step, why string) *deduce.Proof {
	shown := s.Target
	denial := deduce.Suppose(kernel.Not(shown))
	culprit, unstable := deduce.Unstable(shown)
	if !unstable || s.Classical {
		s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Indirect(deduce.Intro(denial, p), shown) })
		return denial.Proof()
	}
	indirect := IndirectWithSearches(s, shown)
	if indirect == nil {
		s.Failf("%sDialectica cannot take ¬¬ off this goal\n%s has both witnesses and counters, so no program need exist for it\n"+
			"state the goal under ¬¬, or make this a classical theorem", why, culprit)
	}
	s.Wrap(func(p *deduce.Proof) *deduce.Proof {
		return indirect(func(denied *deduce.Proof) *deduce.Proof { return deduce.Cut(denied, denial, p) })
	})
	return denial.Proof()
}

// denying gives the function that turns a proof of the goal into one of ⊥.
func denying(s *goal.Step, why string) func(*deduce.Proof) *deduce.Proof {
	if s.Target.Op() == kernel.OpFalse {
		return func(p *deduce.Proof) *deduce.Proof { return p }
	}
	return indirectly(s, why).Apply
}

func byContra(s *goal.Step) {
	if s.Args.Accept("!") {
		byContraPushing(s)
		return
	}
	var name syntax.Pattern
	if !s.Args.Done() {
		name = abort.Must(s.Args.Pattern())
	}
	if _, negated := deduce.Negated(s.Target); negated {
		s.Introduce(name)
		return
	}
	s.Destruct(name, indirectly(s, ""))
	s.Target = kernel.False()
}

func byCases(s *goal.Step) {
	s.Needs("a formula")
	name, _ := nameBefore(s, ":")
	p := s.Formula()
	if decided, ok := TestFor(s, p); ok {
		s.Close(deduce.DecidingAs(deduce.Unsearched(p), decided,
			func(yes *deduce.Proof) *deduce.Proof { return supposing(s, "pos", name, yes) },
			func(no *deduce.Proof) *deduce.Proof { return supposing(s, "neg", name, no) }))
		return
	}
	deny := denying(s, "the formula is not decidable, and ")
	holds := deduce.Assuming(p, func(yes *deduce.Proof) *deduce.Proof { return deny(supposing(s, "pos", name, yes)) })
	fails := deduce.Suppose(holds.Formula)
	s.Close(deduce.Cut(holds, fails, deny(supposing(s, "neg", name, fails.Proof()))))
}

// TestFor is the condition by which a proof splits on p, if it is to test one. On numbers a goal that follows from
// its double negation needs no search: Dialectica tests the one instance that the proof uses.
func TestFor(s *goal.Step, p kernel.Expr) (kernel.Expr, bool) {
	if decided, ok := elab.Decidable(p); ok {
		return decided, true
	}
	if (s.Classical || deduce.Stable(s.Target)) && !hasData(p) && !hasData(s.Target) {
		return p, false
	}
	return elab.Searched(p)
}

func hasData(p kernel.Expr) bool {
	isData := func(t kernel.Type) bool { return t.Sort() == kernel.SortData }
	return slices.ContainsFunc(slices.Concat(p.Witnesses(), p.Counters()), isData) ||
		walk.Inspect(p, func(part walk.Part) walk.Move {
			if slices.ContainsFunc(part.Types(), isData) {
				return walk.Stop
			}
			return walk.Enter
		})
}

// supposing leaves the goal with one more hypothesis, as a case with a label.
func supposing(s *goal.Step, label string, name syntax.Ident, p *deduce.Proof) *deduce.Proof {
	names := []syntax.Pattern{{Span: name.Range(), Name: name.Name}}
	return s.Case([]string{label}, names, func(s *goal.Step, names []syntax.Pattern) *deduce.Proof {
		return s.Branch(func() { s.Destruct(names[0], p) })
	})
}
