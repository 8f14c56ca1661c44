package kernel

import (
	"slices"

	"dialectica/kernel/certificate"
)

type literal = certificate.Literal

type polynomial = certificate.Polynomial

// maxExponent is the largest numeral power that is multiplied out. A larger one is an unknown.
const maxExponent = 64

// An encoder turns normal forms into clauses. Each clause that it adds by itself is true when every unknown
// has the value of its term. Members of abstract and data types count as numbers, since only their equality is asked.
type encoder struct {
	machine
	arithmetic  bool
	problem     certificate.Problem
	literals    map[*value]literal
	polynomials map[*value]polynomial
	bounds      map[string]literal
}

func newEncoder(k Checker, arithmetic bool) *encoder {
	return &encoder{
		machine:     machine{Checker: k},
		arithmetic:  arithmetic,
		problem:     certificate.Problem{Atoms: make([]certificate.Atom, 2, 16), Clauses: [][]literal{{certificate.True}}},
		literals:    map[*value]literal{},
		polynomials: map[*value]polynomial{},
		bounds:      map[string]literal{},
	}
}

func (e *encoder) clause(literals ...literal) {
	e.problem.Clauses = append(e.problem.Clauses, literals)
}

func (e *encoder) atom(a certificate.Atom) literal {
	e.problem.Atoms = append(e.problem.Atoms, a)
	return literal(len(e.problem.Atoms) - 1)
}

func (e *encoder) and(a, b literal) literal {
	both := e.atom(certificate.Atom{})
	e.clause(-both, a)
	e.clause(-both, b)
	e.clause(both, -a, -b)
	return both
}

// atLeastZero is the literal for p ≥ 0. A bound and its negation share an atom.
func (e *encoder) atLeastZero(p polynomial) literal {
	if p.Len() == 0 {
		return certificate.True
	}
	last := p.Term(p.Len() - 1)
	if last.Coefficient.Sign() < 0 {
		return -e.atLeastZero(p.Negation())
	}
	if last.Monomial == (certificate.Monomial{}) {
		return certificate.True
	}
	key := p.Key()
	if e.bounds[key] == 0 {
		e.bounds[key] = e.atom(certificate.Atom{Bound: p})
	}
	return e.bounds[key]
}

func (e *encoder) atMost(p, q polynomial) literal { return e.atLeastZero(q.Sub(p)) }

// equalIf adds clauses saying that p = q when the condition holds.
func (e *encoder) equalIf(condition literal, p, q polynomial) {
	e.clause(-condition, e.atMost(p, q))
	e.clause(-condition, e.atMost(q, p))
}

func (e *encoder) literal(v *value) literal {
	if e.literals[v] == 0 {
		e.enter()
		e.literals[v] = e.newLiteral(v)
		e.leave()
	}
	return e.literals[v]
}

func (e *encoder) newLiteral(v *value) literal {
	switch v.op {
	case OpAnd:
		return e.and(e.literal(v.parts[0]), e.literal(v.parts[1]))
	case OpEither:
		return -e.and(-e.literal(v.parts[0]), -e.literal(v.parts[1]))
	case OpImp:
		return -e.and(e.literal(v.parts[0]), -e.literal(v.parts[1]))
	default:
		return e.atomic(v)
	}
}

func (e *encoder) atomic(v *value) literal {
	settled := e.decide(v)
	if v.op == OpEq && v.parts[0] == v.parts[1] {
		settled = yes
	}
	switch {
	case settled == yes:
		return certificate.True
	case settled == no:
		return -certificate.True
	case v.areConstructed():
		return e.literal(e.normalise(fieldwise(v.parts[0], v.parts[1]), 0))
	case !e.arithmetic:
		return e.atom(certificate.Atom{})
	}
	switch v.op {
	case OpLe:
		return e.atMost(e.sides(v))
	case OpLt:
		p, q := e.sides(v)
		return -e.atMost(q, p)
	case OpEq:
		p, q := e.sides(v)
		return e.and(e.atMost(p, q), e.atMost(q, p))
	default: // a schematic atom counts as 1 if true and 0 if false
		return -e.atMost(e.unknown(v), polynomial{})
	}
}

func (e *encoder) sides(v *value) (left, right polynomial) {
	return e.polynomial(v.parts[0]), e.polynomial(v.parts[1])
}

func (e *encoder) polynomial(v *value) polynomial {
	if _, done := e.polynomials[v]; !done {
		e.enter()
		e.polynomials[v] = e.newPolynomial(v)
		e.leave()
	}
	return e.polynomials[v]
}

func (e *encoder) newPolynomial(v *value) polynomial {
	switch v.op {
	case OpNumber:
		if v.isNumeral() {
			return certificate.Constant(v.number)
		}
		return e.polynomial(v.parts[0]).Add(certificate.Constant(v.number))
	case OpAdd:
		a, b := e.sides(v)
		return a.Add(b)
	case OpMul:
		a, b := e.sides(v)
		return a.Mul(b)
	case OpPow:
		return e.power(v)
	case OpSub:
		return e.difference(v)
	case OpDiv:
		return e.quotient(v)
	case OpMod:
		return e.remainder(v)
	case OpIf:
		return e.chosen(v)
	case OpConstruct:
		return e.constructed(v)
	default:
		return e.unknown(v)
	}
}

func (e *encoder) power(v *value) polynomial {
	n := v.parts[1]
	if !n.isNumeral() || n.number.Clamped() > maxExponent {
		return e.unknown(v)
	}
	power := certificate.Constant(one.number)
	for range n.number.Clamped() {
		power = power.Mul(e.polynomial(v.parts[0]))
	}
	return power
}

// difference is a - b if b ≤ a, and otherwise 0.
func (e *encoder) difference(v *value) polynomial {
	a, b := e.sides(v)
	difference := e.unknown(v)
	e.equalIf(e.atMost(b, a), difference, a.Sub(b))
	e.equalIf(-e.atMost(b, a), difference, polynomial{})
	return difference
}

// quotient is 0 if the divisor is. The clauses of the remainder say the rest.
func (e *encoder) quotient(v *value) polynomial {
	quotient := e.unknown(v)
	e.equalIf(e.atMost(e.polynomial(v.parts[1]), polynomial{}), quotient, polynomial{})
	e.polynomials[v] = quotient
	e.polynomial(e.intern(operation(OpMod, v.parts[0], v.parts[1])))
	return quotient
}

// remainder is the r with a = b * (a / b) + r, and r < b unless b is 0.
func (e *encoder) remainder(v *value) polynomial {
	a, b := e.sides(v)
	remainder := e.unknown(v)
	e.polynomials[v] = remainder
	quotient := e.polynomial(e.intern(operation(OpDiv, v.parts[0], v.parts[1])))
	e.equalIf(certificate.True, a, b.Mul(quotient).Add(remainder))
	e.clause(e.atMost(b, polynomial{}), -e.atMost(b, remainder))
	return remainder
}

func (e *encoder) chosen(v *value) polynomial {
	condition := e.literal(v.parts[0])
	chosen := e.unknown(v)
	e.equalIf(condition, chosen, e.polynomial(v.parts[1]))
	e.equalIf(-condition, chosen, e.polynomial(v.parts[2]))
	return chosen
}

// unknown makes a new unknown for v, as a function of those of its parts that are numbers.
func (e *encoder) unknown(v *value) polynomial {
	var u certificate.Unknown
	u.Function = e.shape(v, &u.Arguments).id
	e.problem.Unknowns = append(e.problem.Unknowns, u)
	return certificate.Variable(len(e.problem.Unknowns) - 1)
}

// shape is v with a blank for each such part. The parts go to arguments.
func (e *encoder) shape(v *value, arguments *[]polynomial) *value {
	parts, budget := slices.Clone(v.parts), maxBlanked
	for i, part := range parts {
		switch {
		case v.op == OpMatrix && i == 0:
			parts[i] = e.shape(part, arguments)
		case part.typ.isGround():
			parts[i] = e.blank(part, arguments)
		case v.op == OpCase || v.op == OpFold:
			parts[i] = e.shapeInside(part, 0, arguments, &budget)
		}
	}
	return e.intern(&value{op: v.op, typ: v.typ, symbol: v.symbol, index: v.index, parts: parts})
}

func (e *encoder) blank(v *value, arguments *[]polynomial) *value {
	*arguments = append(*arguments, e.polynomial(v))
	return e.intern(&value{op: OpProj, typ: v.typ})
}
