// Package sat is a clause solver for many small questions about one growing set of clauses. It is written here since
// its caller needs three things together: work that is counted, the clauses that a refutation used, and models in
// which nothing is true without a reason.
package sat

import "slices"

// A Literal is a variable, counted from 1, or its negative.
type Literal int32

func (l Literal) variable() Literal { return max(l, -l) }

// A Core is what a refutation rests on.
type Core struct {
	Assumptions []Literal
	Clauses     []int // as numbered by [Solver.Add]
}

// A Solver keeps what it learns from one question to the next.
type Solver struct {
	spend     func(work int)
	variables []variable
	clauses   []clause
	added     int
	units     []int
	choices   []choice

	trail      []Literal
	levels     []int // where each decision stands in the trail
	propagated int
}

type variable struct {
	value    int8
	level    int
	reason   int // the clause that forced it, or none
	watchers [2][]int
}

const none = -1

type clause struct {
	literals []Literal
	number   int   // of one that was added
	sources  []int // of one that was learnt
}

// A choice is a clause with several positive literals, in the order given. Only these need decisions.
type choice []Literal

// New returns a solver that reports its work to spend, which may panic to stop it.
func New(spend func(work int)) *Solver {
	return &Solver{spend: spend, variables: make([]variable, 1)}
}

// Variable returns a new variable.
func (s *Solver) Variable() Literal {
	s.variables = append(s.variables, variable{})
	return Literal(len(s.variables) - 1)
}

// Add takes a clause that is not empty. Clauses are numbered from 0.
func (s *Solver) Add(literals ...Literal) {
	var distinct []Literal
	positive := 0
	for _, l := range literals {
		if slices.Contains(distinct, l) {
			continue
		}
		distinct = append(distinct, l)
		if l > 0 {
			positive++
		}
	}
	if positive > 1 {
		s.choices = append(s.choices, slices.Clone(distinct))
	}
	s.attach(clause{literals: distinct, number: s.added})
	s.added++
}

func (s *Solver) attach(c clause) (index int) {
	index = len(s.clauses)
	s.clauses = append(s.clauses, c)
	if len(c.literals) == 1 {
		s.units = append(s.units, index)
		return index
	}
	s.watch(c.literals[0], index)
	s.watch(c.literals[1], index)
	return index
}

func (s *Solver) watchers(l Literal) *[]int {
	if l < 0 {
		return &s.variables[-l].watchers[1]
	}
	return &s.variables[l].watchers[0]
}

func (s *Solver) watch(l Literal, index int) {
	list := s.watchers(l)
	*list = append(*list, index)
}

func (s *Solver) value(l Literal) int8 {
	if l < 0 {
		return -s.variables[-l].value
	}
	return s.variables[l].value
}

// Holds is the value of a variable in the model that was found last.
func (s *Solver) Holds(v Literal) bool { return s.variables[v].value > 0 }

func (s *Solver) assign(l Literal, reason int) {
	v := &s.variables[l.variable()]
	v.value, v.level, v.reason = int8(l/l.variable()), len(s.levels), reason
	s.trail = append(s.trail, l)
}

func (s *Solver) unassignFrom(position int) {
	for _, l := range s.trail[position:] {
		s.variables[l.variable()].value = 0
	}
	s.trail, s.propagated = s.trail[:position], min(s.propagated, position)
}

// Solve returns nil if the clauses have a model in which the assumptions hold.
func (s *Solver) Solve(assumptions []Literal) *Core {
	s.unassignFrom(0)
	s.levels = s.levels[:0]
	s.spend(len(assumptions) + len(s.units))
	for _, l := range assumptions {
		if s.value(l) < 0 {
			return &Core{Assumptions: []Literal{l, -l}}
		} else if s.value(l) == 0 {
			s.assign(l, none)
		}
	}
	for _, index := range s.units {
		if l := s.clauses[index].literals[0]; s.value(l) < 0 {
			return s.core(index)
		} else if s.value(l) == 0 {
			s.assign(l, index)
		}
	}
	return s.search()
}

func (s *Solver) search() *Core {
	for next := 0; ; {
		conflict := s.propagate()
		if conflict != none && len(s.levels) == 0 {
			return s.core(conflict)
		} else if conflict != none {
			s.learn(conflict)
			next = 0
			continue
		}
		var decision Literal
		decision, next = s.undecided(next)
		if decision == 0 {
			return nil
		}
		s.levels = append(s.levels, len(s.trail))
		s.assign(decision, none)
	}
}

// undecided goes round the choices for one that would fail if all that is open were false.
func (s *Solver) undecided(start int) (decision Literal, at int) {
	for i := range s.choices {
		at = (start + i) % len(s.choices)
		if decision = s.needed(s.choices[at]); decision != 0 {
			s.spend(1 + i)
			return decision, at
		}
	}
	s.spend(len(s.choices))
	return 0, 0
}

func (s *Solver) needed(c choice) (first Literal) {
	for _, l := range c {
		switch value := s.value(l); {
		case value > 0 || value == 0 && l < 0:
			return 0
		case value == 0 && first == 0:
			first = l
		}
	}
	return first
}
