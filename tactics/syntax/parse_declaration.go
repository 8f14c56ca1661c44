package syntax

import lex "github.com/alecthomas/participle/v2/lexer"

// within is a cursor over a part of the sentence.
func (c *Cursor) within(p part) *Cursor { return Args{c.tokens[p.from:p.to], c.ahead(p.to)}.Cursor() }

func (c *Cursor) name(t lex.Token) Ident { return Ident{t.Value, c.tokens[t.Pos.Offset].Pos} }

func (c *Cursor) names(all []nameGrammar) (names []Ident) {
	for _, g := range all {
		names = append(names, c.name(g.Name))
	}
	return names
}

func (d *declaration) command(c *Cursor) Command {
	span := Span{c.Pos(), c.end.End}
	parameters := func(p part) []Binder { return whole(c.within(p), (*Cursor).binders) }
	sequence := func(p part) Expr { return whole(c.within(p), (*Cursor).items) }
	switch {
	case d.Theorem != nil:
		g := d.Theorem
		t := &Theorem{Span: span, Classical: g.Classical, Keyword: "example", Name: Ident{Pos: span.Pos}, Parameters: parameters(g.Rest.Parameters)}
		if g.Keyword.Value != "" {
			t.Keyword, t.Name = g.Keyword.Value, c.name(g.Name)
		}
		t.Statement = whole(c.within(part(g.Rest.Statement)), (*Cursor).header)
		return t
	case d.Definition != nil:
		g := d.Definition
		definition := &Definition{Span: span, Name: c.name(g.Name), Parameters: parameters(g.Parameters)}
		body := c.within(part(g.Body))
		body.isBody = true
		definition.Body = whole(body, (*Cursor).items)
		if g.Type != nil {
			definition.Type = sequence(*g.Type)
		}
		d.descent.read(definition)
		return definition
	case d.Program != nil:
		p := &Program{Span: span, Name: c.name(d.Program.Name)}
		if d.Program.Type != nil {
			panic(c.within(*d.Program.Type).Errorf("a program has no type to state: give types to its variables"))
		}
		c.within(d.Program.Parameters).programHeader(p)
		p.Body = whole(c.within(part(d.Program.Body)), (*Cursor).instructions)
		return p
	case d.Constant != nil:
		return &Constant{span, c.names(d.Constant.Names), sequence(part(d.Constant.Type))}
	case d.Axiom != nil:
		return &Axiom{span, c.name(d.Axiom.Name), parameters(d.Axiom.Rest.Parameters), sequence(part(d.Axiom.Rest.Statement))}
	case d.WellFounded != nil:
		w := &WellFounded{Span: span, Relation: c.name(d.WellFounded.Name)}
		if measures := d.WellFounded.Measures; measures != nil {
			w.Measures = whole(c.within(part(*measures)), func(c *Cursor) []Expr { return commas(c, (*Cursor).expr) })
		}
		return w
	}
	return &TypeDeclaration{span, c.names(d.Types)}
}

// header reads a statement, and passes over the `:= by` that a Lean user ends it with.
func (c *Cursor) header() Statement {
	s := c.statement()
	if c.Accept(":=") && !(c.Accept("by") && c.Done()) {
		panic(c.Errorf("a proof is tactics on the lines after the statement, and then qed"))
	}
	return s
}

func (c *Cursor) statement() (s Statement) {
	start := c.Pos()
	if !c.atListOperand() && c.Accept("[") {
		s.Pre = bracketed(c, "]", (*Cursor).expr)
		s.Program = c.tripleProgram()
		c.expect("[")
		s.Post = bracketed(c, "]", (*Cursor).expr)
	} else if c.Accept("⊢") {
		s.Post = c.expr()
	} else if s.Post = c.expr(); c.Accept("⊢") {
		s.Pre, s.Post = s.Post, c.expr()
	} else if c.Accept("⟨") {
		s.Pre = s.Post
		s.Backward = bracketed(c, "⟩", func(c *Cursor) Expr {
			s.Forward = c.sequence()
			c.expect("|")
			return c.sequence()
		})
		s.Post = c.expr()
	} else if c.Peek(",") {
		panic(c.Errorf("a statement has one precondition: join hypotheses with ∧"))
	}
	s.Span = c.since(start)
	return s
}
