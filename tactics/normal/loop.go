package normal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// loop evaluates a recursor on its operands.
func (m *machine) loop(op kernel.Op, types []kernel.Type, p [][]*node) []*node {
	switch op {
	case kernel.OpRec:
		return m.rec(p[0], p[1], p[2][0])
	case kernel.OpRecStar:
		return m.recStar(p[0], p[1], p[2], p[3][0], p[4])
	case kernel.OpWhileRec:
		return m.whileRec(p[0][0], p[1], p[2], p[3], p[4], p[5])
	case opForward:
		return m.whileForward(p[0][0], p[1], p[2], p[3])
	case opBackward:
		return m.whileBackward(p[0][0], p[1], p[2], p[3], p[4], p[5])
	case kernel.OpFold:
		return m.recurse(types, p[0][0], p[1:])
	case kernel.OpWfRec:
		return m.wfRec(types, p[0][0], p[1], p[2])
	default: // barrec
		s := len(p[3])
		return m.stuck(op, types, m.quoteAt(p[0], s), m.quoteAt(p[1], s+1), m.quoteAt(p[2], s+1+len(types)), m.data(p[3]), p[4][0])
	}
}

// wfRec takes a step if it may unfold and knows the measures of a short state. One over numbers alone is left to the kernel.
func (m *machine) wfRec(types []kernel.Type, order *node, step, x []*node) []*node {
	hasData := slices.ContainsFunc(slices.Concat(types, typesOf(x)), func(t kernel.Type) bool { return t.Sort() == kernel.SortData })
	isOpen := func(measure *node) bool { return measure.op != kernel.OpNumber }
	isLong := func(value *node) bool { return value.costly || value.weight > maxUnrolling }
	mayUnroll := m.Unfold && m.fuel > 0 && hasData && order.op == kernel.OpMeasure && !slices.ContainsFunc(x, isLong)
	if !mayUnroll || slices.ContainsFunc(m.apply(order.parts[0].members(), x), isOpen) {
		return m.stuck(kernel.OpWfRec, types, order, m.quoteAt(step, len(x)+len(types)), m.data(x))
	}
	if m.descents++; m.descents > maxUnrolling {
		m.fuel = 0
	}
	var names []*node
	operands, parts := [][]*node{order.parts[0].members(), step, x}, make([]kernel.Expr, 3)
	for i, operand := range operands {
		xs := kernel.Variables("x", typesOf(operand))
		for _, x := range xs {
			names = append(names, m.symbol(x))
		}
		parts[i] = kernel.Vars(xs)
	}
	equation := kernel.Unrolled(kernel.WfRec(kernel.Measure(parts[0]).Written(kernel.Notation(order.index)), parts[1], parts[2]))
	return m.evaluate(m.lower(equation), m.bind(nil, names, slices.Concat(operands...)))
}

func (m *machine) data(values []*node) *node { return m.sequence(m.quote(values)) }

func (m *machine) stuck(op kernel.Op, types []kernel.Type, parts ...*node) []*node {
	return m.computed(m.value(node{op: op, types: types, parts: parts}))
}

// lambdaOf is the λ that a part of a loop holds, or nil if the part is empty.
func lambdaOf(part *node) *node { return whole(part.members()) }

// unrolled reads a count as rest + steps, where the last steps are few enough to write out.
func (m *machine) unrolled(count *node) (rest *node, steps int64) {
	base, k := count.offset()
	steps, fits := k.Word()
	if fits && m.fuel > 0 && (m.Unfold && steps <= maxUnrolling || base == nil && steps <= 1) {
		return m.plus(base, number.Of(0)), steps
	}
	return count, 0
}

// run takes a state through the steps from start on, and returns the arguments of each step.
func (m *machine) run(step, state []*node, start *node, steps int64) (last []*node, tape [][]*node) {
	for k := range steps {
		tape = append(tape, slices.Concat([]*node{m.plus(start, number.Of(k))}, state))
		state = m.apply(step, tape[k])
	}
	return state, tape
}

func (m *machine) rec(step, state []*node, count *node) []*node {
	rest, steps := m.unrolled(count)
	if !rest.is(0) && len(state) > 0 {
		state = m.stuck(kernel.OpRec, typesOf(state), m.quoteAt(step, 1+len(state)), m.data(state), rest)
	}
	state, _ = m.run(step, state, rest, steps)
	return state
}

func (m *machine) recStar(a, alpha, x []*node, count *node, v []*node) []*node {
	rest, steps := m.unrolled(count)
	if steps > 0 {
		_, tape := m.run(a, m.rec(a, x, rest), rest, steps)
		v = m.unwind(alpha, tape, v)
	}
	if rest.is(0) {
		return v
	}
	return m.stuck(kernel.OpRecStar, typesOf(v), m.quoteAt(a, 1+len(x)), m.quoteAt(alpha, 1+len(x)+len(v)), m.data(x), rest, m.data(v))
}

func (m *machine) unwind(back []*node, tape [][]*node, v []*node) []*node {
	for _, state := range slices.Backward(tape) {
		v = m.apply(back, slices.Concat(state, v))
	}
	return v
}
