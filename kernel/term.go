package kernel

import (
	"slices"

	"dialectica/kernel/number"
)

var (
	empty = Expr{&node{op: OpSeq}}
	zero  = Number(number.Of(0))
	one   = Number(number.Of(1))
)

// Number is a numeral.
func Number(n number.Int) Expr {
	require(n.Sign() >= 0, "a numeral cannot be negative")
	return Expr{&node{op: OpNumber, number: n, types: nat.alone}}
}

// Zero is the canonical zero of each of the types: 0, a function that gives zero, an abstract type's member,
// or the first constructor that needs no member of its type, with zeros for its fields.
func Zero(types ...Type) Expr {
	types = slices.Clone(types)
	members, made := make([]Expr, len(types)), zeros{}
	for i, t := range types {
		require(t.isData(), "only the type of a term has a zero")
		members[i] = made.of(t, 0)
	}
	return sequence(members)
}

// Seq joins sequences of terms. Seq() is the empty sequence.
func Seq(members ...Expr) Expr { return sequence(slices.Clone(members)) }

func sequence(members []Expr) Expr {
	if len(members) == 1 && len(members[0].data()) > 0 {
		return members[0]
	}
	parts := splice(nil, members)
	switch len(parts) {
	case 0:
		return empty
	case 1:
		return parts[0]
	}
	types := typesOf(parts)
	limit(len(types), maxSequence, "the length of a sequence")
	return build(node{op: OpSeq, types: types}, parts...)
}

func typesOf(members []Expr) []Type {
	types := make([]Type, 0, len(members))
	for _, member := range members {
		types = append(types, member.types...)
	}
	return types
}

func splice(parts, members []Expr) []Expr {
	for _, member := range members {
		if len(member.data()) == 0 {
			continue
		}
		if member.op == OpSeq {
			parts = append(parts, member.parts...)
		} else {
			parts = append(parts, member)
		}
	}
	return parts
}

// Vars is the sequence of the given variables.
func Vars(groups ...[]Symbol) Expr {
	xs := slices.Concat(groups...)
	members := make([]Expr, len(xs))
	for i, x := range xs {
		require(x.Kind() == KindVariable, "a variable is needed")
		members[i] = x.self
	}
	return sequence(members)
}

// Proj is the i-th component of a sequence.
func Proj(e Expr, i int) Expr { return Slice(e, i, i+1) }

// Slice is the components of e from start up to, but not including, end.
func Slice(e Expr, start, end int) Expr {
	require(0 <= start && start <= end && end <= len(e.data()), "the sequence has no such component")
	if end-start == e.Len() {
		return e
	}
	var members []Expr
	if e.op == OpSeq {
		for _, part := range e.parts {
			if end > 0 && start < part.Len() {
				members = append(members, Slice(part, max(start, 0), min(end, part.Len())))
			}
			start, end = start-part.Len(), end-part.Len()
		}
		return sequence(members)
	}
	for i := start; i < end; i++ {
		members = append(members, build(node{op: OpProj, index: int32(i), types: e.types[i].alone}, e))
	}
	return sequence(members)
}

// Components are the terms of a sequence, one by one.
func Components(e Expr) []Expr {
	var components []Expr
	for _, part := range splice(nil, []Expr{e}) {
		for i := range part.Len() {
			components = append(components, Proj(part, i))
		}
	}
	return components
}

// Lam abstracts each component of body over xs. Over a formula it makes a predicate.
func Lam(xs []Symbol, body Expr) Expr {
	xs = slices.Clone(xs)
	if body.valid().Len() == 0 || len(xs) == 0 {
		return body
	}
	return build(node{op: OpLam, binders: xs, types: Arrows(variableTypes(xs), body.types)}, body)
}

// App applies each component of f to all the components of the arguments.
func App(f Expr, arguments ...Expr) Expr {
	arguments = slices.Clone(arguments)
	if f.valid().Len() == 0 {
		return f
	}
	arguments = splice(nil, arguments)
	if len(arguments) == 0 {
		return f
	}
	types := applied(f.types, typesOf(arguments))
	head := []Expr{f}
	if f.op == OpApp {
		head = f.parts
	}
	return build(node{op: OpApp, types: types}, slices.Concat(head, arguments)...)
}

// Let names the components of value in body, so that they are computed once.
func Let(xs []Symbol, value, body Expr) Expr {
	xs = slices.Clone(xs)
	value.expect(variableTypes(xs), "let needs one variable of the right type for each component")
	if body.valid().Len() == 0 || len(xs) == 0 {
		return body
	}
	return build(node{op: OpLet, binders: xs, types: body.types}, value, body)
}

// If chooses between two sequences by a decidable formula.
func If(condition, then, otherwise Expr) Expr {
	condition.expect(decidable.alone, "a condition must be decidable")
	otherwise.expect(then.data(), "the branches of if must have the same types")
	return sequenceOf(node{op: OpIf, types: then.types}, condition, then, otherwise)
}

// sequenceOf is build for a node that may have no components.
func sequenceOf(n node, parts ...Expr) Expr {
	if len(n.types) == 0 {
		return empty
	}
	return build(n, parts...)
}

// Suc is n + 1.
func Suc(n Expr) Expr { return Binary(OpAdd, n, one) }
