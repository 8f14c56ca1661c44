package arith

import (
	"context"
	"math"
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// A solver learns clauses until it has the empty one. Clauses after the given ones are steps of the certificate.
type solver struct {
	plan                     Plan
	mode                     Mode
	unknowns                 []certificate.Unknown
	givenAtoms, givenClauses int

	atoms   []atom
	bounds  map[string]literal
	clauses [][]literal
	steps   []certificate.Step
	pending []int // clauses that are not watched yet

	trail      []literal
	levels     []int // where each decision stands in the trail
	propagated int
	satisfied  int // the clauses before this one hold

	simplex
	branches, productRounds int
	lastChained             int                // how long the trail was then
	solution                map[int]number.Int // values that the algebra has found for the unknowns, in place of the simplex's
	gaveUp                  string
}

type atom struct {
	bound    polynomial
	value    int8
	level    int
	position int // in the trail
	reason   int // the clause that forced it, or -1
	watchers [2][]int
	limit    // what the bound says to the simplex
}

func newSolver(ctx context.Context, p certificate.Problem, mode Mode, plan Plan) *solver {
	s := &solver{
		plan: plan, mode: mode, unknowns: p.Unknowns, givenAtoms: len(p.Atoms), givenClauses: len(p.Clauses),
		atoms: make([]atom, len(p.Atoms)), bounds: map[string]literal{}, clauses: p.Clauses,
	}
	s.meter = &meter{ctx: ctx, limit: math.MaxInt, maxWords: math.MaxInt}
	for i := range p.Clauses {
		s.pending = append(s.pending, i)
	}
	for i, a := range p.Atoms {
		if s.atoms[i].bound = a.Bound; a.Bound.Len() > 0 {
			s.bounds[a.Bound.Key()] = literal(i)
		}
	}
	for i, a := range p.Atoms {
		if a.Bound.Len() > 0 {
			s.register(literal(i))
		}
	}
	return s
}

func atomOf(l literal) int { return int(max(l, -l)) }

func (s *solver) valueOf(l literal) int8 {
	if l < 0 {
		return -s.atoms[-l].value
	}
	return s.atoms[l].value
}

func (s *solver) watchersOf(l literal) *[]int {
	if l < 0 {
		return &s.atoms[-l].watchers[1]
	}
	return &s.atoms[l].watchers[0]
}

// derive adds a step's clause and returns its number.
func (s *solver) derive(step certificate.Step) int {
	s.steps, s.clauses = append(s.steps, step), append(s.clauses, slices.Clone(step.Clause))
	return len(s.clauses) - 1
}

func (s *solver) lemma(step certificate.Step) { s.pending = append(s.pending, s.derive(step)) }

func (s *solver) assign(l literal, reason int) {
	a := &s.atoms[atomOf(l)]
	a.value, a.level, a.position, a.reason = int8(l/max(l, -l)), len(s.levels), len(s.trail), reason
	s.trail = append(s.trail, l)
}

func (s *solver) decide(l literal) {
	s.levels = append(s.levels, len(s.trail))
	s.assign(l, -1)
}

func (s *solver) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	kept := s.levels[level]
	for _, l := range s.trail[kept:] {
		s.atoms[atomOf(l)].value = 0
	}
	s.trail, s.levels, s.propagated, s.satisfied = s.trail[:kept], s.levels[:level], min(s.propagated, kept), 0
	s.retract(kept)
}

// watch starts to watch a clause, and reports false if all its literals are false.
func (s *solver) watch(index int) bool {
	clause := s.clauses[index]
	rank := func(l literal) int {
		if s.valueOf(l) >= 0 {
			return len(s.trail) + int(s.valueOf(l))
		}
		return s.atoms[atomOf(l)].position
	}
	slices.SortFunc(clause, func(a, b literal) int { return 2*(rank(b)-rank(a)) + max(-1, min(1, int(b-a))) })
	clause = slices.Compact(clause)
	s.clauses[index] = clause
	for _, l := range clause[:min(2, len(clause))] {
		*s.watchersOf(l) = append(*s.watchersOf(l), index)
	}
	if s.valueOf(clause[0]) == 0 && (len(clause) == 1 || s.valueOf(clause[1]) < 0) {
		s.assign(clause[0], index)
	}
	return s.valueOf(clause[0]) >= 0
}

// propagate returns a clause whose literals are all false, or -1.
func (s *solver) propagate() int {
	for len(s.pending) > 0 {
		index := s.pending[0]
		if s.pending = s.pending[1:]; !s.watch(index) {
			return index
		}
	}
	for s.propagated < len(s.trail) {
		l := s.trail[s.propagated]
		if conflict := s.visitWatchers(-l); conflict >= 0 {
			return conflict
		}
		if reasons := s.assert(s.atoms[atomOf(l)].limit, l, s.propagated); reasons != nil {
			return s.explain(reasons)
		}
		s.propagated++
	}
	if len(s.levels) == 0 && len(s.trail) > max(longTrail, 2*s.lastChained) {
		s.lastChained = len(s.trail)
		if reasons := s.chained(); reasons != nil {
			return s.explain(reasons)
		}
	}
	if reasons := s.check(); reasons != nil {
		return s.explain(reasons)
	}
	return -1
}

func (s *solver) visitWatchers(falsified literal) (conflict int) {
	conflict = -1
	watchers := s.watchersOf(falsified)
	s.spend(2 + len(*watchers))
	*watchers = slices.DeleteFunc(*watchers, func(index int) (moved bool) {
		clause := s.clauses[index]
		if clause[0] == falsified && len(clause) > 1 {
			clause[0], clause[1] = clause[1], clause[0]
		}
		if conflict >= 0 || s.valueOf(clause[0]) > 0 {
			return false
		}
		for i := 2; i < len(clause); i++ {
			if s.valueOf(clause[i]) >= 0 {
				clause[1], clause[i] = clause[i], clause[1]
				*s.watchersOf(clause[1]) = append(*s.watchersOf(clause[1]), index)
				return true
			}
		}
		if s.valueOf(clause[0]) < 0 {
			conflict = index
		} else {
			s.assign(clause[0], index)
		}
		return false
	})
	return conflict
}

// learn resolves a conflict back to one literal of its last level. At level 0 it reaches the empty clause.
func (s *solver) learn(conflict int) (refuted bool) {
	level := 0
	for _, l := range s.clauses[conflict] {
		level = max(level, s.atoms[atomOf(l)].level)
	}
	var step certificate.Step
	seen, open, back := map[int]bool{}, 0, 0
	resolve := func(index int) {
		step.Hints = append(step.Hints, index)
		s.spend(4 * len(s.clauses[index]))
		for _, l := range s.clauses[index] {
			if a := atomOf(l); !seen[a] && s.atoms[a].level == level {
				open++
			} else if !seen[a] {
				step.Clause, back = append(step.Clause, l), max(back, s.atoms[a].level)
			}
			seen[atomOf(l)] = true
		}
	}
	resolve(conflict)
	for i := len(s.trail) - 1; open > 0; i-- {
		if l := s.trail[i]; seen[atomOf(l)] {
			if open--; open == 0 && level > 0 {
				step.Clause = append(step.Clause, -l)
			} else {
				resolve(s.atoms[atomOf(l)].reason)
			}
		}
	}
	slices.Reverse(step.Hints)
	s.backtrack(back)
	s.pending = slices.Insert(s.pending, 0, s.derive(step))
	return level == 0
}

// undecided picks a literal of a clause that does not hold yet, if possible one that the simplex agrees with.
func (s *solver) undecided() (choice literal) {
	for ; s.satisfied < len(s.clauses); s.satisfied++ {
		clause := s.clauses[s.satisfied]
		s.spend(1)
		if clause == nil || slices.ContainsFunc(clause, func(l literal) bool { return s.valueOf(l) > 0 }) {
			continue
		}
		for _, l := range clause {
			if s.valueOf(l) == 0 && (choice == 0 || s.agrees(s.atoms[atomOf(l)].limit, l)) {
				choice = l
			}
		}
		if choice == 0 {
			s.pending = append(s.pending, s.derive(certificate.Step{Clause: slices.Clone(clause), Hints: []int{s.satisfied}}))
		}
		return choice
	}
	return 0
}

func (s *solver) search() bool {
	for conflicts := 0; ; s.poll() {
		if conflict := s.propagate(); conflict >= 0 {
			if s.learn(conflict) {
				return true
			} else if conflicts++; conflicts > maxConflicts*s.plan.effort() {
				s.gaveUp = onCases
				return false
			}
		} else if l := s.undecided(); l != 0 {
			s.decide(l)
		} else if len(s.pending) == 0 && !s.refine() {
			return false
		}
	}
}

// refine attacks a rational model in which all clauses hold. It reports false if the model stands or it gives up.
func (s *solver) refine() bool {
	fractional := s.fractional()
	switch {
	case fractional < 0 && s.equateApplications():
		return true
	case s.plan.Algebra:
		return s.refuteCase()
	case fractional >= 0:
		return s.branch(fractional)
	}
	return s.multiply()
}
