package normal_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
	"dialectica/tactics/walk"
)

// asPrinted has ifs for the connectives and the guards of e, so that the kernel computes just what a reader would.
func asPrinted(e kernel.Expr) kernel.Expr {
	yes := kernel.Zero(kernel.Nat())
	no := kernel.Suc(yes)
	rewriter := walk.Rewriter{After: func(e kernel.Expr) kernel.Expr {
		if e.Op() == kernel.OpWhileRec {
			return withGuardedStep(e)
		} else if e.Op() != kernel.OpAnd && e.Op() != kernel.OpEither && e.Op() != kernel.OpImp || !e.IsDecidable() {
			return e
		}
		right := kernel.If(e.Part(1), yes, no)
		branches := map[kernel.Op][2]kernel.Expr{kernel.OpAnd: {right, no}, kernel.OpEither: {yes, right}, kernel.OpImp: {right, yes}}[e.Op()]
		return kernel.Binary(kernel.OpEq, kernel.If(e.Part(0), branches[0], branches[1]), yes)
	}}
	return rewriter.Apply(e)
}

func withGuardedStep(loop kernel.Expr) kernel.Expr {
	p := loop.Parts()
	xs := kernel.Variables("x", p[5].Types())
	state := kernel.Vars(xs)
	p[2] = kernel.Lam(xs, kernel.If(kernel.App(p[1], state), kernel.App(p[2], state), state))
	return loop.Rebuilt(nil, p)
}

// Each trial stands beside a copy of itself over other variables, so that there is much to share.
func TestOutlinesKeepValuesAndGuards(t *testing.T) {
	inputs := termtest.Inputs()
	others := kernel.Variables("other", kernel.Vars(inputs).Types())
	themes := []termtest.Theme{termtest.HigherTypes, termtest.GuardedWork, termtest.UnreadValues, termtest.Uncalled, termtest.PlainData, termtest.UnaskedResults}
	for _, theme := range themes {
		trials, shorter := termtest.Trials(theme, 50), 0
		for _, trial := range trials {
			twice := kernel.Seq(trial.Term, kernel.Substitute(trial.Term, inputs, kernel.Vars(others)))
			twice = kernel.Lam(slices.Concat(inputs, others), twice)
			outlined, err := normal.Term(t.Context(), twice, normal.Options{Outline: true})
			if err != nil {
				t.Fatalf("%v, seed %d: %v", theme, trial.Seed, err)
			}
			var got string
			err = kernel.Catch(func() {
				values, _ := kernel.With(t.Context()).Numbers(kernel.App(asPrinted(outlined), termtest.Arguments(), termtest.Arguments()))
				got = strings.Trim(fmt.Sprint(values), "[]")
			})
			text := pretty.Options{}.Expr(outlined)
			if want := trial.Want + " " + trial.Want; got != want {
				t.Fatalf("%v, seed %d: %s (%v), not %s, from\n%s", theme, trial.Seed, got, err, want, text)
			}
			if plain, _ := normal.Term(t.Context(), twice, normal.Options{}); len(text) < len(pretty.Options{}.Expr(plain)) {
				shorter++
			}
		}
		if shorter < len(trials)/3 {
			t.Errorf("%v: only %d of %d outlines are shorter", theme, shorter, len(trials))
		}
	}
}

func TestOutlinesReadBack(t *testing.T) {
	k := kernel.With(t.Context())
	for seed := range uint64(termtest.Count(400)) {
		g := termtest.New(seed)
		g.Nameless = true
		xs := g.Variables(g.Types(2))
		ys := g.Variables(kernel.Vars(xs).Types())
		body := g.Term(g.Types(2), xs, 40)
		e := kernel.Lam(slices.Concat(xs, ys), kernel.Seq(body, kernel.Substitute(body, xs, kernel.Vars(ys))))
		outlined, err := normal.Term(t.Context(), e, normal.Options{Outline: true})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		text := pretty.Options{Width: 80}.Expr(outlined)
		back := read(t, text)
		if !slices.Equal(back.Types(), e.Types()) {
			t.Fatalf("seed %d:\n%s\ncomes back with the types %s", seed, text, pretty.Types(back.Types()...))
		}
		observer := g.Observer(e.Types())
		want, _ := k.Numbers(kernel.App(observer, e))
		if got, _ := k.Numbers(kernel.App(observer, back)); want == nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d: %v, not %v, from\n%s", seed, got, want, text)
		}
	}
}

func TestOutlines(t *testing.T) {
	const search = "for i := %s while i < n ∧ f (i + 1) %% 2 = f i %% 2 ∧ f (i + 2) ≤ n measure n - i do i + 1"
	for _, c := range [][2]string{
		{"λ(f : nat → nat) n a b. (" + fmt.Sprintf(search, "a") + ") + (" + fmt.Sprintf(search, "b") + ")",
			"λf n a b. let aux := λa₁. " + fmt.Sprintf(search, "a₁") + " in aux a + aux b"},
		{"λ(f : nat → nat) a b. f (a + 1) + f (b + 1)", "λf a b. f (a + 1) + f (b + 1)"},
	} {
		if got, err := normal.Term(t.Context(), read(t, c[0]), normal.Options{Outline: true}); err != nil || pretty.String(got) != c[1] {
			t.Errorf("%s becomes %s (%v), not %s", c[0], pretty.String(got), err, c[1])
		}
	}
}
