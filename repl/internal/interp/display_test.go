package interp

import "testing"

func TestNamesStayApartInASCII(t *testing.T) {
	s := newSession(Piped)
	s.config.ASCII = true
	for _, c := range [][2]string{
		{"def α := 1", "#alpha : nat"},
		{"def alpha := 2", "alpha : nat"},
		{"theorem c : α < alpha\ndecide\nqed", ""},
		{"print c", "theorem c : #alpha < alpha"},
		{"eval #alpha, alpha", "1, 2"},
		{"theorem b (x₁ x1) : x₁ < x1 → x₁ ≠ x1\nlia\nqed", ""},
		{"print b", "theorem b (x#1 x1 : nat) : x#1 < x1 -> x#1 != x1"},
		{"normalise x₁ - x1", "x#1 - x1"},
		{"def twice x̄ := match x̄ with 0 => 0 | k + 1 => k + x̄ + 1", ""},
		{"print twice", "def twice x#u0304 := if x#u0304 = 0 then 0 else let k := x#u0304 - 1 in k + x#u0304 + 1"},
		{"example : ∀x₁ x1, x₁ ≤ x1 + α", ""},
		{"lia", "error: lia: false for x#1 = 2, x1 = 0\n    lia\n    ^^^"},
	} {
		if got := s.ask(c[0]); c[1] != "" && got != c[1] {
			t.Errorf("%s gives\n%s\nand not\n%s", c[0], got, c[1])
		}
	}
}
