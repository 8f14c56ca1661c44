package interp

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var numerals = regexp.MustCompile(`^[\[\]\d, ]+$`)

// numbers are those that a term evaluates to, in lists or not.
func (s *session) numbers(t *testing.T, format string, args ...any) (values []int) {
	t.Helper()
	term := fmt.Sprintf(format, args...)
	said := s.ask("eval " + term)
	if !numerals.MatchString(said) {
		t.Fatalf("%s gives %s", term, said)
	}
	for text := range strings.FieldsFuncSeq(said, func(r rune) bool { return strings.ContainsRune("[], ", r) }) {
		n, _ := strconv.Atoi(text)
		values = append(values, n)
	}
	return values
}

var colourings = map[string]func(i, j int) int{
	"0":                            func(i, j int) int { return 0 },
	"1":                            func(i, j int) int { return 1 },
	"i":                            func(i, j int) int { return i },
	"j":                            func(i, j int) int { return j },
	"i + j":                        func(i, j int) int { return i + j },
	"i * j + j / 3":                func(i, j int) int { return i*j + j/3 },
	"(j - i) / 2":                  func(i, j int) int { return (j - i) / 2 },
	"(j - i) * (j - i) % 5 / 4":    func(i, j int) int { return (j - i) * (j - i) % 5 / 4 },
	"(7 * i * i + 3 * j * j) % 11": func(i, j int) int { return (7*i*i + 3*j*j) % 11 },
}

// Here and below each output is checked against its statement in Go, apart from the kernel and the evaluator.
func TestRamseyMeetsItsStatement(t *testing.T) {
	t.Parallel()
	s := checked(t, "import combinatorics")
	for text, c := range colourings {
		v := s.numbers(t, "witness triangle (λi j. %s)", text)
		if i, j, k := v[0], v[1], v[2]; i >= j || j >= k || c(i, j)%2 != c(i, k)%2 || c(i, j)%2 != c(j, k)%2 {
			t.Errorf("%v is no triangle of one colour under %s", v, text)
		}
		v = s.numbers(t, "let h, b := witness ramsey (λi j. %s) (λh b. (b, 2)) in (h b, h 2, b)", text)
		if v[0] >= v[1] || c(v[0], v[1])%2 != v[2] {
			t.Errorf("under %s, the pair that the opponent asks for and its colour are %v", text, v)
		}
	}
}

func TestWeakKoenigMeetsItsStatement(t *testing.T) {
	t.Parallel()
	// The tree has the prefixes of the nodes L n, which part from each other ever later.
	for node, letter := range map[string]func(n, i int) int{
		"(i + n) % 2":                    func(n, i int) int { return (i + n) % 2 },
		"if i + 2 < n then 1 else 0":     func(n, i int) int { return map[bool]int{true: 1}[i+2 < n] },
		"if 2 * i < n then i % 2 else 1": func(n, i int) int { return map[bool]int{true: i % 2, false: 1}[2*i < n] },
	} {
		s := checked(t, "import list\nimport combinatorics\ndef prefix n k := map (λi. "+node+") (range k)\ndef L n := prefix n n\n"+
			"def T (l : list nat) := ∃n < 2 * length l + 3, length l ≤ n ∧ prefix n (length l) = l")
		for _, opponent := range []string{"4", "2 + p 0 + p 1"} {
			path := s.numbers(t, "let g := λp : nat → nat. %s in let p := witness weak_koenig T L g in map p (range (g p))", opponent)
			isNode := false
			for n := len(path); n < 2*len(path)+3; n++ {
				prefix := make([]int, len(path))
				for i := range prefix {
					prefix[i] = letter(n, i)
				}
				isNode = isNode || slices.Equal(prefix, path)
			}
			if len(path) < 2 || !isNode {
				t.Errorf("against %s, %v is not in the tree of %s", opponent, path, node)
			}
		}
	}
}

func isSubword(small, large string) bool {
	return regexp.MustCompile(strings.Join(strings.Split(small, ""), ".*")).MatchString(large)
}

func wordText(word string) string { return "[" + strings.Join(strings.Split(word, ""), ", ") + "]" }

func TestEmbedsIsTheSubwordOrder(t *testing.T) {
	t.Parallel()
	s := checked(t, "import combinatorics")
	for a := range int64(15) {
		for b := range int64(31) {
			small, large := strconv.FormatInt(a+1, 2)[1:], strconv.FormatInt(b+1, 2)[1:]
			if v := s.numbers(t, "if embeds %s %s then 1 else 0", wordText(small), wordText(large)); (v[0] == 1) != isSubword(small, large) {
				t.Errorf("embeds is wrong of %q and %q", small, large)
			}
		}
	}
}

func TestHigmanMeetsItsStatement(t *testing.T) {
	t.Parallel()
	s := checked(t, "import combinatorics")
	// The last word of each sequence goes on for ever.
	for _, sequence := range []string{"0", "0110", "0 1", "01 10 1 001", "111 11 1 0", "11 10 01 00 111", "001 110 10 01 0101"} {
		words, w := strings.Fields(sequence), "λn."
		for i, word := range words[:len(words)-1] {
			w += fmt.Sprintf(" if n = %d then %s else", i, wordText(word))
		}
		at := func(n int) string { return words[min(n, len(words)-1)] }
		if v := s.numbers(t, "witness higman (%s %s)", w, wordText(at(len(words)))); v[0] >= v[1] || !isSubword(at(v[0]), at(v[1])) {
			t.Errorf("%v is no embedding in %s", v, sequence)
		}
	}
}

func TestStudiesAnswerAtSize(t *testing.T) {
	t.Parallel()
	s := checked(t, "import studies")
	for _, program := range []string{"witness", "fwd"} {
		for text, f := range map[string]func(int) int{"n": func(n int) int { return n }, "39 + 7 * n": func(n int) int { return 39 + 7*n }} {
			if v := s.numbers(t, "%s pigeonhole (λn. %s) 40", program, text); v[0] >= v[1] || f(v[0])%40 != f(v[1])%40 {
				t.Errorf("%s pigeonhole gives %v on %s", program, v, text)
			}
		}
		v := s.numbers(t, "let f, g, i := %s no_injection (λf. 1000 + f 0) in (f i, g i, f 0, g 0)", program)
		if v[0] == v[1] || v[2] != v[3] {
			t.Errorf("%s no_injection gives functions with the values %v", program, v)
		}
	}
}
