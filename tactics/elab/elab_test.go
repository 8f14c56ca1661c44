package elab_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func read(t *testing.T, scope elab.Scope, text string) (kernel.Expr, error) {
	t.Helper()
	written, err := syntax.ParseExpr(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return scope.Any(written)
}

func define(t *testing.T, text string) (*elab.Symbol, error) {
	t.Helper()
	sentence, _ := syntax.NewScanner(text).Next()
	if sentence.Err != nil {
		t.Fatalf("%s: %v", text, sentence.Err)
	}
	return elab.Scope{}.Definition(sentence.Command.(*syntax.Definition))
}

func TestTypesAreInferred(t *testing.T) {
	for text, want := range map[string]string{
		"λx. x":                         "nat → nat",
		"λf x. f (f x)":                 "(nat → nat) → nat → nat",
		"λF. F (λx. x + 1) + 1":         "((nat → nat) → nat) → nat",
		"λn. (n, λm. m)":                "nat → nat, nat → nat → nat",
		"rec (λk f x. f x + k) (λx. x)": "nat → nat → nat",
	} {
		e, err := read(t, elab.Scope{}, text)
		if err != nil || pretty.Types(e.Types()...) != want {
			t.Errorf("%s: %v, and not the type %s", text, err, want)
		}
	}
}

func TestAMistakeIsMarkedWhereItIs(t *testing.T) {
	for text, want := range map[string]string{
		"1 + (λx. x)": "λx. x", "λf. f f": "f", "if 1 then 2 else 3": "1", "if ∃x, x = 0 then 2 else 3": "∃x, x = 0",
		"let a, b := 1 in a": "1", "2 * zebra": "zebra", "(∀x, x = x : existential)": "existential",
	} {
		_, err := read(t, elab.Scope{}, text)
		if d, ok := errors.AsType[*syntax.Error](err); !ok || text[d.Pos.Offset:d.End.Offset] != want {
			t.Errorf("%s gives %#v", text, err)
		}
	}
}

func TestTheFirstCaseThatFitsWins(t *testing.T) {
	for cases, want := range map[string][]int64{
		"1 => 7 | _ => 9 | 0 => 3":                       {9, 7, 9, 9, 9},
		"2 => 7 | _ => 9":                                {9, 9, 7, 9, 9},
		"k + 3 => k | 1 => 5 | _ => 6":                   {6, 5, 6, 0, 1},
		"0 => 0 | 1 => 1 | k + 2 => f k + f (k + 1)":     {0, 1, 1, 2, 3},
		"k + 2 => f k + 1 | _ => 5":                      {5, 5, 6, 6, 7},
		"0 => match n with 0 => 1 | _ => 2 | k + 1 => 3": {1, 3, 3, 3, 3},
	} {
		f, err := define(t, "def f n := match n with "+cases)
		if err != nil {
			t.Fatalf("%s: %v", cases, err)
		}
		e, _ := read(t, elab.Scope{}.With("f", f), "f 0, f 1, f 2, f 3, f 4")
		values, _ := kernel.With(context.Background()).Numbers(e)
		var got []int64
		for _, v := range values {
			got = append(got, v.Clamped())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %v", cases, got)
		}
	}
}

func TestARecursionMustDescend(t *testing.T) {
	for _, text := range []string{"def f n := f n", "def f n := match n with 0 => 0 | k + 1 => f n", "def f n := match n with 0 => f 0 | k + 1 => k"} {
		if _, err := define(t, text); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}

func TestAHiddenEntryKeepsItsQualifiedName(t *testing.T) {
	first, second := &elab.Symbol{Symbol: kernel.Constant("c", kernel.Nat())}, &elab.Symbol{Symbol: kernel.Constant("c", kernel.Nat())}
	scope := elab.Scope{}.With("one.c", first).With("c", second).With("c'", first)
	for want, entry := range map[string]elab.Entry{"one.c": first, "c": second, "": &elab.Symbol{}} {
		if got := scope.Spelling("c", func(e elab.Entry) bool { return e == entry }); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if e, err := read(t, scope, "one.c"); err != nil || e != first.Symbol.Expr() {
		t.Errorf("one.c is not read: %v", err)
	}
	for name := range scope.All() {
		if name != "c" && name != "c'" {
			t.Errorf("%s is listed", name)
		}
	}
}
