package pretty

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

// Besides the levels of the operators: what reaches as far right as it can, and what needs no parentheses.
const (
	levelOpen syntax.Level = 0
	levelAtom              = syntax.LevelApplication + 1
)

// sequence prints e where commas need no parentheses.
func (p *printer) sequence(e kernel.Expr) *doc {
	members, known := p.members(e), p.known
	if p.given(false); len(members) == 0 {
		return text("-")
	}
	items := make([]*doc, len(members))
	for i, member := range members {
		items[i] = p.given(known).item(member, i == len(members)-1)
	}
	if slices.ContainsFunc(items, func(d *doc) bool { return d.width > longItem }) {
		return group(joined(items, text(","), line))
	}
	return joined(items, text(","), group(line))
}

// longItem is the width beyond which the items of a sequence or a list get a line each.
const longItem = 20

// item prints one of several expressions with commas between them, which a let would reach over.
func (p *printer) item(e kernel.Expr, last bool) *doc {
	f, _ := headOf(e)
	if !last && (e.Op() == kernel.OpLet || e.Op() == kernel.OpProj && realiserIn(e) == nil || f.Op() == kernel.OpFold || isRecursiveFunction(e) || isDescent(e) || isDescentFunction(e) || endsInMatch(e)) {
		return p.atom(e)
	}
	return p.open(e)
}

// Members are the parts of a sequence, with the components of one expression put together again.
func Members(e kernel.Expr) (members []kernel.Expr) {
	if e.Op() != kernel.OpSeq {
		return []kernel.Expr{e}
	}
	for parts := e.Parts(); len(parts) > 0; {
		member, n := parts[0], 1
		if member.Op() == kernel.OpProj && member.Index() == 0 {
			whole := member.Part(0)
			for n < len(parts) && parts[n].Op() == kernel.OpProj && parts[n].Part(0) == whole && parts[n].Index() == n {
				n++
			}
			if n == whole.Len() {
				member = whole
			} else {
				n = 1
			}
		}
		members, parts = append(members, member), parts[n:]
	}
	return members
}

// at prints e where the loosest level is allowed. If last, nothing follows that an open form would swallow.
func (p *printer) at(e kernel.Expr, loosest syntax.Level, last bool) *doc {
	known := p.known
	p.known = false
	if p.budget--; p.budget < 0 {
		return p.text("…")
	}
	if formula, isSearch := data.Quantified(e); isSearch && !p.inCondition {
		return p.asDecidable(e)
	} else if isSearch {
		e = formula
	}
	defer p.deciding(p.hasConditions(e))()
	if e = sectioned(e); p.needsAscription(e, known) {
		return parenthesised(concat(p.form(e, true, true), text(" : "+p.types(e.Type(0)))))
	}
	level := p.levelOf(e)
	if known && e.Op() == kernel.OpConst && p.isBareName(e, true) {
		level = levelAtom
	}
	if level == levelOpen && last && loosest <= syntax.LevelNot || level != levelOpen && level >= loosest {
		return p.form(e, last, known)
	}
	return parenthesised(p.form(e, true, known))
}

func (p *printer) open(e kernel.Expr) *doc { return p.at(e, levelOpen, true) }

func (p *printer) atom(e kernel.Expr) *doc { return p.at(e, levelAtom, false) }

func (p *printer) levelOf(e kernel.Expr) syntax.Level {
	if level, form := p.shorthand(e); form != nil {
		return level
	}
	if op, _, _ := p.infix(e); op != 0 {
		return op.Level()
	}
	switch e.Op() {
	case kernel.OpVar, kernel.OpHole, kernel.OpNumber, kernel.OpZero, kernel.OpSeq, kernel.OpTrue, kernel.OpFalse:
		return levelAtom
	case kernel.OpConst:
		if p.isBareName(e, false) {
			return levelAtom
		}
	case kernel.OpConstruct:
		return constructionLevel(e)
	case kernel.OpApp:
		if e.Part(0).Op() == kernel.OpFold {
			return levelOpen
		}
	case kernel.OpLam, kernel.OpLet, kernel.OpIf, kernel.OpForall, kernel.OpExists, kernel.OpMeasure, kernel.OpCase, kernel.OpFold:
		return levelOpen
	case kernel.OpProj:
		if realiserIn(e) == nil {
			return levelOpen
		}
	case kernel.OpWhileRec:
		if isFor(e) {
			return levelOpen
		}
	case kernel.OpImp:
		return syntax.LevelNot
	case kernel.OpMatrix:
		return syntax.LevelRelation
	case kernel.OpWfRec:
		if isDescent(e) {
			return levelOpen
		}
	case kernel.OpRec, kernel.OpRecStar, kernel.OpBarRec:
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow, kernel.OpEq, kernel.OpLt, kernel.OpLe, kernel.OpAnd, kernel.OpOr, kernel.OpEither: // only suc t is no infix
	}
	return syntax.LevelApplication
}

func (p *printer) form(e kernel.Expr, last, known bool) *doc {
	if _, form := p.shorthand(e); form != nil {
		return form()
	}
	if op, _, _ := p.infix(e); op != 0 {
		return p.chain(e, last, known)
	}
	switch e.Op() {
	case kernel.OpVar:
		return word(p.name(e.Symbol()))
	case kernel.OpConst:
		return p.call(e, nil, known)
	case kernel.OpHole:
		return p.text(p.holeName(e))
	case kernel.OpNumber:
		return text(e.Number().String())
	case kernel.OpZero:
		return text("0[" + p.types(e.Types()...) + "]")
	case kernel.OpSeq:
		if p.isJoint(e) {
			return word(p.name(e.Part(0).Symbol()))
		}
		return parenthesised(p.given(known).sequence(e))
	case kernel.OpProj:
		return p.projection(e)
	case kernel.OpLam:
		return p.lambda(e, known)
	case kernel.OpApp:
		return p.call(e.Part(0), e.Parts()[1:], known)
	case kernel.OpConstruct:
		return p.construction(e, known)
	case kernel.OpCase:
		return p.match(p.beforeBar(e.Part(0)), armsOf(e), known)
	case kernel.OpFold:
		return p.fold(e, nil, known)
	case kernel.OpLet:
		return aligned(group(p.let(e, known)))
	case kernel.OpIf:
		return aligned(group(p.conditional(e, known)))
	case kernel.OpAdd:
		return p.applied(text("suc"), e.Part(0))
	case kernel.OpMeasure:
		return p.open(kernel.Unfolded(e))
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec:
		if isDescent(e) {
			return p.descent(e, p.members(e.Part(2)), known)
		}
		return p.recursor(e)
	case kernel.OpTrue, kernel.OpFalse, kernel.OpImp, kernel.OpForall, kernel.OpExists, kernel.OpMatrix:
	case kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow, kernel.OpEq, kernel.OpLt, kernel.OpLe, kernel.OpAnd, kernel.OpOr, kernel.OpEither: // always infix
	}
	return p.formula(e, last)
}

// word keeps a name from ending the sentence, if a line should start with it.
func word(name string) *doc {
	if name == "qed" || strings.HasPrefix(name, "qed.") {
		return parenthesised(text(name))
	}
	return text(name)
}

// argument keeps a name from being read as a keyword in a loop's head.
func (p *printer) argument(e kernel.Expr) *doc {
	d := p.atom(e)
	if isStopWord(d.text) {
		return parenthesised(d)
	}
	return d
}

// HoleName is ?a₁ or ?α₁ for the hole of a numbered goal, and ?sorry for any other.
func HoleName(e kernel.Expr) string {
	if name := e.Symbol().Name(); syntax.IsName("a" + name) {
		return [...]string{"?a", "?α"}[e.Index()] + name
	}
	return "?sorry"
}

func (p *printer) projection(e kernel.Expr) *doc {
	if realiserIn(e) != nil {
		return p.call(e, nil, false)
	}
	xs := kernel.Variables("_", e.Part(0).Types())
	xs[e.Index()] = kernel.Variables("r", e.Types())[0]
	return p.form(kernel.Let(xs, e.Part(0), xs[e.Index()].Expr()), true, false)
}

func (p *printer) lambda(e kernel.Expr, known bool) *doc {
	if isDescentFunction(e) {
		return p.descent(e.Part(0), nil, known)
	} else if isRecursiveFunction(e) {
		return p.recursiveLambda(e, known)
	}
	xs, body := e.Binders(), e.Part(0)
	for body.Op() == kernel.OpLam && !p.isShorthand(body) && !slices.ContainsFunc(body.Binders(), func(x kernel.Symbol) bool { return slices.Contains(xs, x) }) {
		xs, body = append(xs, body.Binders()...), body.Part(0)
	}
	defer p.bind(xs, body)()
	binders := p.binders(xs, func(x kernel.Symbol) bool { return p.evident[x] || isInferable(x, body) })
	value := p.given(known).open(body)
	if p.ASCII {
		return group(text("fun "), binders, text(" =>"), nested(line, value))
	}
	return group(text("λ"), binders, text("."), nested(line, value))
}

func (p *printer) let(e kernel.Expr, known bool) *doc {
	if namesRecursion(e) {
		return p.recursiveLet(e, known)
	}
	value, xs := p.sequence(e.Part(0)), e.Binders()
	if p.namesJointly(e) {
		defer delete(p.joint, xs[0])
		p.joint[xs[0]], xs = xs, xs[:1]
	}
	defer p.bind(xs, e.Part(1))()
	head := group(text("let "), p.nameList(xs), text(" :="), nested(line, value), text(" in"))
	if p.budget--; e.Part(1).Op() == kernel.OpLet && p.budget > 0 {
		return concat(head, line, p.let(e.Part(1), known))
	}
	return concat(head, line, p.given(known).open(e.Part(1)))
}

func (p *printer) conditional(e kernel.Expr, known bool) *doc {
	known = known || p.anyShowsType(e.Part(1), e.Part(2))
	then := group(text("if "), aligned(p.condition(e.Part(0))), text(" then"), nested(line, p.given(known).open(e.Part(1))))
	if p.budget--; e.Part(2).Op() == kernel.OpIf && p.budget > 0 {
		return concat(then, line, text("else "), p.conditional(e.Part(2), true))
	}
	return concat(then, line, group(text("else"), nested(line, p.given(true).open(e.Part(2)))))
}
