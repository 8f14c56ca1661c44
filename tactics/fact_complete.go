package tactics

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
)

func (f *fact) isKnown() bool { return len(f.Open(f.formula)) == 0 }

// reach strips the fact until what is left is accepted, trying both sides of a ∧. If it cannot, it changes nothing.
func (f *fact) reach(accept func() bool) bool {
	before, mark := *f, f.Mark()
	if accept() || f.strip() && f.reach(accept) {
		return true
	}
	for side := 0; side < 2 && before.head().Op() == kernel.OpAnd; side++ {
		*f = before
		if f.project(side); f.reach(accept) {
			return true
		}
	}
	*f = before
	f.Undo(mark)
	return false
}

func (f *fact) reachFormula(target kernel.Expr) bool {
	return f.reach(func() bool { return f.Match(f.formula, target) })
}

// settle finds the unknowns that are left, from the proofs that were passed and then from the hypotheses.
func (s *step) settle(f *fact) {
	for i, e := range f.steps {
		if e.proof != nil || e.argument == nil {
			continue
		}
		premise, argument := f.Resolve(e.premise), e.argument
		fits := len(f.Open(premise)) == 0 && argument.reachFormula(premise) ||
			argument.reach(func() bool { return argument.isKnown() && f.Match(premise, argument.Resolve(argument.formula)) })
		if !fits {
			s.failAt(argument.at, "%s needs a proof of %s here, but %s shows %s", f.name, premise, argument.name, argument.Resolve(argument.formula))
		}
		f.steps[i].proof = s.proofOf(argument, s.premiseOrGoal)
	}
	for _, e := range f.steps {
		if e.premise.Op() != 0 && e.proof == nil && len(f.Open(e.premise)) > 0 {
			s.assumedAs(f.Matcher, e.premise)
		}
	}
}

// assumedAs finds a formula among the hypotheses, or as a conjunction of them.
func (s *step) assumedAs(m *match.Matcher, p kernel.Expr) *deduce.Proof {
	for l := s.hypotheses; l != nil; l = l.Rest {
		if m.Match(p, l.Last.proof.Formula) {
			return l.Last.proof
		}
	}
	switch head, mark := kernel.Head(m.Resolve(p)), m.Mark(); head.Op() {
	case kernel.OpTrue:
		return deduce.Truth()
	case kernel.OpAnd:
		if left := s.assumedAs(m, head.Part(0)); left != nil {
			if right := s.assumedAs(m, head.Part(1)); right != nil {
				return deduce.Pair(left, right)
			}
		}
		m.Undo(mark)
	}
	for _, conjunct := range s.conjuncts() {
		if m.Match(p, conjunct.Formula) {
			return conjunct
		}
	}
	return nil
}

// conjuncts are the hypotheses with each ∧ taken apart.
func (s *step) conjuncts() (all []*deduce.Proof) {
	for _, p := range s.facts() {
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

// evidentPremise proves a side condition from the hypotheses or by arithmetic, or returns nil.
func (s *step) evidentPremise(p kernel.Expr) *deduce.Proof {
	if found := s.assumedAs(match.New(s.Checker), p); found != nil {
		return found
	}
	proof := s.byArithmetic(p)
	if proof != nil && len(p.Free()) > 0 && s.allow != nil { // or a lemma A → A would smuggle lia into an exercise
		if err := s.allow("lia"); err != nil {
			check(forbidden{s.at.Errorf("%s: the premise %s takes lia, but %v", s.at.Name.Name, s.printer().Expr(p), err)})
		}
	}
	return proof
}

func (s *step) premiseOrGoal(p kernel.Expr) *deduce.Proof {
	if found := s.evidentPremise(p); found != nil {
		return found
	}
	return s.subgoal(p)
}

// proofOf completes a fact. Premise proves what was left open.
func (s *step) proofOf(f *fact, premise func(kernel.Expr) *deduce.Proof) *deduce.Proof {
	s.settle(f)
	var missing []string
	for _, x := range f.unknowns() {
		if f.needs(x) {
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
		s.failAt(f.at, "nothing here says what to put for %s in %s\ngive it as an argument, with _ for those before it", strings.Join(missing, " and "), f.name)
	}
	return f.build(premise)
}

func (f *fact) unknowns() (open []kernel.Symbol) {
	all := slices.Clone(f.parameters)
	for _, e := range f.steps {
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
func (f *fact) needs(x kernel.Symbol) bool {
	return f.Resolve(f.formula).Mentions(x) || slices.ContainsFunc(f.steps, func(e elimination) bool { return e.premise.Op() != 0 && f.Resolve(e.premise).Mentions(x) })
}

func (f *fact) build(premise func(kernel.Expr) *deduce.Proof) *deduce.Proof {
	p := f.start()
	for _, e := range f.steps {
		switch {
		case e.unknown.Kind() != 0:
			p = p.At(f.Resolve(e.unknown.Expr()))
		case e.proof != nil:
			p = p.Apply(e.proof)
		case e.written != nil:
			p = p.Apply(e.written(terms.Tidy(f.Resolve(e.premise))))
		case e.premise.Op() != 0:
			p = p.Apply(premise(terms.Tidy(f.Resolve(e.premise))))
		case e.symmetric:
			p = deduce.Symmetric(p)
		default:
			p = p.Side(e.side)
		}
	}
	if len(f.steps)+len(f.parameters) == 0 {
		return p
	}
	return p.As(terms.Tidy(f.Resolve(f.formula)))
}

// generalProof completes a fact, with a ∀ for each term that is still unknown.
func (s *step) generalProof(f *fact) *deduce.Proof {
	s.settle(f)
	var xs []kernel.Symbol
	for _, x := range f.Open(f.formula) {
		inPremise := slices.ContainsFunc(f.steps, func(e elimination) bool { return e.premise.Op() != 0 && f.Resolve(e.premise).Mentions(x) })
		if x.Kind() == kernel.KindVariable && !inPremise {
			xs = append(xs, deduce.Copies([]kernel.Symbol{x})...)
			f.Assign(x, xs[len(xs)-1].Expr())
		}
	}
	return deduce.Generalise(xs, s.proofOf(f, s.premiseOrGoal))
}
