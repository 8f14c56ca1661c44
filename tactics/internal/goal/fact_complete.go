package goal

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func (f *Fact) isKnown() bool { return len(f.Open(f.Formula)) == 0 }

// Reach strips the fact until what is left is accepted, trying both sides of a ∧. If it cannot, it changes nothing.
func (f *Fact) Reach(accept func() bool) bool {
	before, mark := *f, f.Mark()
	if accept() {
		return true
	}
	if f.expose(0) {
		if f.Reach(accept) {
			return true
		}
	} else if f.strip() && f.Reach(accept) {
		return true
	} else if *f = before; f.expose(kernel.OpForall) && f.Reach(accept) {
		return true
	}
	for side := 0; side < 2 && before.Head().Op() == kernel.OpAnd; side++ {
		*f = before
		if f.project(side); f.Reach(accept) {
			return true
		}
	}
	*f = before
	f.Undo(mark)
	return false
}

func (f *Fact) reachFormula(target kernel.Expr) bool {
	return f.Reach(func() bool { return f.Match(f.Formula, target) })
}

// settle finds the unknowns that are left, from the proofs that were passed and then from the hypotheses.
func (s *Step) settle(f *Fact) {
	for i, e := range f.Steps {
		if e.proof != nil || e.argument == nil {
			continue
		}
		premise, argument := f.Resolve(e.premise), e.argument
		fits := len(f.Open(premise)) == 0 && (argument.reachFormula(premise) || s.reachUnfolded(argument, premise) || s.reachExposed(argument, premise)) ||
			argument.Reach(func() bool { return argument.isKnown() && f.Match(premise, argument.Resolve(argument.Formula)) })
		if !fits && !s.passLoosened(f, premise, argument) {
			s.RefuseUnfitType(f, argument.At)
			s.FailAt(argument.At, "%s needs a proof of %s here, but %s shows %s", f.Name, f.Shown(premise), argument.Name, argument.Shown(argument.Formula))
		}
		f.Steps[i].proof = s.ProofOf(argument, s.PremiseOrGoal)
	}
	for _, e := range f.Steps {
		if e.premise.Op() != 0 && e.proof == nil && !e.isOpen && len(f.Open(e.premise)) > 0 {
			s.AssumedAs(f.Matcher, e.premise)
		}
	}
	s.guessTypes(f)
}

// AssumedAs finds a formula among the hypotheses, or as a conjunction of them.
func (s *Step) AssumedAs(m *match.Matcher, p kernel.Expr) *deduce.Proof {
	for l := s.Hypotheses; l != nil; l = l.Rest {
		if m.Match(p, l.Last.Proof.Formula) {
			return l.Last.Proof
		}
	}
	switch head, mark := kernel.Head(m.Resolve(p)), m.Mark(); head.Op() {
	case kernel.OpTrue:
		return deduce.Truth()
	case kernel.OpAnd:
		if left := s.AssumedAs(m, head.Part(0)); left != nil {
			if right := s.AssumedAs(m, head.Part(1)); right != nil {
				return deduce.Pair(left, right)
			}
		}
		m.Undo(mark)
	default:
	}
	for _, conjunct := range s.Conjuncts() {
		if m.Match(p, conjunct.Formula) {
			return conjunct
		}
	}
	if len(m.Open(p)) == 0 {
		return s.assumedReread(m.Resolve(p))
	}
	return nil
}

// Conjuncts are the hypotheses with each ∧ taken apart.
func (s *Step) Conjuncts() (all []*deduce.Proof) {
	for _, p := range s.Facts() {
		all = appendConjuncts(all, p)
	}
	return all
}

func appendConjuncts(all []*deduce.Proof, p *deduce.Proof) []*deduce.Proof {
	if kernel.Head(p.Formula).Op() != kernel.OpAnd {
		return append(all, p)
	}
	return appendConjuncts(appendConjuncts(all, p.Side(0)), p.Side(1))
}

// EvidentPremise proves a side condition from the hypotheses or by arithmetic, or returns nil.
func (s *Step) EvidentPremise(p kernel.Expr) *deduce.Proof {
	if found := s.AssumedAs(match.New(s.Checker), p); found != nil {
		return found
	}
	proof := s.tools.Arithmetic(s, p)
	if proof != nil && len(p.Free()) > 0 && s.allow != nil { // or a lemma A → A would smuggle lia into an exercise
		s.takesLia("the premise " + s.Printer().Expr(p))
	}
	return proof
}

// MayUse reports whether a tactic is allowed here.
func (s *Step) MayUse(tactic string) bool { return s.allow == nil || s.allow(tactic) == nil }

// takesLia refuses a piece of arithmetic where lia is forbidden.
func (s *Step) takesLia(what string) {
	if s.allow == nil {
		return
	}
	err := s.allow("lia")
	if err != nil {
		abort.Check(forbidden{syntax.Forbidden.Errorf(s.At.Span, "%s: %s takes lia, but %v", s.At.Name.Name, what, err)})
	}
}

// PremiseOrGoal leaves a side condition as a goal, unless it is evident.
func (s *Step) PremiseOrGoal(p kernel.Expr) *deduce.Proof {
	if found := s.EvidentPremise(p); found != nil {
		return found
	}
	return s.Subgoal(p)
}

// ProofOf completes a fact. Premise proves what was left open.
func (s *Step) ProofOf(f *Fact, premise func(kernel.Expr) *deduce.Proof) *deduce.Proof {
	s.settle(f)
	if f.mayOpen {
		s.openUnknowns(f)
	}
	var missing []string
	for _, x := range f.unknowns() {
		if f.needs(x) && x.Implicit() {
			s.RefuseUnfitType(f, f.At)
			s.FailAt(f.At, "nothing here says which type %[1]s is in %[2]s\ngive it, as in %[2]s (%[1]s := nat)", x.Name(), f.Name)
		} else if f.needs(x) {
			missing = append(missing, x.Name())
		} else if x.Kind() == kernel.KindVariable {
			f.Assign(x, kernel.Zero(x.Type()))
		} else if x.Kind() == kernel.KindTypeVariable {
			f.Assign(x, deduce.Numeral(0))
		} else {
			arguments, _ := x.Type().Uncurried()
			f.Assign(x, kernel.Lam(kernel.Variables("_", arguments), kernel.True()))
		}
	}
	if missing != nil {
		s.FailAt(f.At, "nothing here says what to put for %s in %s\ngive it as an argument, with _ for those before it", strings.Join(missing, " and "), f.Name)
	}
	return f.build(premise)
}

func (f *Fact) unknowns() (open []kernel.Symbol) {
	all := slices.Clone(f.parameters)
	for _, e := range f.Steps {
		if e.unknown.Kind() != 0 {
			all = append(all, e.unknown)
		}
	}
	for _, x := range all {
		for _, y := range f.Open(x.Expr()) {
			if !slices.Contains(open, y) {
				open = append(open, y)
			}
		}
	}
	return open
}

// needs reports whether an unknown matters to what the fact shows or asks for.
func (f *Fact) needs(x kernel.Symbol) bool {
	return f.Resolve(f.Formula).Mentions(x) || f.inPremise(x)
}

func (f *Fact) inPremise(x kernel.Symbol) bool {
	return slices.ContainsFunc(f.Steps, func(e elimination) bool { return e.premise.Op() != 0 && f.Resolve(e.premise).Mentions(x) })
}

func (f *Fact) build(premise func(kernel.Expr) *deduce.Proof) *deduce.Proof {
	p := f.start()
	for _, e := range f.Steps {
		switch {
		case e.unknown.Kind() != 0:
			p = p.At(f.Resolve(e.unknown.Expr()))
		case e.proof != nil:
			p = p.Apply(e.proof)
		case e.written != nil:
			p = p.Apply(e.written(terms.Tidy(f.Resolve(e.premise))))
		case e.premise.Op() != 0:
			p = p.Apply(premise(terms.Tidy(f.Resolve(e.premise))))
		case e.rule != nil:
			p = e.rule(p)
		default:
			p = p.Side(e.side)
		}
	}
	if len(f.Steps)+len(f.parameters) == 0 {
		return p
	}
	return p.As(terms.Tidy(f.Resolve(f.Formula)))
}

// GeneralProof completes a fact, with a ∀ for each term that is still unknown.
func (s *Step) GeneralProof(f *Fact) *deduce.Proof {
	s.settle(f)
	var xs []kernel.Symbol
	for _, x := range f.Open(f.Formula) {
		if x.Kind() == kernel.KindVariable && !f.inPremise(x) {
			xs = append(xs, deduce.Copies([]kernel.Symbol{x})...)
			f.Assign(x, xs[len(xs)-1].Expr())
		}
	}
	return deduce.Generalise(xs, s.ProofOf(f, s.PremiseOrGoal))
}
