package kernel_test

import (
	"slices"

	. "dialectica/kernel"
)

// A member is the naive evaluator's value of a data type.
type member struct {
	constructor int
	fields      []meaning
}

func firstBase(t Type) int {
	return slices.IndexFunc(t.Constructors(), func(c Symbol) bool { return !slices.Contains(t.Fields(c), t) })
}

func zeroMember(t Type) member {
	m := member{constructor: firstBase(t)}
	for _, field := range t.Fields(t.Constructors()[m.constructor]) {
		m.fields = append(m.fields, zeroOf(field))
	}
	return m
}

func (n *naive) arbitraryMember(t Type, seed uint64, depth int) member {
	constructors := t.Constructors()
	// The last constructor of each test type is recursive, and gets more than its share.
	m := member{constructor: min(int(mix(seed, 5)%uint64(len(constructors)+1)), len(constructors)-1)}
	if depth == 0 {
		m.constructor = firstBase(t)
	}
	for i, field := range t.Fields(constructors[m.constructor]) {
		if field == t {
			m.fields = append(m.fields, n.arbitraryMember(t, mix(seed, uint64(i)), depth-1))
		} else {
			m.fields = append(m.fields, n.arbitrary(field, mix(seed, uint64(i))))
		}
	}
	return m
}

func (n *naive) observeMember(m member, t Type, seed uint64) uint64 {
	n.burn()
	seen := uint64(m.constructor)
	for i, field := range t.Fields(t.Constructors()[m.constructor]) {
		seen = mix(seen, n.observe(m.fields[i], field, seed))
	}
	return seen
}

func (n *naive) eliminate(e Expr, m member, arms [][]meaning) []meaning {
	n.burn()
	t, arguments := e.Part(0).Type(0), slices.Clone(m.fields)
	for i, field := range t.Fields(t.Constructors()[m.constructor]) {
		if e.Op() == OpFold && field == t {
			arguments = append(arguments, n.eliminate(e, m.fields[i].(member), arms)...)
		}
	}
	return apply(arms[m.constructor], arguments)
}
