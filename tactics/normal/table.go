package normal

import "math/bits"

// A table maps variables to values. It is a hash-consed Patricia tree on their ids, and nil is empty.
// A set of variables is a table that maps each to itself.
type table struct {
	id          int
	start, bits int // it covers the ids from start to start + 2^bits
	left, right *table
	key, value  *node // of a leaf
}

type combination uint8

const (
	union   combination = iota // the right table wins
	within                     // the left table, at the keys of the right
	without                    // the left table, at the other keys
)

type tables struct {
	leaves   map[[2]*node]*table
	branches map[[2]*table]*table
	combined [3]map[[2]*table]*table
}

func newTables() tables {
	return tables{map[[2]*node]*table{}, map[[2]*table]*table{}, [3]map[[2]*table]*table{{}, {}, {}}}
}

func (s *tables) nextID() int { return len(s.leaves) + len(s.branches) + 1 }

func (s *tables) leaf(key, value *node) *table {
	t := s.leaves[[2]*node{key, value}]
	if t == nil {
		t = &table{id: s.nextID(), start: key.id, key: key, value: value}
		s.leaves[[2]*node{key, value}] = t
	}
	return t
}

func (s *tables) branch(left, right *table) *table {
	if left == nil {
		return right
	} else if right == nil {
		return left
	}
	t := s.branches[[2]*table{left, right}]
	if t == nil {
		width := span(left, right)
		t = &table{id: s.nextID(), start: left.start >> width << width, bits: width, left: left, right: right}
		s.branches[[2]*table{left, right}] = t
	}
	return t
}

func span(a, b *table) int { return max(a.bits, b.bits, bits.Len(uint(a.start^b.start))) }

// halves divides t between the two halves of a span of the given width.
func (t *table) halves(width int) (left, right *table) {
	switch {
	case t.bits == width:
		return t.left, t.right
	case t.start>>(width-1)&1 == 0:
		return t, nil
	}
	return nil, t
}

func (s *tables) combine(how combination, a, b *table) *table {
	switch {
	case a == nil && how == union:
		return b
	case a == nil || b == nil && how == within:
		return nil
	case b == nil:
		return a
	}
	width := span(a, b)
	if a == b || width == 0 {
		return [...]*table{union: b, within: a, without: nil}[how]
	}
	remember := min(a.bits, b.bits) > 2
	if remember {
		if t, known := s.combined[how][[2]*table{a, b}]; known {
			return t
		}
	}
	aLeft, aRight := a.halves(width)
	bLeft, bRight := b.halves(width)
	t := a
	if left, right := s.combine(how, aLeft, bLeft), s.combine(how, aRight, bRight); left != aLeft || right != aRight {
		t = s.branch(left, right)
	}
	if remember {
		s.combined[how][[2]*table{a, b}] = t
	}
	return t
}

// tableOf maps each key to its value. Of a repeated key, the last counts.
func (s *tables) tableOf(keys, values []*node) *table {
	switch half := len(keys) / 2; len(keys) {
	case 0:
		return nil
	case 1:
		return s.leaf(keys[0], values[0])
	default:
		return s.combine(union, s.tableOf(keys[:half], values[:half]), s.tableOf(keys[half:], values[half:]))
	}
}

func (s *tables) setOf(variables []*node) *table { return s.tableOf(variables, variables) }

func (t *table) find(key *node) *node {
	for t != nil && t.key == nil {
		if key.id>>(t.bits-1)&1 == 0 {
			t = t.left
		} else {
			t = t.right
		}
	}
	if t == nil || t.key != key {
		return nil
	}
	return t.value
}

// newest is the last key of a table that is not empty.
func (t *table) newest() *node {
	for t.key == nil {
		t = t.right
	}
	return t.key
}

// oldest is the first key of a table that is not empty.
func (t *table) oldest() *node {
	for t.key == nil {
		t = t.left
	}
	return t.key
}

// visitAfter visits the keys whose ids are greater than the given one, the oldest first.
func (t *table) visitAfter(id int, visit func(key *node)) {
	switch {
	case t == nil || t.start+1<<t.bits <= id+1:
	case t.key != nil:
		visit(t.key)
	default:
		t.left.visitAfter(id, visit)
		t.right.visitAfter(id, visit)
	}
}

// includes reports whether a set has all the members of another.
func (t *table) includes(other *table) bool {
	if other == nil || t == other {
		return true
	}
	if t == nil || span(t, other) > t.bits || t.key != nil {
		return false
	}
	left, right := other.halves(t.bits)
	return t.left.includes(left) && t.right.includes(right)
}
