package deduce

import "dialectica/kernel"

// Marks say where a formula has got a double negation: before itself, or somewhere in its parts. Nil says nowhere.
// They fit every formula of one shape, so they pass unchanged through conversion and substitution.
type marks struct {
	negated bool
	parts   [2]*marks
}

// over are the marks of a connective or a quantifier with these parts.
func over(parts ...*marks) *marks {
	m := &marks{}
	if copy(m.parts[:], parts); m.parts == [2]*marks{} {
		return nil
	}
	return m
}

// under are the marks of n quantifiers around a body.
func under(n int, body *marks) *marks {
	for range n {
		body = over(body)
	}
	return body
}

func (m *marks) part(i int) *marks {
	if m == nil {
		return nil
	}
	return m.parts[i]
}

// below are the marks of the body of n quantifiers.
func (m *marks) below(n int) *marks {
	for range n {
		m = m.part(0)
	}
	return m
}

func (m *marks) isNegated() bool { return m != nil && m.negated }

// bare leaves out the double negation at the top.
func (m *marks) bare() *marks {
	if !m.isNegated() {
		return m
	}
	return over(m.parts[0], m.parts[1])
}

func (m *marks) withNegation() *marks { return &marks{true, [2]*marks{m.part(0), m.part(1)}} }

func (m *marks) equal(other *marks) bool {
	if m == other || m == nil || other == nil {
		return m == other
	}
	return m.negated == other.negated && m.parts[0].equal(other.parts[0]) && m.parts[1].equal(other.parts[1])
}

// A marker puts marks on formulas, and remembers what it has made.
type marker struct {
	formulas map[marked]kernel.Expr
	full     map[kernel.Expr]*marks
}

type marked struct {
	formula kernel.Expr
	marks   *marks
}

func newMarker() marker { return marker{map[marked]kernel.Expr{}, map[kernel.Expr]*marks{}} }

// on is p with the double negations of m.
func (k marker) on(p kernel.Expr, m *marks) kernel.Expr {
	if m == nil {
		return p
	} else if known, ok := k.formulas[marked{p, m}]; ok {
		return known
	}
	result := p
	if m.parts != [2]*marks{} {
		head := kernel.Head(p)
		parts := head.Parts()
		for i, part := range parts {
			parts[i] = k.on(part, m.parts[i])
		}
		result = head.Rebuilt(head.Binders(), parts).Written(kernel.Usual)
	}
	if m.negated {
		result = NotNot(result)
	}
	k.formulas[marked{p, m}] = result
	return result
}

// value are the marks of the value form, which any classical proof can reach: ¬¬ after each ∀ and →,
// unless what follows is stable.
func (k marker) value(p kernel.Expr) *marks {
	if p.IsExistential() || p.IsUniversal() {
		return nil
	} else if known, ok := k.full[p]; ok {
		return known
	}
	var m *marks
	switch head := kernel.Head(p); head.Op() {
	case kernel.OpForall:
		m = over(k.stable(head.Part(0)))
	case kernel.OpExists:
		m = over(k.value(head.Part(0)))
	case kernel.OpImp:
		m = over(k.value(head.Part(0)), k.stable(head.Part(1)))
	case kernel.OpAnd, kernel.OpOr:
		m = over(k.value(head.Part(0)), k.value(head.Part(1)))
	default:
	}
	k.full[p] = m
	return m
}

func (k marker) stable(p kernel.Expr) *marks {
	m := k.value(p)
	if Stable(k.on(p, m)) {
		return m
	}
	return m.withNegation()
}
