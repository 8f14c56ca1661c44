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
		case p.Op() == kernel.OpVar || p.Op() == kernel.OpLam || p.Op() == kernel.OpConst || callsItself(p.Expr):
			return walk.Stop
		case p.Op() != kernel.OpApp || p.Part(0) != x.Expr():
			return walk.Enter
		case p.Arity() == 2 && p.Part(1).Op() == kernel.OpNumber:
			return walk.Skip
		}
		return walk.Stop
	})
}

func callsItself(e kernel.Expr) bool { return isFlattenable(e) || e.Op() == kernel.OpBarRec }

// A postponement is code in the frame at hand that runs when its value is first asked for.
type postponement struct {
	entry *instruction
	asker slot // the number of the instruction that asked first, or 0
	reads []slot
}

// postponed compiles a let whose value is computed when its body first asks for it.
func (c *compiler) postponed(let kernel.Expr, rest func(kernel.Expr)) {
	xs, value, body := let.Binders(), let.Part(0).Part(0), newLabel()
	asker, slots := c.reserve(1), row(c.reserve(len(xs)), len(xs))
	c.constant(Value{}, asker)
	c.jump(body)
	p := &postponement{c.here(), asker, c.reads(value)}
	c.into(value, slots[0])
	c.emit(instruction{op: opResume, x: asker})
	c.used = c.size // it runs in the midst of the body, which must leave its slots alone
	for _, at := range slots {
		c.deferred[at] = p
		defer delete(c.deferred, at)
	}
	c.place(body)
	c.with(xs, slots, func() { rest(let.Part(1)) })
}

// demanded reports whether e asks for a postponed value. If so, it writes the code that fills its slot.
func (c *compiler) demanded(e kernel.Expr) (slot, bool) {
	if e.Op() != kernel.OpApp || e.Part(0).Op() != kernel.OpVar {
		return 0, false
	}
	at, bound := c.slots[e.Part(0).Symbol()]
	if !bound || c.deferred[at] == nil {
		return 0, false
	}
	force := c.numbered(instruction{op: opForce, to: c.deferred[at].asker, other: newLabel()})
	c.jump(c.deferred[at].entry)
	c.place(force.other)
	return at, true
}

// numbered emits an instruction that the machine can find by its number, which is not 0.
func (c *compiler) numbered(in instruction) *instruction {
	in.a = int64(len(c.machine.numbered))
	c.machine.numbered = append(c.machine.numbered, c.emit(in))
	return c.machine.numbered[in.a]
}
