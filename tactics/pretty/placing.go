package pretty

import (
	"slices"

	"dialectica/kernel"
)

// A placing writes a recursive call where its results are first needed, and names them if they are needed again.
type placing struct {
	results []kernel.Symbol
	call    kernel.Expr
	name    naming
	effort  int
}

const placingEffort = 2000

func (pl *placing) isNeededBy(e kernel.Expr) bool { return slices.ContainsFunc(pl.results, e.Mentions) }

func (pl *placing) in(e kernel.Expr) kernel.Expr {
	pl.effort--
	switch {
	case !pl.isNeededBy(e):
		return e
	case isVariables(e, pl.results):
		return pl.call
	case len(pl.results) == 1 && pl.uses(e) == 1:
		return kernel.Substitute(e, pl.results, pl.call)
	case pl.effort < 0 || e.Op() != kernel.OpIf && e.Op() != kernel.OpLet && e.Op() != kernel.OpCase || pl.isNeededBy(e.Part(0)):
		return pl.name(pl.results, pl.call, e)
	case e.Op() == kernel.OpCase:
		arms := armsOf(e)
		for i, a := range arms {
			arms[i].body = pl.in(a.body)
		}
		return caseOf(e.Part(0), arms)
	}
	parts := e.Parts()
	for i := 1; i < len(parts); i++ {
		parts[i] = pl.in(parts[i])
	}
	return e.Rebuilt(e.Binders(), parts)
}

// uses counts how often the text of e has the result. A use under a λ counts as several.
func (pl *placing) uses(e kernel.Expr) (n int) {
	const several = 2
	if !pl.isNeededBy(e) {
		return 0
	} else if pl.effort--; pl.effort < 0 || e.Op() == kernel.OpLam {
		return several
	} else if e.Op() == kernel.OpVar {
		return 1
	}
	for i := 0; i < e.Arity() && n < several; i++ {
		n += pl.uses(e.Part(i))
	}
	return n
}
