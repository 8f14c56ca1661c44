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

// indirectly proves the goal from its double negation, where that is allowed. It returns the negated goal, to be refuted.
func indirectly(s *goal.Step, why, otherWay string) *deduce.Proof {
	shown := s.Target
	if culprit, unstable := deduce.Unstable(shown); unstable && !s.Classical {
		s.Failf("%sDialectica cannot take ¬¬ off this goal\n%s has both witnesses and counters, so no program need exist for it\n"+
			"state the goal under ¬¬, or make this a classical theorem%s", why, culprit, otherWay)
	}
	denial := deduce.Suppose(kernel.Not(shown))
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Indirect(deduce.Intro(denial, p), shown) })
	return denial.Proof()
}

// denying gives the function that turns a proof of the goal into one of ⊥.
func denying(s *goal.Step, why, otherWay string) func(*deduce.Proof) *deduce.Proof {
	if s.Target.Op() == kernel.OpFalse {
		return func(p *deduce.Proof) *deduce.Proof { return p }
	}
	return indirectly(s, why, otherWay).Apply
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
	s.Destruct(name, indirectly(s, "", ""))
	s.Target = kernel.False()
}

func byCases(s *goal.Step) {
	s.Needs("a formula")
	name, _ := nameBefore(s, ":")
	p := s.Formula()
	if decided, ok := elab.Decidable(p); ok {
		s.Close(deduce.DecidingAs(p, decided,
			func(yes *deduce.Proof) *deduce.Proof { return supposing(s, "pos", name, yes) },
			func(no *deduce.Proof) *deduce.Proof { return supposing(s, "neg", name, no) }))
		return
	}
	otherWay := ""
	if terms.Find(kernel.Head(p), func(e kernel.Expr) bool { return e.Notation() == kernel.Bounded }) {
		otherWay = "\nor decide a bounded quantifier by search, with import arith: cases bounded_search (λi. φ) n"
	}
	deny := denying(s, "the formula is not decidable, and ", otherWay)
	holds := deduce.Assuming(p, func(yes *deduce.Proof) *deduce.Proof { return deny(supposing(s, "pos", name, yes)) })
	fails := deduce.Suppose(holds.Formula)
	s.Close(deduce.Cut(holds, fails, deny(supposing(s, "neg", name, fails.Proof()))))
}

// supposing leaves the goal with one more hypothesis, as a case with a label.
func supposing(s *goal.Step, label string, name syntax.Ident, p *deduce.Proof) *deduce.Proof {
	names := []syntax.Pattern{{Span: name.Range(), Name: name.Name}}
	return s.Case([]string{label}, names, func(s *goal.Step, names []syntax.Pattern) *deduce.Proof {
		return s.Branch(func() { s.Destruct(names[0], p) })
	})
}
