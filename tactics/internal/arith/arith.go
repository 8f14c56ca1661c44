// Package arith searches for the certificates that the kernel checks: clause learning over a simplex,
// with branching for whole numbers and lemmas on demand for functions and products. It is not trusted.
package arith

import (
	"context"

	"dialectica/kernel"
	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

type (
	literal    = certificate.Literal
	polynomial = certificate.Polynomial
)

// A Mode says what the search knows.
type Mode uint8

// Linear multiplies a few hypotheses when products stand in its way, and Nonlinear many.
const (
	Propositional Mode = iota
	Linear
	Nonlinear
)

// A Failure is a model of the hypotheses in which the goal is false, or the reason for giving up.
type Failure struct {
	GaveUp   string
	question kernel.Question
	solver   *solver
}

// Prove derives a decidable goal from decidable hypotheses, and returns the positions of those it used.
// It panics with the kernel's refusals.
func Prove(ctx context.Context, hypotheses []kernel.Expr, goal kernel.Expr, mode Mode) (kernel.Theorem, []int, *Failure) {
	question := kernel.With(ctx).Ask(hypotheses, goal, mode != Propositional)
	s := newSolver(ctx, question.Problem(), mode)
	if !s.refute() {
		return kernel.Theorem{}, nil, &Failure{s.gaveUp, question, s}
	}
	t, used := kernel.With(ctx).Ax(hypotheses, goal, mode != Propositional, s.certificate())
	return t, used, nil
}

// Holds is the truth of a decidable formula in the model, if the search has fixed it.
func (f *Failure) Holds(p kernel.Expr) (holds, known bool) {
	l := f.question.Literal(p)
	if atomOf(l) >= f.solver.givenAtoms {
		return false, false
	}
	return f.solver.valueOf(l) > 0, f.solver.valueOf(l) != 0
}

// Value is that of a number in the model.
func (f *Failure) Value(t kernel.Expr) number.Int {
	return f.solver.exactValue(f.question.Polynomial(t))
}

// IsUnknown reports whether the search knew nothing of the inside of a number.
func (f *Failure) IsUnknown(t kernel.Expr) bool {
	p := f.question.Polynomial(t)
	return p.Len() == 1 && p.Term(0).Coefficient.Is(1) && len(p.Term(0).Monomial.Unknowns()) == 1
}
