package unread

import (
	"slices"

	"dialectica/kernel"
)

func ofLoop(slots []*slot) []*slot {
	for _, s := range slots {
		s.inLoop = true
	}
	return slots
}

// recursor is connect for a loop or a case. A component that a step reads is live, and so has to be computed.
func (f *flow) recursor(e kernel.Expr, results []*slot) ([]*slot, [][]*slot) {
	p, count := e.Parts(), f.pinned(nat...)
	switch e.Op() {
	case kernel.OpRec:
		return results, [][]*slot{f.function(p[0], results, count, results), results, count}
	case kernel.OpRecStar:
		x := ofLoop(newSlots(p[2].Types()))
		return results, [][]*slot{f.function(p[0], x, count, x), f.function(p[1], results, count, x, results), x, count, results}
	case kernel.OpWhileRec:
		return f.while(p, results)
	case kernel.OpWfRec:
		x := ofLoop(newSlots(p[2].Types()))
		calls := f.tabulated(results, p[2].Types(), x)
		return results, [][]*slot{f.order(p[0], x), f.function(p[1], results, x, calls), x}
	case kernel.OpBarRec:
		types := kernel.App(p[3], p[4]).Types()
		member := ofLoop(newSlots(types))
		s, calls := f.tabulated(member, nat, count), f.tabulated(results, types, member)
		control, leaf := f.function(p[0], f.pinned(nat...), s), f.function(p[1], results, s, count)
		return results, [][]*slot{control, leaf, f.function(p[2], results, s, count, calls), s, count}
	default:
		return results, f.arms(e, results)
	}
}

func (f *flow) while(p []kernel.Expr, results []*slot) ([]*slot, [][]*slot) {
	x := ofLoop(newSlots(p[5].Types()))
	if isIdentity(p[3], len(x)) { // while⁺ stays one
		results = x
	}
	guard := f.function(p[1], f.pinned(kernel.True().Type(0)), x)
	return results, [][]*slot{f.order(p[0], x), guard, f.function(p[2], x, x), f.function(p[3], results, x), f.function(p[4], results, x, results), x}
}

func isIdentity(e kernel.Expr, width int) bool {
	xs := e.Binders()
	return e.Op() == kernel.OpLam && len(xs) == width && slices.Equal(kernel.Components(e.Part(0)), kernel.Components(kernel.Vars(xs)))
}

// order is the slot for the order of a loop, which needs some state to compare.
func (f *flow) order(e kernel.Expr, state []*slot) []*slot {
	order := newSlots(e.Types())
	f.read(order[0])
	f.applied(order[0].shape, slices.Concat(state, state))
	f.delays = append(f.delays, delay{function: order[0].shape, arguments: len(state)})
	return order
}

// tabulated are the slots for the functions that a loop itself makes, to give the values at some arguments.
func (f *flow) tabulated(values []*slot, types []kernel.Type, arguments []*slot) []*slot {
	functions := make([]*slot, len(values))
	for i, value := range values {
		function := ofLoop(newSlots(kernel.Arrows(types, []kernel.Type{value.shape.typ})))[0]
		f.unify(f.applied(function.shape, arguments), value.shape)
		f.once(function, func() { f.read(value) })
		f.once(value, func() { f.read(function) })
		functions[i], f.delays = function, append(f.delays, delay{function: function.shape, arguments: len(arguments)})
	}
	return functions
}

// arms are the slots for the parts of a case or a fold.
func (f *flow) arms(e kernel.Expr, results []*slot) [][]*slot {
	f.byNeed.Note(e)
	t := e.Part(0).Type(0)
	parts := [][]*slot{f.pinned(t)}
	for i, c := range t.Constructors() {
		arm, fields := e.Part(1+i), t.Fields(c)
		arguments := f.pinned(fields...)
		for _, field := range fields {
			if field == t && e.Op() == kernel.OpFold {
				arguments = append(arguments, results...)
			}
		}
		parts = append(parts, f.function(arm, results, arguments))
	}
	return parts
}
