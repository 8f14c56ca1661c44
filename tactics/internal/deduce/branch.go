package deduce

import (
	"slices"

	"dialectica/kernel"
)

// branch compiles a case split. Only one case runs, so a hypothesis that both use needs no test.
func (c *Compiler) branch(p *Proof) sequent {
	left, right := c.compile(p.premises[1]), c.compile(p.premises[2])
	a, b := p.assumed[0], p.assumed[1]
	if p.index == 1 && !left.uses(a) {
		return left
	} else if p.index == 1 && !right.uses(b) {
		return right
	}
	rest := together(slices.Compact(slices.SortedFunc(slices.Values(slices.Concat(left.others(a).parts, right.others(b).parts)), byAge)))
	if p.isSparing && a.Formula.IsUniversal() && b.Formula.IsUniversal() && !p.Formula.IsUniversal() {
		if absurd := p.premises[1].refutation(); absurd != nil {
			left = c.imitating(c.compile(absurd), a, rest, c.arranged(right, b, rest))
		} else if absurd := p.premises[2].refutation(); absurd != nil {
			right = c.imitating(c.compile(absurd), b, rest, c.arranged(left, a, rest))
		}
	}
	if p.form == decision {
		truth := together(nil)
		guarded := func(s sequent, h *Hypothesis) kernel.Theorem {
			return c.arranged(sequent{Theorem: c.suspend(s, h, rest), parts: h.parts}, truth, h)
		}
		return c.resume(c.CondL(guarded(left, a), guarded(right, b)), sequent{Theorem: eitherWay().at(a.Formula)}, rest)
	}
	return c.resume(c.CondLPlain(c.suspend(left, a, rest), c.suspend(right, b, rest)), c.compile(p.premises[0]), rest)
}

// imitating proves an impossible case with the witnesses of the other, so that the forward program needs no test.
func (c *Compiler) imitating(absurd sequent, h, rest *Hypothesis, other kernel.Theorem) sequent {
	x, v := Fresh(other.Pre(), other.Post())
	never := c.Comp(c.arranged(absurd, h, rest), kernel.Bot(kernel.Forall(v, kernel.False())))
	_, shown := kernel.Obligation(never.Pre(), other.Forward(), never.Backward(), other.Post(), kernel.Vars(x), kernel.Vars(v))
	meaning := c.Comp(kernel.Meaning(never, kernel.Vars(x), kernel.Vars(v)), kernel.Bot(shown))
	t := c.Verify(meaning, never.Pre(), other.Forward(), never.Backward(), other.Post(), x, v)
	return c.contracted(t, slices.Concat(h.parts, rest.parts))
}
