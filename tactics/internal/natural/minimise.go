package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// minimise is the minimum principle, as `⟨x, hx, least⟩ := t` or as `x := start where θ`.
func minimise(s *goal.Step) {
	s.Needs("a pattern and a proof, or a variable and where it starts")
	s.Args.StopAt("where", "measure", "by", "using")
	var state []kernel.Symbol
	var pattern syntax.Pattern
	var inhabited *deduce.Proof
	if s.Args.AtIdent() {
		state, inhabited, pattern = minimiseFrom(s)
	} else {
		pattern = abort.Must(s.Args.Pattern())
		abort.Check(s.Args.Expect(":="))
		inhabited, _ = useFact(s, kernel.OpExists)
		for i, x := range terms.Quantified(inhabited.Formula, kernel.OpExists) {
			if i >= len(pattern.Parts)-2 || pattern.Parts[i].Name == "" {
				s.FailAt(pattern.Span, "the pattern needs a name for each ∃ of %s, and then two for the hypotheses", inhabited.Formula)
			}
			state = append(state, kernel.Variable(pattern.Parts[i].Name, x.Type()))
		}
	}
	theta := kernel.Opened(inhabited.Formula, kernel.Vars(state))
	if len(state) == 0 || !theta.IsDecidable() {
		s.Failf("it needs ∃x, θ x with a decidable θ, but this is %s\nwrite || for ∨; otherwise use induction along the order", inhabited.Formula)
	}
	order := optionalOrder(s, state)
	if s.Args.Accept("with") {
		pattern.Parts = pattern.Parts[:len(state)]
		for !s.Args.Done() && len(pattern.Parts) < len(state)+2 {
			pattern.Parts = append(pattern.Parts, abort.Must(s.Args.Pattern()))
		}
	}
	predicate := kernel.Lam(state, theta)
	least := deduce.Suppose(kernel.Exists(state, deduce.Minimal(order, predicate, state)))
	deny := denying(s, "")
	minimum := deduce.Rule(deduce.NotNot(least.Formula), func(c *deduce.Compiler) kernel.Theorem { return c.Minimum(order, predicate, state) }, inhabited)
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return minimum.Apply(deduce.Intro(least, deny(p))) })
	if theta.Op() != kernel.OpTrue {
		s.Destruct(pattern, least.Proof())
		return
	}
	const trivial = "⊤"
	pattern.Parts = append(pattern.Parts[:len(state):len(state)], syntax.Pattern{Name: trivial}, pattern.Parts[len(pattern.Parts)-1])
	s.Destruct(pattern, least.Proof())
	s.Replace(s.Hypothesis(trivial))
}

func minimiseFrom(s *goal.Step) (state []kernel.Symbol, inhabited *deduce.Proof, pattern syntax.Pattern) {
	state, start := readState(s)
	theta, holds := kernel.True(), deduce.Truth()
	if s.Args.Accept("where") {
		theta = abort.Must(s.Scope.Bind(state...).Condition(abort.Must(s.Args.Expr())))
		holds = s.PremiseOrGoal(terms.Tidy(kernel.Substitute(theta, state, start)))
	}
	for _, x := range state {
		pattern.Parts = append(pattern.Parts, syntax.Pattern{Span: s.At.Span, Name: x.Name()})
	}
	pattern.Span, pattern.Parts = s.At.Span, append(pattern.Parts, syntax.Pattern{}, syntax.Pattern{Name: s.FreeName("least")})
	return state, deduce.Witness(kernel.Exists(state, theta), start, holds), pattern
}

// readState reads `x, y := s, t`.
func readState(s *goal.Step) (xs []kernel.Symbol, start kernel.Expr) {
	names := s.Idents()
	abort.Check(s.Args.Expect(":="))
	written := abort.Must(s.Args.Sequence())
	if start = abort.Must(s.Scope.Term(written, nil)); start.Len() != len(names) || len(names) == 0 {
		s.FailAt(written.Range(), "it needs one term for each of the %d names", len(names))
	}
	for i, name := range names {
		s.Claim(name)
		xs = append(xs, kernel.Variable(name.Name, start.Type(i)))
	}
	return xs, start
}

// optionalOrder reads `measure m`, `by R` or `using R`, and is < without them.
func optionalOrder(s *goal.Step, state []kernel.Symbol) kernel.Expr {
	written := syntax.Order{Span: s.At.Span}
	if s.Args.Accept("using") && !acceptStrong(s) || s.Args.Peek("measure") || s.Args.Peek("by") {
		written = abort.Must(s.Args.Order())
	}
	return abort.Must(s.Scope.Order(written, state))
}

// strongInductions are what Lean and Coq call induction along <.
var strongInductions = []string{"nat.strong_induction_on", "nat.strongRecOn", "nat.strong_rec_on", "nat.strongInductionOn", "lt_wf_ind"}

func acceptStrong(s *goal.Step) bool {
	ahead := *s.Args
	name, _ := ahead.Reference()
	if name.Name != "strong" && (!slices.Contains(strongInductions, name.Name) || s.IsTaken(name.Name)) {
		return false
	}
	*s.Args = ahead
	return true
}
