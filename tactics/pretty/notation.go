package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

var operators = map[kernel.Op]syntax.Op{
	kernel.OpAdd: syntax.Add, kernel.OpSub: syntax.Subtract, kernel.OpMul: syntax.Multiply, kernel.OpDiv: syntax.Divide,
	kernel.OpMod: syntax.Remainder, kernel.OpPow: syntax.Power, kernel.OpEq: syntax.Equal, kernel.OpLt: syntax.Less, kernel.OpLe: syntax.LessEqual,
	kernel.OpAnd: syntax.And, kernel.OpOr: syntax.Or, kernel.OpEither: syntax.DecidableOr, kernel.OpImp: syntax.Arrow,
}

// notations decides how expressions are written. Any expression can carry any notation, and a change to a part
// can spoil one that fitted, so each is used only after the whole shape has been checked.
type notations struct {
	compared map[[2]kernel.Expr]bool
}

// Infix returns the operator and operands that e is written with, or 0. The guarded disjunction counts as ∨.
func Infix(e kernel.Expr) (op syntax.Op, left, right kernel.Expr) { return new(notations).infix(e) }

// Guard is φ if e is written P ∨[φ] Q, and otherwise the zero Expr.
func Guard(e kernel.Expr) kernel.Expr { return new(notations).guard(e) }

func (n *notations) infix(e kernel.Expr) (op syntax.Op, left, right kernel.Expr) {
	if op = operators[e.Op()]; op == 0 {
		return listOperator(e)
	}
	left, right = e.Part(0), e.Part(1)
	inner, member, list := listOperator(left)
	switch written := e.Notation(); {
	case written == kernel.Successor && op == syntax.Add && isNumeral(right, 1):
		op = 0
	case written == kernel.Flipped && op == syntax.Less:
		return syntax.Greater, right, left
	case written == kernel.Flipped && op == syntax.LessEqual:
		return syntax.GreaterEqual, right, left
	case written == kernel.Divides && op == syntax.Equal && left.Op() == kernel.OpMod && isNumeral(right, 0):
		return syntax.Divides, left.Part(1), left.Part(0)
	case n.isIff(e):
		return syntax.Iff, left.Part(0), left.Part(1)
	case n.guard(e).Op() != 0:
		return syntax.Or, left.Part(1), right.Part(1)
	case isNegation(e) && written == kernel.NotEqual && left.Op() == kernel.OpEq:
		return syntax.NotEqual, left.Part(0), left.Part(1)
	case isNegation(e) && written != kernel.Literal && inner == syntax.Member:
		return syntax.NotMember, member, list
	case isNegation(e) && written != kernel.Literal:
		op = 0
	}
	return op, left, right
}

func isNumeral(e kernel.Expr, n int64) bool { return e.Op() == kernel.OpNumber && e.Number().Is(n) }

func isNegation(e kernel.Expr) bool {
	return e.Op() == kernel.OpImp && e.Part(1).Op() == kernel.OpFalse
}

func joinsImplications(e kernel.Expr) bool {
	return e.Op() == kernel.OpAnd && e.Part(0).Op() == kernel.OpImp && e.Part(1).Op() == kernel.OpImp
}

func (n *notations) isIff(e kernel.Expr) bool {
	if e.Notation() != kernel.Iff || !joinsImplications(e) {
		return false
	}
	there, back := e.Part(0), e.Part(1)
	return n.alike(there.Part(0), back.Part(1), 0) && n.alike(there.Part(1), back.Part(0), 0)
}

func (n *notations) guard(e kernel.Expr) kernel.Expr {
	if e.Notation() != kernel.Guarded && e.Notation() != kernel.GuardedByTerm || !joinsImplications(e) {
		return kernel.Expr{}
	}
	condition, opposite := e.Part(0).Part(0), e.Part(1).Part(0)
	if !condition.IsDecidable() || !isNegation(opposite) || !n.alike(condition, opposite.Part(0), 0) {
		return kernel.Expr{}
	}
	return condition
}

// bound returns the parts of ∀z < y, A or ∀z ∈ l, A.
func (n *notations) bound(e kernel.Expr) (relation syntax.Op, limit, body kernel.Expr) {
	z, inner := e.Binders()[0], e.Part(0)
	isJoined := e.Op() == kernel.OpForall && inner.Op() == kernel.OpImp || e.Op() == kernel.OpExists && inner.Op() == kernel.OpAnd
	if e.Notation() != kernel.Bounded || !isJoined {
		return 0, limit, inner
	}
	op, left, right := n.infix(inner.Part(0))
	compares := op.Level() == syntax.LevelRelation && op != syntax.Equal && op != syntax.Divides && op != syntax.NotMember
	if !compares || z.Type() != kernel.Nat() && op != syntax.Member || left != z.Expr() || right.Mentions(z) {
		return 0, limit, inner
	}
	return op, right, inner.Part(1)
}

// Beyond these, two expressions count as different, and are both printed.
const (
	deepestComparison = 2000
	mostComparisons   = 100_000
)

// alike reports whether two expressions differ at most in notation and in the names of bound variables.
func (n *notations) alike(a, b kernel.Expr, depth int) bool {
	if a == b {
		return true
	}
	pair := [2]kernel.Expr{a, b}
	if known, done := n.compared[pair]; done || depth > deepestComparison || len(n.compared) > mostComparisons {
		return known
	}
	if n.compared == nil {
		n.compared = map[[2]kernel.Expr]bool{}
	}
	same := haveOneHead(a, b)
	if same {
		xs := kernel.Variables("x", kernel.Vars(a.Binders()).Types())
		same = slices.EqualFunc(opened(a, xs), opened(b, xs), func(p, q kernel.Expr) bool { return n.alike(p, q, depth+1) })
	}
	n.compared[pair] = same
	return same
}

func haveOneHead(a, b kernel.Expr) bool {
	switch {
	case a.Op() != b.Op() || a.Symbol() != b.Symbol() || a.Index() != b.Index() || a.Number().Cmp(b.Number()) != 0:
		return false
	case a.Op() == kernel.OpZero || a.Op() == kernel.OpHole || a.Op() == kernel.OpConstruct:
		return slices.Equal(a.Types(), b.Types())
	}
	return slices.Equal(kernel.Vars(a.Binders()).Types(), kernel.Vars(b.Binders()).Types())
}

// opened are the parts of e, with xs for the variables that it binds.
func opened(e kernel.Expr, xs []kernel.Symbol) []kernel.Expr {
	parts := e.Parts()
	if len(xs) > 0 {
		parts[len(parts)-1] = kernel.Substitute(parts[len(parts)-1], e.Binders(), kernel.Vars(xs))
	}
	return parts
}
