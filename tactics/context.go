package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

func forget(s *step) {
	s.needs("the names to forget")
	for _, name := range s.idents() {
		if x, ok := s.variable(name.Name); ok {
			if s.target.Mentions(x) || s.pre().Mentions(x) {
				s.failAt(name.Range(), "the goal or a hypothesis still mentions %s", name.Name)
			}
			s.forget(x)
		} else {
			s.replace(s.named(name))
		}
	}
}

func (s *step) forget(x kernel.Symbol) {
	s.variables = s.variables.Replace(func(y kernel.Symbol) bool { return x == y })
	global, _ := s.header.Scope.Lookup(x.Name())
	s.unbind(x.Name(), global)
}

func revert(s *step) {
	s.needs("the names to put back")
	for _, name := range slices.Backward(s.idents()) {
		if x, ok := s.variable(name.Name); ok && x.Kind() == kernel.KindVariable {
			s.revertDependants(x)
			s.revertVariable(x)
		} else {
			s.revert(s.named(name))
		}
	}
}

func (s *step) revert(h *hypothesis) {
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return p.Apply(h.proof) })
	s.target = kernel.Imp(h.proof.Formula, s.target)
	s.replace(h)
}

// revertDependants reverts the hypotheses that mention any of xs, and returns patterns to introduce them again.
func (s *step) revertDependants(xs ...kernel.Symbol) (names []syntax.Pattern) {
	for l := s.hypotheses; l != nil; l = l.Rest {
		if h := l.Last; slices.ContainsFunc(xs, h.proof.Formula.Mentions) {
			s.revert(h)
			names = append(names, syntax.Pattern{Name: h.name})
		}
	}
	slices.Reverse(names)
	return names
}

func (s *step) revertVariable(x kernel.Symbol) {
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return p.At(x.Expr()) })
	bound := deduce.Copies([]kernel.Symbol{x})
	s.target = kernel.Forall(bound, kernel.Substitute(s.target, []kernel.Symbol{x}, kernel.Vars(bound)))
	s.forget(x)
}

func show(s *step) {
	s.args.StopAt("at")
	stated := s.formula()
	s.eachPlace(func(p kernel.Expr) kernel.Expr {
		if !s.Convertible(p, stated) {
			s.failf("%s is not the same as %s up to computation", stated, p)
		}
		return stated
	})
}

// places reads `at h₁ h₂ ⊢`. The goal is nil in the list, and is meant if nothing is written.
func (s *step) places() (places []*hypothesis) {
	if !s.args.Accept("at") && !s.args.Accept("in") {
		return []*hypothesis{nil}
	} else if s.args.Accept("*") {
		return append(s.hypotheses.Slice(), nil)
	}
	for _, name := range s.idents() {
		places = append(places, s.named(name))
	}
	if s.args.Accept("⊢") {
		return append(places, nil)
	} else if places == nil {
		s.ident()
	}
	return places
}

// eachPlace restates the chosen places as formulas that are the same up to computation.
func (s *step) eachPlace(f func(kernel.Expr) kernel.Expr) {
	for _, h := range s.places() {
		if h == nil {
			s.show(f(s.target))
		} else {
			s.restate(h, h.proof.As(f(h.proof.Formula)))
		}
	}
}

func symm(s *step) {
	for _, h := range s.places() {
		if h == nil {
			equation := s.expect(kernel.OpEq)
			s.wrap(deduce.Symmetric)
			s.target = kernel.Binary(kernel.OpEq, equation.Part(1), equation.Part(0))
		} else if kernel.Head(h.proof.Formula).Op() != kernel.OpEq {
			s.failf("it needs an equation, but %s is %s", h.name, h.proof.Formula)
		} else {
			s.restate(h, deduce.Symmetric(h.proof))
		}
	}
}
