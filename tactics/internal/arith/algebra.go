package arith

import (
	"slices"

	"dialectica/kernel/number"
)

// An algebra refutes a conjunction of bounds on polynomials. It solves the equations, looks for a sum of products and
// squares that is negative, and splits into cases.
type algebra struct {
	*meter
	coordinates []coordinate // the first are the unknowns of the problem
	meanings    map[monomial]polynomial
	strategy    strategy
	solution    map[int]number.Int // once it has met one, nothing refutes the bounds
	wasCut      bool               // a deeper search might do more
}

type strategy uint8

const (
	factoring   strategy = iota // splits on the sign of a factor, which suits quotients and remainders
	ordering                    // sorts the variables and takes the gaps between them as coordinates, which suits inequalities
	enumerating                 // tries the values of narrow ranges first, which suits residues
)

const (
	maxProbes         = 14 // splits that are tried for a side that is refuted at once
	maxProbesInRow    = 12
	fewRows, manyRows = 3, 8
	manyMonomials     = 12
)

// An allowance is what a search may still do on one path.
type allowance struct {
	forks, probes int // a fork is a split that leaves both sides open
	hasForked     bool
	failed        map[string]bool // the splits that were probed in vain since the last fork
}

// withoutSplits returns the relaxation if it does not refute the system.
func (a *algebra) withoutSplits(s *system) (*refutation, *relaxation) {
	if a.simplify(s); s.refuted != nil {
		return s.refuted, nil
	}
	r := a.relax(s)
	if r.refuted == nil && (a.strategy != enumerating || a.halves(s) == nil) {
		r.tighten(append(r.consequences(0), r.squares()...), fewRows)
	}
	if r.refuted == nil && a.solution == nil {
		a.solution = r.solution()
	}
	return r.refuted, r
}

func (a *algebra) search(s *system, left allowance) *refutation {
	found, r := a.withoutSplits(s)
	if found != nil || a.solution != nil || s.depth == maxDepth {
		return found
	}
	if a.strategy == enumerating {
		if halves := a.halves(s); halves != nil {
			return a.fork(s, halves[0], left)
		} else if s.depth == 0 {
			return nil
		}
	}
	splits := r.splits()
	if found, progressed := a.probe(s, splits, left); progressed {
		return found
	}
	if r.tighten(append(r.consequences(manyMonomials), r.squares()...), manyRows); r.refuted != nil || len(splits) == 0 {
		return r.refuted
	}
	if !left.hasForked {
		return a.deepen(s, splits[0], left)
	}
	if left.forks--; left.forks < 0 {
		a.wasCut = true
		return nil
	}
	return a.fork(s, splits[0], left)
}

// deepen forks, and allows more and more forks below this one.
func (a *algebra) deepen(s *system, p polynomial, left allowance) *refutation {
	left.hasForked = true
	for ; left.forks < maxDepth; left.forks += 1 + left.forks {
		a.wasCut = false
		if found := a.fork(s, p, left); found != nil || a.solution != nil || !a.wasCut {
			return found
		}
	}
	return nil
}

// probe looks for a split with a side that is refuted without more splits, and goes on with the other side.
func (a *algebra) probe(s *system, splits []polynomial, left allowance) (found *refutation, progressed bool) {
	if left.probes--; left.probes < 0 {
		return nil, false
	}
	splits = slices.DeleteFunc(slices.Clone(splits), func(p polynomial) bool { return left.failed[p.Key()] })
	for _, p := range splits[:min(len(splits), maxProbes)] {
		split := newSplit(p, s.depth)
		for i, side := range split.sides {
			first, _ := a.withoutSplits(a.assuming(s, side))
			if first != nil || a.solution != nil {
				return a.join(s, split, i, first, left), true
			}
		}
		left.failed[p.Key()] = true
	}
	return nil, false
}

func (a *algebra) fork(s *system, p polynomial, left allowance) *refutation {
	split := newSplit(p, s.depth)
	left.failed = map[string]bool{}
	first := a.search(a.assuming(s, split.sides[1]), left)
	left.failed = map[string]bool{}
	return a.join(s, split, 1, first, left)
}

// join has the refutation of one side, and searches the other. A refutation that does not use its case serves for both.
func (a *algebra) join(s *system, split *caseSplit, side int, first *refutation, left allowance) *refutation {
	here := split.sides[0].cases
	if first == nil || first.cases&here == 0 {
		return first
	}
	second := a.search(a.assuming(s, split.sides[1-side]), left)
	if second == nil || second.cases&here == 0 {
		return second
	}
	both := &refutation{split: split, cases: (first.cases | second.cases) &^ here}
	both.sides[side], both.sides[1-side] = first, second
	return both
}
