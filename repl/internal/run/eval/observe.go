package eval

import "dialectica/kernel"

// An Observer follows the loops that run outside any other. The values that it is given are only lent.
type Observer interface {
	// Begin names a loop's state, and what its backward pass carries.
	Begin(kind string, state, carried []kernel.Symbol)
	// Forward is a state that the loop leaves.
	Forward(state []Value)
	// Refused is a next state that does not descend.
	Refused(next []Value)
	// Turn is the last state, and what the backward pass starts from.
	Turn(state, carried []Value)
	// Backward is a state that comes off the tape, and what is carried on from it.
	Backward(state, carried []Value)
}

// A watch writes the reports of a loop whose state, and then what it carries back, are in the slots from first on.
// Without an observer it writes nothing.
type watch struct {
	*compiler
	kind           string
	state, carried []kernel.Symbol
	first          slot
}

func (c *compiler) watch(kind string, state []kernel.Symbol, first slot, carried []kernel.Symbol) *watch {
	return &watch{c, kind, state, carried, first}
}

func (w *watch) isOn() bool { return w.machine.loops == 1 }

func (w *watch) values(r []Value) (state, carried []Value) {
	return r[w.first:][:len(w.state)], r[w.first:][len(w.state):][:len(w.carried)]
}

func (w *watch) report(tell func(o Observer, r []Value)) {
	if o := w.machine.Observer; o != nil {
		w.lend(func(r []Value) {
			if w.isOn() {
				tell(o, r)
			}
		})
	}
}

func (w *watch) nest(change int) {
	if m := w.machine; m.Observer != nil {
		w.do(func([]Value) { m.loops += change })
	}
}

func (w *watch) begin() {
	w.nest(1)
	w.report(func(o Observer, _ []Value) { o.Begin(w.kind, w.state, w.carried) })
}

func (w *watch) end() { w.nest(-1) }

func (w *watch) forward() {
	w.report(func(o Observer, r []Value) { o.Forward(r[w.first:][:len(w.state)]) })
}

func (w *watch) backward() { w.report(func(o Observer, r []Value) { o.Backward(w.values(r)) }) }

func (w *watch) turn() { w.report(func(o Observer, r []Value) { o.Turn(w.values(r)) }) }

func (w *watch) refused(next slot) {
	w.report(func(o Observer, r []Value) { o.Refused(r[next:][:len(w.state)]) })
}
