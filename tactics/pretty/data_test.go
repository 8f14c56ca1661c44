package pretty_test

import (
	"slices"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

// Each of these has a parameter that is inferred from an argument, from the result, or from nothing.
var orElse, nothing, blind = polymorphic()

func polymorphic() (orElse, nothing, blind kernel.Symbol) {
	x, y := kernel.ImplicitType("X"), kernel.ImplicitType("Y")
	l, head, other := kernel.Variable("l", data.ListOf(x.Type())), kernel.Variable("head", x.Type()), kernel.Variable("other", x.Type())
	first := kernel.Lam([]kernel.Symbol{head, kernel.Variable("_", l.Type())}, head.Expr())
	orElse = kernel.Define("or_else", kernel.Lam([]kernel.Symbol{l, other}, kernel.Case(l.Expr(), other.Expr(), first)), x)
	return orElse, kernel.Define("nothing", data.Empty(x.Type()), x), kernel.Define("blind", kernel.Lam([]kernel.Symbol{other}, other.Expr()), y, x)
}

func dataSymbols() (symbols []kernel.Symbol) {
	for _, d := range termtest.DataTypes() {
		symbols = append(append(symbols, d), d.Type().Constructors()...)
	}
	return append(symbols, orElse, nothing, blind)
}

var hostileToData = strings.Fields("list nil cons tree leaf node none option red go l t r w x X nothing")

func newDataWorld(seed uint64) *world {
	w := &world{Generator: termtest.New(seed)}
	for _, x := range dataSymbols() {
		w.declare("shapes", x)
	}
	w.Data = true
	return w.populated(slices.Concat(hostileToData, hostileToData, hostileNames))
}

// wrapped passes some parts through the polymorphic definitions.
func (w *world) wrapped(e kernel.Expr) kernel.Expr {
	return terms.Map(e, func(e kernel.Expr) kernel.Expr {
		if e.Len() != 1 || e.Op() == kernel.OpLam || e.Op() == kernel.OpMeasure || w.Intn(12) > 0 {
			return e
		} else if _, result := e.Type(0).Uncurried(); result.Sort() == kernel.SortFormula {
			return e
		}
		own := kernel.Zero(e.Type(0))
		return []kernel.Expr{
			kernel.App(kernel.Instance(orElse, own), data.Empty(e.Type(0)), e),
			kernel.App(kernel.Instance(orElse, own), kernel.Instance(nothing, own), e),
			kernel.App(kernel.Instance(blind, kernel.Zero(w.Types(1)...), own), e),
		}[w.Intn(3)]
	})
}

func (w *world) aboutLists() kernel.Expr {
	member := []kernel.Type{kernel.Nat(), termtest.DataTypes()[0].Type(), data.ListOf(kernel.Nat())}[w.Intn(3)]
	x := w.Variables([]kernel.Type{member})
	among := data.Among(x[0].Expr(), w.Term([]kernel.Type{data.ListOf(member)}, w.variables, 5))
	inner := slices.Concat(w.variables, x)
	switch w.Intn(4) {
	case 0:
		return kernel.Exists(x, kernel.And(among, w.Formula(inner, 5))).Written(kernel.Bounded)
	case 1:
		return kernel.Forall(x, kernel.Imp(kernel.Not(among), w.Formula(inner, 5))).Written(kernel.Bounded)
	}
	search, _ := data.Search(kernel.Forall(x, kernel.Imp(among, w.Condition(inner, 5))))
	if w.Intn(2) == 0 {
		return search
	}
	return kernel.Binary(kernel.OpLt, kernel.If(search, w.Numeral(), w.Numeral()), w.Numeral())
}

func TestDataReadsBack(t *testing.T) {
	t.Parallel()
	shown := []string{"match ", "let rec ", " :: ", " ++ ", " ∈ ", " ∉ ", `\in`, "(X := ", "(Y := ", "[] : ", "dhl.list", "shapes.leaf", "decidable)"}
	readsBack(t, termtest.Count(1200), shown, func(seed uint64) (*world, kernel.Expr) {
		w := newDataWorld(seed)
		switch seed % 5 {
		case 0:
			return w, w.aboutLists()
		case 1:
			return w, w.wrapped(w.Formula(w.variables, 14))
		}
		return w, w.wrapped(w.Term(w.Types(2), w.variables, 18))
	})
}

func dataScope() elab.Scope { return elab.Scope{}.Bind(dataSymbols()...) }

func TestDataPrintsAsWritten(t *testing.T) {
	for _, text := range []string{
		"[], [1, 2], [[], [leaf]]", "node (node leaf 1 leaf) 3 leaf", "([] : list tree), (none : option (list nat)), none", "some (some [1])",
		"∀l m : list nat, 1 + 2 :: 3 :: l = (1 :: l) ++ m ++ (l ++ m)", "∀x ∈ [leaf], ∃y ∈ [1], x ∉ [] ∧ y ∈ [2]",
		"or_else [] leaf, nothing (X := tree), nothing, or_else nothing [red], blind (Y := nat → nat) 1",
		"if 1 < 2 then [] else [leaf]", "λ(f : list (nat → nat) → option nat). f []", "if ∀i < 3, ∃x ∈ [1], x = i then 1 else 0",
		"λt. match t with leaf => [] | node l _ _ => [l]", "λ(l : list tree). match l with [] => 0 | _ :: _ => 1",
		"λl. match l with [] => (match red with red => 0 | green => 1 | blue => 2) | x :: _ => x",
		"let rec go l := match l with [] => 0 | x :: r => x + go r in go [1]",
		"let rec go l acc := match l with [] => acc | x :: r => go r (x :: acc) in go [leaf] ([] : list tree)",
		"let rec go n measure n := if n < 2 then [n] else n :: go (n / 2) in go 9",
		"let rec go n : list tree measure n := if 0 < n then go (n - 1) else [] in go 9",
		"let rec go m n measure m, n := if n = 0 then m else go m (n - 1) + 1 in go",
	} {
		if got := (pretty.Options{Scope: dataScope()}).Expr(readIn(t, dataScope(), text)); got != text {
			t.Errorf("%s prints as %s", text, got)
		}
	}
}

func TestALongListIsFilledOverLines(t *testing.T) {
	members := slices.Repeat([]kernel.Expr{kernel.Number(number.Of(123))}, 100_000)
	rest := kernel.Variable("rest", data.ListOf(kernel.Nat())).Expr()
	for want, l := range map[string]kernel.Expr{
		"[123, 123, 123, 123,\n 123, 123, 123, 123,\n": data.Prepend(members, data.Empty(kernel.Nat())),
		"123 :: 123 :: 123 ::\n123 :: 123 :: 123 ::\n": data.Prepend(members, rest),
	} {
		if text := (pretty.Options{Width: 20}).Expr(l); !strings.HasPrefix(text, want) || !strings.Contains(text, "…") {
			t.Errorf("got %.60q", text)
		}
		if text := (pretty.Options{Limit: 1 << 20}).Expr(l); strings.Count(text, "123") != len(members) {
			t.Errorf("members are missing from %.60q", text)
		}
	}
}

func TestATypeThatNoNameStandsForIsToldApart(t *testing.T) {
	declare := func() kernel.Symbol {
		return kernel.DataType("unit", nil, kernel.TypeVariable("itself"), []kernel.Variant{{Name: "it"}})
	}
	stale, fresh := declare(), declare()
	o := pretty.Options{Scope: elab.Scope{}.Bind(fresh, fresh.Type().Constructors()[0], kernel.AbstractType("list"))}
	if got := o.Types(data.ListOf(stale.Type()), fresh.Type()) + "; " + o.Expr(kernel.Zero(stale.Type(), fresh.Type())); got != "dhl.list unit₁, unit; it₁, it" {
		t.Errorf("got %s", got)
	}
}
