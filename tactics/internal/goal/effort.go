package goal

import (
	"strings"

	"dialectica/tactics/syntax"
)

const (
	// effortPerMark is how many times more work each ! after a tactic's name buys.
	effortPerMark = 20
	maxMarks      = 4
)

// Effort reads the marks of `lia!` or `auto!!`, and is how many times the usual work the search may do.
// The usual work is counted in steps, and takes about a second.
func (s *Step) Effort() int {
	for s.marks < maxMarks && s.Args.Accept("!") {
		s.marks++
	}
	return effortOf(s.marks)
}

func effortOf(marks int) int {
	effort := 1
	for range min(marks, maxMarks) {
		effort *= effortPerMark
	}
	return effort
}

// Harder is how to write the tactic so that it does more work than now.
func (s *Step) Harder() string {
	return s.At.Name.Name + strings.Repeat("!", min(s.marks+1, maxMarks))
}

// Refutef ends a search with a counterexample that has been checked on the goal and all its hypotheses.
func (s *Step) Refutef(format string, args ...any) {
	s.refuse(syntax.Refuted, s.At.Span, format, args...)
}

// GiveUpf ends a search that has neither a proof nor a counterexample. The format says why, and on a second line
// what to try.
func (s *Step) GiveUpf(format string, args ...any) {
	s.refuse(syntax.GaveUp, s.At.Span, "gave up, because "+format, args...)
}
