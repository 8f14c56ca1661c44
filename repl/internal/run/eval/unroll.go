package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// An unrolling writes the body of a small recursive function in the place of its calls to itself, some levels deep.
type unrolling struct {
	parameters, captured []kernel.Symbol
	body                 kernel.Expr
	self                 slot
	levels               int // how many are left
}

const (
	mostUnrolled = 400 // the nodes of all copies of a body
	mostLevels   = 3
)

// levelsFor is 0 for a body that loops or makes closures, beside which a call costs little.
func levelsFor(body kernel.Expr) (levels int) {
	nodes, calls := 0, 0
	isPlain := !walk.Inspect(body, func(p walk.Part) walk.Move {
		if nodes++; nodes > mostUnrolled || p.Op() == kernel.OpLam || p.Op() == kernel.OpConst || p.Op().IsRecursor() {
			return walk.Stop
		} else if p.Op() == kernel.OpApp {
			calls++
		}
		return walk.Enter
	})
	for total, copies := nodes, calls; isPlain && levels < mostLevels && total+copies*nodes <= mostUnrolled; levels++ {
		total, copies = total+copies*nodes, copies*calls
	}
	return levels
}

// withUnrolling returns a second form of a function that calls itself, or the first if that would not pay.
func (m *Machine) withUnrolling(plain *function, lambda kernel.Expr, captured []kernel.Symbol, self kernel.Symbol) *function {
	u := &unrolling{parameters: lambda.Binders(), captured: captured, body: lambda.Part(0), levels: levelsFor(lambda.Part(0))}
	if u.levels == 0 {
		return plain
	}
	u.self = link + 1 + slot(plain.arity+slices.Index(captured, self))
	f := m.function(u.parameters, captured, u.body, u)
	f.plain = plain
	return f
}

// unrolled reports whether a call is one of the function at hand, whose body it has then written in its place.
func (c *compiler) unrolled(function slot, arguments []slot, result slot) bool {
	u := c.unrolling
	if u == nil || u.levels == 0 || function != u.self || len(arguments) != len(u.parameters) {
		return false
	}
	captures := row(link+1+slot(len(u.parameters)), len(u.captured))
	u.levels--
	c.with(slices.Concat(u.captured, u.parameters), slices.Concat(captures, arguments), func() { c.into(u.body, result) })
	u.levels++
	return true
}
