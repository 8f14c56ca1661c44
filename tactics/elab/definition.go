package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/recursion"
	"dialectica/tactics/syntax"
)

// Definition reads a def. One that calls itself under a match becomes a term with rec, or with a fold.
func (s Scope) Definition(d *syntax.Definition) (*Symbol, error) {
	return run(s, d.Span, func(el *elaborator) *Symbol {
		f := &function{name: d.Name.Name}
		el.self, f.parameters = f, el.parameters(d.Parameters)
		el.readFunction(f, d)
		r := el.written(f, d)
		value := r.Body
		if r.HasCall(value) {
			value = f.yielding(f.structural(r))
		}
		return stated(r, el.define(f, r, value))
	})
}

func (el *elaborator) define(f *function, r *recursion.Definition, value kernel.Expr) kernel.Symbol {
	schematic := slices.DeleteFunc(slices.Clone(f.parameters), func(x *local) bool { return !x.isSchematic() })
	return kernel.Define(f.name, kernel.Lam(r.Parameters, value), el.symbols(schematic...)...)
}

// stated gives a definition its equations.
func stated(r *recursion.Definition, x kernel.Symbol) *Symbol {
	defined := &Symbol{Symbol: x}
	if r.HasEquations() {
		for _, c := range r.Clauses() {
			defined.Equations = append(defined.Equations, r.Equation(c, x.Expr()))
		}
	}
	return defined
}
