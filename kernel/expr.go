package kernel

import (
	"slices"

	"dialectica/kernel/number"
)

// A Notation records how an expression was written. It has no meaning, and any expression can carry any notation,
// so a printer must check the shape before it uses one.
type Notation uint8

// Each notation belongs to the shape in its comment.
const (
	Usual         Notation = iota
	Literal                // A → ⊥ and not ¬A; for OpEither, ∨ and not ||
	NotEqual               // s = t → ⊥
	Flipped                // < or ≤, written > or ≥
	Iff                    // (A → B) ∧ (B → A)
	Guarded                // (φ → A) ∧ (¬φ → B), written A ∨[φ] B
	GuardedByTerm          // the same with c = 0 for φ, written A ∨[c] B
	Bounded                // ∀z, z < y → A or ∃z, z < y ∧ A, also with ≤ or ∈
	Successor              // t + 1, written suc t
	Divides                // a % d = 0, written d ∣ a
	Chained                // a ≤ b ∧ b ≤ c, written a ≤ b ≤ c, with any of the relations
	Unique                 // ∃x, A x ∧ ∀y, A y → y = x, written ∃!x, A x
	Composed               // λx. f (g x), written f ∘ g
	Iterated               // λx. rec (λ_ y. f y) x n, written f^[n]
	Descending             // the measure of a wfrec whose calls were all proved to descend, so that a run need not test them
)

// An Expr is a sequence of terms, a formula, or a predicate: a function that yields a formula. As in the paper,
// λ, application, if and the recursors act on whole sequences. Expressions share their parts.
type Expr struct{ *node }

type node struct {
	op       Op
	notation Notation
	index    int32
	types    []Type
	parts    []Expr
	binders  []Symbol // they scope over the last part
	symbol   Symbol
	number   number.Int
	free     set // variables, predicates and type variables
	rests    set // assumptions, type variables whose equality is used, and the marks of those under a data type
}

// build completes a node from its parts.
func build(n node, parts ...Expr) Expr {
	n.parts = slices.Clone(parts)
	outside, inside := parts, set(nil)
	if last := len(parts) - 1; len(n.binders) > 0 {
		outside = parts[:last]
		inside = parts[last].valid().free.without(n.binders...).union(unionOf(n.binders, func(x Symbol) set { return x.typ.free }))
	}
	n.free = n.free.union(inside).union(unionOf(outside, func(part Expr) set { return part.valid().free }))
	n.rests = n.rests.union(unionOf(parts, func(part Expr) set { return part.rests }))
	return Expr{&n}
}

func (e Expr) valid() Expr {
	require(e.node != nil, "an expression is missing")
	return e
}

// data returns the types of a sequence of terms.
func (e Expr) data() []Type {
	types := e.valid().types
	require(len(types) != 1 || types[0].isData(), "a term is needed, not a formula")
	return types
}

func (e Expr) expect(types []Type, reason string) Expr {
	require(slices.EqualFunc(e.valid().types, types, sameType), reason)
	return e
}

// Op is the outermost form of e, or 0 for the zero Expr.
func (e Expr) Op() Op {
	if e.node == nil {
		return 0
	}
	return e.op
}

// Len is the number of components of e. A formula or predicate has one.
func (e Expr) Len() int { return len(e.types) }

// Type is the type of the i-th component.
func (e Expr) Type(i int) Type { return e.types[i] }

// Types are the types of the components.
func (e Expr) Types() []Type { return slices.Clone(e.types) }

// Arity is the number of parts.
func (e Expr) Arity() int { return len(e.parts) }

// Part is the i-th part, in the order given at [Op].
func (e Expr) Part(i int) Expr { return e.parts[i] }

// Parts are all the parts.
func (e Expr) Parts() []Expr { return slices.Clone(e.parts) }

// Binders are the variables that e binds in its last part. A quantifier has exactly one.
func (e Expr) Binders() []Symbol { return slices.Clone(e.binders) }

// Symbol is the symbol of an OpVar, OpConst, OpHole or OpConstruct.
func (e Expr) Symbol() Symbol { return e.symbol }

// Number is the value of an OpNumber.
func (e Expr) Number() number.Int { return e.number }

// Index is the component that an OpProj takes, or the position of a constructor.
// For an OpHole it is 0 if forward and 1 if backward.
func (e Expr) Index() int { return int(e.index) }

// Notation is how e was written.
func (e Expr) Notation() Notation { return e.notation }

// Written is e with another notation.
func (e Expr) Written(n Notation) Expr {
	if e.valid().notation == n {
		return e
	}
	copied := *e.node
	copied.notation = n
	return Expr{&copied}
}

// Free lists the free variables, predicates and type variables of e, oldest first.
func (e Expr) Free() []Symbol { return slices.Clone(e.free) }

// Mentions reports whether x is free in e.
func (e Expr) Mentions(x Symbol) bool { return x.symbol != nil && e.free.has(x) }

// Rebuilt is e with other binders and parts, checked like any new expression.
func (e Expr) Rebuilt(binders []Symbol, p []Expr) Expr {
	return e.rebuilt(slices.Clone(binders), slices.Clone(p))
}

func (e Expr) rebuilt(binders []Symbol, p []Expr) Expr {
	if slices.Equal(binders, e.valid().binders) && slices.Equal(p, e.parts) {
		return e
	}
	require(len(p) == len(e.parts) && len(p) > 0, "an expression keeps its number of parts")
	return e.construct(binders, p).writtenLike(e)
}

// construct calls the constructor that e was made by.
func (e Expr) construct(xs []Symbol, p []Expr) Expr {
	switch e.op {
	case OpConst:
		return Instance(e.symbol, p...)
	case OpSeq:
		return sequence(p)
	case OpProj:
		return Proj(p[0], e.Index())
	case OpLam:
		return Lam(xs, p[0])
	case OpApp:
		return App(p[0], p[1:]...)
	case OpLet:
		return Let(xs, p[0], p[1])
	case OpIf:
		return If(p[0], p[1], p[2])
	case OpRec:
		return Rec(p[0], p[1], p[2])
	case OpRecStar:
		return RecStar(p[0], p[1], p[2], p[3], p[4])
	case OpWhileRec:
		return WhileRec(p[0], p[1], p[2], p[3], p[4], p[5])
	case OpWfRec:
		return WfRec(p[0], p[1], p[2])
	case OpBarRec:
		return BarRec(p[0], p[1], p[2], p[3], p[4])
	case OpConstruct:
		return Construct(e.types[0], e.symbol, p...)
	case OpCase, OpFold:
		return eliminate(e.op, p[0], p[1:])
	case OpMeasure:
		return Measure(p[0])
	case OpForall:
		return Forall(xs, p[0])
	case OpExists:
		return Exists(xs, p[0])
	case OpMatrix:
		return Matrix(p[0], p[1], p[2])
	case OpAdd, OpSub, OpMul, OpDiv, OpMod, OpPow, OpEq, OpLt, OpLe, OpAnd, OpOr, OpEither, OpImp:
		return Binary(e.op, p[0], p[1])
	case OpVar, OpHole, OpNumber, OpZero, OpTrue, OpFalse:
	}
	return e // it has no parts
}

func (e Expr) writtenLike(model Expr) Expr {
	if e.op != model.op || model.notation == Usual {
		return e
	}
	return e.Written(model.notation)
}
