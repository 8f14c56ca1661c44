// Package natural has the tactics that Lean and Coq users know: natural deduction over named hypotheses,
// induction and rewriting.
package natural

import "dialectica/tactics/internal/goal"

// Tactics has them by their main names.
var Tactics = goal.Group{
	"intro":            intro,
	"exact":            exact,
	"apply":            apply,
	"assumption":       assumption,
	"split":            split,
	"left":             left,
	"right":            right,
	"exists":           exists,
	"eexists":          eexists,
	"obtain":           obtain,
	"cases":            anyCases,
	"have":             have,
	"pose":             pose,
	"suffices":         suffices,
	"calc":             calc,
	"transitivity":     transitivity,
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
