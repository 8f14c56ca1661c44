package termtest_test

import (
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/termtest"
	"dialectica/tactics/walk"
)

func TestClosedTermsHaveTheirTypesAndEvaluate(t *testing.T) {
	for seed := range uint64(1000) {
		g := termtest.New(seed)
		g.Large, g.Data = seed%2 == 0, seed%3 == 0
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
	ops := map[kernel.Op]bool{}
	visit := func(e kernel.Expr) {
		walk.Inspect(e, func(p walk.Part) walk.Move {
			ops[p.Op()] = true
			return walk.Enter
		})
	}
	for seed := range uint64(200) {
		g := termtest.New(seed)
		g.Data = seed%2 == 0
		scope := g.Variables(g.Types(1))
		visit(g.Term(g.Types(1), scope, 30))
		visit(g.Formula(scope, 12))
	}
	for op := range kernel.Op(128) {
		isOperator := op.IsArithmetic() || op.IsRecursor() || op.IsLogical() && op != kernel.OpMatrix
		others := []kernel.Op{kernel.OpVar, kernel.OpConst, kernel.OpNumber, kernel.OpSeq, kernel.OpProj, kernel.OpLam, kernel.OpApp, kernel.OpLet, kernel.OpIf, kernel.OpMeasure, kernel.OpConstruct, kernel.OpCase}
		if !ops[op] && (isOperator || slices.Contains(others, op)) {
			t.Errorf("operator %d never occurs", op)
		}
	}
}
