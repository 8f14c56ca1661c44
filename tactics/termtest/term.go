package termtest

import (
	"math/big"
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// Term is a sequence of the given types, of roughly size operators. It may mention the variables, constants and
// decidable predicates of the scope, and is closed if there are none.
func (g *Generator) Term(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	if len(types) == 0 {
		return kernel.Seq()
	}
	if g.themed && size > 5 && len(scope) > 0 && g.Intn(32) < size {
		return g.themedTerm(types, scope, size)
	}
	if size <= 1 || g.Intn(2) == 0 {
		return g.introduction(types, scope, size)
	}
	if g.Data && g.Intn(3) == 0 {
		return g.elimination(types, scope, size)
	}
	switch g.Intn(12) {
	case 0, 1, 2:
		return kernel.If(g.Condition(scope, size/3), g.Term(types, scope, size/3), g.Term(types, scope, size/3))
	case 3, 4:
		value := g.Term(g.Types(2), scope, size/2)
		xs, inner := g.binders(value.Types(), scope)
		return kernel.Let(xs, value, g.Term(types, inner, size/2))
	case 5:
		arguments := g.Types(1)
		return kernel.App(g.function(arguments, types, scope, size/2), g.Term(arguments, scope, size/2))
	case 6:
		before, after := g.Types(1)[1:], g.Types(1)[1:]
		whole := g.Term(slices.Concat(before, types, after), scope, size-1)
		return kernel.Slice(whole, len(before), len(before)+len(types))
	case 7:
		if e := g.Term(types, nil, size/2); !g.Nameless && len(e.Free()) == 0 {
			return kernel.Define("d", e).Expr()
		}
	}
	return g.recursor(types, scope, size)
}

// Number is a term of type nat.
func (g *Generator) Number(scope []kernel.Symbol, size int) kernel.Expr {
	return g.Term(nats(1), scope, size)
}

// introduction builds a sequence member by member, or as one λ.
func (g *Generator) introduction(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	if len(types) == 1 {
		if e, ok := g.call(types[0], scope, size); ok {
			return e
		}
	}
	if results, ok := codomains(types); ok {
		xs, inner := g.binders([]kernel.Type{types[0].From()}, scope)
		return kernel.Lam(xs, g.Term(results, inner, size))
	}
	switch {
	case len(types) > 1:
		cut := 1 + g.Intn(len(types)-1)
		return kernel.Seq(g.Term(types[:cut], scope, size/2), g.Term(types[cut:], scope, size/2))
	case g.Data && types[0].Sort() == kernel.SortData:
		return g.constructed(types[0], scope, size)
	case types[0] != kernel.Nat():
		return kernel.Zero(types...)
	case size <= 1:
		return g.Numeral()
	}
	return g.arithmetic(scope, size)
}

// codomains are the result types of functions that all take the same first argument.
func codomains(types []kernel.Type) (results []kernel.Type, ok bool) {
	for _, t := range types {
		if t.Sort() != kernel.SortArrow || t.From() != types[0].From() {
			return nil, false
		}
		results = append(results, t.To())
	}
	return results, true
}

// call tries for a symbol of the scope, applied so that it has the given type.
func (g *Generator) call(want kernel.Type, scope []kernel.Symbol, size int) (kernel.Expr, bool) {
	tries := 1
	if size <= 1 {
		tries = 2
	}
	for ; tries > 0 && len(scope) > 0 && g.Intn(5) > 0; tries-- {
		f := scope[max(g.Intn(len(scope)), g.Intn(len(scope)))]
		t, arguments := f.Type(), []kernel.Type(nil)
		for ; t != want && t.Sort() == kernel.SortArrow; t = t.To() {
			arguments = append(arguments, t.From())
		}
		if t != want || len(arguments) == 0 && size > 3 {
			continue
		}
		if size <= 1 { // the arguments call no function of the scope, so that the term ends
			scope = slices.DeleteFunc(slices.Clone(scope), func(x kernel.Symbol) bool { return x.Type().Sort() == kernel.SortArrow })
		}
		return kernel.App(f.Expr(), g.Term(arguments, scope, size/2)), true
	}
	return kernel.Expr{}, false
}

// arithmetic takes products and powers modulo a number, so that no loop can square its way out of memory.
func (g *Generator) arithmetic(scope []kernel.Symbol, size int) kernel.Expr {
	op := pick(g, kernel.OpAdd, kernel.OpAdd, kernel.OpAdd, kernel.OpSub, kernel.OpSub, kernel.OpMul, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow)
	left, right := g.Number(scope, size/2), g.Number(scope, size/2)
	if op == kernel.OpPow {
		right = below(4, right)
	}
	e := kernel.Binary(op, left, right)
	if op != kernel.OpPow && (op != kernel.OpMul || left.Op() == kernel.OpNumber || right.Op() == kernel.OpNumber) {
		return e
	}
	if g.Large {
		modulus := new(big.Int).Lsh(big.NewInt(3), 64)
		return kernel.Binary(kernel.OpMod, e, kernel.Number(number.OfBig(modulus)))
	}
	return below(101, e)
}

func below(bound int, n kernel.Expr) kernel.Expr {
	if n.Op() == kernel.OpNumber && n.Number().Cmp(number.Of(int64(bound))) < 0 {
		return n
	}
	return kernel.Binary(kernel.OpMod, n, numeral(bound))
}

// function is a term of type from → to, and most often a λ over all of from.
func (g *Generator) function(from, to []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	if g.Intn(6) == 0 {
		return g.Term(kernel.Arrows(from, to), scope, size)
	}
	xs, inner := g.binders(from, scope)
	return kernel.Lam(xs, g.Term(to, inner, size))
}
