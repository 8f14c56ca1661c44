// Package loopd is the language LOOP_D of the paper's section 4, with named variables and assignment.
// A command is a pair of System T terms, as in Figure 5, so the kernel needs nothing new.
package loopd

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// A Kind is the form of a command.
type Kind uint8

// A Sequence, a Parallel and a Branch have two parts, and a Loop has one.
const (
	Skip Kind = iota
	Pair
	Sequence
	Parallel
	Branch
	Loop
)

// An Effect gives new values to the variables that it writes, and leaves the others alone.
type Effect struct {
	Writes []kernel.Symbol
	Values kernel.Expr
}

// Then is e after the effect.
func (f Effect) Then(e kernel.Expr) kernel.Expr {
	if len(f.Writes) == 0 {
		return e
	} else if e.Op() != kernel.OpLet && slices.Equal(kernel.Components(f.variables()), components(e)) {
		return f.Values
	}
	return kernel.Let(f.Writes, f.Values, e)
}

func components(e kernel.Expr) []kernel.Expr {
	if e.IsFormula() {
		return nil
	}
	return kernel.Components(e)
}

func (f Effect) variables() kernel.Expr { return kernel.Vars(f.Writes) }

var nothing = Effect{Values: kernel.Seq()}

// A Command has the program's variables free in its terms. Backward reads the state from before the command.
type Command struct {
	Kind              Kind
	Forward, Backward Effect
	Parts             []*Command
	Condition         kernel.Expr // of a Branch or a Loop
	Order             kernel.Expr // of a Loop, on what it writes

	size     int
	at       syntax.Span     // of a Pair, or of the call that it was written out for
	tracked  []kernel.Symbol // of a Pair: the variables whose duals its backward command accounts for
	isDiff   bool
	call     *call // that it was written as
	warnings []*syntax.Error
}

// A call is a program's name with the arguments for its parameters.
type call struct {
	program   *Program
	arguments []kernel.Expr
}

// Warnings say where the body of a program or a triple may not do what its author meant.
func (c *Command) Warnings() []*syntax.Error { return slices.Clone(c.warnings) }

// Variables are the state and the dual state.
type Variables struct{ State, Dual []kernel.Symbol }

// All is the state followed by the dual state.
func (v Variables) All() []kernel.Symbol { return slices.Concat(v.State, v.Dual) }

// Realisers are C⁺ and C⁻ of Figure 5.
func (v Variables) Realisers(c *Command) (forward, backward kernel.Expr) {
	return kernel.Lam(v.State, c.Forward.Then(kernel.Vars(v.State))), kernel.Lam(v.All(), c.Backward.Then(kernel.Vars(v.Dual)))
}

func among(all []kernel.Symbol, a, b Effect) []kernel.Symbol {
	return slices.DeleteFunc(slices.Clone(all), func(x kernel.Symbol) bool { return !slices.Contains(a.Writes, x) && !slices.Contains(b.Writes, x) })
}

func (v Variables) sequence(kind Kind, first, rest *Command) *Command {
	written, dual := among(v.State, first.Forward, rest.Forward), among(v.Dual, first.Backward, rest.Backward)
	later := Effect{rest.Backward.Writes, first.Forward.Then(rest.Backward.Values)}
	return &Command{
		Kind: kind, Parts: []*Command{first, rest}, size: first.size + rest.size + 1,
		Forward:  Effect{written, first.Forward.Then(rest.Forward.Then(kernel.Vars(written)))},
		Backward: Effect{dual, later.Then(first.Backward.Then(kernel.Vars(dual)))},
	}
}

func (v Variables) branch(condition kernel.Expr, then, otherwise *Command) *Command {
	choice := func(all []kernel.Symbol, a, b Effect) Effect {
		written := among(all, a, b)
		return Effect{written, kernel.If(condition, a.Then(kernel.Vars(written)), b.Then(kernel.Vars(written)))}
	}
	return &Command{
		Kind: Branch, Parts: []*Command{then, otherwise}, Condition: condition, size: then.size + otherwise.size + 1,
		Forward: choice(v.State, then.Forward, otherwise.Forward), Backward: choice(v.Dual, then.Backward, otherwise.Backward),
	}
}

// loop takes an order on the given variables, which include all that the body writes.
func (v Variables) loop(condition, order kernel.Expr, state []kernel.Symbol, body *Command) *Command {
	c := &Command{Kind: Loop, Parts: []*Command{body}, Condition: condition, Order: order, Forward: Effect{Writes: state}, size: body.size + 1}
	guard, step, x := kernel.Lam(state, c.GoesOn()), kernel.Lam(state, c.Next()), kernel.Vars(state)
	c.Forward.Values = kernel.WhileForward(order, guard, step, x)
	back := body.Backward
	c.Backward = Effect{back.Writes, kernel.WhileBackward(order, guard, step, kernel.Lam(slices.Concat(state, back.Writes), back.Values), x, back.variables())}
	return c
}

// Next is what a loop writes after one run of its body.
func (c *Command) Next() kernel.Expr { return c.Parts[0].Forward.Then(c.Forward.variables()) }

// Descends says that one run of a loop's body lowers the state.
func (c *Command) Descends() kernel.Expr {
	next := kernel.Variables("x", c.Forward.variables().Types())
	return kernel.Let(next, c.Next(), kernel.Precedes(c.Order, kernel.Vars(next), c.Forward.variables()))
}

// GoesOn is the guard of a loop's term. A loop stops at a step that does not descend in any case, and saying
// so in the guard lets the proof of descent use the invariant.
func (c *Command) GoesOn() kernel.Expr { return kernel.And(c.Condition, c.Descends()) }

// uses reports whether the command reads or writes x.
func (c *Command) uses(x kernel.Symbol) bool {
	return slices.Contains(c.Forward.Writes, x) || slices.Contains(c.Backward.Writes, x) || c.Forward.Values.Mentions(x) || c.Backward.Values.Mentions(x)
}

// A Program is a command with a name and its variables.
type Program struct {
	Name       string
	Parameters []kernel.Symbol
	Variables
	Body              *Command
	Doc               string
	forward, backward kernel.Symbol
}

// Describe names the kind of entry.
func (*Program) Describe() string { return "a program" }

// Realisers are the definitions that `fwd` and `bwd` name.
func (p *Program) Realisers() (forward, backward kernel.Symbol) { return p.forward, p.backward }

// A Triple is [P] C [Q] of Figure 6, with P and Q decidable.
type Triple struct {
	Variables
	Pre, Post kernel.Expr
	Command   *Command
}

// Quantified is ∃s ∀t, P.
func (v Variables) Quantified(p kernel.Expr) kernel.Expr {
	return kernel.Exists(v.State, kernel.Forall(v.Dual, p))
}
