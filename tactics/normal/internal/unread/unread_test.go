package unread_test

import (
	"fmt"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/normal/internal/unread"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
	"dialectica/tactics/termtest"
)

func removed(e kernel.Expr) (kernel.Expr, bool) {
	return unread.Removed(e, func() {}, func(_, _ kernel.Expr) {})
}

func TestRemovingKeepsTypesAndValues(t *testing.T) {
	k, count, changes := kernel.With(t.Context()), termtest.Count(1500), 0
	for seed := range uint64(count) {
		g := termtest.New(seed)
		g.Data = seed%2 == 0
		e := g.Term(g.Types(2), nil, 30)
		lean, changed := removed(e)
		if !changed {
			continue
		}
		if changes++; !slices.Equal(lean.Types(), e.Types()) {
			t.Fatalf("seed %d: the types of %s have changed", seed, pretty.String(e))
		}
		observer := g.Observer(e.Types())
		want, _ := k.Numbers(kernel.App(observer, e))
		got, _ := k.Numbers(kernel.App(observer, lean))
		if want == nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d: %v, not %v, from\n%s\nfor\n%s", seed, got, want, pretty.Options{}.Expr(lean), pretty.Options{}.Expr(e))
		}
	}
	if changes < count/10 {
		t.Errorf("only %d of %d terms had anything unread", changes, count)
	}
}

func TestWhatIsRemoved(t *testing.T) {
	for _, c := range []struct{ name, term, want string }{
		{"an argument that a loop only passes on",
			"λn. (rec (λk f x y. f (x + k) (y * y)) (λx y. x) n) 1 2",
			"λn. (rec (λk f x. f (x + k)) (λx. x) n) 1"},
		{"an argument of an argument",
			"λn. let F := λ(g : nat → nat → nat). g n 7 in F (λx y. x) + F (λx y. x + 1)",
			"λn. let F := λg. g n in F (λx. x) + F (λx. x + 1)"},
		{"nothing, where one of the functions that meet reads it",
			"λn. let F := λ(g : nat → nat → nat). g n 7 in F (λx y. x) + F (λx y. y)",
			"λn. let F := λg. g n 7 in F (λx y. x) + F (λx y. y)"},
		{"nothing from what is seen outside",
			"λ(G : (nat → nat → nat) → nat). G (λx y. x)",
			"λG. G (λx y. x)"},
		{"not the argument that work waits for",
			"λn. let f := λx y. 2 ^ n in if n < 9 then f n n else 0",
			"λn. let f := λy. 2 ^ n in if n < 9 then f 0 else 0"},
	} {
		tree, _ := syntax.ParseExpr(c.term)
		e, err := elab.Scope{}.Any(tree)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		if lean, _ := removed(e); pretty.String(lean) != c.want {
			t.Errorf("%s: %s becomes %s, not %s", c.name, c.term, pretty.String(lean), c.want)
		}
	}
}
