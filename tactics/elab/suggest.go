package elab

import (
	"strings"

	"dialectica/tactics/syntax"
)

// Unknown is the error for a name that s lacks, with a suggestion if some name is close.
func (s Scope) Unknown(name string, at syntax.Span) error {
	_, plain, isQualified := strings.Cut(name, ".")
	if _, found := s.Lookup(plain); isQualified && found {
		spellings := []string{plain}
		for qualified := range s.qualified(plain) {
			spellings = append(spellings, qualified)
		}
		return syntax.UnknownName.Errorf(at, "unknown name %s; did you mean %s?", name, strings.Join(spellings, " or ")).Suggesting(plain)
	}
	return unknown("name", name, at, s.names(func(Entry) bool { return true }))
}

func (s Scope) names(wanted func(Entry) bool) []string {
	var names []string
	for name, entry := range s.All() {
		if wanted(entry) {
			names = append(names, name)
		}
	}
	return names
}

func unknown(kind, name string, at syntax.Span, candidates []string) error {
	if nearest := Suggest(name, candidates); nearest != "" {
		return syntax.UnknownName.Errorf(at, "unknown %s %s; did you mean %s?", kind, name, nearest).Suggesting(nearest)
	}
	return syntax.UnknownName.Errorf(at, "unknown %s %s", kind, name)
}

const longestSuggestion = 100

var plainDigits = strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9", "′", "'")

// Suggest returns the first of the candidates nearest in spelling to name, or "" if none is close.
func Suggest(name string, candidates []string) string {
	folded := func(s string) []rune { return []rune(plainDigits.Replace(strings.ToLower(s))) }
	written := folded(name)
	if len(written) > longestSuggestion {
		return ""
	}
	nearest, bound := "", min((len(written)+1)/3, 3)+1
	for _, candidate := range candidates {
		meant := folded(candidate)
		if candidate == name || max(len(meant)-len(written), len(written)-len(meant)) >= bound {
			continue
		}
		if d := editDistance(written, meant); d < bound {
			nearest, bound = candidate, d
		}
	}
	return nearest
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = min(row[j+1], old[j])
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
