package normal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// A variant is a constructor at one data type.
type variant struct {
	typ      kernel.Type
	symbol   kernel.Symbol
	fields   []kernel.Type
	position int
	id       int
	isLast   bool
}

func (l *lowering) variantsOf(t kernel.Type) []*variant {
	if l.variants[t] == nil {
		constructors := t.Constructors()
		for i, c := range constructors {
			l.variants[t] = append(l.variants[t], &variant{t, c, t.Fields(c), i, l.atom([2]any{t, c}), i == len(constructors)-1})
		}
	}
	return l.variants[t]
}

func (v *variant) isRecursive() bool { return slices.Contains(v.fields, v.typ) }

// construct is a constructor with its fields. Those that a match took out of a value give that value again.
func (m *machine) construct(v *variant, fields []*node) *node {
	if taken := whole(fields); taken != nil && taken.op == opFields && taken.variant == v {
		return taken.parts[0]
	}
	n := node{op: kernel.OpConstruct, variant: v, index: v.id, types: []kernel.Type{v.typ}}
	for i := range fields {
		n.parts = append(n.parts, m.quote(fields[i : i+1])[0])
	}
	return m.value(n)
}

// isBare reports whether n is a constructor without fields.
func (n *node) isBare() bool { return n.op == kernel.OpConstruct && len(n.parts) == 0 }

// isShortLiteral reports whether n is made of a few constructors and numerals.
func (n *node) isShortLiteral() bool {
	return n.op == kernel.OpConstruct && n.free == nil && !n.costly && n.weight <= smallWeight
}

// comparesData reports whether n is an equation that may have to go through two large values.
func (n *node) comparesData() bool {
	return n.op == kernel.OpEq && n.parts[0].types[0].Sort() == kernel.SortData && !slices.ContainsFunc(n.parts, (*node).isShortLiteral)
}

// fieldwise is the equation between two constructors.
func (m *machine) fieldwise(x, y *node) *node {
	if x.variant != y.variant {
		return m.truth(false)
	}
	all, before := m.truth(true), m.sureOf([]*node{x, y})
	for i := range slices.Backward(x.parts) {
		all = m.and(m.compare(kernel.OpEq, kernel.Usual, x.parts[i], y.parts[i]), all, before)
	}
	return all
}

// listOperator is a shorter form of l ++ m or x ∈ l, or nil if there is none.
func (m *machine) listOperator(f *node, arguments []*node) *node {
	if f.op != kernel.OpConst || len(arguments) != 2 {
		return nil
	}
	switch left, right := arguments[0], arguments[1]; {
	case f.expr.Symbol() == data.Member && right.isBare():
		return m.truth(false)
	case f.expr.Symbol() != data.Append:
		return nil
	case left.isBare():
		return right
	case right.isBare():
		return left
	case left.op == kernel.OpConstruct && left.parts[1].isBare():
		return m.construct(left.variant, []*node{left.parts[0], right})
	}
	return nil
}
