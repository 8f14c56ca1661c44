package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// Needs refuses a tactic that lacks an argument.
func (s *Step) Needs(what string) {
	if s.Args.Done() {
		s.Failf("it needs %s\nthe form is: %s", what, s.Tactic.Usage)
	}
}

// Ident reads a name.
func (s *Step) Ident() syntax.Ident { return abort.Must(s.Args.Ident()) }

// Reference reads a name that is in use, and so may be qualified.
func (s *Step) Reference() syntax.Ident { return abort.Must(s.Args.Reference()) }

// Idents reads any number of names.
func (s *Step) Idents() []syntax.Ident { return s.Several(s.Ident) }

// Several reads names for as long as there are any, with or without commas.
func (s *Step) Several(read func() syntax.Ident) (names []syntax.Ident) {
	for s.Args.AtIdent() {
		names = append(names, read())
		s.Args.Accept(",")
	}
	return names
}

// Formula reads a formula.
func (s *Step) Formula() kernel.Expr {
	s.Needs("a formula")
	return abort.Must(s.Scope.Formula(abort.Must(s.Args.Expr())))
}

// Instances reads terms for the first of the given variables.
func (s *Step) Instances(xs []kernel.Symbol) kernel.Expr {
	s.Needs("a term for " + xs[0].Name())
	written := abort.Must(s.Args.Sequence())
	items := []syntax.Expr{written}
	if sequence, ok := written.(*syntax.Sequence); ok && len(sequence.Items) > 0 {
		items = sequence.Items
	}
	all := kernel.Seq()
	for _, item := range items {
		wanted := terms.Types(xs[all.Len():])
		if len(wanted) == 0 {
			s.FailAt(item.Range(), "one term too many, for %s", Plural(len(xs), "quantifier", "quantifiers"))
		}
		t, err := s.Scope.Term(item, wanted[:1])
		if err != nil {
			if several, _ := s.Scope.Term(item, nil); several.Op() != 0 && several.Len() > 1 && several.Len() <= len(wanted) {
				t, err = s.Scope.Term(item, wanted[:several.Len()])
			}
		}
		all = kernel.Seq(all, abort.Must(t, err))
	}
	return all
}

// Named is the hypothesis of a name, which must be one.
func (s *Step) Named(name syntax.Ident) *Hypothesis {
	h := s.Hypothesis(name.Name)
	if h == nil {
		if entry, ok := s.Scope.Lookup(name.Name); ok {
			s.FailAt(name.Range(), "%s is %s, not a hypothesis", name.Name, entry.Describe())
		}
		abort.Check(s.Scope.Unknown(name.Name, name.Range()))
	}
	return h
}
