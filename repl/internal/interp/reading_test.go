package interp

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

// firstProgram finds the lines of a program under those of its type, which are indented further.
var firstProgram = regexp.MustCompile(`(?m)^  \S.*(\n  .*)*`)

func TestAUsersProofOfRamseyIsFitToRead(t *testing.T) {
	t.Parallel()
	script, err := os.ReadFile("../../../library/testdata/user_ramsey.dhl")
	if err != nil {
		t.Fatal(err)
	}
	s := checked(t, string(script))
	for _, name := range []string{"recurring", "refine_class", "limit_colours", "ramsey", "triangle"} {
		if n := utf8.RuneCountInString(s.ask("realiser " + name)); n > 12_000 {
			t.Errorf("realiser %s has %d characters", name, n)
		}
	}
	if text := s.ask("realiser ramsey full"); strings.Contains(text, "…") || utf8.RuneCountInString(text) > 30_000 {
		t.Errorf("realiser ramsey full has %d characters, or is cut short", utf8.RuneCountInString(text))
	}
	program := firstProgram.FindString(s.ask("realiser triangle"))
	if s.ask("def printed := " + program); s.Errors() > 0 || program == "" {
		t.Errorf("this does not read back:\n%s", program)
	}
}

func TestPrintedWitnessesRunAsTheOriginals(t *testing.T) {
	t.Parallel()
	s := checked(t, "import studies\nimport combinatorics")
	for name, arguments := range map[string]string{
		"tape":       "(λn. n / 2)",
		"bezout":     "84 30",
		"pigeonhole": "(λn. n * n + n / 3) 4",
		"dickson":    "(λn. 9 - n) (λn. n % 4)",
		"triangle":   "(λi j. i + j)",
		"higman":     "(λn. if n = 0 then [1] else [0, n % 2])",
	} {
		program := firstProgram.FindString(s.ask("realiser " + name))
		if strings.Contains(program, "0 + 1") || strings.Contains(program, "max n 0") {
			t.Errorf("%s has needless arithmetic:\n%s", name, program)
		}
		want := s.ask("eval witness " + name + " " + arguments)
		if got := s.ask("eval (" + program + ") " + arguments); got != want || s.Errors() > 0 {
			t.Errorf("the printed %s gives %s, not %s", name, got, want)
		}
	}
}
