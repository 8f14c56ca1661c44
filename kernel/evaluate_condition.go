package kernel

// A verdict is the truth of a decidable formula, as far as its numerals settle it.
type verdict uint8

const (
	undetermined verdict = iota
	yes
	no
)

func verdictOf(holds bool) verdict {
	if holds {
		return yes
	}
	return no
}

func (v verdict) negated() verdict {
	if v == undetermined {
		return v
	}
	return verdictOf(v == no)
}

func (m *machine) decide(v *value) verdict {
	m.enter()
	defer m.leave()
	switch v.op {
	case OpTrue:
		return yes
	case OpFalse:
		return no
	case OpEq, OpLt, OpLe:
		if v.areConstructed() {
			return m.decide(fieldwise(v.parts[0], v.parts[1]))
		}
		return compare(v.op, v.parts[0], v.parts[1])
	case OpAnd:
		return m.settledBy(no, m.decide(v.parts[0]), v.parts[1])
	case OpEither:
		return m.settledBy(yes, m.decide(v.parts[0]), v.parts[1])
	case OpImp:
		return m.settledBy(yes, m.decide(v.parts[0]).negated(), v.parts[1])
	default:
		return undetermined
	}
}

// settledBy is the verdict on a connective that is settled as soon as one side has the given verdict.
func (m *machine) settledBy(settling, left verdict, rightSide *value) verdict {
	if left == settling {
		return settling
	}
	right := m.decide(rightSide)
	if left == undetermined && right != settling {
		return undetermined
	}
	return right
}

// compare settles a relation if it can, knowing only that a base is at least 0.
func compare(op Op, x, y *value) verdict {
	a, i := x.offset()
	b, j := y.offset()
	order := i.Cmp(j)
	switch {
	case a == nil && order < 0: // x < y
		return verdictOf(op != OpEq)
	case b == nil && order > 0: // x > y
		return no
	case a == nil && b == nil: // x = y
		return verdictOf(op != OpLt)
	case a == nil && order == 0 && op == OpLe: // x ≤ y
		return yes
	case b == nil && order == 0 && op == OpLt: // x ≥ y
		return no
	}
	return undetermined
}
