package arith

import (
	"math/rand/v2"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

func TestAlgebraProves(t *testing.T) {
	for kind, texts := range map[string][]string{
		"remainders": {
			"(x % z + y) % z = (x + y) % z", "x % z = y % z → x ^ 3 % z = y ^ 3 % z", "x * y % (x * z) = x * (y % z)",
			"x / y / z = x / z / y", "y % x = 0 → z % y = 0 → z % x = 0",
		},
		"squares": {"x * y + y * z + z * x ≤ x * x + y * y + z * z", "12 * x * y ≤ 4 * x * x + 9 * y * y", "(x * z + y * w) ^ 2 ≤ (x * x + y * y) * (z * z + w * w)"},
		"orders":  {"3 * x * y * z ≤ x ^ 3 + y ^ 3 + z ^ 3", "8 * x * y * z ≤ (x + y) * (y + z) * (z + x)"},
		// x - y and z - w stand for integers.
		"differences":   {"x * z + y * w = 1 + x * w + y * z → x + w = y + z", "x * x + y * y ≠ 2 + 2 * x * y"},
		"whole numbers": {"1000003 * x + 999983 * y ≠ 999983 * 1000003 - 1999986", "6 * x + 10 * y = 15 * z + 1 → z % 2 = 1"},
		"residues":      {"x % 3 < 3 → x * x % 3 < 2"},
		"functions":     {"x = y + 1 → f (x * z) = f (y * z + z)"},
	} {
		for _, text := range texts {
			if _, _, failure := Algebraic.Prove(ctx, nil, read(t, text), Nonlinear); failure != nil {
				t.Errorf("%s: %s is not proved: %q", kind, text, failure.GaveUp)
			}
		}
	}
}

func TestGivingUpKeepsToTheWork(t *testing.T) {
	for _, text := range []string{"x * x = 2 * y * y → y = 0", "0 < x * y * z → x ^ 3 + y ^ 3 ≠ z ^ 3", "x * x = 61 * y * y + 1 → y = 0"} {
		for _, plan := range []Plan{Quick, Algebraic.Share(20)} {
			_, _, failure := plan.Prove(ctx, nil, read(t, text), Nonlinear)
			if failure == nil || failure.GaveUp == "" || failure.Work > plan.Work*5/4 {
				t.Errorf("%s with %+v ends in %+v", text, plan, failure)
			}
		}
	}
}

func (g generator) polynomial(depth int) kernel.Expr {
	if depth == 0 {
		return g.term(0)
	}
	op := []kernel.Op{kernel.OpAdd, kernel.OpMul, kernel.OpMul, kernel.OpSub, kernel.OpDiv, kernel.OpMod}[g.IntN(6)]
	return kernel.Binary(op, g.polynomial(depth-1), g.polynomial(g.IntN(depth)))
}

// The kernel would refuse a wrong certificate, so this is also a test of how they are written.
func TestAlgebraAgreesWithBruteForce(t *testing.T) {
	problems, proved, gaveUp := termtest.Count(120), 0, 0
	for seed := range uint64(problems) {
		g := generator{rand.New(rand.NewPCG(seed, 1))}
		relation := func() kernel.Expr {
			return kernel.Binary([]kernel.Op{kernel.OpEq, kernel.OpLt, kernel.OpLe}[g.IntN(3)], g.polynomial(g.IntN(3)), g.polynomial(2))
		}
		goal := kernel.Imp(relation(), kernel.Imp(relation(), relation()))
		switch _, _, failure := Algebraic.Share(30).Prove(ctx, nil, goal, Nonlinear); {
		case failure == nil:
			proved++
			for i := range int64(512) {
				if at := [3]int64{i % 8, i / 8 % 8, i / 64}; brute(goal, at) == 0 {
					t.Fatalf("seed %d: %s is proved, but fails at %v", seed, pretty.String(goal), at)
				}
			}
		case failure.GaveUp != "":
			gaveUp++
		default:
			var at [3]int64
			for i, x := range variables {
				at[i], _ = failure.ValueAt(x.Expr()).Word()
			}
			if brute(goal, at) == 1 {
				t.Fatalf("seed %d: %v is no counterexample to %s", seed, at, pretty.String(goal))
			}
		}
	}
	if proved < problems/5 || gaveUp > problems/5 {
		t.Errorf("of %d problems %d are proved and %d given up", problems, proved, gaveUp)
	}
}
