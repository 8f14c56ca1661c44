package interp

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"dialectica/tactics/termtest"
)

// relates says whether a relation holds between two numbers.
func relates(relation string, a, b int) bool {
	return map[string]bool{"=": a == b, "≤": a <= b, "<": a < b, "≥": a >= b, ">": a > b}[relation]
}

// follows tries all small numbers in the places of a chain.
func follows(steps []string, relation string, first, last int) bool {
	if len(steps) == 0 {
		return relates(relation, first, last)
	}
	for next := range 7 {
		if relates(steps[0], last, next) && !follows(steps[1:], relation, first, next) {
			return false
		}
	}
	return true
}

func TestCalcProvesJustWhatFollowsFromItsSteps(t *testing.T) {
	proved := 0
	for seed := range termtest.Count(300) {
		c := seeded(seed)
		var steps, premises, lines []string
		for i := range 1 + c.IntN(3) {
			steps = append(steps, c.one("=", "=", "≤", "<", "≥", ">"))
			premises = append(premises, fmt.Sprintf("x%d %s x%d", i, steps[i], i+1))
			lines = append(lines, fmt.Sprintf("_ %s x%d := %s", steps[i], i+1, c.one("by assumption", "by\n      assumption", "?_\n    assumption")))
		}
		relation := c.one("=", "≤", "<", "≥", ">")
		target := fmt.Sprintf("x0 %s x%d", relation, len(steps))
		if c.IntN(2) == 0 {
			target = fmt.Sprintf("x%d %s x0", len(steps), strings.NewReplacer("≤", "≥", "≥", "≤", "<", ">", ">", "<").Replace(relation))
		}
		script := fmt.Sprintf("%sexample (x0 x1 x2 x3) : %s ⊢ %s\n  calc x0\n    %s\nqed",
			c.one("", "classical "), strings.Join(premises, " ∧ "), target, strings.Join(lines, "\n    "))
		s := newSession(Batch)
		s.Check(context.Background(), "test.dhl", []byte(script))
		if isProved := s.Errors() == 0; isProved != follows(steps, relation, 3, 3) || strings.Contains(s.said(), "side condition") {
			t.Errorf("%s\n%s", script, s.said())
		} else if isProved {
			proved++
		}
	}
	if proved < 30 {
		t.Errorf("only %d chains were proved", proved)
	}
}

func TestAnOpenWitnessGetsIntoTheRealiser(t *testing.T) {
	for _, proof := range []string{
		"eexists; eexists; split; refl",
		"eexists; eexists; split\nexact n + 2\nlia\nlia",
		"exact ⟨_, _, rfl, rfl⟩",
		"refine ⟨?_, ?_, ?_, ?_⟩ <;> lia",
		"exists _, _\nlia",
		"constructor; constructor; constructor\nall_goals rfl",
		"eexists; eexists\nsuffices k : y = 2 * x\nexact ⟨rfl, k⟩\nrfl",
	} {
		for _, kind := range []string{"", "classical "} {
			s := checked(t, kind+"theorem t (n) : ∃x y, x = n + 2 ∧ y = 2 * x\n"+proof+"\nqed")
			if got := s.ask("eval fwd t 3"); strings.TrimSpace(got) != "5, 10" {
				t.Errorf("%s\ngives %s", proof, got)
			}
		}
	}
}

func TestOrderIsChainedOnlyWhereLiaIsAllowed(t *testing.T) {
	for proof, refused := range map[string]bool{
		"exact k.trans l":                       true,
		"transitivity b; assumption":            true,
		"calc a ≤ b := k\n_ ≤ c := l":           true,
		"calc a ≤ b := k\nexact l":              true,
		"exact (calc a ≤ b := k\n  _ ≤ c := l)": true,
		"exact h.le.trans m":                    true,
		"exact h.trans m":                       false,
		"calc a = d := h\n_ ≤ c := m":           false,
	} {
		s := withoutLia()
		s.Check(context.Background(), "test.dhl", []byte("example (a b c d) : a = d → a ≤ b → b ≤ c → d ≤ c → a ≤ c\nintro h k l m\n"+proof+"\nqed"))
		if said := s.said(); strings.Contains(said, "lia is not allowed") != refused || (s.Errors() > 0) != refused {
			t.Errorf("%s\n%s", proof, said)
		}
	}
}

func TestRepeatGoesOnWhileItMakesProgress(t *testing.T) {
	checked(t, "example : "+strings.Repeat("⊤ ∧ ", 300)+"⊤\nrepeat split\nqed")
	checked(t, "program p (x | ) := { "+strings.Repeat("skip; ", 20)+"skip }\nexample : [⊤] p [⊤]\nrepeat first (seq ⊤) (skip)\nqed")
}

func withoutLia() *session {
	s := newSession(Batch)
	s.config.Allow = func(use Use) error {
		if use.Name == "lia" {
			return errors.New("lia is not allowed")
		}
		return nil
	}
	return s
}
