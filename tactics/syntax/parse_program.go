package syntax

// instructions reads commands with `;` or line ends between them.
func (c *Cursor) instructions() Instruction {
	start, lines := c.Pos(), c.lines
	c.lines = true
	all := []Instruction{c.parallel()}
	for c.Accept(";") || c.peek().startsLine {
		if c.Done() || c.Peek("}") || c.Peek("[") {
			break
		}
		all = append(all, c.parallel())
	}
	if c.lines = lines; len(all) == 1 {
		return all[0]
	}
	return &Block{c.since(start), all}
}

func (c *Cursor) parallel() Instruction {
	start := c.Pos()
	c.enter()
	left := c.instruction()
	if c.Accept("||") {
		right := c.parallel()
		left = &Parallel{c.since(start), left, right}
	}
	c.depth--
	return left
}

func (c *Cursor) instruction() Instruction {
	t := c.peek()
	switch {
	case c.atAssignment():
		forward := c.action()
		return &Pair{Span: forward.Span, Forward: forward}
	case c.Accept("skip"):
		return &Skip{t.Span}
	case c.Accept("{"):
		if c.Accept("}") {
			return &Skip{c.since(t.Pos)}
		}
		return bracketed(c, "}", (*Cursor).instructions)
	case c.Accept("("):
		return bracketed(c, ")", (*Cursor).instructions)
	case c.Accept("⟨"):
		pair := bracketed(c, "⟩", func(c *Cursor) *Pair {
			forward := c.action()
			c.expect("|")
			return &Pair{Forward: forward, Backward: c.action()}
		})
		pair.Span = c.since(t.Pos)
		return pair
	case c.Accept("diff"):
		if !c.atAssignment() {
			panic(c.expected("an assignment, as in diff y := y * x"))
		}
		assignment := c.action()
		return &Diff{c.since(t.Pos), assignment}
	case c.Accept("if"):
		return c.branch(t.Pos)
	case c.Accept("while"):
		guard, order := c.loopHead()
		body := c.body()
		return &Loop{c.since(t.Pos), guard, order, body}
	case t.kind == kindName && !c.Done():
		call := &Invoke{Name: c.qualified()}
		if c.Peek("=") {
			panic(c.Errorf("an assignment is written with :="))
		}
		for c.atArgument() {
			call.Args = append(call.Args, c.atom())
		}
		call.Span = c.since(t.Pos)
		return call
	}
	panic(c.expected("a command: skip, an assignment, ⟨c | γ⟩, if, while or a program's name"))
}

func (c *Cursor) body() Instruction {
	c.enter()
	defer func() { c.depth-- }()
	return c.instruction()
}

func (c *Cursor) branch(start Pos) Instruction {
	b := &Branch{Condition: c.expr()}
	c.expect("then")
	b.Then, b.Else = c.body(), &Skip{c.since(start)}
	if c.Accept("else") {
		b.Else = c.body()
	}
	b.Span = c.since(start)
	return b
}

func (c *Cursor) atAssignment() bool {
	i := 0
	for c.ahead(i).kind == kindName && c.ahead(i+1).is(",") {
		i += 2
	}
	return c.ahead(i).kind == kindName && c.ahead(i+1).is(":=")
}

func (c *Cursor) action() (a Action) {
	start := c.Pos()
	if c.atAssignment() {
		a.Targets = commas(c, (*Cursor).ident)
		c.expect(":=")
		a.Value = c.sequenceOf(func(c *Cursor) Expr { return beforeBar(c, anyBar, (*Cursor).sum) })
	} else if !c.Accept("-") && !c.Accept("skip") {
		a.Value = c.sequence()
	}
	a.Span = c.since(start)
	return a
}

// programHeader reads the parameters, and then the last group as (state | dual).
func (c *Cursor) programHeader(p *Program) {
	last := len(c.tokens) - 1
	for depth := 0; last >= 0; last-- {
		if c.tokens[last].is(")") {
			depth++
		} else if c.tokens[last].is("(") {
			depth--
		}
		if depth == 0 {
			break
		}
	}
	if last < 0 || !c.tokens[last].is("(") {
		panic(c.end.Errorf("a program needs its variables: program NAME (state | dual state) := { … }"))
	}
	p.Parameters = whole(Args{c.tokens[:last], c.tokens[last]}.Cursor(), (*Cursor).binders)
	c.at = last + 1
	side := func() (binders []Binder) {
		for !c.Accept("-") && !c.Peek("|") && !c.Peek(")") {
			binders = append(binders, c.typedBinders(false)...)
			c.Accept(",")
		}
		return binders
	}
	if p.State = side(); c.Accept("|") {
		p.Dual = side()
	}
	c.expect(")")
}

// tripleProgram reads the C of [P] C [Q].
func (c *Cursor) tripleProgram() Instruction {
	c.inTriple = true
	defer func() { c.inTriple = false }()
	return c.instructions()
}
