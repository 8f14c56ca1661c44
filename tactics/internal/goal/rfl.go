package goal

import (
	"strings"

	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// The pattern rfl names a hypothesis like any other name, since no word is reserved. A line that fails while there is
// such a hypothesis is run again with those equations substituted, which is what Lean's pattern does.
const rfl = "rfl"

// substituted is g after subst of each hypothesis called rfl, if this is the second run of the line.
func (r *run) substituted(g *Goal, at syntax.Span) *Goal {
	if g.Hypothesis(rfl) == nil {
		return g
	}
	r.metRfl = true
	if !r.substitutes {
		return g
	}
	for _, h := range g.Hypotheses.Slice() {
		if strings.TrimRight(h.Name, "₀₁₂₃₄₅₆₇₈₉") != rfl {
			continue
		}
		call := &syntax.Call{Span: at, Name: syntax.Ident{Name: "subst", Pos: at.Pos}, Args: abort.Must(syntax.ParseArgs(h.Name))}
		_ = r.Attempt(func() { g = r.step(call, r.allowed(call), g)[0] }) // an equation without a variable stays
	}
	return g
}
