package normal

import (
	"slices"

	"dialectica/kernel"
)

// A region is a place for lets: the whole term, a branch of an if, or the body of a λ.
type region struct {
	parent *region
	depth  int
	twin   *region // the other branch
	lambda *node   // whose body it is
	body   *region // the innermost body of a λ that holds it
	since  int     // a value with a smaller id was computed before the region was entered
	facts  *fact
	sites  []*site // users first
}

func (r *region) branch(condition *node, holds bool) *region {
	return &region{parent: r, depth: r.depth + 1, body: r.body, since: condition.id, facts: r.facts.with(condition, holds, maxFormulaDepth)}
}

func (r *region) under(lambda *node) *region {
	inner := &region{parent: r, depth: r.depth + 1, lambda: lambda, since: lambda.binders[0].id, facts: r.facts}
	inner.body = inner
	return inner
}

func (r *region) ancestor(depth int) *region {
	for r.depth > depth {
		r = r.parent
	}
	return r
}

func meeting(a, b *region) *region {
	for a, b = a.ancestor(b.depth), b.ancestor(a.depth); a != b; {
		a, b = a.parent, b.parent
	}
	return a
}

// outside is where n is computed for a use in r. Work that was done before a λ does not move into it.
func (r *region) outside(n *node) *region {
	if n.op == kernel.OpLam || n.op != kernel.OpApp && !n.isLoop() && n.op != kernel.OpPow && n.weight <= smallWeight {
		return r
	}
	for r.body != nil && n.id < r.body.since {
		r = r.body.parent
	}
	return r
}

// binding is the copy of a λ's body that binds x and holds r.
func (r *region) binding(x *node) *region {
	for r = r.body; r != nil; r = r.parent.body {
		if xs := r.lambda.binders; x.index < len(xs) && xs[x.index] == x {
			break
		}
	}
	return r
}

// A placement is a region in which a value is computed for some of its uses.
type placement struct {
	region *region
	uses   []use
}

const (
	smallWeight = 8 // a term up to this size is cheap to repeat, calls apart
	maxCopies   = 4 // of a value that is needed in some branches only
	maxScatter  = 32
)

// cover places a value where its uses meet, if it is sure to be needed there or was computed there before.
// Otherwise each branch that needs it gets a copy.
func cover(n *node, uses []use) []placement {
	top := uses[0].region
	for _, u := range uses[1:] {
		top = meeting(top, u.region)
	}
	one := []placement{{top, uses}}
	if n.op == kernel.OpLam || len(uses) > maxScatter || slices.ContainsFunc(uses, func(u use) bool { return u.region == top }) {
		return one
	}
	var copies []placement
	ahead := true
	for _, group := range partition(uses, func(u use) *region { return u.region.ancestor(top.depth + 1) }) {
		copies, ahead = append(copies, cover(n, group.uses)...), ahead && n.id < group.region.since
	}
	inBoth := func(p placement) bool {
		return p.region.parent == top && slices.ContainsFunc(copies, func(q placement) bool { return q.region == p.region.twin })
	}
	if ahead || len(copies) > maxCopies || slices.ContainsFunc(copies, inBoth) {
		return one
	}
	return copies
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
