package eval

import (
	"fmt"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

// stops records the steps that the last loop refused.
type stops struct{ refused []string }

func (s *stops) Begin(string, []kernel.Symbol, []kernel.Symbol) { s.refused = nil }
func (s *stops) Refused(next []Value)                           { s.refused = append(s.refused, next[0].String()) }
func (*stops) Forward([]Value)                                  {}
func (*stops) Turn(_, _ []Value)                                {}
func (*stops) Backward(_, _ []Value)                            {}

// A loop refuses a step exactly if its condition holds in its last state. Half of the guards end in the test for
// descent, as those of LOOP_D do.
func TestALoopStopsForTheReasonGiven(t *testing.T) {
	k, failed, stalled := kernel.With(t.Context()), 0, 0
	const loops = 300
	for seed := range uint64(loops) {
		g := termtest.New(seed)
		x, shared := g.Variables(natural), g.Variables(natural)
		state, inner := kernel.Vars(x), slices.Concat(x, shared)
		common := kernel.Binary(kernel.OpMod, g.Number(x, 24), read(t, "7"))
		condition := kernel.Let(shared, common, kernel.Binary(kernel.OpEither, kernel.Binary(kernel.OpLt, read(t, "2"), kernel.Vars(shared)), g.Condition(inner, 3)))
		next := kernel.Let(shared, common, kernel.Binary(kernel.OpSub, state, kernel.Vars(shared)))
		if seed%3 == 0 {
			next = g.Number(x, 2)
		}
		order, guard := kernel.Measure(kernel.Lam(x, state)), condition
		if seed%2 == 0 {
			guard = kernel.And(condition, kernel.Precedes(order, next, state))
		}
		loop := kernel.WhileForward(order, kernel.Lam(x, guard), kernel.Lam(x, next), read(t, "9"))
		last, _ := k.Numbers(kernel.Let(x, loop, kernel.Seq(kernel.If(condition, read(t, "1"), read(t, "0")), next)))
		var want []string
		if last[0].Is(1) {
			want = []string{fmt.Sprint(last[1])}
			stalled++
		}
		m, seen := machine(t), &stops{}
		m.Observer = seen
		m.Run(loop)
		if !slices.Equal(seen.refused, want) {
			failed++
			t.Logf("seed %d: the refused steps are %v, not %v, in %s", seed, seen.refused, want, pretty.String(loop))
		}
	}
	if failed > 0 || stalled < loops/10 || stalled > loops*9/10 {
		t.Errorf("of %d loops, %d stall and %d give a wrong reason", loops, stalled, failed)
	}
}
