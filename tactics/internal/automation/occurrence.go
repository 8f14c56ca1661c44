package automation

import (
	"context"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
)

// Matches reports whether some part of a formula is an instance of a pattern.
// A defined formula and what it stands for count as the same, if the pattern spells out all of the definition.
func Matches(ctx context.Context, pattern kernel.Expr, unknowns []kernel.Symbol, p kernel.Expr) (found bool) {
	isInstance := func(e, pattern kernel.Expr, unknowns []kernel.Symbol) bool {
		m := match.New(kernel.With(ctx), unknowns...)
		m.Literal = true
		return m.Match(pattern, e)
	}
	spelt, isDefined := spelling(pattern)
	terms.Map(p, func(e kernel.Expr) kernel.Expr {
		found = found || isInstance(e, pattern, unknowns) || isDefined && isInstance(e, spelt, unknowns)
		if meaning, ok := spelling(e); ok && !found && isInstance(meaning, pattern, unknowns) {
			f, arguments := terms.Spine(e)
			xs := kernel.Variables("x", kernel.Seq(arguments...).Types())
			general, _ := spelling(kernel.App(f, kernel.Vars(xs)))
			found = isInstance(pattern, general, xs)
		}
		return e
	})
	return found
}

// spelling is what a call of a defined formula stands for.
func spelling(call kernel.Expr) (kernel.Expr, bool) {
	f, _ := terms.Spine(call)
	if !call.IsFormula() || f.Symbol().Kind() != kernel.KindDefinition {
		return call, false
	}
	return terms.Tidy(deduce.UnfoldedOnce(call)), true
}
