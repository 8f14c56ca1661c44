package arith

import (
	"slices"

	"dialectica/kernel/certificate"
)

// A writer turns a refutation into steps of the solver's certificate. Each piece of evidence gets an atom of its own.
// The solver keeps these steps, but does not search with their clauses.
type writer struct {
	*algebra
	solver   *solver
	literals map[*evidence]literal
	clauses  map[*evidence]int
}

// write returns the step whose clause says that the literals of the problem that r uses cannot all hold.
func (a *algebra) write(s *solver, r *refutation) certificate.Step {
	w := &writer{a, s, map[*evidence]literal{}, map[*evidence]int{}}
	return w.refutation(r)
}

func (w *writer) archive(step certificate.Step) int {
	index := w.solver.derive(step)
	w.solver.clauses[index] = nil
	return index
}

func (w *writer) newAtom(p polynomial) literal {
	w.solver.atoms = append(w.solver.atoms, atom{bound: w.meaning(p)})
	return literal(len(w.solver.atoms) - 1)
}

func (w *writer) refutation(r *refutation) (step certificate.Step) {
	if r.split == nil {
		w.gather(r.absurd, &step, map[*evidence]bool{})
		return step
	}
	for _, side := range r.sides {
		refuted := w.refutation(side)
		step.Hints = append(step.Hints, w.archive(refuted))
		for _, l := range refuted.Clause {
			if literal(atomOf(l)) != r.split.literal && !slices.Contains(step.Clause, l) {
				step.Clause = append(step.Clause, l)
			}
		}
	}
	return step
}

// gather adds to a step the assumptions behind e, and the clauses that lead from them to e.
func (w *writer) gather(e *evidence, step *certificate.Step, seen map[*evidence]bool) {
	if seen[e] {
		return
	}
	seen[e] = true
	if e.given != 0 || e.split != nil {
		step.Clause = append(step.Clause, -w.literal(e))
		return
	}
	for _, p := range e.products {
		for _, f := range p.factors {
			w.gather(f, step, seen)
		}
	}
	for _, m := range e.multiples {
		w.gather(m.of[0], step, seen)
		w.gather(m.of[1], step, seen)
	}
	if _, written := w.clauses[e]; !written && e.squareOf.Len() > 0 {
		w.clauses[e] = w.archive(w.squareStep(e))
	} else if !written {
		w.clauses[e] = w.archive(w.sumStep(e))
	}
	step.Hints = append(step.Hints, w.clauses[e])
}

func (w *writer) literal(e *evidence) literal {
	switch {
	case e.given != 0:
		return e.given
	case e.split != nil:
		if e.split.literal == 0 {
			e.split.literal = w.newAtom(e.split.sides[0].stated)
		}
		if e == e.split.sides[1] {
			return -e.split.literal
		}
		return e.split.literal
	case w.literals[e] == 0:
		w.literals[e] = w.newAtom(e.stated)
	}
	return w.literals[e]
}

func (w *writer) sumStep(e *evidence) (step certificate.Step) {
	add := func(multiplier polynomial, literals ...literal) {
		summand := certificate.Summand{Multiplier: multiplier}
		for _, l := range literals {
			if !slices.Contains(step.Clause, -l) {
				step.Clause = append(step.Clause, -l)
			}
			summand.Factors = append(summand.Factors, slices.Index(step.Clause, -l))
		}
		step.Sum = append(step.Sum, summand)
	}
	if !e.isAbsurd {
		add(certificate.Constant(e.scale), -w.literal(e))
	}
	for _, p := range e.products {
		literals := make([]literal, len(p.factors))
		for i, f := range p.factors {
			literals[i] = w.literal(f)
		}
		add(certificate.Constant(p.weight), literals...)
	}
	for _, m := range e.multiples {
		by := w.meaning(m.by)
		positive := certificate.Sum(slices.DeleteFunc(termsOf(by), func(t term) bool { return t.Coefficient.Sign() < 0 })...)
		add(positive, w.literal(m.of[0]))
		add(positive.Sub(by), w.literal(m.of[1]))
	}
	return step
}

// squareStep goes by the sign of p. If q = -p - 1 is at least 0, then p * p is q * q + 2 * q + 1.
func (w *writer) squareStep(e *evidence) certificate.Step {
	square, sign := w.literal(e), w.newAtom(e.squareOf)
	sum := []certificate.Summand{
		{Multiplier: constantOf(1), Factors: []int{0}},
		{Multiplier: constantOf(1), Factors: []int{1, 1}},
		{Multiplier: constantOf(2), Factors: []int{1}},
	}
	return certificate.Step{Clause: []literal{square}, Hints: []int{
		w.archive(certificate.Step{Clause: []literal{square, -sign}, Sum: sum[:2]}),
		w.archive(certificate.Step{Clause: []literal{square, sign}, Sum: sum}),
	}}
}
