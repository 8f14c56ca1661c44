package kernel

import "slices"

// recur runs a recursor. Where it cannot go on, what is left is stuck.
func (m *machine) recur(e Expr, env *environment) []*value {
	p := make([][]*value, len(e.parts))
	for i, part := range e.parts {
		p[i] = m.evaluate(part, env)
	}
	switch e.op {
	case OpRec:
		return m.rec(e.types, p[0], p[1], p[2][0], nil)
	case OpRecStar:
		return m.recStar(e, p)
	default:
		return m.unroll(e, p, env)
	}
}

func stuck(op Op, types []Type, operands ...[]*value) []*value {
	var parts []*value
	for _, operand := range operands {
		parts = append(parts, operand...)
		parts = append(parts, &value{op: OpSeq, typ: decidable}) // marks the operand's end
	}
	values := make([]*value, len(types))
	for i, t := range types {
		values[i] = &value{op: op, typ: t, index: i, parts: parts}
	}
	return values
}

// rec puts the arguments of each step on the tape, if there is one.
func (m *machine) rec(types []Type, z, y []*value, n *value, tape *[][]*value) []*value {
	base, steps := n.offset()
	limit(steps.Clamped(), maxSteps, "the number of steps of a recursion")
	if base != nil || tape != nil {
		limit(steps.Clamped(), maxKeptSteps, "the number of steps to keep for an open recursion or a backward pass")
	}
	if base != nil {
		y = stuck(OpRec, types, z, y, []*value{base})
	}
	for k := zero.number; k.Cmp(steps) < 0; k = k.Add(one.number) {
		arguments := slices.Concat([]*value{plus(base, k)}, y)
		if tape != nil {
			*tape = append(*tape, arguments)
		}
		y = m.apply(z, arguments...)
	}
	return y
}

func (m *machine) recStar(e Expr, p [][]*value) []*value {
	a, alpha, x, n, v := p[0], p[1], p[2], p[3][0], p[4]
	var tape [][]*value
	m.rec(e.parts[2].types, a, x, n, &tape)
	for _, state := range slices.Backward(tape) {
		v = m.apply(alpha, slices.Concat(state, v)...)
	}
	if base, _ := n.offset(); base != nil {
		return stuck(OpRecStar, e.types, a, alpha, x, []*value{base}, v)
	}
	return v
}

// unroll computes whilerec, wfrec and barrec by their defining equations, with variables for the operands that change.
// It needs the test decided, and wfrec needs numerals or trees of them, since otherwise the equation could be used for ever.
func (m *machine) unroll(e Expr, p [][]*value, env *environment) []*value {
	parts, last := slices.Clone(e.parts), len(p)-1
	changing := []int{last}
	if e.op == OpBarRec {
		changing = append(changing, last-1)
	}
	for _, i := range changing {
		xs := Variables("x", parts[i].types)
		parts[i] = Vars(xs)
		env = env.bind(xs, p[i])
	}
	next := Unrolled(e.rebuilt(nil, parts))
	var goesOn bool
	if e.op == OpWfRec {
		goesOn = m.areLiterals(p[last])
	} else {
		goesOn = m.decide(m.one(next.parts[0], env)) != undetermined
	}
	if !goesOn {
		return stuck(e.op, e.types, p...)
	}
	return m.evaluate(next, env)
}

func (m *machine) areLiterals(values []*value) bool {
	m.enter()
	defer m.leave()
	return !slices.ContainsFunc(values, func(v *value) bool { return !v.isNumeral() && (v.op != OpConstruct || !m.areLiterals(v.parts)) })
}
