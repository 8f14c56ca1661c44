package pretty

import (
	"strings"

	"dialectica/tactics/syntax"
)

// A doc is text with places to break it. The lines directly in one group break together.
type doc struct {
	text   string
	parts  []*doc
	width  int // on one line
	shape  shape
	indent int
}

type shape uint8

const (
	inline   shape = iota
	space          // a line break, or else a space
	breaking       // a group
	optional       // text that is written only where the lines of its group break
	hanging        // its lines start in the column where it does
	inside         // the same, between brackets
	unsafe         // a hanging group whose lines would end a statement, unless brackets are around it
)

var line = &doc{shape: space, width: 1}

func text(s string) *doc { return &doc{text: s, width: syntax.Width(s)} }

func ifBroken(s string) *doc { return &doc{text: s, shape: optional} }

func shaped(s shape, indent int, parts []*doc) *doc {
	d := &doc{shape: s, indent: indent, parts: parts}
	for _, part := range parts {
		d.width += part.width
	}
	return d
}

func concat(parts ...*doc) *doc  { return shaped(inline, 0, parts) }
func group(parts ...*doc) *doc   { return shaped(breaking, 0, parts) }
func nested(parts ...*doc) *doc  { return shaped(inline, 2, parts) }
func aligned(parts ...*doc) *doc { return shaped(hanging, 0, parts) }

func enclosed(parts ...*doc) *doc { return shaped(inside, 0, parts) }
func fragile(parts ...*doc) *doc  { return shaped(unsafe, 0, parts) }

func parenthesised(d *doc) *doc { return concat(text("("), enclosed(d), text(")")) }

func joined(parts []*doc, separator ...*doc) *doc {
	var all []*doc
	for i, part := range parts {
		if i > 0 {
			all = append(all, separator...)
		}
		all = append(all, part)
	}
	return concat(all...)
}

type page struct {
	strings.Builder
	width, column int
	exposed       bool // in a statement, and outside all brackets
}

func (o Options) render(d *doc, isStatement bool) string {
	p := page{width: o.Width, column: o.Indent, exposed: isStatement}
	p.write(group(d), o.Indent, 0, o.Width > 0)
	return p.String()
}

func (p *page) fits(d *doc, after int) bool { return p.width <= 0 || p.column+d.width+after <= p.width }

// write lays d out, with after cells to follow on its last line.
func (p *page) write(d *doc, indent, after int, broken bool) {
	switch d.shape {
	case space:
		if p.column++; broken {
			p.column = min(indent, p.width*3/5) // deep nesting must leave room
			p.WriteString("\n" + strings.Repeat(" ", p.column))
		} else {
			p.WriteByte(' ')
		}
		return
	case optional:
		if broken {
			p.write(text(d.text), indent, after, broken)
		}
		return
	case breaking:
		broken = !p.fits(d, after)
	case hanging:
		indent = p.column
	case inside:
		indent = p.column
		defer func(exposed bool) { p.exposed = exposed }(p.exposed)
		p.exposed = false
	case unsafe:
		indent, broken = p.column, !p.fits(d, after)
		if broken && p.exposed {
			p.write(parenthesised(d), indent, after, false)
			return
		}
	}
	if d.parts == nil {
		p.WriteString(d.text)
		p.column += d.width
	}
	for i, part := range d.parts {
		following := 0
		if i+1 == len(d.parts) {
			following = after
		} else if next := d.parts[i+1]; next.parts == nil && next.shape == inline {
			if following = next.width; i+2 == len(d.parts) {
				following += after
			}
		}
		p.write(part, indent+d.indent, following, broken)
	}
}
