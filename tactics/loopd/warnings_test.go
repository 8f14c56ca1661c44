package loopd_test

import (
	"strings"
	"testing"

	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/syntax"
)

// lastProgram reads programs that may call the earlier ones.
func lastProgram(t *testing.T, text string) (last *loopd.Program) {
	t.Helper()
	var scope elab.Scope
	scanner := syntax.NewScanner(text)
	for sentence, ok := scanner.Next(); ok; sentence, ok = scanner.Next() {
		err := sentence.Err
		if err == nil {
			last, err = loopd.Read(scope, sentence.Command.(*syntax.Program))
		}
		if err != nil {
			t.Fatalf("%s: %v", sentence.Text, err)
		}
		scope = scope.With(last.Name, last)
	}
	return last
}

func TestWarnings(t *testing.T) {
	const scale = "program scale (t y | dy) := { diff y := t * y }\n"
	for text, want := range map[string]string{
		"program p (x t y | dx dy) := { diff t, y := x * x, y; diff y := t * x }":                             "t has no dual",
		"program p (x t u y | dx dy) := { t := x; u := t + 1; diff y := u * x }":                              "u has no dual",
		"program p (x t y | dx dy) := { if y = 0 then { t := x }; diff y := t * x }":                          "t has no dual",
		"program p (x t y n | dx dy) := { while 0 < n measure n do { diff y := t * x; t := y; n := n - 1 } }": "t has no dual",
		"program p (x y | dx dy) := { y := x * x; diff y := y * y }":                                          "from x to y",
		"program p (x y | dx dy) := { y := 2 * y; diff y := y * x }":                                          "from y to y",
		scale + "program p (x t y | dx dy) := { t := x; scale }":                                              "t has no dual",
		scale + "program p (t y | dt dy) := { scale }":                                                        "the program that is called",
		"program add (a b | ) := { a := a + b }\nprogram p (b c | ) := { add }":                               "b for its a, c for its b",
		"program id (x | dx) := { skip }\nprogram p (x | v) := { id }":                                        "v for its dx",
		"program add (a b | ) := { a := a + b }\nprogram p (b a | ) := { add }":                               "",
		"program p (x t y | dx dy) := { t := x; t := 3; diff y := t * x }":                                    "",
		"program p (x t y | dx dy) := { diff y := t * x; t := y }":                                            "",
		"program p (x t y | dx dy) := { t := x; y := t }":                                                     "",
		"program p (x y | dx dy) := { y := 1 + y - 2; diff y := y * x }":                                      "",
		"program p (x y | dx dy) := { ⟨y := x | dx, dy := dx + dy, 0⟩; diff y := y * x }":                     "",
		"program p (x y n | dx dy) := { y := 1; while 0 < n measure n do { diff y := y * x; n := n - 1 } }":   "",
		"program p (x t y | dx dt dy) := { diff t := x * x; diff y := t * x }":                                "",
		scale + "program p (t y n | dy) := { while 0 < n measure n do { scale; n := n - 1 } }":                "",
	} {
		warnings := lastProgram(t, text).Body.Warnings()
		if want == "" && len(warnings) > 0 || want != "" && (len(warnings) != 1 || !strings.Contains(warnings[0].Message, want)) {
			t.Errorf("%s\nwant %q, got %v", text, want, warnings)
		}
	}
}
