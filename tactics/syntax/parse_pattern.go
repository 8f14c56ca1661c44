package syntax

func (c *Cursor) pattern() Pattern {
	t := c.peek()
	if c.Accept("[") {
		return bracketed(c, "]", func(c *Cursor) Pattern { return c.choiceOf((*Cursor).row) })
	} else if c.Accept("-") {
		return Pattern{Span: t.Span, Name: "_"}
	} else if !c.Accept("⟨") && !c.Accept("(") {
		return Pattern{Span: t.Span, Name: c.ident().Name}
	}
	parts := bracketed(c, closers[t.text], func(c *Cursor) []Pattern { return commas(c, (*Cursor).choice) })
	return together(c.since(t.Pos), parts)
}

func together(at Span, parts []Pattern) Pattern {
	if len(parts) == 1 {
		return parts[0]
	}
	return Pattern{Span: at, Parts: parts}
}

// row reads one branch of Coq's [x h | k], which may be empty.
func (c *Cursor) row() Pattern {
	start := c.Pos()
	var parts []Pattern
	for !c.Peek("]") && !c.Peek("|") {
		parts = append(parts, c.pattern())
		c.Accept(",")
	}
	return together(c.since(start), parts)
}

func (c *Cursor) choice() Pattern { return c.choiceOf((*Cursor).pattern) }

func (c *Cursor) choiceOf(branch func(*Cursor) Pattern) Pattern {
	start := c.Pos()
	branches := []Pattern{branch(c)}
	for c.Accept("|") {
		branches = append(branches, branch(c))
	}
	if len(branches) == 1 {
		return branches[0]
	}
	return Pattern{Span: c.since(start), Parts: branches, IsChoice: true}
}

// Choice reads a pattern, or several with | between them.
func (c *Cursor) Choice() (Pattern, error) { return attempt(c, (*Cursor).choice) }

// AtPattern reports whether a pattern is next.
func (c *Cursor) AtPattern() bool { return c.AtIdent() || c.Peek("⟨") || c.Peek("(") || c.Peek("[") }
