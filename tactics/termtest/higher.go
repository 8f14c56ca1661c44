package termtest

import (
	"slices"

	"dialectica/kernel"
)

// A carrier is a recursor that takes a state through a few steps. The step is a term over the state's variables.
type carrier func(state []kernel.Symbol, step func(scope []kernel.Symbol) kernel.Expr, start kernel.Expr) kernel.Expr

// carrier picks any of the recursors, with about count steps.
func (g *Generator) carrier(scope []kernel.Symbol, count kernel.Expr) carrier {
	return func(state []kernel.Symbol, step func([]kernel.Symbol) kernel.Expr, start kernel.Expr) kernel.Expr {
		k := g.Variables(nats(1))
		index, body := k[0].Expr(), step(slices.Concat(scope, k, state))
		z := kernel.Lam(slices.Concat(k, state), body)
		order, positive := kernel.Measure(kernel.Lam(k, index)), kernel.Binary(kernel.OpLt, numeral(0), index)
		lower := kernel.Binary(kernel.OpSub, index, numeral(1))
		if g.Data && g.Intn(3) > 0 {
			rest := g.Variables([]kernel.Type{numberList})
			return kernel.Fold(g.countdown(count), start, kernel.Lam(slices.Concat(k, rest, state), body))
		}
		switch g.Intn(12) {
		case 0:
			x := g.Variables(nats(1))
			return kernel.RecStar(kernel.Lam(slices.Concat(k, x), sum(index, x[0].Expr())), kernel.Lam(slices.Concat(x, k, state), body), numeral(1), count, start)
		case 1:
			all := slices.Concat(k, state)
			loop := kernel.WhileForward(kernel.Measure(kernel.Lam(all, index)), kernel.Lam(all, positive), kernel.Lam(all, kernel.Seq(lower, body)), kernel.Seq(count, start))
			return kernel.Slice(loop, 1, len(all))
		case 2:
			return kernel.WhileBackward(order, kernel.Lam(k, positive), kernel.Lam(k, lower), z, count, start)
		case 3:
			end := kernel.If(positive, kernel.Zero(start.Types()...), start)
			return kernel.WhileRec(order, kernel.Lam(k, positive), kernel.Lam(k, lower), kernel.Lam(k, end), z, count)
		case 4:
			calls := g.Variables(kernel.Arrows(nats(1), start.Types()))
			again := kernel.Let(state, kernel.App(kernel.Vars(calls), lower), body)
			return kernel.WfRec(order, kernel.Lam(slices.Concat(k, calls), kernel.If(positive, again, start)), count)
		case 5:
			s, calls := g.Variables([]kernel.Type{unary}), g.Variables(kernel.Arrows(nats(1), start.Types()))
			node := kernel.Lam(slices.Concat(s, k, calls), kernel.Let(state, kernel.App(kernel.Vars(calls), index), body))
			return kernel.BarRec(kernel.Lam(s, count), kernel.Lam(slices.Concat(s, k), start), node, kernel.Zero(unary), numeral(1))
		}
		return kernel.Rec(z, start, count)
	}
}

// few is a count of two or three that no simplifier can know.
func (g *Generator) few() kernel.Expr { return sum(zeroInput.Expr(), numeral(2+g.Intn(2))) }

// escaping is a recursion on functions and numbers at once. Its step makes closures that call the earlier ones,
// most often at their own argument, and also hands them to a functional or calls them.
func (g *Generator) escaping(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	argument := pick(g, natural, natural, unary, unary, functional)
	functions := g.Variables(slices.Repeat([]kernel.Type{kernel.Arrow(argument, natural)}, pick(g, 1, 1, 2)))
	numbers := g.Variables(nats(pick(g, 0, 1, 1, 2)))
	state := slices.Concat(functions, numbers)
	step := func(inner []kernel.Symbol) kernel.Expr {
		if g.Intn(2) == 0 {
			inner = slices.DeleteFunc(slices.Clone(inner), func(x kernel.Symbol) bool { return slices.Contains(functions, x) })
		}
		closures := g.Variables(kernel.Vars(functions).Types())
		var made, results []kernel.Expr
		for range functions {
			made = append(made, g.closure(functions, numbers, inner, pick(g, 1, size/4)))
		}
		for range numbers {
			results = append(results, g.handedOver(pick(g, closures...).Expr(), inner))
		}
		return kernel.Let(closures, kernel.Seq(made...), kernel.Seq(kernel.Vars(closures), kernel.Seq(results...)))
	}
	loop := g.carrier(scope, g.few())(state, step, g.Term(kernel.Vars(state).Types(), scope, size/4))
	seen := g.Saturated(kernel.Vars(pick(g, functions, functions, state)))
	return g.using(kernel.Let(state, loop, seen), types, scope, size/4)
}

func (g *Generator) closure(functions, numbers, scope []kernel.Symbol, size int) kernel.Expr {
	x := g.Variables([]kernel.Type{functions[0].Type().From()})
	inner, given := slices.Concat(scope, x), kernel.Vars(x)
	if g.Intn(4) == 0 {
		given = g.Term(given.Types(), inner, 3)
	}
	body := sum(kernel.App(pick(g, functions...).Expr(), given), g.Number(inner, size))
	if len(numbers) > 0 {
		body = sum(body, pick(g, numbers...).Expr())
	}
	return kernel.Lam(x, body)
}

// handedOver is a number that comes from giving f to an input of higher type, or else from calling it.
func (g *Generator) handedOver(f kernel.Expr, scope []kernel.Symbol) kernel.Expr {
	for _, input := range plainInputs {
		if input.Type() == kernel.Arrow(f.Type(0), natural) && g.Intn(5) > 0 {
			return kernel.App(input.Expr(), f)
		}
	}
	return kernel.App(f, g.Term([]kernel.Type{f.Type(0).From()}, scope, 3))
}
