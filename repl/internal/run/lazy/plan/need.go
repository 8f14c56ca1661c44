package plan

import (
	"slices"

	"dialectica/kernel"
)

// needed lists variables that every evaluation of e forces.
func (p *planner) needed(e kernel.Expr) []kernel.Symbol {
	xs, known := p.needs[e]
	if !known {
		xs = p.findNeeded(e)
		p.needs[e] = xs
	}
	return xs
}

func (p *planner) findNeeded(e kernel.Expr) []kernel.Symbol {
	switch op := e.Op(); {
	case op == kernel.OpVar:
		return []kernel.Symbol{e.Symbol()}
	case op.IsArithmetic() || op.IsRelation():
		return union(p.needed(e.Part(0)), p.needed(e.Part(1)))
	case op == kernel.OpIf:
		otherwise := p.needed(e.Part(2))
		return union(p.needed(e.Part(0)), those(p.needed(e.Part(1)), otherwise, true))
	case op == kernel.OpLet:
		inBody := p.needed(e.Part(1))
		outside := those(inBody, e.Binders(), false)
		if len(outside) == len(inBody) {
			return inBody
		}
		return union(outside, p.needed(e.Part(0)))
	case op == kernel.OpRec:
		return p.needed(e.Part(2))
	case op.IsConnective() || op == kernel.OpCase || op == kernel.OpFold || op == kernel.OpProj || op == kernel.OpApp && e.Len() == 1:
		return p.needed(e.Part(0))
	}
	return nil
}

// those are the xs that are among the ys, or else those that are not.
func those(xs, ys []kernel.Symbol, among bool) []kernel.Symbol {
	return slices.DeleteFunc(slices.Clone(xs), func(x kernel.Symbol) bool { return slices.Contains(ys, x) != among })
}

func union(xs, ys []kernel.Symbol) []kernel.Symbol { return append(those(xs, ys, false), ys...) }

// isCheap reports whether e is a little arithmetic, which on small numbers costs less than putting it off.
func isCheap(e kernel.Expr) bool {
	room := 16
	var fits func(kernel.Expr) bool
	fits = func(e kernel.Expr) bool {
		switch op := e.Op(); {
		case room == 0 || e.Len() != 1:
			return false
		case op == kernel.OpVar:
			return e.Type(0) == kernel.Nat()
		case op == kernel.OpNumber:
			_, isSmall := e.Number().Word()
			return isSmall
		case op.IsArithmetic() && op != kernel.OpPow || op.IsRelation() || op.IsConnective() || op.IsTruth() || op == kernel.OpIf:
			room--
			return !slices.ContainsFunc(e.Parts(), func(part kernel.Expr) bool { return !fits(part) })
		}
		return false
	}
	return fits(e)
}

// asks tells how many numbers each of xs takes. It is nil unless body is numbers, some x is a function,
// and each x takes only numbers, to a value that can be compared.
func asks(xs []kernel.Symbol, body kernel.Expr) (arities []int) {
	if slices.ContainsFunc(body.Types(), isNoNumber) {
		return nil
	}
	for _, x := range xs {
		arguments, result := x.Type().Uncurried()
		if !body.Mentions(x) {
			arguments = nil // it is never asked
		} else if slices.ContainsFunc(arguments, isNoNumber) || !result.HasEquality() {
			return nil
		}
		arities = append(arities, len(arguments))
	}
	if len(arities) == 0 || slices.Max(arities) == 0 {
		return nil
	}
	return arities
}
