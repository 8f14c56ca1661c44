package loopd

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// An invocation writes a program out over the variables of its caller.
type invocation struct {
	*reader
	*syntax.Invoke
	program *Program
	ours    map[kernel.Symbol]kernel.Symbol
	values  []kernel.Expr // for the program's parameters and then its variables
}

func (r *reader) invoke(in *syntax.Invoke) *Command {
	p := program(r.forward, in.Name)
	if len(in.Args) != len(p.Parameters) {
		fail(in.Span, "%s takes %d arguments, for its parameters, but here it has %d", p.Name, len(p.Parameters), len(in.Args))
	}
	v := &invocation{reader: r, Invoke: in, program: p, ours: map[kernel.Symbol]kernel.Symbol{}}
	for i, arg := range in.Args {
		v.values = append(v.values, abort.Must(r.forward.Term(arg, []kernel.Type{p.Parameters[i].Type()})))
		if slices.ContainsFunc(r.State, v.values[i].Mentions) {
			fail(arg.Range(), "a parameter stays fixed while a program runs, so its argument cannot mention the state")
		}
	}
	v.bind(p.State, r.State)
	v.bind(p.Dual, r.Dual)
	c := v.renamed(p.Body)
	c.call = &call{p, v.values[:len(in.Args)]}
	return c
}

// bind takes our variables of the same names. If one is missing and there are equally many, it takes ours in order.
func (v *invocation) bind(theirs, ours []kernel.Symbol) {
	missing := slices.IndexFunc(theirs, func(x kernel.Symbol) bool { return named(ours, x.Name()).Kind() == 0 })
	byPosition := missing >= 0 && len(theirs) == len(ours)
	var pairs []string
	for i, x := range theirs {
		y := named(ours, x.Name())
		if byPosition {
			y = ours[i]
		}
		if y.Kind() == 0 || y.Type() != x.Type() {
			fail(v.Span, "%s needs its variable %s here, on the same side of | and with the same type", v.program.Name, x.Name())
		}
		v.ours[x], v.values = y, append(v.values, y.Expr())
		pairs = append(pairs, y.Name()+" for its "+x.Name())
	}
	if byPosition {
		v.warn(syntax.ByPosition, v.Span, "there is no variable %s here, so %s takes its variables by position: %s\ngive them the same names to bind them by name",
			theirs[missing].Name(), v.program.Name, strings.Join(pairs, ", "))
	}
}

func (v *invocation) variables(xs []kernel.Symbol) (renamed []kernel.Symbol) {
	for _, x := range xs {
		renamed = append(renamed, v.ours[x])
	}
	return renamed
}

func (v *invocation) term(e kernel.Expr) kernel.Expr {
	return kernel.Instantiate(e, slices.Concat(v.program.Parameters, v.program.All()), v.values)
}

func (v *invocation) effect(f Effect) Effect { return Effect{v.variables(f.Writes), v.term(f.Values)} }

func (v *invocation) renamed(c *Command) *Command {
	switch c.Kind {
	case Sequence, Parallel:
		return v.sequence(c.Kind, v.renamed(c.Parts[0]), v.renamed(c.Parts[1]))
	case Branch:
		return v.branch(v.term(c.Condition), v.renamed(c.Parts[0]), v.renamed(c.Parts[1]))
	case Loop:
		return v.loop(v.term(c.Condition), v.term(c.Order), v.variables(c.Forward.Writes), v.renamed(c.Parts[0]))
	}
	return &Command{
		Kind: c.Kind, Forward: v.effect(c.Forward), Backward: v.effect(c.Backward),
		at: v.Span, tracked: v.variables(c.tracked), isDiff: c.isDiff,
	}
}
