package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
	"dialectica/tactics/pretty"
)

// A step is the function of a loop, opened at variables. If it is no λ, prepare computes it before the loop.
type step struct {
	prepare action
	binders []kernel.Symbol
	body    kernel.Expr
	held    []kernel.Symbol
	heldAt  int
}

func (c *compiler) open(f kernel.Expr, types []kernel.Type) step {
	s := step{prepare: func(*frame) {}, body: f}
	for s.body.Op() == kernel.OpLam && len(s.binders) < len(types) {
		s.binders, s.body = append(s.binders, s.body.Binders()...), s.body.Part(0)
	}
	if len(s.binders) >= len(types) {
		s.binders, s.body = s.binders[:len(types)], kernel.Lam(s.binders[len(types):], s.body)
		return s
	}
	if _, result := f.Type(0).Uncurried(); s.binders == nil && result.Sort() != kernel.SortFormula {
		s.held, s.heldAt = kernel.Variables("f", f.Types()), c.reserve(f.Len())
		s.prepare, s.body = c.into(f, s.heldAt), kernel.Vars(s.held)
	}
	rest := kernel.Variables("x", types[len(s.binders):])
	s.binders, s.body = append(s.binders, rest...), kernel.App(s.body, kernel.Vars(rest))
	return s
}

// at compiles the body of a step whose arguments are in the slots from first on.
func at[T any](c *compiler, s step, first int, compile func(kernel.Expr) T) T {
	return scope(c, s.held, s.heldAt, func() T { return scope(c, s.binders, first, func() T { return compile(s.body) }) })
}

// update compiles a step that replaces the last of its arguments by its results.
func (c *compiler) update(s step, first int) action {
	width := s.body.Len()
	target := first + len(s.binders) - width
	if width == 1 {
		value := at(c, s, first, c.value)
		return func(f *frame) { f.slots[target] = value(f) }
	}
	next := c.reserve(width)
	return both(at(c, s, first, func(body kernel.Expr) action { return c.into(body, next) }), move(target, next, width))
}

func move(to, from, width int) action {
	return func(f *frame) {
		for i := range width {
			f.slots[to+i] = f.slots[from+i]
		}
	}
}

var natural = []kernel.Type{kernel.Nat()}

func (c *compiler) recursor(e kernel.Expr, first int) action {
	p := e.Parts()
	switch e.Op() {
	case kernel.OpRec:
		return c.rec(p[0], p[1], p[2], first)
	case kernel.OpRecStar:
		return c.recStar(p[0], p[1], p[2], p[3], p[4], first)
	case kernel.OpWhileRec:
		return c.while(e, first)
	case kernel.OpFold, kernel.OpWfRec:
		return c.recursion(e, first)
	default: // barrec
		return c.recursive(selfcall.Of(e, applied), 0, first)
	}
}

func (c *compiler) count(n kernel.Expr) func(*frame) int64 {
	value := c.value(n)
	return func(f *frame) int64 {
		v := value(f)
		if v.object != nil || v.word > maxCount {
			beyond("a recursion would take more than 10^12 steps, which is the limit")
		}
		f.machine.clock += v.word
		return v.word
	}
}

func (c *compiler) rec(z, y, n kernel.Expr, result int) action {
	m, width := c.machine, y.Len()
	counter := c.reserve(1 + width)
	s := c.open(z, slices.Concat(natural, y.Types()))
	start, count, finish := both(s.prepare, c.into(y, counter+1)), c.count(n), move(result, counter+1, width)
	if width == 1 && m.Observer == nil {
		value := at(c, s, counter, c.value)
		return func(f *frame) {
			start(f)
			for k := range count(f) {
				if m.stopped.Load() {
					m.interrupt()
				}
				f.slots[counter].word = k
				f.slots[counter].object = nil
				f.slots[counter+1] = value(f)
			}
			f.slots[result] = f.slots[counter+1]
		}
	}
	w := c.watch("rec", s.binders, counter, nil)
	advance := w.forward(c.update(s, counter))
	return both(start, w.around(func(f *frame) {
		steps := count(f)
		for k := range steps {
			if m.stopped.Load() {
				m.interrupt()
			}
			f.slots[counter] = Value{word: k}
			advance(f)
		}
		f.slots[counter] = Value{word: steps}
		w.turn(f)
		finish(f)
	}))
}

// A tape keeps states in blocks, so that growing it copies nothing.
type tape struct {
	blocks [][]Value
	length int
}

func (t *tape) push(state []Value) {
	last := len(t.blocks) - 1
	if last < 0 || len(t.blocks[last])+len(state) > cap(t.blocks[last]) {
		if t.length > maxTape {
			beyond("a backward pass would keep more than %d values, which is the limit", maxTape)
		}
		t.blocks, last = append(t.blocks, make([]Value, 0, len(state)*min(8+t.length, 1<<14))), last+1
	}
	t.blocks[last], t.length = append(t.blocks[last], state...), t.length+len(state)
}

func (t *tape) pop(state []Value) {
	if len(state) == 0 {
		return
	} else if len(t.blocks[len(t.blocks)-1]) == 0 {
		t.blocks = t.blocks[:len(t.blocks)-1]
	}
	block := &t.blocks[len(t.blocks)-1]
	kept := len(*block) - len(state)
	copy(state, (*block)[kept:])
	*block = (*block)[:kept]
}

func (c *compiler) recStar(a, alpha, x, n, v kernel.Expr, result int) action {
	m, width := c.machine, x.Len()
	counter := c.reserve(1 + width + v.Len())
	back := c.open(alpha, slices.Concat(natural, x.Types(), v.Types()))
	start, advance := both(both(back.prepare, c.into(x, counter+1)), c.into(v, counter+1+width)), action(func(*frame) {})
	if width > 0 {
		forth := c.open(a, slices.Concat(natural, x.Types()))
		start, advance = both(start, forth.prepare), c.update(forth, counter)
	}
	w := c.watch("rec*", back.binders[:1+width], counter, back.binders[1+width:])
	count, advance, retreat, finish := c.count(n), w.forward(advance), w.backward(c.update(back, counter)), move(result, counter+1+width, v.Len())
	return both(start, w.around(func(f *frame) {
		var states tape
		steps, state := count(f), f.slots[counter+1:counter+1+width]
		for k := int64(0); k < steps && width > 0; k++ {
			if m.stopped.Load() {
				m.interrupt()
			}
			f.slots[counter] = Value{word: k}
			if states.push(state); k+1 < steps || m.Observer != nil {
				advance(f)
			}
		}
		f.slots[counter] = Value{word: steps}
		w.turn(f)
		for k := steps - 1; k >= 0; k-- {
			if m.stopped.Load() {
				m.interrupt()
			}
			f.slots[counter] = Value{word: k}
			states.pop(state)
			retreat(f)
		}
		finish(f)
	}))
}

func (c *compiler) while(e kernel.Expr, result int) action {
	m, p := c.machine, e.Parts()
	types, width, plain := p[5].Types(), p[5].Len(), pretty.IsWhileForward(e)
	next, state := c.reserve(width), c.reserve(width+e.Len())
	guard, forth, last, back := c.open(p[1], types), c.open(p[2], types), c.open(p[3], types), c.open(p[4], slices.Concat(types, e.Types()))
	start := both(both(c.into(p[5], state), forth.prepare), both(last.prepare, back.prepare))
	goesOn, propose := at(c, guard, state, c.test), at(c, forth, state, func(body kernel.Expr) action { return c.into(body, next) })
	pair := kernel.Variables("x", slices.Concat(types, types))
	descends := scope(c, pair, next, func() test {
		return c.test(kernel.Precedes(p[0], kernel.Vars(pair[:width]), kernel.Vars(pair[width:])))
	})
	w := c.watch("while", forth.binders, state, back.binders[width:])
	if plain {
		w = c.watch("while", forth.binders, state, nil)
	}
	accept, retreat := w.forward(move(state, next, width)), w.backward(c.update(back, state))
	end, finish := at(c, last, state, func(body kernel.Expr) action { return c.into(body, state+width) }), move(result, state+width, e.Len())
	return both(start, w.around(func(f *frame) {
		var states tape
		steps, current := 0, f.slots[state:state+width]
		for goesOn(f) {
			if m.stopped.Load() {
				m.interrupt()
			}
			m.clock++
			if propose(f); !descends(f) {
				w.refused(f, next)
				break
			} else if !plain {
				states.push(current)
				steps++
			}
			accept(f)
		}
		end(f)
		for w.turn(f); steps > 0; steps-- {
			if m.stopped.Load() {
				m.interrupt()
			}
			states.pop(current)
			retreat(f)
		}
		finish(f)
	}))
}

// recursive compiles a function that calls itself, and its first call.
func (c *compiler) recursive(r selfcall.Function, credit int64, result int) action {
	first := c.reserve(len(r.Self))
	define := c.closure(kernel.Lam(r.Parameters, r.Body), first, r.Self, credit)
	run := scope(c, r.Self, first, func() action { return c.into(kernel.App(kernel.Vars(r.Self), r.Arguments), result) })
	return both(define, run)
}

// applied passes arguments to a λ by let, so that none is computed twice.
func applied(f kernel.Expr, arguments ...kernel.Expr) kernel.Expr {
	all := kernel.Seq(arguments...)
	if n := len(f.Binders()); f.Op() == kernel.OpLam && n == all.Len() {
		return kernel.Let(f.Binders(), all, f.Part(0))
	}
	return kernel.App(f, all)
}
