package kernel

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// constructed says that a value determines its constructor and its fields. A problem speaks of finitely many
// members of a data type, so they can be numbered by size, each above its recursive fields.
func (e *encoder) constructed(v *value) polynomial {
	whole := e.unknown(v)
	e.polynomials[v] = whole
	tag := e.unknown(&value{op: OpProj, typ: nat, parts: []*value{v}})
	e.equalIf(certificate.True, tag, certificate.Constant(number.Of(int64(v.index))))
	for i, field := range v.parts {
		if field.typ.isGround() {
			selected := e.unknown(&value{op: OpProj, typ: field.typ, symbol: v.symbol, index: i, parts: []*value{v}})
			e.equalIf(certificate.True, selected, e.polynomial(field))
		}
		if field.typ == v.typ {
			e.clause(-e.atMost(whole, e.polynomial(field)))
		}
	}
	return whole
}

// maxBlanked bounds the walk through the arms of one case or fold. What lies beyond is compared as it is.
const maxBlanked = 2000

// shapeInside blanks the ground parts of an arm that have none of the variables bound above them, as the x of count x l.
func (e *encoder) shapeInside(v *value, level int, arguments *[]polynomial, budget *int) *value {
	if *budget--; *budget < 0 {
		return v
	}
	if v.op == OpLam || v.op.IsQuantifier() {
		level = v.parts[0].index
	} else if outside := e.outside(v, level); outside != nil {
		return e.blank(outside, arguments)
	}
	parts := slices.Clone(v.parts)
	for i, part := range parts {
		parts[i] = e.shapeInside(part, level, arguments, budget)
	}
	return e.intern(&value{op: v.op, typ: v.typ, symbol: v.symbol, index: v.index, number: v.number, parts: parts})
}

// outside takes a ground term out from under all the binders above it. It is nil if that cannot be done.
func (e *encoder) outside(v *value, level int) *value {
	if !v.typ.isGround() {
		return nil
	}
	for ; level > 0 && v != nil; level-- {
		v = e.lifted(v, &value{index: level}, map[*value]*value{})
	}
	return v
}
