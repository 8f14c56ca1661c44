package automation

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
)

func unusedQuantifiers(s *goal.Step) string {
	for _, h := range s.Hypotheses.Slice() {
		if op := kernel.Head(h.Proof.Formula).Op(); op == kernel.OpForall && s.Tactic.Name != "ring" {
			return fmt.Sprintf("\nit does not look under the ∀ of %s: specialize that first", h.Name)
		} else if op == kernel.OpExists && s.Tactic.Name != "ring" {
			return fmt.Sprintf("\nit does not look under the ∃ of %s: open that first with obtain", h.Name)
		}
	}
	return ""
}

const longestAssignment = 16

// assignment lists the parts of the formulas that describe gives a value, each once.
func (r *refutation) assignment(describe func(kernel.Expr) string) (texts []string) {
	var parts []kernel.Expr
	for _, p := range r.formulas {
		terms.Find(p, func(e kernel.Expr) bool {
			if describe(e) != "" {
				parts = append(parts, e)
			}
			return len(parts) > 50*longestAssignment
		})
	}
	slices.SortStableFunc(parts, func(a, b kernel.Expr) int { return min(a.Arity(), 1) - min(b.Arity(), 1) })
	for i, text := range (pretty.Options{Limit: 50, Scope: r.scope}).Exprs(parts...) {
		if text += describe(parts[i]); !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	if len(texts) > longestAssignment {
		return append(texts[:longestAssignment], "…")
	}
	return texts
}

// mayBeUnknown reports whether the arithmetic can take a number of this form as a whole.
func mayBeUnknown(op kernel.Op) bool {
	return op.IsRecursor() || slices.Contains([]kernel.Op{kernel.OpVar, kernel.OpConst, kernel.OpApp, kernel.OpProj, kernel.OpPow}, op)
}

func (r *refutation) counterexample() string {
	defined := false
	values := r.assignment(func(e kernel.Expr) string {
		op := e.Op()
		if e.Len() != 1 || e.Type(0) != kernel.Nat() || !mayBeUnknown(op) {
			return ""
		} else if (op == kernel.OpPow && e.Part(1).Op() == kernel.OpNumber || len(e.Free()) == 0) && !r.IsUnknown(e) {
			return ""
		}
		f, _ := terms.Spine(e)
		defined = defined || f.Op() != kernel.OpVar && (f.Op() != kernel.OpConst || f.Symbol().Kind() != kernel.KindConstant)
		return " = " + r.Value(e).String()
	})
	if len(values) == 0 {
		return "the goal is false"
	} else if defined {
		return "false for " + strings.Join(values, ", ") + "\nit takes what it cannot compute as unknown; a lemma about that may be missing"
	}
	return "false for " + strings.Join(values, ", ")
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
