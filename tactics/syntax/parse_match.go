package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxCases bounds the numerals in the patterns of a match.
const maxCases = 64

// A matching is a match that is being read.
type matching struct {
	*Match
	otherwise Expr // the case _, which takes every number that no earlier case has
	unreached []int
}

// match reads cases in any order until they cover every number. The first that fits wins.
func (c *Cursor) match() Expr {
	start := c.take().Pos
	m := &matching{Match: &Match{Subject: c.expr()}}
	if c.Peek(",") {
		panic(c.Errorf("a match takes one number: put a second match inside a case, in parentheses\n" +
			"to recurse on both, return a function: def ack m := match m with 0 => suc | k + 1 => λn. (ack k)^[n + 1] 1"))
	}
	c.expect("with")
	c.Accept("|")
	for c.matchCase(m); c.anotherCase(m); {
		c.matchCase(m)
	}
	for i, value := range m.Small {
		if value == nil {
			m.Small[i] = m.otherwise
		}
	}
	m.Span = c.since(start)
	return m.Match
}

// anotherCase takes the bar before a further case, if that belongs to this match and not to one around it.
func (c *Cursor) anotherCase(m *matching) bool {
	gap := slices.Index(m.Small, nil)
	if m.otherwise != nil {
		n, err := strconv.Atoi(c.ahead(1).text)
		isNew := err == nil && n < len(m.Small) && m.Small[n] == nil && !slices.Contains(m.unreached, n)
		return isNew && c.ahead(2).is("=>") && c.Accept("|")
	}
	if gap < 0 && m.Successor != nil {
		return false
	}
	missing := fmt.Sprintf("k + %d", len(m.Small))
	if gap >= 0 {
		missing = fmt.Sprint(gap)
	}
	if !c.Accept("|") {
		panic(c.expected("`|` and the case " + missing + " => …"))
	}
	return true
}

func (m *matching) widen(n int) {
	m.Small = append(m.Small, make([]Expr, max(0, n-len(m.Small)))...)
}

func (c *Cursor) matchCase(m *matching) {
	switch t := c.peek(); {
	case t.kind == kindNumber:
		c.numeralCase(m)
	case t.is("_") && !c.ahead(1).is("+") && len(m.Small) > 0:
		blank := c.ident()
		m.otherwise = c.caseValue()
		if m.Successor == nil {
			m.Predecessor, m.Successor = blank, m.otherwise
		}
	default:
		c.successorCase(m)
	}
}

// adviceOnBar is for a | that starts no case.
func (c *Cursor) adviceOnBar(m *matching) string {
	bar := *c
	bar.at--
	if len(m.Small) == 0 || !bar.Peek("|") || bar.caseFollows() || c.Peek(".") {
		return ""
	}
	return "\nin a case, to say that d divides n write (d | n) or d ∣ n"
}

func (c *Cursor) caseValue() Expr {
	c.expect("=>")
	return beforeBar(c, plainBar, (*Cursor).expr)
}

func (c *Cursor) patternNumber(start Pos) int {
	n := c.int()
	if n > maxCases {
		panic(c.since(start).Errorf("the numbers in a pattern go up to %d: use if", maxCases))
	}
	return n
}

func (c *Cursor) numeralCase(m *matching) {
	t := c.peek()
	n := c.patternNumber(t.Pos)
	if n < len(m.Small) && m.Small[n] != nil || n >= len(m.Small) && m.Successor != nil {
		panic(t.Errorf("an earlier case covers %d", n))
	}
	value := c.caseValue()
	if m.otherwise != nil {
		m.unreached, m.Unreached = append(m.unreached, n), append(m.Unreached, value)
		c.remark(c.since(t.Pos), "this case is never reached, because _ comes before it")
		return
	}
	m.widen(n + 1)
	m.Small[n] = value
}

func (c *Cursor) successorCase(m *matching) {
	t, from := c.peek(), 0
	switch {
	case (t.is("suc") || t.is("S")) && c.ahead(1).kind == kindName:
		c.at++
		m.Predecessor, from = c.ident(), 1
	case t.kind == kindName && c.ahead(1).is("+") && c.ahead(2).kind == kindNumber:
		m.Predecessor = c.ident()
		c.at++
		from = c.patternNumber(t.Pos)
	}
	if from == 0 {
		panic(t.Errorf("a match has the cases 0 and k + 1, or 0, 1 and k + 2, and so on%s", c.adviceOnBar(m)))
	}
	if m.Successor != nil || from < len(m.Small) {
		panic(c.since(t.Pos).Errorf("this case overlaps an earlier one"))
	}
	m.widen(from)
	m.Successor = c.caseValue()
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
