package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// order reads an order on a state whose names are bound. If none was written, a mistake is reported at the loop.
func (el *elaborator) order(o syntax.Order, state []*local, loop syntax.Span) func() kernel.Expr {
	measures := make([]draft, len(o.Measures))
	for i, m := range o.Measures {
		if measures[i] = el.terms(m, nil); !first(measures[i].types).isArrow() {
			el.expect(m, "a measure", measures[i].types, slices.Repeat(natTypes, max(len(measures[i].types), 1)))
			measures[i] = el.abstraction(state, measures[i])
		}
	}
	return el.orderOf(o, measures, typesOf(state), loop)
}

// orderOf checks an order whose measures are functions.
func (el *elaborator) orderOf(o syntax.Order, measures []draft, state []*guess, loop syntax.Span) func() kernel.Expr {
	if o.Span != (syntax.Span{}) {
		loop = o.Span
	}
	if len(state) == 0 {
		fail(loop, "a loop needs a state, but here it is empty")
	}
	if o.Relation != nil {
		relation := el.relation(*o.Relation)
		if compared := el.allKnown(kernel.OrderedTypes(relation)); !el.unifyAll(compared, state) {
			fail(o.Relation.Range(), "%s compares states of type %s, but the state here has type %s", o.Relation.Name, show(compared...), show(state...))
		}
		return func() kernel.Expr { return relation }
	}
	if len(measures) == 0 {
		if !el.unifyAll(state, natTypes) {
			fail(loop, "< compares numbers, but the state is %s\ngive a measure or a well-founded relation", describe(state))
		}
		x := &local{name: "x", typ: natGuess}
		measures = []draft{el.abstraction([]*local{x}, el.variable(x))}
	}
	for i, m := range o.Measures {
		el.expect(m, "a measure", measures[i].types, arrows(state, slices.Repeat(natTypes, max(len(measures[i].types), 1))))
	}
	return func() kernel.Expr { return kernel.Measure(kernel.Seq(buildAll(measures)...)) }
}

func (el *elaborator) relation(name syntax.Ident) kernel.Expr {
	entry, found := el.entry(name.Name)
	switch r := symbolOf(entry); {
	case r.Kind() == kernel.KindRelation:
		return r.Expr()
	case r.Kind() == kernel.KindDefinition && el.finished(r.Expr()).isLogical():
		fail(name.Range(), "%s is not known to be well founded\nprove that it is with: wellfounded %[1]s by MEASURE", name.Name)
	case found:
		fail(name.Range(), "expected a well-founded relation, but %s is %s\nfor a measure, write: measure %[1]s", name.Name, entry.Describe())
	}
	candidates := el.scope.names(func(entry Entry) bool { return symbolOf(entry).Kind() == kernel.KindRelation })
	panic(abort.Failure{Err: unknown("relation", name.Name, name.Range(), candidates)})
}

// stateLength is the number of components that an order compares, as far as the order itself shows.
func (el *elaborator) stateLength(o syntax.Order, measures []draft) int {
	if o.Relation != nil {
		return len(kernel.OrderedTypes(el.relation(*o.Relation)))
	}
	length := 0
	if len(measures) > 0 {
		for g := first(measures[0].types); g.isArrow(); g = g.find().to {
			length++
		}
	}
	return max(length, 1)
}
