package interp

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"dialectica/tactics/termtest"
)

// reshapable is a formula over the numbers a, b and x, with every connective and with ifs.
func (c chooser) reshapable(depth int) string {
	parts := map[byte]func() string{
		'F': func() string { return "(" + c.reshapable(depth-1) + ")" },
		'D': func() string { return c.one("a < b", "b = 1 ∨ a = 0", "¬(if a < b then 1 else b) ≤ a") },
		't': func() string {
			return c.one("a", "x", "2", "(f x)", "(a + b)", "(if a < b then x else a + b)", "((if b = 0 then f else λy. x) a)")
		},
	}
	if depth == 0 {
		return fill(c.one("$t < $t", "$t ≥ $t", "$t = $t", "$t ≠ $t", "P $t", "U $t", "$D", "($D) || x = 0", "⊤", "⊥"), parts)
	}
	return fill(c.one("¬$F", "¬$F", "$F ∧ $F", "$F ∨ $F", "$F → $F", "$F ↔ $F", "$F ∨[$D] $F", "∀x, $F", "∃x, $F", "∀x < b, $F", "∃x ≤ a, $F"), parts)
}

// Each line changes the hypothesis and the goal alike, so the kernel checks both ways of every step.
func TestReshapingKeepsAFormulaEquivalent(t *testing.T) {
	lines := []string{
		"try push_neg at *; exact h",
		"try split_ifs at *; exact h",
		"set c := a + b; try generalize a = d at h; exact h",
		"interval_cases a % 2; exact h",
		"contrapose! h; first (exact h) (intro k; exact k h)",
		"wlog less : a < b generalizing a; exact h",
	}
	for seed := range termtest.Count(120) {
		c := seeded(seed)
		p, line := "¬("+c.reshapable(1+c.IntN(2))+")", lines[max(0, seed%10-4)]
		checked(t, fmt.Sprintf("%sexample (P : nat → formula) (U : nat → universal) (f : nat → nat) (a b x) : %s ⊢ %s\n%s\nqed",
			c.one("", "classical "), p, p, line))
	}
}

func TestAClassicalTheoremPushesEveryNegation(t *testing.T) {
	for seed := range termtest.Count(40) {
		p := seeded(seed).reshapable(2)
		s := checked(t, "")
		s.Check(context.Background(), "test.dhl", []byte("classical example (P : nat → formula) (U : nat → universal) (f : nat → nat) (a b x) : ¬¬¬("+p+")\npush_neg\npush_neg\n"))
		if said := s.said(); !strings.Contains(said, "test.dhl:3:1: push_neg: no ¬ can move") || strings.Contains(said, "warning") {
			t.Errorf("%s\n%s", p, said)
		}
	}
}

func TestIntervalCasesNeedsLiaOnlyForABoundThatIsNotStated(t *testing.T) {
	for bound, refused := range map[string]bool{"n < 2": false, "2 * n < 4": true} {
		s := withoutLia()
		s.Check(context.Background(), "test.dhl", []byte("example (n) : "+bound+" ⊢ n * n = n\ninterval_cases n; refl\nqed"))
		if said := s.said(); strings.Contains(said, "lia is not allowed") != refused || (s.Errors() > 0) != refused {
			t.Errorf("%s: %s", bound, said)
		}
	}
}
