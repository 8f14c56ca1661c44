package eval

// A block runs a routine up to its next call or return, and gives the block that goes on. The last gives nil.
type block struct{ run func(*frame) *block }

// A continuation is what waits for a result.
type continuation struct {
	saved        []int // the slots that it reads, and that the call may overwrite
	first, width int   // where it wants the result
	next         *block
}

// A stack holds what the routines of folds and well-founded recursions have left to do, so that Go's does not grow.
type stack struct {
	waiting []*continuation
	values  []Value
	// A call that is the field of a constructor leaves nothing waiting: the cell is made first, and filled in later.
	open      chain
	suspended []chain // one for each nil among those waiting
}

// A chain is a value with a hole, for the next result.
type chain struct {
	whole Value
	hole  *Value
}

func (s *stack) push(f *frame, k *continuation) {
	if len(s.waiting)+len(s.values) > maxTape {
		beyond("a recursion would keep more than %d values, which is the limit", maxTape)
	}
	for _, slot := range k.saved {
		s.values = append(s.values, f.slots[slot])
	}
	s.waiting = append(s.waiting, k)
	if s.open.hole != nil {
		s.waiting, s.suspended, s.open = append(s.waiting, nil), append(s.suspended, s.open), chain{}
	}
}

func (s *stack) top() *continuation {
	if k := s.waiting[len(s.waiting)-1]; k != nil {
		return k
	}
	return s.waiting[len(s.waiting)-2]
}

func (s *stack) pop(f *frame) *continuation {
	top := len(s.waiting) - 1
	if s.waiting[top] == nil {
		last := len(s.suspended) - 1
		s.open, s.suspended, top = s.suspended[last], s.suspended[:last], top-1
	}
	k := s.waiting[top]
	kept := len(s.values) - len(k.saved)
	for i, slot := range k.saved {
		f.slots[slot] = s.values[kept+i]
	}
	s.waiting, s.values = s.waiting[:top], s.values[:kept]
	return k
}

// extend puts a cell in the hole, and makes one of its fields the next.
func (s *stack) extend(cell Value, field int) {
	if s.open.hole == nil {
		s.open.whole = cell
	} else {
		*s.open.hole = cell
	}
	s.open.hole = cell.object.field(field)
}

// give returns one value to what waits for it.
func (s *stack) give(f *frame, v Value) *block {
	if s.open.hole != nil {
		*s.open.hole = v
		v, s.open = s.open.whole, chain{}
	}
	k := s.pop(f)
	f.slots[k.first] = v
	return k.next
}

// giveSeveral returns the values in the slots from first on. They move before any slot is restored.
func (s *stack) giveSeveral(f *frame, first int) *block {
	k := s.top()
	copy(f.slots[k.first:k.first+k.width], f.slots[first:])
	return s.pop(f).next
}
