package syntax

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func scan(text string) (sentences []Sentence, rest string) {
	s := NewScanner(text)
	for sentence, ok := s.Next(); ok; sentence, ok = s.Next() {
		sentences = append(sentences, sentence)
	}
	return sentences, s.Rest()
}

func TestWhereSentencesEnd(t *testing.T) {
	for _, want := range [][]string{
		{"theorem t :\n  A\n  ∧ B\n  ⊢ C", "∧L", "∨R'", "qed"},
		{"while <", "realise g | -", "tauto."},
		{"eval 5 -\n  1", "eval -", "- id"},
		{"def f := λx.\n  x", "eval (1,\n 2)"},
		{"theorem t : P ⟨a | -⟩\n  Q", "comp_¬ A", "simp at *", "if"},
		{"theorem t : A ∨[c]\n  B", "theorem u : [P] c [Q]", "verify"},
		{"eval (1 + 2", "qed"},
		{"induction n with\n| zero =>", "lia", "| succ k ih => lia", "cases h with a\n| b", "first\n| lia\n| tauto"},
		{"exists match n with\n| 0 => 1\n| k =>\n 2", "realise f\n| fun x => x"},
		{"calc\n a = b := by", "ring", "_ ≤ c := h", "have k := calc\n a = b := h\n _ = c := l", "have m := calc", "exact m"},
		{"data t :=\n| a\n| b (x : nat)\n  (y : nat)", "data u (X : type) := c", "eval 1 +\ndata", "eval f\n  [1]\n  ++ l ::\n r", "eval f [] -\n  g [1]"},
		{"eval (1 +", "data t := a", "eval (1 +\ndata x (y))"},
		{"load ../my file's (1).dhl", "help ∧L"},
	} {
		sentences, _ := scan(strings.Join(want, " -- note\n"))
		var got []string
		for _, s := range sentences {
			got = append(got, s.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestComplete(t *testing.T) {
	for text, want := range map[string]bool{
		"eval 1": true, "eval 1 +": false, "eval (1": false, "eval 1)": true, "/- a": false, "eval let x := 1": false, "eval if 1 = 1 then 2": false, "": true,
	} {
		if Complete(text+"\n") != want {
			t.Errorf("Complete(%q) is not %v", text, want)
		}
	}
}

func TestLookalikesReadAsTheCleanText(t *testing.T) {
	texts := func(text string) (all []string) {
		args, err := ParseArgs(text)
		if err != nil {
			t.Fatal(err)
		}
		for _, token := range args.tokens {
			all = append(all, token.text)
		}
		return all
	}
	for dirty, clean := range map[string]string{
		"𝜆𝑥. 𝑥 − 1": "λx. x - 1", "a\u00a0⩽\u200bb ⟹ c": "a ≤ b → c", "Go\u0308del’ de\uFB01ne": "Gödel' define", "x =\u0338 y": "x ≠ y", "fo\u00ADo（1）": "foo (1)",
		"split<;>lia": "split; lia",
	} {
		if got, want := texts(dirty), texts(clean); !slices.Equal(got, want) {
			t.Errorf("%q reads as %q", dirty, got)
		}
	}
}

func TestAHoleNeedsNoName(t *testing.T) {
	e, err := ParseExpr("?_")
	if hole, ok := e.(*Hole); err != nil || !ok || hole.Name != "_" {
		t.Errorf("?_ reads as %#v (%v)", e, err)
	}
}

func TestErrorPositions(t *testing.T) {
	for text, want := range map[string]string{
		"\teval Go\u0308del – 1": "1:13: – (U+2013) is a dash", "eval 1\n  eval (2": "2:8: this ( is never closed",
		"theorem : A": "1:9: did not expect `:`", "def f x = 1": "1:9: did not expect `=`", "def f := 2x": "1:10: a name cannot start", "def f := 1 < 2 > 3": "1:16: a chain of comparisons goes one way",
		"def f := " + strings.Repeat("(", MaxDepth) + "1" + strings.Repeat(")", MaxDepth): "nested more than", "def f := " + strings.Repeat("¬", MaxDepth) + "⊤": "nested more than",
	} {
		sentences, _ := scan(text)
		got := ""
		if located, ok := errors.AsType[*Error](sentences[len(sentences)-1].Err); ok {
			got = located.Pos.String() + ": " + located.Message
		}
		if !strings.Contains(got, want) {
			t.Errorf("%.40q gives %q, want %q", text, got, want)
		}
	}
}

func TestMarkerStandsUnderTheError(t *testing.T) {
	text := "\t∀e\u0301 漢 oops\x1b[2J"
	at := strings.Index(text, "oops")
	line, marker := Excerpt(text, Pos{Offset: at}, Pos{Offset: at + 4})
	if line != "    ∀e\u0301 漢 oops<U+001B>[2J" || marker != "          ^^^^" {
		t.Errorf("got\n%s\n%s", line, marker)
	}
}

func TestEncodingsSurviveARoundTrip(t *testing.T) {
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune("-- é\r\nx\r\n")) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, data := range []string{"-- é\nx\n", "\uFEFF-- é\r\nx\r\n", "-- é\rx\r", "-- \xe9\nx\n", string(wide), string(wide[2:])} {
		s, err := Decode([]byte(data))
		if err != nil || s.Text != "-- é\nx\n" || string(s.Encode(s.Text)) != data {
			t.Errorf("%q gives %q and back %q (%v)", data, s.Text, s.Encode(s.Text), err)
		}
	}
	if s, _ := Decode([]byte("-- \xe9\n")); string(s.Encode("∀")) != "∀" {
		t.Error("what Windows-1252 cannot hold must be saved as UTF-8")
	}
	if _, err := Decode([]byte("\x7fELF\x02\x01\x01\x00\x00\x00")); err == nil {
		t.Error("a binary file is taken for a script")
	}
}

var seeds = []string{
	"cases n with\n| zero => first | lia | all_goals rfl\n| succ k =>\n have h := calc a\n  _ = b := by\n _ ≤ c := ?_\nrepeat! case inl ⟨a, b⟩ => top",
	"theorem t (p : nat → nat) : ∃x, p x = 0 ⊢ ¬¬∃y, p y = 0 ∧ ∀z < y, p z ≠ 0\n  N\n  · while <; first (tauto) (try lia)\nqed",
	"program p (x y | dx) := { while 0 < x measure x do { ⟨x := x - 1 | dx := dx * x⟩ || skip; diff y := y * y } }",
	"def f n := match n with 0 => let a, b := 1, 2 in a | k + 1 => rec* (λx. x) 0[nat] (fwd[2] t) /- c -/ -- d", "theorem u:True<|4|-|>|A|(x; -) \\/[c] B.",
	"data t (X : type) := | a | b (l r : t X) (list X) nat\ndef f {X Y : type} l := ∀x ∈ l, x !\\in g (X := nat) [1, 2] ++ x + 1 :: []",
	"theorem t : [l = []] p [1]; l := f [x] [[1] = l ∨ [] ≠ l ∨[x ∉ l] ⊤]",
	"def g := for a, b := 1, 2 while a < b by R do if a = b then a, b else while-[measure m] a\nwellfounded R by m, n\nconstant c d : S -> T",
}

func FuzzLexer(f *testing.F) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		source, err := Decode(data)
		if err != nil {
			return
		}
		l := lexer{source.Text, Pos{Line: 1, Column: 1}}
		for token := l.next(false); token.kind != kindEnd; token = l.next(false) {
			if token.End.Offset <= token.Pos.Offset || token.Pos.Line != 1+strings.Count(source.Text[:token.Pos.Offset], "\n") {
				t.Fatalf("the token %v is misplaced: %v", token, token.Span)
			}
			if line, _ := Excerpt(source.Text, token.Pos, token.End); Harmless(line) != line {
				t.Fatalf("the excerpt %q has a control character", line)
			}
		}
	})
}

func FuzzParser(f *testing.F) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		sentences, rest := scan(text)
		var whole strings.Builder
		for _, s := range sentences {
			whole.WriteString(s.Leading + s.Text + s.Trailing)
			if located, ok := errors.AsType[*Error](s.Err); s.Err != nil && (!ok || located.Pos.Line == 0) || s.Err == nil && s.Command == nil {
				t.Fatalf("%q gives neither a command nor an error with a position: %v", s.Text, s.Err)
			}
		}
		if whole.String()+rest != text {
			t.Fatalf("the sentences are not the whole text: %q", whole.String()+rest)
		}
		Complete(text)
		_, _ = parseText(text, (*Cursor).statement)
	})
}
