// Package persistent has the list that proof states and sessions share their past with.
package persistent

// A List is a sequence that grows at its end. Nil is the empty list. Nobody may change its fields.
type List[T any] struct {
	Rest   *List[T]
	Last   T
	length int
}

// With is l followed by x.
func (l *List[T]) With(x T) *List[T] { return &List[T]{l, x, l.Len() + 1} }

// Len is the number of members.
func (l *List[T]) Len() int {
	if l == nil {
		return 0
	}
	return l.length
}

// Slice lists the members, oldest first.
func (l *List[T]) Slice() []T {
	xs := make([]T, l.Len())
	for ; l != nil; l = l.Rest {
		xs[l.length-1] = l.Last
	}
	return xs
}

// Replace is l with the given members in place of the last one that is chosen.
func (l *List[T]) Replace(chosen func(T) bool, by ...T) *List[T] {
	var later []T
	for at := l; at != nil; at = at.Rest {
		if !chosen(at.Last) {
			later = append(later, at.Last)
			continue
		}
		l = at.Rest
		for _, x := range by {
			l = l.With(x)
		}
		for i := range later {
			l = l.With(later[len(later)-1-i])
		}
		break
	}
	return l
}
