package kernel

import (
	"slices"

	"dialectica/kernel/certificate"
)

// A Question asks whether decidable hypotheses imply a decidable goal. It is for the search to read and
// to change, and proves nothing. It is not safe for use by several goroutines.
type Question struct {
	*encoder
	stated []int // the clause of each hypothesis
}

// Ask puts a question as clauses, which are unsatisfiable if the answer is yes. Without arithmetic the atoms are
// only compared up to computation, except that t = t is true and numerals are compared. With it they are
// bounds on polynomials, and clauses define - / % and if.
func (k Checker) Ask(hypotheses []Expr, goal Expr, arithmetic bool) Question {
	given := slices.Clone(hypotheses)
	q := Question{encoder: newEncoder(k, arithmetic)}
	for _, hypothesis := range given {
		q.clause(q.Literal(hypothesis))
		q.stated = append(q.stated, len(q.problem.Clauses)-1)
	}
	q.clause(-q.Literal(goal))
	return q
}

// Problem is the clauses to refute.
func (q Question) Problem() certificate.Problem { return q.problem }

// Literal is the literal that stands for a decidable formula. It may add definitions to the problem.
func (q Question) Literal(p Expr) certificate.Literal {
	p.expect(decidable.alone, "a decidable formula is needed")
	return q.literal(q.normalise(q.one(p, nil), 0))
}

// Polynomial is the polynomial that stands for a number. It may add definitions to the problem.
func (q Question) Polynomial(t Expr) certificate.Polynomial {
	t.expect(nat.alone, "a number is needed")
	return q.polynomial(q.normalise(q.one(t, nil), 0))
}

// Ax asks the question again by itself, and checks that the certificate settles it. It keeps the hypotheses
// that the certificate calls on, and returns their positions. With none the precondition is ⊤.
//
//	(φ₁ ∧ φ₂) ∧ … ⟨- | -⟩ ψ
func (k Checker) Ax(hypotheses []Expr, goal Expr, arithmetic bool, c certificate.Certificate) (t Theorem, used []int) {
	hypotheses, c = slices.Clone(hypotheses), c.Clone()
	q := k.Ask(hypotheses, goal, arithmetic)
	called, err := certificate.Check(k.ctx, q.problem, c)
	if err != nil {
		panic(&Refusal{Reason: err.Error(), Cause: k.ctx.Err()})
	}
	pre := truth
	for i, hypothesis := range hypotheses {
		if !called[q.stated[i]] {
			continue
		}
		if used == nil {
			pre = hypothesis
		} else {
			pre = And(pre, hypothesis)
		}
		used = append(used, i)
	}
	return derive(RuleAx, pre, empty, empty, goal), used
}
