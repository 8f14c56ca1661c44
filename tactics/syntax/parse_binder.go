package syntax

// binders reads names, and groups in parentheses that may state a type.
func (c *Cursor) binders() (binders []Binder) {
	for {
		if c.AtIdent() {
			binders = append(binders, Binder{Name: c.ident()})
		} else if c.Accept("(") {
			binders = append(binders, bracketed(c, ")", func(c *Cursor) []Binder { return c.typedBinders(false) })...)
		} else {
			return binders
		}
	}
}

// typedBinders reads at least one binder. A type or a bound at the end goes to those that have none.
func (c *Cursor) typedBinders(bounded bool) []Binder {
	binders := until(c, (*Cursor).binders)
	if len(binders) == 0 {
		c.ident()
	}
	var shared Binder
	if c.Accept(":") {
		shared.Type = c.binary(LevelArrow)
	} else if op := c.operator(); bounded && op.Level() == LevelRelation && op != Equal {
		c.at++
		shared.Relation, shared.Bound = op, c.binary(LevelSum)
	}
	for i, b := range binders {
		if shared.Name = b.Name; b.Type == nil {
			binders[i] = shared
		}
	}
	return binders
}

func (c *Cursor) quantifier() Expr {
	t := c.take()
	binders := c.typedBinders(true)
	if !c.Accept(",") && !c.Accept(".") {
		panic(c.expected("`,` after the variables of " + t.text))
	}
	body := c.expr()
	return &Quantifier{c.since(t.Pos), t.is("∃"), binders, body}
}

// naming reads `x, y := s`.
func (c *Cursor) naming() (binders []Binder, value Expr) {
	for _, group := range commas(c, func(c *Cursor) []Binder { return c.typedBinders(false) }) {
		binders = append(binders, group...)
	}
	c.expect(":=")
	return binders, c.sequence()
}

func (c *Cursor) let(body func(*Cursor) Expr) Expr {
	start := c.take().Pos
	c.enter()
	binders, value := c.naming()
	c.expect("in")
	rest := body(c)
	c.depth--
	return &Let{c.since(start), binders, value, rest}
}

// conditional lets the else branch have commas if the then branch has.
func (c *Cursor) conditional() Expr {
	start := c.take().Pos
	condition := c.expr()
	c.expect("then")
	from, branch := c.Pos(), (*Cursor).expr
	then := c.sequence()
	if s, ok := then.(*Sequence); ok && len(s.Items) > 0 && s.Pos == from {
		branch = (*Cursor).sequence
	}
	c.expect("else")
	otherwise := branch(c)
	return &If{c.since(start), condition, then, otherwise}
}

func (c *Cursor) match() Expr {
	start := c.take().Pos
	m := &Match{Subject: c.expr()}
	c.expect("with")
	c.Accept("|")
	c.matchCase(m)
	if !c.Accept("|") {
		panic(c.expected("`|` and the other case: match n with 0 => … | k + 1 => …"))
	}
	c.matchCase(m)
	m.Span = c.since(start)
	return m
}

func (c *Cursor) matchCase(m *Match) {
	branch := &m.Successor
	switch t := c.peek(); {
	case m.Zero == nil && t.kind == kindNumber && t.text == "0":
		c.at, branch = c.at+1, &m.Zero
	case m.Successor == nil && (t.is("suc") || t.is("S")) && c.ahead(1).kind == kindName:
		c.at++
		m.Predecessor = c.ident()
	case m.Successor == nil && t.kind == kindName && c.ahead(1).is("+") && c.ahead(2).text == "1":
		m.Predecessor = c.ident()
		c.at += 2
	default:
		panic(c.Errorf("a match has the two cases 0 and k + 1"))
	}
	c.expect("=>")
	*branch = c.expr()
}

func (c *Cursor) forLoop() Expr {
	start, loop := c.take().Pos, &For{}
	loop.Initial = until(c, func(c *Cursor) (initial Expr) {
		loop.Binders, initial = c.naming()
		return initial
	}, "while")
	c.expect("while")
	loop.Guard, loop.Order = c.loopHead()
	loop.Step = c.expr()
	loop.Span = c.since(start)
	return loop
}

// loopHead reads `φ measure m do`, where the order may be left out.
func (c *Cursor) loopHead() (guard Expr, order Order) {
	guard = until(c, (*Cursor).expr, "measure", "by", "do")
	if c.Peek("measure") || c.Peek("by") {
		order = until(c, (*Cursor).order, "do")
	}
	c.expect("do")
	return guard, order
}

func (c *Cursor) pattern() Pattern {
	t := c.peek()
	if !c.Accept("⟨") && !c.Accept("(") {
		return Pattern{Span: t.Span, Name: c.ident().Name}
	}
	parts := bracketed(c, closers[t.text], func(c *Cursor) []Pattern { return commas(c, (*Cursor).pattern) })
	if len(parts) == 1 {
		return parts[0]
	}
	return Pattern{Span: c.since(t.Pos), Parts: parts}
}
