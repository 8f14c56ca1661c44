package eval

import (
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/pretty"
)

// Text writes a value of the type t, and stops with … once it has more than limit bytes.
// It also reports whether all that it met could be written, which a function or the member of an abstract type cannot.
func (v Value) Text(t kernel.Type, o pretty.Options, limit int) (text string, faithful bool) {
	w := &writer{printer: o, names: map[kernel.Symbol]string{}, faithful: true, pending: []piece{{value: v, typ: t}}}
	for len(w.pending) > 0 {
		if w.text.Len() > limit {
			w.text.WriteString("…")
			break
		}
		next := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		w.write(next)
	}
	return w.text.String(), w.faithful
}

// A writer keeps what is left to write on a stack of its own, since a value may be millions deep.
type writer struct {
	printer  pretty.Options
	names    map[kernel.Symbol]string
	text     strings.Builder
	pending  []piece
	faithful bool
}

type piece struct {
	role  role
	value Value
	typ   kernel.Type
}

type role uint8

const (
	whole role = iota
	argument
	restOfList
	closingBracket
)

func (w *writer) write(p piece) {
	if p.role == argument {
		w.text.WriteByte(' ')
	}
	switch {
	case p.role == closingBracket:
		w.text.WriteByte(')')
	case data.IsList(p.typ):
		w.list(p)
	case p.typ.Sort() == kernel.SortData:
		w.constructed(p)
	case p.typ.Sort() == kernel.SortArrow && p.role == argument:
		w.faithful = false
		w.text.WriteString("(" + p.value.String() + ")")
	default:
		w.faithful = w.faithful && (p.typ == kernel.Nat() || p.typ.Sort() == kernel.SortFormula)
		w.text.WriteString(p.value.String())
	}
}

func (w *writer) list(p piece) {
	cell := p.value.bare().object
	if p.role != restOfList {
		w.text.WriteByte('[')
	} else if cell != nil {
		w.text.WriteString(", ")
	}
	if cell == nil {
		w.text.WriteByte(']')
		return
	}
	w.pending = append(w.pending, piece{restOfList, *cell.field(1), p.typ}, piece{whole, *cell.field(0), p.typ.Arguments()[0]})
}

func (w *writer) constructed(p piece) {
	constructor := p.typ.Constructors()[p.value.tag()]
	fields := p.typ.Fields(constructor)
	if p.role == argument && len(fields) > 0 {
		w.text.WriteByte('(')
		w.pending = append(w.pending, piece{role: closingBracket})
	}
	if w.names[constructor] == "" {
		w.names[constructor] = w.printer.Name(constructor)
	}
	w.text.WriteString(w.names[constructor])
	for i := len(fields) - 1; i >= 0; i-- {
		w.pending = append(w.pending, piece{argument, *p.value.object.field(i), fields[i]})
	}
}

// Term is a value of the type t as a term of numerals and constructors, if it is one with at most so many of them.
func (v Value) Term(t kernel.Type, most int) (term kernel.Expr, ok bool) { return v.term(t, &most) }

func (v Value) term(t kernel.Type, left *int) (term kernel.Expr, ok bool) {
	if *left--; *left < 0 || t != kernel.Nat() && t.Sort() != kernel.SortData {
		return kernel.Expr{}, false
	} else if t == kernel.Nat() {
		return kernel.Number(v.Number()), true
	}
	constructor := t.Constructors()[v.tag()]
	var fields []kernel.Expr
	for i, fieldType := range t.Fields(constructor) {
		field, ok := v.object.field(i).term(fieldType, left)
		if !ok {
			return kernel.Expr{}, false
		}
		fields = append(fields, field)
	}
	return kernel.Construct(t, constructor, fields...), true
}
