package interp

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"dialectica/tactics/termtest"
)

// The lemmas are cited with random formulas, so that their double negations meet those of the proof.
const classicalLemmas = `
classical theorem drinks (A : nat → formula) : ∃x, A x → ∀y, A y
  by_cases sober : ∃x, ¬A x
  · obtain ⟨x, hx⟩ := sober
    exists x; tauto
  · exists 0
    intro _ y
    by_contra no
    exact sober ⟨y, no⟩
qed
classical theorem decided (A : nat → formula) : ∀n, A n ∨ ¬A n
  intro n; tauto
qed
classical theorem crosses (A : nat → formula) (n) : A 0 ∧ ¬A n ⊢ ∃k, A k ∧ ¬A (k + 1)
  by_contra none
  have all : ∀k, A k
  · induction k with k ih
    · exact h.1
    · by_contra no
      exact none ⟨k, ih, no⟩
  exact h.2 (all n)
qed
theorem passes (A : nat → formula) : (∀n, A n) → ∀n, ∃k, n < k ∧ A k
  intro all n
  by_cases n < 0
  · lia
  · exact ⟨n + 1, by lia, all (n + 1)⟩
qed
`

var (
	classicalTautologies = []string{
		"∀n, $A ∨ ¬$A", "(($A → $B) → $A) → $A", "∀n, ¬¬$A ⊢ ∀n, $A ∨ $C", "¬(∀n, $A) → ∃n, ¬$A", "∀m, ($A → $B) ∨ ($B → $A)", "∃n, $A → $C ∨ $A",
	}
	classicalMoves = []string{
		"intro", "intro", "split", "cases $H", "cases $H", "obtain ⟨_, _⟩ := $H", "apply $H", "specialize $H $T", "exists $T", "by_cases $F", "by_cases $F", "by_contra", "push_neg at $H",
		"induction n", "induction m generalizing n", "strong_induction n", "revert $H", "minimise z := $T measure f z", "choose ⟨g, _⟩ := $H", "rewrite $H",
		"have := drinks (λn. $F)", "have := decided (λn. $F)", "have := crosses (λn. $F) $T", "have := passes (λn. $F)", "cases decided (λn. $F) $T",
		"have : ∀n, ∃c, (c = 0 → $A) ∧ (c = 1 → ¬$A) ∧ c < 2 by intro k; cases decided (λn. $A) k; first (exists 0; simp; tauto) (exists 1; simp; tauto)",
		"have : ∀l : list nat, $A ∨ ¬$A by intro l; induction l; tauto",
	}
)

// After each step that is accepted, the kernel must derive both translations of the proof so far.
func TestRandomClassicalProofsHaveWitnesses(t *testing.T) {
	t.Parallel()
	finished, proofs := 0, termtest.Count(24)
	s := checked(t, classicalLemmas)
	s.config.Timeout = 20 * time.Second
	for seed := range proofs {
		c := seeded(seed)
		a, b, d := c.formula(c.IntN(2)), c.formula(c.IntN(2)), c.formula(0)
		parts := map[byte]func() string{
			'A': func() string { return a }, 'B': func() string { return b }, 'C': func() string { return d }, 'F': func() string { return c.one(a, b, d) },
			'H': func() string { return c.one("h", "this", "h₁", "h₂", "ih") }, 'T': func() string { return c.one("n", "m", "0", "f n") },
		}
		script := fmt.Sprintf("classical theorem t%d (f : nat → nat) (n m) : %s", seed, fill(c.one(c.one(tautologies...), c.one(classicalTautologies...)), parts))
		s.ask(script)
		derive := func() {
			if _, err := s.state.open.Partial(context.Background()); err != nil {
				t.Fatalf("%s\nno fwd: %v", script, err)
			} else if _, err := s.state.open.Witness(context.Background()); err != nil {
				t.Fatalf("%s\nno witness: %v", script, err)
			}
		}
		accepts := func(line string) bool {
			errors := s.Errors()
			if said := s.ask(line); strings.Contains(said, "internal error") {
				t.Fatalf("%s\n%s\n%s", script, line, said)
			} else if s.Errors() > errors {
				return false
			}
			script += "\n" + line
			return true
		}
		for range 10 {
			accepts(fill(c.one(classicalMoves...), parts))
		}
		for derive(); s.state.open.Open() > 0 && accepts("first (tauto) (lia) (exists n; tauto) (intros; tauto)"); {
		}
		if derive(); s.state.open.Open() > 0 {
			s.ask("abort")
		} else if finished++; !accepts("qed") || !accepts(fmt.Sprint("realiser t", seed)) {
			t.Fatalf("%s\n%s", script, s.said())
		}
	}
	if finished < proofs/8 {
		t.Errorf("only %d proofs were finished", finished)
	}
}
