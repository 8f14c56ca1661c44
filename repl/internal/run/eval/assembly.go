package eval

// An assembly is the code of one function, in the order in which it is written.
type assembly struct{ code []*instruction }

func (a *assembly) emit(in instruction) *instruction {
	a.code = append(a.code, &in)
	return &in
}

func newLabel() *instruction { return &instruction{op: opLabel} }

func (a *assembly) place(label *instruction) { a.code = append(a.code, label) }

func (a *assembly) here() *instruction { return a.emit(instruction{op: opLabel}) }

func (a *assembly) jump(label *instruction) { a.emit(instruction{op: opJump, other: label}) }

func (a *assembly) do(action func(frame []Value)) {
	a.emit(instruction{op: opNative, native: func(frame []Value) bool { action(frame); return true }})
}

// lend is do for an action that may keep the values of the frame.
func (a *assembly) lend(action func(frame []Value)) {
	a.do(action)
	a.code[len(a.code)-1].op = opLend
}

// build makes an object with the given fields.
func (a *assembly) build(to slot, tag int, code *function, fields []slot) {
	in := a.emit(instruction{op: opBuild, to: to, a: ^int64(tag), function: code, slots: fields})
	if code != nil && code.results > 1 {
		return
	}
	switch len(fields) {
	case 1:
		in.op, in.x = opBuild1, fields[0]
	case 2:
		in.op, in.x, in.y = opBuild2, fields[0], fields[1]
	case 3:
		in.op, in.x, in.y, in.z = opBuild3, fields[0], fields[1], fields[2]
	}
}

func (a *assembly) move(to, from slot, width int) {
	for i := range slot(width) {
		if to != from {
			a.emit(instruction{op: opMove, to: to + i, x: from + i})
		}
	}
}

// finish returns the first instruction of code whose frame has the given size.
func (a *assembly) finish(size slot) *instruction {
	for i, in := range a.code[:len(a.code)-1] {
		if in.next = a.code[i+1]; in.op == opJump {
			in.next = in.other
		}
	}
	for _, in := range a.code {
		in.next, in.other, in.frame = landing(in.next), landing(in.other), size
	}
	for _, in := range a.code {
		if in.next != nil && in.next.x == in.to {
			in.fuse()
		}
	}
	return landing(a.code[0])
}

// fuse joins an instruction to the next one, which reads its result.
func (in *instruction) fuse() {
	switch returns := in.next.op == opReturn; {
	case returns && in.op == opMove:
		in.op = opReturn
	case returns && (in.op == opCall1 || in.op == opCall2 || in.op == opCall3):
		in.isTail = true
	case returns && (in.op == opAffine || in.op == opAffineMod || in.op == opLinear || in.op == opLinearMod):
		in.op = opResult
	case in.next.op == opCall1 && (in.op == opAffine || in.op == opLinear):
		in.op = opPass
	}
}

func landing(in *instruction) *instruction {
	end := in
	for end != nil && end.op >= opLabel {
		end = end.next
	}
	for in != end { // so that a long row of labels is walked once
		in, in.next = in.next, end
	}
	return end
}
