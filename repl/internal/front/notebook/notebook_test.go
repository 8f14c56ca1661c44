package notebook

import (
	"slices"
	"testing"
)

func TestAnEditGivesWhatAFreshCheckGives(t *testing.T) {
	const (
		plain  = "def a := 1\ndef b := 2\ndef c := 3\n"
		undone = "def a := 1\ndef b := 2\nundo\ndef c := 3\ndef d := 4\n"
	)
	for _, edit := range []struct {
		text, added string
		problems    int
	}{
		{plain, "def e := b\n", 0},
		{plain, "undo 2\ndef e := a\n", 0},
		{plain, "(undo 2)\ndef e := b\n", 1},
		{undone, "def e := c\n", 0},
		{undone, "def e := b\n", 1},
		{undone, "undo 2\nredo\ndef e := c\n", 0},
	} {
		var edited, fresh Notebook
		edited.Check(edit.text)
		text := edit.text + edit.added
		got, want := edited.Check(text), fresh.Check(text)
		if !slices.Equal(got, want) || len(got) != edit.problems {
			t.Errorf("the problems are %v, and afresh %v, in\n%s", got, want, text)
		}
	}
}
