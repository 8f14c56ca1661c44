package data

import (
	"context"
	"testing"

	"dialectica/kernel"
)

func listOfNumbers(ns ...int64) kernel.Expr {
	var members []kernel.Expr
	for _, n := range ns {
		members = append(members, numeral(n))
	}
	return Prepend(members, Empty(kernel.Nat()))
}

func TestTheOperatorsCompute(t *testing.T) {
	k := kernel.With(context.Background())
	if !k.Convertible(Appended(listOfNumbers(1, 2), listOfNumbers(3)), listOfNumbers(1, 2, 3)) {
		t.Error("[1, 2] ++ [3] is not [1, 2, 3]")
	}
	for n, want := range []int64{0, 1, 1, 0} {
		found := kernel.If(Among(numeral(int64(n)), listOfNumbers(1, 2)), numeral(1), numeral(0))
		if !k.Convertible(found, numeral(want)) {
			t.Errorf("%d ∈ [1, 2] is not %d", n, want)
		}
	}
}

func TestTheEquationsOfAppendHoldByConversion(t *testing.T) {
	k := kernel.With(context.Background())
	for i, equation := range Equations(Append) {
		for equation.Op() == kernel.OpForall {
			equation = equation.Part(0)
		}
		if !k.Convertible(equation.Part(0), equation.Part(1)) {
			t.Errorf("equation %d does not hold", i)
		}
	}
}

func TestSpineUndoesPrepend(t *testing.T) {
	r := kernel.Variable("r", ListOf(kernel.Nat())).Expr()
	members, rest := Spine(Prepend([]kernel.Expr{numeral(4), numeral(5)}, r))
	if len(members) != 2 || members[1].Number().String() != "5" || rest != r {
		t.Errorf("%d members, and the rest is r: %v", len(members), rest == r)
	}
}
