package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
	"dialectica/tactics/pretty"
)

// A step is the function of a loop, opened at variables. If it is no λ, it is computed before the loop, and held.
type step struct {
	binders []kernel.Symbol
	body    kernel.Expr
	held    []kernel.Symbol
	heldAt  []slot
}

func (c *compiler) open(f kernel.Expr, types []kernel.Type) step {
	s := step{body: f}
	for s.body.Op() == kernel.OpLam && len(s.binders) < len(types) {
		s.binders, s.body = append(s.binders, s.body.Binders()...), s.body.Part(0)
	}
	if len(s.binders) >= len(types) {
		s.binders, s.body = s.binders[:len(types)], kernel.Lam(s.binders[len(types):], s.body)
		return s
	}
	if _, result := f.Type(0).Uncurried(); s.binders == nil && result.Sort() != kernel.SortFormula {
		s.held, s.heldAt = kernel.Variables("f", f.Types()), c.operands(f)
		s.body = kernel.Vars(s.held)
	}
	rest := kernel.Variables("x", types[len(s.binders):])
	s.binders, s.body = append(s.binders, rest...), kernel.App(s.body, kernel.Vars(rest))
	return s
}

// at compiles the body of a step whose arguments are in the slots from first on.
func (c *compiler) at(s step, first slot, compile func(kernel.Expr)) {
	c.with(slices.Concat(s.held, s.binders), slices.Concat(s.heldAt, row(first, len(s.binders))), func() { compile(s.body) })
}

// update compiles a step that replaces the last of its arguments by its results.
func (c *compiler) update(s step, first slot) {
	c.at(s, first, func(body kernel.Expr) { c.into(body, first+slot(len(s.binders)-body.Len())) })
}

var natural = []kernel.Type{kernel.Nat()}

func (c *compiler) recursor(e kernel.Expr, first slot) {
	p := e.Parts()
	switch e.Op() {
	case kernel.OpRec:
		c.rec(p[0], p[1], p[2], first)
	case kernel.OpRecStar:
		c.recStar(p[0], p[1], p[2], p[3], p[4], first)
	case kernel.OpWhileRec:
		c.while(e, first)
	case kernel.OpFold, kernel.OpWfRec:
		c.recursion(e, first)
	default: // barrec
		c.recursive(selfcall.Of(e, applied), 0, first)
	}
}

// upward repeats a body while the counter goes from 0 to the count.
func (c *compiler) upward(counter, count slot, body func()) {
	end := newLabel()
	c.emit(instruction{op: opStart, to: counter, x: count, other: end})
	again := c.here()
	body()
	c.branch(instruction{op: opAgain, to: counter, x: count}, again, end)
	c.place(end)
}

// downward repeats a body while the counter goes down to 0. Before each time it takes a state off the stack.
func (c *compiler) downward(counter slot, state []slot, body func()) {
	again, end := c.here(), newLabel()
	c.emit(instruction{op: opRetreat, to: counter, slots: state, other: end})
	body()
	c.jump(again)
	c.place(end)
}

func (c *compiler) rec(z, y, n kernel.Expr, result slot) {
	counter := c.reserve(1 + y.Len())
	s := c.open(z, slices.Concat(natural, y.Types()))
	c.into(y, counter+1)
	w := c.watch("rec", s.binders, counter, nil)
	w.begin()
	c.upward(counter, c.operand(n), func() {
		w.forward()
		c.update(s, counter)
	})
	w.turn()
	w.end()
	c.move(result, counter+1, y.Len())
}

func (c *compiler) recStar(a, alpha, x, n, v kernel.Expr, result slot) {
	counter := c.reserve(1 + x.Len() + v.Len())
	state, carried := row(counter+1, x.Len()), counter+1+slot(x.Len())
	back := c.open(alpha, slices.Concat(natural, x.Types(), v.Types()))
	c.into(kernel.Seq(x, v), counter+1)
	var forth step
	if len(state) > 0 {
		forth = c.open(a, slices.Concat(natural, x.Types()))
	}
	w := c.watch("rec*", back.binders[:1+len(state)], counter, back.binders[1+len(state):])
	w.begin()
	count, turn := c.operand(n), newLabel()
	c.emit(instruction{op: opStart, to: counter, x: count, other: turn})
	advance := func() {
		c.emit(instruction{op: opKeep, slots: state})
		w.forward()
		c.update(forth, counter)
	}
	if len(state) > 0 && c.machine.Observer != nil {
		c.upward(counter, count, advance)
	} else if len(state) > 0 { // the last state is not needed
		steps := c.reserve(1)
		c.emit(instruction{op: opLessen, to: steps, x: count, c: 1})
		c.upward(counter, steps, advance)
		c.emit(instruction{op: opKeep, slots: state})
	}
	c.move(counter, count, 1)
	c.place(turn)
	w.turn()
	c.downward(counter, state, func() {
		c.update(back, counter)
		w.backward()
	})
	w.end()
	c.move(result, carried, v.Len())
}

func (c *compiler) while(e kernel.Expr, result slot) {
	p := e.Parts()
	types, width, plain := p[5].Types(), p[5].Len(), pretty.IsWhileForward(e)
	steps, next, state := c.reserve(1), c.reserve(width), c.reserve(width+e.Len())
	c.into(p[5], state)
	guard, forth, last, back := c.open(p[1], types), c.open(p[2], types), c.open(p[3], types), c.open(p[4], slices.Concat(types, e.Types()))
	w := c.watch("while", forth.binders, state, back.binders[width:])
	if plain {
		w.carried = nil
	}
	w.begin()
	c.constant(Value{}, steps)
	again, refused, stop := c.here(), newLabel(), newLabel()
	c.at(guard, state, func(body kernel.Expr) { c.require(body, stop) })
	descent, counts := descentOf(p[0], forth)
	if counts = counts && c.machine.Observer == nil; counts {
		c.at(forth, state, func(kernel.Expr) { c.require(descent, stop) })
	} else {
		c.at(forth, state, func(body kernel.Expr) { c.into(body, next) })
		pair := kernel.Variables("x", slices.Concat(types, types))
		c.with(pair, row(next, 2*width), func() {
			c.require(kernel.Precedes(p[0], kernel.Vars(pair[:width]), kernel.Vars(pair[width:])), refused)
		})
	}
	if !plain {
		c.emit(instruction{op: opKeep, slots: row(state, width)})
		c.compute(single(steps).plus(sum{constant: 1}), 0, steps)
	}
	if w.forward(); counts {
		c.update(forth, state)
	} else {
		c.move(state, next, width)
	}
	c.jump(again)
	c.place(refused)
	w.refused(next)
	c.place(stop)
	c.at(last, state, func(body kernel.Expr) { c.into(body, state+slot(width)) })
	if w.turn(); !plain {
		c.downward(steps, row(state, width), func() {
			c.update(back, state)
			w.backward()
		})
	}
	w.end()
	c.move(result, state+slot(width), e.Len())
}
