package eval

import (
	"slices"

	"dialectica/kernel"
)

// descentOf says when the step of a loop descends, in terms of the state that it starts from. It knows loops that count:
// up by a numeral, with the measure b - x, or down, with the measure x.
func descentOf(order kernel.Expr, forth step) (condition kernel.Expr, ok bool) {
	if order.Op() != kernel.OpMeasure || order.Part(0).Len() != 1 {
		return condition, false
	}
	measure, counter := kernel.Reduced(order.Part(0), kernel.Vars(forth.binders)), kernel.Expr{}
	if counter = measure; measure.Op() == kernel.OpSub {
		counter = measure.Part(1)
	}
	at := slices.Index(forth.binders, counter.Symbol())
	if counter.Op() != kernel.OpVar || at < 0 {
		return condition, false
	}
	next := kernel.Components(forth.body)[at]
	if next.Op() != kernel.OpAdd && next.Op() != kernel.OpSub && next.Op() != kernel.OpDiv || next.Part(0) != counter {
		return condition, false
	}
	switch by, isNumeral := numeral(next.Part(1)); {
	case !isNumeral || by == 0:
		return condition, false
	case measure == counter:
		return kernel.Binary(kernel.OpLt, kernel.Zero(natural...), counter), next.Op() == kernel.OpSub || next.Op() == kernel.OpDiv && by > 1
	}
	bound := measure.Part(0)
	return kernel.Binary(kernel.OpLt, counter, bound), next.Op() == kernel.OpAdd && !slices.ContainsFunc(forth.binders, bound.Mentions)
}
