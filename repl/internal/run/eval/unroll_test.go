package eval

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/termtest"
)

func TestUnrolledRecursionsAgreeWithTheKernel(t *testing.T) {
	unrolled := 0
	for seed := range uint64(termtest.Count(200)) {
		w, scope := &recursionWriter{Rand: rand.New(rand.NewPCG(seed, 4))}, []string{"d", "x", "c"}
		e := read(t, fmt.Sprintf("λc. let rec go d x measure d := if d = 0 then %s else let a := go (d - 1) %s in "+
			"if a %% 3 = 0 then go (d - 1) a else %s + go (d / 2) %s in go 6 1",
			w.number(scope), w.number(scope), w.number(append(scope, "a")), w.number(scope)))
		recursion := e.Part(0) // its calls do descend, as the proof of a definition would have noted
		parts := recursion.Parts()
		parts[0] = parts[0].Written(kernel.Descending)
		e = kernel.Let(e.Binders(), read(t, "4"), recursion.Rebuilt(nil, parts))
		want, _ := kernel.With(t.Context()).Numbers(e)
		for _, m := range []*Machine{cramped(t, 4), machine(t)} {
			run := m.asWritten(nil, e)
			if m.functions > 2 {
				unrolled++
			}
			if got := run(); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("seed %d: %v, not %v", seed, got, want)
			}
		}
	}
	if unrolled == 0 {
		t.Error("no recursion was unrolled")
	}
}
