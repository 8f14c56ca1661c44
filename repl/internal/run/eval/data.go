package eval

import (
	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
)

// cell leaves out the field at the position open, if there is one, for its caller to fill.
func (c *compiler) cell(e kernel.Expr, open int, to slot) {
	if e.Arity() == 0 {
		c.constant(Value{word: int64(e.Index())}, to)
		return
	}
	fields := make([]slot, e.Arity())
	for i, part := range e.Parts() {
		if fields[i] = link; i != open {
			fields[i] = c.operand(part)
		}
	}
	c.build(to, e.Index(), nil, fields)
}

// cases compiles the bodies of its arms by rest. Constructors with fields are tried first, as the likelier ones.
func (c *compiler) cases(e kernel.Expr, rest func(kernel.Expr)) {
	defer c.release(c.used)
	subject, t, end := c.operand(e.Part(0)), e.Part(0).Type(0), newLabel()
	for _, withFields := range []bool{true, false} {
		for i, constructor := range t.Constructors() {
			if types := t.Fields(constructor); withFields == (len(types) > 0) {
				fields, body := selfcall.Opened(e.Part(1+i), types)
				c.arm(subject, i, fields, body, rest, end)
			}
		}
	}
	c.place(end)
}

func (c *compiler) arm(subject slot, position int, fields []kernel.Symbol, body kernel.Expr, rest func(kernel.Expr), end *instruction) {
	defer c.release(c.used)
	first := c.reserve(len(fields))
	match := c.emit(instruction{op: opMatch, to: first, x: subject, a: int64(position), other: newLabel()})
	if len(fields) > 0 {
		match.a = ^match.a
	}
	read := 0
	for i, x := range fields {
		if body.Mentions(x) {
			read = i + 1
		}
	}
	if match.b = int64(read); read > inlineFields {
		c.do(func(r []Value) { copy(r[first+inlineFields:], r[subject].object.more) })
	}
	c.with(fields, row(first, len(fields)), func() { rest(body) })
	c.jump(end)
	c.place(match.other)
}

// equal compares two values that hold no functions. It keeps the pairs to come on a stack of its own.
func (m *Machine) equal(x, y Value) bool {
	var room [8][2]Value
	for pending := append(room[:0], [2]Value{x, y}); len(pending) > 0; m.clock++ {
		x, y, pending = pending[len(pending)-1][0], pending[len(pending)-1][1], pending[:len(pending)-1]
		switch {
		case x.word != y.word:
			return false
		case !x.isBoxed() || x.object == y.object:
		case x.object.isLarge():
			if x.Number().Cmp(y.Number()) != 0 {
				return false
			}
		default:
			m.poll()
			for i := inlineFields + len(x.object.further()) - 1; i >= 0; i-- {
				if a, b := *x.object.field(i), *y.object.field(i); a != b {
					pending = append(pending, [2]Value{a, b})
				}
			}
		}
	}
	return true
}
