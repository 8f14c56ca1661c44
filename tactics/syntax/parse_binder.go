package syntax

import "slices"

// binders reads names, and groups in parentheses that may state a type.
func (c *Cursor) binders() (binders []Binder) {
	for {
		if c.AtIdent() {
			binders = append(binders, Binder{Name: c.ident()})
		} else if c.Accept("(") {
			binders = append(binders, bracketed(c, ")", func(c *Cursor) []Binder { return c.typedBinders(false) })...)
		} else if c.Accept("{") {
			binders = append(binders, bracketed(c, "}", (*Cursor).implicitBinders)...)
		} else {
			return binders
		}
	}
}

// typedBinders reads at least one binder. A type or a bound at the end goes to those that state no type.
// A bound goes to the last group too, which it stands beside.
func (c *Cursor) typedBinders(bounded bool) []Binder {
	binders := until(c, (*Cursor).binders)
	if len(binders) == 0 {
		c.ident()
	}
	if c.Accept(":") {
		c.giveType(binders, beforeBar(c, anyBar, func(c *Cursor) Expr { return c.binary(LevelArrow) }))
	} else if op := c.boundRelation(); bounded && op.Level() == LevelRelation && op != Equal && op != Divides {
		c.at++
		bound, last := c.binary(LevelSum), binders[len(binders)-1]
		for i, b := range binders {
			if b.Type == nil || b.Type == last.Type {
				binders[i].Relation, binders[i].Bound = op, bound
			}
		}
	}
	return binders
}

// boundRelation also reads the word in as ∈, which among variables can mean nothing else.
func (c *Cursor) boundRelation() Op {
	if c.Peek("in") {
		return Member
	}
	return c.operator()
}

// giveType refuses a type that no binder takes, unless it only repeats that of the last.
func (c *Cursor) giveType(binders []Binder, t Expr) {
	last := binders[len(binders)-1]
	isTaken := slices.ContainsFunc(binders, func(b Binder) bool { return b.Type == nil })
	if !isTaken && !slices.Equal(c.words(last.Type), c.words(t)) {
		panic(t.Errorf("%s has a type already, so nothing is left to take this one", last.Name.Name))
	}
	for i, b := range binders {
		if b.Type == nil {
			binders[i].Type = t
		}
	}
}

// words are the texts of the tokens that an expression was read from.
func (c *Cursor) words(e Expr) (texts []string) {
	from, _ := slices.BinarySearchFunc(c.tokens, e.Range().Pos.Offset, func(t token, offset int) int { return t.Pos.Offset - offset })
	for _, t := range c.tokens[from:] {
		if t.Pos.Offset >= e.Range().End.Offset {
			break
		}
		texts = append(texts, t.text)
	}
	return texts
}

// head reads the variables of a λ or a quantifier.
func (c *Cursor) head(bounded, dotEnds bool) []Binder {
	outside := c.dotEnds
	c.dotEnds = dotEnds
	binders := c.typedBinders(bounded)
	c.dotEnds = outside
	return binders
}

// lambdaHead reads up to the body of a λ.
func (c *Cursor) lambdaHead() []Binder {
	first := c.peek()
	binders := c.head(false, true)
	if c.Accept(".") || c.Accept("=>") || c.Accept(",") {
		return binders
	} else if first.is("notin") {
		panic(first.Errorf(`in ASCII ∉ is written !\in`))
	}
	panic(c.expected("`.` or `=>` after the variables"))
}

// endsHead holds what cannot stand among the variables of a quantifier, or in their type or bound.
var endsHead = setOf(") ] } ⟩ ⟨ λ = ∧ ∨ || ¬ ↔ ⊢ | ; := => then else in with")

// commaEndsHead tells ∀x < arith.n, P from ∀x < n.P by the comma that ends the variables.
func (c *Cursor) commaEndsHead() bool {
	depth, afterDot := 0, false
	for _, t := range c.tokens[c.at:] {
		switch {
		case depth == 0 && afterDot && (infix[t.text].Level() == LevelRelation || slices.Contains(c.stops, t.text)):
			return false
		case t.kind != kindSymbol:
		case t.is("."):
			afterDot = true
		case t.is("∀") || t.is("∃") || depth == 0 && endsHead[t.text]:
			return false
		case depth == 0 && t.is(","):
			return true
		case closers[t.text] != "":
			depth++
		case t.is(")") || t.is("]") || t.is("}") || t.is("⟩"):
			depth--
		}
	}
	return false
}

func (c *Cursor) quantifier() Expr {
	t := c.take()
	unique := t.is("∃") && c.Accept("!")
	binders := c.head(true, !c.commaEndsHead())
	if unique && len(binders) > 1 {
		panic(binders[1].Name.Range().Errorf("∃! takes one variable\nfor a unique pair, write ∃x y, A x y ∧ ∀u v, A u v → u = x ∧ v = y"))
	}
	if !c.Accept(",") && !c.Accept(".") {
		panic(c.expected("`,` after the variables of " + t.text))
	}
	body := c.expr()
	return &Quantifier{c.since(t.Pos), t.is("∃"), binders, body, unique}
}

// naming reads `x, y := s`.
func (c *Cursor) naming() (binders []Binder, value Expr) {
	for _, group := range commas(c, func(c *Cursor) []Binder { return c.typedBinders(false) }) {
		binders = append(binders, group...)
	}
	c.expect(":=")
	return binders, c.sequence()
}

// conditional lets the else branch have commas if the then branch has.
func (c *Cursor) conditional() Expr {
	start := c.take().Pos
	condition := until(c, (*Cursor).expr)
	c.expect("then")
	from, branch := c.Pos(), (*Cursor).expr
	then := until(c, (*Cursor).items)
	if s, ok := then.(*Sequence); ok && len(s.Items) > 0 && s.Pos == from {
		branch = (*Cursor).items
	}
	c.expect("else")
	otherwise := branch(c)
	return &If{c.since(start), condition, then, otherwise}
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
