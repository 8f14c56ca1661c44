package interp

import (
	"dialectica/tactics/elab"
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
}
