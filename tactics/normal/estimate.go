package normal

import "dialectica/kernel"

const (
	maxEstimates = 48      // pairs of parts that are looked at for one comparison
	maxOffset    = 1 << 40 // so that no sum of offsets overflows
	noGap        = -1 << 60
)

// estimated is how x may compare with y, by a look into their sums, differences, remainders and ifs.
func estimated(x, y *node) ordering {
	orders := anyOrder
	if x.types[0] == kernel.Nat() {
		orders = orderingAbove(gap(x, y)) & orderingAbove(gap(y, x)).mirrored()
	}
	return orders
}

func orderingAbove(gap int64) ordering {
	switch {
	case gap > 0:
		return less
	case gap == 0:
		return less | equal
	}
	return anyOrder
}

// gap is a lower bound of y - x over the integers, or noGap.
func gap(x, y *node) int64 {
	e := estimate{budget: maxEstimates}
	return e.gap(x, y, nil)
}

type estimate struct{ budget int }

// gap takes nil for the number 0.
func (e *estimate) gap(x, y *node, facts *fact) int64 {
	if e.budget--; e.budget < 0 {
		return noGap
	}
	a, i := smallOffset(x)
	b, j := smallOffset(y)
	found := shifted(e.gapOfBases(a, b, facts), j-i)
	if facts == nil || x == nil || y == nil {
		return found
	}
	switch orders := facts.orders(x, y); {
	case orders == less:
		return max(found, 1)
	case orders&greater == 0:
		return max(found, 0)
	}
	return found
}

func (e *estimate) gapOfBases(a, b *node, facts *fact) int64 {
	found := int64(noGap)
	if a == b {
		return 0
	} else if a == nil {
		found = 0
	}
	if b != nil && b.op == kernel.OpAdd {
		found = max(found, e.gap(a, b.parts[0], facts), e.gap(a, b.parts[1], facts))
	} else if b != nil && b.op == kernel.OpIf {
		found = max(found, inBranches(b, facts, func(branch *node, facts *fact) int64 { return e.gap(a, branch, facts) }))
	}
	if a == nil {
		return found
	}
	switch a.op {
	case kernel.OpIf:
		return max(found, inBranches(a, facts, func(branch *node, facts *fact) int64 { return e.gap(branch, b, facts) }))
	case kernel.OpSub, kernel.OpDiv:
		return max(found, e.gap(a.parts[0], b, facts))
	case kernel.OpMod:
		if _, k := smallOffset(a.parts[1]); k > 0 { // the modulus is not 0
			found = max(found, shifted(e.gap(a.parts[1], b, facts), 1))
		}
		return max(found, e.gap(a.parts[0], b, facts))
	default:
		return found
	}
}

// inBranches is the lesser of the gaps that the branches of an if have.
func inBranches(n *node, facts *fact, gap func(branch *node, facts *fact) int64) int64 {
	then := gap(n.parts[1], facts.with(n.parts[0], true, maxFormulaDepth))
	if then == noGap {
		return noGap
	}
	return min(then, gap(n.parts[2], facts.with(n.parts[0], false, maxFormulaDepth)))
}

func shifted(gap, by int64) int64 {
	if gap == noGap {
		return noGap
	}
	return gap + by
}

// smallOffset is offset, but leaves a large numeral in the base.
func smallOffset(n *node) (base *node, k int64) {
	if n == nil {
		return nil, 0
	}
	base, offset := n.offset()
	if k, fits := offset.Word(); fits && k < maxOffset {
		return base, k
	}
	return n, 0
}

// cancelled is x for x - k + k, if the facts have k ≤ x, and otherwise n.
func (f *fact) cancelled(n *node) *node {
	if n.op != kernel.OpAdd || n.parts[0].op != kernel.OpSub {
		return n
	}
	x, k := n.parts[0].parts[0], n.parts[0].parts[1]
	if k == n.parts[1] && f.orders(x, k)&less == 0 {
		return x
	}
	return n
}
