package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// constructorsIn is the equation that p states, if both its sides compute to constructors.
func constructorsIn(s *goal.Step, p kernel.Expr) (equation kernel.Expr, ok bool) {
	if equation = terms.Head(p); equation.Op() != kernel.OpEq {
		return equation, false
	}
	side := func(i int) kernel.Expr { return Evaluated(s, kernel.Head(Evaluated(s, equation.Part(i)))) }
	equation = goal.Sameness(side(0), side(1))
	return equation, areConstructed(equation)
}

// clashes reports whether p equates two values with different constructors at some depth.
func clashes(s *goal.Step, p kernel.Expr) bool {
	equation, ok := constructorsIn(s, p)
	if !ok {
		return false
	}
	fields := kernel.Conjuncts(fieldByField(equation))
	for _, field := range fields {
		if field.Op() == kernel.OpFalse || clashes(s, field) {
			return true
		}
	}
	return false
}

func injection(s *goal.Step) {
	s.Args.StopAt("as", "with")
	f := s.Fact()
	p := s.Shared(s.ProofOf(f, s.PremiseOrGoal))
	equation, ok := constructorsIn(s, p.Formula)
	if !ok {
		s.FailAt(f.At, "it needs an equation with a constructor on each side, but %s shows %s\ntry cases on a variable, or subst; for numbers, lia", f.Name, p.Formula)
	}
	var names []syntax.Ident
	if s.Args.Accept("with") || s.Args.Accept("as") {
		bracketed := s.Args.Accept("[")
		if names = s.Idents(); bracketed {
			abort.Check(s.Args.Expect("]"))
		}
	}
	if equation.Part(0).Symbol() != equation.Part(1).Symbol() {
		s.Close(deduce.Absurd(deduce.Evident(kernel.False(), p), s.Target))
		return
	}
	fields := kernel.Conjuncts(fieldByField(equation))
	if len(fields) == 0 {
		s.FailAt(f.At, "%s shows %s, which has no fields to compare", f.Name, p.Formula)
	} else if len(names) > len(fields) {
		s.FailAt(names[len(fields)].Range(), "one name too many, for %s", goal.Plural(len(fields), "field", "fields"))
	}
	for i, field := range fields {
		var name syntax.Ident
		if i < len(names) {
			name = names[i]
		} else if names == nil && s.Convertible(field, s.Target) {
			s.Close(deduce.Evident(field, p))
			return
		}
		s.Know(name, deduce.Evident(field, p))
	}
}

func discriminate(s *goal.Step) {
	var known []*deduce.Proof
	if s.Args.Done() {
		if head := kernel.Head(s.Target); head.Op() == kernel.OpImp && clashes(s, head.Part(0)) {
			s.Introduce(syntax.Pattern{})
		}
		known = s.Conjuncts()
	} else {
		known = append(known, s.ProofOf(s.Fact(), s.PremiseOrGoal))
	}
	for _, p := range known {
		if clashes(s, p.Formula) {
			s.Close(deduce.Absurd(deduce.Evident(kernel.False(), p), s.Target))
			return
		}
	}
	s.Failf("it needs an equation between different constructors\ninjection takes one between the same, and contradiction also knows numbers")
}
