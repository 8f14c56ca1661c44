package normal

import (
	"slices"

	"dialectica/kernel"
)

type quotation struct {
	functions *node
	arity     int
	arm       *variant // if they are quoted as its arm in a fold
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
		first := m.quoteFirst(values)
		quoted, values = append(quoted, first...), values[len(first):]
	}
	return quoted
}

// quoteFirst quotes the first of the values, with the neighbours that belong to it.
func (m *machine) quoteFirst(values []*node) []*node {
	if values[0].isSealed() {
		return m.quoteBranches(values[:countTogether(values)])
	}
	n, arity := neighbours(values)
	if end := slices.IndexFunc(values[:n], (*node).isSealed); end >= 0 {
		n, arity = neighbours(values[:end])
	}
	if lambda := whole(values[:n]); arity == 0 || lambda != nil && lambda.op == kernel.OpLam {
		return values[:n]
	}
	merged := m.quoteAt(values[:n], arity).members()
	if m.ByNeed || m.innermost == 0 && m.atTop {
		return merged
	}
	return m.apart(values[:n], whole(merged))
}

// apart divides the λ for some functions again, where one would have to do the work of another.
// Those that were one λ in the source stay so.
func (m *machine) apart(functions []*node, merged *node) (divided []*node) {
	results, start := merged.parts[0].members(), 0
	for i := 1; i <= len(results); i++ {
		if i < len(results) && (areJoint(functions[i-1], functions[i]) || m.inStep(results[i-1], results[i], merged.before)) {
			continue
		}
		if i-start == len(results) {
			return m.split(merged)
		}
		divided = append(divided, m.split(m.lambda(merged.binders, results[start:i], merged.before))...)
		start = i
	}
	for i, f := range divided {
		f.suggest(functions[i].name)
	}
	return divided
}

// areJoint reports whether the source computes two functions by one call.
func areJoint(f, g *node) bool {
	if f.op == kernel.OpIf && together(f, g) && f.weight < maxWeight {
		return areJoint(f.parts[1], g.parts[1]) || areJoint(f.parts[2], g.parts[2])
	}
	return f.op == kernel.OpProj && together(f, g)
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
	default:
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
	key := quotation{functions: m.sequence(functions), arity: arity}
	if m.quoted[key] == nil {
		arguments, _ := functions[0].types[0].Uncurried()
		components := m.split(m.abstract(arguments[:arity], m.sureOf(functions), func(xs []*node) []*node { return m.apply(functions, xs) }))
		for i, component := range components {
			component.suggest(functions[i].name)
		}
		m.quoted[key] = m.sequence(components)
	}
	return m.quoted[key]
}

// abstract is the λ with the given body, made after the given work. It takes further arguments while the body is a
// function that can wait for them. At the top any can, since there is nobody to share work with.
func (m *machine) abstract(types []kernel.Type, before *table, body func(xs []*node) []*node) *node {
	m.enter()
	defer m.leave()
	xs := m.fresh(nil, types)
	outer := m.innermost
	m.innermost = xs[0].id
	results := body(xs)
	for m.lastCostly < xs[0].id && m.canWait(results, before) || outer == 0 && m.atTop {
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
	return m.lambda(xs, results, before)
}

// canWait reports whether functions can be one λ with what returns them. That must not put off work that
// a partial application would share, nor join functions that may have to stay apart.
func (m *machine) canWait(functions []*node, before *table) bool {
	for i, f := range functions {
		if f.arity() == 0 || f.isSealed() || !before.includes(f.sure) || i > 0 && !m.ByNeed && !areJoint(functions[i-1], f) {
			return false
		}
	}
	return true
}

func (m *machine) fresh(xs []*node, types []kernel.Type) []*node {
	for _, t := range types {
		xs = append(xs, m.variable(t, len(xs)))
	}
	return xs
}

// lambda is the one value for a λ and those that differ from it only in their bound variables.
func (m *machine) lambda(xs, body []*node, before *table) *node {
	n := m.born(node{op: kernel.OpLam, shape: uint64(len(xs)), types: kernel.Arrows(typesOf(xs), typesOf(body)), binders: xs, parts: []*node{m.sequence(body)}, before: before})
	key := silhouette{n.shape, n.free}
	known := m.lambdas[key]
	for _, old := range known[max(0, len(known)-maxLookalikes):] {
		if old.before == n.before && m.alike(old, n, map[[2]*node]bool{}) {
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
