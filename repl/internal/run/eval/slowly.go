package eval

// slowly runs the instructions that are rare, and the rare cases of the others.
func (m *Machine) slowly(in *instruction, r []Value) (*instruction, []Value) {
	m.poll()
	holds := true
	switch in.op {
	case opLeaves:
		holds = in.exactRemainder(r[in.x].Number()).Is(in.c)
	case opEqual:
		holds = m.equal(r[in.x], r[in.y])
	case opLess:
		holds = r[in.x].Number().Cmp(r[in.y].Number()) < 0
	case opStart:
		beyond("a recursion would take more than 10^12 steps, which is the limit")
	case opBuild1, opBuild2, opBuild3, opBuild:
		m.build(in, r)
	case opCall1, opCall2, opCall3, opCall:
		if arity := r[in.callee].object.function.arity; arity != len(in.slots) {
			return m.adapted(in, arity), r
		}
		m.settle(in, r)
		callee := r[in.callee]
		r[in.to] = m.call(r[in.frame:], callee.object, gather(r[in.spare:], in.slots, r))[callee.tag()]
	case opKeep:
		m.growStack(in, r, len(in.slots)+1, "a backward pass")
		return in, r
	case opSave:
		m.growStack(in, r, len(in.slots)+1, "a recursion")
		return in, r
	case opRetreat, opGive:
		m.top()
		return in, r
	case opGiveAll:
		return m.giveAll(gather(r[in.spare:], in.slots, r), r), r
	case opExtend:
		m.extend(in, r)
	case opForce:
		if holds = r[in.to].word == 0; holds {
			r[in.to].word = in.a
		}
	case opResume:
		return m.numbered[r[in.x].word].other, r
	case opLend:
		m.settle(in, r)
		fallthrough
	case opNative:
		holds = in.native(r)
	default:
		r[in.to] = m.exactly(in, r)
	}
	return in.after(holds), r
}

// gather copies the values of some slots of a frame to the start of room.
func gather(room []Value, slots []slot, r []Value) []Value {
	for i, from := range slots {
		room[i] = r[from].bare()
	}
	return room[:len(slots)]
}

// growStack leaves no young object in a block that is put below.
func (m *Machine) growStack(in *instruction, r []Value, values int, user string) {
	m.settle(in, r)
	m.makeRoom(values, user)
}

func (m *Machine) giveAll(values, r []Value) *instruction {
	m.top()
	waiting := m.numbered[m.takeWord()]
	copy(r[waiting.to:], values) // first, since they may be in slots that are restored
	for i := len(waiting.slots) - 1; i >= 0; i-- {
		m.take(&r[waiting.slots[i]])
	}
	return waiting.other
}

// extend adds a cell to a chain, or starts one. On the stack a chain is its first cell, its last cell, and the
// continuation that closes it. The word of the last cell says which of its fields is open.
func (m *Machine) extend(in *instruction, r []Value) {
	if m.top() == in.a {
		var last Value
		m.takeWord()
		m.take(&last)
		m.fill(last, r[in.x])
	} else {
		if !m.hasRoom(3) {
			m.growStack(in, r, 3, "a recursion")
		}
		m.keep(r[in.x])
	}
	m.keep(boxed(int(in.b), r[in.x].object))
	m.keepWord(in.a)
}
