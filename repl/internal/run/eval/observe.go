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

// A watch adds the reports to a loop whose state, and then what it carries back, are in the slots from first on.
// Without an observer it adds nothing.
type watch struct {
	machine        *Machine
	kind           string
	state, carried []kernel.Symbol
	first          int
}

func (c *compiler) watch(kind string, state []kernel.Symbol, first int, carried []kernel.Symbol) *watch {
	return &watch{c.machine, kind, state, carried, first}
}

func (w *watch) isOn() bool { return w.machine.Observer != nil && w.machine.loops == 1 }

func (w *watch) values(f *frame) (state, carried []Value) {
	return f.slots[w.first:][:len(w.state)], f.slots[w.first+len(w.state):][:len(w.carried)]
}

func (w *watch) around(loop action) action {
	if w.machine.Observer == nil {
		return loop
	}
	return func(f *frame) {
		if w.machine.loops++; w.isOn() {
			w.machine.Observer.Begin(w.kind, w.state, w.carried)
		}
		loop(f)
		w.machine.loops--
	}
}

func (w *watch) forward(step action) action {
	if w.machine.Observer == nil {
		return step
	}
	return func(f *frame) {
		if state, _ := w.values(f); w.isOn() {
			w.machine.Observer.Forward(state)
		}
		step(f)
	}
}

func (w *watch) backward(step action) action {
	if w.machine.Observer == nil {
		return step
	}
	return func(f *frame) {
		if step(f); w.isOn() {
			w.machine.Observer.Backward(w.values(f))
		}
	}
}

func (w *watch) turn(f *frame) {
	if w.isOn() {
		w.machine.Observer.Turn(w.values(f))
	}
}

func (w *watch) refused(f *frame, next int) {
	if w.isOn() {
		w.machine.Observer.Refused(f.slots[next:][:len(w.state)])
	}
}
