package elab_test

import (
	"errors"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

const dataScript = `
data tree := leaf | node (left : tree) (key : nat) (right : tree)
data either (X Y : type) := this X | that Y
def twice {X : type} (x : X) := [x, x]
def same {X : type} (x y : X) := x = y
def choose {X : type} (P : X → decidable) (x y : X) := if P x then x else y
def keep {X Y : type} (A : X → formula) (w : A⁺) (y : Y) := w, y
def mixed (X : type) {Y : type} (f : X → Y) := f
`

func dataScope(t *testing.T) (scope elab.Scope) {
	t.Helper()
	scanner := syntax.NewScanner(dataScript)
	for sentence, ok := scanner.Next(); ok; sentence, ok = scanner.Next() {
		var x kernel.Symbol
		err := sentence.Err
		switch d := sentence.Command.(type) {
		case *syntax.DataDeclaration:
			if x, err = scope.DataType(d); err == nil {
				scope = scope.Bind(x).Bind(x.Type().Constructors()...)
			}
		case *syntax.Definition:
			var entry *elab.Symbol
			entry, err = scope.Definition(d)
			scope = scope.With(d.Name.Name, entry)
		}
		if err != nil {
			t.Fatalf("%s: %v", sentence.Text, err)
		}
	}
	return scope
}

func TestTheTypesOfDataAreInferred(t *testing.T) {
	scope := dataScope(t)
	for text, want := range map[string]string{
		"[]":                                    "list nat",
		"[[], [leaf]]":                          "list (list tree)",
		"λl x. x :: l ++ [suc]":                 "list (nat → nat) → (nat → nat) → list (nat → nat)",
		"node leaf":                             "nat → tree → tree",
		"[this leaf, that []]":                  "list (either tree (list nat))",
		"this (Y := tree)":                      "nat → either nat tree",
		"twice leaf, twice twice":               "list tree, list (nat → list nat)",
		"λt. choose (λx. x = x) t leaf":         "tree → tree",
		"keep (λt. ∃l n, l = [node t n t])":     "list tree → nat → nat → list tree, list tree → nat → nat → nat, list tree → nat → nat → nat",
		"keep (λn. ∃m, n < m) 1 leaf":           "nat, tree",
		"mixed (nat, tree) (λn t. [t])":         "nat → tree → list tree",
		"λl. if ∀t ∈ l, t ≠ leaf then 1 else 0": "list tree → nat",
	} {
		if e, err := read(t, scope, text); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := pretty.Types(e.Types()...); got != want {
			t.Errorf("%s has the type %s", text, got)
		}
	}
}

func TestAMistakeWithDataIsMarkedWhereItIs(t *testing.T) {
	scope := dataScope(t)
	for text, want := range map[string]string{
		"[1, leaf]": "leaf", "1 :: 2": "2", "λx. x :: [x :: []]": "[x :: []]", "node leaf leaf": "leaf", "⊤ ∧ [suc] = []": "[suc] = []",
		"⊤ ∧ same [suc] []": "same", "⊤ ∧ ∀f ∈ [suc], ⊤": "[suc]", "twice (Y := nat)": "Y", "([] : list (nat, tree))": "nat, tree",
	} {
		_, err := read(t, scope, text)
		if d, ok := errors.AsType[*syntax.Error](err); !ok || text[d.Pos.Offset:d.End.Offset] != want {
			t.Errorf("%s gives %#v", text, err)
		}
	}
}

func TestALongListIsNotNested(t *testing.T) {
	const n = 2 * syntax.MaxDepth
	e, err := read(t, elab.Scope{}, "["+strings.Repeat("1, ", n-1)+"2]")
	if err != nil {
		t.Fatal(err)
	}
	if members, _ := data.Spine(e); len(members) != n {
		t.Errorf("it has %d members", len(members))
	}
}

func TestAPatternFitsAnyTypeThatItLeavesOpen(t *testing.T) {
	written, _ := syntax.ParseExpr("l ++ []")
	e, unknowns, err := elab.Scope{}.Pattern(written)
	if err != nil || len(unknowns) != 2 || e.Type(0) != data.ListOf(unknowns[1].Type()) {
		t.Errorf("the pattern has the unknowns %v (%v)", unknowns, err)
	}
	if e, err := (elab.Scope{}).Open(written); err != nil || e.Type(0) != data.ListOf(kernel.Nat()) {
		t.Errorf("an open term is no list of numbers (%v)", err)
	}
}
