// Package reshape has the tactics that put a goal or a hypothesis into another form.
package reshape

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// Tactics has them by their main names.
var Tactics = goal.Group{
	"push_neg":       pushNeg,
	"contrapose":     contrapose,
	"set":            set,
	"remember":       remember,
	"generalize":     generalize,
	"wlog":           wlog,
	"split_ifs":      splitIfs,
	"interval_cases": intervalCases,
	"congr":          congr,
	"funext":         funext,
}

// maxCases is how many goals one case split may leave.
const maxCases = 1000

// readLabel reads `h :`, or returns the empty name.
func readLabel(s *goal.Step) syntax.Ident {
	ahead := *s.Args
	name, err := ahead.Ident()
	if err != nil || !ahead.Accept(":") {
		return syntax.Ident{}
	}
	*s.Args = ahead
	return name
}

// termOf elaborates what must be a single term.
func termOf(s *goal.Step, written syntax.Expr) kernel.Expr {
	t := abort.Must(s.Scope.Any(written))
	if t.Len() != 1 {
		s.FailAt(written.Range(), "it needs one term, but this has %d components\ntake them one at a time", t.Len())
	} else if !terms.IsTerm(t) {
		s.FailAt(written.Range(), "it needs a term, but %s is a formula\nto name a formula, use def before the theorem", t)
	}
	return t
}

// everywhere is all the hypotheses and the goal, as places.
func everywhere(s *goal.Step) []*goal.Hypothesis { return append(s.Hypotheses.Slice(), nil) }

// replaceAt puts to for from in the places, and reports whether it occurred. If reversed, equal proves to = from.
func replaceAt(s *goal.Step, places []*goal.Hypothesis, equal *deduce.Proof, from, to kernel.Expr, reversed bool) (occurred bool) {
	isFrom := func(e kernel.Expr) bool { return match.SameHead(e, from) && s.Convertible(e, from) }
	for _, place := range places {
		if p := natural.FormulaAt(s, place); terms.Find(p, isFrom) {
			natural.Adopt(s, place, natural.Replacing(s, p, equal, from, to, reversed))
			occurred = true
		}
	}
	return occurred
}

// assume proves the goal A → B from one of B, and gives A a name.
func assume(s *goal.Step, name syntax.Ident) {
	head := kernel.Head(s.Target)
	h := deduce.Suppose(head.Part(0))
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Intro(h, p) })
	s.Target = head.Part(1)
	s.Know(name, h.Proof())
}
