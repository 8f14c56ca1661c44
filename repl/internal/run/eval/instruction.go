package eval

// A slot is a place in the frame of a call. A frame has the arguments, then what the closure has captured, and then
// what the body names or needs for a moment.
type slot = uint32

// An instruction names the one to follow it, so a jump costs nothing. A test that fails goes to the other.
type instruction struct {
	op          opcode
	isTail      bool // a call whose result is returned at once takes over the frame
	shift       uint8
	to, x, y, z slot
	callee      slot // of a call, the function
	frame       slot // of a call, where the next frame starts
	next, other *instruction

	a, b, c    int64
	limit      uint64 // the largest operand with which arithmetic cannot overflow
	modulus    int64  // unless it is 0, the result of arithmetic is its remainder by this
	reciprocal uint64 // of the modulus or the divisor, with shift

	slots    []slot
	object   *object
	function *function
	native   func(frame []Value) bool
}

type opcode uint8

const (
	opMove     opcode = iota // to := x
	opWord                   // to := a
	opConstant               // to := a, with object

	opAffine   // to := (a * x + c) % modulus
	opLinear   // to := (a * x + b * y + c) % modulus
	opProduct  // to := (x * y + a * z + c) % modulus
	opLessen   // to := x - c
	opShrink   // to := x / c
	opSubtract // to := x - y
	opDivide   // to := x / y
	opModulo   // to := x % y

	opIs    // x = c
	opBelow // x < c
	opEqual // x = y
	opLess  // x < y

	opStart    // to := 0, and tests that the count x is above that
	opAgain    // to := to + 1, and tests that the count x is above that
	opRetreat  // tests that to is above 0, and then lessens it by 1 and pops slots
	opProgress // counts a step, and lets it be interrupted

	opMatch     // tests that the word of x is a, and then puts its first b fields in the slots from to on
	opConstruct // to := a cell with the word a, and slots for its fields
	opClosure   // the slots from to on := the components of function, which captures slots

	opCall1  // to := callee x
	opCall2  // to := callee x y
	opCall3  // to := callee x y z
	opCall   // to := callee slots
	opReturn // gives x to the call that waits

	opKeep    // pushes slots
	opSave    // pushes slots and its own number a, so that the next result goes to the slot to, and on to other
	opGive    // gives x to the last opSave
	opGiveAll // gives it slots, by way of the spare ones from a on
	opExtend  // makes x the next cell of the result, whose field b is still to come
	opGauge   // tests that the cell x lacks the mark function, and otherwise to := what it has gauged
	opGauged  // gives the cell x the mark function, with the number y

	opForce  // tests that the slot to is 0, and then notes its own number a there
	opResume // goes on after the opForce that the slot x has noted
	opNative // tests native
	opStop

	// These are gone before the code runs.
	opLabel
	opJump
)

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

func (a *assembly) move(to, from slot, width int) {
	for i := range slot(width) {
		if to != from {
			a.emit(instruction{op: opMove, to: to + i, x: from + i})
		}
	}
}

// link returns the first instruction of code whose frame has the given size.
func (a *assembly) link(size slot) *instruction {
	for i, in := range a.code[:len(a.code)-1] {
		if in.next = a.code[i+1]; in.op == opJump {
			in.next = in.other
		}
	}
	for _, in := range a.code {
		in.next, in.other, in.frame = landing(in.next), landing(in.other), size
	}
	for _, in := range a.code {
		if in.next == nil || in.next.op != opReturn || in.next.x != in.to {
			continue
		} else if in.op == opMove {
			in.op = opReturn
		} else if in.op == opCall1 || in.op == opCall2 || in.op == opCall3 {
			in.isTail = true
		}
	}
	return landing(a.code[0])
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
