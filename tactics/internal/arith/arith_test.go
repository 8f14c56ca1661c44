package arith

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

var (
	ctx       = context.Background()
	variables = []kernel.Symbol{kernel.Variable("x", kernel.Nat()), kernel.Variable("y", kernel.Nat()), kernel.Variable("z", kernel.Nat())}
	scope     = elab.Scope{}.Bind(variables...).Bind(kernel.Variable("w", kernel.Nat()), kernel.Variable("f", kernel.Arrow(kernel.Nat(), kernel.Nat())))
)

func read(t testing.TB, text string) kernel.Expr {
	tree, err := syntax.ParseExpr(text)
	if err != nil {
		t.Fatal(err)
	}
	p, err := scope.Condition(tree)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

var truths = []string{
	"2 * x ≠ 2 * y + 1", "x % 6 = 0 → x % 3 = 0 ∧ x / 2 * 2 = x", "x = 2 * y → x ≠ 2 * z + 1", "x % 1000 = 999 → x % 8 = 7",
	"¬(27 ≤ 11 * x + 13 * y ∧ 11 * x + 13 * y ≤ 45 ∧ 9 * y ≤ 7 * x + 10 ∧ 7 * x ≤ 4 + 9 * y)", "(x + y) % 7 = (x % 7 + y % 7) % 7",
	"¬(3 * y + 1 ≤ 3 * x + z ∧ 3 * x + z ≤ 3 * y + 2 ∧ z = 3 * w)", "x / 6 = x / 2 / 3", "x ≤ y → y ≤ x → f (f x) = f (f y)",
	"0 < y → x % y < y ∧ y * (x / y) ≤ x", "x ≤ y → x * z ≤ y * z", "x * y = 0 → x = 0 ∨ y = 0", "x < y → x * x < y * y", "x % x = 0",
	"(x + y) ^ 3 = x ^ 3 + 3 * x * y * (x + y) + y ^ 3", "x < y → x % y = x", "0 < y → x * y / y = x", "x * y % y = 0",
	"12345678901234567890 * x + 3 ≠ 12345678901234567890 * y", "6 * x + 10 * y + 15 * z ≠ 29",
}

func TestProves(t *testing.T) {
	for _, text := range truths {
		if _, _, failure := Prove(ctx, nil, read(t, text), Linear); failure != nil {
			t.Errorf("%s is not proved: %q", text, failure.GaveUp)
		}
	}
}

func TestUsesOnlyTheHypothesesNeeded(t *testing.T) {
	_, used, _ := Prove(ctx, []kernel.Expr{read(t, "w = 3"), read(t, "x < y"), read(t, "f x = 0"), read(t, "y < z")}, read(t, "x + 1 < z"), Linear)
	if !slices.Equal(used, []int{1, 3}) {
		t.Errorf("used %v", used)
	}
}

func TestLongChains(t *testing.T) {
	for seed := range uint64(30) {
		random, gap := rand.New(rand.NewPCG(seed, 0)), 0
		var links []kernel.Expr
		for i := range 40 {
			step, scale := random.IntN(3), 1+random.IntN(3)
			gap += step
			links = append(links, read(t, fmt.Sprintf("%d * (f %d + %d) %s %[1]d * f %[5]d", scale, i, step, []string{"≤", "="}[random.IntN(2)], i+1)))
		}
		random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
		for extra := range 2 {
			if _, _, failure := Prove(ctx, links, read(t, fmt.Sprintf("f 0 + %d ≤ f 40", gap+extra)), Linear); (failure == nil) != (extra == 0) {
				t.Errorf("seed %d: the gap is %d, and for %d the search says %+v", seed, gap, gap+extra, failure)
			}
		}
	}
}

type generator struct{ *rand.Rand }

func numeral(n int) kernel.Expr { return kernel.Number(number.Of(int64(n))) }

func (g generator) term(depth int) kernel.Expr {
	if depth == 0 {
		return []kernel.Expr{numeral(g.IntN(12)), variables[0].Expr(), variables[1].Expr(), variables[2].Expr()}[g.IntN(4)]
	}
	switch op := []kernel.Op{kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow}[g.IntN(6)]; op {
	case kernel.OpAdd, kernel.OpSub:
		return kernel.Binary(op, g.term(depth-1), g.term(g.IntN(depth)))
	case kernel.OpPow:
		return kernel.If(g.formula(0, 0), g.term(depth-1), g.term(0))
	default:
		return kernel.Binary(op, g.term(depth-1), numeral(g.IntN(7)))
	}
}

func (g generator) formula(depth, terms int) kernel.Expr {
	if depth == 0 {
		return kernel.Binary([]kernel.Op{kernel.OpEq, kernel.OpLt, kernel.OpLe}[g.IntN(3)], g.term(terms), g.term(g.IntN(terms+1)))
	}
	return kernel.Binary([]kernel.Op{kernel.OpAnd, kernel.OpEither, kernel.OpImp, kernel.OpImp}[g.IntN(4)], g.formula(depth-1, terms), g.formula(g.IntN(depth), terms))
}

// brute evaluates with machine numbers, and truth as 1.
func brute(e kernel.Expr, at [3]int64) int64 {
	if e.Op() == kernel.OpVar {
		return at[slices.Index(variables, e.Symbol())]
	} else if e.Op() == kernel.OpNumber {
		n, _ := e.Number().Word()
		return n
	}
	a, b := brute(e.Part(0), at), brute(e.Part(1), at)
	truth := func(holds bool) int64 {
		if holds {
			return 1
		}
		return 0
	}
	if e.Op() == kernel.OpIf {
		return a*b + (1-a)*brute(e.Part(2), at)
	}
	quotient := a / max(b, 1) * truth(b > 0)
	return [...]int64{
		kernel.OpAdd: a + b, kernel.OpSub: max(a-b, 0), kernel.OpMul: a * b, kernel.OpDiv: quotient, kernel.OpMod: a - b*quotient,
		kernel.OpEq: truth(a == b), kernel.OpLt: truth(a < b), kernel.OpLe: truth(a <= b), kernel.OpAnd: a & b, kernel.OpEither: a | b, kernel.OpImp: truth(a <= b),
	}[e.Op()]
}

func TestAgreesWithBruteForce(t *testing.T) {
	bounds, proved := []kernel.Expr{read(t, "x < 7 ∧ y < 7 ∧ z < 7")}, 0
	const problems = 4000
	for seed := range uint64(problems) {
		g := generator{rand.New(rand.NewPCG(seed, 0))}
		goal, valid := g.formula(g.IntN(4), 1+g.IntN(3)), true
		for i := int64(0); i < 343 && valid; i++ {
			valid = brute(goal, [3]int64{i % 7, i / 7 % 7, i / 49}) == 1
		}
		_, _, failure := Prove(ctx, bounds, goal, Linear)
		if valid != (failure == nil) || failure != nil && failure.GaveUp != "" {
			t.Fatalf("seed %d: %s is %v, but the search says %+v", seed, pretty.String(goal), valid, failure)
		} else if valid {
			proved++
			continue
		}
		var at [3]int64
		for i, x := range variables {
			at[i], _ = failure.Value(x.Expr()).Word()
		}
		if brute(goal, at) == 1 || slices.Max(at[:]) >= 7 {
			t.Fatalf("seed %d: %v is no counterexample to %s", seed, at, pretty.String(goal))
		}
	}
	if proved < problems/10 || proved > problems*9/10 {
		t.Errorf("%d of %d problems are true", proved, problems)
	}
}

// A certificate that is spoilt at random, or belongs to another problem, must never prove something false.
func TestKernelRefusesCorruptedCertificates(t *testing.T) {
	k, random, refused := kernel.With(ctx), rand.New(rand.NewPCG(1, 2)), 0
	for _, pair := range [][2]string{
		{"2 * x ≠ 2 * y + 1", "2 * x ≠ 2 * y + 2"}, {"x % 6 = 0 → x % 3 = 0", "x % 6 = 0 → x % 4 = 0"},
		{"x ≤ y → y ≤ x → f x = f y", "x ≤ y → y ≤ x + 1 → f x = f y"}, {"x ≤ y → x * z ≤ y * z", "x ≤ y + 1 → x * z ≤ y * z"},
	} {
		for round := range 300 {
			s := newSolver(ctx, k.Ask(nil, read(t, pair[0]), true).Problem(), Linear, Usual)
			s.refute()
			c := s.certificate()
			if round > 0 {
				corrupt(&c, random)
			}
			if kernel.Catch(func() { k.Ax(nil, read(t, pair[1]), true, c) }) == nil {
				t.Fatalf("%s is accepted", pair[1])
			}
			if err := kernel.Catch(func() { k.Ax(nil, read(t, pair[0]), true, c) }); err != nil && round == 0 {
				t.Fatal(err)
			} else if err != nil {
				refused++
			}
		}
	}
	if refused < 600 {
		t.Errorf("only %d of 1200 corrupted certificates of truths were refused", refused)
	}
}

func corrupt(c *certificate.Certificate, random *rand.Rand) {
	at := random.IntN(len(c.Steps))
	switch step := &c.Steps[at]; {
	case random.IntN(4) == 0:
		c.Steps = slices.Delete(c.Steps, at, at+1)
	case random.IntN(2) == 0 && len(step.Clause) > 0:
		step.Clause[random.IntN(len(step.Clause))] = literal(random.IntN(21) - 10)
	case len(step.Hints) > 0:
		step.Hints[random.IntN(len(step.Hints))] = random.IntN(30) - 2
	case len(step.Sum) > 0:
		step.Sum[random.IntN(len(step.Sum))].Multiplier = certificate.Constant(number.Of(random.Int64N(7) - 3))
	default:
		step.Congruent[random.IntN(2)] = random.IntN(6) - 1
	}
}
