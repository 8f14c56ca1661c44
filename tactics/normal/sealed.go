package normal

import (
	"slices"

	"dialectica/kernel"
)

// An if between functions usually moves into their λ. It is sealed if it does work under its guard to make
// them, since that work could neither follow it into the λ, to be repeated, nor stay outside without the guard.
const sealed = 1

func (n *node) isSealed() bool { return n.op == kernel.OpIf && n.index == sealed }

func (m *machine) mustSeal(condition, then, otherwise *node, before *table) bool {
	if then.types[0].Sort() != kernel.SortArrow {
		return false
	}
	for c := condition; c.isConnective(); c = c.parts[0] {
		if !isPaid(c.parts[1], before) {
			return true
		}
	}
	done := m.combine(union, before, condition.sure)
	return then.isSealed() || otherwise.isSealed() || !done.includes(then.sure) || !done.includes(otherwise.sure)
}

// quoteBranches quotes sealed ifs on one condition, and leaves them ifs.
func (m *machine) quoteBranches(ifs []*node) []*node {
	m.enter()
	defer m.leave()
	then, otherwise := m.quote(column(ifs, 1)), m.quote(column(ifs, 2))
	quoted := slices.Clone(ifs)
	for i, n := range ifs {
		if then[i] == otherwise[i] && !then[i].costly {
			quoted[i] = then[i]
			continue
		}
		parts := []*node{n.parts[0], then[i], otherwise[i]}
		quoted[i] = m.guard(node{op: kernel.OpIf, index: sealed, types: n.types, parts: parts, waits: n.waits}, n.before)
	}
	return quoted
}
