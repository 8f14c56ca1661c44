package elab

import (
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
