package termtest

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// countdown is the list [n - 1, …, 0].
func (g *Generator) countdown(n kernel.Expr) kernel.Expr {
	xs := g.Variables([]kernel.Type{natural, numberList})
	return kernel.Rec(kernel.Lam(xs, data.Prepend([]kernel.Expr{xs[0].Expr()}, xs[1].Expr())), data.Empty(natural), n)
}

// pyramid is a full tree of height n, in which a node's key is the height of its children.
func (g *Generator) pyramid(n kernel.Expr) kernel.Expr {
	t := tree.Type()
	xs := g.Variables([]kernel.Type{natural, t})
	node := kernel.Construct(t, t.Constructors()[1], xs[1].Expr(), xs[0].Expr(), xs[1].Expr())
	return kernel.Rec(kernel.Lam(xs, node), kernel.Zero(t), n)
}

// unasked is a fold that stops at the key 1. The keys below it, and the end, have work in their results.
func (g *Generator) unasked(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	height := g.few()
	if g.Intn(4) == 0 {
		height = numeral(3)
	}
	subject := pick(g, g.countdown, g.pyramid)(height)
	t, result := subject.Type(0), pick(g, nats(1), nats(1), nats(2), []kernel.Type{unary}, []kernel.Type{natural, unary})
	fields := g.Variables(t.Fields(t.Constructors()[1]))
	key := fields[slices.IndexFunc(fields, func(x kernel.Symbol) bool { return x.Type() == natural })]
	inner := append(slices.Clip(scope), key)
	var results []kernel.Symbol
	var below []kernel.Expr
	for range len(fields) - 1 {
		xs := g.Variables(result)
		results, below = append(results, xs...), append(below, kernel.Vars(xs))
	}
	isKey := func(n int) kernel.Expr { return kernel.Binary(kernel.OpEq, key.Expr(), numeral(n)) }
	onward := g.using(g.Saturated(pick(g, below...)), result, inner, 2)
	last := kernel.If(g.never(inner), pick(g, onward, below[0]), g.Term(result, inner, size/4))
	step := kernel.If(isKey(1), last, kernel.If(isKey(0), g.using(g.work(inner), result, inner, 2), pick(g, onward, below[0])))
	fold := kernel.Fold(subject, g.using(g.work(scope), result, scope, 2), kernel.Lam(slices.Concat(fields, results), step))
	return g.using(g.Saturated(fold), types, scope, size/2)
}

// unmatched is a number that has the work in an arm which is never taken.
func (g *Generator) unmatched(work, other kernel.Expr, scope []kernel.Symbol) kernel.Expr {
	empty := pick(g, g.countdown(zeroInput.Expr()), kernel.If(g.never(scope), g.countdown(g.few()), data.Empty(natural)))
	xs := g.Variables([]kernel.Type{natural, numberList, natural})
	arm := pick(g, work, sum(work, xs[0].Expr()))
	switch g.Intn(4) {
	case 0:
		return kernel.Fold(empty, other, kernel.Lam(xs, sum(arm, xs[2].Expr())))
	case 1:
		return kernel.Fold(g.countdown(g.few()), other, kernel.Lam(xs, kernel.If(g.never(scope), arm, kernel.Suc(xs[2].Expr()))))
	case 2:
		return kernel.Case(g.countdown(g.few()), work, kernel.Lam(xs[:2], sum(other, xs[0].Expr())))
	}
	return kernel.Case(empty, other, kernel.Lam(xs[:2], arm))
}
