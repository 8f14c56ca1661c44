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

// dataAdvice names a likely cause of a mismatch in which a data type takes part.
func dataAdvice(found, want *guess) string {
	isNat := func(g *guess) bool { return g.find().base == kernel.Nat() }
	isDefaulted := func(found, want *guess) bool { return isNat(want) && !isNat(found) }
	switch {
	case want.data == data.List && !want.arguments[0].isUnknown() && show(want.arguments[0]) == show(found):
		return "\nthe list of one member x is [x]"
	case found.data != want.data || found.isSimple() || found.from != nil:
	case slices.EqualFunc(found.arguments, want.arguments, isDefaulted):
		return "\na type that nothing decides is nat; a definition for every type says so, as in def f {X : type} (l : list X)"
	}
	return ""
}
