package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

func dataGuess(d kernel.Symbol, arguments ...*guess) *guess {
	return &guess{data: d, name: d.Name(), arguments: arguments}
}

// freshData is the data type d with an unknown for each parameter.
func freshData(d kernel.Symbol) *guess { return dataGuess(d, unknowns(len(d.Parameters()))...) }

func (g *guess) isData(d kernel.Symbol) bool { return g != nil && g.find().data == d }

// symbolNamed is zero if the name stands for no symbol. The built-in names give way to those of a script.
func (el *elaborator) symbolNamed(name string) kernel.Symbol {
	if entry, found := el.entry(name); found {
		return symbolOf(entry)
	} else if el.isRecursive(name) {
		return kernel.Symbol{}
	}
	return data.Named(name)
}

func (el *elaborator) constructorNamed(name string) (kernel.Symbol, bool) {
	c := el.symbolNamed(name)
	return c, c.Kind() == kernel.KindConstructor
}

// fieldsOf gives the types of the fields of a constructor of t.
func (el *elaborator) fieldsOf(t *guess, constructor kernel.Symbol) []*guess {
	t = t.find()
	general := t.data.Type()
	in := opening{general: t}
	for i, x := range t.data.Parameters() {
		in[x.Type()] = t.arguments[i]
	}
	return el.allOpened(general.Fields(constructor), in)
}

// constructor reads a constructor with its arguments, and abstracts over the fields that are missing.
func (el *elaborator) constructor(e *syntax.Name, c kernel.Symbol, args []syntax.Expr, hint *guess) draft {
	d := c.Type().Symbol()
	t := el.spelledData(c.Type(), unknowns(len(d.Parameters())))
	named, args := el.namedArguments(e, d.Parameters(), args)
	for i, x := range d.Parameters() {
		if given := named[x]; given != nil {
			t.arguments[i] = el.known(el.dataArgument(given))
		}
	}
	if len(named) == 0 && hint.isData(d) {
		t = hint
	}
	fields := el.fieldsOf(t, c)
	types, arguments := el.arguments(e, applied(e), arrows(fields, []*guess{t}), args)
	written := 0
	for _, argument := range arguments {
		written += len(argument.types)
	}
	return draft{types, func() kernel.Expr {
		var missing []kernel.Symbol
		for i, field := range c.Parameters()[written:] {
			missing = append(missing, kernel.Variables(field.Name(), []kernel.Type{el.settle(fields[written+i])})...)
		}
		return kernel.Lam(missing, kernel.Construct(el.settle(t), c, append(buildAll(arguments), kernel.Vars(missing))...))
	}}
}

// dataType reads a data type with the types for its parameters.
func (el *elaborator) dataType(e *syntax.Name, d kernel.Symbol, args []syntax.Expr) kernel.Type {
	if n := len(d.Parameters()); n == 0 && len(args) > 0 {
		fail(args[0].Range(), "%s takes no types", e.Name)
	} else if len(args) > n {
		advice := ""
		if el.isType(args[n-1]) {
			advice = "\na type of several words needs parentheses, as in list (list nat)"
		}
		fail(args[n].Range(), "one argument too many: %s takes %s%s", e.Name, count(n, "type"), advice)
	} else if len(args) < n {
		example := dataGuess(d, slices.Repeat(natTypes, n)...)
		fail(e.Span, "%s takes %s, as in %s", e.Name, count(n, "type"), show(example))
	}
	arguments := make([]kernel.Type, len(args))
	for i, arg := range args {
		arguments[i] = el.dataArgument(arg)
	}
	return kernel.Data(d, arguments...)
}

func (el *elaborator) dataArgument(e syntax.Expr) kernel.Type {
	types := el.types(e)
	if len(types) != 1 {
		fail(e.Range(), "a data type takes single types, but this is a sequence of %d\nfor pairs, declare: data pair (X Y : type) := both (first : X) (second : Y)", len(types))
	} else if slices.ContainsFunc(kernel.Zero(types[0]).Free(), func(x kernel.Symbol) bool { return x.Kind() == kernel.KindPredicate }) {
		fail(e.Range(), "a data type takes single types, but the witnesses or counters of a schematic formula may be a sequence")
	}
	return types[0]
}

// comparable refuses a data type at which = is not decidable. Functions are compared pointwise.
func (el *elaborator) comparable(at syntax.Span, op syntax.Op, types []kernel.Type) {
	for _, t := range types {
		if _, result := t.Uncurried(); result.Sort() == kernel.SortData && !result.HasEquality() {
			fail(at, "%s cannot compare terms of type %s, because they hold functions", op, show(el.known(result)))
		}
	}
}
