// Package outline gives names to the subprograms of a term, for a reader: what occurs several times is written once,
// and large functions stand at the top, one after the other. It moves no work out of its guard.
package outline

import (
	"dialectica/kernel"
	"dialectica/tactics/normal/internal/cost"
)

const (
	maxPasses = 10
	maxSize   = 500_000    // of a term as a tree
	maxEffort = 20_000_000 // parts that are compared
)

type outliner struct {
	poll    func()
	byNeed  cost.ByNeed
	arities map[kernel.Symbol]int // of the functions that lets name
	effort  int
}

// Term is e with its subprograms named. It calls poll now and then.
func Term(e kernel.Expr, poll func()) kernel.Expr {
	o := &outliner{poll: poll, byNeed: cost.ByNeed{}, arities: map[kernel.Symbol]int{}, effort: maxEffort}
	root := o.planted(e)
	if root == nil {
		return e
	}
	for pass := 1; pass <= maxPasses && o.findClones(root, pass == maxPasses); pass++ {
		root = o.planted(o.shared(root))
	}
	return o.tidied(o.lifted(root))
}
