package certificate

import "slices"

// Clone returns a copy of c that shares nothing that can be changed.
func (c Certificate) Clone() Certificate {
	copied := Certificate{Bounds: slices.Clone(c.Bounds), Steps: slices.Clone(c.Steps)}
	for i := range copied.Steps {
		step := &copied.Steps[i]
		step.Clause = slices.Clone(step.Clause)
		step.Hints = slices.Clone(step.Hints)
		step.Congruent = slices.Clone(step.Congruent)
		step.Sum = slices.Clone(step.Sum)
		for j := range step.Sum {
			step.Sum[j].Factors = slices.Clone(step.Sum[j].Factors)
		}
	}
	return copied
}

func (p Problem) clone() Problem {
	copied := Problem{Atoms: slices.Clone(p.Atoms), Unknowns: slices.Clone(p.Unknowns), Clauses: slices.Clone(p.Clauses)}
	for i := range copied.Unknowns {
		copied.Unknowns[i].Arguments = slices.Clone(copied.Unknowns[i].Arguments)
	}
	for i := range copied.Clauses {
		copied.Clauses[i] = slices.Clone(copied.Clauses[i])
	}
	return copied
}
