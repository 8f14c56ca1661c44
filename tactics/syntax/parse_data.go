package syntax

const dataForm = "\nthe form is: data tree := leaf | node (left : tree) (key : nat) (right : tree)"

func (c *Cursor) dataDeclaration() Command {
	start := c.take().Pos
	if !c.AtIdent() && !reserved[c.peek().text] {
		panic(c.Errorf("expected the name of a type, but found %s%s", c.peek(), dataForm))
	}
	d := &DataDeclaration{Name: c.ident(), Parameters: until(c, (*Cursor).binders, "where")}
	if !c.Accept(":=") {
		panic(c.Errorf("expected `:=` and the constructors, but found %s%s", c.peek(), dataForm))
	}
	c.Accept("|")
	for d.Variants == nil || c.Accept("|") {
		d.Variants = append(d.Variants, c.variant())
	}
	if !c.Done() {
		panic(c.Errorf("expected a field, or `|` and a constructor, but found %s%s", c.peek(), dataForm))
	}
	d.Span = c.since(start)
	return d
}

func (c *Cursor) variant() Variant {
	if !c.AtIdent() && !reserved[c.peek().text] {
		panic(c.Errorf("expected the name of a constructor, but found %s%s", c.peek(), dataForm))
	}
	v := Variant{Name: c.ident()}
	for c.AtIdent() || c.Peek("(") {
		if c.atTypedGroup() {
			c.at++
			v.Fields = append(v.Fields, bracketed(c, ")", func(c *Cursor) []Binder { return c.typedBinders(false) })...)
		} else {
			v.Fields = append(v.Fields, Binder{Name: Ident{Pos: c.Pos()}, Type: c.simple()})
		}
	}
	return v
}

// atTypedGroup tells (a b : nat) from (list nat).
func (c *Cursor) atTypedGroup() bool {
	i := 1
	for c.ahead(i).kind == kindName || reserved[c.ahead(i).text] {
		i++
	}
	return c.Peek("(") && c.ahead(i).is(":")
}

// startsData reports whether a line that starts with t declares a data type. Elsewhere data is an ordinary name.
func startsData(t token, after lexer) bool {
	if !t.is("data") || after.next(false).kind != kindName {
		return false
	}
	next := after.next(false)
	if !next.is("(") {
		return next.is(":=")
	}
	for next = after.next(false); next.kind == kindName; {
		next = after.next(false)
	}
	return next.is(":") && after.next(false).is("type")
}

// implicitBinders reads what stands in the braces of {X Y : type}.
func (c *Cursor) implicitBinders() []Binder {
	binders := c.typedBinders(false)
	for i, b := range binders {
		if sort, ok := b.Type.(*Name); !ok || sort.Name != "type" {
			panic(b.Name.Errorf("only a type stands in braces, as in {X : type}\nwrite any other parameter in ( ); where a theorem is used, an argument that is left out is inferred"))
		}
		binders[i].Implicit = true
	}
	return binders
}

// named reads what stands in the parentheses of (X := T).
func (c *Cursor) named() Expr {
	name := c.ident()
	c.expect(":=")
	given := c.sequence()
	return &Named{c.since(name.Pos), name, given}
}
