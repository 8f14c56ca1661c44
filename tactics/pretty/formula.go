package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// infix writes t + 1 where suc means something else.
func (p *printer) infix(e kernel.Expr) (op syntax.Op, left, right kernel.Expr) {
	op, left, right = p.notations.infix(e)
	if e.Op() == kernel.OpAdd && (p.has("suc") || p.holders["suc"].Kind() != 0) {
		op = syntax.Add
	}
	return op, left, right
}

// chain prints operators of one level as one group, so that they break together.
func (p *printer) chain(e kernel.Expr, last, known bool) *doc {
	op, left, right := p.infix(e)
	if op == syntax.Append {
		return p.concatenation(e, known)
	}
	leftLevel, rightLevel := op.Sides()
	if leftLevel == op.Level() {
		links := []*doc{p.link(e, p.at(right, rightLevel, last))}
		for ; p.levelOf(left) == leftLevel && p.budget > 0; p.budget-- {
			e = left
			_, left, right = p.infix(e)
			links = append(links, p.link(e, p.at(right, rightLevel, false)))
		}
		slices.Reverse(links)
		return concat(p.at(left, leftLevel, false), nested(links...))
	}
	var links []*doc
	known = !left.IsFormula() && p.anyShowsType(left, right)
	for ; ; known = true {
		links = append(links, aligned(p.given(known).at(left, leftLevel, false)), line, p.operator(e))
		if p.budget--; rightLevel != op.Level() || p.levelOf(right) != rightLevel || p.budget < 0 {
			return aligned(group(concat(links...), aligned(p.given(true).at(right, rightLevel, last))))
		}
		e = right
		_, left, right = p.infix(e)
	}
}

// link breaks after an arithmetic operator, since a - at the start of a line would be a bullet.
func (p *printer) link(e kernel.Expr, operand *doc) *doc {
	op, _, _ := p.infix(e)
	return group(text(" "+op.String()), line, operand)
}

func (p *printer) operator(e kernel.Expr) *doc {
	guard := p.guard(e)
	if guard.Op() == 0 {
		op, _, _ := p.infix(e)
		return p.text(op.String() + " ")
	}
	if e.Notation() == kernel.GuardedByTerm && guard.Op() == kernel.OpEq && isNumeral(guard.Part(1), 0) {
		guard = guard.Part(0)
	}
	return concat(p.text("∨["), enclosed(p.condition(guard)), text("] "))
}

func (p *printer) formula(e kernel.Expr, last bool) *doc {
	switch e.Op() {
	case kernel.OpTrue:
		return p.text("⊤")
	case kernel.OpFalse:
		return p.text("⊥")
	case kernel.OpImp:
		if p.levelOf(e.Part(0)) == syntax.LevelRelation && e.Part(0).Op() != kernel.OpMatrix {
			return concat(p.text("¬"), p.atom(e.Part(0)))
		}
		return concat(p.text("¬"), p.at(e.Part(0), syntax.LevelNot, last))
	case kernel.OpMatrix:
		return concat(text("|"), p.open(e.Part(0)), text("|"), parenthesised(group(p.sequence(e.Part(1)), text(";"), line, p.sequence(e.Part(2)))))
	default:
		return p.quantified(map[kernel.Op]string{kernel.OpForall: "∀", kernel.OpExists: "∃"}[e.Op()], e)
	}
}

func (p *printer) quantified(symbol string, e kernel.Expr) *doc {
	xs, suffix := e.Binders(), concat()
	relation, limit, body := p.bound(e)
	if relation != 0 {
		suffix = concat(p.text(" "+relation.String()+" "), p.at(limit, syntax.LevelSum, false))
	}
	for symbol != "∃!" && relation == 0 && body.Op() == e.Op() && !slices.Contains(xs, body.Binders()[0]) {
		if next, _, _ := p.bound(body); next != 0 || p.isShorthand(body) {
			break
		}
		xs, body = append(xs, body.Binders()[0]), body.Part(0)
	}
	defer p.bind(xs, body)()
	t := xs[0].Type()
	uniform := t != kernel.Nat() && relation == 0 && !slices.ContainsFunc(xs, func(x kernel.Symbol) bool { return x.Type() != t })
	if uniform {
		suffix = text(" : " + p.types(t))
	}
	binders := p.binders(xs, func(x kernel.Symbol) bool { return uniform || relation != 0 || x.Type() == kernel.Nat() })
	return group(p.text(symbol), binders, suffix, text(","), nested(line, p.open(body)))
}
