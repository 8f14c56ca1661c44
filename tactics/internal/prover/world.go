package prover

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/sat"
)

// A world is the part of a model of the clauses that makes some assumptions true and a goal false.
// Once nothing is left to try in it, it is a node of a Kripke model.
type world struct {
	truths, falsities []*formula
	terms             []*term
	later             []*world
	forced            map[*formula]bool
}

// A refutation is the assumptions and the rules from which a goal follows.
type refutation struct {
	needs    []*formula
	rules    []*rule
	usesGoal bool // if not, ⊥ follows
}

// prove returns why the goal follows from the assumptions, or else a world in which it does not. It is the method of
// "SAT modulo intuitionistic implications" (Claessen and Rosén, LPAR 2015): where the clauses leave A → B false,
// it tries to prove B from A, and learns a clause. Quantifiers are treated in the same way.
func (s *search) prove(assumptions []*formula, goal *formula) (*refutation, *world) {
	literals := []sat.Literal{-s.literal(goal)}
	for _, f := range assumptions {
		literals = append(literals, s.literal(f))
	}
	for {
		if core := s.solver.Solve(literals); core != nil {
			return s.refutationOf(core), nil
		}
		w, count := s.worldOf(assumptions, goal), len(s.rules)
		if s.instantiate(w); len(s.rules) > count {
			continue
		}
		if s.consultArithmetic(w); len(s.rules) > count {
			continue
		}
		if some := s.unwitnessed(w); some != nil {
			if model := s.nameWitness(w, some, goal); model != nil {
				return nil, model
			}
		} else if instances := s.instances; !s.lookAhead(w) && s.instances == instances {
			return nil, w
		}
	}
}

func (s *search) refutationOf(core *sat.Core) *refutation {
	r := &refutation{}
	for _, l := range core.Assumptions {
		if l > 0 {
			r.needs = append(r.needs, s.named[l-1])
		} else {
			r.usesGoal = true
		}
	}
	for _, number := range core.Clauses {
		r.rules = append(r.rules, s.rules[number])
	}
	return r
}

func (s *search) holds(f *formula) bool { return s.solver.Holds(f.variable) }

func (s *search) worldOf(assumptions []*formula, goal *formula) *world {
	w := &world{}
	for _, f := range assumptions {
		s.affirm(w, f)
	}
	s.deny(w, goal)
	for _, negation := range s.decided {
		if s.holds(negation.left) {
			s.affirm(w, negation.left)
		} else {
			s.affirm(w, negation)
		}
	}
	return w
}

// affirm records a true formula, with the reason for it.
func (s *search) affirm(w *world, f *formula) {
	if s.spend(visitWork); f.trueIn == w {
		return
	}
	f.trueIn, w.truths = w, append(w.truths, f)
	for t := f.atom; t != nil; t = t.function {
		t.beginsIn = w
	}
	switch f.op {
	case kernel.OpAnd:
		s.affirm(w, f.left)
		s.affirm(w, f.right)
	case kernel.OpOr, kernel.OpEither:
		if f.right.trueIn == w || !s.holds(f.left) {
			s.affirm(w, f.right)
		} else {
			s.affirm(w, f.left)
		}
	case kernel.OpImp:
		if !s.holds(f.right) || f.left.atom != nil && !s.holds(f.left) {
			s.deny(w, f.left)
		} else {
			s.affirm(w, f.right)
		}
	case kernel.OpForall:
		for _, i := range f.instances {
			if i.at.isInScope() {
				s.affirm(w, i.formula)
			}
		}
	default:
	}
}

// deny records a false formula, with the reason for it if that lies in this world.
func (s *search) deny(w *world, f *formula) {
	if s.spend(visitWork); f.falseIn == w {
		return
	}
	f.falseIn, w.falsities = w, append(w.falsities, f)
	switch f.op {
	case kernel.OpAnd:
		if f.right.falseIn == w || s.holds(f.left) {
			s.deny(w, f.right)
		} else {
			s.deny(w, f.left)
		}
	case kernel.OpOr, kernel.OpEither:
		s.deny(w, f.left)
		s.deny(w, f.right)
	case kernel.OpImp:
		if s.holds(f.left) {
			s.affirm(w, f.left)
			s.deny(w, f.right)
		}
	case kernel.OpForall:
		if exception := s.exceptions[f]; exception != nil {
			s.affirm(w, exception)
		}
	case kernel.OpExists:
		for _, i := range f.instances {
			if i.at.isInScope() {
				s.deny(w, i.formula)
			}
		}
	default:
	}
}

// lookAhead tries to prove each → and ∀ that is false for no reason yet. It reports whether it has learnt one.
func (s *search) lookAhead(w *world) bool {
	var open []*formula
	for _, f := range w.falsities {
		if f.op == kernel.OpImp && f.left.trueIn != w || f.op == kernel.OpForall && s.Quantifiers && !s.indirect {
			open = append(open, f)
		}
	}
	for _, f := range open {
		attempt := s.introduce
		if f.op == kernel.OpForall {
			attempt = s.generalise
		}
		if attempt(w, f) {
			return true
		}
	}
	return false
}

func (s *search) introduce(w *world, f *formula) bool {
	assumptions := append(slices.Clip(w.truths), f.left)
	if later := s.earlierModel(assumptions, f.right); later != nil {
		w.later = append(w.later, later)
		return false
	}
	r, later := s.prove(assumptions, f.right)
	if r == nil {
		w.later = append(w.later, later)
		s.keepModel(later)
		return false
	}
	s.learn(f, &lemma{refutation: r, given: f.left, goal: f.right})
	return true
}
