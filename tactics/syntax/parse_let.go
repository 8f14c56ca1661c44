package syntax

func (c *Cursor) let(body func(*Cursor) Expr) Expr {
	start := c.take().Pos
	c.enter()
	binders, value := c.naming()
	c.expect("in")
	rest := body(c)
	c.depth--
	return &Let{c.since(start), binders, value, rest}
}
