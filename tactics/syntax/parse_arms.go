package syntax

// armLength is the number of tokens in `| succ k ih =>` or `case succ k ih =>` at the start, or 0.
func armLength(tokens []token) int {
	if len(tokens) < 3 || !tokens[0].is("|") && !tokens[0].is("case") || tokens[1].kind != kindName {
		return 0
	}
	depth := 0
	for i, t := range tokens[1:] {
		switch {
		case t.is("=>"):
			return i + 2
		case t.is("⟨") || t.is("("):
			depth++
		case t.is("⟩") || t.is(")"):
			depth--
		case depth > 0 && (t.is(",") || t.is("|")):
		case t.kind != kindName:
			return 0
		}
	}
	return 0
}

func (c *Cursor) atArm() bool { return armLength(c.tokens[c.at:]) > 0 }

// arms reads as many as there are, but leaves one that stands further left to the tactic around this.
func (c *Cursor) arms(start Pos, head Tactic) Tactic {
	first := c.peek()
	isOuter := func() bool { return first.startsLine && c.peek().startsLine && c.Pos().Column < first.Pos.Column }
	var arms []Arm
	for c.atArm() && !isOuter() {
		from := c.take().Pos
		arm := Arm{Label: c.ident()}
		for !c.Accept("=>") {
			arm.Names = append(arm.Names, c.pattern())
		}
		c.Accept("by")
		arm.Body = c.block()
		arm.Span = c.since(from)
		arms = append(arms, arm)
	}
	return &Arms{c.since(start), head, arms}
}

// longestArm bounds how far the scanner looks into a line.
const longestArm = 64

// startsArm reports whether a line that starts with t is an arm.
func startsArm(t token, after lexer) bool {
	if !t.is("|") {
		return false
	}
	tokens := []token{t}
	for t = after.next(false); t.kind != kindEnd && !t.startsLine && len(tokens) < longestArm; t = after.next(false) {
		tokens = append(tokens, t)
	}
	return armLength(tokens) > 0
}

// mayHaveArms reports whether a | in the sentence can start an arm, and so belongs to no match.
func (g *gathering) mayHaveArms() bool {
	return len(g.open) == 0 && !g.hasMatch && !declarations[g.word] && !termWords[g.word]
}

// endsInArm reports whether the sentence ends in the => of an arm, whose tactics then follow as sentences.
func (g *gathering) endsInArm() bool {
	return g.mayHaveArms() && g.lastArm+armLength(g.tokens[g.lastArm:]) == len(g.tokens)
}

// continuesCalc reports whether a line belongs to a calc that is a proof term. The steps of the tactic calc are
// sentences of their own.
func (g *gathering) continuesCalc(t token) bool {
	if g.lastCalc <= g.wordAt || t.Pos.Column <= g.tokens[g.wordAt].Pos.Column {
		return false
	}
	return t.is("_") || g.lastCalc == len(g.tokens)-1
}

var beforeProof = setOf(":= by exact refine => ;")

// noteProofWord keeps the places of the words that decide where a tactic's sentence ends.
func (g *gathering) noteProofWord(t token) {
	at := len(g.tokens) - 1
	switch {
	case len(g.open) > 0 || g.wordAt < 0 || declarations[g.word] || termWords[g.word]:
	case t.is("|") || t.is("case") && at == g.wordAt:
		g.lastArm = at
	case t.is("match"):
		g.hasMatch = true
	case t.is("calc") && at > g.wordAt && beforeProof[g.tokens[at-1].text]:
		g.lastCalc = at
	}
}
