// Package natural has the tactics that Lean and Coq users know: natural deduction over named hypotheses,
// induction and rewriting.
package natural

import (
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/rules"
)

// Tactics has them by their main names.
var Tactics = goal.Group{
	"intro":            intro,
	"exact":            exact,
	"apply":            apply,
	"assumption":       assumption,
	"split":            split,
	"left":             left,
	"right":            right,
	"exists":           rules.ExistsR,
	"obtain":           obtain,
	"cases":            cases,
	"have":             have,
	"specialize":       specialize,
	"clear":            forget,
	"revert":           revert,
	"show":             show,
	"sorry":            (*goal.Step).Admit,
	"by_cases":         byCases,
	"by_contra":        byContra,
	"exfalso":          exfalso,
	"minimise":         minimise,
	"choose":           choose,
	"induction":        induction,
	"strong_induction": induction,
	"loop":             loop,
	"rewrite":          rewrite,
	"subst":            subst,
	"symm":             symm,
	"unfold":           unfold,
	"unroll":           unroll,
}
