package syntax

// DataDeclaration is `data NAME PARAMETERS := c₁ FIELDS | c₂ FIELDS …`.
type DataDeclaration struct {
	Span
	Name       Ident
	Parameters []Binder
	Variants   []Variant
}

// A Variant is a constructor with its fields. Each field has a type, and the empty name if none was written.
type Variant struct {
	Name   Ident
	Fields []Binder
}

// Names are those of the type and of its constructors.
func (d *DataDeclaration) Names() []Ident {
	names := []Ident{d.Name}
	for _, v := range d.Variants {
		names = append(names, v.Name)
	}
	return names
}

// List is `[a, b, …]`, which may have no items.
type List struct {
	Span
	Items []Expr
}

// Named is `(X := T)`, an argument that gives the type for a parameter.
type Named struct {
	Span
	Name Ident
	Type Expr
}

func (*DataDeclaration) isCommand() {}
func (*List) isExpr()               {}
func (*Named) isExpr()              {}
