package lazy

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

// selection is a bar recursion whose step tries several random members on the rest of the recursion, by p.
func selection(g *termtest.Generator) kernel.Expr {
	nat := []kernel.Type{kernel.Nat()}
	members, results := append(kernel.Arrows(nat, nat), nat[:g.Intn(2)]...), slices.Repeat(nat, 1+g.Intn(2))
	s, n, x := g.Variables(kernel.Arrows(nat, members)), g.Variables(nat), g.Variables(members)
	r, p := g.Variables(kernel.Arrows(members, results)), g.Variables(kernel.Arrows(members, results))
	scope, ys := slices.Concat(s, n), []kernel.Symbol(nil)
	var tries []kernel.Expr
	for range 4 {
		tries = append(tries, kernel.App(kernel.Vars(p), g.Term(members, scope, 1+g.Intn(4))))
		ys = append(ys, g.Variables(results)...)
	}
	totals := kernel.Components(kernel.Zero(results...))
	for i, y := range ys {
		total := &totals[i%len(results)]
		*total = kernel.Binary(kernel.OpAdd, kernel.Binary(kernel.OpAdd, *total, *total), y.Expr())
	}
	step := kernel.Let(p, kernel.Lam(x, kernel.App(kernel.Vars(r), kernel.Vars(x))), kernel.Let(ys, kernel.Seq(tries...), kernel.Seq(totals...)))
	zero := kernel.Zero(nat...)
	return kernel.BarRec(kernel.Lam(s, kernel.Suc(zero)), kernel.Lam(scope, looking(g, s, results)),
		kernel.Lam(slices.Concat(scope, r), step), kernel.Zero(kernel.Vars(s).Types()...), zero)
}

// looking is some numbers, each of which depends on the two members of s that are chosen.
func looking(g *termtest.Generator, s []kernel.Symbol, results []kernel.Type) kernel.Expr {
	var numbers []kernel.Expr
	for range results {
		last := kernel.App(s[0].Expr(), kernel.Suc(kernel.Zero(kernel.Nat())), g.Term(results[:1], s, 4))
		numbers = append(numbers, kernel.App(s[0].Expr(), kernel.Zero(kernel.Nat()), last))
	}
	return kernel.Seq(numbers...)
}

func TestInquiriesAgreeWithTheKernel(t *testing.T) {
	spared := 0
	for seed := range uint64(termtest.Count(200)) {
		e := selection(termtest.New(seed))
		numbers, _ := kernel.With(t.Context()).Numbers(e)
		got, m, err := run(t.Context(), e, []int{0, 0, 0, 40}[seed%4])
		if want := strings.Trim(fmt.Sprint(numbers), "[]"); got != want {
			t.Fatalf("seed %d: %s (%v), not %s, for\n%s", seed, got, err, want, pretty.Options{Width: 120}.Expr(e))
		}
		if slices.Min(m.setbacks) < 0 {
			spared++
		}
	}
	if spared == 0 {
		t.Error("no inquiry has spared more than it cost")
	}
}

// Each level tries eight functions, which differ only where nothing looks.
func TestFunctionsThatAnswerAlikeShareACall(t *testing.T) {
	const text = `barrec (λ(s : nat → nat → nat). 8) (λs n. rec (λk a. a + s k 0) 0 n)
		(λs n r. let p := λ(f : nat → nat). r f in rec (λk a. a + p (λi. g (k * i))) 0 8) (λi j. 0) 0`
	if got, m, err := run(t.Context(), open(t, text), 0); got != fmt.Sprint(9<<27) || m.clock > 100_000 {
		t.Errorf("%s (%v) after %d steps", got, err, m.clock)
	}
}

// Each level tries a function that ends the recursion, and then takes one that it has tried too.
// Were that trial always an inquiry, every level would run the rest twice.
func TestInquiriesThatSpareNothingAreGivenUp(t *testing.T) {
	const text = `barrec (λ(s : nat → nat → nat). 300) (λs n. 1)
		(λs n r. if s (n - 1) 0 = 9 then 0 else
		  let p := λ(f : nat → nat). r f in if p (λi. 9) ≤ p g then r g + 1 else 0) (λi j. 0) 0`
	if got, m, err := run(t.Context(), open(t, text), 0); got != "302" || m.clock > 2_000_000 {
		t.Errorf("%s (%v) after %d steps", got, err, m.clock)
	}
}

func TestAnAnswerThatIsTooLongToNoteSparesNothing(t *testing.T) {
	const text = `barrec (λ(s : nat → nat → nat). 0) (λs n. s 0 0 % 10)
		(λs n r. let p := λ(f : nat → nat). r f in rec (λk a. 10 * a + p (λi. 10 ^ 9000 + g k)) 0 4) (λi j. 0) 0`
	if got, _, err := run(t.Context(), open(t, text), 0); got != "1234" {
		t.Errorf("%s (%v)", got, err)
	}
}
