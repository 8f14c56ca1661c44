package termtest_test

import (
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/termtest"
)

func TestClosedTermsHaveTheirTypesAndEvaluate(t *testing.T) {
	for seed := range uint64(1000) {
		g := termtest.New(seed)
		g.Large = seed%2 == 0
		types := g.Types(2)
		e := g.Term(types, nil, 30)
		if !slices.Equal(e.Types(), types) {
			t.Fatalf("seed %d: the term has other types", seed)
		}
		if _, ok := kernel.With(t.Context()).Numbers(g.Saturated(e)); !ok {
			t.Fatalf("seed %d: the term has no value", seed)
		}
	}
}

func TestEveryOperatorOccurs(t *testing.T) {
	seen, ops := map[kernel.Expr]bool{}, map[kernel.Op]bool{}
	var visit func(e kernel.Expr)
	visit = func(e kernel.Expr) {
		if !seen[e] {
			seen[e], ops[e.Op()] = true, true
			for _, part := range e.Parts() {
				visit(part)
			}
		}
	}
	for seed := range uint64(200) {
		g := termtest.New(seed)
		scope := g.Variables(g.Types(1))
		visit(g.Term(g.Types(1), scope, 30))
		visit(g.Formula(scope, 12))
	}
	for op := kernel.OpVar; op <= kernel.OpExists; op++ {
		if !ops[op] && op != kernel.OpHole && op != kernel.OpZero {
			t.Errorf("operator %d never occurs", op)
		}
	}
}
