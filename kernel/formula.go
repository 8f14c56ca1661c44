package kernel

import "slices"

var (
	truth     = Expr{&node{op: OpTrue, types: decidable.alone}}
	falsehood = Expr{&node{op: OpFalse, types: decidable.alone}}
)

// True is ⊤.
func True() Expr { return truth }

// False is ⊥.
func False() Expr { return falsehood }

// IsFormula reports whether e is a formula, and not a term or a predicate that lacks arguments.
func (e Expr) IsFormula() bool {
	return e.node != nil && len(e.types) == 1 && e.types[0].sort == SortFormula
}

func (e Expr) signature() Type {
	require(e.IsFormula(), "a formula is needed")
	return e.types[0]
}

// Witnesses are the types P⁺ of a formula.
func (e Expr) Witnesses() []Type { return slices.Clone(e.signature().witnesses) }

// Counters are the types P⁻ of a formula.
func (e Expr) Counters() []Type { return slices.Clone(e.signature().counters) }

// IsUniversal reports whether a formula has no witnesses.
func (e Expr) IsUniversal() bool { return len(e.signature().witnesses) == 0 }

// IsExistential reports whether a formula has no counters.
func (e Expr) IsExistential() bool { return len(e.signature().counters) == 0 }

// IsDecidable reports whether a formula has neither witnesses nor counters.
func (e Expr) IsDecidable() bool { return e.signature() == decidable }

// Binary applies an arithmetic operator, a relation or a connective.
// The signatures of the connectives are those of Definition 1.
func Binary(op Op, left, right Expr) Expr {
	n := node{op: op, types: decidable.alone}
	switch op {
	case OpAdd, OpSub, OpMul, OpDiv, OpMod, OpPow:
		expectNumbers(left, right)
		n.types = nat.alone
	case OpLt, OpLe:
		expectNumbers(left, right)
	case OpEq:
		right.expect(left.data(), "the sides of an equation must have the same type")
		require(left.Len() == 1 && left.types[0].HasEquality(), "equality is decidable only for numbers, abstract types, and data types with such fields")
		n.rests = left.types[0].free
	case OpEither:
		require(left.IsDecidable() && right.IsDecidable(), "both sides of || must be decidable")
	case OpAnd:
		p, q := left.signature(), right.signature()
		n.types = formulaType(slices.Concat(p.witnesses, q.witnesses), slices.Concat(p.counters, q.counters)).alone
	case OpOr:
		p, q := left.signature(), right.signature()
		n.types = formulaType(slices.Concat(nat.alone, p.witnesses, q.witnesses), slices.Concat(p.counters, q.counters)).alone
	default:
		require(op == OpImp, "that is no binary operator")
		p, q := left.signature(), right.signature()
		forward, backward := RealiserTypes(left, right)
		n.types = formulaType(slices.Concat(forward, backward), slices.Concat(p.witnesses, q.counters)).alone
	}
	return build(n, left, right)
}

func expectNumbers(left, right Expr) {
	left.expect(nat.alone, "arithmetic needs numbers")
	right.expect(nat.alone, "arithmetic needs numbers")
}

// RealiserTypes are P⁺ → Q⁺ and P⁺ → Q⁻ → P⁻, the types of a and α in P ⟨a | α⟩ Q.
func RealiserTypes(pre, post Expr) (forward, backward []Type) {
	p, q := pre.signature(), post.signature()
	return Arrows(p.witnesses, q.witnesses), Arrows(p.witnesses, Arrows(q.counters, p.counters))
}

// And is P ∧ Q.
func And(p, q Expr) Expr { return Binary(OpAnd, p, q) }

// Imp is P → Q.
func Imp(p, q Expr) Expr { return Binary(OpImp, p, q) }

// Not is P → ⊥.
func Not(p Expr) Expr { return Imp(p, falsehood) }

// GuardedOr is P ∨[φ] Q, that is (φ → P) ∧ (¬φ → Q).
func GuardedOr(condition, p, q Expr) Expr {
	require(condition.IsDecidable(), "the condition of ∨[φ] must be decidable")
	return And(Imp(condition, p), Imp(Not(condition), q)).Written(Guarded)
}

// Forall is ∀x, P for each of xs in turn.
func Forall(xs []Symbol, p Expr) Expr {
	xs = slices.Clone(xs)
	for i, t := range slices.Backward(variableTypes(xs)) {
		s := p.signature()
		signature := formulaType(Arrows(t.alone, s.witnesses), slices.Concat(t.alone, s.counters))
		p = build(node{op: OpForall, binders: []Symbol{xs[i]}, types: signature.alone}, p)
	}
	return p
}

// Exists is ∃x, P for each of xs in turn.
func Exists(xs []Symbol, p Expr) Expr {
	xs = slices.Clone(xs)
	for i, t := range slices.Backward(variableTypes(xs)) {
		s := p.signature()
		signature := formulaType(slices.Concat(t.alone, s.witnesses), s.counters)
		p = build(node{op: OpExists, binders: []Symbol{xs[i]}, types: signature.alone}, p)
	}
	return p
}

// Pointwise is the equality of two sequences: for each component, ∀z, s z = t z.
func Pointwise(s, t Expr) Expr {
	left := Components(s)
	right := Components(t.expect(s.types, "the sides of an equation must have the same types"))
	equal := truth
	for i := len(left) - 1; i >= 0; i-- {
		arguments, _ := left[i].types[0].Uncurried()
		z := Variables("x", arguments)
		equation := Forall(z, Binary(OpEq, App(left[i], Vars(z)), App(right[i], Vars(z))))
		if equal != truth {
			equation = And(equation, equal)
		}
		equal = equation
	}
	return equal
}

// Conjuncts lists what the ∧ at the top of p join, without ⊤. It unfolds a definition only if that may
// separate counters.
func Conjuncts(p Expr) []Expr { return appendConjuncts(nil, p, 0) }

func appendConjuncts(conjuncts []Expr, p Expr, depth int) []Expr {
	limit(len(conjuncts)+depth, maxDepth, "the number of conjuncts")
	head := p
	if !p.IsExistential() {
		head = Head(p)
	}
	if head.op == OpAnd {
		conjuncts = appendConjuncts(conjuncts, head.parts[0], depth+1)
		return appendConjuncts(conjuncts, head.parts[1], depth+1)
	}
	if p.op == OpTrue {
		return conjuncts
	}
	return append(conjuncts, p)
}
