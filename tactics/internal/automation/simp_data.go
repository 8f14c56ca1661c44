package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/walk"
)

// isAboutData reports whether p has data in it, or a definition that is used by its cases.
func isAboutData(s *goal.Step, p kernel.Expr) bool {
	return walk.Inspect(p, func(e walk.Part) walk.Move {
		if terms.IsData(e.Expr) || e.Op() == kernel.OpConst && goal.IsByCases(s.DefinitionOf(e.Symbol())) {
			return walk.Stop
		}
		return walk.Enter
	})
}

// noticeData makes simp do all that it can at once, from the moment that it meets data.
func (m *simplifier) noticeData(p kernel.Expr) {
	if m.onData = m.onData || isAboutData(m.Step, p); m.onData {
		m.thorough, m.settles = true, true
	}
}

// structural chooses the equations that come to an end by themselves.
func (m *simplifier) structural(call kernel.Expr) *goal.Equation {
	f, _ := terms.Spine(call)
	if d := m.DefinitionOf(f.Symbol()); d == nil || d.Proofs != nil {
		return nil
	}
	return m.EquationAt(call)
}

// byDefinition takes a step by the equations that need a proof, and says which it has used.
// Those of a measure could go on for ever. So after the first time they are used only where they lead to no
// recursive call whose condition is open.
func (m *simplifier) byDefinition(place *goal.Hypothesis) string {
	applies := func(choose natural.Chooser) bool {
		r := natural.ByEquations(m.Step, natural.FormulaAt(m.Step, place), choose)
		if r != nil {
			natural.Adopt(m.Step, place, r)
		}
		return r != nil
	}
	if applies(m.structural) {
		return byComputation
	}
	for _, rule := range m.rules {
		if rule.Definition == nil || rule.Definition.Proofs == nil {
			continue
		}
		d := rule.Definition.Symbol
		isFirst := !slices.Contains(m.unfolded, d)
		safe := func(call kernel.Expr) *goal.Equation {
			equation := natural.EquationsOf(m.Step, d)(call)
			if equation == nil || !isFirst && m.mayRecur(equation.Right, d) {
				return nil
			}
			return equation
		}
		if applies(safe) {
			m.unfolded = append(m.unfolded, d)
			return d.Name()
		}
	}
	return ""
}

// mayRecur reports whether e calls d under a condition that the hypotheses leave open.
func (m *simplifier) mayRecur(e kernel.Expr, d kernel.Symbol) bool {
	calls := func(e kernel.Expr) bool {
		return terms.Find(e, func(e kernel.Expr) bool { return e.Symbol() == d })
	}
	isGuard := func(op kernel.Op) bool {
		return op == kernel.OpCase || op == kernel.OpRec || op.IsConnective() || op.IsQuantifier()
	}
	switch {
	case !calls(e):
		return false
	case e.Op() == kernel.OpIf:
		side, known := decidedSide(m.Step, e.Part(0))
		return known == nil || m.mayRecur(e.Part(1+side), d)
	case isGuard(e.Op()):
		return true
	}
	return slices.ContainsFunc(e.Parts(), func(part kernel.Expr) bool { return m.mayRecur(part, d) })
}

// decidedSide proves a condition (0) or its negation (1) from the hypotheses, or returns nil.
func decidedSide(s *goal.Step, condition kernel.Expr) (side int, known *deduce.Proof) {
	if known = ByArithmetic(s, condition); known != nil {
		return 0, known
	}
	return 1, ByArithmetic(s, kernel.Not(condition))
}

// briefly proves the goal as lia does, if that is allowed and takes little work.
func (m *simplifier) briefly() *deduce.Proof {
	if !m.MayUse("lia") {
		return nil
	}
	p, _ := searchBy(m.Step, arith.Quick, arith.Linear, m.Target, decidableFacts(m.Facts()))
	return p
}
