package eval

// These are parts of [Machine.run], small enough for Go to write them in place.

// alwaysPassed is how many fields of a closure a call puts in the frame, so as not to wait for their count.
const alwaysPassed = 2

// steps counts a step, and reports whether to go on. Every loop has a test or a call, so only those count.
func (m *Machine) steps() bool {
	m.clock++
	return !m.stopped.Load()
}

func (in *instruction) after(holds bool) *instruction {
	if holds {
		return in.next
	}
	return in.other
}

// admits counts a call, and reports whether it can take the short way.
func (m *Machine) admits(code *function, arguments int, in *instruction, r []Value) bool {
	m.clock++
	return code.direct == arguments && m.clock < code.rests && int(in.frame)+code.size <= len(r)
}

// enter gives the frame for a call. Its first slot has the number of the call, and the length of the caller's frame.
func (in *instruction) enter(r []Value) []Value {
	if in.isTail {
		return r
	}
	caller := in.a<<32 | int64(len(r))
	r = r[in.frame:]
	r[link].word = caller
	return r
}

func (m *Machine) caller(r []Value) (*instruction, []Value) {
	caller := r[link].word
	return m.numbered[caller>>32], m.floor[len(m.floor)-int(uint32(caller)):]
}
