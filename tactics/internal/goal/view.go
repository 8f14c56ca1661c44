package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
)

// A View is what a person sees of a goal.
type View struct {
	Name              string // its number, as in the holes ?a₁ and ?α₁
	Variables         []kernel.Symbol
	Hypotheses        []NamedFormula
	Pre, Post         kernel.Expr
	Forward, Backward kernel.Expr   // zero unless the realisers are given
	Program           *loopd.Triple // of a triple [P] C [Q]
	Awaits            string        // the goal whose realiser it needs first
	Scope             elab.Scope    // with its variables and hypotheses
}

// A NamedFormula is a named conjunct of a precondition.
type NamedFormula struct {
	Name    string
	Formula kernel.Expr
}

// Goals are the first few goals, in the order to prove them.
func (p Proof) Goals(most int) (goals []View) {
	for l := p.goals; l != nil && len(goals) < most; l = l.Rest {
		g := l.Last
		shown := View{Name: g.name(), Variables: g.variables.Slice(), Forward: g.Forward, Backward: g.Backward, Program: g.Program, Scope: g.Scope}
		for _, h := range g.Hypotheses.Slice() {
			shown.Hypotheses = append(shown.Hypotheses, NamedFormula{h.Name, h.Proof.Formula})
		}
		if shown.Pre, shown.Post = g.sides(); g.awaited != nil {
			shown.Awaits = g.awaited.Subject.goal.name()
		}
		goals = append(goals, shown)
	}
	return goals
}
