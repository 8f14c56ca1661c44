package normal

import (
	"slices"

	"dialectica/kernel"
)

// A placement is a region in which a value is computed for some of its uses.
type placement struct {
	region *region
	uses   []use
}

const (
	smallWeight = 8 // a term up to this size is short enough to write again
	maxCopies   = 4 // of a larger value that is needed in some branches only
	maxScatter  = 32
)

// cover places a value where its uses meet, if it is sure to be needed there or the source computed it there.
// Otherwise each branch that needs it gets a copy. In place of too many copies, a cheap value is computed
// in case it is needed, and a costly one is deferred.
func (s *scheduler) cover(n *node, uses []use) []placement {
	top := uses[0].region
	for _, u := range uses[1:] {
		top = meeting(top, u.region)
	}
	one := []placement{{top, uses}}
	if slices.ContainsFunc(uses, func(u use) bool { return u.region == top }) {
		return one
	}
	fits := top.hasFieldsFor(n)
	cheap := fits && isPaid(n, top.sure)
	if cheap && (n.costly || n.op == kernel.OpLam || len(uses) > maxScatter) {
		return one
	}
	groups := partition(uses, func(u use) *region { return u.region.ancestor(top.depth + 1) })
	if fits && s.isAhead(n, groups) {
		return one
	}
	deferred := []placement{{top.deferred(), uses}}
	if len(uses) > maxScatter {
		return deferred
	}
	var copies []placement
	for _, group := range groups {
		copies = append(copies, s.cover(n, group.uses)...)
	}
	inBoth := func(p placement) bool {
		return p.region.parent == top && slices.ContainsFunc(copies, func(q placement) bool { return q.region == p.region.twin })
	}
	switch many := len(copies) > maxCopies; {
	case cheap && many, slices.ContainsFunc(copies, inBoth):
		return one
	case !cheap && many && n.weight > smallWeight, !cheap && s.ByNeed && !areExclusive(copies):
		return deferred
	}
	return copies
}

// isAhead reports whether the source computed a value before it entered the regions of the groups.
// A program that is to run by need takes no notice of that, unless the value is cheap.
func (s *scheduler) isAhead(n *node, groups []placement) bool {
	if !n.costly {
		return !slices.ContainsFunc(groups, func(p placement) bool { return n.id >= p.region.since })
	}
	return !s.ByNeed && slices.ContainsFunc(groups, func(p placement) bool { return isPaid(n, p.region.before) })
}

// areExclusive reports whether at most one of the copies can be reached.
func areExclusive(copies []placement) bool {
	for i, p := range copies {
		for _, q := range copies[:i] {
			depth := meeting(p.region, q.region).depth + 1
			if p.region.ancestor(depth).twin != q.region.ancestor(depth) {
				return false
			}
		}
	}
	return true
}

func partition(uses []use, where func(use) *region) (groups []placement) {
	position := map[*region]int{}
	for _, u := range uses {
		r := where(u)
		if _, seen := position[r]; !seen {
			position[r], groups = len(groups), append(groups, placement{region: r})
		}
		groups[position[r]].uses = append(groups[position[r]].uses, u)
	}
	return groups
}
