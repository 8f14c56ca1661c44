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

// shapeInside blanks the ground parts of an arm that have no bound variable, as the x of count x l.
func (e *encoder) shapeInside(v *value, arguments *[]polynomial, budget *int) *value {
	*budget--
	switch {
	case *budget < 0:
		return v
	case v.deepest == 0 && v.typ.isGround():
		return e.blank(v, arguments)
	}
	parts := slices.Clone(v.parts)
	for i, part := range parts {
		parts[i] = e.shapeInside(part, arguments, budget)
	}
	return e.intern(&value{op: v.op, typ: v.typ, symbol: v.symbol, index: v.index, number: v.number, parts: parts})
}
