package loopd

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// maxCommands bounds a program with the programs that it calls written out.
const maxCommands = 20_000

// A reader turns instructions into commands over some variables.
type reader struct {
	Variables
	forward, backward elab.Scope // the second has the dual variables too
	warnings          []*syntax.Error
}

func fail(at syntax.Span, format string, args ...any) {
	abort.Check(syntax.BadProgram.Errorf(at, format, args...))
}

// dualName stands for a dual variable where only the state can be read.
type dualName struct{}

func (dualName) Describe() string { return "a dual variable, which only a backward command can read" }

func newReader(scope elab.Scope, v Variables) *reader {
	r := &reader{Variables: v, forward: scope.Bind(v.State...), backward: scope.Bind(v.All()...)}
	for _, x := range v.Dual {
		r.forward = r.forward.With(x.Name(), dualName{})
	}
	return r
}

func declare(scope elab.Scope, binders []syntax.Binder, at syntax.Span) []kernel.Symbol {
	xs, _, err := scope.Header(binders, syntax.Statement{Span: at, Post: &syntax.Truth{Value: true}})
	return abort.Must(xs, err)
}

// Read elaborates the declaration of a program.
func Read(scope elab.Scope, d *syntax.Program) (p *Program, err error) {
	defer abort.Recover(&err)
	binders := slices.Concat(d.Parameters, d.State, d.Dual)
	all := declare(scope, binders, d.Span)
	for i, x := range all {
		if x.Kind() != kernel.KindVariable {
			fail(binders[i].Name.Range(), "a program cannot range over formulas or types: declare a type with `type S`")
		}
	}
	p = &Program{Name: d.Name.Name, Parameters: all[:len(d.Parameters)], Variables: Variables{all[len(d.Parameters):][:len(d.State)], all[len(all)-len(d.Dual):]}}
	p.Body = newReader(scope.Bind(p.Parameters...), p.Variables).body(d.Body)
	forward, backward := p.Variables.Realisers(p.Body)
	p.forward, p.backward = kernel.Define("fwd "+p.Name, kernel.Lam(p.Parameters, forward)), kernel.Define("bwd "+p.Name, kernel.Lam(p.Parameters, backward))
	return p, nil
}

// Header elaborates a theorem that states [P] C [Q]. Its variables are those of the programs that C names.
func Header(scope elab.Scope, parameters []syntax.Binder, st syntax.Statement) (xs []kernel.Symbol, s elab.Statement, err error) {
	defer abort.Recover(&err)
	xs = declare(scope, parameters, st.Span)
	scope = scope.Bind(xs...)
	var v Variables
	v.collect(scope, st.Program)
	if len(v.All()) == 0 {
		fail(st.Program.Range(), "a triple takes its variables from a program: declare one, and name it here")
	}
	for i, x := range xs {
		if named(v.All(), x.Name()).Kind() != 0 {
			fail(parameters[i].Name.Range(), "%s is a variable of the program: give the parameter another name", x.Name())
		}
	}
	r := newReader(scope, v)
	t := &Triple{v, abort.Must(r.backward.Condition(st.Pre)), abort.Must(r.backward.Condition(st.Post)), r.body(st.Program)}
	return xs, t.Statement(), nil
}

// Statement is the Dialectica triple that t abbreviates.
func (t *Triple) Statement() elab.Statement {
	forward, backward := t.Realisers(t.Command)
	return elab.Statement{Pre: t.Quantified(t.Pre), Post: t.Quantified(t.Post), Forward: forward, Backward: backward, Program: t}
}

func named(xs []kernel.Symbol, name string) kernel.Symbol {
	if at := slices.IndexFunc(xs, func(x kernel.Symbol) bool { return x.Name() == name }); at >= 0 {
		return xs[at]
	}
	return kernel.Symbol{}
}

func program(scope elab.Scope, name syntax.Ident) *Program {
	entry, found := scope.Lookup(name.Name)
	p, ok := entry.(*Program)
	if !found {
		abort.Check(scope.Unknown(name.Name, name.Range()))
	} else if !ok {
		fail(name.Range(), "expected a command, but %s is %s", name.Name, entry.Describe())
	}
	return p
}

func (v *Variables) collect(scope elab.Scope, instruction syntax.Instruction) {
	var parts []syntax.Instruction
	switch in := instruction.(type) {
	case *syntax.Invoke:
		p := program(scope, in.Name)
		for i, x := range p.All() {
			if named(v.All(), x.Name()).Kind() == 0 && i < len(p.State) {
				v.State = append(v.State, x)
			} else if named(v.All(), x.Name()).Kind() == 0 {
				v.Dual = append(v.Dual, x)
			}
		}
	case *syntax.Block:
		parts = in.Instructions
	case *syntax.Parallel:
		parts = []syntax.Instruction{in.Left, in.Right}
	case *syntax.Branch:
		parts = []syntax.Instruction{in.Then, in.Else}
	case *syntax.Loop:
		parts = []syntax.Instruction{in.Body}
	}
	for _, part := range parts {
		v.collect(scope, part)
	}
}

// body reads a whole command, and looks it over.
func (r *reader) body(instruction syntax.Instruction) *Command {
	c := r.command(instruction)
	r.findLostPaths(c)
	c.warnings = r.warnings
	return c
}

// warn says each thing once.
func (r *reader) warn(code syntax.Code, at syntax.Span, format string, args ...any) {
	warning := code.Errorf(at, format, args...)
	if !slices.ContainsFunc(r.warnings, func(earlier *syntax.Error) bool { return *earlier == *warning }) {
		r.warnings = append(r.warnings, warning)
	}
}

func (r *reader) command(instruction syntax.Instruction) (c *Command) {
	switch in := instruction.(type) {
	case *syntax.Pair:
		c = &Command{Kind: Pair, at: in.Span}
		c.Forward, c.Backward = r.effect(in.Forward, r.forward, r.State, r.State), r.effect(in.Backward, r.backward, r.Dual, r.All())
		if in.Backward.Span != (syntax.Span{}) { // its author has said what the backward pass does
			c.tracked = r.withDuals()
		}
	case *syntax.Diff:
		forward := r.effect(in.Assignment, r.forward, r.State, r.State)
		c = &Command{Kind: Pair, Forward: forward, Backward: r.adjoint(forward, in.Span), at: in.Span, tracked: r.withDuals(), isDiff: true}
	case *syntax.Block:
		parts := make([]*Command, len(in.Instructions))
		for i, part := range in.Instructions {
			parts[i] = r.command(part)
		}
		for c, parts = parts[len(parts)-1], parts[:len(parts)-1]; len(parts) > 0; parts = parts[:len(parts)-1] {
			c = r.sequence(Sequence, parts[len(parts)-1], c)
		}
	case *syntax.Parallel:
		c = r.parallel(in)
	case *syntax.Branch:
		c = r.branch(abort.Must(r.forward.Condition(in.Condition)), r.command(in.Then), r.command(in.Else))
	case *syntax.Loop:
		if in.Order.Span == (syntax.Span{}) {
			in = &syntax.Loop{Span: in.Span, Guard: in.Guard, Order: syntax.Order{Span: in.Guard.Range()}, Body: in.Body}
		}
		c = r.narrowLoop(abort.Must(r.forward.Condition(in.Guard)), abort.Must(r.forward.Order(in.Order, r.State)), r.command(in.Body))
	case *syntax.Invoke:
		c = r.invoke(in)
	default:
		c = &Command{Forward: nothing, Backward: nothing}
	}
	if c.size > maxCommands {
		fail(instruction.Range(), "with its calls written out this has more than %d commands, which is the limit", maxCommands)
	}
	return c
}

// narrowLoop runs over the variables that the body writes, so that the others visibly keep their values.
func (r *reader) narrowLoop(condition, order kernel.Expr, body *Command) *Command {
	written := among(r.State, body.Forward, nothing)
	if order.Op() != kernel.OpMeasure || len(written) == 0 {
		return r.loop(condition, order, r.State, body)
	}
	return r.loop(condition, kernel.Measure(kernel.Lam(written, kernel.Reduced(order.Part(0), kernel.Vars(r.State)))), written, body)
}

func (r *reader) effect(a syntax.Action, scope elab.Scope, writable, arguments []kernel.Symbol) Effect {
	if a.Value == nil {
		return nothing
	} else if a.Targets == nil {
		types := kernel.Arrows(kernel.Vars(arguments).Types(), kernel.Vars(writable).Types())
		return Effect{writable, kernel.Reduced(abort.Must(scope.Term(a.Value, append([]kernel.Type{}, types...))), kernel.Vars(arguments))}
	}
	var written []kernel.Symbol
	for _, target := range a.Targets {
		x := named(writable, target.Name)
		if x.Kind() == 0 && named(r.All(), target.Name).Kind() != 0 {
			fail(target.Range(), "%s cannot be assigned here: the state is assigned left of |, and the dual state right of it", target.Name)
		} else if x.Kind() == 0 {
			fail(target.Range(), "%s is not a variable of the program: add it to (state | dual state)", target.Name)
		} else if slices.Contains(written, x) {
			fail(target.Range(), "%s is assigned twice at once", target.Name)
		}
		written = append(written, x)
	}
	return Effect{written, abort.Must(scope.Term(a.Value, kernel.Vars(written).Types()))}
}

func (r *reader) parallel(in *syntax.Parallel) *Command {
	left, right := r.command(in.Left), r.command(in.Right)
	var shared []string
	for _, x := range r.All() {
		if left.uses(x) && right.uses(x) {
			shared = append(shared, x.Name())
		}
	}
	if shared != nil {
		fail(in.Span, "the two sides of || need disjoint variables, but both use %s", strings.Join(shared, " and "))
	}
	return r.sequence(Parallel, left, right)
}
