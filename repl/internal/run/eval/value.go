package eval

import "dialectica/kernel/number"

// A Value is a number, a truth value (1 or 0), the member of an abstract or a data type, or a function.
//
// A word that is not negative is all of the value: a number, or the position of a constructor without fields.
// Otherwise there is an object, and the word is the complement of the constructor's position or the function's component.
// Arithmetic writes only the word of a slot, so a value that leaves its frame is first made [Value.bare].
type Value struct {
	word   int64
	object *object
}

func boxed(tag int, o *object) Value { return Value{^int64(tag), o} }

func (v Value) isBoxed() bool { return v.word < 0 }

// tag is the position of a constructor, or the component of a function.
func (v Value) tag() int { return int(v.word ^ v.word>>63) }

// bare is v without the object that its slot may have had before.
func (v Value) bare() Value {
	if v.word >= 0 {
		v.object = nil
	}
	return v
}

const inlineFields = 3

// An object is a closure, whose fields are what it has captured, the cell of a constructor, or a large number.
type object struct {
	function *function // of a cell, the mark of the gauge that last went through it
	fields   [inlineFields]Value
	name     uint64
	gauged   int64
	*rare    // nil until needed, since the size of an object is much of what it costs
}

type rare struct {
	more  []Value // the further fields
	last  []Value // the arguments and results of the last call
	large number.Int
}

// newObject takes one allocation for up to twice the inline fields.
func newObject(fields int) *object {
	if fields <= inlineFields {
		return &object{}
	} else if fields > 2*inlineFields {
		o := newRare()
		o.more = make([]Value, fields-inlineFields)
		return o
	}
	all := &struct {
		object object
		rare   rare
		room   [inlineFields]Value
	}{}
	all.object.rare, all.rare.more = &all.rare, all.room[:fields-inlineFields]
	return &all.object
}

func constructed(position int, fields []Value) Value {
	cell := newObject(len(fields))
	for i, field := range fields {
		*cell.field(i) = field
	}
	return boxed(position, cell)
}

func newRare() *object {
	both := &struct {
		object object
		rare   rare
	}{}
	both.object.rare = &both.rare
	return &both.object
}

func (o *object) withRare() *object {
	if o.rare == nil {
		o.rare = &rare{}
	}
	return o
}

func (o *object) field(i int) *Value {
	if i < inlineFields {
		return &o.fields[i]
	}
	return &o.more[i-inlineFields]
}

func (o *object) further() []Value {
	if o.rare == nil {
		return nil
	}
	return o.more
}

// isLarge tells a large number from a cell.
func (o *object) isLarge() bool { return o.rare != nil && o.large.Sign() != 0 }

func valueOf(n number.Int) Value {
	if word, fits := n.Word(); fits {
		return Value{word: word}
	}
	o := newRare()
	o.large = n
	return boxed(0, o)
}

// Number is v as a number.
func (v Value) Number() number.Int {
	if v.isBoxed() {
		return v.object.large
	}
	return number.Of(v.word)
}

// IsTrue reports whether v is the truth value of a formula that holds.
func (v Value) IsTrue() bool { return v.word != 0 }

// String is a number in decimal. A function has no text, and data needs [Value.Text].
func (v Value) String() string {
	if v.isBoxed() && v.object.function != nil {
		return "λ…"
	}
	return v.Number().String()
}
