package data

import (
	"dialectica/kernel"
	"dialectica/kernel/number"
)

// The definitions behind `l ++ m` and `x ∈ l`. Each has one parameter, the type of the members.
var (
	Append = defineAppend()
	Member = defineMember()
)

// Appended is l ++ m.
func Appended(l, m kernel.Expr) kernel.Expr { return kernel.App(over(Append, l), l, m) }

// Among is x ∈ l.
func Among(x, l kernel.Expr) kernel.Expr { return kernel.App(over(Member, l), x, l) }

// over is the instance of a definition for the members of l.
func over(d kernel.Symbol, l kernel.Expr) kernel.Expr {
	return kernel.Instance(d, kernel.Zero(l.Type(0).Arguments()...))
}

// Equations state the cases of [Append] and of [Member]. Other symbols have none here.
func Equations(d kernel.Symbol) []kernel.Expr {
	if d != Append && d != Member {
		return nil
	}
	member := d.Parameters()[0].Type()
	x, y := kernel.Variable("x", member), kernel.Variable("y", member)
	r, m := kernel.Variable("r", ListOf(member)), kernel.Variable("m", ListOf(member))
	first := []kernel.Expr{y.Expr()}
	empty, longer := Empty(member), Prepend(first, r.Expr())
	if d == Append {
		return []kernel.Expr{
			kernel.Forall(symbols(m), equal(Appended(empty, m.Expr()), m.Expr())),
			kernel.Forall(symbols(y, r, m), equal(Appended(longer, m.Expr()), Prepend(first, Appended(r.Expr(), m.Expr())))),
		}
	}
	either := kernel.Binary(kernel.OpEither, equal(x.Expr(), y.Expr()), Among(x.Expr(), r.Expr())).Written(kernel.Literal)
	return []kernel.Expr{
		kernel.Forall(symbols(x), iff(Among(x.Expr(), empty), kernel.False())),
		kernel.Forall(symbols(x, y, r), iff(Among(x.Expr(), longer), either)),
	}
}

func defineAppend() kernel.Symbol {
	member := kernel.ImplicitType("X")
	list := ListOf(member.Type())
	l, m := kernel.Variable("l", list), kernel.Variable("m", list)
	x, r, rest := kernel.Variable("x", member.Type()), kernel.Variable("r", list), kernel.Variable("rest", list)
	step := kernel.Lam(symbols(x, r, rest), Prepend([]kernel.Expr{x.Expr()}, rest.Expr()))
	return kernel.Define("++", kernel.Lam(symbols(l, m), kernel.Fold(l.Expr(), m.Expr(), step)), member)
}

// A fold gives terms only. So a formula by recursion says that a fold of 0s and 1s gives 1.
func defineMember() kernel.Symbol {
	member := kernel.ImplicitType("X")
	list := ListOf(member.Type())
	x, l := kernel.Variable("x", member.Type()), kernel.Variable("l", list)
	y, r, later := kernel.Variable("y", member.Type()), kernel.Variable("r", list), kernel.Variable("later", kernel.Nat())
	step := kernel.Lam(symbols(y, r, later), kernel.If(equal(x.Expr(), y.Expr()), numeral(1), later.Expr()))
	return kernel.Define("∈", kernel.Lam(symbols(x, l), equal(kernel.Fold(l.Expr(), numeral(0), step), numeral(1))), member)
}

func symbols(xs ...kernel.Symbol) []kernel.Symbol { return xs }

func numeral(n int64) kernel.Expr { return kernel.Number(number.Of(n)) }

func equal(s, t kernel.Expr) kernel.Expr { return kernel.Binary(kernel.OpEq, s, t) }

func iff(p, q kernel.Expr) kernel.Expr {
	return kernel.And(kernel.Imp(p, q), kernel.Imp(q, p)).Written(kernel.Iff)
}
