package elab

import (
	"errors"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/recursion"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// Definition reads a def. One that calls itself under a match becomes a term with rec, or with a fold.
// One with a measure becomes a wfrec, and has no equations until it is proved to descend.
func (s Scope) Definition(d *syntax.Definition) (*Symbol, error) {
	f := &function{name: d.Name.Name}
	defined, err := s.definition(f, d)
	isMeasure := func(b syntax.Binder) bool { return b.Name.Name == "measure" }
	var failure *syntax.Error
	if errors.As(err, &failure) && len(f.sites) > 0 && slices.ContainsFunc(d.Parameters, isMeasure) {
		failure.Message += "\nmeasure is a parameter here: as a keyword it needs a term in the other parameters, as in def f n measure n := …"
	}
	return defined, err
}

func (s Scope) definition(f *function, d *syntax.Definition) (*Symbol, error) {
	return run(s, d.Span, func(el *elaborator) *Symbol {
		el.self, f.parameters = f, el.parameters(d.Parameters)
		el.readFunction(f, d)
		el.self = nil
		var order func() kernel.Expr
		if d.Order != nil {
			order = el.order(*d.Order, f.variables, d.Span)
		}
		r := el.written(f, d)
		schematic := el.symbols(slices.DeleteFunc(slices.Clone(f.parameters), func(x *local) bool { return !x.isSchematic() })...)
		value := r.Body
		if r.HasCall(value) && order != nil {
			descent := r.Measured(f.name, schematic, terms.Measures(order(), el.symbols(f.variables...)))
			for _, at := range f.sites {
				descent.Spans = append(descent.Spans, at.Span)
			}
			return &Symbol{Symbol: descent.Define(kernel.Usual), Descent: descent}
		} else if r.HasCall(value) {
			value = f.yielding(f.structural(r))
		}
		return stated(r, kernel.Define(f.name, kernel.Lam(r.Parameters, value), schematic...))
	})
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
