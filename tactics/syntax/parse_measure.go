package syntax

import "slices"

// A descent is the parts of a def that say why it stops. They are cut out before the grammar sees the rest.
type descent struct{ measures, decreasing *Cursor }

// cutDescent takes `measure` as a keyword only where it cannot be the name of a parameter or of a type.
func cutDescent(tokens []token, end token) (rest []token, d descent) {
	assignment := indexOutside(tokens, 0, ":=")
	if assignment < 0 {
		return tokens, d
	}
	from := indexOutside(tokens[:assignment], 2, "measure")
	for from >= 0 && !startsMeasure(tokens[:assignment], from) {
		from = indexOutside(tokens[:assignment], from+1, "measure")
	}
	if from < 0 {
		return tokens, d
	}
	to := indexOutside(tokens[:assignment], from, ":")
	if to < 0 {
		to = assignment
	}
	d.measures = Args{tokens[from:to], tokens[to]}.Cursor()
	if last := indexOutside(tokens, assignment, "decreasing"); last >= 0 {
		d.decreasing, tokens = Args{tokens[last+1:], end}.Cursor(), tokens[:last]
	}
	return slices.Concat(tokens[:from], tokens[to:]), d
}

// indexOutside finds a word or symbol outside brackets, from a place that is outside them too.
func indexOutside(tokens []token, from int, text string) int {
	depth := 0
	for i := from; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case depth == 0 && t.is(text):
			return i
		case t.kind == kindSymbol && closers[t.text] != "":
			depth++
		case t.is(")") || t.is("]") || t.is("}") || t.is("⟩"):
			depth--
		}
	}
	return -1
}

// startsMeasure reports whether what follows the word in a header can be neither more parameters nor the rest of a type.
func startsMeasure(header []token, at int) bool {
	if indexOutside(header[:at], 0, ":") >= 0 {
		return header[at-1].kind == kindName && at+1 < len(header) && !header[at+1].is("→") || header[at-1].is(")")
	}
	if colon := indexOutside(header, at, ":"); colon >= 0 {
		header = header[:colon]
	}
	c := Args{tokens: header[2:]}.Cursor()
	binders, err := attempt(c, (*Cursor).binders)
	seen := map[string]bool{}
	for _, b := range binders {
		if seen[b.Name.Name] {
			return b.Name.Pos.Offset > header[at].Pos.Offset
		}
		seen[b.Name.Name] = b.Name.Name != "_"
	}
	return (err != nil || !c.Done()) && at > 2 && at+1 < len(header)
}

func (d descent) read(definition *Definition) {
	if d.measures != nil {
		order := whole(d.measures, (*Cursor).order)
		definition.Order = &order
	}
	if d.decreasing != nil && d.decreasing.Done() {
		panic(d.decreasing.expected("a tactic after decreasing"))
	} else if d.decreasing != nil {
		d.decreasing.Accept("by")
		definition.Decreasing = whole(d.decreasing, (*Cursor).step)
	}
}
