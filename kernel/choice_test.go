package kernel_test

import (
	"testing"

	. "dialectica/kernel"
)

// Random witnesses of the step seldom make it true, so the formulas here are mostly true, each part in its own way.
func TestDependentChoiceIsSound(t *testing.T) {
	for _, c := range []struct{ invariant, relation, start string }{
		{"(λ n x (∀ z (< 0 (+ (b z x) n))))", "(λ n x y (∀ z (< 0 (+ (c x z) (b y n)))))", "1"},
		{"(λ n x (∀ z (≤ (b z n) (+ x 1))))", "(λ n x y ⊤)", "2"},
		{"(λ n x ⊤)", "(λ n x y (∃ u (∀ z (≤ (b x z) (+ u (+ y n))))))", "2"},
		{"(λ n f (∀ z (≤ (f z) (+ n 2))))", "(λ n f g (∀ z (≤ (f z) (+ (g n) 1))))", "(λ x x)"},
	} {
		choice, telling := DependentChoice(read(c.invariant), read(c.relation), read(c.start)), 0
		for seed := range uint64(200) {
			sample(seed, func(n *naive) {
				n.fuel = 30_000
				assumed, shown := n.play(choice.Pre(), choice.Forward(), choice.Backward(), choice.Post())
				if assumed && !shown {
					t.Fatalf("%s, seed %d: the premise holds at its counter, and the conclusion fails", c, seed)
				}
				if !shown {
					telling++
				}
			})
		}
		if telling < 4 {
			t.Errorf("%s: false in only %d samples", c, telling)
		}
	}
}

// A counter that is passed wrongly shows only from the second link on, where few random opponents get to in time.
// This one always asks for that link.
func TestDependentChoicePassesItsInvariantOn(t *testing.T) {
	choice, telling := DependentChoice(read("(λ n x (∀ z (< 0 (+ (b z x) (∸ 1 n)))))"), read("(λ n x y (∀ z (< 0 (+ (c x z) n))))"), read("1")), 0
	sequence, _ := choice.Post().Counters()[0].Uncurried()
	second := Lam(Variables("f", sequence), read("1"))
	for seed := range uint64(400) {
		sample(seed, func(n *naive) {
			n.fuel = 300_000
			x, v := n.arbitraries(choice.Pre().Witnesses(), mix(seed, 1)), n.arbitraries(choice.Post().Counters(), mix(seed, 2))
			v[0] = n.evaluate(second, nil)[0]
			if n.evaluate(choice.Post(), nil)[0].(game).holds(apply(n.evaluate(choice.Forward(), nil), x), v) {
				return
			}
			if n.evaluate(choice.Pre(), nil)[0].(game).holds(x, apply(n.evaluate(choice.Backward(), nil), x, v)) {
				t.Fatalf("seed %d: the premise holds at its counter, and the conclusion fails", seed)
			}
			telling++
		})
	}
	if telling < 20 {
		t.Errorf("false in only %d samples", telling)
	}
}
