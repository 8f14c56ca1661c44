package kernel

import (
	"slices"

	"dialectica/kernel/number"
)

// recur runs a recursor on its operands, each a sequence. Where it cannot go on, what is left is stuck.
func (m *machine) recur(op Op, types []Type, p [][]*value) []*value {
	m.enter()
	defer m.leave()
	switch op {
	case OpRec:
		return m.rec(types, p[0], p[1], p[2][0], nil)
	case OpRecStar:
		return m.recStar(types, p)
	case OpWhileRec:
		return m.whileRec(types, p)
	case OpWfRec:
		return m.wfRec(types, p)
	}
	return m.barRec(types, p)
}

func stuck(op Op, types []Type, operands ...[]*value) []*value {
	var parts []*value
	for _, operand := range operands {
		parts = append(append(parts, operand...), &value{op: OpSeq, typ: decidable}) // marks the operand's end
	}
	values := make([]*value, len(types))
	for i, t := range types {
		values[i] = &value{op: op, typ: t, index: i, parts: parts}
	}
	return values
}

func typesOf(values []*value) []Type {
	types := make([]Type, len(values))
	for i, v := range values {
		types[i] = v.typ
	}
	return types
}

// rec shows the arguments of each step to visit, if there is one.
func (m *machine) rec(types []Type, z, y []*value, n *value, visit func([]*value)) []*value {
	base, steps := n.offset()
	if base != nil {
		if steps.Cmp(number.Of(maxUnrolling)) > 0 {
			limit(maxUnrolling+1, maxUnrolling, "the number of steps to unroll on an open term")
		}
		y = stuck(OpRec, types, z, y, []*value{base})
	}
	for k := number.Of(0); k.Cmp(steps) < 0; k = k.Add(number.Of(1)) {
		arguments := slices.Concat([]*value{plus(base, k)}, y)
		if visit != nil {
			visit(arguments)
		}
		y = m.apply(z, arguments...)
	}
	return y
}

func (m *machine) recStar(types []Type, p [][]*value) []*value {
	a, alpha, x, n, v := p[0], p[1], p[2], p[3][0], p[4]
	var tape [][]*value
	m.rec(typesOf(x), a, x, n, func(arguments []*value) { tape = push(tape, arguments) })
	v = m.unwind(alpha, tape, v)
	if base, _ := n.offset(); base != nil {
		return stuck(OpRecStar, types, a, alpha, x, []*value{base}, v)
	}
	return v
}

func push(tape [][]*value, state []*value) [][]*value {
	limit(len(tape), 10*maxDepth, "the number of states that the kernel keeps for a backward pass")
	return append(tape, state)
}

func (m *machine) unwind(back []*value, tape [][]*value, v []*value) []*value {
	for _, state := range slices.Backward(tape) {
		v = m.apply(back, slices.Concat(state, v)...)
	}
	return v
}

func (m *machine) whileRec(types []Type, p [][]*value) []*value {
	order, guard, a, u, f, x := p[0], p[1], p[2], p[3], p[4], p[5]
	var tape [][]*value
	for {
		var next []*value
		goesOn, known := m.decide(m.apply(guard, x...)[0])
		if known && goesOn {
			next = m.apply(a, x...)
			goesOn, known = m.decide(m.apply(order, slices.Concat(next, x)...)[0])
		}
		if !known {
			return m.unwind(f, tape, stuck(OpWhileRec, types, order, guard, a, u, f, x))
		}
		if !goesOn {
			return m.unwind(f, tape, m.apply(u, x...))
		}
		tape, x = push(tape, x), next
	}
}

// wfRec unfolds on numerals only, since an open argument could unfold for ever.
func (m *machine) wfRec(types []Type, p [][]*value) []*value {
	order, f, x := p[0], p[1], p[2]
	if slices.ContainsFunc(x, func(v *value) bool { return v.typ.isGround() && !v.isNumeral() }) {
		return stuck(OpWfRec, types, p...)
	}
	calls := functions(Arrows(typesOf(x), types), len(x), nil, func(y []*value) []*value {
		descends, zeros := m.apply(order, slices.Concat(y, x)...)[0], m.evaluate(Zero(types...), nil)
		if holds, known := m.decide(descends); !known {
			return m.undecided(descends, stuck(OpWfRec, types, order, f, y), zeros)
		} else if !holds {
			return zeros
		}
		return m.recur(OpWfRec, types, [][]*value{order, f, y})
	})
	return m.apply(f, slices.Concat(x, calls)...)
}

func (m *machine) barRec(types []Type, p [][]*value) []*value {
	y, g, h, s, n := p[0], p[1], p[2], p[3], p[4]
	if barred, known := compare(OpLt, m.apply(y, s...)[0], n[0]); !known {
		return stuck(OpBarRec, types, p...)
	} else if barred {
		return m.apply(g, slices.Concat(s, n)...)
	}
	member := typesOf(m.apply(s, n...))
	deeper := functions(Arrows(member, types), len(member), nil, func(x []*value) []*value {
		extended := functions(typesOf(s), 1, nil, func(i []*value) []*value {
			if here, known := compare(OpEq, i[0], n[0]); !known {
				return m.undecided(&value{op: OpEq, typ: decidable, parts: []*value{i[0], n[0]}}, x, m.apply(s, i...))
			} else if here {
				return x
			}
			return m.apply(s, i...)
		})
		return m.recur(OpBarRec, types, [][]*value{y, g, h, extended, {arithmetic(OpAdd, n[0], plus(nil, number.Of(1)))}})
	})
	return m.apply(h, slices.Concat(s, n, deeper)...)
}
