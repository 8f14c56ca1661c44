package patterns

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// Up to these depths each numeral is a case of its own, with its own equation. Beside other values the cases multiply.
const maxDepthAlone, maxDepthBeside = 65, 4

var one = number.Of(1)

// onNumber tests for each numeral, and then for the stretches between the offsets of the cases k + d.
func (c *compiler) onNumber(values []kernel.Expr, rows []row, column int) *Tree {
	subject := values[column]
	tree := &Tree{Subject: subject, Name: predecessorName(rows, column)}
	numerals, offsets := landmarks(rows, column)
	if depth := depthOf(numerals, offsets); depth <= maxDepthBeside || depth <= maxDepthAlone && len(c.subjects) == 1 && subject == c.subjects[0] {
		tree.Depth, numerals, offsets = int(depth), nil, []number.Int{number.Of(depth)}
		for n := range depth {
			numerals = append(numerals, number.Of(n))
		}
	}
	at := func(n number.Int, isOpen bool) *Tree {
		c.known[subject] = example{number: n, isOpen: isOpen}
		return c.compile(replaced(values, column, nil), fittingNumber(rows, column, subject, n))
	}
	for _, n := range numerals {
		tree.Tests = append(tree.Tests, Test{kernel.OpEq, n, at(n, false)})
	}
	var from number.Int
	for _, to := range offsets {
		if n := firstOther(from, numerals); n.Cmp(to) < 0 {
			tree.Tests = append(tree.Tests, Test{kernel.OpLt, to, at(n, false)})
		}
		from = to
	}
	from = firstOther(from, numerals)
	tree.Else = at(from, len(numerals) == 0 || numerals[len(numerals)-1].Cmp(from) < 0)
	if tree.Depth > 0 {
		tree.Tests = slices.DeleteFunc(tree.Tests, func(t Test) bool { return t.Tree == tree.Else })
	}
	return tree
}

// landmarks are the numerals and the offsets in a column, each in rising order.
func landmarks(rows []row, column int) (numerals, offsets []number.Int) {
	for _, r := range rows {
		if p := r.patterns[column]; p.IsNumeral {
			numerals = append(numerals, p.Number)
		} else {
			offsets = append(offsets, p.Number)
		}
	}
	return distinct(numerals), distinct(offsets)
}

func distinct(ns []number.Int) []number.Int {
	slices.SortFunc(ns, number.Int.Cmp)
	return slices.CompactFunc(ns, func(a, b number.Int) bool { return a.Cmp(b) == 0 })
}

// depthOf is the number from which all are treated alike.
func depthOf(numerals, offsets []number.Int) (depth int64) {
	for _, n := range numerals {
		depth = max(depth, n.Add(one).Clamped())
	}
	for _, n := range offsets {
		depth = max(depth, n.Clamped())
	}
	return depth
}

// firstOther is the least number from n on that is not among the numerals.
func firstOther(n number.Int, numerals []number.Int) number.Int {
	i, _ := slices.BinarySearchFunc(numerals, n, number.Int.Cmp)
	for ; i < len(numerals) && numerals[i].Cmp(n) == 0; i++ {
		n = n.Add(one)
	}
	return n
}

func fittingNumber(rows []row, column int, subject kernel.Expr, n number.Int) (fitting []row) {
	for _, r := range rows {
		p := r.patterns[column]
		if order := p.Number.Cmp(n); order == 0 || order < 0 && !p.IsNumeral {
			fitting = append(fitting, r.past(column, subject, nil))
		}
	}
	return fitting
}

func predecessorName(rows []row, column int) string {
	for _, r := range rows {
		if p := r.patterns[column]; p.Variable != nil && !p.takesAll() {
			return p.Variable.Name
		}
	}
	return "k"
}
