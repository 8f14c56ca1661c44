package interp

import (
	"context"
	"strings"
	"testing"

	"dialectica/tactics/syntax"
)

func diagnostics(script string) (found []Reply) {
	s := newSession(Batch)
	s.files["one.dhl"], s.files["two.dhl"] = "def c := 1", "def c := 2"
	s.config.Allow = func(use Use) error {
		switch use.Name {
		case "nia":
			return CommandFailed.Errorf(nowhere, "not in this exercise")
		case "tree":
			return Remark("not here")
		}
		return nil
	}
	s.Check(context.Background(), "test.dhl", []byte(script))
	for _, r := range s.replies {
		if r.Kind >= Warning {
			found = append(found, r)
		}
	}
	return found
}

func TestEachKindOfMistakeHasItsCode(t *testing.T) {
	codes := files(t, root+"docs/prompt.md")[root+"docs/prompt.md"]
	for script, want := range map[string]syntax.Code{
		"def c := (1":                    syntax.Malformed,
		"eval 1 +* 2":                    syntax.Malformed,
		"eval zebra":                     syntax.UnknownName,
		"eval 1 + ⊤":                     syntax.IllTyped,
		"program p (x | ) := { y := 1 }": syntax.BadProgram,
		"example : ⊤\ntry lai":           syntax.UnknownTactic,
		"example : ⊤\nintro x":           syntax.TacticFailed,
		"example : ⊤\nqed":               syntax.GoalsLeft,
		"example : ⊤\nnia":               syntax.Forbidden,
		"eval 2 ^ 2 ^ 40":                syntax.BeyondLimit,
		"example : 2 ^ 2 ^ 40 = 0\nrefl": syntax.BeyondLimit,
		"dialectica ⊤ ⟨- | -⟩ ⊤":         syntax.NoEffect,
		"evla 1":                         UnknownCommand,
		"def c := 1\ndef c := 2":         NameTaken,
		"example : ⊥\nsorry\nqed":        Sorry,
		"example : ⊤\ntop":               NoQed,
		"example : ∃x, x = 0\ntest":      CommandFailed,
		"import zebra":                   FileFault,
		"load zebra":                     FileFault,
		"import one\nimport two":         ImportClash,
		"example : ⊤\ntree\ntop\nqed":    Skipped,
	} {
		found := diagnostics(script)
		if len(found) == 0 || found[0].Code != want {
			t.Errorf("%s\nwant the code %s, got %+v", script, want, found)
		}
		if !strings.Contains(codes, "`"+string(want)+"`") {
			t.Errorf("the manual lacks the code %s", want)
		}
	}
	if found := diagnostics("theorem t : ∃x, x = 0\nsorry\nqed\neval fwd t"); len(found) != 2 || found[1].Code != UnprovedValue {
		t.Errorf("a value that rests on sorry gives %+v", found)
	}
}

func TestAReplacementMendsTheScript(t *testing.T) {
	for _, script := range []string{
		"def square x := x * x\neval sqare 3", "evla 1", "example : ⊤\ntry tuato\nqed", "example : true\ntop\nqed", "import one\neval two.c",
	} {
		found := diagnostics(script)
		if len(found) == 0 || found[0].Replacement == "" {
			t.Fatalf("%s\nhas no replacement: %+v", script, found)
		}
		at := found[0].Place
		mended := script[:at.Pos.Offset] + found[0].Replacement + script[at.End.Offset:]
		if left := diagnostics(mended); left != nil {
			t.Errorf("%s\nstill gives %+v", mended, left)
		}
	}
}
