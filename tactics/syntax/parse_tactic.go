package syntax

import (
	"slices"
	"strings"
)

func (c *Cursor) step() *Step {
	start, s := c.Pos(), &Step{}
	for !c.Done() && isBullet(c.peek()) {
		s.Bullets = append(s.Bullets, c.take().Pos)
	}
	if !c.Done() {
		s.Tactic = c.tactics()
	}
	s.Span = c.since(start)
	return s
}

func (c *Cursor) tactics() Tactic {
	start := c.Pos()
	steps := []Tactic{c.tactic()}
	for c.Accept(";") {
		steps = append(steps, c.tactic())
	}
	if len(steps) == 1 {
		return steps[0]
	}
	return &Then{c.since(start), steps}
}

func (c *Cursor) tactic() Tactic {
	start := c.Pos()
	c.enter()
	defer func() { c.depth-- }()
	switch {
	case c.Accept("("):
		return bracketed(c, ")", (*Cursor).tactics)
	case c.Accept("try"):
		body := c.tactic()
		return &Try{c.since(start), body}
	case c.Accept("repeat"):
		body := c.tactic()
		return &Repeat{c.since(start), body}
	case c.Accept("first"):
		return c.first(start)
	}
	name := c.tacticName()
	from, nested := c.at, false // the proof after `have … by` has its own semicolons
	for depth := 0; !c.Done() && (depth > 0 || (nested || !c.Peek(";")) && !c.endsTactic()); c.at++ {
		nested = nested || depth == 0 && name.Name == "have" && c.Peek("by")
		if t := c.peek(); t.kind == kindSymbol && closers[t.text] != "" {
			depth++
		} else if t.kind == kindSymbol && strings.Contains(")]}⟩", t.text) {
			depth--
		}
	}
	return &Call{c.since(start), name, Args{c.tokens[from:c.at], c.peek()}}
}

// endsTactic reports whether the brackets around a tactic close here, or its place in a ⟨…⟩ ends.
func (c *Cursor) endsTactic() bool {
	return c.Peek(")") || c.Peek("⟩") || c.Peek(",") && slices.Contains(c.stops, ",")
}

// first takes its alternatives in parentheses, or as single words.
func (c *Cursor) first(start Pos) Tactic {
	var alternatives []Tactic
	for c.Accept("|"); alternatives == nil || c.Peek("(") || c.AtIdent(); c.Accept("|") {
		if t := c.peek(); c.Accept("(") {
			alternatives = append(alternatives, bracketed(c, ")", (*Cursor).tactics))
		} else if c.AtIdent() {
			alternatives = append(alternatives, &Call{t.Span, c.ident(), Args{end: c.peek()}})
		} else {
			panic(c.expected("alternatives, as in first (lia) (tauto)"))
		}
	}
	return &First{c.since(start), alternatives}
}

// tacticName joins the tokens of a name such as p∧R or W_≺.
func (c *Cursor) tacticName() Ident {
	t, parts := c.peek(), 1
	switch next := c.ahead(1); {
	case c.Done():
		parts = 0
	case isRuleSide(t, next), t.kind == kindName && strings.HasSuffix(t.text, "_") && !next.spaced && (next.is("≺") || next.is("¬") || next.is("<")):
		parts = 2
	case t.is("p") && !next.spaced && isRuleSide(next, c.ahead(2)):
		parts = 3
	case t.is("∃"):
		c.at++
		return Ident{"exists", t.Pos}
	case t.kind != kindName && !t.is("⊤") && !t.is("⊥") && !t.is("if"):
		parts = 0
	}
	if parts == 0 {
		panic(c.Errorf("expected a tactic or a command, but found %s\nto compute something, write eval before it; help lists the rest", t))
	}
	name := Ident{Pos: t.Pos}
	for range parts {
		name.Name += c.take().text
	}
	return name
}
