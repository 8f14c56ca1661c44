package kernel

import (
	"encoding/binary"
	"slices"
)

// Convertible reports whether two expressions are the same up to the names of bound variables, the unfolding
// of definitions, β, η and the computation rules. It never changes a formula's connectives or signature.
func (k Checker) Convertible(a, b Expr) bool {
	return a.valid() == b.valid() || (&machine{Checker: k}).convertible(a, b)
}

func (m *machine) convertible(a, b Expr) bool {
	if a != b && a.op == b.op && OpEq <= a.op && a.op <= OpExists {
		return m.partwise(a, b, m.convertible)
	}
	return m.alike(a, b) || slices.EqualFunc(a.types, b.types, sameType) && slices.EqualFunc(m.evaluate(a, nil), m.evaluate(b, nil), func(v, w *value) bool {
		return m.normalise(v, 0) == m.normalise(w, 0)
	})
}

// alike compares without computing, so that a definition stays folded when both sides have it.
func (m *machine) alike(a, b Expr) bool {
	return a == b || a.op == b.op && a.symbol == b.symbol && a.index == b.index && a.number.Cmp(b.number) == 0 && m.partwise(a, b, m.alike)
}

// partwise compares the types and the parts of two expressions, opening their binders at the same new variables.
func (m *machine) partwise(a, b Expr, equal func(a, b Expr) bool) bool {
	m.enter()
	defer m.leave()
	if !slices.Equal(variableTypes(a.binders), variableTypes(b.binders)) || !slices.EqualFunc(a.types, b.types, sameType) {
		return false
	} else if slices.Equal(a.binders, b.binders) {
		return slices.EqualFunc(a.parts, b.parts, equal)
	}
	last, xs := len(a.parts)-1, Vars(Variables("x", variableTypes(a.binders)))
	return slices.EqualFunc(a.parts[:last], b.parts[:last], equal) && equal(Substitute(a.parts[last], a.binders, xs), Substitute(b.parts[last], b.binders, xs))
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
		x.typ = v.typ.from
	}
	body := m.normalise(v.call(x), level+1)
	x = m.normalise(x, level+1)
	applies := OpVar <= body.op && body.op <= OpHole || OpRec <= body.op && body.op <= OpBarRec
	if last := len(body.parts) - 1; v.op == OpLam && applies && last >= 0 && body.parts[last] == x {
		f := m.intern(&value{op: body.op, typ: v.typ, symbol: body.symbol, index: body.index, parts: body.parts[:last]})
		if f.levels&x.levels == 0 {
			return f
		}
	}
	return &value{op: v.op, typ: v.typ, parts: []*value{x, body}}
}

func (m *machine) intern(n *value) *value {
	key := binary.AppendUvarint(append(m.key[:0], byte(n.op)), n.typ.id)
	key = n.number.AppendKey(binary.AppendUvarint(key, uint64(n.index)))
	if n.symbol.symbol != nil {
		key = binary.AppendUvarint(key, n.symbol.id)
	} else if n.op == OpVar {
		n.levels = 1 << (n.index % 64)
	}
	key = append(key, 0)
	for _, part := range n.parts {
		key = binary.AppendUvarint(key, uint64(part.id))
		n.levels |= part.levels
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
