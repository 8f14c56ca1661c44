package automation

import (
	"errors"
	"fmt"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/persistent"
)

// marked is the scope's entry for the equations that simp uses.
type marked struct {
	*persistent.List[*elab.Theorem]
}

func (marked) Describe() string { return "the equations for simp" }

const markedName = "@simp"

func markedIn(scope elab.Scope) *persistent.List[*elab.Theorem] {
	entry, _ := scope.Lookup(markedName)
	list, _ := entry.(marked)
	return list.List
}

// MarkSimp returns a scope in which simp rewrites with t, from left to right.
func MarkSimp(scope elab.Scope, t *elab.Theorem) (elab.Scope, error) {
	from, _, ok := natural.Equation(goal.OutsideProof(t), false)
	if !ok {
		return scope, fmt.Errorf("simp needs an equation or ↔, and %s is neither", t.Name)
	} else if from.Op() == kernel.OpVar {
		return scope, errors.New("the left side is a variable, so simp would never stop")
	}
	return scope.With(markedName, marked{markedIn(scope).With(t)}), nil
}

func markedRules(s *goal.Step) (rules []natural.Rule) {
	for _, t := range markedIn(s.Scope).Slice() {
		rules = append(rules, natural.Rule{Fact: func() *goal.Fact { return s.TheoremFact(t, false) }})
	}
	return rules
}
