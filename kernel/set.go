package kernel

// A set of symbols is a persistent treap, so that a node's set shares nearly all of its children's.
type set struct {
	symbol      Symbol
	left, right *set
	size        int
}

func setOf(symbols ...Symbol) (s *set) {
	for _, symbol := range symbols {
		s = s.union(&set{symbol: symbol, size: 1})
	}
	return s
}

func (s *set) len() int {
	if s == nil {
		return 0
	}
	return s.size
}

// priority scatters the identifiers, which keeps the tree shallow.
func (s *set) priority() uint64 { return s.symbol.id * 0x9E3779B97F4A7C15 }

func (s *set) with(left, right *set) *set {
	if left == s.left && right == s.right {
		return s
	}
	return &set{s.symbol, left, right, left.len() + 1 + right.len()}
}

// split returns the members below and above x.
func (s *set) split(x Symbol) (below, above *set) {
	switch {
	case s == nil:
		return nil, nil
	case x.id < s.symbol.id:
		below, above = s.left.split(x)
		return below, s.with(above, s.right)
	case x.id > s.symbol.id:
		below, above = s.right.split(x)
		return s.with(s.left, below), above
	}
	return s.left, s.right
}

func (s *set) union(t *set) *set {
	switch {
	case s == nil || s == t:
		return t
	case t == nil:
		return s
	case s.priority() < t.priority() || s.symbol == t.symbol && s.size < t.size:
		s, t = t, s
	}
	below, above := t.split(s.symbol)
	return s.with(s.left.union(below), s.right.union(above))
}

func (s *set) without(x Symbol) *set {
	switch {
	case s == nil:
		return nil
	case x.id < s.symbol.id:
		return s.with(s.left.without(x), s.right)
	case x.id > s.symbol.id:
		return s.with(s.left, s.right.without(x))
	}
	return s.left.union(s.right)
}

func (s *set) has(x Symbol) bool {
	for s != nil && s.symbol != x {
		if x.id < s.symbol.id {
			s = s.left
		} else {
			s = s.right
		}
	}
	return s != nil
}

func (s *set) meets(t *set) bool {
	if s.len() > t.len() {
		s, t = t, s
	}
	return s != nil && (t.has(s.symbol) || s.left.meets(t) || s.right.meets(t))
}

// appendTo appends the members, oldest first.
func (s *set) appendTo(symbols []Symbol) []Symbol {
	if s == nil {
		return symbols
	}
	return s.right.appendTo(append(s.left.appendTo(symbols), s.symbol))
}
