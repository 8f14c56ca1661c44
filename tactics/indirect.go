package tactics

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// indirectly proves the goal from its double negation, where that is allowed. It returns the negated goal, to be refuted.
func (s *step) indirectly(why string) *deduce.Proof {
	goal := s.target
	if culprit, unstable := deduce.Unstable(goal); unstable && !s.classical {
		s.failf("%sDialectica cannot take ¬¬ off this goal\n%s has both witnesses and counters, so no program need exist for it\n"+
			"state the goal under ¬¬, or make this a classical theorem", why, culprit)
	}
	denial := deduce.Suppose(kernel.Not(goal))
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Indirect(deduce.Intro(denial, p), goal) })
	return denial.Proof()
}

// denying gives the function that turns a proof of the goal into one of ⊥.
func (s *step) denying(why string) func(*deduce.Proof) *deduce.Proof {
	if s.target.Op() == kernel.OpFalse {
		return func(p *deduce.Proof) *deduce.Proof { return p }
	}
	return s.indirectly(why).Apply
}

func byContra(s *step) {
	var name syntax.Pattern
	if !s.args.Done() {
		name = must(s.args.Pattern())
	}
	if _, negated := deduce.Negated(s.target); negated {
		s.intro(name)
		return
	}
	s.destruct(name, s.indirectly(""))
	s.target = kernel.False()
}

func byCases(s *step) {
	s.needs("a formula")
	var name syntax.Ident
	if ahead := *s.args; ahead.AtIdent() {
		if written := must(ahead.Ident()); ahead.Accept(":") {
			name, *s.args = written, ahead
		}
	}
	p := s.formula()
	if decided, ok := elab.Decidable(p); ok {
		s.decide(decided, func(yes *deduce.Proof) { s.know(name, deduce.FromDecidable(yes, p)) }, func(no *deduce.Proof) {
			if decided != p {
				denial := no
				no = deduce.Assuming(p, func(h *deduce.Proof) *deduce.Proof { return denial.Apply(deduce.ToDecidable(h, decided)) })
			}
			s.know(name, no)
		})
		return
	}
	deny := s.denying("the formula is not decidable, and ")
	holds := deduce.Assuming(p, func(yes *deduce.Proof) *deduce.Proof { return deny(s.branch(func() { s.know(name, yes) })) })
	fails := deduce.Suppose(holds.Formula)
	s.close(deduce.Cut(holds, fails, deny(s.branch(func() { s.know(name, fails.Proof()) }))))
}

// minimise is the minimum principle, as `⟨x, hx, least⟩ := t` or as `x := start where θ`.
func minimise(s *step) {
	s.needs("a pattern and a proof, or a variable and where it starts")
	s.args.StopAt("where", "measure", "by", "using")
	var state []kernel.Symbol
	var pattern syntax.Pattern
	var inhabited *deduce.Proof
	if s.args.AtIdent() {
		state, inhabited, pattern = s.minimiseFrom()
	} else {
		pattern = must(s.args.Pattern())
		check(s.args.Expect(":="))
		inhabited, _ = s.used(kernel.OpExists)
		for i, x := range terms.Quantified(inhabited.Formula, kernel.OpExists) {
			if i >= len(pattern.Parts)-2 || pattern.Parts[i].Name == "" {
				s.failAt(pattern.Span, "the pattern needs a name for each ∃ of %s, and then two for the hypotheses", inhabited.Formula)
			}
			state = append(state, kernel.Variable(pattern.Parts[i].Name, x.Type()))
		}
	}
	theta := kernel.Opened(inhabited.Formula, kernel.Vars(state))
	if len(state) == 0 || !theta.IsDecidable() {
		s.failf("it needs ∃x, θ x with a decidable θ, but this is %s\nwrite || for ∨; otherwise use induction along the order", inhabited.Formula)
	}
	order := s.optionalOrder(state)
	if s.args.Accept("with") {
		pattern.Parts = pattern.Parts[:len(state)]
		for !s.args.Done() && len(pattern.Parts) < len(state)+2 {
			pattern.Parts = append(pattern.Parts, must(s.args.Pattern()))
		}
	}
	predicate := kernel.Lam(state, theta)
	least := deduce.Suppose(kernel.Exists(state, deduce.Minimal(order, predicate, state)))
	deny := s.denying("")
	minimum := deduce.Rule(deduce.NotNot(least.Formula), func(c *compiler) kernel.Theorem { return c.Minimum(order, predicate, state) }, inhabited)
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return minimum.Apply(deduce.Intro(least, deny(p))) })
	if theta.Op() != kernel.OpTrue {
		s.destruct(pattern, least.Proof())
		return
	}
	const trivial = "⊤"
	pattern.Parts = append(pattern.Parts[:len(state):len(state)], syntax.Pattern{Name: trivial}, pattern.Parts[len(pattern.Parts)-1])
	s.destruct(pattern, least.Proof())
	s.replace(s.hypothesis(trivial))
}

func (s *step) minimiseFrom() (state []kernel.Symbol, inhabited *deduce.Proof, pattern syntax.Pattern) {
	state, start := s.state()
	theta, holds := kernel.True(), deduce.Truth()
	if s.args.Accept("where") {
		theta = must(s.scope.Bind(state...).Condition(must(s.args.Expr())))
		holds = s.premiseOrGoal(terms.Tidy(kernel.Substitute(theta, state, start)))
	}
	for _, x := range state {
		pattern.Parts = append(pattern.Parts, syntax.Pattern{Span: s.at.Span, Name: x.Name()})
	}
	pattern.Span, pattern.Parts = s.at.Span, append(pattern.Parts, syntax.Pattern{}, syntax.Pattern{Name: s.freeName("least")})
	return state, deduce.Witness(kernel.Exists(state, theta), start, holds), pattern
}

// state reads `x, y := s, t`.
func (s *step) state() (xs []kernel.Symbol, start kernel.Expr) {
	names := s.idents()
	check(s.args.Expect(":="))
	written := must(s.args.Sequence())
	if start = must(s.scope.Term(written, nil)); start.Len() != len(names) || len(names) == 0 {
		s.failAt(written.Range(), "it needs one term for each of the %d names", len(names))
	}
	for i, name := range names {
		s.claim(name)
		xs = append(xs, kernel.Variable(name.Name, start.Type(i)))
	}
	return xs, start
}

// optionalOrder reads `measure m`, `by R` or `using R`, and is < without them.
func (s *step) optionalOrder(state []kernel.Symbol) kernel.Expr {
	written := syntax.Order{Span: s.at.Span}
	if s.args.Accept("using") && !s.args.Accept("strong") || s.args.Peek("measure") || s.args.Peek("by") {
		written = must(s.args.Order())
	}
	return must(s.scope.Order(written, state))
}
