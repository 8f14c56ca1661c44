package elab

import "dialectica/tactics/syntax"

func (el *elaborator) programTriple(st syntax.Statement) Statement {
	fail(st.Span, "triples of programs cannot be read yet")
	return Statement{}
}
