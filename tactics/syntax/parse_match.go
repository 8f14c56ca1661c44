package syntax

import (
	"slices"
	"strings"
)

// A matching is a match that is being read.
type matching struct {
	*Match
	counting
	keyword int // the place of the word match
	column  int // of its first bar that starts a line, or 0
}

// match reads cases. Those on a number end as soon as they cover every number, since a bar after them may mean
// something else. Others go on as far as there are cases.
func (c *Cursor) match() Expr {
	m := &matching{Match: &Match{}, keyword: c.at}
	start := c.take().Pos
	m.Subject = c.sequenceOf((*Cursor).expr)
	c.expect("with")
	m.takeBar(c)
	for c.matchCase(m); c.anotherCase(m); {
		m.takeBar(c)
		c.matchCase(m)
	}
	m.tabulate(m.Match)
	m.Span = c.since(start)
	return m.Match
}

func (m *matching) takeBar(c *Cursor) {
	if bar := c.peek(); c.Accept("|") && bar.startsLine && m.column == 0 {
		m.column = bar.Pos.Column
	}
}

// anotherCase reports whether a bar is next which belongs to this match, and not to something around it.
func (c *Cursor) anotherCase(m *matching) bool {
	if !c.Peek("|") {
		return false
	}
	shapes, isInner := c.caseAhead(), slices.Contains(c.stops, plainBar)
	switch {
	case m.isOnNumber() && !m.isComplete():
		return true
	case shapes == nil:
		return !m.isOnNumber() && !isInner && !slices.Contains(c.stops, anyBar)
	case m.isOnNumber():
		return m.isShadowed(shapes) || !isInner && !c.atLabel()
	}
	return !(isInner || c.atLabel()) || !c.isOutdented(m)
}

// atLabel reports whether the next bar may start an arm of a tactic.
func (c *Cursor) atLabel() bool { return !c.isBody && c.atArm() && !c.ahead(1).is("_") }

// caseAhead gives the shapes of the case after the next bar, if there is one.
func (c *Cursor) caseAhead() []*Shape {
	ahead := *c
	ahead.at++
	shapes, err := attempt(&ahead, (*Cursor).shapes)
	if err != nil || !ahead.Peek("=>") {
		return nil
	}
	return shapes
}

// isOutdented reports whether the next bar starts a line, further left than the cases of the match belong.
func (c *Cursor) isOutdented(m *matching) bool {
	bar := c.peek()
	if !bar.startsLine || m.column > 0 {
		return bar.startsLine && bar.Pos.Column < m.column
	}
	first := m.keyword
	for first > 0 && !c.tokens[first].startsLine {
		first--
	}
	opener := c.tokens[first]
	return opener.startsLine && (bar.Pos.Column < opener.Pos.Column || bar.Pos.Column == opener.Pos.Column && opener.is("|"))
}

func (c *Cursor) matchCase(m *matching) {
	start := c.Pos()
	if len(m.Cases) > 0 && c.tokens[c.at-1].is("|") && !c.Done() {
		c.refuseDivisor()
	}
	next := Case{Shapes: c.shapes()}
	next.Span = c.since(start)
	c.expect("=>")
	next.Value = beforeBar(c, plainBar, (*Cursor).expr)
	if m.isOnNumber() && m.isShadowed(next.Shapes) {
		m.Unreached = append(m.Unreached, next.Value)
		c.remark(c.since(start), "this case is never reached, because _ comes before it")
	} else {
		m.Cases = append(m.Cases, next)
	}
	m.count(next)
}

// refuseDivisor is for a bar that has no => after it.
func (c *Cursor) refuseDivisor() {
	rest := c.tokens[c.at:]
	if end := slices.IndexFunc(rest, func(t token) bool { return t.is("|") }); end >= 0 {
		rest = rest[:end]
	}
	if !c.Peek(".") && !slices.ContainsFunc(rest, func(t token) bool { return t.is("=>") || t.is("→") || t.is(":=") }) {
		panic(c.Errorf("expected a pattern and => after the bar\nin a case, to say that d divides n write (d | n) or d ∣ n"))
	}
}

func (c *Cursor) remark(at Span, message string) {
	if c.remarks != nil {
		*c.remarks = append(*c.remarks, NoEffect.Errorf(at, "%s", message))
	}
}

// Warnings are about the parts of a sentence that are well formed but have no effect.
func (s Sentence) Warnings() (remarks []*Error) {
	if s.Err != nil || verbatim[s.Word] || !strings.Contains(s.Text, "match") {
		return nil
	}
	// A tactic reads its arguments itself, so each match is read again here.
	l, c := lexer{s.Text, Pos{Line: s.Pos.Line, Column: s.Pos.Column}}, &Cursor{remarks: &remarks}
	for t := l.next(false); t.kind != kindEnd; t = l.next(false) {
		t.Pos.Offset += s.Pos.Offset
		t.End.Offset += s.Pos.Offset
		c.tokens = append(c.tokens, t)
	}
	for !c.Done() {
		if !c.Peek("match") {
			c.at++
		} else if _, err := attempt(c, (*Cursor).match); err != nil {
			break
		}
	}
	return remarks
}
