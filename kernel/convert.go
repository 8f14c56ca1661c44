package kernel

import (
	"encoding/binary"
	"slices"
)

// Convertible reports whether two expressions are the same up to the names of bound variables, the unfolding
// of definitions, β, η and the computation rules. It never changes a formula's connectives or signature.
func (k Checker) Convertible(a, b Expr) bool {
	return a.valid() == b || slices.EqualFunc(a.types, b.valid().types, sameType) && (&machine{Checker: k}).convertible(a, b)
}

func (m *machine) convertible(a, b Expr) bool {
	m.enter()
	defer m.leave()
	if a != b && a.op == b.op && OpEq <= a.op && a.op <= OpExists && slices.Equal(a.binders, b.binders) {
		return slices.EqualFunc(a.parts, b.parts, m.convertible)
	}
	return m.alike(a, b, nil) || slices.EqualFunc(m.evaluate(a, nil), m.evaluate(b, nil), func(v, w *value) bool {
		return m.normalise(v, 0) == m.normalise(w, 0)
	})
}

// A pairing says which binders of two expressions correspond.
type pairing struct {
	left, right Symbol
	all         *set
	outer       *pairing
}

// alike compares without computing, so that a definition stays folded when both sides have it.
func (m *machine) alike(a, b Expr, bound *pairing) bool {
	if a == b && (bound == nil || !a.free.meets(bound.all)) {
		return true
	}
	if a.op != b.op || a.index != b.index || a.number.Cmp(b.number) != 0 || len(a.parts) != len(b.parts) ||
		len(a.binders) != len(b.binders) || !slices.EqualFunc(a.types, b.types, sameType) {
		return false
	}
	for p := bound; p != nil && a.op == OpVar; p = p.outer {
		if p.left == a.symbol || p.right == b.symbol {
			return p.left == a.symbol && p.right == b.symbol
		}
	}
	m.enter()
	defer m.leave()
	for i, part := range a.parts {
		if i == len(a.parts)-1 {
			bound = bound.with(a.binders, b.binders)
		}
		if !m.alike(part, b.parts[i], bound) {
			return false
		}
	}
	return a.symbol == b.symbol
}

func (p *pairing) with(left, right []Symbol) *pairing {
	for i, x := range left {
		all := setOf(x, right[i])
		if p != nil {
			all = all.union(p.all)
		}
		p = &pairing{x, right[i], all, p}
	}
	return p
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
