package patterns

import (
	"strings"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/data"
)

// An example is what the tests so far say of a value.
type example struct {
	constructor kernel.Symbol
	parts       []kernel.Expr
	number      number.Int
	isOpen      bool // it is any number from that one on
}

// examples writes the subjects as patterns, as far as they are known.
func (c *compiler) examples() string {
	var texts []string
	for _, subject := range c.subjects {
		texts = append(texts, c.written(subject, anywhere))
	}
	return strings.Join(texts, ", ")
}

// A position says which patterns need parentheses.
type position int

const (
	anywhere position = iota
	beforeCons
	asArgument
)

func (c *compiler) written(value kernel.Expr, at position) string {
	text, fitsUpTo := "_", asArgument
	switch e, isKnown := c.known[value]; {
	case !isKnown:
	case e.isOpen:
		text, fitsUpTo = "_ + "+e.number.String(), beforeCons
	case e.constructor.Kind() == 0:
		text = e.number.String()
	case data.IsList(value.Type(0)):
		text, fitsUpTo = c.writtenList(value)
	default:
		text = e.constructor.Name()
		for _, part := range e.parts {
			text, fitsUpTo = text+" "+c.written(part, asArgument), beforeCons
		}
	}
	if at > fitsUpTo {
		return "(" + text + ")"
	}
	return text
}

func (c *compiler) writtenList(l kernel.Expr) (string, position) {
	var members []string
	for ; c.known[l].constructor == data.Cons; l = c.known[l].parts[1] {
		members = append(members, c.written(c.known[l].parts[0], beforeCons))
	}
	if c.known[l].constructor == data.Nil {
		return "[" + strings.Join(members, ", ") + "]", asArgument
	}
	return strings.Join(append(members, "_"), " :: "), anywhere
}
