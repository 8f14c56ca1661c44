package normal_test

import (
	"fmt"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

// A chain makes small terms out of its earlier ones, so that the two sides of a comparison have much in common.
type chain struct {
	*termtest.Generator
	terms []kernel.Expr
}

func (c *chain) term() kernel.Expr {
	if c.Intn(4) == 0 {
		return kernel.Number(number.Of(int64(c.Intn(3))))
	}
	return c.terms[max(c.Intn(len(c.terms)), c.Intn(len(c.terms)))]
}

func (c *chain) comparison() kernel.Expr {
	return kernel.Binary([]kernel.Op{kernel.OpEq, kernel.OpLt, kernel.OpLe}[c.Intn(3)], c.term(), c.term())
}

func (c *chain) extend(steps int) kernel.Expr {
	for range steps {
		next := kernel.If(c.comparison(), c.term(), c.term())
		if ops := []kernel.Op{kernel.OpAdd, kernel.OpAdd, kernel.OpSub, kernel.OpDiv, kernel.OpMod}; c.Intn(3) > 0 {
			next = kernel.Binary(ops[c.Intn(len(ops))], c.term(), c.term())
		}
		c.terms = append(c.terms, next)
	}
	return c.terms[len(c.terms)-1]
}

func newChain(seed uint64) (c *chain, xs []kernel.Symbol) {
	xs = kernel.Variables("x", []kernel.Type{kernel.Nat(), kernel.Nat()})
	return &chain{termtest.New(seed), kernel.Components(kernel.Vars(xs))}, xs
}

// keepsSmallValues compares a function of two numbers with its normal form, which it returns.
func keepsSmallValues(t *testing.T, seed uint64, f kernel.Expr) kernel.Expr {
	simpler, err := normal.Term(t.Context(), f, normal.Options{})
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	table := func(f kernel.Expr) string {
		var calls []kernel.Expr
		for i := range int64(16) {
			calls = append(calls, kernel.App(f, kernel.Number(number.Of(i/4)), kernel.Number(number.Of(i%4))))
		}
		values, _ := kernel.With(t.Context()).Numbers(kernel.Seq(calls...))
		return fmt.Sprint(values)
	}
	if got, want := table(simpler), table(f); got != want {
		t.Fatalf("seed %d: %s, not %s, from\n%s\nfor\n%s", seed, got, want, pretty.String(simpler), pretty.String(f))
	}
	return simpler
}

func TestComparisonsAreSettledTruly(t *testing.T) {
	for seed := range uint64(termtest.Count(3000)) {
		c, xs := newChain(seed)
		last := c.extend(4)
		keepsSmallValues(t, seed, kernel.Lam(xs, kernel.Seq(last, kernel.If(c.comparison(), c.terms[0], kernel.Number(number.Of(9))))))
	}
}

func TestTrivialCallsKeepTheirValues(t *testing.T) {
	count, gone := termtest.Count(1000), 0
	for seed := range uint64(count) {
		c, xs := newChain(seed)
		f := kernel.Define("f", kernel.Lam(xs, c.extend(2))).Expr()
		c.terms = c.terms[:2]
		simpler := keepsSmallValues(t, seed, kernel.Lam(xs, kernel.App(f, c.term(), c.term())))
		if !strings.Contains(pretty.String(simpler), "f") {
			gone++
		}
	}
	if gone < count/20 || gone > count/2 {
		t.Errorf("%d of %d calls are gone", gone, count)
	}
}

func TestIdentities(t *testing.T) {
	for _, c := range [][2]string{
		{"λx y. if x ≤ y + x then 1 else 2", "λx y. 1"},
		{"λx y. if x < (if y = 0 then x + 1 else x + 2) then 1 else 2", "λx y. 1"},
		{"λx y. if x ≤ (if x ≤ y then y else x) then 1 else 2", "λx y. 1"},
		{"λx y. if x % (y + 1) ≤ y then x % 2 % 5 else 2", "λx y. x % 2"},
		{"λx y. if x % y < y then 1 else 2", "λx y. if x % y < y then 1 else 2"},
		{"λx. if x ≤ 0 then 0 else x", "λx. x"},
		{"λx. if x = 0 then 0 else x - 1 + 1", "λx. x"},
		{"λx. if x = 0 then 0 else x - 2 + 2", "λx. if x = 0 then 0 else x - 2 + 2"},
	} {
		if simpler, err := normal.Term(t.Context(), read(t, c[0]), normal.Options{}); err != nil || pretty.String(simpler) != c[1] {
			t.Errorf("%s becomes %s (%v), not %s", c[0], pretty.String(simpler), err, c[1])
		}
	}
}
