package goal

import (
	"errors"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/syntax"
)

// maxGuesses bounds how often a tactic that has failed is run again.
const maxGuesses = 4

// A guess has terms for some open witnesses.
type guess []value

// guessIn lists the witnesses that a matcher has found whole terms for.
func guessIn(m *match.Matcher, witnesses []*witness) (found guess) {
	for _, w := range witnesses {
		if len(m.Open(w.variable.Expr())) == 0 {
			found = append(found, value{witness: w, term: m.Resolve(w.variable.Expr())})
		}
	}
	return found
}

// guessFrom notes the terms for the open witnesses with which a fact would fit the goal.
func (s *Step) guessFrom(f *Fact) {
	f.Add(s.OpenWitnesses()...)
	before := *f
	if f.Reach(func() bool { return f.Unify(f.Formula, s.Target) }) {
		s.fitting = guessIn(f.Matcher, s.witnesses)
	}
	*f = before
}

// guesses are the terms that make the goal's equations true by computation, a conjunct of it a hypothesis, or a ≤ a.
func (r *run) guesses(g *Goal) (all []guess) {
	add := func(pairs ...[]kernel.Expr) {
		m := match.New(r.Checker, g.OpenWitnesses()...)
		for range g.witnesses { // one pair may fix what another needs
			for _, sides := range pairs {
				m.Unify(sides[0], sides[1])
			}
		}
		if found := guessIn(m, g.witnesses); found != nil && len(all) < maxGuesses {
			all = append(all, found)
		}
	}
	conjuncts, sides := kernel.Conjuncts(g.Target), map[kernel.Op][][]kernel.Expr{}
	for _, conjunct := range conjuncts {
		head := kernel.Head(conjunct)
		sides[head.Op()] = append(sides[head.Op()], head.Parts())
	}
	add(sides[kernel.OpEq]...)
	for _, known := range slices.Backward(kernel.Conjuncts(g.Pre())) {
		for _, conjunct := range conjuncts {
			add([]kernel.Expr{conjunct, known})
		}
	}
	add(sides[kernel.OpLe]...)
	return all
}

// settling runs work on g. If that fails for want of a witness, it fixes one with which work succeeds.
func (r *run) settling(call *syntax.Call, g *Goal, work func(*Goal) []*Goal) (left []*Goal) {
	g = r.updated(g)
	wanted := g.wanted()
	if len(wanted) == 0 {
		return work(g)
	}
	r.fitting = nil
	err := r.Attempt(func() { left = work(g) })
	if err == nil {
		return left
	}
	s, fitting := r.begin(call, nil, g), r.fitting
	r.fitting = nil
	if fitting != nil {
		s.fixAll(fitting)
		return r.settling(call, g, work)
	}
	for _, guessed := range r.guesses(g) {
		before := r.Proof
		refusal := r.Attempt(func() { s.fixAll(guessed) })
		if refusal != nil {
			err = refusal
		} else if r.Attempt(func() { left = work(r.updated(g)) }) == nil && len(left) == 0 {
			return nil
		}
		r.Proof = before
	}
	r.fitting = nil
	s.explainOpen(err, wanted[0])
	return nil
}

func (s *Step) fixAll(guessed guess) {
	for _, v := range guessed {
		if x, found := v.outOfScope(v.term); found {
			s.Failf(tooLate, v.variable.Name(), v.term, x.Name())
		}
		s.fix(v.witness, v.term)
	}
}

// explainOpen passes a failure on. A search that has failed was most likely asked too early.
func (s *Step) explainOpen(err error, w *witness) {
	refusal, ok := errors.AsType[*syntax.Error](err)
	if ok && (refusal.Code == syntax.Refuted || refusal.Code == syntax.GaveUp) {
		s.GiveUpf("the witness %s is still open\ngive it with exact TERM, or prove first a goal that fixes it", w.variable.Name())
	}
	abort.Check(err)
}

// openUnknowns leaves open the terms that only the premises of a fact mention.
func (s *Step) openUnknowns(f *Fact) {
	for _, x := range f.unknowns() {
		if canStayOpen(x) && f.inPremise(x) && len(f.Open(kernel.Zero(x.Type()))) == 0 {
			f.Assign(x, s.OpenWitness(x))
		}
	}
}

// witnessFrom is the witness with which a proof shows the body of an ∃, if it says what that is.
func (s *Step) witnessFrom(proof syntax.Expr, head kernel.Expr) (term kernel.Expr, found bool) {
	if !s.isProof(proof) {
		return term, false
	}
	before, x := s.Proof, deduce.Copies(head.Binders())[0]
	defer func() { s.Proof = before }()
	scratch := s.begin(s.At, s.Tactic, &s.Goal)
	f := scratch.FactFrom(proof, false)
	f.Add(x)
	found = f.Reach(func() bool { return f.Unify(f.Formula, kernel.Opened(head, x.Expr())) && len(f.Open(x.Expr())) == 0 })
	return f.Resolve(x.Expr()), found
}
