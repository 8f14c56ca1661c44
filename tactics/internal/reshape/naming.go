package reshape

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// A naming gives a term a new variable.
type naming struct {
	term      kernel.Expr
	variable  syntax.Ident
	equation  syntax.Ident // the empty name if it is not to be a hypothesis
	termFirst bool         // the equation is t = c, and not c = t
	unfolds   bool         // exact and the like see through the variable
	places    []*goal.Hypothesis
}

// perform takes ∃c, c = t apart, so that the realiser has t for c. It reports whether the term occurred in a place.
func (n naming) perform(s *goal.Step) (occurred bool) {
	if s.Hypothesis(n.variable.Name) != nil {
		s.FailAt(n.variable.Range(), "the name %s is in use, and this one must be new\ntry %s", n.variable.Name, s.FreeName(n.variable.Name))
	}
	c := []kernel.Symbol{s.NewVariable(n.variable, kernel.Variable("x", n.term.Type(0)))}
	equal := deduce.Suppose(kernel.Pointwise(kernel.Vars(c), n.term))
	if n.termFirst {
		equal = deduce.Suppose(kernel.Pointwise(n.term, kernel.Vars(c)))
	}
	some := deduce.Witness(kernel.Exists(c, equal.Formula), n.term, s.Reflexive(kernel.Pointwise(n.term, n.term)))
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Unpack(some, c, equal, p) })
	if n.term.Type(0).Sort() == kernel.SortArrow {
		occurred = n.replaceCalls(s, c[0].Expr(), equal.Proof())
		if n.unfolds {
			s.DefineFunction(c[0])
		}
	} else {
		occurred = replaceAt(s, n.places, equal.Proof(), n.term, c[0].Expr(), !n.termFirst)
		if n.unfolds && n.termFirst {
			s.Define(deduce.Symmetric(equal.Proof()))
		} else if n.unfolds {
			s.Define(equal.Proof())
		}
	}
	if n.equation.Name != "" {
		s.Know(n.equation, equal.Proof().As(terms.Tidy(equal.Formula)))
	}
	return occurred
}

// replaceCalls replaces a function only where it has all its arguments, since its equation is pointwise:
// as an argument of another function it could never be put back.
func (n naming) replaceCalls(s *goal.Step, c kernel.Expr, equal *deduce.Proof) (occurred bool) {
	parameters, _ := n.term.Type(0).Uncurried()
	for _, place := range n.places {
		var arguments kernel.Expr
		isCall := func(e kernel.Expr) bool {
			f, given := terms.Spine(e)
			fixed := len(given) - len(parameters)
			if fixed < 0 || !terms.IsTerm(e) {
				return false
			}
			arguments = kernel.Seq(given[fixed:]...)
			return s.Convertible(kernel.App(f, given[:fixed]...), n.term)
		}
		for terms.Find(natural.FormulaAt(s, place), isCall) {
			from, to := kernel.App(n.term, arguments), kernel.App(c, arguments)
			if !replaceAt(s, []*goal.Hypothesis{place}, equal.At(arguments), from, to, !n.termFirst) {
				break
			}
			occurred = true
		}
	}
	return occurred
}

// placesOrAll reads `at …`, which is everywhere if it is left out.
func placesOrAll(s *goal.Step) []*goal.Hypothesis {
	if s.Args.Peek("at") || s.Args.Peek("in") {
		return natural.ReadPlaces(s)
	}
	return everywhere(s)
}

// readDefinition reads `c := t`, `c : T := t` or `f x y := t`, in parentheses or not.
func readDefinition(s *goal.Step) (syntax.Ident, kernel.Expr) {
	s.Needs("a name, := and a term")
	bracketed := s.Args.Accept("(")
	name := s.Ident()
	parameters := abort.Must(s.Args.Binders())
	var stated syntax.Expr
	if s.Args.Accept(":") {
		stated = abort.Must(s.Args.Expr())
	}
	if !s.Args.Accept(":=") {
		abort.Check(s.Args.Errorf("%v\nthe form is: %s", s.Args.Expect(":="), s.Tactic.Usage))
	}
	s.Args.StopAt("at")
	written := abort.Must(s.Args.Expr())
	if stated != nil {
		written = &syntax.Ascription{Span: written.Range(), Term: written, Type: stated}
	}
	if len(parameters) > 0 {
		written = &syntax.Lambda{Span: written.Range(), Binders: parameters, Body: written}
	}
	if bracketed {
		abort.Check(s.Args.Expect(")"))
	}
	return name, termOf(s, written)
}

// set is also let, which replaces nothing.
func set(s *goal.Step) {
	n := naming{unfolds: true}
	n.variable, n.term = readDefinition(s)
	n.equation = syntax.Ident{Name: s.FreeName("h" + n.variable.Name)}
	if s.Args.Accept("with") {
		n.termFirst = s.Args.Accept("←")
		n.equation = s.Ident()
	}
	if s.At.Name.Name != "let" {
		n.places = placesOrAll(s)
	}
	n.perform(s)
}

func remember(s *goal.Step) {
	s.Needs("a term, as and a name")
	s.Args.StopAt("as", "eqn")
	n := naming{term: termOf(s, abort.Must(s.Args.Expr()))}
	if !s.Args.Accept("as") {
		abort.Check(s.Args.Errorf("%v\nthe form is: %s", s.Args.Expect("as"), s.Tactic.Usage))
	}
	n.variable = s.Ident()
	n.equation = syntax.Ident{Name: s.FreeName("Heq" + n.variable.Name)}
	if s.Args.Accept("eqn") {
		abort.Check(s.Args.Expect(":"))
		n.equation = s.Ident()
	}
	n.places = placesOrAll(s)
	n.perform(s)
}

func generalize(s *goal.Step) {
	s.Needs("a term, = and a new name")
	s.Args.StopAt("at")
	namings := []naming{readGeneralisation(s)}
	for s.Args.Accept(",") {
		namings = append(namings, readGeneralisation(s))
	}
	places := natural.ReadPlaces(s)
	if places[len(places)-1] != nil {
		places = append(places, nil)
	}
	for _, n := range namings {
		n.places = places
		if !n.perform(s) && n.equation.Name == "" {
			s.Failf("%s does not occur in %s\nit looks neither into definitions nor at bound variables: try unfold or intro first",
				n.term, natural.FormulaAt(s, places[0]))
		}
	}
}

// readGeneralisation reads `h : t = c` or `t = c`.
func readGeneralisation(s *goal.Step) naming {
	label := readLabel(s)
	written := abort.Must(s.Args.Expr())
	if equation, ok := written.(*syntax.Binary); ok && equation.Op == syntax.Equal {
		if name, ok := equation.Right.(*syntax.Name); ok {
			return naming{term: termOf(s, equation.Left), variable: syntax.Ident{Name: name.Name, Pos: name.Pos}, equation: label, termFirst: true}
		}
	}
	s.FailAt(written.Range(), "it needs a term, = and a new name, as in generalize a + b = c\nto put a variable or a hypothesis back into the goal, use revert")
	return naming{}
}
