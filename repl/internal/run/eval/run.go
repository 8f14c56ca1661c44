package eval

import "math/bits"

// A caller is a call that waits for its result.
type caller struct {
	call  *instruction
	frame []Value
}

// run goes on until it meets opStop. The frame r reaches to the end of its segment of the stack.
//
// This is one long function, because a call would cost as much as an instruction. A case that cannot finish breaks
// out to [Machine.slowly]. Whatever is called returns both variables anew, which lets Go keep them in registers.
func (m *Machine) run(in *instruction, r []Value) {
	for {
		var (
			result int64
			o      *object
			callee []Value
		)
		switch in.op {
		case opMove:
			r[in.to] = r[in.x]
			in = in.next
			continue
		case opWord:
			r[in.to].word = in.a
			in = in.next
			continue
		case opConstant:
			r[in.to] = Value{in.a, in.object}
			in = in.next
			continue

		case opAffine:
			if x := r[in.x].word; uint64(x) <= in.limit {
				result = in.a*x + in.c
				goto reduce
			}
		case opLinear:
			if x, y := r[in.x].word, r[in.y].word; uint64(x|y) <= in.limit {
				result = in.a*x + in.b*y + in.c
				goto reduce
			}
		case opProduct:
			x, y, z := r[in.x].word, r[in.y].word, r[in.z].word
			if high, low := bits.Mul64(uint64(x), uint64(y)); x|y >= 0 && high == 0 && low|uint64(z) <= in.limit {
				result = int64(low) + in.a*z + in.c
				goto reduce
			}
		case opLessen:
			if x := r[in.x].word; x >= 0 {
				r[in.to].word = max(x-in.c, 0)
				in = in.next
				continue
			}
		case opShrink:
			if x := r[in.x].word; x >= 0 {
				r[in.to].word = in.quotient(x)
				in = in.next
				continue
			}
		case opSubtract:
			if x, y := r[in.x].word, r[in.y].word; x|y >= 0 {
				r[in.to].word = max(x-y, 0)
				in = in.next
				continue
			}
		case opDivide:
			if x, y := r[in.x].word, r[in.y].word; x >= 0 && y > 0 {
				r[in.to].word = int64(uint64(x) / uint64(y))
				in = in.next
				continue
			}
		case opModulo:
			if x, y := r[in.x].word, r[in.y].word; x >= 0 && y > 0 {
				r[in.to].word = int64(uint64(x) % uint64(y))
				in = in.next
				continue
			}

		case opIs:
			if r[in.x].word == in.c {
				in = in.next
			} else {
				in = in.other
			}
			continue
		case opBelow:
			if uint64(r[in.x].word) < uint64(in.c) {
				in = in.next
			} else {
				in = in.other
			}
			continue
		case opEqual:
			if x := r[in.x].word; x != r[in.y].word {
				in = in.other
				continue
			} else if x >= 0 {
				in = in.next
				continue
			}
		case opLess:
			if x, y := r[in.x].word, r[in.y].word; x|y < 0 {
				break
			} else if x < y {
				in = in.next
			} else {
				in = in.other
			}
			continue

		case opStart:
			if count := r[in.x].word; uint64(count) <= maxCount {
				m.clock += count
				if r[in.to].word = 0; count > 0 {
					in = in.next
				} else {
					in = in.other
				}
				continue
			}
		case opAgain:
			if counter := &r[in.to].word; !m.stopped.Load() {
				if *counter++; *counter < r[in.x].word {
					in = in.next
				} else {
					in = in.other
				}
				continue
			}
		case opRetreat:
			if counter := &r[in.to].word; *counter == 0 {
				in = in.other
				continue
			} else if !m.stopped.Load() && len(m.words) >= len(in.slots) {
				*counter--
				m.restore(in.slots, r)
				in = in.next
				continue
			}
		case opProgress:
			if m.clock++; !m.stopped.Load() {
				in = in.next
				continue
			}

		case opMatch:
			v := r[in.x]
			if v.word != in.a {
				in = in.other
				continue
			} else if m.clock++; m.stopped.Load() {
				break
			}
			if in.b > 0 {
				r[in.to] = v.object.fields[0]
				if in.b > 1 {
					r[in.to+1] = v.object.fields[1]
					if in.b > 2 {
						r[in.to+2] = v.object.fields[2]
					}
				}
			}
			in = in.next
			continue
		case opConstruct:
			in, r = m.construct(in, r)
			continue
		case opClosure:
			in, r = enclose(in, r)
			continue

		case opCall1:
			if o = r[in.callee].object; m.admits(o.function, 1, in, r) {
				x := r[in.x]
				callee = in.frameIn(r)
				callee[0] = x
				goto enter
			}
		case opCall2:
			if o = r[in.callee].object; m.admits(o.function, 2, in, r) {
				x, y := r[in.x], r[in.y]
				callee = in.frameIn(r)
				callee[1], callee[0] = y, x
				goto enter
			}
		case opCall3:
			if o = r[in.callee].object; m.admits(o.function, 3, in, r) {
				x, y, z := r[in.x], r[in.y], r[in.z]
				callee = in.frameIn(r)
				callee[2], callee[1], callee[0] = z, y, x
				goto enter
			}
		case opCall:
			if o = r[in.callee].object; m.admits(o.function, len(in.slots), in, r) {
				callee = r[in.frame:]
				for i, from := range in.slots {
					callee[i] = r[from]
				}
				goto enter
			}
		case opReturn:
			v, last := r[in.x], len(m.callers)-1
			in, r = m.callers[last].call, m.callers[last].frame
			m.callers = m.callers[:last]
			r[in.to] = v
			in = in.next
			continue

		case opKeep, opSave:
			if !m.hasRoom(len(in.slots) + 1) {
				break
			}
			for _, from := range in.slots {
				m.keep(r[from])
			}
			if in.op == opSave {
				m.keepWord(in.a)
			}
			in = in.next
			continue
		case opGive:
			if len(m.words) == 0 {
				break
			}
			v := r[in.x]
			in = m.numbered[m.takeWord()]
			m.restore(in.slots, r)
			r[in.to] = v
			in = in.other
			continue
		case opGauge:
			if v := r[in.x]; v.isBoxed() && v.object.function == in.function {
				r[in.to].word = v.object.gauged
				in = in.other
			} else {
				in = in.next
			}
			continue
		case opGauged:
			if v, size := r[in.x], r[in.y].word; v.isBoxed() && size >= 0 {
				v.object.function, v.object.gauged = in.function, size
			}
			in = in.next
			continue
		case opStop:
			return
		}
		in, r = m.slowly(in, r)
		continue

	reduce:
		if in.modulus != 0 {
			result -= in.quotient(result) * in.modulus
		}
		r[in.to].word = result
		in = in.next
		continue

	enter:
		code := o.function
		if !in.isTail {
			depth := len(m.callers)
			m.callers = m.callers[:depth+1]
			m.callers[depth] = caller{in, r}
		}
		if at := code.arity; code.captures > 0 {
			callee[at] = o.fields[0]
			if code.captures > 1 {
				callee[at+1] = o.fields[1]
				if code.captures > 2 {
					callee[at+2] = o.fields[2]
					for i, v := range o.further() {
						callee[at+inlineFields+i] = v
					}
				}
			}
		}
		in, r = code.entry, callee
	}
}

// admits counts a call, and reports whether it can take the short way.
func (m *Machine) admits(code *function, arguments int, in *instruction, r []Value) bool {
	m.clock++
	return code.direct == arguments && m.clock < code.rests && int(in.frame)+code.size <= len(r) && len(m.callers) < cap(m.callers)
}

func (in *instruction) frameIn(r []Value) []Value {
	if in.isTail {
		return r
	}
	return r[in.frame:]
}

// slowly runs the instructions that are rare, and the rare cases of the others.
func (m *Machine) slowly(in *instruction, r []Value) (*instruction, []Value) {
	m.poll()
	holds := true
	switch in.op {
	case opEqual:
		holds = m.equal(r[in.x], r[in.y])
	case opLess:
		holds = r[in.x].Number().Cmp(r[in.y].Number()) < 0
	case opStart:
		beyond("a recursion would take more than 10^12 steps, which is the limit")
	case opCall1, opCall2, opCall3, opCall:
		r[in.to] = m.apply(r[in.frame:], r[in.callee], gather(r[in.a:], in.slots, r))
	case opKeep:
		m.makeRoom(len(in.slots)+1, "a backward pass")
		return in, r
	case opSave:
		m.makeRoom(len(in.slots)+1, "a recursion")
		return in, r
	case opExtend:
		m.extend(in, r[in.x])
	case opRetreat, opGive:
		m.top()
		return in, r
	case opGiveAll:
		m.top()
		values := gather(r[in.a:], in.slots, r)
		in = m.numbered[m.takeWord()]
		copy(r[in.to:], values) // first, since they may be in slots that are restored
		m.restore(in.slots, r)
		return in.other, r
	case opForce:
		if holds = r[in.to].word == 0; holds {
			r[in.to].word = in.a
		}
	case opResume:
		return m.numbered[r[in.x].word].other, r
	case opNative:
		holds = in.native(r)
	default:
		r[in.to] = m.exactly(in, r)
	}
	if holds {
		return in.next, r
	}
	return in.other, r
}

// gather copies the values of some slots of a frame to the start of room.
func gather(room []Value, slots []slot, r []Value) []Value {
	for i, from := range slots {
		room[i] = r[from].bare()
	}
	return room[:len(slots)]
}
