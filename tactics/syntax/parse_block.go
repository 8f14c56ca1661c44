package syntax

// block reads the tactics after `by`. It is nil at the end of a sentence, since they follow as sentences of their own.
func (c *Cursor) block() Tactic {
	first := c.peek()
	if c.Done() && first.kind == kindEnd {
		return nil
	} else if !first.startsLine {
		return c.tactics()
	}
	startsStep := func(c *Cursor) bool {
		t := c.peek()
		isNext := t.startsLine && t.Pos.Column >= first.Pos.Column && (isBullet(t) || t.kind == kindName && c.alignsIn(first))
		return isNext && !t.is("_") && !needMore[c.tokens[c.at-1].text] && !c.tokens[c.at-1].is("by")
	}
	var steps []Tactic
	for steps == nil || !c.Done() && startsStep(c) {
		for !c.Done() && isBullet(c.peek()) {
			c.at++
		}
		steps = append(steps, upTo(c, startsStep, (*Cursor).tactics))
	}
	return &Lines{c.since(first.Pos), steps}
}

// alignsIn reports whether the next token stands under the first of a block, or under what follows a bullet of it.
func (c *Cursor) alignsIn(first token) bool {
	column := c.Pos().Column
	for i := c.at - 1; column != first.Pos.Column; i-- {
		if c.tokens[i].Pos.Offset <= first.Pos.Offset {
			return false
		} else if c.tokens[i-1].startsLine && isBullet(c.tokens[i-1]) && c.tokens[i].Pos.Column == column {
			break
		}
	}
	return true
}
