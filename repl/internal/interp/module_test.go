package interp

import (
	"fmt"
	"strings"
	"testing"
)

// moduleNames may each use those before it. The first is also a module of the library.
var moduleNames = []string{"paper", "low", "mid", "top"}

// module defines a value from the files below it, and a constant, which differs in each checking of the file.
func (c chooser) module(level int) string {
	name := moduleNames[level]
	text, value := "", fmt.Sprint(c.IntN(3))
	for _, below := range moduleNames[1:max(1, level)] {
		if c.IntN(3) > 0 {
			text, value = text+"import "+below+"\n", value+" + 3 * "+below+"_value"
		}
	}
	if level > 0 && c.IntN(2) == 0 {
		text += "import paper\n"
	}
	if level == 2 && c.IntN(2) == 0 {
		text, value = text+"load part\n", value+" + 5 * part"
	}
	return text + fmt.Sprintf("def %s_value := %s\nconstant %[1]s_constant : nat\n", name, value)
}

// Files are edited at random. After each import, the state is the one that a new session builds from the script.
func TestImportsAreNeverStale(t *testing.T) {
	rebuilt := 0
	for seed := range 40 {
		c, s := seeded(seed), newSession(Piped)
		s.files["part.dhl"] = "def part := 0\n"
		for level := 1; level < len(moduleNames); level++ {
			s.files[moduleNames[level]+".dhl"] = c.module(level)
		}
		imported := c.one("mid", "top")
		for round := range 8 {
			switch level := c.IntN(len(moduleNames) + 2); level {
			case len(moduleNames):
				s.files["part.dhl"] = fmt.Sprintf("def part := %d\n", c.IntN(3))
			case len(moduleNames) + 1:
				delete(s.files, "paper.dhl")
			default:
				s.files[moduleNames[level]+".dhl"] = c.module(level)
			}
			s.ask(c.one("", "", "undo", "undo 2"))
			errors := s.Errors()
			said := s.ask(fmt.Sprintf("import %s\ndef use%d := %[1]s_value\nsave! out.dhl", imported, round))
			if s.Errors() > errors || strings.Contains(said, "will not replay") {
				t.Fatalf("seed %d:\n%s", seed, said)
			}
			rebuilt += strings.Count(said, "has changed")
			fresh := s.replayOf(t, "out.dhl")
			if want, got := summary(fresh.state), summary(s.state); got != want || fresh.Errors() > 0 {
				t.Fatalf("seed %d: the state is\n%s\nand not\n%s\n%s", seed, got, want, fresh.said())
			}
		}
	}
	if rebuilt < 30 {
		t.Errorf("only %d imports met a changed file", rebuilt)
	}
}

// An edit that is taken back in the editor must not leave two versions of one constant.
func TestAnOldVersionOfAModuleComesBack(t *testing.T) {
	s := newSession(Piped)
	s.files["low.dhl"], s.files["mid.dhl"] = "constant c : nat\n", "import low\naxiom zero : c = 0\n"
	s.ask("import mid\nundo")
	s.files["low.dhl"] = "constant c d : nat\n"
	s.ask("import low\nundo")
	s.files["low.dhl"] = "constant c : nat\n"
	said := s.ask("import mid\nimport low\nexample : c = 0\nexact zero\nqed")
	if s.Errors() > 0 {
		t.Error(said)
	}
}
