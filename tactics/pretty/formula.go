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

// Infix returns the operator and operands that e is written with, or 0. The guarded disjunction counts as ∨.
func Infix(e kernel.Expr) (op syntax.Op, left, right kernel.Expr) {
	if op = operators[e.Op()]; op == 0 {
		return 0, left, right
	}
	left, right = e.Part(0), e.Part(1)
	switch written := e.Notation(); {
	case written == kernel.Successor && op == syntax.Add && right.Op() == kernel.OpNumber && right.Number().Is(1):
		op = 0
	case written == kernel.Flipped && (op == syntax.Less || op == syntax.LessEqual):
		return op + syntax.Greater - syntax.Less, right, left
	case written == kernel.Iff && op == syntax.And && left.Op() == kernel.OpImp:
		return syntax.Iff, left.Part(0), left.Part(1)
	case Guard(e).Op() != 0:
		return syntax.Or, left.Part(1), right.Part(1)
	case op == syntax.Arrow && right.Op() == kernel.OpFalse && written == kernel.NotEqual && left.Op() == kernel.OpEq:
		return syntax.NotEqual, left.Part(0), left.Part(1)
	case op == syntax.Arrow && right.Op() == kernel.OpFalse && written != kernel.Literal:
		op = 0
	}
	return op, left, right
}

// Guard is φ if e is written P ∨[φ] Q, and otherwise the zero Expr.
func Guard(e kernel.Expr) kernel.Expr {
	if e.Op() != kernel.OpAnd || e.Notation() != kernel.Guarded && e.Notation() != kernel.GuardedByTerm || e.Part(0).Op() != kernel.OpImp || e.Part(1).Op() != kernel.OpImp {
		return kernel.Expr{}
	}
	return e.Part(0).Part(0)
}

// chain prints operators of one level as one group, so that they break together.
func (p *printer) chain(e kernel.Expr, last bool) *doc {
	op, left, right := Infix(e)
	leftLevel, rightLevel := op.Sides()
	if leftLevel == op.Level() {
		links := []*doc{p.link(e, p.at(right, rightLevel, last))}
		for ; levelOf(left) == leftLevel && p.budget > 0; p.budget-- {
			e = left
			_, left, right = Infix(e)
			links = append(links, p.link(e, p.at(right, rightLevel, false)))
		}
		slices.Reverse(links)
		return concat(p.at(left, leftLevel, false), nested(links...))
	}
	var links []*doc
	for {
		links = append(links, aligned(p.at(left, leftLevel, false)), line, p.operator(e))
		if p.budget--; rightLevel != op.Level() || levelOf(right) != rightLevel || p.budget < 0 {
			return aligned(group(concat(links...), aligned(p.at(right, rightLevel, last))))
		}
		e = right
		_, left, right = Infix(e)
	}
}

// link breaks after an arithmetic operator, since a - at the start of a line would be a bullet.
func (p *printer) link(e kernel.Expr, operand *doc) *doc {
	op, _, _ := Infix(e)
	return group(text(" "+op.String()), line, operand)
}

func (p *printer) operator(e kernel.Expr) *doc {
	guard := Guard(e)
	if guard.Op() == 0 {
		op, _, _ := Infix(e)
		return p.text(op.String() + " ")
	}
	if e.Notation() == kernel.GuardedByTerm && guard.Op() == kernel.OpEq && guard.Part(1).Op() == kernel.OpNumber && guard.Part(1).Number().Is(0) {
		guard = guard.Part(0)
	}
	return concat(p.text("∨["), aligned(p.open(guard)), text("] "))
}

func (p *printer) formula(e kernel.Expr, last bool) *doc {
	switch e.Op() {
	case kernel.OpTrue:
		return p.text("⊤")
	case kernel.OpFalse:
		return p.text("⊥")
	case kernel.OpImp:
		if levelOf(e.Part(0)) == syntax.LevelRelation && e.Part(0).Op() != kernel.OpMatrix {
			return concat(p.text("¬"), p.atom(e.Part(0)))
		}
		return concat(p.text("¬"), p.at(e.Part(0), syntax.LevelNot, last))
	case kernel.OpMatrix:
		return concat(text("|"), p.open(e.Part(0)), text("|"), parenthesised(group(p.sequence(e.Part(1)), text(";"), line, p.sequence(e.Part(2)))))
	}
	return p.quantifier(e)
}

// bound returns the parts of ∀z < y, A.
func bound(e kernel.Expr) (relation syntax.Op, limit, body kernel.Expr) {
	inner := e.Part(0)
	if e.Notation() == kernel.Bounded && (e.Op() == kernel.OpForall && inner.Op() == kernel.OpImp || e.Op() == kernel.OpExists && inner.Op() == kernel.OpAnd) {
		z := e.Binders()[0]
		if op, left, right := Infix(inner.Part(0)); op > syntax.Equal && op <= syntax.GreaterEqual && left == z.Expr() && !right.Mentions(z) {
			return op, right, inner.Part(1)
		}
	}
	return 0, limit, inner
}

func (p *printer) quantifier(e kernel.Expr) *doc {
	symbol := p.text(map[kernel.Op]string{kernel.OpForall: "∀", kernel.OpExists: "∃"}[e.Op()])
	xs, suffix := e.Binders(), concat()
	relation, limit, body := bound(e)
	if relation != 0 {
		suffix = concat(p.text(" "+relation.String()+" "), p.at(limit, syntax.LevelSum, false))
	}
	for relation == 0 && body.Op() == e.Op() && !slices.Contains(xs, body.Binders()[0]) {
		if next, _, _ := bound(body); next != 0 {
			break
		}
		xs, body = append(xs, body.Binders()[0]), body.Part(0)
	}
	defer p.bind(xs, body)()
	t := xs[0].Type()
	uniform := t != kernel.Nat() && !slices.ContainsFunc(xs, func(x kernel.Symbol) bool { return x.Type() != t })
	if uniform {
		suffix = text(" : " + p.Types(t))
	}
	binders := p.binders(xs, func(x kernel.Symbol) bool { return uniform || x.Type() == kernel.Nat() })
	return group(symbol, binders, suffix, text(","), nested(line, p.open(body)))
}
