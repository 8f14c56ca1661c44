// Package eval runs System T terms fast. It is not trusted: no theorem depends on it.
//
// A term is simplified, and then compiled once to Go closures over a frame of slots. Numbers are machine words until
// they outgrow one. Recursions and loops run in constant stack, and a backward pass keeps its states on a tape.
// A fold or wfrec runs on a stack of its own, unless its recursive results escape into closures.
// A function remembers its last call, so what the components of a simultaneous recursion share is computed once.
// Other calls are remembered in tables of bounded size, for as long as that saves work.
package eval

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/normal"
)

// The limits turn what would exhaust the stack or the memory, or never end, into a message.
const (
	maxCallDepth = 1_200_000
	maxTape      = 50_000_000
	maxCount     = 1_000_000_000_000
)

// A Value is a number, a truth value (1 or 0), the member of an abstract or a data type, or a function.
type Value struct {
	word   int64 // of a function, which component it is; of data, which constructor made it
	object *object
}

// An object is the components of a function with what they have captured, a partial application, a large number,
// or the cell that holds the fields of a constructor.
type object struct {
	function         *function
	captured         []Value
	name             uint64
	argument, result Value // of the last call that took the short way
	gauged           int64 // of a cell, the result of the gauge that function marks
	*rare                  // nil until needed, since the size of an object is most of what a closure costs
}

type rare struct {
	large   number.Int
	given   []Value // the arguments so far, if there are too few
	target  *object // that they are for
	last    []Value // the arguments and results of the last call
	partial *object // the last partial application
}

// noArgument is equal to no value.
var noArgument = Value{word: -1}

// newClosure takes one allocation if few values are captured.
func newClosure(code *function, captures int) *object {
	if captures > 2 {
		return &object{function: code, captured: make([]Value, captures), argument: noArgument}
	}
	both := &struct {
		object
		room [2]Value
	}{object: object{function: code, argument: noArgument}}
	both.captured = both.room[:captures]
	return &both.object
}

func (o *object) withRare() *object {
	if o.rare == nil {
		o.rare = &rare{}
	}
	return o
}

func valueOf(n number.Int) Value {
	if word, fits := n.Word(); fits {
		return Value{word: word}
	}
	return Value{object: &object{rare: &rare{large: n}}}
}

// Number is v as a number.
func (v Value) Number() number.Int {
	if v.object != nil {
		return v.object.large
	}
	return number.Of(v.word)
}

// IsTrue reports whether v is the truth value of a formula that holds.
func (v Value) IsTrue() bool { return v.word != 0 }

// String is a number in decimal. A function has no text, and data needs [Value.Text].
func (v Value) String() string {
	if v.object != nil && (v.object.function != nil || v.object.target != nil) {
		return "λ…"
	}
	return v.Number().String()
}

// Stuck is the cause of a refusal to run a constant or a hole, of which nothing is known.
type Stuck struct{ Symbol kernel.Symbol }

func (s Stuck) Error() string {
	if s.Symbol.Kind() == kernel.KindHole {
		return "the value depends on a part that is not proved: " + s.Symbol.Name()
	}
	return "the value depends on " + s.Symbol.Name() + ", of which nothing is known"
}

func beyond(format string, args ...any) {
	panic(&kernel.Refusal{Reason: fmt.Sprintf(format, args...), Cause: kernel.ErrLimit})
}

// A Machine compiles and runs terms until its context ends. Like the kernel, it panics with a refusal.
// It is not safe for use by several goroutines.
type Machine struct {
	// Observer, if set before compiling, is told what the outermost loops do.
	Observer Observer

	memory
	functions uint64 // how many have been compiled
	ctx       context.Context
	stopped   atomic.Bool
	root      frame
	stack     stack
	gauges    []gauge
	loops     int // how many are running, if observed
}

// New returns a machine, and the function to call when it is no longer needed.
func New(ctx context.Context) (m *Machine, release func() bool) {
	m = &Machine{ctx: ctx, memory: newMemory()}
	m.root.machine = m
	return m, context.AfterFunc(ctx, func() { m.stopped.Store(true) })
}

func (m *Machine) interrupt() { panic(&kernel.Refusal{Reason: "interrupted", Cause: m.ctx.Err()}) }

// Compile returns body as a function of its free variables. A decidable formula gives one truth value.
func (m *Machine) Compile(xs []kernel.Symbol, body kernel.Expr) func(arguments ...Value) []Value {
	simple, err := normal.Term(m.ctx, body, normal.Options{Inline: true, Unrun: true, ByNeed: true, Traced: m.Observer != nil})
	if err != nil {
		panic(err)
	}
	code := newCompiler(m, nil).function(xs, simple)
	return func(arguments ...Value) []Value {
		if m.loops, m.stack, m.key = 0, (stack{}), nil; m.stopped.Load() {
			m.interrupt()
		}
		callee := m.root.enter(code, nil)
		copy(callee.slots, arguments)
		return slices.Clone(code.run(callee))
	}
}

// Run is the values of a closed term.
func (m *Machine) Run(e kernel.Expr) []Value { return m.Compile(nil, e)() }
