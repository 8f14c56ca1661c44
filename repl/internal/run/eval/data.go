package eval

import (
	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
)

// A member of a data type has the position of its constructor for a word. If that has fields, its object is a cell:
// the first two are where a closure has its last call, and any others where that has what it captured.
const inlineFields = 2

func newCell(fields int) *object {
	if fields <= inlineFields {
		return &object{}
	}
	cell := newClosure(nil, fields-inlineFields)
	cell.argument = Value{}
	return cell
}

func (o *object) field(i int) *Value {
	switch i {
	case 0:
		return &o.argument
	case 1:
		return &o.result
	}
	return &o.captured[i-inlineFields]
}

// construct leaves out the field at the position open, if there is one, for its caller to fill.
func (c *compiler) construct(e kernel.Expr, open int) code {
	position, fields := int64(e.Index()), make([]operand, e.Arity())
	for i, part := range e.Parts() {
		if i == open {
			part = kernel.Zero(kernel.Nat())
		}
		fields[i] = c.operand(part)
	}
	switch {
	case len(fields) == 0:
		return func(*frame) Value { return Value{word: position} }
	case len(fields) == 2 && open == 1:
		return func(f *frame) Value { return Value{position, &object{argument: fields[0].get(f)}} }
	case len(fields) == 2:
		return func(f *frame) Value {
			return Value{position, &object{argument: fields[0].get(f), result: fields[1].get(f)}}
		}
	}
	return func(f *frame) Value {
		cell := newCell(len(fields))
		for i := range fields {
			*cell.field(i) = fields[i].get(f)
		}
		return Value{position, cell}
	}
}

// A selection is a compiled case, whatever is wanted of its arms.
type selection[T any] struct {
	subject operand
	arms    []arm[T]
}

type arm[T any] struct {
	first int   // the slot of the first field
	read  []int // the fields that the body mentions
	body  T
}

func cases[T any](c *compiler, e kernel.Expr, compile func(kernel.Expr) T) *selection[T] {
	s, t := &selection[T]{subject: c.operand(e.Part(0))}, e.Part(0).Type(0)
	for i, constructor := range t.Constructors() {
		fields, body := selfcall.Opened(e.Part(1+i), t.Fields(constructor))
		s.arms = append(s.arms, scope(c, nil, 0, func() arm[T] {
			a := arm[T]{first: c.reserve(len(fields))}
			for j, x := range fields {
				if body.Mentions(x) {
					a.read = append(a.read, j)
				}
			}
			a.body = scope(c, fields, a.first, func() T { return compile(body) })
			return a
		}))
	}
	return s
}

// choose puts the fields in their slots, and returns the arm to run.
func (s *selection[T]) choose(f *frame) T {
	v := s.subject.get(f)
	a := &s.arms[v.word]
	for _, i := range a.read {
		f.slots[a.first+i] = *v.object.field(i)
	}
	return a.body
}

func (c *compiler) equalData(left, right operand) test {
	c.costly = true
	return func(f *frame) bool { return f.machine.equal(left.get(f), right.get(f)) }
}

// equal compares two values that hold no functions. It keeps the pairs to come on a stack of its own.
func (m *Machine) equal(x, y Value) bool {
	var room [8][2]Value
	for pending := append(room[:0], [2]Value{x, y}); len(pending) > 0; {
		x, y, pending = pending[len(pending)-1][0], pending[len(pending)-1][1], pending[:len(pending)-1]
		switch {
		case x == y:
		case x.word != y.word || x.object == nil || y.object == nil:
			return false
		case x.object.rare != nil:
			if x.Number().Cmp(y.Number()) != 0 {
				return false
			}
		case m.stopped.Load():
			m.interrupt()
		default:
			for i := inlineFields + len(x.object.captured) - 1; i >= 0; i-- {
				if a, b := *x.object.field(i), *y.object.field(i); a != b {
					pending = append(pending, [2]Value{a, b})
				}
			}
		}
	}
	return true
}
