package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Beyond a limit comes a message, and the next sentence is run. The caps on time and memory give a different message.
func TestLimits(t *testing.T) {
	many := func(text string) string { return strings.Repeat(text, 1_000_000) }
	doubling := "def A0 := ∀x, ∃y, x < y\n"
	for i := range 12 {
		doubling += fmt.Sprintf("def A%d := A%d → A%[2]d\n", i+1, i)
	}
	for name, c := range map[string][2]string{
		"brackets":       {"eval " + many("(") + "1" + many(")"), "brackets are nested more than 20000 deep"},
		"negations":      {"dialectica " + many("¬") + "⊥", "more than 500000 words and symbols"},
		"bullets":        {many("· ") + "lia", "more than 500000 words and symbols"},
		"nesting":        {"check " + strings.Repeat("⊤ → ", 60_000) + "⊤", "nested more than 50000 deep"},
		"power":          {"eval 2 ^ 2 ^ 60", "4,194,304 binary digits"},
		"numeral":        {"eval " + many("99"), "4,194,304 binary digits"},
		"recursion":      {"eval rec (λk r. r + k) 0 (10 ^ 30)", "10^12 steps"},
		"open recursion": {"example (x) : rec (λk r. r + k) 0 (x + 10 ^ 30) = 0\nrefl\nabort", "steps of a recursion"},
		"types":          {doubling + "dialectica A12", "witnesses and counters is beyond the limit"},
		"answer":         {doubling + "dialectica A9", "cut at 2000000 bytes"},
		"message":        {"eval " + many("x"), "cut at 20000 bytes"},
		"repeat":         {"example : ⊤\nrepeat comp ⊤\nabort", "round in a circle"},
		"cycle":          {"import one", "imports itself"},
		"binary file":    {"load binary.dhl", "binary file"},
		"large file":     {"load large.dhl", "limit of 16 MB"},
		"escape":         {"eval \x1b]0;title\a", "U+001B"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			files := map[string]string{"one.dhl": "import two", "two.dhl": "import one", "binary.dhl": "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x03\x00\x01", "main.dhl": c[0] + "\neval 6 * 7\n"}
			if name == "large file" {
				files["large.dhl"] = many("-- a line of comment\n")
			}
			for file, text := range files {
				if err := os.WriteFile(filepath.Join(folder, file), []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			out, _ := exec.Command("dhl", "check", "--timeout=60s", "--memory=600", filepath.Join(folder, "main.dhl")).CombinedOutput()
			if said := string(out); !strings.Contains(said, c[1]) || !strings.HasSuffix(said, "\n42\n") || strings.Contains(said, "\x1b") || len(said) > 2_100_000 {
				t.Errorf("want %q and then 42, got %.500q", c[1], said)
			}
		})
	}
}
