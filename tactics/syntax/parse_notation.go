package syntax

import "slices"

// A bar says that a number divides another, unless it ends what is being read. These stops say which bars do.
const (
	anyBar   = "|"
	plainBar = "plain |" // but not ∣
)

// beforeBar reads up to a bar of the given kind outside brackets.
func beforeBar[T any](c *Cursor, kind string, read func(*Cursor) T) T {
	return until(c, read, append(slices.Clip(c.stops), kind)...)
}

// barDivides tells d ∣ n from the bar between realisers, before a case, or at the end of a matrix.
func (c *Cursor) barDivides() bool {
	if slices.Contains(c.stops, anyBar) || c.atPlainBar() && slices.Contains(c.stops, plainBar) {
		return false
	}
	return !c.caseFollows() && !c.playersFollow()
}

// caseFollows reports whether a pattern and => stand after the next token.
func (c *Cursor) caseFollows() bool {
	for _, t := range c.tokens[c.at+1:] {
		if t.kind != kindName && t.kind != kindNumber && !t.is("+") {
			return t.is("=>")
		}
	}
	return false
}

// playersFollow reports whether the (x; y) of a matrix stands after the next token.
func (c *Cursor) playersFollow() bool {
	if !c.ahead(1).is("(") {
		return false
	}
	depth := 0
	for _, t := range c.tokens[c.at+2:] {
		switch {
		case t.is("("):
			depth++
		case depth == 0 && (t.is(";") || t.is(")")):
			return t.is(";")
		case t.is(")"):
			depth--
		}
	}
	return false
}

// chain reads the comparisons that follow the first.
func (c *Cursor) chain(first *Binary) Expr {
	chain := &Chain{Terms: []Expr{first.Left, first.Right}, Relations: []Op{first.Op}}
	for op := c.operator(); op.Level() == LevelRelation; op = c.operator() {
		if reason := whyNoChain(chain.Relations, op); reason != "" {
			panic(c.Errorf("%s: write a %s b ∧ b %s c", reason, chain.Relations[len(chain.Relations)-1], op))
		}
		c.at++
		c.enter()
		chain.Terms, chain.Relations = append(chain.Terms, c.sum()), append(chain.Relations, op)
	}
	chain.Span = c.since(first.Pos)
	return chain
}

// whyNoChain says why a relation cannot follow some others, if it cannot.
func whyNoChain(earlier []Op, next Op) string {
	has := func(op Op) bool { return op == next || slices.Contains(earlier, op) }
	switch {
	case has(NotEqual):
		return "≠ does not chain, since it says nothing of the outer terms"
	case has(Member) || has(NotMember):
		return "∈ does not chain"
	case has(Divides):
		return "∣ does not chain"
	case (has(Less) || has(LessEqual)) && (has(Greater) || has(GreaterEqual)):
		return "a chain of comparisons goes one way, up or down"
	}
	return ""
}

// primary reads a simple expression with any ^[n] after it.
func (c *Cursor) primary() Expr {
	start, depth := c.Pos(), c.depth
	e := c.simple()
	for c.Peek("^") && c.ahead(1).is("[") {
		c.at += 2
		c.enter()
		times := bracketed(c, "]", (*Cursor).expr)
		e = &Iterate{c.since(start), e, times}
	}
	c.depth = depth
	return e
}
