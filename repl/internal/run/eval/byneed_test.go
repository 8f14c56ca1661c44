package eval

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/repl/internal/run/lazy"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

func texts(values []Value, e kernel.Expr) (all []string) {
	for i, v := range values {
		text, _ := v.Text(e.Type(i), pretty.Options{}, 1000)
		all = append(all, text)
	}
	return all
}

func TestARunByNeedAgreesWithAStrictOne(t *testing.T) {
	m, compared := machine(t), 0
	for seed := uint64(0); compared < termtest.Count(150); seed++ {
		g := termtest.New(seed)
		g.Large, g.Data = seed%4 < 2, seed%3 > 0
		xs := g.Variables(g.Types(2))
		e := kernel.Let(xs, g.Term(kernel.Vars(xs).Types(), nil, 8), g.Saturated(g.Term(g.Types(2), xs, 30)))
		if !lazy.BarRecursion.IsIn(e) {
			continue
		}
		if got, ok := m.byNeed(e); ok {
			if compared++; fmt.Sprint(texts(got, e)) != fmt.Sprint(texts(m.Compile(nil, e)(), e)) {
				t.Fatalf("seed %d: %v is not the value of\n%s", seed, got, pretty.Options{Width: 120}.Expr(e))
			}
		}
	}
}

func TestBarRecursionRunsByNeed(t *testing.T) {
	for text, want := range map[string]string{
		"barrec (λs. 2) (λs n. ([s 1, 2 ^ 70], [[s 2], []])) (λs n r q. let x := 2 ^ 2 ^ (60 * (1 - n)) in (r x, q x)) (λi. 0) 0": "[[2, 1180591620717411303424] [[2], []]]",
		// The list has a chain of suspensions, which is too deep for the machine.
		"let f := barrec (λs. s 0) (λs n. s) (λs n r. r 1) (λi. 0) 0 in " +
			"match rec (λk l. match l with [] => [] | a :: _ => [a / 2 + a % 2 + f (k % 2) * a / 2]) [1] 510000 with [] => 0 | a :: _ => a": "[1]",
	} {
		e := read(t, text)
		if got := fmt.Sprint(texts(machine(t).Run(e), e)); got != want {
			t.Errorf("%s gives %s", text, got)
		}
	}
}

func TestARunByNeedKeepsTheLimits(t *testing.T) {
	const around = "barrec (λs. 2) (λs n. s 1) (λs n r. r (%s)) (λi. 0) 0"
	for _, text := range []string{"2 ^ 2 ^ (n + 60)", "rec (λk a. a + s k) 0 (10 ^ 30)", "rec (λk a. a + k) n (10 ^ 30)"} {
		if err := kernel.Catch(func() { machine(t).Run(read(t, fmt.Sprintf(around, text))) }); !errors.Is(err, kernel.ErrLimit) {
			t.Errorf("%s gives %v", text, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	m, _ := New(ctx)
	cancel()
	if err := kernel.Catch(func() { m.Run(read(t, fmt.Sprintf(around, "n"))) }); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted run gives %v", err)
	}
}

// A run by need does none of the work that a strict one skips, also in the loops that it leaves to that.
func TestTrialsByNeed(t *testing.T) {
	for _, theme := range slices.Concat(termtest.Themes, termtest.DataThemes[:2]) {
		try(t, theme, func(trial termtest.Trial) []Value {
			simple, _ := lazy.BarRecursion.Simplified(t.Context(), trial.Term)
			return machine(t).lazily().Run(t.Context(), kernel.Let(termtest.Inputs(), termtest.Arguments(), simple))
		})
	}
}
