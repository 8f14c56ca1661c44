package automation

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/refute"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
)

// smallCounterexample looks for small values at which the hypotheses evaluate to true and the goal to false.
// The text is "false for x = 2", or "the goal is false" if no value matters.
func smallCounterexample(s *goal.Step) (text string, found bool) {
	return refuted(s, claimOf(s), refute.UsualWork)
}

func claimOf(s *goal.Step) refute.Claim {
	return refute.Claim{Hypotheses: deduce.Formulas(s.Facts()), Goal: s.Target}
}

func refuted(s *goal.Step, claim refute.Claim, work int) (text string, found bool) {
	claim.Open = s.OpenWitnesses()
	counterexample := refute.Search(s.Ctx, claim, work)
	if counterexample == nil {
		return "", false
	}
	if values := counterexample.Text(s.Printer()); values != "" {
		return "false for " + values, true
	}
	return "the goal is false", true
}

func unusedQuantifiers(s *goal.Step) string {
	for _, h := range s.Hypotheses.Slice() {
		if kernel.Head(h.Proof.Formula).Op() == kernel.OpForall && s.Tactic.Name != "ring" && !isLocalEquation(s, h.Proof.Formula) {
			return fmt.Sprintf("\nit does not look under the ∀ of %s: specialize that first", h.Name)
		}
	}
	return ""
}

const longestAssignment, longestNumber = 16, 40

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
	return shortened(texts)
}

func shortened(texts []string) []string {
	if len(texts) > longestAssignment {
		return append(texts[:longestAssignment:longestAssignment], "…")
	}
	return texts
}

// mayBeUnknown reports whether the arithmetic can take a number of this form as a whole.
func mayBeUnknown(op kernel.Op) bool {
	return op.IsRecursor() || slices.Contains([]kernel.Op{kernel.OpVar, kernel.OpConst, kernel.OpApp, kernel.OpProj, kernel.OpPow}, op)
}

// unexcluded is about a model that is no counterexample, or could not be checked.
func (r *refutation) unexcluded(s *goal.Step) string {
	defined, constant := false, false
	values := r.assignment(func(e kernel.Expr) string {
		op := e.Op()
		if e.Len() != 1 || e.Type(0) != kernel.Nat() || !mayBeUnknown(op) {
			return ""
		} else if (op == kernel.OpPow && e.Part(1).Op() == kernel.OpNumber || len(e.Free()) == 0) && !r.IsUnknown(e) {
			return ""
		}
		f, _ := terms.Spine(e)
		constant = constant || f.Op() == kernel.OpConst && f.Symbol().Kind() == kernel.KindConstant
		defined = defined || f.Op() != kernel.OpVar && (f.Op() != kernel.OpConst || f.Symbol().Kind() != kernel.KindConstant)
		if digits := r.Value(e).String(); len(digits) <= longestNumber {
			return " = " + digits
		}
		return " = …"
	})
	why := "the goal does not follow by arithmetic"
	if len(values) > 0 {
		why = "it cannot rule out " + strings.Join(values, ", ")
	}
	advice := unusedQuantifiers(s)
	switch {
	case s.Tactic.Name == "ring" && s.Hypotheses != nil:
		advice = "\nit uses no hypothesis: try lia"
	case slices.ContainsFunc(r.formulas, terms.HasData):
		advice += "\nit computes only on constructors: try cases or induction, or name a lemma"
	case defined:
		advice += "\nit takes what it cannot compute as unknown; a lemma about that may be missing"
	case constant:
		advice += "\nit uses no axiom unless you name it, as in " + s.At.Name.Name + " t ARGS"
	case advice == "":
		advice = "\nit uses only what has no ∀ and no schematic formula: state what is missing with have"
	}
	return why + advice
}
