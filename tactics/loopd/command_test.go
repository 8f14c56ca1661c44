package loopd_test

import (
	"context"
	"fmt"
	"testing"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/pretty"
)

func at(f kernel.Symbol, arguments ...int64) string {
	e := f.Expr()
	for _, n := range arguments {
		e = kernel.App(e, kernel.Number(number.Of(n)))
	}
	values, _ := kernel.With(context.Background()).Numbers(e)
	return fmt.Sprint(values)
}

func TestBothPassesAreThoseOfFigure5(t *testing.T) {
	for text, want := range map[string][2]string{
		"program p (x y | dx dy) := { x, y := y, x }":                                                  {"[2 3]", "[5 7]"},
		"program p (x y | dx dy) := { ⟨x := x + 1 | dx := dx * x⟩; ⟨y := x | dx := dx + x⟩ }":          {"[4 4]", "[27 7]"},
		"program p (x y | dx dy) := { diff y := x ^ 2 * y + x }":                                       {"[3 21]", "[96 63]"},
		"program p (x y | dx dy) := { if x < y then { diff x := 2 * x } else { diff x := 3 * x } }":    {"[9 2]", "[15 7]"},
		"program p (x y | dx dy) := { while 0 < y measure y do { ⟨y := y - 1 | dx := 10 * dx + y⟩ } }": {"[3 0]", "[512 7]"},
		"program p (x y | dx dy) := { { diff x := x * x } || { diff y := y + y } }":                    {"[9 4]", "[30 14]"},
		"program q (c) (x | dx) := { diff x := c * x }\nprogram p (x y | dx dy) := { q 4; q 2 }":       {"[24 2]", "[40 7]"},
	} {
		p := lastProgram(t, text)
		forward, backward := p.Realisers()
		if got := [2]string{at(forward, 3, 2), at(backward, 3, 2, 5, 7)}; got != want {
			t.Errorf("%s gives %v", p.Body.Text(pretty.Options{}), got)
		}
	}
}
