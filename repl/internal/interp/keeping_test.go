package interp

import (
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"dialectica/library"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// summary shows all that a state holds.
func summary(s State) string {
	var lines []string
	for _, d := range s.Declarations() {
		lines = append(lines, d.Name+" is "+d.Entry.Describe())
		if d.Name != "" {
			// The comment above a declaration may be one that was typed for another.
			text := EntryText(d.Name, d.Entry, pretty.Options{Width: 100}).String()
			for line := range strings.Lines(text) {
				if !strings.HasPrefix(line, "--") {
					lines = append(lines, line)
				}
			}
		}
	}
	for _, m := range s.imported.Slice() {
		lines = append(lines, "import "+m.name, summary(State{own: m.state.own}))
	}
	if s.open != nil {
		lines = append(lines, s.open.title, GoalsText(s.open.Proof, pretty.Options{Width: 100}, 100).String())
	}
	return strings.Join(lines, "\n")
}

// replayOf loads a file of s into a new session.
func (s *session) replayOf(t *testing.T, name string) *session {
	t.Helper()
	fresh := newSession(Piped)
	maps.Copy(fresh.files, s.files)
	if err := fresh.Load(t.Context(), name); err != nil {
		t.Fatal(err)
	}
	return fresh
}

func TestSavingAStoredScriptChangesNoByte(t *testing.T) {
	scripts := files(t, "testdata/conformance/*/*.dhl")
	maps.Copy(scripts, files(t, "testdata/frozen/*/*.dhl"))
	for name, text := range examples() {
		scripts[name+".dhl"] = text
	}
	for _, name := range library.Lessons() {
		scripts[name+".dhl"], _ = library.Lesson(name)
	}
	for _, name := range library.Modules() {
		scripts["library/"+name+".dhl"], _ = library.Module(name)
	}
	for name, text := range scripts {
		s := newSession(Piped)
		for other, text := range scripts {
			if other == name || filepath.Dir(other) == filepath.Dir(name) && strings.HasPrefix(name, "testdata") {
				s.files[filepath.Base(other)] = text
			}
		}
		name = filepath.Base(name)
		s.config.Quiet = true // the queries are most of the work
		s.ask("load " + name)
		s.config.Quiet = false
		said := s.ask("save\nsave second.dhl")
		if s.files[name] != text || s.files["second.dhl"] != text {
			t.Errorf("%s is saved as\n%q\n%s", name, s.files["second.dhl"], said)
		}
	}
}

// passage is some lines of a script. Most check where they stand, and some do not.
func (c chooser) passage() string {
	return fill(c.one(
		"def $N := $K", "def $N := $K  -- café", "def $N x :=\n\tx + $K.", "eval $K", "  time eval $K +\n  1", "", " \t", "-- é", "/- a\n /- b -/ -/",
		"def $N := 1 /- a\n-/ eval 2", "$H\n$P\nqed", "$H\n$P\nqed", "-- later\n$H\n  split\nabort", "$H\n  split -- no\n  restart\n$P\nqed", "$H\n  sorry\nqed",
		"def $N := $K\nundo", "def $N := $K\nundo\nredo", "$H\n  split\n  undo 2", "import part", "load steps", "save side.dhl",
		c.one("$H", "$H\n  split", "undo", "undo 2", "redo", "quit", "nonsense", "eval (", "/- open", "qed"),
	), map[byte]func() string{
		'N': func() string { return fmt.Sprint("n", c.IntN(200)) },
		'K': func() string { return fmt.Sprint(c.IntN(9)) },
		'H': func() string { return fmt.Sprintf("theorem t%d : True /\\ 0 = 0", c.IntN(200)) },
		'P': func() string { return c.one("  tauto", "  split\n  - top\n  goals\n  - refl") },
	})
}

// file is a script as some editor wrote it.
func (c chooser) file() string {
	var passages []string
	for range c.IntN(7) {
		passages = append(passages, c.passage())
	}
	text := strings.Join(passages, "\n") + c.one("\n", "\n", "", "\n\n", "\nquit", "\n-- end\nexit -- bye\n")
	ends := [][]string{{"\n"}, {"\r\n"}, {"\r"}, {"\n", "\r\n"}, {"\n", "\r\n", "\r"}}[c.IntN(5)]
	text = fill(strings.ReplaceAll(text, "\n", "$E"), map[byte]func() string{'E': func() string { return c.one(ends...) }})
	switch c.IntN(7) {
	case 0:
		return "\uFEFF" + text
	case 1:
		return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
	case 2:
		return must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(text))
	case 3:
		return must(charmap.Windows1252.NewEncoder().String(text))
	case 4:
		return strings.Replace(text, "é", "\xe9\x81", 1)
	}
	return text
}

// typing is something to type at the prompt.
func (c chooser) typing() string {
	if c.IntN(2) == 0 {
		return c.one("undo", "undo", "undo 2", "redo", "abort", "restart", "split", "top", "tauto", "qed", "-- a note")
	}
	for {
		passage := c.passage()
		if !strings.Contains(passage, "quit") && !strings.Contains(passage, "load") && !strings.Contains(passage, "save") {
			return passage
		}
	}
}

// opened loads a generated work.dhl, by the command or as `dhl FILE` does.
func (c chooser) opened(t *testing.T) *session {
	s := newSession(Piped)
	s.files["part.dhl"], s.files["steps.dhl"], s.files["work.dhl"] = "def part := 1\n", "example : ⊤\ntop\nundo\ntop\nqed\nquit\n", c.file()
	if c.IntN(2) == 0 {
		s.ask("load work.dhl")
	} else if err := s.Load(t.Context(), "work.dhl"); err != nil {
		t.Fatal(err)
	}
	s.quit = false
	return s
}

func TestSavingAGeneratedScriptChangesNoByte(t *testing.T) {
	for seed := range 600 {
		c := seeded(seed)
		s := c.opened(t)
		old := s.files["work.dhl"]
		s.ask(c.one("", "eval 1", "load", "nonsense"))
		unsaved := s.Unsaved()
		said := s.ask("save work.dhl\nsave copy.dhl")
		if s.files["work.dhl"] != old || s.files["copy.dhl"] != old || unsaved {
			t.Fatalf("seed %d: %q is saved as %q and %q; unsaved: %v\n%s", seed, old, s.files["work.dhl"], s.files["copy.dhl"], unsaved, said)
		}
	}
}

// hasLines reports whether text has the lines of old in their order, perhaps as comments.
func hasLines(text, old string) bool {
	for line := range strings.Lines(text) {
		next, rest, _ := strings.Cut(old, "\n")
		if line = strings.TrimSuffix(line, "\n"); line == next || line == "-- "+next {
			old = rest
		} else if line != "" && strings.HasPrefix(next, line) && strings.HasSuffix(line, "-/ ") {
			old = old[len(line):] // the script was cut between a comment and the sentence after it
		}
	}
	return old == ""
}

func TestTypedSentencesLeaveTheOldText(t *testing.T) {
	extended, commented := 0, 0
	for seed := range 800 {
		c := seeded(seed)
		s := c.opened(t)
		old, whole := s.files["work.dhl"], s.Errors() == 0
		var typed string
		for range 1 + c.IntN(5) {
			typing := c.typing()
			typed += typing + "\n"
			s.ask(typing)
		}
		if s.state.replayOf("work.dhl") == nil {
			s.ask("save work.dhl")
			if old != "" && s.files["work.dhl"] != old {
				t.Fatalf("seed %d: the load was undone, and the file is replaced without a question", seed)
			}
			continue
		}
		said := s.ask("save work.dhl")
		saved := s.files["work.dhl"]
		report := fmt.Sprintf("seed %d: after\n%s%q is saved as\n%q\n%s", seed, typed, old, saved, said)
		before, after := must(syntax.Decode([]byte(old))).Text, must(syntax.Decode([]byte(saved))).Text
		if !hasLines(after, before) {
			t.Fatalf("text is lost\n%s", report)
		}
		if strings.Contains(after, "Take the dashes off") {
			commented++
			if !strings.Contains(said, "kept at the end as a comment") {
				t.Fatalf("there is no warning\n%s", report)
			}
		} else if whole && saved != old && !strings.Contains(before, "quit") && !strings.Contains(before, "exit") {
			extended++
			if !strings.HasPrefix(saved, old) {
				t.Fatalf("the old bytes have changed\n%s", report)
			}
		}
		delete(s.files, "side.dhl")
		if want, got := summary(s.state), summary(s.replayOf(t, "work.dhl").state); got != want {
			t.Fatalf("the script replays to\n%s\nand not to\n%s\n%s", got, want, report)
		}
	}
	if extended < 50 || commented < 50 {
		t.Errorf("only %d files were extended, and %d had a part made a comment", extended, commented)
	}
}

// Whatever was typed, loading again gives what the file alone gives, and one undo gives back the rest.
func TestLoadingAgainReplacesTheReplay(t *testing.T) {
	for seed := range 400 {
		c := seeded(seed)
		s := c.opened(t)
		for range c.IntN(4) {
			s.ask(c.typing())
		}
		if s.state.replayOf("work.dhl") == nil {
			continue
		}
		s.ask(c.one("save work.dhl", ""))
		edited := c.file()
		if edited == s.files["work.dhl"] {
			continue
		}
		delete(s.files, "side.dhl")
		state, script, pieces := summary(s.state), s.Script(), s.state.withComments(s.comments).script.Slice()
		s.files["work.dhl"] = edited
		said := s.ask("load work.dhl")
		delete(s.files, "side.dhl")
		if want, got := summary(s.replayOf(t, "work.dhl").state), summary(s.state); got != want {
			t.Fatalf("seed %d: the state is\n%s\nand not\n%s", seed, got, want)
		}
		kept := must(syntax.Decode([]byte(edited))).Text + said
		for _, p := range pieces {
			for line := range strings.Lines(p.text) {
				if p.typed && !strings.Contains(kept, strings.TrimSpace(line)) && !strings.Contains(said, "more lines") {
					t.Fatalf("seed %d: %q is dropped without a word\n%s", seed, line, said)
				}
			}
		}
		s.ask("undo")
		if summary(s.state) != state || s.Script() != script {
			t.Fatalf("seed %d: undo gives\n%s\nand not\n%s", seed, s.Script(), script)
		}
		s.ask("save work.dhl")
		if s.files["work.dhl"] != edited {
			t.Fatalf("seed %d: old text is put over the edited file", seed)
		}
	}
}

func TestNewTextFollowsTheFile(t *testing.T) {
	for _, c := range []struct{ old, typed, want, warning string }{
		{"eval 1\r\neval 2\neval 3\r\nquit\n", "type S", "eval 1\r\neval 2\neval 3\r\ntype S\r\nquit\n", ""},
		{"-- caf\xe9\r\n", "type é", "-- caf\xe9\r\ntype \xe9\r\n", ""},
		{"-- caf\xe9\r\n\n", "type α", "-- café\r\n\ntype α\n", "is now in UTF-8"},
		{"\xff\xfe-\x00-\x00", "type α", "\xff\xfe-\x00-\x00\n\x00t\x00y\x00p\x00e\x00 \x00\xb1\x03\n\x00", ""},
	} {
		s := newSession(Piped)
		s.files["f.dhl"] = c.old
		s.ask("load f.dhl\n" + c.typed)
		said := s.ask("save")
		if s.files["f.dhl"] != c.want || !strings.Contains(said, c.warning) || c.warning == "" && said != "saved to f.dhl" {
			t.Errorf("%q is saved as %q, not %q\n%s", c.old, s.files["f.dhl"], c.want, said)
		}
	}
}
