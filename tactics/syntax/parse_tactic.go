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
	if c.atArm() {
		s.Tactic = c.arms(c.Pos(), nil)
	} else if !c.Done() {
		s.Tactic = c.tactics()
	}
	s.Span = c.since(start)
	return s
}

func (c *Cursor) tactics() Tactic {
	start := c.Pos()
	steps := []Tactic{c.tactic()}
	for c.Accept(";") {
		if c.Peek("[") {
			steps = append(steps, c.each())
		} else {
			steps = append(steps, c.tactic())
		}
	}
	if len(steps) == 1 {
		return steps[0]
	}
	return &Then{c.since(start), steps}
}

func (c *Cursor) each() Tactic {
	start := c.take().Pos
	tactics := bracketed(c, "]", func(c *Cursor) (tactics []Tactic) {
		for tactics == nil || c.Accept("|") {
			var next Tactic
			if !c.Peek("|") && !c.Peek("]") {
				next = upTo(c, (*Cursor).atPlainBar, (*Cursor).tactics)
			}
			tactics = append(tactics, next)
		}
		return tactics
	})
	return &Each{c.since(start), tactics}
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
	case c.Accept("repeat") || c.Accept("repeat'"):
		marks := 0
		for c.Accept("!") {
			marks++
		}
		body := c.tactic()
		return &Repeat{c.since(start), body, marks}
	case c.Peek("all_goals") || c.Peek("any_goals"):
		isAny := c.take().is("any_goals")
		body := c.tactics()
		return &Every{c.since(start), body, isAny}
	case c.Peek("all") && c.ahead(1).is(":"):
		c.at += 2
		body := c.tactics()
		return &Every{c.since(start), body, false}
	case c.Accept("first"):
		return c.first(start)
	}
	return c.call()
}

// call finds where the arguments of a tactic end. A step `_ = b := p` is a call of calc.
func (c *Cursor) call() Tactic {
	start, name := c.Pos(), Ident{"calc", c.Pos()}
	if !c.Peek("_") {
		name = c.tacticName()
	}
	from := c.at
	nested := false // it ends in a proof that has its own semicolons
	hasArms := false
	hasColon := !c.inProof || ownsProof[name.Name] || ownsColon[name.Name] // otherwise a colon is that of (by lia : A)
	c.skipTo(func() bool {
		switch before := c.tokens[max(c.at-1, 0)]; {
		case c.Peek("by"):
			nested = nested || ownsProof[name.Name] || before.is("=>") || name.Name == "show" && c.at > from+1 && c.ahead(1).kind == kindName
		case c.Peek("match") || nested && before.is("with") && c.atArm():
			hasArms = true
		case c.Peek("λ") || c.Peek("∀") || c.Peek("∃") || c.Peek("let") || c.Peek("for"):
			hasColon = true
		}
		return c.Peek(";") && !nested || c.Peek(":") && !hasColon || c.Peek(",") && slices.Contains(c.stops, ",") || c.Peek("|") && c.atArm() && !hasArms
	})
	if last := c.at - 1; c.atArm() && c.tokens[last].is("with") {
		return c.arms(start, &Call{Span{start, c.tokens[last-1].End}, name, Args{c.tokens[from:last], c.tokens[last]}})
	}
	return &Call{c.since(start), name, Args{c.tokens[from:c.at], c.peek()}}
}

var (
	ownsProof = setOf("have obtain suffices calc")
	ownsColon = setOf("assert by_cases set let remember generalize generalise wlog")
)

// first takes its alternatives after bars, in parentheses, or as single words.
func (c *Cursor) first(start Pos) Tactic {
	var alternatives []Tactic
	for alternatives == nil || c.Peek("|") && !c.atArm() || c.Peek("(") || c.AtIdent() {
		if hasBar := c.Accept("|"); hasBar && !c.Done() {
			alternatives = append(alternatives, c.afterBar())
		} else if !hasBar || alternatives == nil {
			alternatives = append(alternatives, c.alternative())
		}
	}
	return &First{c.since(start), alternatives}
}

func (c *Cursor) alternative() Tactic {
	t := c.peek()
	if c.Accept("(") {
		return bracketed(c, ")", (*Cursor).tactics)
	} else if !c.AtIdent() {
		panic(c.expected("alternatives, as in first | lia | tauto"))
	}
	return &Call{t.Span, c.ident(), Args{end: c.peek()}}
}

// Alternative reads a word, or tactics in parentheses.
func (c *Cursor) Alternative() (Tactic, error) { return attempt(c, (*Cursor).alternative) }

// ownsBars are the words after which a | belongs to the tactic that has them.
var ownsBars = setOf("with as first realise realize obtain rintro")

// afterBar reads up to the next bar. A semicolon after the last alternative ends the whole of first.
func (c *Cursor) afterBar() Tactic {
	ahead := *c
	ahead.skipTo(func() bool { return ahead.atPlainBar() || ownsBars[ahead.peek().text] })
	opensMatrix := !ahead.ahead(1).spaced && ahead.peek().spaced && c.hasSemicolonBefore(ahead.at)
	if !ahead.Peek("|") || opensMatrix {
		return c.tactic()
	}
	return upTo(c, func(at *Cursor) bool { return at.at == ahead.at }, (*Cursor).tactics)
}

func (c *Cursor) hasSemicolonBefore(end int) bool {
	return slices.ContainsFunc(c.tokens[c.at:end], func(t token) bool { return t.is(";") })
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
	case t.kind != kindName && !t.is("⊤") && !t.is("⊥") && !t.is("if") && !t.is("let"):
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

// atPlainBar reports whether | is next, and not the ∣ of d ∣ n.
func (c *Cursor) atPlainBar() bool {
	return c.Peek("|") && c.peek().End.Offset-c.Pos().Offset == len("|")
}
