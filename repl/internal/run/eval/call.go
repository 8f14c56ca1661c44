package eval

import "slices"

// A function with one result returns it. One with several leaves them after what it has captured, and stops.
type function struct {
	entry instruction
	// formula is the arity, if the entry is all of the function: a linear form of the arguments, which needs no frame.
	formula                        int
	direct                         int // the arity, or -1 if no call may take the short way
	arity, captures, results, size int
	keepsLast                      bool      // each closure has the results of its last call
	plain                          *function // the form to run while calls are looked up, if this one is unrolled
	account
}

// A callStack has the frames, in segments that never move.
type callStack struct {
	floor    []Value // the first frame of the run at hand
	segments [][]Value
	inUse    int // how many of the segments
	depth    int // of the runs within runs
}

const (
	firstSegment = 1 << 12
	laterSegment = 1 << 16
	// maxHeight keeps one goroutine's stack small, since Go cannot recover from its overflow.
	maxHeight = 1 << 12
)

// exit is the call that [Machine.execute] stands for. Its number is 0.
var exit = &instruction{to: link, next: &instruction{op: opStop}}

func (s *callStack) nextSegment(size int) []Value {
	if s.inUse*laterSegment > maxTape {
		beyond("nested calls would keep more than %d values, which is the limit", maxTape)
	} else if s.inUse == len(s.segments) {
		s.segments = append(s.segments, nil)
	}
	segment := &s.segments[s.inUse]
	if s.inUse++; len(*segment) < size && s.inUse == 1 {
		*segment = make([]Value, max(firstSegment, size))
	} else if len(*segment) < size {
		*segment = make([]Value, max(laterSegment, 4*size))
	}
	return *segment
}

// execute runs a closure in the free part of a segment, and lends its results until the next call.
func (m *Machine) execute(free []Value, code *function, o *object, arguments []Value) []Value {
	inUse, floor := m.inUse, m.floor
	if len(free) < code.size {
		free = m.nextSegment(code.size)
	}
	m.floor, free[link].word = free, int64(len(free))
	for i, v := range arguments {
		free[1+i] = v
	}
	for i := range code.captures {
		free[1+code.arity+i] = *o.field(i)
	}
	if m.depth++; m.depth%maxHeight != 0 {
		m.run(&code.entry, free)
	} else {
		m.runElsewhere(&code.entry, free)
	}
	m.depth, m.inUse, m.floor = m.depth-1, inUse, floor
	results := free[exit.to:][:1]
	if code.results != 1 {
		results = free[1+code.arity+code.captures:][:code.results]
	}
	if m.used > 0 {
		m.evacuate(results)
	}
	for i, v := range results {
		results[i] = v.bare()
	}
	return results
}

func (m *Machine) runElsewhere(entry *instruction, frame []Value) {
	if m.depth > maxCallDepth {
		beyond("calls are nested more than %d deep, which is the limit", maxCallDepth)
	}
	done := make(chan any)
	go func() {
		defer func() { done <- recover() }()
		m.run(entry, frame)
	}()
	if stopped := <-done; stopped != nil {
		panic(stopped)
	}
}

// call gives a closure exactly its arguments, and computes only if the results are not known.
func (m *Machine) call(free []Value, o *object, arguments []Value) (results []Value) {
	code := o.function
	if code.keepsLast && o.withRare().last != nil && slices.Equal(o.last[:len(arguments)], arguments) {
		return o.last[len(arguments):]
	}
	if m.clock++; m.clock >= code.rests && m.wants(&code.account) {
		results = m.recall(free, o, arguments)
	} else {
		results = m.execute(free, code, o, arguments)
	}
	if code.keepsLast {
		if o.last == nil {
			o.last = make([]Value, len(arguments)+len(results))
		}
		copy(o.last[copy(o.last, arguments):], results)
	}
	return results
}
