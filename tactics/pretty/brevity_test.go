package pretty_test

import (
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

// A variable with a long type makes the printer leave out every type that the reader can infer.
func TestInferredTypesAndJointNamesReadBack(t *testing.T) {
	t.Parallel()
	long := kernel.Arrows(slices.Repeat([]kernel.Type{kernel.Nat()}, 13), []kernel.Type{kernel.Nat()})
	readsBack(t, termtest.Count(600), []string{"match ", "let rec "}, func(seed uint64) (*world, kernel.Expr) {
		w := newDataWorld(seed)
		xs := w.Variables(w.Types(3))
		scope := slices.Concat(w.variables, xs)
		parameters, results := w.Variables(w.Types(2)), w.Variables(append(w.Types(1), kernel.Nat()))
		function := kernel.Lam(parameters, w.Term(kernel.Vars(results).Types(), slices.Concat(scope, parameters), 8))
		names := w.Variables(function.Types())
		call := kernel.App(kernel.Vars(names), w.Term(kernel.Vars(parameters).Types(), scope, 6))
		body := kernel.Let(results, call, w.Term(w.Types(2), slices.Concat(scope, results), 14))
		return w, kernel.Lam(slices.Concat(w.Variables(long), xs), kernel.Let(names, function, body))
	})
}

func TestWhatIsLeftUnsaid(t *testing.T) {
	const long = "(nat → nat → nat → nat) → (nat → nat → nat → nat) → (nat → nat → nat → nat) → (nat → nat) → nat"
	for _, c := range [][2]string{
		{"let f, g := λx. (x, x + 1) in (f, g) 2", "let f := λx. (x, x + 1) in f 2"},
		{"let f, g := λx. (x, x + 1) in f (g 2)", "let f, g := λx. (x, x + 1) in f (g 2)"},
		{"let f := λx. (x, 0) in for x := 3 while ⊤ measure f x do x - 1", "let f, f₁ := λx. (x, 0) in for x := 3 while ⊤ measure (f, f₁) x do x - 1"},
		{"(λ(f : nat → nat). 0) (λx. x)", "(λ(f : nat → nat). 0) (λx. x)"},
		{"λ(G : " + long + "). (λ(f : nat → nat). 0) (λx. x)", "λ(G : " + long + "). (λf. 0) (λx. x)"},
	} {
		if got := (pretty.Options{}).Expr(read(t, c[0])); got != c[1] {
			t.Errorf("%s prints as %s, not %s", c[0], got, c[1])
		}
	}
}
