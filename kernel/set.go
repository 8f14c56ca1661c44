package kernel

import (
	"cmp"
	"slices"
)

// A set of symbols is sorted by age and never changed, so a node can share its child's. The empty set is nil.
type set []Symbol

func byAge(x, y Symbol) int { return cmp.Compare(x.id, y.id) }

func setOf(symbols ...Symbol) set {
	return slices.Compact(slices.SortedFunc(slices.Values(symbols), byAge))
}

func (s set) has(x Symbol) bool {
	_, found := slices.BinarySearchFunc(s, x, byAge)
	return found
}

func (s set) meets(t set) bool {
	if len(s) > len(t) {
		s, t = t, s
	}
	return slices.ContainsFunc(s, t.has)
}

// includes needs s to be no shorter than t.
func (s set) includes(t set) bool {
	if len(t) == 0 || &s[0] == &t[0] {
		return true
	}
	for _, x := range t {
		if !s.has(x) {
			return false
		}
	}
	return true
}

func (s set) union(t set) set {
	if len(s) < len(t) {
		s, t = t, s
	}
	if s.includes(t) {
		return s
	}
	both := slices.Concat(s, t)
	slices.SortFunc(both, byAge)
	return slices.Compact(both)
}

func (s set) without(x Symbol) set {
	if at, found := slices.BinarySearchFunc(s, x, byAge); found {
		return slices.Concat(s[:at], s[at+1:])
	}
	return s
}
