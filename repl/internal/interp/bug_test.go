package interp

import (
	"strings"
	"testing"
)

func TestABugKeepsTheState(t *testing.T) {
	Register(Command{Name: "misbehave", Run: func(c *Call) {
		c.change(State{})
		_ = c.Sentence.Text[len(c.Sentence.Text)]
	}})
	defer delete(commands, "misbehave")
	s := newSession(Terminal)
	s.ask("def kept := 5")
	if said := s.ask("misbehave"); !strings.Contains(said, "internal error") || !strings.Contains(said, t.Name()) || s.ask("eval kept") != "5" {
		t.Error(said)
	}
}
