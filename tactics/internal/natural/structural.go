package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// An analysis is an induction on a member of a data type, or a split into its cases.
type analysis struct {
	subject     kernel.Expr
	isInduction bool
	predicate   kernel.Expr
	reverted    []syntax.Pattern // what each case introduces again
}

// arity is the number of names that a case takes: its fields, and then its hypotheses.
func (a *analysis) arity(constructor kernel.Symbol) int {
	return len(constructor.Parameters()) + len(a.assumedFields(constructor))
}

// assumedFields are the positions of the fields that come with a hypothesis.
func (a *analysis) assumedFields(constructor kernel.Symbol) (positions []int) {
	if a.isInduction {
		positions = recursiveFields(a.subject.Type(0), constructor)
	}
	return positions
}

func recursiveFields(t kernel.Type, constructor kernel.Symbol) (positions []int) {
	for i, field := range t.Fields(constructor) {
		if field == t {
			positions = append(positions, i)
		}
	}
	return positions
}

// prove leaves a goal for each constructor. The names are those that the user gave for each, and may be too few.
func (a *analysis) prove(s *goal.Step, names [][]syntax.Pattern) *deduce.Proof {
	var arms []*deduce.Proof
	for i, constructor := range a.subject.Type(0).Constructors() {
		given := make([]syntax.Pattern, a.arity(constructor))
		copy(given, names[i])
		arms = append(arms, s.Case([]string{constructor.Name()}, given, func(s *goal.Step, names []syntax.Pattern) *deduce.Proof {
			return a.arm(s, constructor, names)
		}))
	}
	return deduce.Structural(a.predicate, a.subject, arms)
}

func (a *analysis) arm(s *goal.Step, constructor kernel.Symbol, names []syntax.Pattern) *deduce.Proof {
	var fields []kernel.Symbol
	var assumed []*deduce.Hypothesis
	body := s.Branch(func() {
		t := a.subject.Type(0)
		for i, field := range t.Fields(constructor) {
			fields = append(fields, s.VariableFor(names[i], kernel.Variable(a.fieldName(constructor, i), field)))
		}
		s.Target = kernel.Reduced(a.predicate, kernel.Construct(t, constructor, kernel.Vars(fields)))
		below := a.assumedFields(constructor)
		for i, position := range below {
			name := names[len(fields)+i]
			if isUnnamed(name) || name.Name == "_" {
				name.Name = s.FreeName(hypothesisName(fields[position], len(below)))
			}
			assumed = append(assumed, deduce.Suppose(kernel.Reduced(a.predicate, fields[position].Expr())))
			s.Destruct(name, assumed[i].Proof())
		}
		introduceAll(s, a.reverted)
	})
	return deduce.Arm(fields, assumed, body)
}

// structuralInduction has read the variable, and reads the rest.
func structuralInduction(s *goal.Step, x kernel.Symbol) {
	a := &analysis{subject: x.Expr(), isInduction: true}
	general := readGeneralised(s)
	names := a.readNames(s)
	general = append(general, readGeneralised(s)...)
	if slices.Contains(general, x) {
		s.Failf("it cannot generalise the variable that the induction is on")
	}
	a.predicate, a.reverted = motiveOf(s, []kernel.Symbol{x}, general)
	s.Close(a.prove(s, names))
}

func readGeneralised(s *goal.Step) []kernel.Symbol {
	if s.Args.Accept("generalizing") || s.Args.Accept("generalising") {
		return readSubjects(s, false)
	}
	return nil
}

// dataCases is `cases t` or `cases h : t` for a member of a data type. It reports false, and reads nothing, for anything else.
func dataCases(s *goal.Step) bool {
	s.Args.StopAt("as", "eqn")
	subject, equation, found := readData(s)
	if !found {
		return false
	}
	a := &analysis{subject: subject}
	names := a.readNames(s)
	if s.Args.Accept("eqn") {
		abort.Check(s.Args.Expect(":"))
		equation = s.Ident().Name
	}
	if subject.Op() == kernel.OpVar && equation == "" {
		a.predicate, a.reverted = motiveOf(s, []kernel.Symbol{subject.Symbol()}, nil)
		s.Close(a.prove(s, names))
		return true
	}
	t := kernel.Variables("t", subject.Types())
	occurs := func(e kernel.Expr) bool {
		return e == subject || match.SameHead(e, subject) && s.Convertible(e, subject)
	}
	target := terms.Replace(s.Target, occurs, kernel.Vars(t))
	if equation == "" && !subject.Type(0).HasEquality() {
		a.predicate = kernel.Lam(t, target)
		s.Close(a.prove(s, names).As(s.Target))
		return true
	}
	a.predicate = kernel.Lam(t, kernel.Imp(kernel.Binary(kernel.OpEq, subject, kernel.Vars(t)), target))
	a.reverted = []syntax.Pattern{{Name: equation}}
	s.Close(a.prove(s, names).Apply(deduce.Via(kernel.Refl(subject))).As(s.Target))
	return true
}

func readData(s *goal.Step) (subject kernel.Expr, equation string, found bool) {
	ahead := *s.Args
	if name, err := ahead.Ident(); err == nil && ahead.Accept(":") {
		equation = name.Name
	} else {
		ahead = *s.Args
	}
	written, err := ahead.Expr()
	if err == nil {
		subject, err = s.Scope.Any(written)
	}
	if err != nil || !terms.IsData(subject) {
		return subject, "", false
	}
	*s.Args = ahead
	return subject, equation, true
}

// anyCases takes apart a member of a data type, a number or a fact.
func anyCases(s *goal.Step) {
	if before := *s.Args; !dataCases(s) {
		*s.Args = before
		cases(s)
	}
}
