package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// An operand of a recursion operator has a name, for messages and for the λ of a partial application.
type operand struct {
	name  string
	types []*guess
}

// An operation is a recursion operator with the operands that were written.
type operation struct {
	*elaborator
	*syntax.Operator
	written []draft
}

var operandCounts = map[syntax.OperatorKind]int{
	syntax.Rec: 3, syntax.RecBackward: 5, syntax.WhileRec: 5, syntax.WhileForward: 3, syntax.WhileBackward: 5, syntax.WfRec: 2, syntax.BarRec: 5,
}

// operator takes one written argument for each operand, and abstracts over those that are missing.
func (el *elaborator) operator(e *syntax.Operator, args []syntax.Expr) (draft, []syntax.Expr) {
	op := operation{elaborator: el, Operator: e}
	for _, arg := range args[:min(len(args), operandCounts[e.Kind])] {
		op.written = append(op.written, el.infer(arg, nil))
	}
	var measures []draft
	for _, m := range e.Order.Measures {
		measures = append(measures, el.terms(m, nil))
	}
	operands, state, result := op.signature(measures)
	order := func() kernel.Expr { return kernel.Expr{} }
	if e.Kind != syntax.Rec && e.Kind != syntax.RecBackward && e.Kind != syntax.BarRec {
		order = el.orderOf(e.Order, measures, state, e.Span)
	}
	// The data come last, and a mismatch is more often the fault of a function.
	for i, d := range slices.Backward(op.written) {
		el.expect(args[i], operands[i].name+" in "+op.usage(operands), d.types, operands[i].types)
		if d.isLogical() {
			op.written[i] = el.asCondition(args[i], d, "the guard of a loop")
		}
	}
	missing, all := op.complete(operands)
	whole := draft{result, func() kernel.Expr { return recursor(e.Kind, order(), buildAll(all)) }}
	return el.abstraction(missing, whole), args[len(op.written):]
}

func (op operation) usage(operands []operand) string {
	usage := op.Kind.String()
	for _, o := range operands {
		usage += " " + o.name
	}
	return usage
}

// complete makes variables for the operands that were not written.
func (op operation) complete(operands []operand) (missing []*local, all []draft) {
	all = slices.Clone(op.written)
	for _, o := range operands[len(op.written):] {
		if first(o.types) != nil && o.types[0].logical {
			fail(op.Span, "%s needs at least its guard: %s", op.Kind, op.usage(operands))
		}
		xs := named(o.name, o.types)
		missing = append(missing, xs...)
		all = append(all, draft{o.types, func() kernel.Expr { return kernel.Vars(op.symbols(xs...)) }})
	}
	return missing, all
}

func named(name string, types []*guess) []*local {
	xs := make([]*local, len(types))
	for i, g := range types {
		xs[i] = &local{name: name, typ: g}
	}
	return xs
}

// like returns an unknown for each component of the last of the given operands that was written, or else one.
func (op operation) like(operands ...int) []*guess {
	for _, i := range slices.Backward(operands) {
		if i < len(op.written) {
			return unknowns(len(op.written[i].types))
		}
	}
	return unknowns(1)
}

// signature gives the types of the operands, of the state that the order compares, and of the result.
func (op operation) signature(measures []draft) (operands []operand, x, result []*guess) {
	to := func(result []*guess, from ...[]*guess) []*guess { return arrows(slices.Concat(from...), result) }
	switch op.Kind {
	case syntax.Rec:
		y := op.like(0, 1)
		return []operand{{"z", to(y, natTypes, y)}, {"y", y}, {"n", natTypes}}, nil, y
	case syntax.RecBackward:
		x, v := op.like(0, 2), op.like(1, 4)
		return []operand{{"a", to(x, natTypes, x)}, {"α", to(v, natTypes, x, v)}, {"x", x}, {"n", natTypes}, {"v", v}}, nil, v
	case syntax.WhileRec:
		x, r := op.like(1, 4), op.like(2)
		return []operand{{"φ", to(formulaTypes, x)}, {"a", to(x, x)}, {"u", to(r, x)}, {"F", to(r, x, r)}, {"x", x}}, x, r
	case syntax.WhileForward:
		x := op.like(1, 2)
		return []operand{{"φ", to(formulaTypes, x)}, {"a", to(x, x)}, {"x", x}}, x, x
	case syntax.WhileBackward:
		x, v := op.like(1, 3), op.like(2, 4)
		return []operand{{"φ", to(formulaTypes, x)}, {"a", to(x, x)}, {"α", to(v, x, v)}, {"x", x}, {"v", v}}, x, v
	case syntax.WfRec:
		x, r := op.like(1), op.like(0)
		if len(op.written) < 2 {
			x = unknowns(op.stateLength(op.Order, measures))
		}
		return []operand{{"F", to(r, x, to(r, x))}, {"x", x}}, x, r
	}
	member, r := op.like(3), op.like(1)
	s := to(member, natTypes)
	return []operand{{"Y", to(natTypes, s)}, {"G", to(r, s, natTypes)}, {"H", to(r, s, natTypes, to(r, member))}, {"s", s}, {"n", natTypes}}, nil, r
}

func recursor(kind syntax.OperatorKind, order kernel.Expr, p []kernel.Expr) kernel.Expr {
	switch kind {
	case syntax.Rec:
		return kernel.Rec(p[0], p[1], p[2])
	case syntax.RecBackward:
		return kernel.RecStar(p[0], p[1], p[2], p[3], p[4])
	case syntax.WhileRec:
		return kernel.WhileRec(order, p[0], p[1], p[2], p[3], p[4])
	case syntax.WhileForward:
		return kernel.WhileForward(order, p[0], p[1], p[2])
	case syntax.WhileBackward:
		return kernel.WhileBackward(order, p[0], p[1], p[2], p[3], p[4])
	case syntax.WfRec:
		return kernel.WfRec(order, p[0], p[1])
	}
	return kernel.BarRec(p[0], p[1], p[2], p[3], p[4])
}

// loop reads `for`, which is while⁺ with named state.
func (el *elaborator) loop(e *syntax.For) draft {
	xs, initial := el.naming(e.Binders, e.Initial)
	el.bind(xs...)
	guard := el.abstraction(xs, el.asCondition(e.Guard, el.formula(e.Guard), "the guard of a loop"))
	step := el.abstraction(xs, el.check(e.Step, "the next state", initial.types...))
	order := el.order(e.Order, xs, e.Span)
	el.unbind(len(xs))
	return draft{initial.types, func() kernel.Expr { return kernel.WhileForward(order(), guard.build(), step.build(), initial.build()) }}
}
