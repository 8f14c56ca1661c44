package deduce

import (
	"context"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

var (
	game = kernel.Predicate("A", []kernel.Type{kernel.Nat()}, true, true)
	a, b = kernel.App(game.Expr(), Numeral(0)), kernel.App(game.Expr(), Numeral(1))
)

func compiler() *Compiler { return NewCompiler(context.Background(), func(int) *Proof { return nil }) }

func tests(t kernel.Theorem) (n int) {
	walk.Inspect(t.Backward(), func(p walk.Part) walk.Move {
		if p.Op() == kernel.OpIf {
			n++
		}
		return walk.Enter
	})
	return n
}

func TestOnlyAHypothesisWithCountersThatIsUsedTwiceIsTested(t *testing.T) {
	existential := kernel.Predicate("E", nil, true, false).Expr()
	for name, c := range map[string]struct {
		pre   kernel.Expr
		prove func(h *Proof) *Proof
		tests int
	}{
		"each conjunct once":    {kernel.And(a, b), func(h *Proof) *Proof { return Pair(h.Side(1), h.Side(0)) }, 0},
		"one conjunct twice":    {kernel.And(a, b), func(h *Proof) *Proof { return Pair(h.Side(0), Pair(h.Side(1), h.Side(0))) }, 1},
		"twice, but no counter": {kernel.And(existential, b), func(h *Proof) *Proof { return Pair(h.Side(0), Pair(h.Side(1), h.Side(0))) }, 0},
		"a cut that is unused":  {a, func(h *Proof) *Proof { return Cut(Pair(h, h), Suppose(kernel.And(a, a)), h) }, 0},
	} {
		h := Suppose(c.pre)
		p := c.prove(h.Proof())
		proved := compiler().Close(p, h)
		if proved.Pre() != c.pre || !compiler().Convertible(proved.Post(), p.Formula) || tests(proved) != c.tests {
			t.Errorf("%s: %d tests, or another statement", name, tests(proved))
		}
	}
}

func TestTheKernelRefusesAFaultyDeduction(t *testing.T) {
	n := kernel.Variables("n", []kernel.Type{kernel.Nat()})
	h := Suppose(kernel.App(game.Expr(), kernel.Vars(n)))
	for name, prove := range map[string]func() *Proof{
		"another formula":            func() *Proof { return h.Proof().As(b) },
		"a variable that is not new": func() *Proof { return Generalise(n, h.Proof()) },
		"a hypothesis from nowhere":  func() *Proof { return Suppose(b).Proof() },
		"¬¬ off any formula": func() *Proof {
			return Indirect(Assuming(kernel.Not(h.Formula), func(no *Proof) *Proof { return no.Apply(h.Proof()) }), h.Formula)
		},
	} {
		if kernel.Catch(func() { compiler().Close(prove(), h) }) == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}

func TestAClassicalProofGivesTheNegativeTranslation(t *testing.T) {
	h := Suppose(NotNot(a))
	proved := compiler().CloseClassical(Indirect(h.Proof(), a), h)
	if !compiler().Convertible(proved.Post(), NotNot(Kuroda(a))) || len(proved.Assumptions()) > 0 {
		t.Error("the theorem is not ¬¬A ⊢ ¬¬A, with no assumption")
	}
}
