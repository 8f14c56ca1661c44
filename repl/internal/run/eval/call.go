package eval

import "slices"

// A frame has the slots of one call: its arguments, its results, and then what it names. Frames are reused.
type frame struct {
	slots    []Value
	captured []Value
	machine  *Machine
	next     *frame
	depth    int
	height   int // of the Go calls on this goroutine, roughly
}

// A function has one result, which value returns, or several, which fill leaves after the arguments.
type function struct {
	account
	arity, results, size int
	height               int // how deeply its body nests
	value                func(*frame) Value
	fill                 func(*frame)
	unary                bool // it has one argument and one result
	leaf                 bool // it is unary, and not costly
	costly               bool // it calls, loops or raises to a power, so that remembering a call can pay
}

func (f *frame) enter(code *function, captured []Value) *frame {
	callee := f.next
	if callee == nil || len(callee.slots) < code.size {
		callee = f.grow(code.size)
	}
	callee.captured = captured
	return callee
}

func (f *frame) grow(size int) *frame {
	if f.depth >= maxCallDepth {
		beyond("calls are nested more than %d deep, which is the limit", maxCallDepth)
	} else if f.next == nil {
		f.next = &frame{machine: f.machine, depth: f.depth + 1}
	}
	f.next.slots = make([]Value, size)
	return f.next
}

// run returns a part of the frame, which the next call overwrites.
func (code *function) run(callee *frame) []Value {
	if code.value != nil {
		callee.slots[code.arity] = code.value(callee)
	} else {
		code.fill(callee)
	}
	return callee.slots[code.arity : code.arity+code.results]
}

// maxHeight keeps one goroutine's stack small, since Go cannot recover from its overflow.
const maxHeight = 1 << 15

func (code *function) runElsewhere(callee *frame) (results []Value) {
	done := make(chan any)
	callee.height = 0
	go func() {
		defer func() { done <- recover() }()
		results = code.run(callee)
	}()
	if stopped := <-done; stopped != nil {
		panic(stopped)
	}
	return results
}

// call gives a function exactly its arguments, which must not be in a frame deeper than f.
func (f *frame) call(o *object, arguments []Value) []Value {
	code := o.withRare().function
	if o.last != nil && slices.Equal(o.last[:len(arguments)], arguments) {
		return o.last[len(arguments):]
	} else if f.machine.stopped.Load() {
		f.machine.interrupt()
	}
	callee := f.enter(code, o.captured)
	copy(callee.slots, arguments)
	compute := func() []Value {
		if callee.height = f.height + code.height; callee.height < maxHeight {
			return code.run(callee)
		}
		return code.runElsewhere(callee)
	}
	m, results := f.machine, callee.slots[code.arity:code.arity+code.results]
	if m.clock++; code.costly && m.clock >= code.rests && m.wants(&code.account) {
		copy(results, m.recall(o, arguments, compute))
	} else {
		compute()
	}
	if code.costly || code.results > 1 {
		o.last = append(o.last[:0], callee.slots[:code.arity+code.results]...)
		if code.unary { // the next call may take the short way
			o.argument, o.result = callee.slots[0], results[0]
		}
	}
	return results
}

// apply takes any number of arguments.
func (f *frame) apply(function Value, arguments []Value) Value {
	for len(arguments) > 0 {
		o := function.object
		if o.function == nil {
			o, arguments = o.target, slices.Concat(o.given, arguments)
		}
		arity := o.function.arity
		if len(arguments) < arity {
			if o.withRare().partial == nil || !slices.Equal(o.partial.given, arguments) {
				o.partial = &object{rare: &rare{target: o, given: slices.Clone(arguments)}}
			}
			return Value{function.word, o.partial}
		}
		function, arguments = f.call(o, arguments[:arity])[function.word], arguments[arity:]
	}
	return function
}

// applyOne is apply with a short way for a function of one argument and one result. Every Go call that it saves
// counts twice in a deep recursion, where returns are mispredicted.
func (f *frame) applyOne(function, argument Value, spare int) Value {
	o := function.object
	code, callee := o.function, f.next
	if code == nil || !code.unary || callee == nil || len(callee.slots) < code.size || code.costly && f.machine.clock >= code.rests && o.argument != argument || f.height+code.height >= maxHeight {
		f.slots[spare] = argument
		return f.apply(function, f.slots[spare:spare+1])
	}
	callee.captured, callee.slots[0] = o.captured, argument
	if !code.costly {
		return code.value(callee)
	} else if o.argument == argument {
		return o.result
	} else if f.machine.stopped.Load() {
		f.machine.interrupt()
	}
	f.machine.clock++
	callee.height = f.height + code.height
	result := code.value(callee)
	o.argument, o.result = argument, result
	return result
}
