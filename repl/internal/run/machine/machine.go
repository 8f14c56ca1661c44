// Package machine runs LOOP_D by the operational semantics of Figure 7: the forward pass pushes states and
// backward commands, and the backward pass pops them.
package machine

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/eval"
	"dialectica/tactics/loopd"
)

// maxStack bounds the values on the stack of states.
const maxStack = 50_000_000

// A Machine holds a run of one program.
type Machine struct {
	// State is where the forward pass is. Stalls are the first states from which a loop's step did not descend.
	State  []eval.Value
	Stalls []Stall

	evaluator *eval.Machine
	variables loopd.Variables
	body      *command
	states    []eval.Value
	commands  []*command
}

// A Stall is a step that a loop did not take.
type Stall struct{ From, To []eval.Value }

const maxStalls = 3

type compiled = func(...eval.Value) []eval.Value

type command struct {
	*loopd.Command
	parts                                  []*command
	forward, backward, condition, descends compiled
}

// New compiles a program, with closed terms for its parameters.
func New(evaluator *eval.Machine, p *loopd.Program, arguments kernel.Expr) *Machine {
	m := &Machine{evaluator: evaluator, variables: p.Variables}
	m.body = m.compile(p.Body, func(e kernel.Expr) kernel.Expr { return kernel.Let(p.Parameters, arguments, e) })
	return m
}

func (m *Machine) compile(c *loopd.Command, closed func(kernel.Expr) kernel.Expr) *command {
	v, compiled := m.variables, &command{Command: c}
	for _, part := range c.Parts {
		compiled.parts = append(compiled.parts, m.compile(part, closed))
	}
	if c.Kind == loopd.Pair {
		compiled.forward = m.evaluator.Compile(v.State, closed(c.Forward.Then(kernel.Vars(v.State))))
		compiled.backward = m.evaluator.Compile(v.All(), closed(c.Backward.Then(kernel.Vars(v.Dual))))
	} else if c.Kind == loopd.Branch || c.Kind == loopd.Loop {
		compiled.condition = m.evaluator.Compile(v.State, closed(c.Condition))
	}
	if c.Kind == loopd.Loop {
		next, written := kernel.Variables("x", kernel.Vars(v.State).Types()), kernel.Vars(c.Forward.Writes)
		compiled.descends = m.evaluator.Compile(slices.Concat(next, v.State), closed(kernel.Precedes(c.Order, kernel.Substitute(written, v.State, kernel.Vars(next)), written)))
	}
	return compiled
}

// Forward runs the program from a state.
func (m *Machine) Forward(state []eval.Value) {
	m.State, m.Stalls, m.states, m.commands = state, nil, nil, nil
	m.run(m.body)
}

func (m *Machine) run(c *command) {
	switch c.Kind {
	case loopd.Pair:
		if len(m.states) > maxStack {
			panic(&kernel.Refusal{Reason: "the stack of states would hold more than 50000000 values, which is the limit", Cause: kernel.ErrLimit})
		}
		m.states, m.commands = append(m.states, m.State...), append(m.commands, c)
		m.State = c.forward(m.State...)
	case loopd.Sequence, loopd.Parallel:
		m.run(c.parts[0])
		m.run(c.parts[1])
	case loopd.Branch:
		if c.condition(m.State...)[0].IsTrue() {
			m.run(c.parts[0])
		} else {
			m.run(c.parts[1])
		}
	case loopd.Loop:
		for c.condition(m.State...)[0].IsTrue() && m.iterate(c) {
		}
	}
}

// iterate takes back a step that does not descend, with the stalls of the loops in it, since the loop's term
// stops before it.
func (m *Machine) iterate(loop *command) bool {
	before, height, stalls := m.State, len(m.commands), len(m.Stalls)
	if m.run(loop.parts[0]); loop.descends(slices.Concat(m.State, before)...)[0].IsTrue() {
		return true
	}
	m.Stalls = m.Stalls[:stalls]
	if stalls < maxStalls {
		m.Stalls = append(m.Stalls, Stall{before, m.State})
	}
	m.State, m.states, m.commands = before, m.states[:height*len(before)], m.commands[:height]
	return false
}

// Height is the number of backward commands on the stack.
func (m *Machine) Height() int { return len(m.commands) }

// At is the command that was pushed i-th, with the state that it started from.
func (m *Machine) At(i int) (*loopd.Command, []eval.Value) {
	return m.commands[i].Command, m.states[i*len(m.State):][:len(m.State)]
}

// Pop applies the backward command on top of the stack to a dual state.
func (m *Machine) Pop(dual []eval.Value) []eval.Value {
	top := m.Height() - 1
	_, state := m.At(top)
	dual = m.commands[top].backward(slices.Concat(state, dual)...)
	m.states, m.commands = m.states[:top*len(state)], m.commands[:top]
	return dual
}
