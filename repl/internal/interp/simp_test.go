package interp

import (
	"strings"
	"testing"
)

// quantified is a random formula about the function F, whose free variables are among the given ones.
func (c chooser) quantified(depth int, variables ...string) string {
	bound := "x" + strings.Repeat("'", depth)
	parts := map[byte]func() string{
		'V': func() string { return c.one(variables...) },
		'X': func() string { return bound },
		'P': func() string { return "(" + c.quantified(depth-1, variables...) + ")" },
		'Q': func() string { return "(" + c.quantified(depth-1, bound, c.one(variables...)) + ")" },
	}
	if depth == 0 {
		return fill(c.one("A (F $V)", "A (F $V)", "F $V = $V", "F (F $V) < $V", "$V % 5 = F $V", "F $V ≤ $V < 7", "⊤", "⊥", "w (λi. i + $V - $V) = F $V"), parts)
	}
	return fill(c.one("∀$X, $Q", "∃$X, $Q", "∀$X < 5, $Q", "∃$X < 5, $Q", "∃!$X, $Q", "$P ∧ $P", "$P ∨ $P", "$P → $P", "$P ↔ $P", "¬$P"), parts)
}

// What simp does under binders, to a hypothesis and to the goal, must pass the kernel.
func TestSimpUnderBindersPassesTheKernel(t *testing.T) {
	const proofs = 50
	s, finished := checked(t, "import arith"), 0
	for seed := range proofs {
		c := seeded(seed)
		formula := c.quantified(1+c.IntN(3), "n")
		script := c.one("", "classical ") + "example (A : nat → formula) (f g : nat → nat) (w : (nat → nat) → nat) (n) : (∀x, f x = g x) → (" +
			strings.ReplaceAll(formula, "F", "f") + ") → (" + strings.ReplaceAll(formula, "F", "g") + ")\nintro h k\n" +
			c.one("simp_all", "repeat simp [h] at k ⊢; try simp_all", "try norm_num [← h] at k; try norm_num [← h]; try assumption")
		errors := s.Errors()
		said := s.ask(script)
		if s.Errors() > errors {
			t.Fatalf("%s\n%s", script, said)
		} else if s.state.open.Open() > 0 {
			s.ask("abort")
			continue
		}
		if said = s.ask("qed"); s.Errors() > errors {
			t.Fatalf("%s\n%s", script, said)
		}
		finished++
	}
	if finished < proofs*9/10 {
		t.Errorf("only %d of %d proofs were finished", finished, proofs)
	}
}
