// Package eval runs System T terms fast. It is not trusted: no theorem depends on it.
//
// A term is simplified, and then compiled once for a machine with a frame of slots for each call. Numbers are machine
// words until they outgrow one. Recursions and loops run in one frame, and a backward pass keeps its states on a stack.
// So does a fold or wfrec with what it has left to do, unless its recursive results escape into closures.
// A function with several components remembers its last call, so what they share is computed once.
// Other calls are remembered in tables of bounded size, for as long as that saves work.
package eval

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"dialectica/kernel"
	"dialectica/tactics/normal"
)

// The limits turn what would exhaust the stack or the memory, or never end, into a message.
const (
	maxCallDepth = 1_200_000
	maxTape      = 50_000_000
	maxCount     = 1_000_000_000_000
)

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

	stopped atomic.Bool
	callStack
	stack
	nursery
	numbered []*instruction
	memory
	ctx       context.Context
	functions uint64               // how many have been compiled
	partials  map[[2]int]*function // by the arguments given and wanted
	gauges    []gauge
	loops     int // how many are running, if observed
}

// New returns a machine, and the function to call when it is no longer needed.
func New(ctx context.Context) (m *Machine, release func() bool) {
	m = &Machine{ctx: ctx, memory: newMemory(), numbered: []*instruction{exit}, nursery: newNursery(), partials: map[[2]int]*function{}}
	return m, context.AfterFunc(ctx, func() { m.stopped.Store(true) })
}

func (m *Machine) poll() {
	if m.stopped.Load() {
		panic(&kernel.Refusal{Reason: "interrupted", Cause: m.ctx.Err()})
	}
}

// Compile returns body as a function of its free variables. A decidable formula gives one truth value.
func (m *Machine) Compile(xs []kernel.Symbol, body kernel.Expr) func(arguments ...Value) []Value {
	simple, err := normal.Term(m.ctx, body, normal.Options{Inline: true, Unrun: true, ByNeed: true, Traced: m.Observer != nil})
	if err != nil {
		panic(err)
	}
	return m.asWritten(xs, simple)
}

func (m *Machine) asWritten(xs []kernel.Symbol, body kernel.Expr) func(arguments ...Value) []Value {
	closure := &object{function: m.function(xs, nil, body, nil)}
	return func(arguments ...Value) []Value {
		m.poll()
		// The last run may have ended in a refusal.
		m.empty()
		m.loops, m.inUse, m.depth = 0, 0, 0
		m.key, m.stack = m.key[:0], stack{block: block{m.words[:0], m.objects[:0]}}
		return slices.Clone(m.execute(nil, closure.function, closure, arguments))
	}
}

// Run is the values of a closed term.
func (m *Machine) Run(e kernel.Expr) []Value {
	if values, ok := m.byNeed(e); ok {
		return values
	}
	return m.Compile(nil, e)()
}
