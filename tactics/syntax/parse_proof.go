package syntax

var fields = setOf("1 2 left right mp mpr symm trans trans_le trans_lt trans_eq le ge ne ne' elim")

func (c *Cursor) atom() Expr {
	if c.inProof && c.Peek("λ") {
		return c.function()
	} else if t := c.peek(); c.inProof && !c.Done() && t.kind == kindHole && t.text != "_" {
		panic(Malformed.Errorf(t.Span, "goals have no names here: write ?_").Suggesting("?_"))
	}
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

// proof reads a whole proof term.
func (c *Cursor) proof() Expr {
	if c.Peek("by") || c.atCalc() || c.atShow() {
		return c.proofTerm(nil)
	} else if !c.AtIdent() && !c.Peek("(") && !c.Peek("⟨") && !c.Peek("λ") && c.peek().kind != kindHole {
		panic(c.expected("the name of a hypothesis or a theorem"))
	}
	call := &Apply{Span: c.peek().Span, Function: c.atom()}
	for c.AtAtom() {
		call.Args = append(call.Args, c.atom())
	}
	call.Span = c.since(call.Pos)
	return call
}

// proofTerm reads an item of a proof's ⟨…⟩, or what stands in its parentheses. That may be a term as well.
func (c *Cursor) proofTerm(otherwise func(*Cursor) Expr) Expr {
	start := c.Pos()
	switch {
	case !c.inProof:
		return otherwise(c)
	case c.Accept("by"):
		tactic := c.block()
		return c.ascribed(&By{c.since(start), tactic})
	case c.atShow():
		c.at++
		stated := until(c, (*Cursor).expr, "by", "from")
		c.Accept("from")
		proof := c.proof()
		return &Ascription{c.since(start), proof, stated}
	case c.atCalc():
		c.at++
		return c.calc()
	}
	e := otherwise(c)
	if !c.Peek("⟨") {
		return e
	}
	call := &Apply{Function: e}
	if applied, ok := e.(*Apply); ok {
		call.Function, call.Args = applied.Function, applied.Args
	}
	for c.AtAtom() {
		call.Args = append(call.Args, c.atom())
	}
	call.Span = c.since(start)
	return call
}

// ascribed reads the `: A` of (by lia : A).
func (c *Cursor) ascribed(proof Expr) Expr {
	if !c.Accept(":") {
		return proof
	}
	stated := c.expr()
	return &Ascription{c.since(proof.Range().Pos), proof, stated}
}

// atShow tells `show A by …` and `show A from …` from a use of the name show.
func (c *Cursor) atShow() bool {
	if !c.Peek("show") {
		return false
	}
	ahead := *c
	ahead.skipTo(func() bool { return ahead.Peek("by") || ahead.Peek("from") })
	isStated := ahead.at > c.at+1 && (ahead.Peek("by") || ahead.Peek("from"))
	ahead.at++
	return isStated && (ahead.Done() && ahead.tokens[ahead.at-1].is("by") || !ahead.Done() && !ahead.Peek(")"))
}

func (c *Cursor) tuple(start Pos) Expr {
	items := bracketed(c, "⟩", func(c *Cursor) []Expr {
		c.StopAt(",")
		return commas(c, func(c *Cursor) Expr { return c.proofTerm((*Cursor).expr) })
	})
	return &Tuple{c.since(start), items}
}

// function reads a λ inside a proof, whose body may be a proof and whose variables may be patterns.
func (c *Cursor) function() Expr {
	start := c.take().Pos
	ahead := *c
	for ahead.AtIdent() {
		ahead.at++
	}
	var patterns []Pattern
	var binders []Binder
	if ahead.Peek("⟨") {
		for c.AtPattern() {
			patterns = append(patterns, c.pattern())
		}
	} else {
		binders = c.head(false, true)
	}
	if !c.Accept(".") && !c.Accept("=>") && !c.Accept(",") {
		panic(c.expected("`.` or `=>` after the variables"))
	}
	body := c.proofTerm((*Cursor).expr)
	if patterns != nil {
		return &Fun{c.since(start), patterns, body}
	}
	return &Lambda{c.since(start), binders, body}
}

// skipTo passes tokens until isEnd holds outside all brackets, or the bracket around them closes.
func (c *Cursor) skipTo(isEnd func() bool) {
	for depth := 0; !c.Done(); c.at++ {
		switch t := c.peek(); {
		case depth == 0 && (t.is(")") || t.is("⟩") || t.is("]") || isEnd()):
			return
		case t.kind == kindSymbol && closers[t.text] != "":
			depth++
		case t.is(")") || t.is("]") || t.is("}") || t.is("⟩"):
			depth--
		}
	}
}

// upTo reads from the tokens before the place where isEnd holds.
func upTo[T any](c *Cursor, isEnd func(ahead *Cursor) bool, read func(*Cursor) T) T {
	ahead, part := *c, *c
	ahead.skipTo(func() bool { return ahead.at > c.at && isEnd(&ahead) })
	part.Args = Args{c.tokens[:ahead.at], ahead.peek()}
	result := read(&part)
	c.at = part.at
	return result
}
