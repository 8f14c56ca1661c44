package kernel

import (
	"slices"

	"dialectica/kernel/certificate"
)

// A Question asks whether decidable hypotheses imply a decidable goal. It is put as clauses, which are
// unsatisfiable if so. It is not safe for use by several goroutines.
type Question struct{ *question }

type question struct {
	encoder
	hypotheses []Expr
	stated     []int // the clause of each hypothesis
	goal       Expr
}

// Ask poses a question. Without arithmetic the atoms are only compared up to computation, except that t = t is
// true and numerals are compared. With it they are bounds on polynomials, and clauses define - / % and if.
func (k Checker) Ask(hypotheses []Expr, goal Expr, arithmetic bool) Question {
	q := Question{&question{encoder: newEncoder(k, arithmetic), hypotheses: slices.Clone(hypotheses), goal: goal}}
	for _, hypothesis := range hypotheses {
		q.clause(q.Literal(hypothesis))
		q.stated = append(q.stated, len(q.problem.Clauses)-1)
	}
	q.clause(-q.Literal(goal))
	return q
}

func (q Question) normal(e Expr) *value {
	require(q.question != nil && !q.busy, "a question must come from Ask, and cannot be used after a refusal")
	q.busy = true
	return q.normalise(q.one(e, nil), 0)
}

// Literal is the literal that stands for a decidable formula. It may add definitions to the problem.
func (q Question) Literal(p Expr) certificate.Literal {
	l := q.literal(q.normal(p.expect(decidable.alone, "a decidable formula is needed")))
	q.busy = false
	return l
}

// Polynomial is the polynomial that stands for a number. It may add definitions to the problem.
func (q Question) Polynomial(t Expr) certificate.Polynomial {
	p := q.polynomial(q.normal(t.expect(nat.alone, "a number is needed")))
	q.busy = false
	return p
}

// Problem is a copy of the clauses to refute.
func (q Question) Problem() certificate.Problem {
	p := certificate.Problem{Atoms: slices.Clone(q.problem.Atoms), Unknowns: slices.Clone(q.problem.Unknowns), Clauses: slices.Clone(q.problem.Clauses)}
	for i := range p.Atoms {
		p.Atoms[i].Conjuncts = slices.Clone(p.Atoms[i].Conjuncts)
	}
	for i := range p.Unknowns {
		p.Unknowns[i].Arguments = slices.Clone(p.Unknowns[i].Arguments)
	}
	for i := range p.Clauses {
		p.Clauses[i] = slices.Clone(p.Clauses[i])
	}
	return p
}

// Answer is the rule Ax for a question that the certificate settles. It keeps the hypotheses that the
// certificate calls on, and returns their positions. With none the precondition is ⊤.
//
//	(φ₁ ∧ φ₂) ∧ … ⟨- | -⟩ ψ
func (q Question) Answer(c certificate.Certificate) (t Theorem, used []int) {
	require(q.question != nil && !q.busy, "a question must come from Ask, and cannot be used after a refusal")
	called, err := certificate.Check(q.ctx, q.problem, c)
	if err != nil {
		panic(&Refusal{Reason: err.Error(), Cause: q.ctx.Err()})
	}
	pre := truth
	for i, hypothesis := range q.hypotheses {
		if !called[q.stated[i]] {
			continue
		}
		if used != nil {
			hypothesis = And(pre, hypothesis)
		}
		pre, used = hypothesis, append(used, i)
	}
	return derive("Ax", pre, empty, empty, q.goal), used
}
