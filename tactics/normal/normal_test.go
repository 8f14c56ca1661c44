package normal_test

import (
	"context"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/elab"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
	"dialectica/tactics/termtest"
)

func read(t *testing.T, text string) kernel.Expr {
	t.Helper()
	tree, err := syntax.ParseExpr(text)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	e, err := elab.Scope{}.Any(tree)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return e
}

func TestNormalisingKeepsValues(t *testing.T) {
	k := kernel.With(context.Background())
	for seed := range uint64(termtest.Count(1500)) {
		g := termtest.New(seed)
		g.Data = seed%4 > 1
		xs := g.Variables(g.Types(1))
		e := kernel.Lam(xs, g.Term(g.Types(1), xs, 25))
		simpler, err := normal.Term(context.Background(), e, normal.Options{Unfold: seed%2 == 0})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for range 3 {
			observer := g.Observer(e.Types())
			want, _ := k.Numbers(kernel.App(observer, e))
			got, _ := k.Numbers(kernel.App(observer, simpler))
			if want == nil || !slices.EqualFunc(got, want, func(a, b number.Int) bool { return a.Cmp(b) == 0 }) {
				t.Fatalf("seed %d: %v, not %v, from\n%s\nfor\n%s", seed, got, want, pretty.Options{}.Expr(simpler), pretty.Options{}.Expr(e))
			}
		}
	}
}

func TestNormalForms(t *testing.T) {
	for _, c := range [][2]string{
		{"λx. (λy. y + y) (x * x)", "λx. let y := x * x in y + y"},
		{"λx. if x = 0 then x + 1 else x + 1", "λx. x + 1"},
		{"λx y. (if x < y then x else y, if x < y then y else x)", "λx y. if x < y then (x, y) else (y, x)"},
		{"λn. for x := n while 9 < rec (λk r. r + k) 0 (x / 2) measure x do rec (λk r. r + k) 0 (x / 2)",
			"λn. for x := n while ⊤ do let r := rec (λk r. r + k) 0 (x / 2) in if 9 < r then r else x"},
		{"λn. let x, _ := for x, y := n, 0 while 9 < rec (λk r. r + k) y x measure x do (rec (λk r. r + k) y x, y + 1) in x",
			"λn. let x, _ := for x, y := n, 0 while ⊤ measure x do let r := rec (λk r. r + k) y x in if 9 < r then (r, y + 1) else (x, y) in x"},
		{"λx n. (if x < 9 then 2 ^ x else 0) + rec (λk r. if x < 9 then r + 2 ^ x else r) 0 n",
			"λx n. (if x < 9 then 2 ^ x else 0) + rec (λk r. if x < 9 then r + 2 ^ x else r) 0 n"},
		{"λx n. let y := 2 ^ x in rec (λk r. r + y) 0 n", "λx n. let y := 2 ^ x in rec (λk r. r + y) 0 n"},
		{"λx. let y := 2 ^ x in (if x = 1 then y else 0) + (if x < 9 then y else 1)",
			"λx. let y := 2 ^ x in (if x = 1 then y else 0) + (if x < 9 then y else 1)"},
		{"λx. if x < 9 ∧ 2 ^ x * 2 ^ x = 16 then 1 else 0", "λx. if x < 9 ∧ let a := 2 ^ x in a * a = 16 then 1 else 0"},
		{"λ(G : (nat → nat) → nat) x. G (if x < 9 then let y := 2 ^ x in λz. y + z else λz. z)",
			"λG x. G (if x < 9 then let y := 2 ^ x in λz. y + z else λz. z)"},
		{"λx. let unused := x * x in x", "λx. x"},
		{"λx. if x = 0 then (if x = 0 then 1 else 2) else 3", "λx. if x = 0 then 1 else 3"},
	} {
		if simpler, err := normal.Term(context.Background(), read(t, c[0]), normal.Options{}); err != nil || pretty.String(simpler) != c[1] {
			t.Errorf("%s becomes %s (%v), not %s", c[0], pretty.String(simpler), err, c[1])
		}
	}
}
