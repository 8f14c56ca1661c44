package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/normal"
	"dialectica/tactics/walk"
)

// waitsInFrame reports whether a let names a deferred computation that needs no closure.
func waitsInFrame(let kernel.Expr) bool {
	escapes := func(x kernel.Symbol) bool { return !isOnlyDemanded(x, let.Part(1)) }
	return normal.IsDeferred(let.Part(0)) && !slices.ContainsFunc(let.Binders(), escapes)
}

// isOnlyDemanded reports whether e does nothing with x but ask for its value, outside every λ.
func isOnlyDemanded(x kernel.Symbol, e kernel.Expr) bool {
	return !walk.Inspect(e, func(p walk.Part) walk.Move {
		switch {
		case !p.Mentions(x):
			return walk.Skip
		case p.Op() == kernel.OpVar || p.Op() == kernel.OpLam || p.Op() == kernel.OpConst || p.Op() == kernel.OpFold:
			return walk.Stop
		case p.Op() != kernel.OpApp || p.Part(0) != x.Expr():
			return walk.Enter
		case p.Arity() == 2 && p.Part(1).Op() == kernel.OpNumber:
			return walk.Skip
		}
		return walk.Stop
	})
}

// postponed compiles a let whose value is computed when its body first asks for it. Reset forgets that value.
func postponed[T any](c *compiler, let kernel.Expr, compile func(kernel.Expr) T) (reset action, body T) {
	xs := let.Binders()
	done := c.reserve(1 + len(xs))
	first := done + 1
	fill := c.into(let.Part(0).Part(0), first)
	c.used = c.size // it runs in the midst of the body, which must leave its slots alone
	for slot := first; slot < first+len(xs); slot++ {
		c.deferred[slot] = func(f *frame) Value {
			if f.slots[done].word == 0 {
				fill(f)
				f.slots[done].word = 1
			}
			return f.slots[slot]
		}
		defer delete(c.deferred, slot)
	}
	body = scope(c, xs, first, func() T { return compile(let.Part(1)) })
	return func(f *frame) { f.slots[done] = Value{} }, body
}
