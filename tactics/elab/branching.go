package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/patterns"
	"dialectica/tactics/internal/recursion"
	"dialectica/tactics/syntax"
)

// maxLeaves bounds the cases that are built. One that takes what is left is built for each gap, with the matches in it.
const maxLeaves = 200_000

// A branching builds the tree of a match. A test of a number takes constant time, where rec would count up to it.
type branching struct {
	*matching
	built  map[*patterns.Tree]kernel.Expr
	splits map[kernel.Expr]*recursion.Split // of the numbers that are being tested
	inBits bool                             // the values are formulas, which the kernel's case does not give
}

func hasArms(t *patterns.Tree) bool {
	return t.Arms != nil || t.Else != nil && hasArms(t.Else) || slices.ContainsFunc(t.Tests, func(test patterns.Test) bool { return hasArms(test.Tree) })
}

// withSubjects is a let, unless only the case at the top of the body needs its variable.
func withSubjects(names []kernel.Symbol, values, body kernel.Expr) kernel.Expr {
	if len(names) == 1 && body.Op() == kernel.OpCase && body.Part(0) == names[0].Expr() {
		if arms := body.Parts()[1:]; !slices.ContainsFunc(arms, func(arm kernel.Expr) bool { return arm.Mentions(names[0]) }) {
			return kernel.Case(values, arms...)
		}
	}
	return kernel.Let(names, values, body)
}

func (b *branching) tree(t *patterns.Tree) kernel.Expr {
	b.enter()
	defer b.leave()
	switch {
	case t.Arms != nil:
		var arms []kernel.Expr
		for _, a := range t.Arms {
			arms = append(arms, kernel.Lam(a.Fields, b.tree(a.Tree)))
		}
		return kernel.Case(t.Subject, arms...)
	case t.Else != nil:
		return b.tests(t)
	case b.built[t].Op() == 0:
		b.built[t] = b.leaf(t)
	}
	return b.built[t]
}

func (b *branching) tests(t *patterns.Tree) kernel.Expr {
	split := &recursion.Split{Depth: t.Depth, Name: t.Name}
	outer := b.splits[t.Subject]
	put(&b.splits, t.Subject, split)
	defer put(&b.splits, t.Subject, outer)
	values := make([]kernel.Expr, len(t.Tests))
	for i, test := range t.Tests {
		values[i] = b.tree(test.Tree)
	}
	result := b.tree(t.Else)
	for i, test := range slices.Backward(t.Tests) {
		condition := kernel.Binary(test.Relation, t.Subject, kernel.Number(test.Number))
		result = choose(b.matches.marks.Mark(condition, split), values[i], result)
	}
	return result
}

// leaf builds the value of a case. A variable that stands for another is that other, and the rest are named by let.
func (b *branching) leaf(t *patterns.Tree) kernel.Expr {
	if b.matches.leaves++; b.matches.leaves > maxLeaves {
		abort.Check(syntax.BeyondLimit.Errorf(b.Span, "the matches here have more than %d cases once they are spelt out, which is the limit", maxLeaves))
	}
	a, symbols := b.arms[t.Case], make([]kernel.Symbol, len(t.Bindings))
	for i, binding := range t.Bindings {
		switch {
		case binding.Symbol.Kind() != 0:
			symbols[i] = binding.Symbol
		case binding.Offset.Is(0) && binding.Value.Op() == kernel.OpVar:
			symbols[i] = binding.Value.Symbol()
		default:
			symbols[i] = kernel.Variable(binding.Name, binding.Value.Type(0))
		}
		a.locals[binding.Variable].symbol = symbols[i]
	}
	result := a.value.build()
	if b.inBits {
		result = recursion.Bit(b.decidable(result, a.Value.Range(), "a formula in a match on a list or on data"))
	}
	for i, binding := range slices.Backward(t.Bindings) {
		value := binding.Value
		if !binding.Offset.Is(0) {
			value = b.matches.marks.Mark(kernel.Binary(kernel.OpSub, value, kernel.Number(binding.Offset)), b.splits[value])
		}
		if value != symbols[i].Expr() && result.Mentions(symbols[i]) {
			result = kernel.Let(symbols[i:i+1], value, result)
		}
	}
	return result
}
