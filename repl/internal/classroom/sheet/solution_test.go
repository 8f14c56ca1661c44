package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dialectica/tactics/syntax"
)

// In these scripts every proof that students must not see has the word SECRET, and every other one the word OPEN.
const (
	a     = "theorem a : 1 = 1\n  exact SECRET\nqed\n"
	b     = "theorem b : 2 = 2\n  exact SECRET\nqed\n"
	open  = "theorem c : 3 = 3\n  exact OPEN\nqed\n"
	tried = "theorem a : 1 = 1\n  exact SECRET\nabort\n"
	order = "def R y x := y < x\nwellfounded R by λx. x\n  exact SECRET\nqed\n"
)

func shown(proof string) string { return strings.ReplaceAll(proof, "SECRET", "OPEN") }

var solutions = []struct{ name, text, exercises string }{
	{"no marks", a + b, "a=1 b=1"},
	{"given", "-- given\n" + open + a, "a=1"},
	{"given beside the header", "theorem c : ⊤ -- given\n  exact OPEN\nqed\n" + a, "a=1"},
	{"marked exercises", open + "-- exercise\n" + a, "a=1"},
	{"heading", a + "\n-- Exercise 1.4 from the book\n" + b, "a=1 b=1"},
	{"heading with points", a + "\n-- Problem 2 (3 points)\n" + b, "a=1 b=3"},
	{"heading alone", a + "\n-- Exercise\n" + b, "a=1 b=1"},
	{"question in prose", a + "\n-- Question: why?\n" + b, "a=1 b=1"},
	{"mark that touches nothing", a + "\n-- exercise\n\n" + b, "a=1 b=1"},
	{"mark on a definition", "-- exercise\ndef f := 1\n" + a, "a=1"},
	{"mark on a hidden theorem", "-- exercise\n-- hidden\n" + a + b, "b=1"},
	{"mark forgotten under points", "-- exercise\n" + a + "-- points: 2\n" + b, "a=1 b=2"},
	{"mark forgotten under a hint", "-- exercise\n" + a + "-- hint: SECRET\n" + b, "a=1 b=1"},
	{"given as prose", "-- Given:\n--   a number\n" + a, "a=1"},
	{"given that touches nothing", "-- given\n\n" + a, "a=1"},
	{"given and exercise", "-- given\n-- exercise\n" + a, "a=1"},
	{"no model proof", a + "theorem b : ⊤\n  sorry\nqed\n", "a=1 b=1"},
	{"half a model proof", "theorem a : ⊤\n  · exact SECRET\n  · sorry\nqed\n", "a=1"},
	{"comment at a sorry", "theorem a : ⊤\n  -- SECRET\n  admit -- SECRET\nqed -- SECRET\n", "a=1"},
	{"sorry taken back", "theorem a : ⊤\n  sorry\n  undo\n  exact SECRET\nqed\n", "a=1"},
	{"skeleton", "-- given\ntheorem c : ⊤\n  intro OPEN\n  sorry\nqed\n" + a, "c=1 a=1"},
	{"attempt", tried + b, "b=1"},
	{"attempts and retry", "-- points: 2\n" + tried + tried + "\n" + a, "a=2"},
	{"marked attempt and retry", open + "-- exercise\n" + tried + "\n" + a, "a=1"},
	{"attempt and marked retry", tried + "-- exercise\n" + a, "a=1"},
	{"marked attempt alone", "-- exercise\n" + tried, "a=1"},
	{"attempt under the rules of the sheet", "-- forbid: lia\n" + tried + b + a, "b=1-lia a=1-lia"},
	{"example", "example : ⊤\n  exact SECRET\nqed\n" + a, "a=1"},
	{"given example", "-- given\nexample : ⊤\n  exact OPEN\nqed\n" + a, "a=1"},
	{"example with points", "-- points: 2\nexample : ⊤\n  exact SECRET\nqed\n", "example_2=2"},
	{"wellfounded", order + a, "a=1"},
	{"given wellfounded", strings.Replace(shown(order), "wellfounded", "-- given\nwellfounded", 1) + a, "a=1"},
	{"hint beside the header", "theorem a : ⊤ -- hint: SECRET\n  top\nqed\n", "a=1"},
	{"hint in a block comment", "/- hint: SECRET -/\n" + a + "/- Prove it.\npoints: 2\nhint: SECRET\n  SECRET -/\n" + b, "a=1 b=2"},
	{"hint at the end", a + "-- hint: SECRET\n", "a=1"},
	{"comment from the header into the proof", "theorem a : ⊤ /- points: 2\n  SECRET -/\n  top\nqed\n", "a=2"},
	{"proof commented out", a + "\n/- Or:\n" + a + "-/\n" + b + "--   exact SECRET\n-- qed\n", "a=1 b=1"},
	{"hidden under the rules of the sheet", "-- forbid: lia\n-- hidden\ndef SECRET := 1\n" + a + b, "a=1-lia b=1-lia"},
	{"hidden before a theorem's own rules", "-- hidden\ndef SECRET := 1\n-- forbid: lia\n" + a + b, "a=1-lia b=1"},
}

func read(t *testing.T, text string, kind Kind) Sheet {
	t.Helper()
	s, err := Read(text, kind)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func exercises(s Sheet) string {
	var all []string
	for _, e := range s.Exercises() {
		text := fmt.Sprintf("%s=%v", e.Name, e.Points)
		for _, tactic := range e.Means.Forbidden {
			text += "-" + tactic.Name
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

func TestOnlyWhatIsGivenIsHandedOut(t *testing.T) {
	for _, c := range solutions {
		t.Run(c.name, func(t *testing.T) {
			solution := read(t, c.text, Solution)
			blank := solution.Blank(false)
			given := strings.Count(c.text, "OPEN")
			if strings.Contains(blank, "SECRET") || strings.Count(blank, "OPEN") != given {
				t.Errorf("the sheet is\n%s", blank)
			}
			assignment := read(t, blank, Assignment)
			if exercises(solution) != c.exercises || exercises(assignment) != c.exercises {
				t.Errorf("the solution has %q and its sheet %q, not %q:\n%s", exercises(solution), exercises(assignment), c.exercises, blank)
			}
			for _, block := range assignment.Blocks {
				if block.Head().Err != nil {
					t.Errorf("%v:\n%s", block.Head().Err, blank)
				}
			}
			kept := slices.DeleteFunc(solution.Notes, func(n Note) bool { return !strings.HasPrefix(n.Text, "kept") })
			if len(kept) != given {
				t.Errorf("%d proofs are kept, and the notes list %v", given, kept)
			}
		})
	}
}

func TestProseAndWantedHintsStay(t *testing.T) {
	const above = "/- Prove it.\nhint: refl\n  qed -/\n-- hint: Compute.\n"
	got := read(t, above+"theorem a : 1 = 1 -- easy\n  refl\nqed\n-- The end.\n", Solution).Blank(true)
	if got != above+"theorem a : 1 = 1 -- easy\n  sorry\nqed\n-- The end.\n" {
		t.Errorf("the sheet is\n%s", got)
	}
}

func TestSolutionsThatGiveNoSheet(t *testing.T) {
	for text, line := range map[string]int{
		a + "undo 2\n  exact SECRET\nqed\n":                           4,
		tried + "(undo)\nqed\n":                                       4,
		tried + "undo\nqed\n":                                         4,
		"-- exercise\nwellfounded R by λx. x\n  lia\nqed\n":           2,
		order + "theorem a (n) : n = n\n  induction n using R\nqed\n": 2,
	} {
		_, err := Read(text, Solution)
		at, located := errors.AsType[*syntax.Error](err)
		if !located || at.Pos.Line != line {
			t.Errorf("the error is %v, and none on line %d of\n%s", err, line, text)
		}
	}
}

// A lesson shows its proofs on request anyway, and students' progress is stored by its exercises.
func TestALessonTakesHeadingsAndSorriesForMarks(t *testing.T) {
	for text, want := range map[string]string{
		a + "-- Exercise 1.4\n" + b:             "b=1",
		a + "theorem b : ⊤\n  sorry\nqed\n":     "b=1",
		"-- Given\n" + a + b:                    "b=1",
		"example : ⊤\n  top\nqed\n" + order + a: "a=1",
	} {
		lesson := read(t, text, Lesson)
		hides := slices.ContainsFunc(lesson.Blocks, func(b Block) bool { return b.Hidden })
		if exercises(lesson) != want || hides {
			t.Errorf("the exercises are %q, not %q, or something is hidden, in\n%s", exercises(lesson), want, text)
		}
	}
}

// The interpreter takes a command in parentheses for that command, so a sheet must too.
func TestCommandsInParentheses(t *testing.T) {
	s := read(t, "theorem a : ⊤\n  top\n(qed)\ndef c := 1\n", Solution)
	if got := s.Blank(false); got != "theorem a : ⊤\n  sorry\nqed\ndef c := 1\n" {
		t.Errorf("the sheet is\n%s", got)
	}
	if got := BeforeQuit("def c := 1\n(exit)\ndef d := 2\n"); got != "def c := 1\n" {
		t.Errorf("before the quit is %q", got)
	}
}
