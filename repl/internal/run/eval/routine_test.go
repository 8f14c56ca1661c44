package eval

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dialectica/tactics/termtest"
)

// A recursionWriter writes the step of a recursion go over a list x :: r, whose branches call it in many positions.
type recursionWriter struct {
	*rand.Rand
	results, accumulators int
	names                 int
}

func (w *recursionWriter) number(scope []string) string {
	a, b := scope[w.IntN(len(scope))], scope[w.IntN(len(scope))]
	return []string{a, "1", "(" + a + " + " + b + ")", "((3 * " + a + " + " + b + ") % 11)", "(" + a + " * 2 ^ 61)"}[w.IntN(5)]
}

func (w *recursionWriter) numbers(scope []string, n int) (texts []string) {
	for range n {
		texts = append(texts, w.number(scope))
	}
	return texts
}

func (w *recursionWriter) fresh(n int) (names []string) {
	for range n {
		w.names++
		names = append(names, fmt.Sprint("v", w.names))
	}
	return names
}

func (w *recursionWriter) step(scope []string, depth int) string {
	call := "go r " + strings.Join(w.numbers(scope, w.accumulators), " ")
	let := func(n int, value string) string {
		names := w.fresh(n)
		return "(let " + strings.Join(names, ", ") + " := " + value + " in " + w.step(slices.Concat(scope, names), depth-1) + ")"
	}
	switch kind := w.IntN(8); {
	case depth > 0 && kind < 3:
		return fmt.Sprintf("(if %s %% 3 = 1 then %s else %s)", w.number(scope), w.step(scope, depth-1), w.step(scope, depth-1))
	case depth > 0 && kind < 5:
		return let(w.results, call)
	case depth > 0 && kind < 7:
		return let(1, w.number(scope))
	case kind%4 == 0:
		return call
	case kind%4 == 1 && w.results == 1:
		return "(" + w.number(scope) + " + " + call + ")"
	}
	return "(" + strings.Join(w.numbers(scope, w.results), ", ") + ")"
}

// The branches of a routine share slots, so one must not spoil what another has saved.
func TestBranchingRecursionsAgreeWithTheKernel(t *testing.T) {
	m := machine(t)
	for seed := range uint64(termtest.Count(600)) {
		w := &recursionWriter{Rand: rand.New(rand.NewPCG(seed, 3)), results: 1 + int(seed%3), accumulators: int(seed / 3 % 3)}
		accumulators, parameters := w.fresh(w.accumulators), "(l : list nat)"
		for _, a := range accumulators {
			parameters += " (" + a + " : nat)"
		}
		text := fmt.Sprintf("let rec go %s := match l with [] => (%s) | x :: r => %s in go [4, 0, 7, 1, 2] %s",
			parameters, strings.Join(w.numbers(append(accumulators, "5"), w.results), ", "),
			w.step(append(accumulators, "x"), 4), strings.Repeat("2 ", w.accumulators))
		agrees(t, text, m)
	}
}
