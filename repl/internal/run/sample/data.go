package sample

import (
	"slices"

	"dialectica/kernel"
)

// mostConstructors bounds the recursive constructors of one value.
const mostConstructors = 24

func isData(t kernel.Type) bool { return t.Sort() == kernel.SortData }

// input is a value for an unknown. Preconditions ask for sorted lists, search trees and permutations, which chance
// alone would hardly give. So it is often put in order, or made of an earlier input or one in the formula.
func (g *generator) input(t kernel.Type, earlier []kernel.Expr) kernel.Expr {
	if g.random.IntN(8) == 0 {
		earlier = slices.Concat(earlier, g.written)
	}
	kin := slices.DeleteFunc(slices.Clone(earlier), func(e kernel.Expr) bool { return e.Type(0) != t })
	related := len(kin) > 0 && g.random.IntN(2) == 0
	value := g.term(t)
	if related {
		value = kin[g.random.IntN(len(kin))]
	}
	keys := keysOf(value)
	switch g.random.IntN(8) {
	case 0, 1:
		g.random.Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	case 2, 3, 4:
		slices.Sort(keys)
		for i := 1; i < len(keys) && !related && len(keys)%3 != 0; i++ {
			keys[i] = max(keys[i], keys[i-1]+1)
		}
	}
	g.keys = append(g.keys, keys...)
	return withKeys(value, &keys)
}

// value has at most so many recursive constructors, and shares them out among its fields.
func (g *generator) value(t kernel.Type, size int) kernel.Expr {
	isRecursive := func(c kernel.Symbol) bool { return slices.Contains(t.Fields(c), t) }
	choices := slices.DeleteFunc(t.Constructors(), func(c kernel.Symbol) bool { return isRecursive(c) != (size > 0) })
	if len(choices) == 0 {
		choices = t.Constructors()
	}
	constructor := choices[g.random.IntN(len(choices))]
	types, left := t.Fields(constructor), size-1
	fields := make([]kernel.Expr, len(types))
	for i, field := range types {
		switch {
		case field == t && slices.Contains(types[i+1:], t):
			share := g.random.IntN(left + 1)
			fields[i], left = g.value(t, share), left-share
		case field == t:
			fields[i] = g.value(t, left)
		case isData(field):
			fields[i] = g.value(field, g.random.IntN(1+min(g.size(), 3)))
		case field == kernel.Nat():
			fields[i] = g.key()
		default:
			fields[i] = g.term(field)
		}
	}
	return kernel.Construct(t, constructor, fields...)
}

func (g *generator) size() int {
	return g.random.IntN(1 + g.random.IntN(min(g.bound, mostConstructors)+1))
}

// key is a numeral, where [generator.number] may give a sum.
func (g *generator) key() kernel.Expr {
	n := g.number()
	if n.Op() == kernel.OpNumber {
		return n
	}
	landmark, offset := n.Part(0).Number().Clamped(), n.Part(1).Number().Clamped()
	if n.Op() == kernel.OpSub {
		offset = -offset
	}
	return numeral(int(max(landmark+offset, 0)))
}

// keysOf lists the numbers in a value, from left to right.
func keysOf(value kernel.Expr) (keys []int) {
	if value.Op() == kernel.OpNumber {
		return []int{int(value.Number().Clamped())}
	} else if value.Op() == kernel.OpConstruct {
		for _, field := range value.Parts() {
			keys = append(keys, keysOf(field)...)
		}
	}
	return keys
}

// withKeys takes the numbers of a value from the front of a list.
func withKeys(value kernel.Expr, keys *[]int) kernel.Expr {
	if value.Op() == kernel.OpNumber {
		first := (*keys)[0]
		*keys = (*keys)[1:]
		return numeral(first)
	} else if value.Op() != kernel.OpConstruct {
		return value
	}
	fields := value.Parts()
	for i, field := range fields {
		fields[i] = withKeys(field, keys)
	}
	return value.Rebuilt(nil, fields)
}

// inspection is a number that depends on the top of a value.
func (g *generator) inspection(x kernel.Expr) kernel.Expr {
	t := x.Type(0)
	var arms []kernel.Expr
	for _, constructor := range t.Constructors() {
		fields := kernel.Variables("y", t.Fields(constructor))
		others := slices.DeleteFunc(slices.Clone(fields), func(y kernel.Symbol) bool { return y.Type() == t })
		if len(others) == 0 {
			arms = append(arms, kernel.Lam(fields, g.number()))
		} else {
			arms = append(arms, kernel.Lam(fields, g.body(others)))
		}
	}
	return kernel.Case(x, arms...)
}

// dataFunction gives one of two values, of which one may be an argument.
func (g *generator) dataFunction(types []kernel.Type, result kernel.Type) kernel.Expr {
	xs := kernel.Variables("x", types)
	usual := g.value(result, min(g.size(), 2))
	if x := xs[g.random.IntN(len(xs))]; x.Type() == result && g.random.IntN(2) == 0 {
		usual = x.Expr()
	}
	if g.random.IntN(3) == 0 {
		return kernel.Lam(xs, usual)
	}
	return kernel.Lam(xs, kernel.If(kernel.Binary(kernel.OpEq, g.body(xs), numeral(0)), g.value(result, min(g.size(), 2)), usual))
}

// weight is a number that depends on all the numbers and constructors of a value.
func weight(x kernel.Expr) kernel.Expr {
	t := x.Type(0)
	if t == kernel.Nat() {
		return x
	} else if !isData(t) {
		return numeral(0)
	}
	var arms []kernel.Expr
	for position, constructor := range t.Constructors() {
		fields, sum := kernel.Variables("y", t.Fields(constructor)), numeral(position)
		var results []kernel.Symbol
		for _, y := range fields {
			if y.Type() == t {
				y = kernel.Variable("below", kernel.Nat())
				results = append(results, y)
			}
			sum = kernel.Binary(kernel.OpAdd, sum, weight(y.Expr()))
		}
		arms = append(arms, kernel.Lam(slices.Concat(fields, results), sum))
	}
	return kernel.Fold(x, arms...)
}
