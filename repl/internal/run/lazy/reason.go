package lazy

import (
	"context"

	"dialectica/kernel"
	"dialectica/tactics/normal"
	"dialectica/tactics/walk"
)

// A Reason holds for the parts of a term that call for a run by need.
type Reason func(kernel.Expr) bool

// BarRecursion is the evaluator's reason.
var BarRecursion Reason = func(e kernel.Expr) bool { return e.Op() == kernel.OpBarRec }

// IsIn reports whether r holds for a part of e, or of a definition that e uses.
func (r Reason) IsIn(e kernel.Expr) bool {
	seen := map[kernel.Symbol]bool{}
	var visit func(walk.Part) walk.Move
	visit = func(p walk.Part) walk.Move {
		if r(p.Expr) {
			return walk.Stop
		}
		if d := p.Symbol(); p.Op() == kernel.OpConst && !seen[d] && d.Body().Op() != 0 {
			if seen[d] = true; walk.Inspect(d.Body(), visit) {
				return walk.Stop
			}
		}
		return walk.Enter
	}
	return walk.Inspect(e, visit)
}

// Simplified returns e as it is to be run by need, and reports whether r is still in it then.
func (r Reason) Simplified(ctx context.Context, e kernel.Expr) (simple kernel.Expr, ok bool) {
	simple, err := normal.Term(ctx, e, normal.Options{Inline: true, Unrun: true})
	if err != nil {
		panic(err)
	}
	return simple, r.IsIn(simple)
}
