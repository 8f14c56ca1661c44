// Package selfcall writes folds, wfrec and barrec as functions that call themselves, for the evaluator and the export.
package selfcall

import "dialectica/kernel"

// A Function is Self = λParameters. Body, to be called on Arguments.
type Function struct {
	Self, Parameters []kernel.Symbol
	Body, Arguments  kernel.Expr
}

// Of takes a wfrec or a barrec. Apply passes arguments to the functions that the recursor was given.
func Of(e kernel.Expr, apply func(f kernel.Expr, arguments ...kernel.Expr) kernel.Expr) Function {
	if e.Op() == kernel.OpWfRec {
		return wellFounded(e, apply)
	}
	return bar(e, apply)
}

func selfFor(arguments, e kernel.Expr) []kernel.Symbol {
	return kernel.Variables("recurse", kernel.Arrows(arguments.Types(), e.Types()))
}

func wellFounded(e kernel.Expr, apply func(kernel.Expr, ...kernel.Expr) kernel.Expr) Function {
	order, step, start := e.Part(0), e.Part(1), e.Part(2)
	self, x, y := selfFor(start, e), kernel.Variables("x", start.Types()), kernel.Variables("y", start.Types())
	below := kernel.Precedes(order, kernel.Vars(y), kernel.Vars(x))
	calls := kernel.Lam(y, kernel.If(below, kernel.App(kernel.Vars(self), kernel.Vars(y)), kernel.Zero(e.Types()...)))
	return Function{self, x, apply(step, kernel.Vars(x), calls), start}
}

func bar(e kernel.Expr, apply func(kernel.Expr, ...kernel.Expr) kernel.Expr) Function {
	p := e.Parts()
	start := kernel.Seq(p[3], p[4])
	self, chosen, length := selfFor(start, e), kernel.Variables("chosen", p[3].Types()), kernel.Variable("n", kernel.Nat())
	x, i := kernel.Variables("x", kernel.App(p[3], p[4]).Types()), kernel.Variable("i", kernel.Nat())
	s, n := kernel.Vars(chosen), length.Expr()
	extended := kernel.Lam([]kernel.Symbol{i}, kernel.If(kernel.Binary(kernel.OpEq, i.Expr(), n), kernel.Vars(x), kernel.App(s, i.Expr())))
	deeper := kernel.Lam(x, kernel.App(kernel.Vars(self), extended, kernel.Suc(n)))
	body := kernel.If(kernel.Binary(kernel.OpLt, apply(p[0], s), n), apply(p[1], s, n), apply(p[2], s, n, deeper))
	return Function{self, append(chosen, length), body, start}
}
