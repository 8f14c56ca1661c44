package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// Guarded takes P ∨[φ] Q apart, however it was written.
func (s *Step) Guarded(e kernel.Expr) (condition, p, q kernel.Expr, ok bool) {
	if e = kernel.Head(e); e.Op() != kernel.OpAnd {
		return
	}
	left, right := kernel.Head(e.Part(0)), kernel.Head(e.Part(1))
	if left.Op() != kernel.OpImp || right.Op() != kernel.OpImp || !left.Part(0).IsDecidable() || !s.Convertible(right.Part(0), kernel.Not(left.Part(0))) {
		return
	}
	return left.Part(0), left.Part(1), right.Part(1), true
}

// Opened is the body of a quantified formula at some terms, with any λ among them applied.
func Opened(p, at kernel.Expr) kernel.Expr {
	for _, component := range kernel.Components(at) {
		if component.Op() == kernel.OpLam {
			return terms.Tidy(kernel.Opened(p, at))
		}
	}
	return kernel.Opened(p, at)
}

// Witness gives terms for the goal's first ∃s.
func (s *Step) Witness(witnesses kernel.Expr) {
	whole := s.Target
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Witness(whole, witnesses, p) })
	s.Target = Opened(whole, witnesses)
}

// Generalise takes new variables for the goal's first ∀s.
func (s *Step) Generalise(xs []kernel.Symbol) {
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Generalise(xs, p) })
	s.Target = kernel.Opened(s.Target, kernel.Vars(xs))
}
