package natural

import (
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

func isUnnamed(p syntax.Pattern) bool { return p.Name == "" && p.Parts == nil }

// readPatterns reads the names after `with`, and fills them up to n with the given one.
func readPatterns(s *goal.Step, n int, name string) (patterns []syntax.Pattern) {
	if s.Args.Accept("with") || s.Args.Accept("as") {
		patterns = writtenPatterns(s, n)
	}
	for len(patterns) < n {
		patterns = append(patterns, syntax.Pattern{Name: name})
	}
	return patterns
}

// writtenPatterns reads at most n. Brackets that are not one pattern hold the branches, as in Coq: [| k ih].
func writtenPatterns(s *goal.Step, n int) (patterns []syntax.Pattern) {
	ahead := *s.Args
	first, err := ahead.Pattern()
	branches := (err != nil || first.IsChoice || isUnnamed(first)) && s.Args.Accept("[")
	if branches {
		s.Args.Accept("|")
	}
	for ; len(patterns) < n && s.Args.AtPattern(); s.Args.Accept("|") {
		patterns = append(patterns, abort.Must(s.Args.Pattern()))
	}
	if branches {
		abort.Check(s.Args.Expect("]"))
	}
	return patterns
}

// readChoice reads `with p | q | …`, unless that is no more than n patterns in a row.
func readChoice(s *goal.Step, n int) (choice syntax.Pattern, found bool) {
	before := *s.Args
	var plain []syntax.Pattern
	err := s.Attempt(func() { plain = readPatterns(s, n, "") })
	isPlain := err == nil && s.Args.Done() && !(plain[0].IsChoice && (n == 1 || isUnnamed(plain[1])))
	*s.Args = before
	if isPlain || !before.Accept("with") && !before.Accept("as") {
		return choice, false
	}
	choice, err = before.Choice()
	if err != nil || !choice.IsChoice {
		return choice, false
	}
	*s.Args = before
	return choice, true
}

// readBranches reads a pattern for each side of a disjunction. One that is left out is the given name.
func readBranches(s *goal.Step, name string) (branches [2]syntax.Pattern) {
	choice, found := readChoice(s, 2)
	if !found {
		return [2]syntax.Pattern(readPatterns(s, 2, name))
	}
	branches[0], branches[1] = goal.Halves(choice)
	for i, branch := range branches {
		if isUnnamed(branch) {
			branches[i].Name = name
		}
	}
	return branches
}

// readPredecessor reads the k of `with k` or `with _ | k`.
func readPredecessor(s *goal.Step, name string) syntax.Pattern {
	choice, found := readChoice(s, 1)
	if !found {
		return readPatterns(s, 1, name)[0]
	}
	return afterZero(s, choice)
}

func afterZero(s *goal.Step, choice syntax.Pattern) syntax.Pattern {
	zero, successor := goal.Halves(choice)
	if !isUnnamed(zero) && zero.Name != "_" && zero.Name != "rfl" {
		s.FailAt(zero.Span, "the case of 0 has nothing to name\nwrite _ here")
	}
	return successor
}
