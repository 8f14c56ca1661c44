package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/terms"
)

// isDescent reports whether e is a wfrec that can be written as let rec with a measure.
func isDescent(e kernel.Expr) bool {
	if e.Op() != kernel.OpWfRec || e.Len() != 1 || e.Part(0).Op() != kernel.OpMeasure || e.Type(0).Sort() == kernel.SortArrow {
		return false
	}
	xs, _ := abstraction(e.Part(1), e.Part(2).Len()+1)
	return xs != nil
}

// isDescentFunction reports whether f is λxs. e, for such an e that starts from xs and has them nowhere else.
func isDescentFunction(f kernel.Expr) bool {
	if f.Op() != kernel.OpLam {
		return false
	}
	e, xs := f.Part(0), f.Binders()
	return isDescent(e) && isVariables(e.Part(2), xs) && !slices.ContainsFunc(xs, kernel.Seq(e.Part(0).Part(0), e.Part(1)).Mentions)
}

// descent prints let rec go x measure m := … in go, followed by the given arguments.
func (p *printer) descent(e kernel.Expr, arguments []kernel.Expr, known bool) *doc {
	written, _ := abstraction(e.Part(1), e.Part(2).Len()+1)
	var state []kernel.Symbol
	for _, x := range written[:len(written)-1] {
		state = append(state, kernel.Variable(x.Name(), x.Type()))
	}
	self := kernel.Variables("go", kernel.Arrows(e.Part(2).Types(), e.Types()))
	body, measures := kernel.Reduced(e.Part(1), kernel.Vars(state, self)), terms.Measures(e.Part(0), state)
	defer p.bind(self, body, measures, kernel.Seq(arguments...))()
	var given []*doc
	for _, argument := range arguments {
		given = append(given, p.argument(argument))
	}
	use := application(text(p.names[self[0]]), given)
	defer p.bind(state, body, measures)()
	binders := p.binders(state, func(x kernel.Symbol) bool {
		return arguments != nil && x.Type() == kernel.Nat() || isInferable(x, body)
	})
	p.recursions[self[0]] = true
	if !known && e.Type(0) != kernel.Nat() && !p.anyShowsType(body) {
		binders = concat(binders, text(" : "+p.types(e.Type(0))))
	}
	header := concat(text("let rec "+p.names[self[0]]+" "), binders, text(" measure "), aligned(p.sequence(measures)), text(" :="))
	return aligned(group(group(header, nested(line, p.given(true).open(body))), line, text("in "), use))
}
