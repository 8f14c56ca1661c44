// Package arith searches for the certificates that the kernel checks: clause learning over a simplex,
// with branching for whole numbers and lemmas on demand for functions and products. It is not trusted.
package arith

import (
	"context"
	"slices"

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
	Work     int // that it took
	question kernel.Question
	solver   *solver
}

// Prove derives a decidable goal from decidable hypotheses, and returns the positions of those it used.
// It panics with the kernel's refusals.
func Prove(ctx context.Context, hypotheses []kernel.Expr, goal kernel.Expr, mode Mode) (kernel.Theorem, []int, *Failure) {
	return Usual.Prove(ctx, hypotheses, goal, mode)
}

// Prove is the function [Prove] with this plan.
func (p Plan) Prove(ctx context.Context, hypotheses []kernel.Expr, goal kernel.Expr, mode Mode) (kernel.Theorem, []int, *Failure) {
	question := kernel.With(ctx).Ask(hypotheses, goal, mode != Propositional)
	s := newSolver(ctx, question.Problem(), mode, p)
	if !s.refute() {
		return kernel.Theorem{}, nil, &Failure{s.gaveUp, s.done, question, s}
	}
	t, used := kernel.With(ctx).Ax(hypotheses, goal, mode != Propositional, s.certificate())
	return t, used, nil
}

// Value is that of a number in the model.
func (f *Failure) Value(t kernel.Expr) number.Int {
	return f.solver.exactValue(f.question.Polynomial(t))
}

// Satisfies reports whether the values of the model make a formula true. It is made of relations, ∧ and →.
// A relation counts as false if the model has no value for some part of it.
func (f *Failure) Satisfies(p kernel.Expr) bool {
	switch op := p.Op(); op {
	case kernel.OpAnd:
		return f.Satisfies(p.Part(0)) && f.Satisfies(p.Part(1))
	case kernel.OpImp:
		return !f.Satisfies(p.Part(0)) || f.Satisfies(p.Part(1))
	default:
		difference := f.question.Polynomial(p.Part(0)).Sub(f.question.Polynomial(p.Part(1)))
		if xs := variablesOf(difference); len(xs) > 0 && slices.Max(xs) >= len(f.solver.unknowns) {
			return false
		}
		order := f.solver.exactValue(difference).Sign()
		return order < 0 && op != kernel.OpEq || order == 0 && op != kernel.OpLt
	}
}

// ValueAt is that of a variable, or of a function variable at numerals. It is 0 where the model says nothing.
func (f *Failure) ValueAt(t kernel.Expr) number.Int {
	s, asked := f.solver, f.question.Polynomial(t).Term(0).Monomial.Unknowns()[0]
	wanted := f.question.Problem().Unknowns[asked]
	sameValue := func(p, q polynomial) bool { return s.exactValue(p).Cmp(s.exactValue(q)) == 0 }
	for i, u := range s.unknowns {
		if u.Function == wanted.Function && slices.EqualFunc(u.Arguments, wanted.Arguments, sameValue) {
			return s.exactValue(certificate.Variable(i))
		}
	}
	return zero
}

// IsUnknown reports whether the search knew nothing of the inside of a number.
func (f *Failure) IsUnknown(t kernel.Expr) bool {
	p := f.question.Polynomial(t)
	return p.Len() == 1 && p.Term(0).Coefficient.Is(1) && len(p.Term(0).Monomial.Unknowns()) == 1
}
