package eval

import (
	"math"
	"slices"

	"dialectica/kernel"
)

// adapted is the code for a call whose function takes fewer or more arguments than it is given.
func (m *Machine) adapted(call *instruction, arity int) *instruction {
	for _, known := range call.adaptations {
		if known.arity == arity {
			return known.code
		}
	}
	c := newCompiler(m)
	if given := call.slots; arity > len(given) {
		c.build(call.to, 0, m.waiting(len(given), arity), slices.Concat([]slot{call.callee}, given))
	} else {
		between := call.spare + slot(len(given)) - 1 // neither call needs this spare slot
		c.call(between, call.callee, given[:arity], call.spare)
		c.call(call.to, between, given[arity:], call.spare)
	}
	for _, in := range c.code {
		in.frame, in.next = call.frame, call.next
	}
	if len(c.code) > 1 {
		c.code[0].next, c.code[1].isTail = c.code[1], call.isTail
	}
	call.adaptations = append(call.adaptations, adaptation{arity, c.code[0]})
	return c.code[0]
}

type adaptation struct {
	arity int
	code  *instruction
}

// waiting is the code of a partial application. It has captured a function and the arguments so far.
func (m *Machine) waiting(given, arity int) *function {
	key := [2]int{given, arity}
	if m.partials[key] == nil {
		types := slices.Repeat(natural, arity) // any would do
		f, xs := kernel.Variables("f", kernel.Arrows(types, natural)), kernel.Variables("x", types)
		code := m.function(xs[given:], slices.Concat(f, xs[:given]), kernel.App(kernel.Vars(f), kernel.Vars(xs)), nil)
		m.partials[key], code.rests = code, math.MaxInt64
	}
	return m.partials[key]
}

// apply takes any number of arguments, which must be bare and old.
func (m *Machine) apply(free []Value, function Value, arguments []Value) Value {
	for len(arguments) > 0 {
		arity := function.object.function.arity
		if len(arguments) < arity {
			partial := constructed(0, slices.Concat([]Value{function}, arguments))
			partial.object.function = m.waiting(len(arguments), arity)
			return partial
		}
		function, arguments = m.call(free, function.object, arguments[:arity])[function.tag()], arguments[arity:]
	}
	return function
}
