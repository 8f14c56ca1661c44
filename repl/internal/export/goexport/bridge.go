package goexport

import (
	"fmt"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// A bridge is a Go function that takes the members of a type into the machine m, or out of it.
type bridge struct {
	prefix string
	typ    kernel.Type
}

// across is the name of a bridge. Write makes its code, once.
func (f *file) across(b bridge, write func(name string) string) string {
	if f.bridges[b] == "" {
		f.bridges[b] = f.globalName(b.prefix + suffix([]kernel.Type{b.typ}))
		code := write(f.bridges[b])
		f.later = append(f.later, code)
	}
	return f.bridges[b]
}

// inward converts the Go expression x, of the type t, to a value of the machine.
func (f *file) inward(t kernel.Type, x string) string {
	goType := f.goType(t)
	if t == kernel.Nat() {
		return "fromNat(m, " + x + ")"
	}
	return f.across(bridge{"from", t}, func(name string) string {
		body := f.inwardData
		if isFunction(t) {
			body = f.inwardFunction
		}
		return fmt.Sprintf("func %s(m *machine, x %s) value {\n%s\n}", name, goType, body(t))
	}) + "(m, " + x + ")"
}

func (f *file) inwardFunction(t kernel.Type) string {
	types, result := t.Uncurried()
	var needed []int
	var arguments []string
	for i, argument := range types {
		if arguments = append(arguments, f.outward(argument, fmt.Sprintf("arguments[%d]", i))); !isFunction(argument) {
			needed = append(needed, i)
		}
	}
	call := f.inward(result, "x("+strings.Join(arguments, ", ")+")")
	return fmt.Sprintf("return callback(m, %d, %#v, func(arguments []value) value { return %s })", len(types), needed, call)
}

// inwardData converts a cell only when it is looked at.
func (f *file) inwardData(t kernel.Type) string {
	d, cases := f.layout(t), ""
	for n, i := range d.inTestingOrder() {
		parts, test := []string{fmt.Sprint(i)}, "case "+d.variants[i].test("x")
		for j, field := range t.Fields(t.Constructors()[i]) {
			parts = append(parts, f.inward(field, "x."+d.variants[i].fields[j]))
		}
		if n == len(d.variants)-1 {
			test = "default"
		}
		cases += fmt.Sprintf("%s:\nreturn cell(%s)\n", test, strings.Join(parts, ", "))
	}
	return "return m.foreign(0, func([]value) value {\nswitch {\n" + cases + "}\n})"
}

// outward converts v, a value of the machine that may be suspended, to the Go type for t.
func (f *file) outward(t kernel.Type, v string) string {
	goType := f.goType(t)
	switch t.Sort() {
	case kernel.SortFormula:
		return "toBool(m, " + v + ")"
	case kernel.SortData:
		return f.outwardData(t, "map[value]any{}", v)
	case kernel.SortArrow:
	default:
		return "toNat(m, " + v + ")"
	}
	return f.across(bridge{"to", t}, func(name string) string {
		types, result := t.Uncurried()
		var parameters, arguments []string
		for i, argument := range types {
			x := fmt.Sprint("x", i+1)
			parameters, arguments = append(parameters, x+" "+f.goType(argument)), append(arguments, f.inward(argument, x))
		}
		call := f.outward(result, "m.apply(m.force(v), "+strings.Join(arguments, ", ")+")")
		return fmt.Sprintf("func %s(m *machine, v value) %s {\nreturn func(%s) %s { return %s }\n}",
			name, goType, strings.Join(parameters, ", "), f.goType(result), call)
	}) + "(m, " + v + ")"
}

// outwardData takes the Go expression for the map of the cells that are converted already.
func (f *file) outwardData(t kernel.Type, made, v string) string {
	return f.across(bridge{"to", t}, func(name string) string {
		cases := ""
		for i := range t.Constructors() {
			label := fmt.Sprint("case ", i)
			if i == len(t.Constructors())-1 {
				label = "default"
			}
			cases += fmt.Sprintf("%s:\nreturn %s\n", label, f.outwardConstruction(t, i))
		}
		return fmt.Sprintf("func %s(m *machine, made map[value]any, v value) %s {\nv = m.force(v)\nswitch v.word {\n%s}\n}", name, f.goType(t), cases)
	}) + "(m, " + made + ", " + v + ")"
}

func (f *file) outwardConstruction(t kernel.Type, position int) string {
	var fields []string
	for i, field := range t.Fields(t.Constructors()[position]) {
		if v := fmt.Sprintf("v.field(%d)", i); field.Sort() == kernel.SortData {
			fields = append(fields, f.outwardData(field, "made", v))
		} else {
			fields = append(fields, f.outward(field, v))
		}
	}
	name := f.layout(t).variants[position].name
	if fields == nil {
		return name
	} else if data.IsList(t) {
		name = "Cons"
	}
	return fmt.Sprintf("converted(m, made, v, func() %s { return %s(%s) })", f.goType(t), name, strings.Join(fields, ", "))
}
