package eval

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
	"dialectica/tactics/termtest"
)

func machine(t testing.TB) *Machine {
	m, release := New(context.Background())
	t.Cleanup(func() { release() })
	return m
}

func read(t testing.TB, text string) kernel.Expr {
	tree, err := syntax.ParseExpr(text)
	if err != nil {
		t.Fatal(err)
	}
	e, err := elab.Scope{}.Any(tree)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// agrees holds a program to the kernel's value, as it is written and as it is simplified, on several machines.
func agrees(t *testing.T, text string, machines ...*Machine) {
	t.Helper()
	e := read(t, text)
	want, _ := kernel.With(t.Context()).Numbers(e)
	for _, m := range machines {
		for _, got := range [][]Value{m.asWritten(nil, e)(), m.Run(e)} {
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%s gives %v, not %v", text, got, want)
			}
		}
	}
}

// Half of the terms skip the simplifier, so that the compiler meets every form. Some look up every call,
// and some keep moving their objects.
func TestAgreesWithTheKernel(t *testing.T) {
	machines := []*Machine{machine(t), eager(t), cramped(t, 1), cramped(t, 3), cramped(t, 20)}
	for seed := range uint64(termtest.Count(1500)) {
		m, g := machines[seed%5], termtest.New(seed)
		g.Large, g.Data = seed%4 < 2, seed%3 == 0
		xs := g.Variables(g.Types(1))
		body, arguments := g.Term(g.Types(2), xs, 30), g.Term(kernel.Vars(xs).Types(), nil, 8)
		e := g.Saturated(body)
		want, _ := kernel.With(context.Background()).Numbers(kernel.Let(xs, arguments, e))
		var got []Value
		if seed%2 == 0 {
			got = m.Compile(xs, e)(m.Run(arguments)...)
		} else {
			got = m.asWritten(nil, kernel.Let(xs, arguments, e))()
		}
		if !slices.EqualFunc(got, want, func(v Value, n number.Int) bool { return v.Number().Cmp(n) == 0 }) {
			t.Fatalf("seed %d: %v, not %v, for\n%s", seed, got, want, pretty.Options{Width: 120}.Expr(kernel.Let(xs, arguments, e)))
		}
	}
}

func TestDivisionByAConstantIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		n := max(2, 1+random.Int64N(math.MaxInt64>>random.IntN(63)))
		multiple := math.MaxInt64 / n * n
		for _, x := range []int64{0, n - 1, n, multiple, multiple - 1, math.MaxInt64, random.Int64()} {
			if d := newDivisor(n); d.quotient(x) != x/n || d.remainder(x) != x%n {
				t.Fatalf("%d and %d give %d, %d", x, n, d.quotient(x), d.remainder(x))
			}
		}
	}
}

func TestFirstOrderLoopsAllocateNothingPerStep(t *testing.T) {
	m, n := machine(t), kernel.Variable("n", kernel.Nat())
	for _, text := range []string{"λn. rec (λk a b. (b, (a + b * k) % 1009)) (0, 1) n", "λn. for x, s := n, 0 while 0 < x measure x do (x - 1, s + x)"} {
		run := m.Compile([]kernel.Symbol{n}, kernel.App(read(t, text), n.Expr()))
		if allocations := testing.AllocsPerRun(3, func() { run(Value{word: 10_000}) }); allocations > 3 {
			t.Errorf("%s allocates %v times", text, allocations)
		}
	}
}

func TestLimitsAndInterruption(t *testing.T) {
	for _, text := range []string{"2 ^ 2 ^ 60", "rec (λk r. r + k) 0 (10 ^ 30)", "rec (λk f x. f (x + 1) + 1) (λx. x) 20000000 0"} {
		if err := kernel.Catch(func() { machine(t).Run(read(t, text)) }); !errors.Is(err, kernel.ErrLimit) {
			t.Errorf("%s gives %v", text, err)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	m, _ := New(ctx)
	run := m.Compile(nil, read(t, "rec (λk r. (r + k) % 7) 0 (10 ^ 12)"))
	cancel()
	if err := kernel.Catch(func() { run() }); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted loop gives %v", err)
	}
}
