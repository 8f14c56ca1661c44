package syntax

func (c *Cursor) let(body func(*Cursor) Expr) Expr {
	start := c.take().Pos
	c.enter()
	defer func() { c.depth-- }()
	if c.Accept("rec") {
		function := c.localFunction()
		c.expect("in")
		rest := body(c)
		return &LetRec{c.since(start), function, rest}
	}
	binders, value := c.naming()
	c.expect("in")
	rest := body(c)
	return &Let{c.since(start), binders, value, rest}
}

// localFunction reads `f x y := s`, perhaps with measures and a type, in either order.
func (c *Cursor) localFunction() *Definition {
	start := c.Pos()
	d := &Definition{Name: c.ident(), Parameters: until(c, (*Cursor).binders, "measure")}
	if d.Parameters == nil {
		panic(c.expected("a parameter, as in let rec go t := match t with … in go s"))
	}
	if c.Accept(":") {
		d.Type = until(c, (*Cursor).sequence, "measure")
	}
	if c.Peek("measure") {
		order := until(c, (*Cursor).order)
		d.Order = &order
	}
	if d.Type == nil && c.Accept(":") {
		d.Type = c.sequence()
	}
	c.expect(":=")
	d.Body = until(c, (*Cursor).items)
	d.Span = c.since(start)
	return d
}
