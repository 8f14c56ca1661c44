package syntax

import (
	"fmt"
	"slices"
)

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

// maxCases bounds the numerals in the patterns of a match.
const maxCases = 64

// match reads cases in any order until they cover every number.
func (c *Cursor) match() Expr {
	start := c.take().Pos
	m := &Match{Subject: c.expr()}
	c.expect("with")
	c.Accept("|")
	for c.matchCase(m); m.Successor == nil || slices.Contains(m.Small, nil); c.matchCase(m) {
		missing := fmt.Sprintf("k + %d", len(m.Small))
		if at := slices.Index(m.Small, nil); at >= 0 {
			missing = fmt.Sprint(at)
		}
		if !c.Accept("|") {
			panic(c.expected("`|` and the case " + missing + " => …"))
		}
	}
	m.Span = c.since(start)
	return m
}

func (c *Cursor) matchCase(m *Match) {
	t, from := c.peek(), 0 // the first number of the general case
	small := func() int {
		if n := c.int(); n <= maxCases {
			return n
		}
		panic(c.since(t.Pos).Errorf("the numbers in a pattern go up to %d: use if", maxCases))
	}
	widen := func(n int) { m.Small = append(m.Small, make([]Expr, max(0, n-len(m.Small)))...) }
	switch {
	case t.kind == kindNumber:
		n := small()
		if n < len(m.Small) && m.Small[n] != nil || n >= len(m.Small) && m.Successor != nil {
			panic(t.Errorf("an earlier case covers %d", n))
		}
		c.expect("=>")
		widen(n + 1)
		m.Small[n] = c.expr()
		return
	case (t.is("suc") || t.is("S")) && c.ahead(1).kind == kindName:
		c.at++
		m.Predecessor, from = c.ident(), 1
	case t.kind == kindName && c.ahead(1).is("+") && c.ahead(2).kind == kindNumber:
		m.Predecessor = c.ident()
		c.at++
		from = small()
	case t.is("_"):
		m.Predecessor, from = c.ident(), len(m.Small)
	}
	if from == 0 {
		panic(t.Errorf("a match has the cases 0 and k + 1, or 0, 1 and k + 2, and so on"))
	} else if m.Successor != nil || from < len(m.Small) {
		panic(c.since(t.Pos).Errorf("this case overlaps an earlier one"))
	}
	c.expect("=>")
	widen(from)
	m.Successor = c.expr()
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
