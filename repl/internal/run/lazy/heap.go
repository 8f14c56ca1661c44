package lazy

// A value is a number or a constructor without fields if it has no object. Otherwise its word is the constructor of a
// cell, or tells which result of a closure or a suspension it is: 1 for the first of several, and 0 for all there are.
type value struct {
	word   int64
	object *object
}

// An object is a closure, a suspension, the cell of a constructor or a tuple, or the digits of a large number.
type object struct {
	code     *code
	parts    []value
	result   value
	name     uint32 // its place in the memory, or 0
	state    state
	open     bool  // it is in the memory, and may yet turn out to be equal to another there
	holdsBar bool  // the memory has found a bar recursion among its parts, or theirs
	calls    uint8 // of a closure that may have inquiries, those made before the first
}

type state uint8

const (
	settled   state = iota // it is no suspension
	suspended              // its code has yet to run
	finished               // its result is known
	merged                 // it is equal to the object of its result
)

// A code is what closures or suspensions do with their parts.
type code struct {
	run            func(m *machine, self *object, arguments []value) value
	number         int
	arity, results int
	needed         []int // the arguments that it is sure to force
	height         int   // how much of the stack a run takes, roughly
	costly         bool  // its calls are remembered
	isBar          bool
	asks           []int // if its calls can be inquiries, how many numbers each argument takes
}

// These mark the objects that have no code of the program's. A call and a partial application have a function and
// its arguments for parts.
var (
	cellCode    = &code{number: 1}
	digitsCode  = &code{number: 2}
	partialCode = &code{number: 3}
	callCode    = &code{number: 4}
	applyCode   = &code{number: 5, height: 1}
)

const (
	foreignNumber = 0 // for all codes that are made during a run
	firstNumber   = 6 // for the first code of a program
)

// newObject takes one allocation if the parts are few.
func newObject(c *code, parts int) (o *object) {
	switch {
	case parts <= 2:
		both := &withRoom[[2]value]{}
		o, both.parts = &both.object, both.room[:parts]
	case parts <= 4:
		both := &withRoom[[4]value]{}
		o, both.parts = &both.object, both.room[:parts]
	case parts <= 6:
		both := &withRoom[[6]value]{}
		o, both.parts = &both.object, both.room[:parts]
	default:
		o = &object{parts: make([]value, parts)}
	}
	o.code = c
	return o
}

type withRoom[T any] struct {
	object
	room T
}

// release lets go of the parts of a finished suspension.
func (o *object) release() {
	clear(o.parts)
	o.parts = nil
}

func closure(c *code, captured ...value) value {
	o := newObject(c, len(captured))
	copy(o.parts, captured)
	return value{object: o}
}

func suspension(c *code, captured ...value) value {
	v := closure(c, captured...)
	v.object.state = suspended
	return v
}

func cell(constructor int64, fields ...value) value {
	if len(fields) == 0 {
		return value{word: constructor}
	}
	return value{constructor, closure(cellCode, fields...).object}
}

func (v value) field(i int) value { return v.object.parts[i] }

func (v value) component(i int64) value { return value{i + 1, v.object} }

// resolved is v with all that is known of it, and no work done.
func (v value) resolved() value {
	for o := v.object; o != nil && o.state >= finished; o = v.object {
		switch {
		case o.state == merged:
			v.object = o.result.object
		case v.word == 0:
			v = o.result
		default:
			v = o.result.object.parts[v.word-1]
		}
	}
	return v
}

func (v value) isSmall() bool { return v.resolved().object == nil }

func truth(holds bool) value {
	if holds {
		return value{word: 1}
	}
	return value{}
}
