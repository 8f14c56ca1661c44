package syntax

import "slices"

// atCalc tells the word calc from a name, by the := that follows it.
func (c *Cursor) atCalc() bool {
	if !c.Peek("calc") {
		return false
	}
	ahead := *c
	ahead.skipTo(func() bool {
		return ahead.Peek(":=") || ahead.Peek(",") && !ahead.hasBinderSince(c.at) || ahead.Peek("let")
	})
	return ahead.Peek(":=")
}

func (c *Cursor) hasBinderSince(from int) bool {
	return slices.ContainsFunc(c.tokens[from:c.at], func(t token) bool { return t.is("∀") || t.is("∃") })
}

func (c *Cursor) calc() Expr {
	start := c.Pos()
	var steps []CalcStep
	for steps == nil || c.startsCalcStep() {
		steps = append(steps, upTo(c, (*Cursor).startsCalcStep, (*Cursor).calcStep))
	}
	return &Calc{c.since(start), steps}
}

func (c *Cursor) startsCalcStep() bool { return c.Peek("_") && c.peek().startsLine }

func (c *Cursor) calcStep() CalcStep {
	c.inProof = false
	claim := until(c, (*Cursor).expr, "by")
	if !c.Accept(":=") && !c.Peek("by") {
		return CalcStep{Claim: claim}
	}
	c.inProof = true
	return CalcStep{claim, c.proof()}
}

// Calc reads the steps after the word calc.
func (c *Cursor) Calc() (Expr, error) { return attempt(c, (*Cursor).calc) }
