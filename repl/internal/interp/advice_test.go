package interp

import (
	"strings"
	"testing"

	"dialectica/repl/internal/interp/foreign"
	"dialectica/tactics"
)

func TestForeignWordsPointToOurs(t *testing.T) {
	isOurs := func(word string) bool { return commands[word] != nil || tactics.Lookup(word) != nil }
	s := checked(t, "")
	s.ask("example : 0 = 0")
	for word, answer := range foreign.Words() {
		if isOurs(word) {
			t.Errorf("%s needs no advice, since it works", word)
		} else if answer.Ours != "" && !isOurs(answer.Ours) {
			t.Errorf("%s points to %s, which is no tactic or command", word, answer.Ours)
		}
		advice, _, _ := strings.Cut(answer.Advice, "\n")
		if said := s.ask(word + " h"); answer.Ours+advice == "" || !strings.Contains(said, answer.Ours+advice) {
			t.Errorf("%s is answered with\n%s", word, said)
		}
	}
}

func TestForeignNamesPointToTheLibrary(t *testing.T) {
	s := checked(t, "import arith logic")
	for name, answer := range foreign.Names() {
		if moduleWith(name) != "" {
			t.Errorf("%s needs no advice, since the library has it", name)
		}
		advice, _, _ := strings.Cut(answer.Advice, "\n")
		if said := s.ask("check " + name); answer.Ours+advice == "" || !strings.Contains(said, answer.Ours+advice) {
			t.Errorf("%s is answered with\n%s", name, said)
		}
		if said := s.ask("check " + answer.Ours); answer.Ours != "" && strings.Contains(said, "error") {
			t.Errorf("%s points to %s:\n%s", name, answer.Ours, said)
		}
	}
}
