package refute

import (
	"context"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

var (
	nat   = kernel.Nat()
	scope = elab.Scope{}.Bind(
		kernel.Variable("f", kernel.Arrow(nat, nat)), kernel.Variable("Y", kernel.Arrow(kernel.Arrow(nat, nat), nat)),
		kernel.Predicate("A", nil, true, true), kernel.Predicate("F", []kernel.Type{nat}, true, true), kernel.Constant("c", nat),
	)
)

func search(t *testing.T, text string) *Counterexample {
	tree, err := syntax.ParseExpr(text)
	if err != nil {
		t.Fatal(err)
	}
	goal, err := scope.Formula(tree)
	if err != nil {
		t.Fatal(err)
	}
	return Search(context.Background(), Claim{Goal: goal}, UsualWork/10)
}

func TestFindsTheSmallestValues(t *testing.T) {
	for text, want := range map[string]string{
		"∀x, x * x = x":                           "x = 2",
		"∀x y, x - y + y = x":                     "x = 0, y = 1",
		"∀n, 2 ^ n ≤ n * n + 1 ∨ n < 4":           "n = 5",
		"∀n, rec (λk r. r + k) 0 n < 10":          "n = 5",
		"∀x y, x < y → f x ≤ f y":                 "x = 0, y = 1, f 0 = 1, f 1 = 0",
		"(∀x, 0 < f x) → f 0 = 2":                 "f _ = 1",
		"∀n, (∀i < n, i * i ≠ 400) → n < 20":      "n = 20",
		"(∃n, 3 < n) → A":                         "n = 4, A is false",
		"(∃x, F x) → ∀y, F y":                     "x = 0, y = 1, F 0 is true, F 1 is false",
		"(∀x, F x ∨ ¬F x) → (∀x, F x) ∨ ∀x, ¬F x": "x = 0, x₁ = 1, F 0 is false, F (_ + 1) is true",
		"Y f = 0":       "Y _ = 1",
		"∃x, x + 3 < 2": "",
		"∀x, (let a, b := x, 2 in a * b) ≠ 3 + x":   "x = 3",
		"∀x, wfrec[<] (λn r. r (n / 2) + 1) x ≠ 4 ": "x = 4",
	} {
		if found := search(t, text); found == nil {
			t.Errorf("%s is not refuted", text)
		} else if got := found.Text(pretty.Options{Scope: scope}); got != want {
			t.Errorf("%s is false for %q, and not %q", text, want, got)
		}
	}
}

func TestRefutesNothingThatItCannotEvaluate(t *testing.T) {
	for _, text := range []string{
		"∃x, 1000 < x", "(∀x, x < 1000) → ⊥", "0 < c", "(∀x, f x = 0) → f 100 = 0", "∀x, ∃y, x < y", "A ∨ ¬A",
		"∃y, ∀x, F y → F x", "∀x, 9 ^ 9 ^ 9 ^ 9 ≠ x * 0", "∃g : nat → nat, g 0 ≠ g 1", "rec (λk r. r + 1) 0 1000000000 ≠ 0",
		"(∀x y, f x = f y → x = y) → f 50 ≠ f 51",
	} {
		if found := search(t, text); found != nil {
			t.Errorf("%s is called false for %s", text, found.Text(pretty.Options{Scope: scope}))
		}
	}
}
