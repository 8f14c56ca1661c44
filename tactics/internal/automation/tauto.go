package automation

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/goal"
)

func tauto(s *goal.Step) {
	p, failure := search(s, arith.Propositional, s.Target, decidableFacts(s.Facts()))
	_, decidable := readAsDecidable(s.Target)
	if failure != nil || !decidable {
		if found := (&prover{Step: s, mode: arith.Propositional}).run(0); found != nil {
			p, failure = found, nil
		}
	}
	switch {
	case failure == nil:
		s.Close(p)
	case failure.target.Op() != 0:
		s.Failf("%s", whyNotIntuitionistic(s))
	case failure.GaveUp != "":
		s.Failf("gave up, because %s", failure.GaveUp)
	case ByArithmetic(s, s.Target) != nil:
		s.Failf("%s\nit knows no arithmetic, but lia proves this goal", failure.falsifyingAssignment())
	default:
		s.Failf("%s%s", failure.falsifyingAssignment(), unusedQuantifiers(s))
	}
}

func (r *refutation) falsifyingAssignment() string {
	values := r.assignment(func(e kernel.Expr) string {
		if op := kernel.Head(e).Op(); !e.IsFormula() || op.IsTruth() || op.IsConnective() || op.IsQuantifier() {
			return ""
		} else if holds, known := r.Holds(e); known {
			return fmt.Sprintf(" is %v", holds)
		}
		return ""
	})
	if len(values) == 0 {
		return "the goal is false"
	}
	return "the goal fails when " + strings.Join(values, ", ")
}

// whyNotIntuitionistic tries the goal with each formula that is not a connective as a decidable atom.
func whyNotIntuitionistic(s *goal.Step) string {
	var originals, atoms []kernel.Expr
	var skeleton func(p kernel.Expr) kernel.Expr
	skeleton = func(p kernel.Expr) kernel.Expr {
		switch head := kernel.Head(p); head.Op() {
		case kernel.OpAnd, kernel.OpImp:
			return kernel.Binary(head.Op(), skeleton(head.Part(0)), skeleton(head.Part(1)))
		case kernel.OpOr, kernel.OpEither:
			return kernel.Binary(kernel.OpEither, skeleton(head.Part(0)), skeleton(head.Part(1)))
		case kernel.OpTrue, kernel.OpFalse:
			return head
		default:
		}
		at := slices.IndexFunc(originals, func(q kernel.Expr) bool { return s.Convertible(p, q) })
		if at < 0 {
			at, originals, atoms = len(atoms), append(originals, p), append(atoms, kernel.Predicate("A", nil, false, false).Expr())
		}
		return atoms[at]
	}
	_, _, failure := arith.Prove(s.Ctx, nil, skeleton(kernel.Imp(s.Pre(), s.Target)), arith.Propositional)
	if failure == nil {
		return "the goal is true classically, but has no intuitionistic proof\nprove it under ¬¬, or in a classical theorem"
	}
	values, texts := make([]string, len(atoms)), s.Printer().Exprs(originals...)
	for i, atom := range atoms {
		holds, _ := failure.Holds(atom)
		values[i] = fmt.Sprintf("%s is %v", texts[i], holds)
	}
	advice := ""
	if slices.ContainsFunc(originals, func(p kernel.Expr) bool {
		return kernel.Head(p).Op() == kernel.OpForall || kernel.Head(p).Op() == kernel.OpExists
	}) {
		advice = "\nit takes a quantified formula as a whole; auto looks inside"
	}
	return "the goal fails when " + strings.Join(values[:min(len(values), longestAssignment)], ", ") + advice
}
