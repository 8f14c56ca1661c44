package interp

import (
	"context"
	"flag"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the transcripts and golden files")

// memory is a file system. A path that starts with full/ cannot be written.
type memory map[string]string

func (m memory) Read(name string) ([]byte, error) {
	if text, ok := m[name]; ok {
		return []byte(text), nil
	}
	return nil, fs.ErrNotExist
}

func (m memory) Write(name string, data []byte) error {
	if strings.HasPrefix(name, "full/") {
		return fs.ErrPermission
	}
	m[name] = string(data)
	return nil
}

func (memory) Beside(from, name string) string { return path.Join(path.Dir(from), name) }
func (memory) Identity(name string) string     { return name }

// A session records what an interpreter says.
type session struct {
	*Interpreter
	files   memory
	replies []Reply
}

func newSession(mode Mode) *session {
	s := &session{files: memory{}}
	s.Interpreter = New(Config{Mode: mode, Files: s.files, Reply: func(r Reply) { s.replies = append(s.replies, r) }})
	return s
}

// said is the text of the replies since it was last called.
func (s *session) said() (text string) {
	for _, r := range s.replies {
		text += r.String() + "\n"
	}
	s.replies = nil
	return text
}

// checked replays a script that must have no error.
func checked(t testing.TB, script string) *session {
	t.Helper()
	s := newSession(Batch)
	if s.Check(context.Background(), "test.dhl", []byte(script)); s.Errors() > 0 {
		t.Fatalf("%s\n%s", script, s.said())
	}
	return s
}

func (s *session) ask(text string) string {
	s.said()
	s.Input(context.Background(), text)
	return strings.TrimSpace(s.said())
}

func files(t testing.TB, pattern string) map[string]string {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	texts := map[string]string{}
	for _, name := range paths {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts[name] = string(data)
	}
	return texts
}

func golden(t *testing.T, name, got string) {
	t.Helper()
	want, _ := os.ReadFile(name)
	if *update {
		if err := os.WriteFile(name, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	wanted := strings.Split(string(want), "\n")
	for i, line := range append(strings.Split(got, "\n"), "") {
		if i < len(wanted) && line != wanted[i] || i >= len(wanted) && line != "" {
			t.Fatalf("%s:%d is not\n%s\nrun go test ./repl/internal/interp -update, and read the difference", name, i+1, line)
		}
	}
}

// transcript runs the lines that start with "> ", or ">> " to show only errors, and puts what was said after each.
// "+ " goes on with a sentence. "$ write F" fills a file from the "+ " lines, and "$ show F" shows one.
func transcript(text string) string {
	s, out := newSession(Terminal), strings.Builder{}
	lines := strings.Split(text, "\n")
	for i := 0; i < len(lines); i++ {
		marker, input, _ := strings.Cut(lines[i], " ")
		if marker == "#" {
			out.WriteString(strings.Repeat("\n", min(i, 1)) + lines[i] + "\n")
		}
		if marker != ">" && marker != ">>" && marker != "$" {
			continue
		}
		for out.WriteString(lines[i] + "\n"); i+1 < len(lines) && strings.HasPrefix(lines[i+1], "+"); out.WriteString(lines[i] + "\n") {
			i++
			input += "\n" + strings.TrimPrefix(lines[i][1:], " ")
		}
		first, rest, _ := strings.Cut(input, "\n")
		var answer string
		if verb, name, _ := strings.Cut(first, " "); marker == "$" && verb == "write" {
			s.files[name] = rest + "\n"
		} else if marker == "$" {
			answer = s.files[name]
		} else {
			errors := s.Errors()
			if answer = s.ask(input); marker == ">>" && s.Errors() == errors {
				answer = ""
			} else if s.InDialogue() {
				answer += "\n" + s.Prompt()
			}
		}
		for line := range strings.Lines(strings.Trim(answer, "\n")) {
			out.WriteString(strings.TrimRight("  "+line, " \n") + "\n")
		}
	}
	return out.String()
}

func TestTranscripts(t *testing.T) {
	for name, text := range files(t, "testdata/transcripts/*.txt") {
		t.Run(filepath.Base(name), func(t *testing.T) {
			got := transcript(text)
			if golden(t, name, got); strings.Contains(got, "internal error") {
				t.Error("there is an internal error")
			}
		})
	}
}
