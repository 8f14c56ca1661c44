package sat

import "slices"

// propagate returns a clause whose literals are all false, or none.
func (s *Solver) propagate() (conflict int) {
	for conflict = none; conflict == none && s.propagated < len(s.trail); s.propagated++ {
		conflict = s.visitWatchers(-s.trail[s.propagated])
	}
	return conflict
}

func (s *Solver) visitWatchers(falsified Literal) (conflict int) {
	conflict = none
	list := s.watchers(falsified)
	s.spend(1 + len(*list))
	*list = slices.DeleteFunc(*list, func(index int) (moved bool) {
		literals := s.clauses[index].literals
		if literals[0] == falsified {
			literals[0], literals[1] = literals[1], literals[0]
		}
		if conflict != none || s.value(literals[0]) > 0 {
			return false
		}
		for i := 2; i < len(literals); i++ {
			if s.value(literals[i]) >= 0 {
				literals[1], literals[i] = literals[i], literals[1]
				s.watch(literals[1], index)
				return true
			}
		}
		if s.value(literals[0]) < 0 {
			conflict = index
		} else {
			s.assign(literals[0], index)
		}
		return false
	})
	return conflict
}

// learn resolves a conflict back to one literal of the last level, goes back, and asserts its negation.
// The clause keeps the literals of level 0, which hold only for the present question.
func (s *Solver) learn(conflict int) {
	learnt := clause{literals: []Literal{0}}
	seen, open := map[Literal]bool{}, 0
	resolve := func(index int) {
		learnt.sources = append(learnt.sources, index)
		s.spend(3 * len(s.clauses[index].literals))
		for _, l := range s.clauses[index].literals {
			switch v := l.variable(); {
			case seen[v]:
			case s.variables[v].level == len(s.levels):
				open++
			default:
				learnt.literals = append(learnt.literals, l)
			}
			seen[l.variable()] = true
		}
	}
	resolve(conflict)
	for _, l := range slices.Backward(s.trail) {
		if !seen[l.variable()] {
			continue
		}
		if open--; open == 0 {
			learnt.literals[0] = -l
			break
		}
		resolve(s.variables[l.variable()].reason)
	}
	back, others := 0, learnt.literals[1:]
	for i, l := range others {
		if level := s.variables[l.variable()].level; level > back {
			back, others[0], others[i] = level, l, others[0]
		}
	}
	s.unassignFrom(s.levels[back])
	s.levels = s.levels[:back]
	s.assign(learnt.literals[0], s.attach(learnt))
}

// core follows a conflict at level 0 back to the assumptions, and each learnt clause back to its sources.
func (s *Solver) core(conflict int) *Core {
	core, isUsed := &Core{}, map[int]bool{}
	var use func(index int)
	use = func(index int) {
		if isUsed[index] {
			return
		}
		isUsed[index] = true
		c := s.clauses[index]
		s.spend(3 + len(c.sources))
		if c.sources == nil {
			core.Clauses = append(core.Clauses, c.number)
		}
		for _, source := range c.sources {
			use(source)
		}
	}
	isNeeded := map[Literal]bool{}
	need := func(index int) {
		use(index)
		for _, l := range s.clauses[index].literals {
			isNeeded[l.variable()] = true
		}
	}
	need(conflict)
	for _, l := range slices.Backward(s.trail) {
		switch reason := s.variables[l.variable()].reason; {
		case !isNeeded[l.variable()]:
		case reason == none:
			core.Assumptions = append(core.Assumptions, l)
		default:
			need(reason)
		}
	}
	slices.Reverse(core.Assumptions)
	slices.Sort(core.Clauses)
	return core
}
