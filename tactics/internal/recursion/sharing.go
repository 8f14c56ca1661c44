package recursion

import (
	"slices"

	"dialectica/kernel"
)

// maxSharedCalls bounds the search for an equal call, which is quadratic.
const maxSharedCalls = 64

// A sharing makes equal calls one node, which is computed once.
type sharing []kernel.Expr

func (calls *sharing) once(call kernel.Expr) kernel.Expr {
	for _, earlier := range *calls {
		if budget := 1000; identical(earlier, call, &budget) {
			return earlier
		}
	}
	if len(*calls) < maxSharedCalls {
		*calls = append(*calls, call)
	}
	return call
}

// identical compares two expressions node by node, and says no when the budget is spent.
func identical(a, b kernel.Expr, budget *int) bool {
	if *budget--; a == b || *budget < 0 {
		return a == b
	}
	if a.Op() != b.Op() || a.Symbol() != b.Symbol() || a.Index() != b.Index() || a.Number().Cmp(b.Number()) != 0 {
		return false
	}
	return slices.Equal(a.Types(), b.Types()) && slices.Equal(a.Binders(), b.Binders()) &&
		slices.EqualFunc(a.Parts(), b.Parts(), func(p, q kernel.Expr) bool { return identical(p, q, budget) })
}
