package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/normal"
)

// waitsInFrame reports whether a let names a deferred computation that needs no closure.
func waitsInFrame(let kernel.Expr) bool {
	escapes := func(x kernel.Symbol) bool { return !isOnlyDemanded(x, let.Part(1)) }
	return normal.IsDeferred(let.Part(0)) && !slices.ContainsFunc(let.Binders(), escapes)
}

// isOnlyDemanded reports whether e does nothing with x but ask for its value, outside every λ.
func isOnlyDemanded(x kernel.Symbol, e kernel.Expr) bool {
	switch {
	case !e.Mentions(x):
		return true
	case e.Op() == kernel.OpVar || e.Op() == kernel.OpLam || e.Op() == kernel.OpConst:
		return false
	case e.Op() == kernel.OpApp && e.Part(0) == x.Expr():
		return e.Arity() == 2 && e.Part(1).Op() == kernel.OpNumber
	}
	return !slices.ContainsFunc(e.Parts(), func(part kernel.Expr) bool { return !isOnlyDemanded(x, part) })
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
