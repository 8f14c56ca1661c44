package game

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// maxLines bounds the display of a matrix, and with it the recursion.
const maxLines = 40

// evaluate shows the value of a closed decidable formula, and below it those of its parts.
func (r *round) evaluate(p kernel.Expr, depth int) bool {
	holds := r.holds(p)
	if r.lines++; r.lines > maxLines {
		return holds
	}
	written := r.print.Condition(p)
	r.say("%s%-5v  %s", strings.Repeat("  ", depth), holds, written)
	switch head, search := kernel.Head(p), searchAt(p); {
	case search.Op() != 0:
		r.search(search, holds, depth)
		return holds
	case isRecursive(p, head):
		r.compute(p, written, func(e kernel.Expr) kernel.Expr { return e })
	case isInequation(head):
		r.compute(head.Part(0), written, func(e kernel.Expr) kernel.Expr { return kernel.Not(e).Written(kernel.NotEqual) })
	case head.Op().IsRelation():
		r.compute(head, written, func(e kernel.Expr) kernel.Expr { return e.Written(head.Notation()) })
	case head.Op() == kernel.OpAnd || head.Op() == kernel.OpImp || head.Op() == kernel.OpEither:
		r.say("\n")
		for _, part := range head.Parts() {
			if part.Op() != kernel.OpFalse {
				r.evaluate(part, depth+1)
			}
		}
		return holds
	}
	r.say("\n")
	return holds
}

// searchAt is the bounded search that p is, or is defined as. Otherwise it is the zero Expr.
func searchAt(p kernel.Expr) kernel.Expr {
	original, ok := data.Quantified(p)
	if !ok || !data.IsBounded(kernel.Head(original)) {
		return kernel.Expr{}
	}
	search, _ := elab.Searched(kernel.Head(original))
	return search
}

// search shows the case that settles a bounded quantifier, if one does.
func (r *round) search(search kernel.Expr, holds bool, depth int) {
	quantified, _ := data.Quantified(search)
	hit, ok := r.value(data.Hit(search))
	if !ok || holds != (quantified.Op() == kernel.OpExists) {
		r.say("\n")
		return
	}
	r.say("   at %s = %s\n", quantified.Binders()[0].Name(), r.print.Expr(hit))
	r.evaluate(kernel.Opened(quantified, hit).Part(1), depth+1)
}

// isRecursive reports whether p applies a formula that is defined by recursion, whose fold would tell a reader nothing.
func isRecursive(p, head kernel.Expr) bool {
	if p.Op() != kernel.OpApp || head.Op() != kernel.OpEq {
		return false
	}
	side := head.Part(0)
	if side.Op() == kernel.OpApp {
		side = side.Part(0)
	}
	return side.Op() == kernel.OpFold || side.Op() == kernel.OpCase
}

func isInequation(p kernel.Expr) bool {
	op, _, _ := pretty.Infix(p)
	return op == syntax.NotEqual
}

// compute shows a relation or an applied name with values for its operands, unless that is how it was written.
func (r *round) compute(p kernel.Expr, written string, dress func(kernel.Expr) kernel.Expr) {
	if !p.Op().IsRelation() && p.Op() != kernel.OpApp {
		return
	}
	operands := p.Parts()
	for i, operand := range operands {
		if value, ok := r.value(operand); ok {
			operands[i] = value
		}
	}
	if slices.Equal(operands, p.Parts()) {
		return
	}
	if computed := r.print.Condition(dress(p.Rebuilt(nil, operands))); computed != written {
		r.say("   that is  %s", computed)
	}
}

// mostShown bounds the numerals and constructors of a value that takes the place of a term.
const mostShown = 400

// value is a closed term as a numeral or as constructors, if it has such a form that is not too long.
func (r *round) value(term kernel.Expr) (kernel.Expr, bool) {
	if t := term.Type(0); term.Len() != 1 || t != kernel.Nat() && t.Sort() != kernel.SortData {
		return kernel.Expr{}, false
	}
	return r.machine.Run(term)[0].Term(term.Type(0), mostShown)
}
