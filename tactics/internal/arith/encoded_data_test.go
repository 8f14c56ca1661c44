package arith

import (
	"math/rand/v2"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

var (
	numbers = data.ListOf(kernel.Nat())
	lists   = []kernel.Symbol{kernel.Variable("l", numbers), kernel.Variable("m", numbers)}
	length  = func() kernel.Symbol {
		l, step := kernel.Variables("l", []kernel.Type{numbers}), kernel.Variables("a", []kernel.Type{kernel.Nat(), numbers, kernel.Nat()})
		more := kernel.Lam(step, kernel.Binary(kernel.OpAdd, step[2].Expr(), numeral(1)))
		return kernel.Define("length", kernel.Lam(l, kernel.Fold(kernel.Vars(l), numeral(0), more)))
	}()
)

func TestKnowsConstructorsAndCongruenceOfFolds(t *testing.T) {
	withLists := scope.Bind(lists...).Bind(length)
	for text, holds := range map[string]bool{
		"x :: l ≠ []": true, "x :: l = y :: m → x = y ∧ l = m": true, "l ≠ x :: l": true, "l = [x] → l = [y] → x = y": true,
		"l = x :: m → m ≠ y :: l": true, "l = m → length l = length m": true, "x = y → x ∈ l → y ∈ l": true,
		"x = length l → x ∈ m → length l ∈ m": true, "x ∈ x :: l": true,
		"l = m": false, "x ∈ l → y ∈ l": false, "length l = length m → l = m": false, "x :: l ≠ y :: m": false, "l ++ m = m ++ l": false,
	} {
		tree, err := syntax.ParseExpr(text)
		if err != nil {
			t.Fatal(err)
		}
		p, err := withLists.Condition(tree)
		if err != nil {
			t.Fatal(err)
		}
		if _, _, failure := Prove(ctx, nil, p, Linear); (failure == nil) != holds {
			t.Errorf("%s: the search says %+v", text, failure)
		}
	}
}

func (g generator) member(depth int) kernel.Expr {
	if depth > 0 && g.IntN(3) == 0 {
		return kernel.App(length.Expr(), g.list(depth-1))
	}
	return []kernel.Expr{numeral(g.IntN(2)), variables[0].Expr(), variables[1].Expr()}[g.IntN(3)]
}

func (g generator) list(depth int) kernel.Expr {
	switch choice := g.IntN(5); {
	case depth > 0 && choice < 2:
		return data.Prepend([]kernel.Expr{g.member(depth - 1)}, g.list(depth-1))
	case depth > 0 && choice == 2:
		return data.Appended(g.list(depth-1), g.list(depth-1))
	}
	return []kernel.Expr{data.Empty(kernel.Nat()), lists[0].Expr(), lists[1].Expr()}[g.IntN(3)]
}

func (g generator) fact() kernel.Expr {
	return []kernel.Expr{
		kernel.Binary(kernel.OpEq, g.list(0), g.list(2)), kernel.Binary(kernel.OpEq, g.member(0), g.member(2)),
		data.Among(g.member(2), g.list(1)), kernel.Not(data.Among(g.member(2), g.list(1))),
	}[g.IntN(4)]
}

func (g generator) smallList() kernel.Expr {
	members := make([]kernel.Expr, g.IntN(3))
	for i := range members {
		members[i] = numeral(g.IntN(2))
	}
	return data.Prepend(members, data.Empty(kernel.Nat()))
}

// The kernel's clauses for data types must be true, or it would accept a certificate for a false formula.
func TestWhatIsProvedOfListsHolds(t *testing.T) {
	const problems = 600
	k, proved := kernel.With(ctx), 0
	unknowns := []kernel.Symbol{variables[0], variables[1], lists[0], lists[1]}
	for seed := range uint64(problems) {
		g := generator{rand.New(rand.NewPCG(seed, 3))}
		p := kernel.Imp(g.fact(), kernel.Imp(g.fact(), g.fact()))
		if _, _, failure := Prove(ctx, nil, p, Linear); failure != nil {
			continue
		}
		proved++
		for range 60 {
			at := kernel.Substitute(p, unknowns, kernel.Seq(numeral(g.IntN(3)), numeral(g.IntN(3)), g.smallList(), g.smallList()))
			if !k.Convertible(kernel.If(at, numeral(1), numeral(0)), numeral(1)) {
				t.Fatalf("seed %d: a proved formula has the false instance %s", seed, pretty.String(at))
			}
		}
	}
	if proved < problems/10 || proved > problems*9/10 {
		t.Errorf("%d of %d were proved", proved, problems)
	}
}
