package goal

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Lean's rw closes a goal that it has made true by computation. Here that goal is left, and is closed only where it
// would be in the way: at the end of a `by` or an arm, at qed, and before a line that fails on it.

// dismisses closes g if rewrite has left it and its sides are the same up to computation.
func (r *run) dismisses(g *Goal) bool {
	if !g.isRewritten {
		return false
	}
	s := r.begin(&syntax.Call{Name: syntax.Ident{Name: "refl"}}, nil, g)
	return r.Attempt(func() { s.Close(s.Reflexive(s.Target)) }) == nil
}

func (r *run) undismissed(goals []*Goal) []*Goal {
	return slices.DeleteFunc(slices.Clone(goals), r.dismisses)
}

// dismissed is p without its first goal, if that can be dismissed.
func (p Proof) dismissed(ctx context.Context) (next Proof, ok bool) {
	r := &run{Proof: p, Ctx: ctx, Checker: kernel.With(ctx)}
	err := catch(func() {
		ok = p.goals != nil && r.dismisses(p.goals.Last)
		if ok {
			r.replace(1, nil)
			r.ready()
			r.unfocus()
		}
	})
	return r.Proof, ok && err == nil
}
