package walk

import (
	"slices"

	"dialectica/kernel"
)

// Alike reports whether two expressions are written alike, apart from the names of bound variables. It computes nothing.
func Alike(a, b kernel.Expr) bool { return areAlike(a, b, map[[2]kernel.Expr]bool{}) }

func haveOneType(x, y kernel.Symbol) bool { return x.Type() == y.Type() }

// areAlike keeps the pairs that are known to be so in alike.
func areAlike(a, b kernel.Expr, alike map[[2]kernel.Expr]bool) bool {
	if a == b || alike[[2]kernel.Expr{a, b}] {
		return true
	}
	sameTop := a.Op() == b.Op() && a.Symbol() == b.Symbol() && a.Index() == b.Index() && a.Number().Cmp(b.Number()) == 0 &&
		a.Arity() == b.Arity() && (a.Op() != kernel.OpZero || a.Type(0) == b.Type(0)) && slices.EqualFunc(a.Binders(), b.Binders(), haveOneType)
	if !sameTop {
		return false
	}
	others := b.Parts()
	if xs := a.Binders(); !slices.Equal(xs, b.Binders()) {
		last := len(others) - 1
		others[last] = kernel.Substitute(others[last], b.Binders(), kernel.Vars(xs))
	}
	same := slices.EqualFunc(a.Parts(), others, func(a, b kernel.Expr) bool { return areAlike(a, b, alike) })
	alike[[2]kernel.Expr{a, b}] = same
	return same
}
