package interp

import (
	"context"
	"slices"
	"testing"
)

func (s *session) errorPlaces() (places []string) {
	for _, r := range s.replies {
		if r.Kind == Error {
			places = append(places, r.Place.String())
		}
	}
	return places
}

func TestCheckReportsEachFaultOnce(t *testing.T) {
	const proof = "\n  lia\nqed\neval 1"
	for script, want := range map[string][]string{
		"def assumed_less y x := y < x\nwellfounded assumed_less by λx. nonsense" + proof: {"f:2:33"},
		"def assumed_less y x := y < x\nwellfounded assumed_less by λx. )" + proof:        {"f:2:33"},
		"def R y x := y < x\nwellfounded R /- not assumed -/ by nonsense" + proof:         {"f:2:36"},
		"wellfounded R assumed\neval nothing":                                             {"f:1:13", "f:2:6"},
		"wellfounded R assumed )\neval nothing":                                           {"f:1:23", "f:2:6"},
		"theorem t : nonsense\n  lia\n(qed)\neval nothing":                                {"f:1:13", "f:4:6"},

		"quit\ntheorem t : ⊥\n  sorry\nqed": {"f:1:1", "f:3:3"},
		"(exit)\n\neval 1":                  {"f:1:1"},
		"quit\n/- unclosed":                 {"f:1:1", "f:2:1"},
		"eval 1\nquit\n/- eval 2 -/\n":      nil,
		"load ends\neval nothing":           {"f:2:6"},
		"load stops":                        {"stops.dhl:1:1"},
		"import ends\neval nothing":         {"f:2:6"},
		"import stops":                      {"stops.dhl:1:1", "stops.dhl:3:3", "f:1:1"},
		"import ,":                          {"f:1:8"},
		"(import stops)":                    {"f:1:9"},

		"def a := 1\nload undoes\neval a":         {"undoes.dhl:2:1"},
		"def a := 1\nundo\nload redoes":           {"redoes.dhl:1:1"},
		"def a := 1\nload ends\nundo\ndef b := a": nil,
	} {
		s := newSession(Batch)
		s.files["ends.dhl"], s.files["stops.dhl"] = "def b := 1\ndef c := 2\nquit\n", "quit\nexample : ⊥\n  sorry\nqed\n"
		s.files["undoes.dhl"], s.files["redoes.dhl"] = "def b := 1\nundo 2\n", "redo\n"
		s.Check(t.Context(), "f", []byte(script))
		if !slices.Equal(s.errorPlaces(), want) {
			t.Errorf("%s\nshould have errors at %v, but\n%s", script, want, s.said())
		}
	}
}

func TestAFailedDeclarationKeepsItsNames(t *testing.T) {
	for script, want := range map[string][]string{
		"time theorem t : nonsense":           {"t"},
		"time classical lemma /- u -/ t : )":  {"t"},
		"theorem t(x):nonsense":               {"t"},
		"def\u00a0t(x) := )":                  {"t"},
		"constant t u : nonsense":             {"t", "u"},
		"classical example (t) : nonsense":    nil,
		"classical example (t) : nonsense ) ": nil,
	} {
		s := newSession(Batch)
		s.Check(t.Context(), "f", []byte(script))
		var got []string
		for name, entry := range s.State().Scope().All() {
			if entry == (broken{}) {
				got = append(got, name)
			}
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s: the names that failed are %v, not %v", script, got, want)
		}
	}
}

func TestAnInterruptedReplayIsAnError(t *testing.T) {
	const script = "def a := 1\ndef b := 2\n"
	for name, replay := range map[string]func(context.Context, *session){
		"check": func(ctx context.Context, s *session) { s.Check(ctx, "f", []byte(script)) },
		"load":  func(ctx context.Context, s *session) { s.Input(ctx, "load f") },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		s := newSession(Batch)
		s.files["f"], s.config.After = script, func(Event) { cancel() }
		replay(ctx, s)
		if !slices.Equal(s.errorPlaces(), []string{"f:2:1"}) {
			t.Errorf("%s said\n%s", name, s.said())
		}
	}
}

// A journal holds the text of the loaded file, with its save and its quit.
func TestResumingAJournal(t *testing.T) {
	s := newSession(Piped)
	s.files["sub/work.dhl"], s.files["sub/dep.dhl"], s.files["sub/part.dhl"] = "import dep\nload part\nsave! side.dhl\nquit\n", "def a := 1\n", "def b := 2\n"
	s.ask("load sub/work.dhl\ndef c := a + b")

	next := newSession(Piped)
	next.files["sub/work.dhl"], next.files["sub/dep.dhl"], next.files["sub/part.dhl"] = "def a := 5\n", s.files["sub/dep.dhl"], s.files["sub/part.dhl"]
	next.ask("load sub/work.dhl")
	next.Resume(t.Context(), s.Script())
	said := next.ask("eval c")
	if said != "3" || !next.Unsaved() || len(next.files) != 3 {
		t.Errorf("eval gives %s, and the files are %v", said, next.files)
	}
	next.ask("save")
	if next.files["sub/work.dhl"] != "def a := 5\n" {
		t.Error("the journal is put over a newer file")
	}
	next.ask("load")
	if next.ask("eval a") != "5" {
		t.Error("the file does not take the place of the journal")
	}
}
