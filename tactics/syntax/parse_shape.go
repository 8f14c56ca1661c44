package syntax

import "strings"

const nilShape, consShape = "dhl.nil", "dhl.cons"

func (c *Cursor) shapes() []*Shape { return commas(c, (*Cursor).shape) }

// shape reads a pattern. As in a term, :: binds less tightly than + and than a constructor.
func (c *Cursor) shape() *Shape {
	start, depth := c.Pos(), c.depth
	c.enter()
	takesParts := c.peek().kind == kindName
	s := c.simpleShape()
	for takesParts && c.atShape() {
		s.Parts = append(s.Parts, c.simpleShape())
		s.Span = c.since(start)
	}
	for c.Accept("+") {
		if c.enter(); c.peek().kind != kindNumber {
			panic(c.Errorf("in a pattern, only a numeral can follow +, as in k + 1"))
		}
		offset := c.simpleShape()
		s = &Shape{Span: c.since(start), Number: offset.Number, Parts: []*Shape{s}}
	}
	if c.Accept("::") {
		rest := c.shape()
		s = &Shape{Span: c.since(start), Name: consShape, Parts: []*Shape{s, rest}}
	}
	c.depth = depth
	return s
}

func (c *Cursor) atShape() bool {
	return !c.Done() && (c.peek().kind == kindName || c.peek().kind == kindNumber || c.Peek("(") || c.Peek("["))
}

func (c *Cursor) simpleShape() *Shape {
	t := c.peek()
	switch {
	case !c.atShape():
		panic(c.expected("a pattern, such as 0, k + 1, [] or x :: r"))
	case t.kind == kindNumber:
		if n, ok := c.numeral(c.take()).(*Number); ok {
			return &Shape{Span: t.Span, Number: n.Value}
		}
		panic(c.since(t.Pos).Errorf("the zero of a type is no pattern"))
	case c.Accept("("):
		return bracketed(c, ")", func(c *Cursor) *Shape {
			s := c.shape()
			if c.Peek(",") {
				panic(c.Errorf("there are no pairs: write the patterns for several values without parentheses"))
			}
			return s
		})
	case c.Accept("["):
		return c.listShape(t.Pos)
	}
	name := c.qualified()
	return &Shape{Span: c.since(t.Pos), Name: name.Name}
}

func (c *Cursor) listShape(start Pos) *Shape {
	members := bracketed(c, "]", func(c *Cursor) []*Shape {
		if c.Peek("]") {
			return nil
		}
		return c.shapes()
	})
	at := c.since(start)
	if c.depth+len(members) > MaxDepth {
		panic(BeyondLimit.Errorf(at, "this is nested more than %d deep, which is the limit", MaxDepth))
	}
	list := &Shape{Span: at, Name: nilShape}
	for i := len(members) - 1; i >= 0; i-- {
		list = &Shape{Span: at, Name: consShape, Parts: []*Shape{members[i], list}}
	}
	return list
}

func (s *Shape) isName() bool {
	return s.Number == nil && s.Parts == nil && !strings.Contains(s.Name, ".")
}

func (s *Shape) isNumeral() bool { return s.Number != nil && s.Parts == nil }
