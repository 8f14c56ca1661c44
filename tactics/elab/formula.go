package elab

import (
	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

var arithmetic = map[syntax.Op]kernel.Op{
	syntax.Add: kernel.OpAdd, syntax.Subtract: kernel.OpSub, syntax.Multiply: kernel.OpMul,
	syntax.Divide: kernel.OpDiv, syntax.Remainder: kernel.OpMod, syntax.Power: kernel.OpPow,
}

func (el *elaborator) formula(e syntax.Expr) draft { return el.check(e, "", formulaGuess) }

func (el *elaborator) binary(e *syntax.Binary, hint *guess) draft {
	var left, right draft
	types := formulaTypes
	switch e.Op {
	case syntax.Compose:
		return el.composition(e)
	case syntax.Cons:
		return el.cons(e, hint)
	case syntax.Append:
		return el.appended(e, hint)
	case syntax.Member, syntax.NotMember:
		return el.membership(e)
	case syntax.Equal, syntax.NotEqual:
		left = el.infer(e.Left, nil)
		if left.isLogical() {
			fail(e.Left.Range(), "expected a term beside %s, but %s is %s\nformulas are compared with ↔", e.Op, subject(e.Left), describe(left.types))
		}
		right = el.check(e.Right, "the right side, like the left", left.types...)
	case syntax.And, syntax.Or, syntax.Arrow, syntax.Iff:
		left, right = el.formula(e.Left), el.formula(e.Right)
	case syntax.DecidableOr:
		left, right = el.asCondition(e.Left, el.formula(e.Left), "a side of ||"), el.asCondition(e.Right, el.formula(e.Right), "a side of ||")
	default:
		left = el.infer(e.Left, natGuess)
		if e.Op == syntax.Add && first(left.types).isData(data.List) {
			fail(e.Left.Range(), "expected a number, but %s is %s\nlists are joined with ++", subject(e.Left), describe(left.types))
		}
		el.expect(e.Left, "", left.types, natTypes)
		right = el.check(e.Right, "", natGuess)
		if arithmetic[e.Op] != 0 {
			types = natTypes
		}
	}
	return draft{types, func() kernel.Expr { return el.operation(e.Span, e.Op, left.build(), right.build()) }}
}

// operation is [combine], for operands that may have a data type.
func (el *elaborator) operation(at syntax.Span, op syntax.Op, left, right kernel.Expr) kernel.Expr {
	switch op {
	case syntax.Member, syntax.NotMember:
		return el.among(at, op, left, right)
	case syntax.Equal, syntax.NotEqual:
		el.comparable(at, op, left.Types())
	}
	return combine(op, left, right)
}

// combine applies an operator and notes how it was written.
func combine(op syntax.Op, left, right kernel.Expr) kernel.Expr {
	switch op {
	case syntax.Equal:
		return equality(left, right)
	case syntax.NotEqual:
		equal := equality(left, right)
		if equal.Op() != kernel.OpEq {
			return kernel.Not(equal)
		}
		return kernel.Not(equal).Written(kernel.NotEqual)
	case syntax.Less:
		return kernel.Binary(kernel.OpLt, left, right)
	case syntax.LessEqual:
		return kernel.Binary(kernel.OpLe, left, right)
	case syntax.Greater:
		return kernel.Binary(kernel.OpLt, right, left).Written(kernel.Flipped)
	case syntax.GreaterEqual:
		return kernel.Binary(kernel.OpLe, right, left).Written(kernel.Flipped)
	case syntax.Divides:
		return isZero(kernel.Binary(kernel.OpMod, right, left)).Written(kernel.Divides)
	case syntax.And:
		return kernel.And(left, right)
	case syntax.Or:
		return kernel.Binary(kernel.OpOr, left, right)
	case syntax.DecidableOr:
		return kernel.Binary(kernel.OpEither, left, right)
	case syntax.Arrow:
		return implication(left, right)
	case syntax.Iff:
		return kernel.And(implication(left, right), implication(right, left)).Written(kernel.Iff)
	}
	return kernel.Binary(arithmetic[op], left, right)
}

func implication(p, q kernel.Expr) kernel.Expr {
	if q.Op() == kernel.OpFalse {
		return kernel.Imp(p, q).Written(kernel.Literal)
	}
	return kernel.Imp(p, q)
}

func (el *elaborator) guardedOr(e *syntax.GuardedOr) draft {
	left, guard := el.formula(e.Left), el.infer(e.Guard, nil)
	if guard.isLogical() {
		el.expect(e.Guard, "", guard.types, formulaTypes)
		guard = el.asCondition(e.Guard, guard, "the condition of ∨[…]")
	} else {
		el.expect(e.Guard, "the condition of ∨[…]", guard.types, natTypes)
	}
	right := el.formula(e.Right)
	return draft{formulaTypes, func() kernel.Expr {
		condition := guard.build()
		if condition.IsFormula() {
			return kernel.GuardedOr(condition, left.build(), right.build())
		}
		return kernel.GuardedOr(isZero(condition), left.build(), right.build()).Written(kernel.GuardedByTerm)
	}}
}

func isZero(n kernel.Expr) kernel.Expr {
	return kernel.Binary(kernel.OpEq, n, kernel.Zero(kernel.Nat()))
}

func (el *elaborator) quantifier(e *syntax.Quantifier) draft {
	xs, bounds := make([]*local, len(e.Binders)), make([]draft, len(e.Binders))
	for i, b := range e.Binders {
		xs[i] = el.declare(b, nil)
		if b.Bound != nil {
			bounds[i] = el.bound(b, xs[i].typ)
		}
		el.bind(xs[i])
	}
	body := el.formula(e.Body)
	el.unbind(len(xs))
	quantify, join := kernel.Forall, implication
	if e.Exists {
		quantify, join = kernel.Exists, kernel.And
	}
	return draft{formulaTypes, func() kernel.Expr {
		symbols, p := el.symbols(xs...), body.build()
		for i := len(xs) - 1; i >= 0; i-- {
			written := kernel.Usual
			if b := e.Binders[i]; b.Bound != nil {
				p, written = join(el.operation(b.Bound.Range(), b.Relation, symbols[i].Expr(), bounds[i].build()), p), kernel.Bounded
			}
			switch {
			case !e.Unique:
				p = quantify(symbols[i:i+1], p).Written(written)
			case written == kernel.Bounded:
				p = unique(symbols, p.Written(written))
			default:
				p = unique(symbols, p)
			}
		}
		return p
	}}
}

// bound reads the bound of a variable of type t.
func (el *elaborator) bound(b syntax.Binder, t *guess) draft {
	if b.Relation == syntax.Member || b.Relation == syntax.NotMember {
		return el.check(b.Bound, "what follows "+b.Relation.String(), listGuess(t))
	}
	el.expect(&syntax.Name{Span: b.Name.Range(), Name: b.Name.Name}, "a variable with a bound", []*guess{t}, natTypes)
	return el.check(b.Bound, "the bound", natGuess)
}

// matrix builds the formula at once, since the types of the arguments are its signature.
func (el *elaborator) matrix(e *syntax.Matrix) draft {
	p := el.formula(e.Formula).build()
	x := el.check(e.Witnesses, "the witnesses", el.allKnown(p.Witnesses())...)
	y := el.check(e.Counters, "the counters", el.allKnown(p.Counters())...)
	return draft{formulaTypes, func() kernel.Expr { return kernel.Matrix(p, x.build(), y.build()) }}
}
