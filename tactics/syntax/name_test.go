package syntax_test

import (
	"slices"
	"testing"
	"unicode"

	"dialectica/tactics/internal/escape"
	"dialectica/tactics/syntax"
)

func TestNamesMayHaveMarks(t *testing.T) {
	for _, name := range []string{"x̄", "a⃗", "x̂₁'", "किताब", "o⃝", "ش٣"} {
		if !syntax.IsName(name) {
			t.Errorf("%s is no name", name)
		}
	}
}

func TestEveryNameCanBeTypedAgainAndInASCII(t *testing.T) {
	for r := rune(0x80); r < 0x20000; r++ {
		if !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsNumber(r) || unicode.In(r, unicode.Han, unicode.Hangul) && r%50 > 0 {
			continue
		}
		for _, name := range syntax.Names("x" + string(r) + "1 " + string(r)) {
			if !syntax.IsName(name) || !slices.Equal(syntax.Names(escape.Encode(name)), []string{name}) {
				t.Fatalf("U+%04X gives the name %q, which does not read back", r, name)
			}
		}
	}
}

func TestADotEndsABinderUnlessACommaDoes(t *testing.T) {
	for text, bound := range map[string]string{
		"∀x < n.f x = 0": "n", "∀x < n.P x": "n", "∀x < n.x < 3": "n", "∀x < one.n, P x": "one.n", "∀x < (one.n).P x": "one.n", "∀x < one.n, ∀y, P y": "one.n",
	} {
		e, err := syntax.ParseExpr(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if got := e.(*syntax.Quantifier).Binders[0].Bound.(*syntax.Name).Name; got != bound {
			t.Errorf("the bound of %s is %s", text, got)
		}
	}
	e, err := syntax.ParseExpr("λx : nat.x, λy.y")
	if sequence, ok := e.(*syntax.Sequence); err != nil || !ok || len(sequence.Items) != 2 {
		t.Errorf("two λs are read as %v, %v", e, err)
	}
}
