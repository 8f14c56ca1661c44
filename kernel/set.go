package kernel

import (
	"cmp"
	"slices"
)

// A set of symbols is sorted by age and never changed, so a node can share its child's. The empty set is nil.
type set []Symbol

func byAge(x, y Symbol) int { return cmp.Compare(x.id, y.id) }

func setOf(symbols ...Symbol) set {
	s := append(set(nil), symbols...)
	slices.SortFunc(s, byAge)
	return slices.Compact(s)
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
	both := make(set, 0, len(s)+len(t))
	for len(s) > 0 && len(t) > 0 {
		if s[0].id > t[0].id {
			s, t = t, s
		} else if s[0] == t[0] {
			t = t[1:]
		}
		both, s = append(both, s[0]), s[1:]
	}
	return append(append(both, s...), t...)
}

// unionOf goes by halves, since adding many small sets one by one takes quadratic time.
func unionOf[T any](members []T, of func(T) set) set {
	switch half := len(members) / 2; len(members) {
	case 0:
		return nil
	case 1:
		return of(members[0])
	default:
		return unionOf(members[:half], of).union(unionOf(members[half:], of))
	}
}

func (s set) without(xs ...Symbol) set {
	if !slices.ContainsFunc(xs, s.has) {
		return s
	}
	left := slices.DeleteFunc(slices.Clone(s), setOf(xs...).has)
	if len(left) == 0 {
		return nil
	}
	return left
}
