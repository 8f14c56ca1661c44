package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/internal/deduce"
)

// Conversion shows no connective of a search or of a formula by recursion, which only compare numbers.
// So the tactics that go by the shape of a formula first expose it, by an equivalence.

// maxExposures bounds the cases that are taken in a row, since those of a definition by a measure need not run out.
const maxExposures = 2000

// exposure is the first step towards the connective of p. It is nil if p shows what it has.
func (s *Step) exposure(p kernel.Expr) *deduce.Equivalence {
	if !p.IsDecidable() || p.Op().IsLogical() {
		return nil
	}
	for before := (kernel.Expr{}); p != before; before, p = p, deduce.UnfoldedOnce(p) {
		if _, isSearch := data.Quantified(p); isSearch {
			return s.rereading(p, deduce.Unsearched(p))
		}
		if equation := s.EquationAt(p); equation != nil {
			shown := s.rereading(equation.Right, deduce.Unsearched(equation.Right))
			return &deduce.Equivalence{
				Result:  shown.Result,
				Forward: func(call *deduce.Proof) *deduce.Proof { return shown.Forward(equation.Proof().Side(0).Apply(call)) },
				Back:    func(right *deduce.Proof) *deduce.Proof { return equation.Proof().Side(1).Apply(shown.Back(right)) },
			}
		}
	}
	return nil
}

func (s *Step) rereading(from, to kernel.Expr) *deduce.Equivalence {
	return &deduce.Equivalence{
		Result:  to,
		Forward: func(p *deduce.Proof) *deduce.Proof { return deduce.Reread(s.Checker, p.As(from), to) },
		Back:    func(p *deduce.Proof) *deduce.Proof { return deduce.Reread(s.Checker, p.As(to), from) },
	}
}

// exposures are all the steps. The last takes the first member off a list's quantifier, if that is asked for.
func (s *Step) exposures(p kernel.Expr, byMembers kernel.Op) (steps []*deduce.Equivalence) {
	for e := s.exposure(p); e != nil && len(steps) < maxExposures; e = s.exposure(p) {
		steps, p = append(steps, e), e.Result
	}
	if byMembers != 0 && kernel.Head(p).Op() == byMembers {
		if e := deduce.ByMembers(p); e != nil {
			steps = append(steps, e)
		}
	}
	return steps
}

// Exposed proves what p proves, with its connective showing. A quantifier of the given kind over [] or y :: r
// becomes a connective too: a ∀ for a tactic that wants ∧, an ∃ for one that wants ∨, and none for 0.
func (s *Step) Exposed(p *deduce.Proof, byMembers kernel.Op) *deduce.Proof {
	for _, e := range s.exposures(p.Formula, byMembers) {
		p = e.Forward(s.Shared(p)).As(e.Result)
	}
	return p
}

// ExposedShape is the formula that [Step.Exposed] would prove.
func (s *Step) ExposedShape(p kernel.Expr, byMembers kernel.Op) kernel.Expr {
	if steps := s.exposures(p, byMembers); steps != nil {
		return steps[len(steps)-1].Result
	}
	return p
}

// Expose is [Step.Exposed] for the goal.
func (s *Step) Expose(byMembers kernel.Op) {
	for _, e := range s.exposures(s.Target, byMembers) {
		s.adopt(e)
	}
}

// Unsearch restates the goal with quantifiers for its searches.
func (s *Step) Unsearch() {
	if shown := deduce.Unsearched(s.Target); shown != s.Target {
		s.adopt(s.rereading(s.Target, shown))
	}
}

func (s *Step) adopt(e *deduce.Equivalence) {
	whole := s.Target
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return e.Back(p.As(e.Result)).As(whole) })
	s.Target = e.Result
}

// Unsearched proves a target through its reading with quantifiers.
func (s *Step) Unsearched(target kernel.Expr, prove func(kernel.Expr) *deduce.Proof) *deduce.Proof {
	shown := deduce.Unsearched(target)
	if shown == target {
		return prove(target)
	}
	return deduce.Reread(s.Checker, prove(shown).As(shown), target)
}

// expose goes on with the connective of the fact showing, as [Step.Exposed] has it. It reports whether that changed it.
func (f *Fact) expose(byMembers kernel.Op) bool {
	if f.exposer == nil || f.exposer.left <= 0 {
		return false
	}
	s := f.exposer.step
	steps := s.exposures(f.Resolve(f.Formula), byMembers)
	if steps == nil {
		return false
	}
	f.exposer.left--
	result := steps[len(steps)-1].Result
	rule := func(p *deduce.Proof) *deduce.Proof {
		for i := range steps { // no more of them, though the unknowns may have become constructors since
			e := s.exposure(p.Formula)
			if e == nil && i == len(steps)-1 {
				e = deduce.ByMembers(p.Formula)
			}
			p = e.Forward(p).As(e.Result)
		}
		return deduce.Reread(s.Checker, p, f.Resolve(result))
	}
	f.take(elimination{rule: rule}, result)
	return true
}

// stripVariables passes unknowns to the ∀s that come next.
func (f *Fact) stripVariables() {
	for f.expose(0); f.Head().Op() == kernel.OpForall; f.expose(0) {
		f.strip()
	}
}

// An exposer has what a fact needs of its goal. The copies of a fact share it, so that their search ends.
type exposer struct {
	step *Step
	left int
}

func (s *Step) exposer() *exposer { return &exposer{s, maxExposures} }

// reachExposed is [Fact.reachFormula] up to the readings of bounded quantifiers, and the cases of the target.
func (s *Step) reachExposed(f *Fact, target kernel.Expr) bool {
	if deduce.HasSearch(target) || deduce.HasSearch(f.Resolve(f.Formula)) {
		searching := deduce.Searching(target)
		if f.Reach(func() bool { return f.Match(deduce.Searching(f.Resolve(f.Formula)), searching) }) {
			f.take(elimination{rule: func(p *deduce.Proof) *deduce.Proof { return deduce.Reread(s.Checker, p, target) }}, target)
			return true
		}
	}
	steps := s.exposures(target, kernel.Head(target).Op())
	for i, e := range steps {
		if f.reachFormula(e.Result) {
			f.take(elimination{rule: func(p *deduce.Proof) *deduce.Proof { return backThrough(steps[:i+1], p).As(target) }}, target)
			return true
		}
	}
	return false
}

func backThrough(steps []*deduce.Equivalence, p *deduce.Proof) *deduce.Proof {
	for i := len(steps) - 1; i >= 0; i-- {
		p = steps[i].Back(p.As(steps[i].Result))
	}
	return p
}

// assumedReread finds another reading of p among the hypotheses and their conjuncts, or returns nil.
func (s *Step) assumedReread(p kernel.Expr) *deduce.Proof {
	isSearch, searching := deduce.HasSearch(p), kernel.Expr{}
	for _, h := range append(s.Facts(), s.Conjuncts()...) {
		if !isSearch && !deduce.HasSearch(h.Formula) {
			continue
		}
		if searching.Op() == 0 {
			searching = deduce.Searching(p)
		}
		if s.Convertible(deduce.Searching(h.Formula), searching) {
			return deduce.Reread(s.Checker, h, p)
		}
	}
	return nil
}
