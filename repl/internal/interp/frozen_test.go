package interp

import (
	"context"
	"crypto/sha256"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dialectica/tactics"
)

func TestFrozenScriptsReplay(t *testing.T) {
	scripts, all := memory{}, ""
	for name, text := range files(t, "testdata/frozen/*/*.dhl") {
		scripts[filepath.ToSlash(name)], all = text, all+text
	}
	for name, text := range scripts {
		t.Run(path.Base(name), func(t *testing.T) {
			s := newSession(Piped)
			for name, text := range scripts {
				s.files[name] = text
			}
			if err := s.Load(context.Background(), name); err != nil || s.Errors() > 0 {
				t.Fatal(err, s.said())
			}
			said := s.said()
			for _, mark := range valueMark.FindAllStringSubmatch(text, -1) {
				if !slices.Contains(strings.Split(said, "\n"), mark[1]) {
					t.Errorf("%s is not printed", mark[1])
				}
			}
		})
	}
	words := strings.Fields(strings.ReplaceAll(all, ";", " ; "))
	for _, tactic := range tactics.Catalogue() {
		if !slices.Contains(words, tactic.Name) {
			t.Errorf("no frozen script has the tactic %s", tactic.Name)
		}
	}
	for _, c := range Commands() {
		if !slices.Contains(words, c.Name) {
			t.Errorf("no frozen script has the command %s", c.Name)
		}
	}
}

func TestFrozenNamesAreKnown(t *testing.T) {
	for _, text := range files(t, "testdata/frozen/*/names.txt") {
		for name := range strings.FieldsSeq(text) {
			if commands[name] == nil && tactics.Lookup(name) == nil {
				t.Errorf("%s is gone", name)
			}
		}
	}
}

func TestFrozenFilesAreNotEdited(t *testing.T) {
	frozen, sums := files(t, "testdata/frozen/*/*"), ""
	for _, text := range files(t, "testdata/frozen/SHA256SUMS") {
		sums = text
	}
	for name, text := range frozen {
		if line := fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(text)), strings.TrimPrefix(filepath.ToSlash(name), "testdata/frozen/")); !strings.Contains(sums, line) {
			t.Errorf("SHA256SUMS lacks %s", line)
		}
	}
	if strings.Count(sums, "\n") != len(frozen) {
		t.Error("a frozen file is missing")
	}
}
