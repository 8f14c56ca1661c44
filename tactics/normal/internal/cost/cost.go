// Package cost tells the terms that may be computed in case they are needed.
package cost

import (
	"slices"

	"dialectica/kernel"
)

// ByNeed is a set of variables that stand for the recursive results of folds. To read one is work.
type ByNeed map[kernel.Symbol]bool

// Note adds the variables of the arms of e, if it is a fold.
func (b ByNeed) Note(e kernel.Expr) {
	if e.Op() != kernel.OpFold {
		return
	}
	t := e.Part(0).Type(0)
	for i, c := range t.Constructors() {
		var xs []kernel.Symbol
		for arm := e.Part(1 + i); arm.Op() == kernel.OpLam; arm = arm.Part(0) {
			xs = append(xs, arm.Binders()...)
		}
		fields := t.Fields(c)
		others := slices.DeleteFunc(slices.Clone(fields), func(field kernel.Type) bool { return field == t })
		end := len(fields) + (len(fields)-len(others))*e.Len()
		for _, x := range xs[min(len(fields), len(xs)):min(end, len(xs))] {
			b[x] = true
		}
	}
}

// IsWork reports whether the operation of e itself may take any amount of time.
func (b ByNeed) IsWork(e kernel.Expr) bool {
	switch e.Op() {
	case kernel.OpVar:
		return b[e.Symbol()]
	case kernel.OpConst:
		return e.Symbol().Kind() == kernel.KindDefinition && e.Type(0).Sort() != kernel.SortArrow
	case kernel.OpEq:
		return e.Part(0).Type(0).Sort() == kernel.SortData
	case kernel.OpLam, kernel.OpNumber, kernel.OpZero, kernel.OpSeq, kernel.OpProj, kernel.OpLet, kernel.OpIf, kernel.OpConstruct,
		kernel.OpAdd, kernel.OpSub, kernel.OpDiv, kernel.OpMod,
		kernel.OpTrue, kernel.OpFalse, kernel.OpLt, kernel.OpLe, kernel.OpAnd, kernel.OpEither, kernel.OpImp:
		return false
	default:
		return true
	}
}

const mostOperators = 64 // that are looked at

// IsLight reports whether computing e surely takes just a few steps.
func (b ByNeed) IsLight(e kernel.Expr) bool {
	budget := mostOperators
	var isHeavy func(e kernel.Expr) bool
	isHeavy = func(e kernel.Expr) bool {
		budget--
		return budget < 0 || b.IsWork(e) || e.Op() != kernel.OpLam && slices.ContainsFunc(e.Parts(), isHeavy)
	}
	return !isHeavy(e)
}
