package selfcall

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// Downward writes a rec that builds data from further arguments as a wfrec, and leaves anything else as it is.
// From 0 upward it would make a chain of closures, and then call them as deep as the data is long.
func Downward(e kernel.Expr) kernel.Expr {
	if e.Op() != kernel.OpRec || e.Len() != 1 {
		return e
	}
	arguments, result := e.Type(0).Uncurried()
	taken := leadingBinders(e.Part(0)) - 2
	if taken <= 0 || result.Sort() != kernel.SortData && !slices.ContainsFunc(arguments, func(t kernel.Type) bool { return t.Sort() == kernel.SortData }) {
		return e
	}
	n, ys := kernel.Variables("n", e.Part(2).Types()), kernel.Variables("y", arguments[:taken])
	below := kernel.Variables("below", kernel.Arrows(e.Part(2).Types(), e.Types()))
	k := kernel.Binary(kernel.OpSub, kernel.Vars(n), kernel.Number(number.Of(1)))
	isZero := kernel.Binary(kernel.OpEq, kernel.Vars(n), kernel.Zero(kernel.Nat()))
	step := kernel.Reduced(e.Part(0), k, kernel.App(kernel.Vars(below), k), kernel.Vars(ys))
	body := kernel.If(isZero, kernel.Reduced(e.Part(1), kernel.Vars(ys)), step)
	order := kernel.Measure(kernel.Lam(n, kernel.Vars(n))).Written(kernel.Descending)
	return kernel.WfRec(order, kernel.Lam(slices.Concat(n, below, ys), body), e.Part(2))
}
