package kernel

import (
	"math/bits"
	"slices"
)

// A typeList has the arguments of an arrow or a data type. Arrows share it, so that X → Y for sequences takes space for X and for Y,
// and not for each pair. Lists are equal exactly when they are ==. The empty list is nil.
type typeList struct {
	id    uint64
	first []Type // not empty; where it ends and the rest begins means nothing
	rest  *typeList
	hash  uint64
	depth int
	free  set
}

// A typeRun is the beginning of some lists.
type typeRun struct {
	types []Type
	free  set // once it was needed
}

func sharedList(run *typeRun, rest *typeList) *typeList {
	var hash uint64
	if rest != nil {
		hash = rest.hash
	}
	for _, t := range slices.Backward(run.types) {
		high, low := bits.Mul64(hash+t.id, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	l := lists.get(pair{hash, 0}, func() *typeList { return newList(run, rest, hash) })
	require(l.is(run.types, rest), "two lists of types have the same hash")
	return l
}

func newList(run *typeRun, rest *typeList, hash uint64) *typeList {
	if run.free == nil {
		run.free = unionOf(run.types, func(t Type) set { return t.free })
	}
	l := &typeList{id: lastID.Add(1), first: run.types, rest: rest, hash: hash, free: run.free}
	if rest != nil {
		l.depth, l.free = rest.depth, l.free.union(rest.free)
	}
	for _, t := range slices.Backward(run.types) {
		for _, inner := range []*typeList{t.arguments, t.final().given} {
			if inner != nil {
				l.depth = max(l.depth, inner.depth)
			}
		}
		l.depth++
	}
	limit(l.depth, maxSequence, "the depth of a type")
	return l
}

func (l *typeList) all() (types []Type) {
	for ; l != nil; l = l.rest {
		types = append(types, l.first...)
	}
	return types
}

// is reports whether l has the given types and then the rest.
func (l *typeList) is(types []Type, rest *typeList) bool {
	for ours := l.first; ; {
		n := min(len(ours), len(types))
		if !slices.Equal(ours[:n], types[:n]) {
			return false
		}
		ours, types = ours[n:], types[n:]
		switch {
		case len(ours) == 0 && len(types) == 0:
			return l.rest == rest
		case len(ours) == 0 && l.rest != nil:
			l, ours = l.rest, l.rest.first
		case len(types) == 0 && rest != nil:
			types, rest = rest.first, rest.rest
		default:
			return false
		}
	}
}

// after is what is left of l, which must begin with the given types.
func (l *typeList) after(given []Type) *typeList {
	const reason = "a function is applied to an argument of the wrong type"
	for ; len(given) > 0; l = l.rest {
		require(l != nil, reason)
		n := min(len(l.first), len(given))
		require(slices.Equal(l.first[:n], given[:n]), reason)
		if n < len(l.first) {
			return sharedList(&typeRun{types: l.first[n:]}, l.rest)
		}
		given = given[n:]
	}
	return l
}
