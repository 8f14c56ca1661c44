package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
	"dialectica/tactics/walk"
)

// An unfitType is one that a theorem has no instance at.
type unfitType struct {
	parameter kernel.Symbol
	types     []kernel.Type
}

// admitOnlyInstances keeps a match from giving a type parameter of t a value that the kernel would refuse.
func (f *Fact) admitOnlyInstances(k kernel.Checker, t *elab.Theorem) {
	unfit := &unfitType{}
	f.unfit = unfit
	f.Admits = func(x kernel.Symbol, types []kernel.Type) bool {
		if len(types) == 1 && types[0].HasEquality() || hasInstance(k, t, x, types) {
			return true
		}
		*unfit = unfitType{x, types}
		return false
	}
}

func hasInstance(k kernel.Checker, t *elab.Theorem, x kernel.Symbol, types []kernel.Type) bool {
	return kernel.Catch(func() {
		m := match.New(k, t.Parameters...)
		m.Assign(x, kernel.Zero(types...))
		var values []kernel.Expr
		for _, parameter := range t.Parameters {
			values = append(values, m.Resolve(parameter.Expr()))
		}
		kernel.Specialise(t.Proof, t.Parameters, values)
	}) == nil
}

// RefuseUnfitType says why a fact has failed to fit, if that is for one of its types.
func (s *Step) RefuseUnfitType(f *Fact, at syntax.Span) {
	if f.unfit == nil || f.unfit.parameter.Kind() == 0 {
		return
	}
	name, types := f.unfit.parameter.Name(), f.unfit.types
	if len(types) != 1 {
		s.FailAt(at, "%s needs a single type for %s, and not the sequence %s", f.Name, name, types)
	}
	s.FailAt(at, "%s compares members of %s, so it has no instance at %s, where equality is not decidable", f.Name, name, types)
}

// passType gives a type parameter its value by name.
func (s *Step) passType(f *Fact, arg *syntax.Named) {
	at := slices.IndexFunc(f.parameters, func(x kernel.Symbol) bool {
		return x.Kind() == kernel.KindTypeVariable && x.Name() == arg.Name.Name
	})
	if at < 0 {
		s.FailAt(arg.Name.Range(), "%s has no type parameter %s", f.Name, arg.Name.Name)
	}
	s.giveType(f, f.parameters[at], arg.Type)
}

func (s *Step) giveType(f *Fact, x kernel.Symbol, written syntax.Expr) {
	t := abort.Must(s.Scope.Type(written))
	if known := f.Resolve(x.Expr()); len(f.Open(known)) == 0 {
		if !slices.Equal(known.Types(), []kernel.Type{t}) {
			s.FailAt(written.Range(), "the other arguments of %s make %s the type %s", f.Name, x.Name(), known.Types())
		}
	} else if !f.Assign(x, kernel.Zero(t)) {
		s.RefuseUnfitType(f, written.Range())
	}
}

// atOpenTypes reads an argument such as [], which fits whatever the implicit types turn out to be.
func (s *Step) atOpenTypes(f *Fact, x kernel.Symbol, arg syntax.Expr) (value kernel.Expr, ok bool) {
	if x.Kind() != kernel.KindVariable {
		return value, false
	}
	zeros := f.Resolve(kernel.Zero(x.Type()))
	if !slices.ContainsFunc(f.Open(zeros), kernel.Symbol.Implicit) {
		return value, false
	}
	value, err := s.Scope.Term(arg, zeros.Types())
	return value, err == nil
}

// guessTypes takes the implicit types that nothing else has fixed from the first use of one of the fact's
// definitions in the goal, or else in a hypothesis.
func (s *Step) guessTypes(f *Fact) {
	isOpen := func(x kernel.Symbol) bool { return x.Implicit() && len(f.Open(x.Expr())) > 0 }
	if !slices.ContainsFunc(f.parameters, isOpen) {
		return
	}
	used := instancesIn(append([]kernel.Expr{s.Target}, deduce.Formulas(s.Facts())...)...)
	for _, pattern := range instancesIn(f.Resolve(f.Formula)) {
		for i := 0; i < len(used) && slices.ContainsFunc(pattern.Free(), isOpen); i++ {
			if used[i].Symbol() == pattern.Symbol() {
				f.Match(typesOf(pattern), typesOf(used[i]))
			}
		}
	}
}

// instancesIn lists the uses of schematic definitions.
func instancesIn(formulas ...kernel.Expr) (instances []kernel.Expr) {
	for _, p := range formulas {
		walk.Inspect(p, func(e walk.Part) walk.Move {
			if e.Op() == kernel.OpConst && e.Arity() > 0 {
				instances = append(instances, e.Expr)
			}
			return walk.Enter
		})
	}
	return instances
}

// typesOf is a term that says no more than which types an instance is at.
func typesOf(instance kernel.Expr) kernel.Expr {
	var types []kernel.Type
	for _, argument := range instance.Parts() {
		if terms.IsTerm(argument) {
			types = append(types, argument.Type(0))
		}
	}
	return kernel.Lam(kernel.Variables("x", types), deduce.Numeral(0))
}
