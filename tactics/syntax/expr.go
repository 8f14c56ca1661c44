package syntax

import "math/big"

// Expr is a type, a term, a sequence or a formula: elaboration tells them
// apart. It is a pointer to one of the node types of this package. Parentheses
// leave no node.
type Expr interface {
	Range() Span
	Errorf(format string, args ...any) error
	isExpr()
}

// Name is a variable, a constant, a type or a sort such as "formula".
// It may have its module before it, as in "arith.gcd". ℕ and Nat arrive as "nat". "suc" is an ordinary name.
type Name struct {
	Span
	Name string
}

// Number is a numeral.
type Number struct {
	Span
	Value *big.Int
}

// Placeholder is `_`.
type Placeholder struct{ Span }

// Hole is `?a₁`. Name is without the question mark.
type Hole struct {
	Span
	Name string
}

// Truth is ⊤ or ⊥.
type Truth struct {
	Span
	Value bool
}

// Zero is `0[T]`, the canonical zero of a type.
type Zero struct {
	Span
	Type Expr
}

// Ascription is `(t : T)`.
type Ascription struct {
	Span
	Term, Type Expr
}

// Sequence is `a, b, …`, or `-` when it has no items. It never has just one.
// An item may be a Sequence itself, which is then spliced.
type Sequence struct {
	Span
	Items []Expr
}

// Apply is `f a b …`, with one element of Args for each written argument.
// Function is an Apply only if it was written in parentheses.
type Apply struct {
	Span
	Function Expr
	Args     []Expr
}

// Binder introduces one variable, whose name may be "_". The binders of a
// group such as `(x y : T)` or `x y < n` share the same Type or Bound node.
type Binder struct {
	Name     Ident
	Type     Expr // nil if not stated
	Relation Op   // with Bound: one of Less, LessEqual, Greater, GreaterEqual, NotEqual, Member, NotMember
	Bound    Expr // nil unless this is a bounded quantifier
	Implicit bool // it stands in braces, as {X : type}
}

// Lambda is `λx y. t`.
type Lambda struct {
	Span
	Binders []Binder
	Body    Expr
}

// Quantifier is `∀x y, A` or `∃x y, A`. A bound applies to each binder in
// turn: `∀x y < n, A` is `∀x < n, ∀y < n, A`.
type Quantifier struct {
	Span
	Exists  bool
	Binders []Binder
	Body    Expr
	Unique  bool // it is ∃!, which has one binder
}

// Op is an infix operator.
type Op int

// The infix operators. Arrow is both implication and the function type.
const (
	Add Op = iota + 1
	Subtract
	Multiply
	Divide
	Remainder
	Power
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	And
	Or
	DecidableOr
	Arrow
	Iff
	Divides
	Compose
	Cons
	Append
	Member
	NotMember
)

var opSymbols = [...]string{"", "+", "-", "*", "/", "%", "^", "=", "≠", "<", "≤", ">", "≥", "∧", "∨", "||", "→", "↔", "∣", "∘", "::", "++", "∈", "∉"}

// String returns the operator's Unicode spelling.
func (op Op) String() string {
	if op < Add || op > NotMember {
		return "?"
	}
	return opSymbols[op]
}

// Binary is `Left Op Right`.
type Binary struct {
	Span
	Op          Op
	Left, Right Expr
}

// Not is `¬A`.
type Not struct {
	Span
	Operand Expr
}

// GuardedOr is `Left ∨[Guard] Right`. Guard is a condition or a term.
type GuardedOr struct {
	Span
	Guard, Left, Right Expr
}

// Field is `h.1` or `h.symm`, which only a proof can have.
type Field struct {
	Span
	Of   Expr
	Name string
}

// Matrix is `|A|(x; y)`, the quantifier-free part of the interpretation of A.
type Matrix struct {
	Span
	Formula, Witnesses, Counters Expr
}

// If is `if φ then s else t`.
type If struct {
	Span
	Condition, Then, Else Expr
}

// Tuple is `⟨t, h⟩` as a proof of an ∃ or a ∧. It has at least one item.
type Tuple struct {
	Span
	Items []Expr
}

// By is `by lia` as a proof.
type By struct {
	Span
	Tactic Tactic
}

// Realiser is `fwd t`, `bwd t` or `fwd[2] t`. With arguments it is the
// Function of an Apply.
type Realiser struct {
	Span
	Backward  bool
	Component int // from 1, or 0 for the whole sequence
	Of        Ident
}

// OperatorKind tells the recursion operators apart.
type OperatorKind int

// The recursion operators.
const (
	Rec           OperatorKind = iota + 1 // rec z y n
	RecBackward                           // rec* a α x n v
	WhileRec                              // whilerec[≺] φ a u F x
	WhileForward                          // while⁺[≺] φ a x
	WhileBackward                         // while⁻[≺] φ a α x v
	WfRec                                 // wfrec[≺] F x
	BarRec                                // barrec Y G H s n
)

var operatorNames = [...]string{"", "rec", "rec*", "whilerec", "while⁺", "while⁻", "wfrec", "barrec"}

// String returns the operator's Unicode spelling.
func (k OperatorKind) String() string {
	if k < Rec || k > BarRec {
		return "?"
	}
	return operatorNames[k]
}

// Operator is a recursion operator. With arguments it is the Function of an Apply.
type Operator struct {
	Span
	Kind  OperatorKind
	Order Order
}

// Order is what a loop descends along: a declared relation, lexicographic
// measures, or `<` if it has neither. The Span is zero if none was written.
type Order struct {
	Span
	Relation *Ident
	Measures []Expr
}

// For is `for x, y := s, t while φ measure m₁, m₂ do (a, b)`. Guard, Step and
// the measures mention the binders.
type For struct {
	Span
	Binders        []Binder
	Initial, Guard Expr
	Order          Order
	Step           Expr
}

func (*Name) isExpr()        {}
func (*Number) isExpr()      {}
func (*Placeholder) isExpr() {}
func (*Hole) isExpr()        {}
func (*Truth) isExpr()       {}
func (*Zero) isExpr()        {}
func (*Ascription) isExpr()  {}
func (*Sequence) isExpr()    {}
func (*Apply) isExpr()       {}
func (*Lambda) isExpr()      {}
func (*Quantifier) isExpr()  {}
func (*Binary) isExpr()      {}
func (*Not) isExpr()         {}
func (*GuardedOr) isExpr()   {}
func (*If) isExpr()          {}
func (*Let) isExpr()         {}
func (*Match) isExpr()       {}
func (*Realiser) isExpr()    {}
func (*Operator) isExpr()    {}
func (*For) isExpr()         {}
func (*Matrix) isExpr()      {}
func (*Field) isExpr()       {}
func (*Tuple) isExpr()       {}
func (*By) isExpr()          {}
