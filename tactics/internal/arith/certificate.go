package arith

import (
	"slices"

	"dialectica/kernel/certificate"
)

// certificate keeps the steps that the last one needs, so that it calls on no needless hypothesis.
func (s *solver) certificate() (c certificate.Certificate) {
	for _, a := range s.atoms[s.givenAtoms:] {
		c.Bounds = append(c.Bounds, a.bound)
	}
	needed := make([]bool, len(s.clauses))
	needed[len(needed)-1] = true
	for i, step := range slices.Backward(s.steps) {
		for _, hint := range step.Hints {
			needed[hint] = needed[hint] || needed[s.givenClauses+i]
		}
	}
	renumbered := make([]int, len(s.steps))
	for i, step := range s.steps {
		if !needed[s.givenClauses+i] {
			continue
		}
		for j, hint := range step.Hints {
			if hint >= s.givenClauses {
				step.Hints[j] = renumbered[hint-s.givenClauses]
			}
		}
		renumbered[i], c.Steps = s.givenClauses+len(c.Steps), append(c.Steps, step)
	}
	return c
}
