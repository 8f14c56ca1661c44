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
	step, start := e.Part(1), e.Part(2)
	self, x, y := selfFor(start, e), kernel.Variables("x", start.Types()), kernel.Variables("y", start.Types())
	calls := kernel.Lam(y, tested(e, y, x, kernel.App(kernel.Vars(self), kernel.Vars(y))))
	if e.Part(0).Notation() == kernel.Descending {
		calls = kernel.Vars(self)
	}
	return Function{self, x, apply(step, kernel.Vars(x), calls), start}
}

// tested is a call of a wfrec at y from x, which gives zero unless it descends. A measure may cost more than the step,
// so the test is left out where it was proved.
func tested(wfrec kernel.Expr, y, x []kernel.Symbol, call kernel.Expr) kernel.Expr {
	if wfrec.Part(0).Notation() == kernel.Descending {
		return call
	}
	return kernel.If(kernel.Precedes(wfrec.Part(0), kernel.Vars(y), kernel.Vars(x)), call, kernel.Zero(call.Types()...))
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
