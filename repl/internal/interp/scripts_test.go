package interp

import (
	"context"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"dialectica/library"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/syntax"
)

var valueMark = regexp.MustCompile(`-- => (.*)`)

// In these scripts `-- => VALUE` is what a query prints, and `-- error` is on the line of the first error.
func TestMarkedScripts(t *testing.T) {
	for name, data := range files(t, "testdata/conformance/*/*.dhl") {
		s := newSession(Batch)
		s.Check(context.Background(), name, []byte(data))
		source, _ := syntax.Decode([]byte(data))
		var want, got []string
		for _, mark := range valueMark.FindAllStringSubmatch(source.Text, -1) {
			want = append(want, strings.TrimSpace(mark[1]))
		}
		wantLine, gotLine := 1+slices.IndexFunc(strings.Split(source.Text, "\n"), func(line string) bool { return strings.HasSuffix(line, "-- error") }), 0
		for _, r := range s.replies {
			if r.Kind == Output {
				got = append(got, r.String())
			} else if r.Kind == Error && gotLine == 0 {
				gotLine = r.Place.Pos.Line
			}
		}
		if !slices.Equal(got, want) || gotLine != wantLine {
			t.Errorf("%s: want %q and the first error on line %d, but\n%s", name, want, wantLine, s.said())
		}
	}
}

func examples() map[string]string {
	all := map[string]string{}
	for _, tactic := range tactics.Catalogue() {
		all["tactic "+tactic.Name] = tactic.Example
	}
	for _, command := range Commands() {
		if command.Example != "" {
			all["command "+command.Name] = command.Example
		}
	}
	return all
}

func TestExamplesOfHelp(t *testing.T) {
	for name, example := range examples() {
		t.Run(name, func(t *testing.T) {
			if _, word, _ := strings.Cut(name, " "); !strings.Contains(example, word) {
				t.Errorf("the example does not use %s", word)
			}
			checked(t, example)
		})
	}
}

// Nobody would read a change to a longer realiser, so only its values are tested.
const longestGoldenRealiser = 15000

func TestLibraryRestsOnNothing(t *testing.T) {
	for _, name := range library.Modules() {
		m, err := builtIn[name]()
		if err != nil {
			t.Fatal(err)
		}
		s := checked(t, "import "+name)
		var realisers strings.Builder
		for _, d := range m.state.Declarations() {
			if Doc(d.Entry) == "" && !d.IsConstructor() {
				t.Errorf("%s has no comment", d.Name)
			}
			theorem, ok := d.Entry.(*elab.Theorem)
			if !ok {
				continue
			}
			if rests := s.ask("assumptions " + d.Name); rests != "none" && !strings.HasPrefix(rests, "bar recursion") || strings.Contains(rests, "\n") {
				t.Errorf("%s rests on %s", d.Name, rests)
			}
			if theorem.Proof.Forward().Len()+theorem.Proof.Backward().Len() > 0 {
				if text := s.ask("realiser " + d.Name); len(text) < longestGoldenRealiser {
					realisers.WriteString(text + "\n\n")
				}
			}
		}
		golden(t, filepath.Join("testdata", "realisers", name+".txt"), realisers.String())
	}
}

func FuzzInterpreter(f *testing.F) {
	seeds := files(f, "testdata/conformance/*/*.dhl")
	maps.Copy(seeds, examples())
	maps.Copy(seeds, files(f, "testdata/frozen/1/everyday.dhl"))
	for _, name := range slices.Sorted(maps.Keys(seeds)) {
		if !strings.Contains(seeds[name], "00000") {
			f.Add(seeds[name])
		}
	}
	f.Fuzz(func(t *testing.T, script string) {
		s := newSession(Piped)
		s.config.Timeout, s.config.Memory = 2*time.Second, 1<<30
		s.Check(context.Background(), "fuzz.dhl", []byte(script+"\n"))
		if said := s.said(); strings.Contains(said, "internal error,") && !strings.Contains(script, "internal") || said != syntax.Harmless(said) {
			t.Fatal(said)
		}
		if entry, _ := s.State().Scope().Lookup("t"); s.Errors() == 0 && entry != nil && !strings.Contains(script, "axiom") && !strings.Contains(script, "sorry") && !strings.Contains(script, "admit") {
			if said := s.ask("test t"); strings.HasPrefix(said, "false") {
				t.Fatalf("t is proved, but %s", said)
			}
		}
	})
}
