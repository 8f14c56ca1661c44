package elab

import (
	"cmp"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

const longestType = 300

// show writes guesses for a message, with _ for what is unknown.
func show(gs ...*guess) string {
	var text strings.Builder
	for i, g := range gs {
		if i > 0 && text.Len() <= longestType {
			text.WriteString(", ")
		}
		g.write(&text)
	}
	if text.Len() > longestType {
		text.WriteString("…")
	}
	return text.String()
}

func (g *guess) write(text *strings.Builder) {
	switch g = g.find(); {
	case text.Len() > longestType:
	case g.from.isArrow():
		g.from.writeAtom(text)
		text.WriteString(" → ")
		g.to.write(text)
	case g.from != nil:
		g.from.write(text)
		text.WriteString(" → ")
		g.to.write(text)
	case !g.isSimple():
		text.WriteString(g.name)
		for _, argument := range g.arguments {
			text.WriteString(" ")
			argument.writeAtom(text)
		}
	case g.logical:
		text.WriteString("formula")
	case g.base == noType:
		text.WriteString("_")
	default:
		text.WriteString(cmp.Or(g.name, "nat"))
	}
}

func (g *guess) writeAtom(text *strings.Builder) {
	if g = g.find(); g.from == nil && len(g.arguments) == 0 {
		g.write(text)
		return
	}
	text.WriteString("(")
	g.write(text)
	text.WriteString(")")
}

// describe says in words what has the given types.
func describe(gs []*guess) string {
	if len(gs) == 0 {
		return "the empty sequence"
	} else if len(gs) > 1 {
		return "a sequence of " + count(len(gs), "term") + " (" + show(gs...) + ")"
	}
	switch g := gs[0].find(); {
	case g == formulaGuess:
		return "a formula"
	case g.logical:
		return "a predicate of type " + show(g)
	case g.from != nil:
		return "a function of type " + show(g)
	case g.base == kernel.Nat():
		return "a number"
	case g.data == data.List && g.arguments[0].isUnknown():
		return "a list"
	case g.isUnknown():
		return "a term"
	}
	return "a term of type " + show(gs...)
}

// isMemberOf reports whether a term of type g could be a member of such a list, as far as that is known.
func (g *guess) isMemberOf(list *guess) bool {
	return list.isData(data.List) && !g.isUnknown() && show(list.find().arguments[0]) == show(g)
}

// isDefaultFor reports whether g is the same data type as other, but at nat.
func (g *guess) isDefaultFor(other *guess) bool {
	g, other = g.find(), other.find()
	isOther := func(argument *guess) bool { return argument.find().base != kernel.Nat() }
	return g.data == other.data && len(g.arguments) > 0 && !slices.ContainsFunc(g.arguments, isOther)
}
