package walk_test

import (
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/pretty"
	"dialectica/tactics/walk"
)

var (
	x, y = kernel.Variable("x", kernel.Nat()), kernel.Variable("y", kernel.Nat())
	sum  = kernel.Binary(kernel.OpAdd, x.Expr(), y.Expr())
	// The sum is shared, once outside the binder of x and once under it.
	mixed = kernel.Seq(sum, kernel.Lam([]kernel.Symbol{x}, kernel.Binary(kernel.OpMul, sum, y.Expr())))
)

func TestInspectGoesFromTheOutsideAndTheLeft(t *testing.T) {
	var seen []string
	stopped := walk.Inspect(mixed, func(p walk.Part) walk.Move {
		seen = append(seen, pretty.String(p.Expr))
		switch {
		case p.Escapes():
			return walk.Stop
		case p.Expr == sum:
			return walk.Skip
		}
		return walk.Enter
	})
	if want := []string{"x + y, λx. (x + y) * y", "x + y", "λx. (x + y) * y", "(x + y) * y"}; !stopped || !slices.Equal(seen, want) {
		t.Errorf("saw %q, stopped: %v", seen, stopped)
	}
}

func TestApplyTellsASharedPartUnderItsBinder(t *testing.T) {
	r := walk.Rewriter{Before: func(p walk.Part) kernel.Expr {
		if p.Expr == x.Expr() && !p.Escapes() {
			return y.Expr()
		}
		return kernel.Expr{}
	}}
	if got := pretty.String(r.Apply(mixed)); got != "y + y, λx. (x + y) * y" {
		t.Errorf("got %s", got)
	}
}

func TestWhatIsSharedIsGoneThroughOnce(t *testing.T) {
	e := x.Expr()
	for range 100 {
		e = kernel.Binary(kernel.OpMul, e, e)
	}
	visits, rebuilds := 0, 0
	walk.Inspect(e, func(walk.Part) walk.Move {
		visits++
		return walk.Enter
	})
	r := walk.Rewriter{After: func(e kernel.Expr) kernel.Expr {
		rebuilds++
		return e
	}}
	if r.Apply(e) != e || visits != 101 || rebuilds != 101 {
		t.Errorf("%d visits and %d rebuilds", visits, rebuilds)
	}
}
