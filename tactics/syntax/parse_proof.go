package syntax

var fields = setOf("1 2 left right mp mpr symm")

func (c *Cursor) atom() Expr {
	start, depth := c.Pos(), c.depth
	e := c.primary()
	for c.inProof && c.Peek(".") && !c.peek().spaced && !c.ahead(1).spaced && fields[c.ahead(1).text] {
		c.at += 2
		c.enter()
		e = &Field{c.since(start), e, c.tokens[c.at-1].text}
	}
	c.depth = depth
	return e
}

func (c *Cursor) pattern() Pattern {
	t := c.peek()
	if !c.Accept("⟨") && !c.Accept("(") && !c.Accept("[") {
		return Pattern{Span: t.Span, Name: c.ident().Name}
	}
	parts := bracketed(c, closers[t.text], func(c *Cursor) []Pattern {
		parts := commas(c, (*Cursor).pattern)
		for t.is("[") && !c.Peek("]") {
			parts = append(parts, c.pattern())
		}
		return parts
	})
	if len(parts) == 1 {
		return parts[0]
	}
	return Pattern{Span: c.since(t.Pos), Parts: parts}
}

// proofTerm reads an item of a proof's ⟨…⟩, or what stands in its parentheses.
func (c *Cursor) proofTerm(otherwise func(*Cursor) Expr) Expr {
	start := c.Pos()
	if !c.inProof || !c.Accept("by") {
		return otherwise(c)
	}
	tactic := c.tactics()
	return &By{c.since(start), tactic}
}

func (c *Cursor) tuple(start Pos) Expr {
	items := bracketed(c, "⟩", func(c *Cursor) []Expr {
		c.StopAt(",")
		return commas(c, func(c *Cursor) Expr { return c.proofTerm((*Cursor).expr) })
	})
	return &Tuple{c.since(start), items}
}
