package termtest

import "dialectica/kernel"

// Condition is a decidable formula over the scope.
func (g *Generator) Condition(scope []kernel.Symbol, size int) kernel.Expr {
	if size <= 2 || g.Intn(2) == 0 {
		return g.atom(scope, size)
	}
	side := func() kernel.Expr { return g.Condition(scope, size/2) }
	if g.Intn(5) == 0 {
		return kernel.Binary(kernel.OpEither, side(), side())
	}
	return g.connective(side, side)
}

// Formula is any formula over the scope, with quantifiers over numbers and functions.
func (g *Generator) Formula(scope []kernel.Symbol, size int) kernel.Expr {
	if size <= 2 {
		return g.atom(scope, size+2)
	}
	side := func() kernel.Expr { return g.Formula(scope, size/2) }
	switch g.Intn(6) {
	case 0:
		return kernel.Binary(kernel.OpOr, side(), side())
	case 1, 2:
		return g.connective(side, func() kernel.Expr { return g.Condition(scope, 2) })
	}
	xs, inner := g.binders([]kernel.Type{g.Type(g.Intn(2))}, scope)
	return pick(g, kernel.Forall, kernel.Exists)(xs, g.Formula(inner, size*2/3))
}

func (g *Generator) connective(side, condition func() kernel.Expr) kernel.Expr {
	switch g.Intn(8) {
	case 0, 1:
		return kernel.Not(side())
	case 2, 3:
		return kernel.Imp(side(), side())
	case 4:
		return kernel.GuardedOr(condition(), side(), side())
	case 5:
		p, q := condition(), condition()
		return kernel.And(kernel.Imp(p, q), kernel.Imp(q, p)).Written(kernel.Iff)
	}
	return kernel.And(side(), side())
}

func (g *Generator) atom(scope []kernel.Symbol, size int) kernel.Expr {
	if g.Intn(16) == 0 {
		return pick(g, kernel.True(), kernel.False())
	}
	if e, ok := g.call(kernel.True().Type(0), scope, size); ok {
		return e
	}
	if g.Data && size > 1 && g.Intn(4) == 0 {
		return g.dataAtom(scope, size)
	}
	left, right := g.Number(scope, size/2), g.Number(scope, size/2)
	switch g.Intn(8) {
	case 0:
		return kernel.Not(kernel.Binary(kernel.OpEq, left, right)).Written(kernel.NotEqual)
	case 1:
		return kernel.Binary(pick(g, kernel.OpLt, kernel.OpLe), left, right).Written(kernel.Flipped)
	case 2:
		return kernel.Binary(kernel.OpEq, left, numeral(0))
	}
	return kernel.Binary(pick(g, kernel.OpEq, kernel.OpLt, kernel.OpLe), left, right)
}
