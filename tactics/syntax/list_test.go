package syntax

import (
	"strings"
	"testing"
)

// grouped writes an expression with all its parentheses.
func grouped(e Expr) string {
	all := func(es []Expr, separator string) string {
		var texts []string
		for _, e := range es {
			texts = append(texts, grouped(e))
		}
		return strings.Join(texts, separator)
	}
	switch e := e.(type) {
	case *Name:
		return e.Name
	case *Number:
		return e.Value.String()
	case *List:
		return "[" + all(e.Items, ", ") + "]"
	case *Apply:
		return "(" + grouped(e.Function) + " " + all(e.Args, " ") + ")"
	case *Binary:
		return "(" + all([]Expr{e.Left, e.Right}, " "+e.Op.String()+" ") + ")"
	case *GuardedOr:
		return "(" + all([]Expr{e.Left, e.Right}, " ∨ by "+grouped(e.Guard)+" ") + ")"
	case *Lambda:
		return "(λ" + e.Binders[0].Name.Name + ". " + grouped(e.Body) + ")"
	case *Zero:
		return "zero of " + grouped(e.Type)
	}
	return "?"
}

func TestHowListsGroup(t *testing.T) {
	for text, want := range map[string]string{
		"x + 1 :: y * 2 :: r":  "((x + 1) :: ((y * 2) :: r))",
		"1 :: [2] ++ [3]":      "((1 :: [2]) ++ [3])",
		"l ++ x - 1 :: m ++ n": "((l ++ ((x - 1) :: m)) ++ n)",
		"f x :: g [] ++ l = m": "((((f x) :: (g [])) ++ l) = m)",
		"x + 1 ∈ l ++ m ∧ A":   "(((x + 1) ∈ (l ++ m)) ∧ A)",
		`x \in l -> x !\in[1]`: "((x ∈ l) → (x ∉ [1]))",
		`f \input. input`:      "(f (λinput. input))",
		"f 0 [n] 0[S]":         "(f 0 [n] zero of S)",
		"A ∨ [c] B":            "(A ∨ by c B)",
		"A ∨ [c] = l":          "(A ∨ ([c] = l))",
		"A ∨[c] [c] = l":       "(A ∨ by c ([c] = l))",
	} {
		if e, err := ParseExpr(text); err != nil || grouped(e) != want {
			t.Errorf("%s reads as %s (%v)", text, grouped(e), err)
		}
	}
}

func TestOnlyTheLastBracketsOfATripleAreItsPostcondition(t *testing.T) {
	for text, want := range map[string]string{
		"[P] p x [Q]":             "Q",
		"[P] x := f y [Q]":        "Q",
		"[[] = l] p [1] [f [2]]":  "(f [2])",
		"[P] { l := f [1] } [Q]":  "Q",
		"[P] l := f [1] [[] = l]": "([] = l)",
	} {
		if s, err := parseText(text, (*Cursor).statement); err != nil || s.Program == nil || grouped(s.Post) != want {
			t.Errorf("%s ends in %s (%v)", text, grouped(s.Post), err)
		}
	}
	if s, err := parseText("[x] ++ l = f [x]", (*Cursor).statement); err != nil || s.Program != nil {
		t.Errorf("an equation between lists is taken for a triple (%v)", err)
	}
}
