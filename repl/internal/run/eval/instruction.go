package eval

// A slot is a place in the frame of a call. A frame has its link to the caller, the arguments, what the closure has
// captured, and then what the body names or needs for a moment.
type slot = uint32

// link is the slot that says where to return. It holds no object, so it can also stand for a field that has no value.
const link slot = 0

// An instruction names the one to follow it, so a jump costs nothing. A test that fails goes to the other.
type instruction struct {
	op          opcode
	isTail      bool // a call whose result is returned at once takes over the frame
	to, x, y, z slot
	callee      slot // of a call, the function
	frame       slot // the size of the frame
	spare       slot // the first of as many free slots as it has slots
	next, other *instruction

	a, b, c int64
	limit   uint64 // the largest operand with which arithmetic cannot overflow
	divisor

	function    *function
	slots       []slot
	object      *object
	adaptations []adaptation
	native      func(frame []Value) bool
}

type opcode uint8

const (
	opMove     opcode = iota // to := x
	opWord                   // to := a
	opConstant               // to := a, with object

	opAffine    // to := a * x + c
	opAffineMod // the remainder of that by the divisor
	opLinear    // to := a * x + b * y + c
	opLinearMod // the remainder of that
	opPass      // opLinear, which runs the opCall1 that follows it
	opResult    // opLinear or opLinearMod, which runs the opReturn that follows it
	opProduct   // to := x * y + a * z + c, or its remainder if there is a divisor
	opLessen    // to := x - c
	opShrink    // to := x / divisor
	opSubtract  // to := x - y
	opDivide    // to := x / y
	opModulo    // to := x % y

	opIs     // x = c
	opLeaves // x % divisor = c
	opBelow  // x < c
	opEqual  // x = y
	opLess   // x < y

	opStart   // to := 0, and tests that the count x is above that
	opAgain   // to := to + 1, and tests that the count x is above that
	opRetreat // tests that to is above 0, and then lessens it by 1 and pops slots

	opMatch  // tests that the word of x is a, and then puts its first b fields in the slots from to on
	opBuild  // to := the word a, with a cell or a closure of function whose fields are slots; further components follow
	opBuild1 // the same, with one component and the field x
	opBuild2 // or x and y
	opBuild3 // or x, y and z

	opCall   // to := callee slots; the instruction has the number a
	opCall1  // the same, with the argument x
	opCall2  // or x and y
	opCall3  // or x, y and z
	opReturn // gives x to the call that waits

	opKeep    // pushes slots
	opSave    // pushes slots and its own number a, so that the next result goes to the slot to, and on to other
	opGive    // gives x to the last opSave
	opGiveAll // gives it slots
	opOwe     // goes to other if it can add x to the number that the opSave numbered a has just pushed
	opExtend  // makes x the next cell of the chain that the opSave numbered a closes; its field b is still to come
	opGauge   // tests that the cell x lacks the mark function, and otherwise to := what it has gauged
	opGauged  // gives the cell x the mark function, with the number y

	opForce  // tests that the slot to is 0, and then notes its own number a there
	opResume // goes on after the opForce that the slot x has noted
	opNative // tests native, which keeps no value
	opLend   // tests native, which may keep values
	opStop

	// These are gone before the code runs.
	opLabel
	opJump
)
