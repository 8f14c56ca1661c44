// Package termtest makes random well-typed terms and formulas for property tests.
//
// Every operator of the kernel occurs. Counts, measures and exponents are kept small, so a term of size 30 is
// cheap to evaluate. Binders share a few names, and some are bound again inside their own scope.
// [Trials] are terms in the shapes that simplifiers and compilers tend to get wrong, with their values.
package termtest

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// A Generator gives the same expressions for the same seed and the same calls.
type Generator struct {
	// Large asks for numerals near 2³¹, 2³², 2⁶², 2⁶³ and 2⁶⁴ among the small ones.
	Large bool
	// Nameless leaves out definitions and declared relations, so that a closed term mentions no symbol.
	Nameless bool
	// Data asks for lists and the [DataTypes] too, with their constructors, cases, folds and equality.
	Data bool

	random *rand.Rand
	theme  Theme
	themed bool // the terms are for a trial
}

// New returns a generator for a seed.
func New(seed uint64) *Generator { return &Generator{random: rand.New(rand.NewPCG(seed, 0))} }

// Intn is a number below n.
func (g *Generator) Intn(n int) int { return g.random.IntN(n) }

func pick[T any](g *Generator, choices ...T) T { return choices[g.Intn(len(choices))] }

// Numeral is a small number or, if asked for, sometimes one near a word boundary.
func (g *Generator) Numeral() kernel.Expr {
	if g.Large && g.Intn(3) == 0 {
		n := new(big.Int).Lsh(big.NewInt(1), pick[uint](g, 31, 32, 62, 63, 63, 64))
		return kernel.Number(number.OfBig(n.Add(n, big.NewInt(int64(g.Intn(5)-2)))))
	}
	return numeral(pick(g, 0, 0, 1, 1, 2, 3, g.Intn(12)))
}

func numeral(n int) kernel.Expr { return kernel.Number(number.Of(int64(n))) }

// Type is a type of at most the given order, and most often nat.
func (g *Generator) Type(order int) kernel.Type {
	if g.Data && g.Intn(4) == 0 {
		return pick(g, dataTypes...)
	}
	if order <= 0 || g.Intn(3) > 0 {
		return kernel.Nat()
	}
	return kernel.Arrow(g.Type(order-1), g.Type(order))
}

// Types are one to three types of at most the given order.
func (g *Generator) Types(order int) []kernel.Type {
	if g.themed && g.theme == HigherTypes && g.Intn(3) == 0 {
		return []kernel.Type{pick(g, unary, functional, kernel.Arrow(functional, natural)), g.Type(order + 1)}
	}
	types := make([]kernel.Type, pick(g, 1, 1, 2, 2, 3))
	for i := range types {
		types[i] = g.Type(order)
	}
	return types
}

// Variables are new variables of the given types, whose names may clash.
func (g *Generator) Variables(types []kernel.Type) []kernel.Symbol {
	xs := make([]kernel.Symbol, len(types))
	for i, t := range types {
		name := pick(g, "x", "y", "z", "n", "k")
		if t.Sort() == kernel.SortArrow {
			name = pick(g, "f", "g", "x")
		}
		xs[i] = kernel.Variable(name, t)
	}
	return xs
}

// binders are variables to bind in a scope. Now and then one of the scope is bound again.
func (g *Generator) binders(types []kernel.Type, scope []kernel.Symbol) (xs, inner []kernel.Symbol) {
	xs = g.Variables(types)
	if len(scope) > 0 && len(xs) > 0 && g.Intn(6) == 0 {
		if old, i := pick(g, scope...), g.Intn(len(xs)); old.Kind() == kernel.KindVariable && old.Type() == types[i] {
			xs[i] = old
		}
	}
	return xs, slices.Concat(scope, xs)
}

// Saturated is the numbers that a new [Generator.Observer] makes of a sequence of terms.
func (g *Generator) Saturated(e kernel.Expr) kernel.Expr {
	return kernel.App(g.Observer(e.Types()), e)
}

// Observer is a closed function that takes a sequence of the given types, and applies each component to random
// arguments until it is no function. A member of a data type is then folded into a number.
// It serves to compare two sequences at the same arguments.
func (g *Generator) Observer(types []kernel.Type) kernel.Expr {
	xs := g.Variables(types)
	results := make([]kernel.Expr, len(xs))
	for i, x := range xs {
		results[i] = g.digest(x.Expr())
	}
	return kernel.Lam(xs, kernel.Seq(results...))
}

func nats(n int) []kernel.Type { return slices.Repeat([]kernel.Type{kernel.Nat()}, n) }
