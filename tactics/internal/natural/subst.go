package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

func subst(s *goal.Step) {
	if s.Args.Done() {
		substAll(s)
		return
	}
	for more := true; more; more = s.Args.AtIdent() {
		name := s.Ident()
		if x, isVariable := s.Variable(name.Name); isVariable {
			substVariable(s, x, name)
			continue
		}
		h := s.Named(name)
		if !substBy(s, h, anyVariable) {
			s.Failf("it needs an equation with a variable on one side only, but %s is %s", h.Name, h.Proof.Formula)
		}
	}
}

func anyVariable(kernel.Symbol) bool { return true }

func substVariable(s *goal.Step, x kernel.Symbol, name syntax.Ident) {
	if !substByFirst(s, func(y kernel.Symbol) bool { return y == x }) {
		s.FailAt(name.Range(), "no hypothesis is %[1]s = t or t = %[1]s, with a t that lacks %[1]s", name.Name)
	}
}

func substAll(s *goal.Step) {
	if !substByFirst(s, anyVariable) {
		s.Failf("no hypothesis is an equation with a variable on one side only")
	}
	for substByFirst(s, anyVariable) {
	}
}

// substByFirst uses the oldest hypothesis that gives a wanted variable its value, and reports whether there is one.
func substByFirst(s *goal.Step, isWanted func(kernel.Symbol) bool) bool {
	for _, h := range s.Hypotheses.Slice() {
		if substBy(s, h, isWanted) {
			return true
		}
	}
	return false
}

// substBy replaces a wanted variable everywhere, and reports false unless h gives its value.
func substBy(s *goal.Step, h *goal.Hypothesis, isWanted func(kernel.Symbol) bool) bool {
	equation := kernel.Head(h.Proof.Formula)
	for side := 0; side < 2 && equation.Op() == kernel.OpEq; side++ {
		x, value := equation.Part(side), equation.Part(1-side)
		if x.Op() != kernel.OpVar || value.Mentions(x.Symbol()) || !isWanted(x.Symbol()) {
			continue
		}
		s.Replace(h)
		for _, place := range append(s.Hypotheses.Slice(), nil) {
			if p := FormulaAt(s, place); p.Mentions(x.Symbol()) {
				Adopt(s, place, Replacing(s, p, h.Proof, x, value, side == 1))
			}
		}
		s.Forget(x.Symbol())
		return true
	}
	return false
}
