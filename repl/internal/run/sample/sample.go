// Package sample looks for inputs that make a decidable formula false.
package sample

import (
	"math/rand/v2"
	"slices"
	"time"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/repl/internal/run/eval"
)

// The search stops after so many tries, or when it has taken so long.
const (
	tries    = 1000
	patience = 3 * time.Second
)

// An Outcome has a closed term for each unknown: inputs that refute the formula, or else small ones to show.
type Outcome struct {
	Inputs  []kernel.Expr
	Refuted bool
	Tried   int
	Assumed int // how many of the tries made the premise true
}

// Refute tries premise → conclusion. The inputs start small, so that a refutation is easy to follow, and are the same every time.
func Refute(m *eval.Machine, unknowns []kernel.Symbol, premise, conclusion kernel.Expr) (o Outcome) {
	assumed, shown := m.Compile(unknowns, premise), m.Compile(unknowns, conclusion)
	refutes := func(inputs []kernel.Expr) bool {
		values := m.Run(kernel.Seq(inputs...))
		return assumed(values...)[0].IsTrue() && !shown(values...)[0].IsTrue()
	}
	g := generator{random: rand.New(rand.NewPCG(1, 2))}
	g.landmarks, g.written = literals(kernel.Imp(premise, conclusion))
	for start := time.Now(); o.Tried < tries && (o.Tried == 0 || len(unknowns) > 0 && time.Since(start) < patience); o.Tried++ {
		inputs := g.moves(unknowns, o.Tried)
		if o.Tried <= 7 {
			o.Inputs = inputs
		}
		if values := m.Run(kernel.Seq(inputs...)); assumed(values...)[0].IsTrue() {
			if o.Assumed++; !shown(values...)[0].IsTrue() {
				return Outcome{Inputs: shrunk(inputs, refutes), Refuted: true, Tried: o.Tried + 1}
			}
		}
	}
	return o
}

// Instance is a value for a type variable or a predicate, given those of the parameters before it.
// The formula has a witness and a counter where its class allows them, and is true about two times in three.
func Instance(x kernel.Symbol, earlier []kernel.Symbol, values []kernel.Expr) kernel.Expr {
	if x.Kind() == kernel.KindTypeVariable {
		return numeral(0)
	}
	types, _ := x.Type().Uncurried()
	class := kernel.App(x.Expr(), kernel.Zero(types...))
	xs := kernel.Variables("x", kernel.Instantiate(kernel.Zero(types...), earlier, values).Types())
	u, v := kernel.Variables("u", naturals(len(class.Witnesses()))), kernel.Variables("v", naturals(len(class.Counters())))
	sum := numeral(len(earlier))
	for i, y := range kernel.Components(kernel.Vars(xs, u, v)) {
		if y.Type(0) == kernel.Nat() || isData(y.Type(0)) {
			sum = kernel.Binary(kernel.OpAdd, sum, kernel.Binary(kernel.OpMul, numeral(1+i%2), weight(y)))
		}
	}
	return kernel.Lam(xs, kernel.Exists(u, kernel.Forall(v, kernel.Binary(kernel.OpLt, kernel.Binary(kernel.OpMod, sum, numeral(3)), numeral(2)))))
}

func naturals(n int) []kernel.Type { return slices.Repeat([]kernel.Type{kernel.Nat()}, n) }

type generator struct {
	random    *rand.Rand
	bound     int
	landmarks []kernel.Expr // the numerals of the matrix, near which things tend to go wrong
	written   []kernel.Expr // the values of data types in the matrix
	keys      []int         // the numbers in the data of this try
}

func (g *generator) moves(unknowns []kernel.Symbol, try int) []kernel.Expr {
	if len(unknowns) == 1 && unknowns[0].Type() == kernel.Nat() && try < tries/4 {
		return []kernel.Expr{numeral(try)}
	}
	g.bound, g.keys = 2+try/10, nil
	moves := make([]kernel.Expr, len(unknowns))
	var values []kernel.Expr
	for i, x := range unknowns {
		if isData(x.Type()) {
			moves[i] = g.input(x.Type(), values)
			values = append(values, moves[i])
		}
	}
	for i, x := range unknowns {
		if x.Type() == kernel.Nat() && len(g.keys) > 0 && g.random.IntN(2) == 0 {
			moves[i] = numeral(g.keys[g.random.IntN(len(g.keys))])
		} else if !isData(x.Type()) {
			moves[i] = g.term(x.Type())
		}
	}
	return moves
}

func (g *generator) term(t kernel.Type) kernel.Expr {
	types, result := t.Uncurried()
	switch {
	case isData(t):
		return g.value(t, g.size())
	case isData(result):
		return g.dataFunction(types, result)
	case result != kernel.Nat():
		return kernel.Zero(t)
	case len(types) == 0:
		return g.number()
	}
	xs := kernel.Variables("x", types)
	return kernel.Lam(xs, g.body(xs))
}

func (g *generator) number() kernel.Expr {
	if len(g.landmarks) > 0 && g.bound > 20 && g.random.IntN(4) == 0 {
		near := []kernel.Op{kernel.OpAdd, kernel.OpSub}[g.random.IntN(2)]
		return kernel.Binary(near, g.landmarks[g.random.IntN(len(g.landmarks))], numeral(g.random.IntN(2)))
	}
	return numeral(g.random.IntN(1 + g.random.IntN(g.bound+1)))
}

// body is a small number that depends on one of the arguments.
func (g *generator) body(xs []kernel.Symbol) kernel.Expr {
	x := xs[g.random.IntN(len(xs))].Expr()
	for x.Type(0).Sort() == kernel.SortArrow {
		x = kernel.App(x, g.term(x.Type(0).From()))
	}
	if isData(x.Type(0)) && g.random.IntN(2) == 0 {
		return g.inspection(x)
	} else if isData(x.Type(0)) {
		x = weight(x)
	} else if x.Type(0) != kernel.Nat() {
		return g.number()
	}
	operators := []kernel.Op{kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod}
	switch choice := g.random.IntN(10); choice {
	case 5:
		return x
	case 6:
		return g.number()
	case 7:
		return kernel.Binary(kernel.OpSub, g.number(), x)
	case 8:
		return kernel.If(kernel.Binary(kernel.OpLt, x, g.number()), x, g.number())
	case 9:
		return kernel.If(kernel.Binary(kernel.OpEq, x, g.number()), g.number(), g.number())
	default:
		return kernel.Binary(operators[choice], x, numeral(1+g.random.IntN(3)))
	}
}

// literals lists the numerals and the data in e and in the definitions that it uses, up to a size that is cheap to loop to.
func literals(e kernel.Expr) (numerals, values []kernel.Expr) {
	seen := map[kernel.Expr]bool{}
	for pending := []kernel.Expr{e}; len(pending) > 0; pending = pending[1:] {
		if e = pending[0]; seen[e] {
			continue
		}
		seen[e] = true
		pending = append(pending, e.Parts()...)
		switch {
		case isSmallNumeral(e):
			numerals = append(numerals, e)
		case e.Op() == kernel.OpConstruct && e.Arity() > 0 && isLiteral(e, new(4*mostConstructors)):
			values = append(values, e)
		case e.Op() == kernel.OpConst && e.Symbol().Kind() == kernel.KindDefinition:
			pending = append(pending, e.Symbol().Body())
		}
	}
	return numerals, values
}

func isSmallNumeral(e kernel.Expr) bool {
	return e.Op() == kernel.OpNumber && e.Number().Clamped() <= 100_000
}

// isLiteral reports whether e is made of constructors and small numerals, of which there is room for so many.
func isLiteral(e kernel.Expr, room *int) bool {
	if *room--; *room < 0 || e.Op() != kernel.OpConstruct {
		return *room >= 0 && isSmallNumeral(e)
	}
	return !slices.ContainsFunc(e.Parts(), func(field kernel.Expr) bool { return !isLiteral(field, room) })
}

func numeral(n int) kernel.Expr { return kernel.Number(number.Of(int64(n))) }
