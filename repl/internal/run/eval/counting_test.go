package eval

import (
	"fmt"
	"testing"
)

// The guard holds for long, so that it is the measure that stops most of these loops.
func TestLoopsStopWhereTheirMeasureDoes(t *testing.T) {
	m := machine(t)
	for _, measure := range []string{"x", "s", "20 - x", "20 - s", "s - x", "x - s", "x - 3", "40 - 2 * x"} {
		for _, next := range []string{"x + 0", "x + 1", "x + 3", "x - 0", "x - 2", "x / 0", "x / 1", "x / 2", "x * 2", "s + 1", "x + s % 2"} {
			for _, start := range []int{0, 7, 19, 25} {
				agrees(t, fmt.Sprintf("for x, s := %d, 12 while s < 19 measure %s do (%s, s + 1)", start, measure, next), m)
			}
		}
	}
}
