package interp

import (
	"fmt"
	"strings"
	"testing"
)

// The guard of a loop's term has the test for descent in it. The loop stalled only if its own condition still holds.
func TestTraceSaysWhyAProgramsLoopStops(t *testing.T) {
	const programs = 100
	var stalled int
	for seed := range programs {
		c := seeded(seed)
		condition := c.one("0 < z", "2 < z + x % 3", "(x * x + y * 3 + z / 2 + x % 3 + 7) % 3 ≠ 0", "⊤")
		body := c.command(1+c.IntN(2)) + "; " + c.one("z := z - 1", "z := z / 2", "z := z - x % 2")
		script := fmt.Sprintf("program p (x y z | s t) := { while %s measure z do { %s } }", condition, body)
		s, state := checked(t, script), fmt.Sprint(c.IntN(7), c.IntN(7), c.IntN(7))
		holds := s.ask("eval let x, y, z := fwd p "+state+" in "+condition) == "true"
		traced := s.ask("trace fwd p " + state)
		if strings.Contains(traced, "does not descend") != holds {
			t.Errorf("%s\nfrom %s ends where the condition is %v, but the trace is\n%s", script, state, holds, traced)
		}
		if holds {
			stalled++
		}
	}
	if stalled < programs/10 || stalled > programs*9/10 {
		t.Errorf("%d of %d loops stall", stalled, programs)
	}
}
