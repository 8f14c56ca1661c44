package recursion

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// A Descent is a definition whose calls are to lower some measures.
type Descent struct {
	*Definition
	Schematic []kernel.Symbol
	Spans     []syntax.Span // of the sites

	name  string
	state []kernel.Symbol // the parameters that some call changes; the others stay outside the wfrec
	order kernel.Expr
}

// Measured pairs a definition with its measures, which are terms in its parameters.
func (d *Definition) Measured(name string, schematic []kernel.Symbol, measures kernel.Expr) *Descent {
	changes := d.survey().changes
	state := slices.DeleteFunc(slices.Clone(d.Parameters), func(x kernel.Symbol) bool { return !changes[x] })
	if len(state) == 0 || d.IsLocal {
		state = d.Parameters
	}
	return &Descent{Definition: d, Schematic: schematic, name: name, state: state, order: kernel.Measure(kernel.Lam(state, measures))}
}

// Define makes the definition, with a notation on its measure.
func (d *Descent) Define(notation kernel.Notation) kernel.Symbol {
	d.order = d.order.Written(notation)
	value := d.Recursor()
	if d.Body.IsFormula() {
		value = IsOne(value)
	}
	return kernel.Define(d.name, kernel.Lam(d.Parameters, value), d.Schematic...)
}

// Recursor is the value at the parameters. That of a formula is its [Bit].
func (d *Descent) Recursor() kernel.Expr {
	below := kernel.Variables(d.name, kernel.Lam(d.state, asTerm(d.Body)).Types())
	s := d.specialiser()
	var calls sharing
	s.call = func(_ int, arguments []kernel.Expr) kernel.Expr {
		return calls.once(kernel.App(kernel.Vars(below), slices.Concat(d.stateIn(arguments), arguments[len(d.Parameters):])...))
	}
	return kernel.WfRec(d.order, kernel.Lam(slices.Concat(d.state, below), asTerm(s.walk(d.Body))), kernel.Vars(d.state))
}

func (d *Descent) stateIn(arguments []kernel.Expr) (state []kernel.Expr) {
	for i, x := range d.Parameters {
		if slices.Contains(d.state, x) {
			state = append(state, arguments[i])
		}
	}
	return state
}

// Lowers says that the arguments of a call lie below those of its caller.
func (d *Descent) Lowers(arguments, caller []kernel.Expr) kernel.Expr {
	order := kernel.Substitute(d.order, d.Parameters, kernel.Seq(caller...))
	return kernel.Precedes(order, kernel.Seq(d.stateIn(arguments)...), kernel.Seq(d.stateIn(caller)...))
}

// Calling is e with a function of the parameters for the definition.
func (d *Definition) Calling(e, function kernel.Expr) kernel.Expr {
	for _, site := range d.Sites {
		e = kernel.Substitute(e, site, function)
	}
	return e
}
