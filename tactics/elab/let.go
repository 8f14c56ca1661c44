package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func (el *elaborator) let(e *syntax.Let, hint *guess) draft {
	names, xs, value := el.letNames(e)
	el.bind(names...)
	body := el.infer(e.Body, hint)
	el.unbind(len(names))
	return draft{body.types, func() kernel.Expr { return kernel.Let(el.symbols(xs...), value.build(), body.build()) }}
}

// letNames reads the value of a let. As in a def, one name may stand for all the components of a λ.
func (el *elaborator) letNames(e *syntax.Let) (names, xs []*local, value draft) {
	if _, isLambda := e.Value.(*syntax.Lambda); !isLambda || len(e.Binders) != 1 || e.Binders[0].Type != nil {
		xs, value = el.naming(e.Binders, e.Value)
		return xs, xs, value
	}
	value = el.terms(e.Value, nil)
	if xs = named(e.Binders[0].Name.Name, value.types); len(xs) == 1 {
		return xs, xs, value
	}
	all := draft{value.types, func() kernel.Expr { return kernel.Vars(el.symbols(xs...)) }}
	return []*local{{name: e.Binders[0].Name.Name, components: &all}}, xs, value
}

// letRec is the recursor itself where the function is used once, and recurs on its first parameter.
// With a measure it is a wfrec: as in a loop, nothing is proved, and a call that does not descend gives zero.
func (el *elaborator) letRec(e *syntax.LetRec, hint *guess) draft {
	el.matches.hasPatterns = true
	d := e.Function
	f := &function{name: d.Name.Name, isLocal: true, parameters: el.declareAll(d.Parameters)}
	refuseRepeats(binderNames(d.Parameters))
	el.bind(&local{name: f.name, function: f})
	el.bind(f.parameters...)
	el.readFunction(f, d)
	var order func() kernel.Expr
	if d.Order != nil {
		order = el.order(*d.Order, f.variables, d.Span)
	}
	el.unbind(len(f.parameters))
	f.outside = f.newSite(d.Name.Range())
	body := el.infer(e.Body, hint)
	el.unbind(1)
	return draft{body.types, func() kernel.Expr {
		r := el.written(f, d)
		if order != nil {
			measures := terms.Measures(order(), el.symbols(f.variables...))
			return naming(el.symbols(f.outside.variables...), kernel.Lam(r.Parameters, r.Measured(f.name, nil, measures).Recursor()), body.build())
		}
		value := f.structural(r)
		if f.uses == 1 && r.On() == r.Parameters[0] {
			if f.on, f.recursor = r.On(), value; value.Op() == kernel.OpApp {
				f.recursor = value.Part(0)
			}
		}
		return naming(el.symbols(f.outside.variables...), kernel.Lam(r.Parameters, value), body.build())
	}}
}

// naming is a let for a function, unless the body has no use for it, or is just one call of it.
func naming(names []kernel.Symbol, function, body kernel.Expr) kernel.Expr {
	if !slices.ContainsFunc(names, body.Mentions) {
		return body
	}
	xs, call := []kernel.Symbol(nil), body
	if body.Op() == kernel.OpLam {
		xs, call = body.Binders(), body.Part(0)
	}
	if call.Op() == kernel.OpApp && call.Part(0) == kernel.Vars(names) {
		if arguments := kernel.Seq(call.Parts()[1:]...); !slices.ContainsFunc(names, arguments.Mentions) && isStartOnly(function) {
			return kernel.Lam(xs, kernel.Reduced(function, arguments))
		}
	}
	return kernel.Let(names, function, body)
}

// isStartOnly reports whether a function only starts a wfrec, so that its arguments are not computed twice if they are put in.
func isStartOnly(function kernel.Expr) bool { return function.Part(0).Op() == kernel.OpWfRec }

func binderNames(binders []syntax.Binder) (names []syntax.Ident) {
	for _, b := range binders {
		names = append(names, b.Name)
	}
	return names
}
