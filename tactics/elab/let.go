package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

func (el *elaborator) let(e *syntax.Let, hint *guess) draft {
	xs, value := el.naming(e.Binders, e.Value)
	el.bind(xs...)
	body := el.infer(e.Body, hint)
	el.unbind(len(xs))
	return draft{body.types, func() kernel.Expr { return kernel.Let(el.symbols(xs...), value.build(), body.build()) }}
}

// letRec is the recursor itself where the function is used once, and recurs on its first parameter.
func (el *elaborator) letRec(e *syntax.LetRec, hint *guess) draft {
	el.matches.hasPatterns = true
	d := e.Function
	f := &function{name: d.Name.Name, isLocal: true, parameters: el.declareAll(d.Parameters)}
	refuseRepeats(binderNames(d.Parameters))
	el.bind(&local{name: f.name, function: f})
	el.bind(f.parameters...)
	el.readFunction(f, d)
	el.unbind(len(f.parameters))
	f.outside = f.newSite(d.Name.Range())
	body := el.infer(e.Body, hint)
	el.unbind(1)
	return draft{body.types, func() kernel.Expr {
		r := el.written(f, d)
		value := f.structural(r)
		if f.uses == 1 && r.On() == r.Parameters[0] {
			if f.on, f.recursor = r.On(), value; value.Op() == kernel.OpApp {
				f.recursor = value.Part(0)
			}
		}
		names, result := el.symbols(f.outside.variables...), body.build()
		if !slices.ContainsFunc(names, result.Mentions) {
			return result
		}
		return kernel.Let(names, kernel.Lam(r.Parameters, value), result)
	}}
}

func binderNames(binders []syntax.Binder) (names []syntax.Ident) {
	for _, b := range binders {
		names = append(names, b.Name)
	}
	return names
}
