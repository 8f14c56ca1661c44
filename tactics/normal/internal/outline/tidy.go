package outline

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// tidied is e without the detours that calls and parameters leave: second names, and a λ that only passes its
// arguments on or is applied to names on the spot.
func (o *outliner) tidied(e kernel.Expr) kernel.Expr {
	rewriter := walk.Rewriter{After: func(e kernel.Expr) kernel.Expr {
		switch e.Op() {
		case kernel.OpLet:
			if value := contracted(e.Part(0)); o.arity(value) > 0 || o.areNames(e.Part(0)) {
				return kernel.Substitute(e.Part(1), e.Binders(), value)
			}
		case kernel.OpApp:
			p := e.Parts()
			if p[0].Op() == kernel.OpLam && o.areNames(kernel.Seq(p[1:]...)) {
				return kernel.Reduced(p[0], p[1:]...)
			}
			for i, part := range p {
				if f := contracted(part); o.arity(f) > 0 {
					p[i] = f
				}
			}
			return e.Rebuilt(nil, p)
		default:
		}
		return e
	}}
	return rewriter.Apply(e)
}

// areNames reports whether the components of e are variables that have their values already.
func (o *outliner) areNames(e kernel.Expr) bool {
	return !slices.ContainsFunc(kernel.Components(e), func(x kernel.Expr) bool { return x.Op() != kernel.OpVar || o.byNeed[x.Symbol()] })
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
