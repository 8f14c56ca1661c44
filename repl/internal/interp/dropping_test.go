package interp

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dialectica/library"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

var (
	nameOrNumeral = regexp.MustCompile(`[\pL\d_'₀-₉]+`)
	lambdaHead    = regexp.MustCompile(`\\[\pL ]*$`) // its variables vanish when it is applied
)

// seenAfter is all that can be seen after a sentence.
func seenAfter(before State, sentence string) string {
	s := newSession(Batch)
	s.Reset(before)
	seen := s.ask(sentence) + s.Prompt()
	if p, open := s.State().Proof(); open {
		for _, g := range p.Goals(p.Open()) {
			seen += goalText(g, pretty.Options{}).String()
		}
	}
	for _, d := range s.State().declaredSince(before) {
		seen += EntryText(d.Name, d.Entry, pretty.Options{}).String()
	}
	return seen
}

// A word that was read is either looked up, and then an unknown one is an error, or it names something that is shown.
func TestNoWordOfASentenceIsDropped(t *testing.T) {
	scripts := examples()
	for _, name := range library.Modules() {
		scripts[name], _ = library.Module(name)
	}
	maps.Copy(scripts, files(t, "testdata/conformance/[prs]*/*.dhl"))
	maps.Copy(scripts, files(t, "testdata/reading/*.dhl"))
	tried := 0
	for _, name := range slices.Sorted(maps.Keys(scripts)) {
		s := newSession(Batch)
		s.config.Quiet = true
		s.config.After = func(e Event) {
			text := strings.ReplaceAll(e.Sentence.Text, "λ", "\\")
			command := commands[e.Sentence.Word]
			if e.Err != nil || e.Skipped || command != nil && command.Group != GroupDeclare || strings.Contains(text, "--") {
				return
			}
			if step, ok := e.Sentence.Command.(*syntax.Step); ok {
				if then, ok := step.Tactic.(*syntax.Then); ok { // a later step may close the goal that shows the word
					text = strings.ReplaceAll(e.Sentence.Text[:then.Steps[0].Range().End.Offset-e.Sentence.Pos.Offset], "λ", "\\")
				}
			}
			for _, at := range nameOrNumeral.FindAllStringIndex(text, -1) {
				if lambdaHead.MatchString(text[:at[0]]) || text[at[0]:at[1]] == "_" && strings.Contains(text, "match") { // names that nothing uses
					continue
				}
				one, other := text[:at[0]]+"zebra"+text[at[1]:], text[:at[0]]+"yak"+text[at[1]:]
				if seen := seenAfter(e.Before, one); !strings.Contains(seen, "error: ") && seen == seenAfter(e.Before, other) {
					t.Errorf("%s: zebra is dropped from %s", name, one)
				}
				tried++
			}
		}
		s.Check(context.Background(), "test.dhl", []byte(scripts[name]))
	}
	if tried < 3000 {
		t.Errorf("only %d words were tried", tried)
	}
}
