package kernel

import (
	"encoding/binary"
	"slices"
)

// Convertible reports whether two expressions are the same up to the names of bound variables, the unfolding
// of definitions, β, η and the computation rules. It never changes a formula's connectives or signature.
func (k Checker) Convertible(a, b Expr) bool {
	if a.valid() == b.valid() {
		return true
	}
	m := &machine{Checker: k}
	return m.convertible(a, b)
}

func (m *machine) convertible(a, b Expr) bool {
	keepsShape := a.op.IsRelation() || a.op.IsConnective() || a.op.IsQuantifier()
	if a != b && a.op == b.op && keepsShape {
		return m.partwise(a, b, m.convertible)
	}
	if m.alike(a, b) {
		return true
	}
	if !slices.EqualFunc(a.types, b.types, sameType) {
		return false
	}
	return slices.EqualFunc(m.evaluate(a, nil), m.evaluate(b, nil), func(v, w *value) bool {
		return m.normalise(v, 0) == m.normalise(w, 0)
	})
}

// alike compares without computing, so that a definition stays folded when both sides have it.
func (m *machine) alike(a, b Expr) bool {
	if a == b {
		return true
	}
	sameHead := a.op == b.op && a.symbol == b.symbol && a.index == b.index && a.number.Cmp(b.number) == 0
	return sameHead && m.partwise(a, b, m.alike)
}

// partwise compares the types and the parts of two expressions, opening their binders at the same new variables.
func (m *machine) partwise(a, b Expr, equal func(a, b Expr) bool) bool {
	m.enter()
	defer m.leave()
	if !slices.Equal(variableTypes(a.binders), variableTypes(b.binders)) || !slices.EqualFunc(a.types, b.types, sameType) {
		return false
	}
	if slices.Equal(a.binders, b.binders) {
		return slices.EqualFunc(a.parts, b.parts, equal)
	}
	last := len(a.parts) - 1
	if !slices.EqualFunc(a.parts[:last], b.parts[:last], equal) {
		return false
	}
	xs := Vars(Variables("x", variableTypes(a.binders)))
	return equal(Substitute(a.parts[last], a.binders, xs), Substitute(b.parts[last], b.binders, xs))
}

// normalise returns the η-short normal form of v under the given number of binders. Equal normal forms are ==.
func (m *machine) normalise(v *value, level int) *value {
	if v.normal != nil && v.level == level {
		return v.normal
	}
	m.enter()
	defer m.leave()
	n := &value{op: v.op, typ: v.typ, symbol: v.symbol, index: v.index, number: v.number}
	if v.call != nil {
		n = m.normaliseBinder(v, level)
	}
	for _, part := range v.parts {
		n.parts = append(n.parts, m.normalise(part, level))
	}
	v.normal, v.level = m.intern(n), level
	return v.normal
}

func (m *machine) normaliseBinder(v *value, level int) *value {
	x := &value{op: OpVar, typ: v.typ, index: level + 1}
	if v.op == OpLam {
		x.typ = v.typ.From()
	}
	body := m.normalise(v.call(x), level+1)
	x = m.normalise(x, level+1)
	if v.op == OpLam && body.isAppliedTo(x) {
		last := len(body.parts) - 1
		f := m.intern(&value{op: body.op, typ: v.typ, symbol: body.symbol, index: body.index, parts: body.parts[:last]})
		if outside := m.lifted(f, x, map[*value]*value{}); outside != nil {
			return outside
		}
	}
	return &value{op: v.op, typ: v.typ, parts: []*value{x, body}}
}

// isAppliedTo reports whether v is a stuck function whose last argument is x.
func (v *value) isAppliedTo(x *value) bool {
	isHead := v.op.class() == classNaming || v.op.IsRecursor() || v.op == OpCase
	return isHead && len(v.parts) > 0 && v.parts[len(v.parts)-1] == x
}

// lifted takes a normal form out from under the binder of x, which lowers the levels of its own binders by one.
// It is nil if x occurs in it.
func (m *machine) lifted(v, x *value, done map[*value]*value) *value {
	switch {
	case v.deepest < x.index:
		return v
	case v.isBound() && v.index == x.index:
		return nil
	case done[v] != nil:
		return done[v]
	}
	m.enter()
	defer m.leave()
	n := &value{op: v.op, typ: v.typ, symbol: v.symbol, index: v.index, number: v.number}
	if v.isBound() && v.index > x.index {
		n.index--
	}
	for _, part := range v.parts {
		outside := m.lifted(part, x, done)
		if outside == nil {
			return nil
		}
		n.parts = append(n.parts, outside)
	}
	done[v] = m.intern(n)
	return done[v]
}

// isBound reports whether v is a bound variable, perhaps with arguments.
func (v *value) isBound() bool { return v.op == OpVar && v.symbol.symbol == nil }

// intern returns the one normal form with the head and the parts of n.
func (m *machine) intern(n *value) *value {
	key := append(m.key[:0], byte(n.op))
	key = binary.AppendUvarint(key, n.typ.id)
	key = binary.AppendUvarint(key, uint64(n.index))
	key = n.number.AppendKey(key)
	if n.symbol.symbol != nil {
		key = binary.AppendUvarint(key, n.symbol.id)
	} else if n.isBound() {
		n.deepest = n.index
	}
	key = append(key, 0)
	for _, part := range n.parts {
		key = binary.AppendUvarint(key, uint64(part.id))
		n.deepest = max(n.deepest, part.deepest)
	}
	m.key = key
	if known, ok := m.normals[string(key)]; ok {
		return known
	}
	if m.normals == nil {
		m.normals = map[string]*value{}
	}
	limit(len(m.normals), 10*maxDepth, "the size of a normal form")
	n.id = len(m.normals) + 1
	m.normals[string(key)] = n
	return n
}
