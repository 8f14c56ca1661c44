package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

func forget(s *goal.Step) {
	s.Needs("the names to forget")
	for _, name := range s.Idents() {
		if x, ok := s.Variable(name.Name); ok {
			if s.Target.Mentions(x) || s.Pre().Mentions(x) {
				s.FailAt(name.Range(), "the goal or a hypothesis still mentions %s", name.Name)
			}
			s.Forget(x)
		} else {
			s.Replace(s.Named(name))
		}
	}
}

func revert(s *goal.Step) {
	s.Needs("the names to put back")
	for _, name := range slices.Backward(s.Idents()) {
		if x, ok := s.Variable(name.Name); ok && x.Kind() == kernel.KindVariable {
			revertDependants(s, x)
			revertVariable(s, x)
		} else {
			revertHypothesis(s, s.Named(name))
		}
	}
}

func revertHypothesis(s *goal.Step, h *goal.Hypothesis) {
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return p.Apply(h.Proof) })
	s.Target = kernel.Imp(h.Proof.Formula, s.Target)
	s.Replace(h)
}

// revertDependants reverts the hypotheses that mention any of xs, and returns patterns to introduce them again.
func revertDependants(s *goal.Step, xs ...kernel.Symbol) (names []syntax.Pattern) {
	for l := s.Hypotheses; l != nil; l = l.Rest {
		if h := l.Last; slices.ContainsFunc(xs, h.Proof.Formula.Mentions) {
			revertHypothesis(s, h)
			names = append(names, syntax.Pattern{Name: h.Name})
		}
	}
	slices.Reverse(names)
	return names
}

func revertVariable(s *goal.Step, x kernel.Symbol) {
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return p.At(x.Expr()) })
	bound := deduce.Copies([]kernel.Symbol{x})
	s.Target = kernel.Forall(bound, kernel.Substitute(s.Target, []kernel.Symbol{x}, kernel.Vars(bound)))
	s.Forget(x)
}

func showsWithProof(args *syntax.Cursor) bool {
	_, err := args.Expr()
	return err == nil && (args.Peek("by") || args.Peek("from"))
}

func show(s *goal.Step) {
	stopAtUnused(s, "by", "from")
	if ahead := *s.Args; showsWithProof(&ahead) {
		stated := s.Formula()
		s.Args.Accept("from")
		s.Exact(s.FactOf("this proof", s.Written(abort.Must(s.Args.Proof()), stated)))
		return
	}
	s.Args.StopAt("at")
	stated := s.Formula()
	eachPlace(s, func(p kernel.Expr) kernel.Expr {
		if !s.Convertible(p, stated) {
			s.Failf("%s is not the same as %s up to computation", stated, p)
		}
		return stated
	})
}

// ReadPlaces reads `at h₁ h₂ ⊢`. The goal is nil in the list, and is meant if nothing is written.
func ReadPlaces(s *goal.Step) (places []*goal.Hypothesis) {
	if !s.Args.Accept("at") && !s.Args.Accept("in") {
		return []*goal.Hypothesis{nil}
	} else if s.Args.Accept("*") {
		return append(s.Hypotheses.Slice(), nil)
	}
	for _, name := range s.Idents() {
		places = append(places, s.Named(name))
	}
	if s.Args.Accept("⊢") {
		return append(places, nil)
	} else if places == nil {
		s.Ident()
	}
	return places
}

// eachPlace restates the chosen places as formulas that are the same up to computation.
func eachPlace(s *goal.Step, f func(kernel.Expr) kernel.Expr) {
	for _, h := range ReadPlaces(s) {
		if h == nil {
			s.Show(f(s.Target))
		} else {
			s.Restate(h, h.Proof.As(f(h.Proof.Formula)))
		}
	}
}

func symm(s *goal.Step) {
	for _, h := range ReadPlaces(s) {
		if h == nil {
			equation := s.Expect(kernel.OpEq)
			s.Wrap(deduce.Symmetric)
			s.Target = kernel.Binary(kernel.OpEq, equation.Part(1), equation.Part(0))
		} else if kernel.Head(h.Proof.Formula).Op() != kernel.OpEq {
			s.Failf("it needs an equation, but %s is %s", h.Name, h.Proof.Formula)
		} else {
			s.Restate(h, deduce.Symmetric(h.Proof))
		}
	}
}
