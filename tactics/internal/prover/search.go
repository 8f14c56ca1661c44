package prover

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/sat"
)

// A search looks for a proof of one goal, and keeps what it learns as it allows itself deeper terms.
type search struct {
	*Table
	Options
	// indirect says that the goal is ⊥ throughout, so that cases may be taken on any formula.
	indirect bool

	solver  *sat.Solver
	named   []*formula // by their variables in the solver
	rules   []*rule    // by their clauses
	decided []*formula // the negations of the decidable atoms that were given
	models  []*world   // in which a goal has failed

	consistent map[string]bool // sets of atoms in which arithmetic has found no contradiction

	exceptions        map[*formula]*formula // ∃x, ¬A for ∀x, A
	givenTerms, zeros []*term
	hasArithmetic     bool // so that 0 and successors are worth trying
	hasEquations      bool
	constants         []*constant
	instances         int
	generalised       int  // how many ∀ are being proved
	generation        int  // the last one whose terms are used
	isLimited         bool // a later generation would bring something new
}

func newSearch(t *Table, o Options, indirect bool) *search {
	s := &search{
		Table: t, Options: o, indirect: indirect, solver: sat.New(t.spend),
		consistent: map[string]bool{}, exceptions: map[*formula]*formula{},
	}
	s.assume(t.falsehood())
	return s
}

// run returns why the goal follows, or else a world in which it does not, once no deeper term would help.
func (s *search) run(assumptions []*formula, goal *formula) (*refutation, *world) {
	for _, f := range assumptions {
		s.assume(f)
	}
	s.want(goal)
	visit(append(slices.Clip(assumptions), goal), s.notice)
	for ; ; s.generation++ {
		s.isLimited = false
		r, w := s.prove(assumptions, goal)
		if r != nil || !s.isLimited && (s.hasArithmetic || !s.hasEquations || !s.Quantifiers) {
			return r, w
		}
		// With equations alone, numbers are tried last. They refute such as ∀x, x = a.
		s.hasArithmetic = s.hasArithmetic || !s.isLimited
	}
}

// notice takes in a part of the problem.
func (s *search) notice(f *formula) {
	if f.op.IsQuantifier() {
		s.zeros = withTerm(s.zeros, s.readTerm(kernel.Zero(f.over), nil))
	}
	if f.atom == nil {
		return
	}
	s.givenTerms = withClosedArguments(s.givenTerms, f.atom)
	s.hasArithmetic = s.hasArithmetic || f.computes || f.isRelation() && !f.isEquation()
	s.hasEquations = s.hasEquations || f.isEquation()
	if f.decidable && f.reach == 0 && !s.indirect {
		negation := s.not(f)
		s.want(negation)
		s.assume(negation)
		s.decided = append(s.decided, negation)
	}
}

func withTerm(known []*term, t *term) []*term {
	if slices.Contains(known, t) {
		return known
	}
	return append(known, t)
}

func withClosedArguments(known []*term, t *term) []*term {
	for _, argument := range t.arguments() {
		if argument.reach == 0 {
			known = withTerm(known, argument)
		} else {
			known = withClosedArguments(known, argument)
		}
	}
	return known
}
