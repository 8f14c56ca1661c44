// Package cost tells the terms that may be computed in case they are needed.
package cost

import (
	"slices"

	"dialectica/kernel"
)

const mostOperators = 64 // that are looked at

// IsLight reports whether computing e takes a few steps, whatever its variables hold.
// A variable that is computed by need counts as work.
func IsLight(e kernel.Expr, isByNeed func(kernel.Symbol) bool) bool {
	budget := mostOperators
	var isHeavy func(e kernel.Expr) bool
	isHeavy = func(e kernel.Expr) bool {
		if budget--; budget < 0 {
			return true
		}
		switch e.Op() {
		case kernel.OpVar:
			return isByNeed(e.Symbol())
		case kernel.OpLam, kernel.OpNumber, kernel.OpZero, kernel.OpTrue, kernel.OpFalse:
			return false
		case kernel.OpConst:
			return e.Symbol().Kind() == kernel.KindDefinition && e.Type(0).Sort() != kernel.SortArrow
		case kernel.OpEq:
			return e.Part(0).Type(0).Sort() == kernel.SortData || slices.ContainsFunc(e.Parts(), isHeavy)
		case kernel.OpSeq, kernel.OpProj, kernel.OpLet, kernel.OpIf, kernel.OpConstruct, kernel.OpAdd, kernel.OpSub, kernel.OpDiv, kernel.OpMod,
			kernel.OpLt, kernel.OpLe, kernel.OpAnd, kernel.OpEither, kernel.OpImp:
			return slices.ContainsFunc(e.Parts(), isHeavy)
		default:
			return true
		}
	}
	return !isHeavy(e)
}
