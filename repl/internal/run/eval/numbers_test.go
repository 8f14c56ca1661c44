package eval

import (
	"math/rand/v2"
	"testing"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/pretty"
)

// nearAnEdge is small, or close to a power of two at which some short way ends.
func nearAnEdge(random *rand.Rand) kernel.Expr {
	if random.IntN(2) == 0 {
		return kernel.Number(number.Of(random.Int64N(5)))
	}
	exponents := []int64{15, 16, 30, 31, 32, 60, 61, 62, 63, 64}
	power := number.Of(2).Pow(number.Of(exponents[random.IntN(len(exponents))]))
	return kernel.Number(power.Add(number.Of(random.Int64N(5) - 3)))
}

func polynomial(random *rand.Rand, xs []kernel.Symbol, depth int) kernel.Expr {
	if depth == 0 || random.IntN(6) == 0 {
		if random.IntN(5) < 2 {
			return nearAnEdge(random)
		}
		return xs[random.IntN(len(xs))].Expr()
	}
	ops := []kernel.Op{kernel.OpAdd, kernel.OpAdd, kernel.OpAdd, kernel.OpMul, kernel.OpMul, kernel.OpSub, kernel.OpDiv, kernel.OpMod}
	return kernel.Binary(ops[random.IntN(len(ops))], polynomial(random, xs, depth-1), polynomial(random, xs, random.IntN(depth)))
}

// Each polynomial is computed in place, as the body of a closure, and as one side of a test.
func TestArithmeticIsExactAtTheEdgesOfAWord(t *testing.T) {
	m, k, random := machine(t), kernel.With(t.Context()), rand.New(rand.NewPCG(2, 2))
	for range 20_000 {
		xs := kernel.Variables("x", []kernel.Type{kernel.Nat(), kernel.Nat()}[:1+random.IntN(2)])
		body, arguments := polynomial(random, xs, 1+random.IntN(3)), kernel.Seq(nearAnEdge(random), nearAnEdge(random))
		relation := []kernel.Op{kernel.OpEq, kernel.OpLt, kernel.OpLe}[random.IntN(3)]
		test := kernel.If(kernel.Binary(relation, body, polynomial(random, xs, 0)), read(t, "1"), read(t, "0"))
		e := kernel.Let(xs, kernel.Slice(arguments, 0, len(xs)), kernel.Seq(body, kernel.App(kernel.Lam(xs, body), kernel.Vars(xs)), test))
		want, _ := k.Numbers(e)
		for i, got := range m.asWritten(nil, e)() {
			if got.Number().Cmp(want[i]) != 0 {
				t.Fatalf("component %d is %v, not %v, in %s", i, got, want[i], pretty.String(e))
			}
		}
	}
}
