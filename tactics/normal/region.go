package normal

import "dialectica/kernel"

// A region is a place for lets: the whole term, a branch of an if, the right side of a connective,
// the body of a λ, or a computation that waits until it is needed.
type region struct {
	parent   *region
	depth    int
	twin     *region // the other branch
	lambda   *node   // whose body it is
	fold     *node   // that the λ is an arm of
	body     *region // the innermost body of a λ that holds it
	since    int     // a value with a smaller id arose before the region was entered
	before   *table  // the work that the source did before it entered the region
	sure     *table  // the work that is done in any case, here or further out
	facts    *fact
	matching *matching // the innermost that holds it
	sites    []*site   // users first

	inFormula bool // it is the right side of a connective
	vacant    bool // it is deferred, and its first site will be the value that it is for
}

func (r *region) child() *region {
	return &region{parent: r, depth: r.depth + 1, body: r.body, facts: r.facts, sure: r.sure, matching: r.matching}
}

func (r *region) branch(condition *node, holds bool, before *table) *region {
	inner := r.child()
	inner.since, inner.before, inner.facts = condition.id, before, r.facts.with(condition, holds, maxFormulaDepth)
	return inner
}

// rightOf is reached only if the left side of a connective does not settle it.
func (r *region) rightOf(connective *node) *region {
	inner := r.branch(connective.parts[0], connective.op != kernel.OpEither, connective.before)
	inner.inFormula = true
	return inner
}

func (r *region) under(lambda *node) *region {
	inner := r.child()
	inner.lambda, inner.body, inner.since = lambda, inner, lambda.binders[0].id
	return inner
}

func (r *region) deferred() *region {
	inner := r.child()
	inner.vacant = true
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

// outside is where n is computed for a use in r. Work that was done before a λ does not move into it,
// and no other work moves out of it.
func (r *region) outside(n *node) *region {
	hasOwnWork := n.isWork() || n.op == kernel.OpIf && n.costly
	if n.op == kernel.OpLam || n.isLogical() || !hasOwnWork && n.weight <= smallWeight {
		return r
	}
	for r.body != nil && n.id < r.body.since && r.body.parent.hasFieldsFor(n) && (isPaid(n, r.body.lambda.before) || isPaid(n, r.body.parent.sure)) {
		r = r.body.parent
	}
	return r
}

// beforeFormula is where a let for n stands. One inside a formula is hard to read, and only work needs it.
// In a program to read, so does only work that the source did there.
func (r *region) beforeFormula(n *node, byNeed bool) *region {
	for r.inFormula && (isPaid(n, r.parent.sure) || !byNeed && isPaid(n, r.before)) {
		r = r.parent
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
