package interp

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func init() {
	Register(Command{Name: "data", Group: GroupDeclare, Usage: "data NAME PARAMETERS := CONSTRUCTOR FIELDS | …", Summary: "declare a type of finite trees", Run: dataType,
		Details: "A parameter is (X : type). A field is (name : TYPE), or only a type. That is the new type itself, or any earlier one.\n" +
			"Some constructor must need no member of the new type. Take a value apart with match, and in a proof with cases or induction.",
		Example: "data tree (X : type) := leaf | node (left : tree X) (key : X) (right : tree X)\ncheck node leaf [1, 2] leaf"})
}

func dataType(c *Call) {
	c.outsideProof()
	d := c.Sentence.Command.(*syntax.DataDeclaration)
	for _, name := range d.Names() {
		switch name.Name {
		case "nat":
			check(name.Errorf("nat is already a type"))
		case "_":
			check(name.Errorf("a data type and its constructors need names, and _ is none"))
		}
		check(c.fresh(name))
	}
	declared := must(c.state.scope.DataType(d))
	c.define(d.Name, &elab.Symbol{Symbol: declared, Doc: c.doc()})
	for i, constructor := range declared.Type().Constructors() {
		c.define(d.Variants[i].Name, &elab.Symbol{Symbol: constructor})
	}
	c.Tell(dataText(declared, c.Printer(0))...)
}

// IsConstructor reports whether a declaration is a part of that of a data type, which shows it.
func (d Declaration) IsConstructor() bool { return symbolOf(d.Entry).Kind() == kernel.KindConstructor }

// symbolOf is zero for an entry that is no symbol.
func symbolOf(entry elab.Entry) kernel.Symbol {
	if s, ok := entry.(*elab.Symbol); ok {
		return s.Symbol
	}
	return kernel.Symbol{}
}

const listDoc = "Lists need no import. nil is written [], cons x r is x :: r, and [a, b] is a :: b :: []."

// lookup also finds the built-in names of lists.
func (c *Call) lookup(name string) (elab.Entry, bool) {
	if entry, found := c.Scope().Lookup(name); found {
		return entry, true
	} else if x := data.Named(name); x.Kind() != 0 {
		return &elab.Symbol{Symbol: x, Doc: listDoc}, true
	}
	return nil, false
}

// dataType has a line for each constructor, unless all fit on one.
func (d declarationText) dataType(x kernel.Symbol) Text {
	d.Options = declaring(d.Options, x.Parameters()...)
	var variants []string
	for _, constructor := range x.Type().Constructors() {
		variants = append(variants, d.variant(constructor))
	}
	return d.with("data", d.Parameters(x.Parameters())+" :=", func(o pretty.Options) string {
		if o.Width == 0 {
			return strings.Join(variants, " | ")
		}
		return "| " + strings.Join(variants, "\n    | ")
	})
}

func (d declarationText) variant(constructor kernel.Symbol) string {
	text, names, types := d.Name(constructor), constructor.Parameters(), constructor.Type().Fields(constructor)
	for i, t := range types {
		text += " (" + d.Message(names[i].Name()) + " : " + d.Types(t) + ")"
	}
	return text
}

// signature is the type of a constructor or definition, after the parameters that it is schematic in.
func (d declarationText) signature(x kernel.Symbol) Text {
	if x.Kind() != kernel.KindConstructor {
		o := declaring(d.Options, x.Parameters()...)
		return Text{d.name, Plain.Of(o.Parameters(x.Parameters()) + " : " + o.Types(x.Expr().Types()...))}
	}
	t, header := x.Type(), ""
	parameters := t.Symbol().Parameters()
	o := declaring(d.Options, parameters...)
	for _, group := range o.Declarations(parameters) {
		header += " {" + group + "}"
	}
	return Text{d.name, Plain.Of(header + " : " + o.Types(kernel.Arrows(t.Fields(x), []kernel.Type{t})...))}
}

// dataText is the declaration of a data type, which may be hidden by now.
func dataText(x kernel.Symbol, o pretty.Options) Text {
	return declarationText{o, Strong.Of(o.Name(x))}.dataType(x)
}

// generalText answers check for a name that has no one type: that of a data type, or of something with inferred types.
func (c *Call) generalText(e syntax.Expr) Text {
	name, ok := e.(*syntax.Name)
	if !ok {
		return nil
	}
	entry, _ := c.lookup(name.Name)
	x, o := symbolOf(entry), c.Printer(0)
	switch {
	case x.Kind() == kernel.KindDataType:
		return dataText(x, o)
	case x.Kind() == kernel.KindConstructor && len(x.Type().Arguments()) > 0,
		x.Kind() == kernel.KindDefinition && slices.ContainsFunc(x.Parameters(), kernel.Symbol.Implicit):
		return declarationText{o, Strong.Of(o.Name(x))}.signature(x)
	}
	return nil
}
