package normal

import (
	"slices"

	"dialectica/kernel"
)

type quotation struct {
	functions *node
	arity     int
}

// A silhouette is the same for λs that differ only in their bound variables.
type silhouette struct {
	shape uint64
	free  *table
}

// quote replaces the closures among the values by λs in normal form. Neighbours that take the same type
// become one λ, so that they can share their work.
func (m *machine) quote(values []*node) []*node {
	if !slices.ContainsFunc(values, func(v *node) bool { return v.arity() > 0 }) {
		return values
	}
	var quoted []*node
	for len(values) > 0 {
		n, arity := neighbours(values)
		if lambda := whole(values[:n]); arity == 0 || lambda != nil && lambda.op == kernel.OpLam {
			quoted = append(quoted, values[:n]...)
		} else {
			quoted = append(quoted, m.quoteAt(values[:n], arity).members()...)
		}
		values = values[n:]
	}
	return quoted
}

// arity is the number of arguments that a function takes before it computes, and 0 for what is stuck.
func (n *node) arity() int {
	switch owner, _ := n.owner(); owner.op {
	case opClosure, kernel.OpLam:
		return len(owner.code().binders)
	case opPartial:
		return owner.parts[0].arity() - len(owner.parts[1].members())
	case kernel.OpIf:
		return owner.waits
	}
	return 0
}

// neighbours counts the first values that can be one λ, and the arguments that all of them wait for.
func neighbours(values []*node) (n, arity int) {
	arity = values[0].arity()
	for n = 1; n < len(values) && arity > 0; n++ {
		common, s, t := 0, values[0].types[0], values[n].types[0]
		for ; common < min(arity, values[n].arity()) && s.From() == t.From(); s, t = s.To(), t.To() {
			common++
		}
		if common == 0 {
			break
		}
		arity = common
	}
	return n, arity
}

// quoteAt is the part that holds the functions as one λ of at least the given arity.
func (m *machine) quoteAt(functions []*node, arity int) *node {
	if len(functions) == 0 || arity == 0 {
		return m.sequence(m.quote(functions))
	}
	key := quotation{m.sequence(functions), arity}
	if m.quoted[key] == nil {
		arguments, _ := functions[0].types[0].Uncurried()
		components := m.split(m.abstract(arguments[:arity], func(xs []*node) []*node { return m.apply(functions, xs) }))
		for i, component := range components {
			component.suggest(functions[i].name)
		}
		m.quoted[key] = m.sequence(components)
	}
	return m.quoted[key]
}

// abstract is the λ with the given body. It takes further arguments while the body is a function, unless work
// has been done that a partial application would share. At the top there is nobody to share it with.
func (m *machine) abstract(types []kernel.Type, body func(xs []*node) []*node) *node {
	m.enter()
	defer m.leave()
	xs := m.fresh(nil, types)
	outer := m.innermost
	m.innermost = xs[0].id
	results := body(xs)
	for m.lastCostly < xs[0].id || outer == 0 && m.atTop {
		n, arity := neighbours(results)
		if n < len(results) || arity == 0 {
			break
		}
		arguments, _ := results[0].types[0].Uncurried()
		xs = m.fresh(xs, arguments[:arity])
		results = m.apply(results, xs[len(xs)-arity:])
	}
	results = m.quote(results)
	m.innermost = outer
	return m.lambda(xs, results)
}

func (m *machine) fresh(xs []*node, types []kernel.Type) []*node {
	for _, t := range types {
		xs = append(xs, m.variable(t, len(xs)))
	}
	return xs
}

// lambda is the one value for a λ and those that differ from it only in their bound variables.
func (m *machine) lambda(xs, body []*node) *node {
	n := m.born(node{op: kernel.OpLam, shape: uint64(len(xs)), types: kernel.Arrows(typesOf(xs), typesOf(body)), binders: xs, parts: []*node{m.sequence(body)}})
	key := silhouette{n.shape, n.free}
	known := m.lambdas[key]
	for _, old := range known[max(0, len(known)-maxLookalikes):] {
		if m.alike(old, n, map[[2]*node]bool{}) {
			m.bind(nil, xs, old.binders)
			return old
		}
	}
	m.lambdas[key] = append(known, n)
	return n
}

// alike compares two values up to their bound variables. The pairs that correspond are collected in same.
func (m *machine) alike(a, b *node, same map[[2]*node]bool) bool {
	if a == b || same[[2]*node{a, b}] {
		return true
	}
	if a.op != b.op || a.op == kernel.OpVar || a.shape != b.shape || a.index != b.index || a.number.Cmp(b.number) != 0 ||
		len(a.parts) != len(b.parts) || !slices.Equal(typesOf(a.binders), typesOf(b.binders)) {
		return false
	}
	m.enter()
	defer m.leave()
	for i, x := range a.binders {
		same[[2]*node{x, b.binders[i]}] = true
	}
	same[[2]*node{a, b}] = slices.EqualFunc(a.parts, b.parts, func(a, b *node) bool { return m.alike(a, b, same) })
	return same[[2]*node{a, b}]
}
