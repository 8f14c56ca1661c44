package termtest

import (
	"slices"

	"dialectica/kernel"
)

func (g *Generator) recursor(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	count := func() kernel.Expr { return below(4, g.Number(scope, size/8)) }
	step := func(state, result []kernel.Type) kernel.Expr {
		return g.function(slices.Concat(nats(1), state), result, scope, size/3)
	}
	switch g.Intn(10) {
	case 0, 1, 2:
		return kernel.Rec(step(types, types), g.Term(types, scope, size/4), count())
	case 3, 4:
		state := g.Types(1)
		return kernel.RecStar(step(state, state), step(slices.Concat(state, types), types), g.Term(state, scope, size/8), count(), g.Term(types, scope, size/8))
	case 5, 6:
		if slices.Contains(types, kernel.Nat()) {
			order, guard, a := g.loop(types, scope, size/2)
			return kernel.WhileForward(order, guard, a, g.Term(types, scope, size/4))
		}
	case 7:
		state := nats(1 + g.Intn(2))
		f := g.function(slices.Concat(state, kernel.Arrows(state, types)), types, scope, size/3)
		return kernel.WfRec(g.order(state, scope), f, g.Term(state, scope, size/4))
	case 8:
		return g.barRec(types, scope, size)
	}
	state := nats(1 + g.Intn(2))
	order, guard, a := g.loop(state, scope, size/3)
	back, x := g.function(slices.Concat(state, types), types, scope, size/3), g.Term(state, scope, size/8)
	if g.Intn(2) == 0 {
		return kernel.WhileBackward(order, guard, a, back, x, g.Term(types, scope, size/8))
	}
	return kernel.WhileRec(order, guard, a, g.function(state, types, scope, size/8), back, x)
}

// loop gives the parts of a loop whose state has a number. Most steps lower that number.
func (g *Generator) loop(state []kernel.Type, scope []kernel.Symbol, size int) (order, guard, a kernel.Expr) {
	xs, inner := g.binders(state, scope)
	counter := slices.Index(state, kernel.Nat())
	next, condition := g.Term(state, inner, size/2), g.Condition(inner, size/3)
	if g.Intn(4) > 0 {
		lower := kernel.Binary(kernel.OpSub, xs[counter].Expr(), numeral(1))
		next = kernel.Seq(kernel.Slice(next, 0, counter), lower, kernel.Slice(next, counter+1, len(state)))
	}
	order = g.order(state, scope)
	if g.Intn(4) == 0 {
		condition = kernel.And(kernel.Precedes(order, next, kernel.Vars(xs)), condition)
	}
	return order, kernel.Lam(xs, condition), kernel.Lam(xs, next)
}

// order has short chains, and looks first at the first number of the state.
func (g *Generator) order(state []kernel.Type, scope []kernel.Symbol) kernel.Expr {
	xs, inner := g.binders(state, scope)
	measures := below(4, xs[slices.Index(state, kernel.Nat())].Expr())
	if g.Intn(4) == 0 {
		measures = kernel.Seq(measures, below(2, g.Number(inner, 2)))
	}
	order := kernel.Measure(kernel.Lam(xs, measures))
	if !g.Nameless && len(order.Free()) == 0 && g.Intn(4) == 0 {
		return kernel.AssumeWellFounded("R", kernel.Unfolded(order)).Expr()
	}
	return order
}

func (g *Generator) barRec(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	member := nats(1 + g.Intn(2))
	sequence := kernel.Arrows(nats(1), member)
	s, inner := g.binders(sequence, scope)
	control := kernel.Lam(s, below(2, g.Number(inner, 3)))
	leaf := g.function(slices.Concat(sequence, nats(1)), types, scope, size/6)
	node := g.function(slices.Concat(sequence, nats(1), kernel.Arrows(member, types)), types, scope, size/4)
	return kernel.BarRec(control, leaf, node, g.Term(sequence, scope, size/8), numeral(g.Intn(2)))
}
