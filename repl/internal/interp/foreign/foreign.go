// Package foreign knows what to type here for the words and names of Lean and Coq.
package foreign

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// An Answer has either our word for a foreign one, or else advice.
type Answer struct{ Ours, Advice string }

var (
	//go:embed words.txt
	wordsText string
	//go:embed names.txt
	namesText string

	// Words are the tactics and commands.
	Words = sync.OnceValue(func() map[string]Answer { return read(wordsText) })
	// Names are the types, functions and lemmas, without a leading Nat.
	Names = sync.OnceValue(func() map[string]Answer { return read(namesText) })
)

// read takes entries with blank lines between them. An entry is lines of the form `WORD… => OURS`, or else a line of
// words and then advice.
func read(text string) map[string]Answer {
	table := map[string]Answer{}
	add := func(words string, answer Answer) {
		for word := range strings.FieldsSeq(words) {
			table[word] = answer
		}
	}
	for entry := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		first, advice, _ := strings.Cut(entry, "\n")
		if !strings.Contains(first, " => ") {
			add(first, Answer{Advice: advice})
			continue
		}
		for line := range strings.SplitSeq(entry, "\n") {
			words, ours, _ := strings.Cut(line, " => ")
			add(words, Answer{Ours: ours})
		}
	}
	return table
}

var namespaces = []string{"PeanoNat.", "Nat.", "nat.", "Classical.", "Function.", "List."}

// Plain is a name without the namespaces that dhl has no use for.
func Plain(name string) string {
	for _, namespace := range namespaces {
		name = strings.TrimPrefix(name, namespace)
	}
	return name
}

var arithmeticWords = strings.Fields(`add plus sub minus mul mult div mod pow succ suc pred S O 0 1 2 zero one two sq le lt ge gt eq ne neq pos dvd min max
	of iff not or and self left right l r comm assoc cancel distrib distr trans refl irrefl antisymm mono diag n m`)

// IsArithmetic reports whether a name is made like those of the lemmas about numbers, such as lt_succ_of_le.
func IsArithmetic(name string) bool {
	words := strings.Split(strings.TrimRight(name, "'"), "_")
	return len(words) > 1 && len(words[0]) > 1 && !slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(arithmeticWords, word) })
}

// openings are how a sentence of Lean or Coq may start, other than with a word.
var openings = [][2]string{
	{"#check", "write check, without #"},
	{"#eval", "write eval, without #"},
	{"#reduce", "write normalise, without #"},
	{"#print axioms", "write assumptions NAME"},
	{"#print", "write print, without #"},
	{"@[", "there is no @[…]: after the theorem, write attribute simp NAME"},
	{"(*", "a comment is -- …, or /- … -/"},
	{"//", "a comment is -- …, or /- … -/"},
}

// Opening is advice on a sentence that cannot be read, if its start shows why.
func Opening(sentence string) string {
	for _, opening := range openings {
		if strings.HasPrefix(sentence, opening[0]) {
			return opening[1]
		}
	}
	return ""
}

// IsLibrary reports whether a module is one of the libraries of Lean or Coq.
func IsLibrary(module string) bool {
	root, _, _ := strings.Cut(module, ".")
	return slices.Contains([]string{"Mathlib", "Std", "Batteries", "Lean", "Coq", "Stdlib", "Lia", "PeanoNat", "Nat"}, root)
}
