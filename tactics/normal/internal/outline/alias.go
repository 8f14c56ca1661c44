package outline

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// withoutAliases removes the lets that only give a function a second name, as those of clones come to do.
func (o *outliner) withoutAliases(e kernel.Expr) kernel.Expr {
	rewriter := walk.Rewriter{After: func(e kernel.Expr) kernel.Expr {
		if e.Op() != kernel.OpLet {
			return e
		}
		if f := contracted(e.Part(0)); o.arity(f) > 0 {
			return kernel.Substitute(e.Part(1), e.Binders(), f)
		}
		return e
	}}
	return rewriter.Apply(e)
}

// contracted is f for λxs. f xs, and otherwise e.
func contracted(e kernel.Expr) kernel.Expr {
	if e.Op() != kernel.OpLam || e.Part(0).Op() != kernel.OpApp {
		return e
	}
	call := e.Part(0).Parts()
	if !slices.Equal(call[1:], kernel.Components(kernel.Vars(e.Binders()))) || slices.ContainsFunc(e.Binders(), call[0].Mentions) {
		return e
	}
	return call[0]
}
