package termtest

import (
	"slices"

	"dialectica/kernel"
)

// work is a power, a loop or a call that fails with a trial's arguments. There are few, so that equal ones meet.
func (g *Generator) work(scope []kernel.Symbol) kernel.Expr {
	x := numeral(0)
	if v := pick(g, scope...); v.Type() == natural {
		x = below(2, v.Expr())
	}
	switch g.Intn(4) {
	case 0:
		return kernel.App(costlyInput.Expr(), x)
	case 1:
		state := kernel.Variables("r", nats(2))
		return kernel.Rec(kernel.Lam(state, sum(state[0].Expr(), state[1].Expr())), x, hugeInput.Expr())
	}
	return kernel.Binary(kernel.OpPow, numeral(2), sum(hugeInput.Expr(), x))
}

// never is a condition that is false with a trial's arguments, which no simplifier can know.
func (g *Generator) never(scope []kernel.Symbol) kernel.Expr {
	zero := zeroInput.Expr()
	if v := pick(g, scope...); v.Type() == natural && g.Intn(3) == 0 {
		zero = kernel.Binary(kernel.OpMul, zero, v.Expr())
	}
	return kernel.Binary(kernel.OpEq, zero, numeral(1+g.Intn(12)))
}

// guarded has the same work in several places that are never reached.
func (g *Generator) guarded(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	work := g.work(scope)
	if g.Intn(3) == 0 { // too large to be written at each place
		work = sum(kernel.Binary(kernel.OpMul, sum(work, numeral(2)), sum(g.work(scope), numeral(3))), below(5, g.work(scope)))
	}
	places := make([]kernel.Expr, pick(g, 1, 2, 2, 3, 6))
	for i := range places {
		places[i] = g.excluded(work, scope)
	}
	return g.using(kernel.Seq(places...), types, scope, size/2)
}

// excluded is a number that mentions the work under some guard.
func (g *Generator) excluded(work kernel.Expr, scope []kernel.Symbol) kernel.Expr {
	never, other := g.never(scope), g.Number(scope, 2)
	x, y, f := g.Variables(nats(1)), g.Variables(nats(1)), g.Variables([]kernel.Type{unary})
	more := sum(work, kernel.Vars(x))
	twice := kernel.Binary(kernel.OpLt, kernel.Binary(kernel.OpMul, work, work), other)
	always := func(step kernel.Expr) func([]kernel.Symbol) kernel.Expr {
		return func([]kernel.Symbol) kernel.Expr { return step }
	}
	if g.Data && g.Intn(2) == 0 {
		return g.unmatched(work, other, scope)
	}
	switch g.Intn(11) {
	case 0:
		test := pick(g, kernel.And(never, twice), kernel.Imp(never, twice), kernel.Binary(kernel.OpEither, kernel.Not(never), twice))
		return kernel.If(test, other, g.Numeral())
	case 1:
		return kernel.If(kernel.And(never, twice), work, other)
	case 2:
		for i := range 5 {
			other = kernel.If(g.never(scope), sum(work, numeral(i)), other)
		}
		return other
	case 3: // a loop with no steps
		return g.carrier(scope, zeroInput.Expr())(x, always(more), other)
	case 4:
		return g.carrier(scope, g.few())(x, always(kernel.If(never, more, kernel.Suc(kernel.Vars(x)))), other)
	case 5: // a closure that is made in a branch
		made := kernel.Let(y, work, kernel.Lam(x, sum(kernel.Vars(y), kernel.Vars(x))))
		return g.handedOver(kernel.If(never, made, kernel.Lam(x, other)), scope)
	case 6: // the earlier steps of a recursion on a function, which the last does not call
		k, count := g.Variables(nats(1)), g.few()
		isLast := kernel.Binary(kernel.OpEq, kernel.Suc(kernel.Vars(k)), count)
		step := kernel.If(isLast, kernel.Vars(x), sum(kernel.App(kernel.Vars(f), kernel.Vars(x)), work))
		return kernel.App(kernel.Rec(kernel.Lam(slices.Concat(k, f, x), step), kernel.Lam(x, pick(g, more, other)), count), other)
	case 7: // the guard of a loop, and the step that it excludes
		guard := kernel.And(never, kernel.Binary(kernel.OpLt, kernel.Binary(kernel.OpMul, more, more), other))
		return kernel.WhileForward(kernel.Measure(kernel.Lam(x, kernel.Vars(x))), kernel.Lam(x, guard), kernel.Lam(x, below(3, more)), other)
	case 8: // a guarded value, which a loop reads under the same guard
		step := kernel.If(never, pick(g, kernel.Vars(y), sum(kernel.Vars(y), kernel.Vars(x))), kernel.Suc(kernel.Vars(x)))
		return kernel.Let(y, kernel.If(never, work, other), g.carrier(scope, g.few())(x, always(step), other))
	}
	return kernel.If(never, work, other)
}

// unread has work as a component that nothing reads.
func (g *Generator) unread(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	pair := g.Variables(nats(2))
	read, dead := pair[0].Expr(), pair[1].Expr()
	start := kernel.Seq(g.Number(scope, size/4), g.work(scope))
	var e kernel.Expr
	switch g.Intn(4) {
	case 0:
		e = kernel.Let(pair, kernel.If(g.Condition(scope, 3), start, kernel.Seq(g.Numeral(), g.work(scope))), read)
	case 1: // an argument of a function that is too large to inline
		f := g.Variables(kernel.Arrows(nats(2), nats(1)))
		calls := kernel.Seq(kernel.App(kernel.Vars(f), start), kernel.App(kernel.Vars(f), g.few(), g.work(scope)))
		e = kernel.Let(f, kernel.Lam(pair, g.bulky(read)), calls)
	default:
		step := func(inner []kernel.Symbol) kernel.Expr {
			inner = slices.DeleteFunc(slices.Clone(inner), func(x kernel.Symbol) bool { return x == pair[1] })
			return kernel.Seq(sum(read, g.Number(inner, size/4)), sum(dead, g.work(inner)))
		}
		e = kernel.Proj(g.carrier(scope, g.few())(pair, step, start), 0)
	}
	return g.using(e, types, scope, size/2)
}

// bulky is a function of x with more loops than a simplifier would copy.
func (g *Generator) bulky(x kernel.Expr) kernel.Expr {
	state := g.Variables(nats(2))
	for range 6 {
		x = kernel.Rec(kernel.Lam(state, sum(state[0].Expr(), state[1].Expr())), x, g.few())
	}
	return x
}

// uncalled has two functions side by side, of which only the first is called. If joint, they are one λ.
func (g *Generator) uncalled(types []kernel.Type, scope []kernel.Symbol, size int, joint bool) kernel.Expr {
	x, fs := g.Variables(nats(1)), g.Variables([]kernel.Type{unary, unary})
	both := func(first, second kernel.Expr) kernel.Expr {
		if joint {
			return kernel.Lam(x, kernel.Seq(first, second))
		}
		return kernel.Seq(kernel.Lam(x, first), kernel.Lam(x, second))
	}
	inner := slices.Concat(scope, x)
	light, work := g.Number(inner, size/4), g.work(inner)
	if g.Intn(2) == 0 {
		light = kernel.If(g.never(inner), work, light)
	}
	step := func([]kernel.Symbol) kernel.Expr {
		earlier := kernel.App(fs[0].Expr(), pick(g, kernel.Vars(x), kernel.Suc(kernel.Vars(x))))
		second := kernel.App(fs[1].Expr(), kernel.Vars(x))
		return both(kernel.If(g.never(inner), second, sum(earlier, light)), sum(pick(g, earlier, second), work))
	}
	functions := g.carrier(scope, g.few())(fs, step, both(light, work))
	called := g.handedOver(fs[0].Expr(), scope)
	if joint && g.Intn(3) == 0 { // too large to inline, and called twice
		shared := g.bulky(kernel.Vars(x))
		functions, called = both(sum(shared, light), sum(shared, work)), kernel.Seq(called, kernel.App(fs[0].Expr(), g.few()))
	}
	return g.using(kernel.Let(fs, functions, called), types, scope, size/2)
}

// defined calls a definition that ignores a costly argument, or has a costly result that is ignored.
func (g *Generator) defined(scope []kernel.Symbol) kernel.Expr {
	xs := g.Variables(nats(2))
	if g.Intn(2) == 0 {
		first := kernel.Define("first", kernel.Lam(xs, g.Number(xs[:1], 4)))
		return kernel.App(first.Expr(), g.Number(scope, 2), g.work(scope))
	}
	both := kernel.Define("both", kernel.Lam(xs, kernel.Seq(g.Number(xs[:1], 4), kernel.Binary(kernel.OpPow, numeral(2), xs[1].Expr()))))
	return kernel.Proj(kernel.App(both.Expr(), g.Number(scope, 2), hugeInput.Expr()), 0)
}

// byNeed names work before the guards that exclude its uses, or has it in one λ with a function that is called,
// or passes it through a definition.
func (g *Generator) byNeed(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	if g.Intn(2) == 0 {
		return g.uncalled(types, scope, size, true)
	}
	y := g.Variables(nats(1))
	if g.Intn(4) == 0 {
		return g.using(g.defined(scope), types, scope, size/2)
	}
	uses := make([]kernel.Expr, 2+g.Intn(4))
	for i := range uses {
		uses[i] = kernel.If(g.never(scope), sum(kernel.Vars(y), numeral(i)), g.Number(scope, 2))
	}
	return g.using(kernel.Let(y, g.work(scope), kernel.Seq(uses...)), types, scope, size/2)
}
