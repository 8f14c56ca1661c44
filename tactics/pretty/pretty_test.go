package pretty_test

import (
	"context"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
	"dialectica/tactics/termtest"
)

func read(t *testing.T, text string) kernel.Expr {
	t.Helper()
	return readIn(t, elab.Scope{}, text)
}

func readIn(t *testing.T, scope elab.Scope, text string) kernel.Expr {
	t.Helper()
	scanner := syntax.NewScanner("def e := " + text)
	sentence, _ := scanner.Next()
	if sentence.Err != nil || scanner.Rest() != "" {
		t.Fatalf("%s\nis not one sentence: %v", text, sentence.Err)
	}
	e, err := scope.Any(sentence.Command.(*syntax.Definition).Body)
	if err != nil {
		t.Fatalf("%s\n%v: %v", text, err.(*syntax.Error).Pos, err)
	}
	return e
}

func TestPrintsAsWritten(t *testing.T) {
	for _, text := range []string{
		"∀x y, x ≠ y → x > y ∨ y ≥ x", "∀y, ∀z < y, ¬(z = y)", "(⊤ → ⊥) → ⊥", "¬¬∃f : nat → nat, f 0 = 0 ↔ ⊤", "⊤ ∨[1] ⊥ ∨[1 < 2] ⊤",
		"(∀x, x = x) ∧ ∃y, y = y", "λf x. f (suc x) - (1 - 2) * 3 ^ 2 ^ 1", "λ(f : nat → nat). 0", "λx. x, λy. (y, y)", "-",
		"λn. rec (λk q r. if r = 0 then (q, 1) else (q + 1, 0)) (0, 0) n", "(let x := 1 in x), 2", "1 < 2 || 2 < 1",
		"for a, b := 12, 18 while b ≠ 0 measure b do (b, a % b)", "while⁻[<] (λx. 0 < x) (λx. x - 1) (λx v. x + v) 3 0",
	} {
		if got := pretty.String(read(t, text)); got != text {
			t.Errorf("%s prints as %s", text, got)
		}
	}
}

func TestPrintedTextParsesBack(t *testing.T) {
	for seed := range uint64(1500) {
		g := termtest.New(seed)
		g.Nameless = true
		e := g.Formula(nil, 12)
		if seed%3 > 0 {
			e = g.Term(g.Types(2), nil, 20)
		}
		text := pretty.Options{ASCII: seed%2 == 0, Width: []int{0, 30, 70}[seed/3%3], Indent: 9}.Expr(e)
		if seed%2 == 0 && strings.ContainsFunc(text, func(r rune) bool { return r > 127 }) {
			t.Fatalf("seed %d: not ASCII: %s", seed, text)
		}
		if back := read(t, text); !kernel.With(context.Background()).Convertible(e, back) {
			t.Fatalf("seed %d:\n%s\ncomes back as\n%s", seed, text, pretty.Options{}.Expr(back))
		}
	}
}

func TestSharedTermIsCutShort(t *testing.T) {
	e := kernel.Variable("x", kernel.Nat()).Expr()
	for range 200 {
		e = kernel.Binary(kernel.OpMul, e, e)
	}
	if text := (pretty.Options{}).Expr(e); !strings.Contains(text, "…") || len(text) > 1<<20 {
		t.Errorf("printed %d bytes", len(text))
	}
}

func TestALongRunOfOneNameCountsUp(t *testing.T) {
	taken := map[string]bool{"h": true}
	for i := 1; i < 5000; i++ {
		name := pretty.Numbered("h", func(name string) bool { return taken[name] })
		if taken[name] = true; name != "h"+pretty.Subscript(i) {
			t.Fatalf("name %d is %s", i, name)
		}
	}
}
