package main

import (
	"fmt"
	"strings"

	"dialectica/library"
)

func repeated(n int, line func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(line(i))
	}
	return b.String()
}

func lemmas(n int) string {
	return repeated(n, func(i int) string {
		return fmt.Sprintf("theorem t%d : ∀n, ∃q r, n + %d = 2 * q + r ∧ r < 2\n  intro n\n  induction n with k ih\n  · exists %d, %d\n    lia\n  · obtain ⟨q, r, h⟩ := ih\n"+
			"    by_cases hr : r = 0\n    · exists q, 1\n      lia\n    · exists q + 1, 0\n      lia\nqed\n", i, i%50, i%50/2, i%2)
	})
}

const coqPreamble = "Require Import Lia.\n"

func coqLemmas(n int) string {
	return coqPreamble + repeated(n, func(i int) string {
		return fmt.Sprintf("Theorem t%d : forall n, exists q r, n + %d = 2 * q + r /\\ r < 2.\nintro n. induction n as [|k ih].\n- exists %d, %d. lia.\n"+
			"- destruct ih as [q [r h]]. destruct r. exists q, 1. lia. exists (q + 1), 0. lia.\nQed.\n", i, i%50, i%50/2, i%2)
	})
}

func importAll() string { return "import " + strings.Join(library.Modules(), "\nimport ") + "\n" }

// A scaling is a script at some size, and at a multiple of it.
type scaling struct {
	name         string
	size, factor int
	script       func(n int) string
}

const game = "def P := ∃x, ∀y, y < x\ntheorem p : P ⟨λx. x + 1 | λx v. v - 1⟩ P\n  verify; lia\nqed\n"

var scalings = []scaling{
	{"lemmas", 500, 10, lemmas},
	{"steps in one proof", 1000, 10, func(n int) string {
		return "example (x) : 0 < x ⊢ 0 < x\n  have h0 := h\n" + repeated(n, func(i int) string {
			return fmt.Sprintf("  have h%d : %[1]d < x + %[1]d by lia\n  clear h%d\n", i+1, i)
		}) + "  lia\nqed\n"
	}},
	{"steps that keep their hypotheses", 300, 10, func(n int) string {
		return "example (x) : 0 < x ⊢ 0 < x + " + fmt.Sprint(n) + "\n" + repeated(n, func(i int) string { return fmt.Sprintf("  have h%d : %[1]d < x + %[1]d by lia\n", i) }) + "  lia\nqed\n"
	}},
	{"hypotheses in a goal", 300, 10, func(n int) string {
		return "example (f : nat → nat) : " + repeated(n, func(i int) string { return fmt.Sprintf("f %d < f %d → ", i, i+1) }) + fmt.Sprintf("f 0 < f %d\n  intros\n  lia\nqed\n", n)
	}},
	{"links of comp", 1000, 10, func(n int) string {
		return game + "theorem t : P ⊢ P\n" + strings.Repeat("  comp P\n  exact p\n", n) + "  id\nqed\neval fwd t 0, bwd t 0 1000000\n"
	}},
	{"iterations", 1_000_000, 10, func(n int) string {
		return fmt.Sprintf("program p (n s | t) := { while 0 < n measure n do { ⟨n, s := n - 1, s + n | t := (t + s) %% 1009⟩ } }\neval bwd p %d 0 1\n", n)
	}},
	{"nested contractions", 15, 2, func(n int) string {
		return game + "theorem both : P ∧ P ⟨λx y. x + y | λx y v. v - y, λx y v. v - x⟩ P\n  verify; lia\nqed\ntheorem t : P ⊢ P\n" +
			strings.Repeat("  comp P\n  comp P ∧ P\n  cond_r\n  id\n  exact p\n  exact both\n", n) + "  id\nqed\nrealiser t\neval bwd t 1 5\n"
	}},
}
