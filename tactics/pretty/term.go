package pretty

import (
	"slices"
	"strconv"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Besides the levels of the operators: what reaches as far right as it can, and what needs no parentheses.
const (
	levelOpen syntax.Level = 0
	levelAtom              = syntax.LevelApplication + 1
)

// sequence prints e where commas need no parentheses.
func (p *printer) sequence(e kernel.Expr) *doc {
	members := Members(e)
	if len(members) == 0 {
		return text("-")
	}
	items := make([]*doc, len(members))
	for i, member := range members {
		level := levelOpen
		if i < len(members)-1 && (member.Op() == kernel.OpLet || member.Op() == kernel.OpProj && realiserIn(member) == nil) {
			level = levelAtom
		}
		items[i] = p.at(member, level, level == levelOpen)
	}
	if slices.ContainsFunc(items, func(d *doc) bool { return d.width > 20 }) {
		return group(joined(items, text(","), line))
	}
	return joined(items, text(","), group(line))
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
	if p.budget--; p.budget < 0 {
		return p.text("…")
	}
	level := p.levelOf(e)
	if level == levelOpen && last && loosest <= syntax.LevelNot || level != levelOpen && level >= loosest {
		return p.form(e, last)
	}
	return parenthesised(p.form(e, true))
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
		if e.Arity() == 0 && !strings.Contains(e.Symbol().Name(), " ") {
			return levelAtom
		}
	case kernel.OpLam, kernel.OpLet, kernel.OpIf, kernel.OpForall, kernel.OpExists, kernel.OpMeasure:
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
	case kernel.OpApp, kernel.OpRec, kernel.OpRecStar, kernel.OpWfRec, kernel.OpBarRec:
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow, kernel.OpEq, kernel.OpLt, kernel.OpLe, kernel.OpAnd, kernel.OpOr, kernel.OpEither: // only suc t is no infix
	}
	return syntax.LevelApplication
}

func (p *printer) form(e kernel.Expr, last bool) *doc {
	if _, form := p.shorthand(e); form != nil {
		return form()
	}
	if op, _, _ := p.infix(e); op != 0 {
		return p.chain(e, last)
	}
	switch e.Op() {
	case kernel.OpVar:
		return word(p.name(e.Symbol()))
	case kernel.OpConst:
		return p.call(e, nil)
	case kernel.OpHole:
		return p.text(p.holeName(e))
	case kernel.OpNumber:
		return text(e.Number().String())
	case kernel.OpZero:
		return text("0[" + p.types(e.Types()...) + "]")
	case kernel.OpSeq:
		return parenthesised(p.sequence(e))
	case kernel.OpProj:
		return p.projection(e)
	case kernel.OpLam:
		return p.lambda(e)
	case kernel.OpApp:
		return p.call(e.Part(0), e.Parts()[1:])
	case kernel.OpLet:
		return aligned(group(p.let(e)))
	case kernel.OpIf:
		return aligned(group(p.conditional(e)))
	case kernel.OpAdd:
		return p.applied(text("suc"), e.Part(0))
	case kernel.OpMeasure:
		return p.open(kernel.Unfolded(e))
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec:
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

// applied breaks lines only before a parenthesis, where the scanner knows that the sentence goes on.
func (p *printer) applied(head *doc, arguments ...kernel.Expr) *doc {
	parts := make([]*doc, len(arguments))
	for i, argument := range arguments {
		parts[i] = p.argument(argument)
	}
	return application(head, parts)
}

func application(head *doc, arguments []*doc) *doc {
	var rest []*doc
	whole := concat
	for i, argument := range arguments {
		if len(argument.parts) == 0 || i == 0 && head.width <= 4 {
			rest = append(rest, text(" "), argument)
		} else {
			rest, whole = append(rest, line, argument), fragile
		}
	}
	return aligned(whole(head, nested(rest...)))
}

func (p *printer) call(f kernel.Expr, arguments []kernel.Expr) *doc {
	var head *doc
	var given []*doc
	if whole := realiserIn(f); whole != nil && whole[0].Op() == kernel.OpConst {
		direction, name, _ := strings.Cut(p.name(whole[0].Symbol()), " ")
		head = text(direction + "[" + strconv.Itoa(f.Index()+1) + "] " + name)
		f, arguments = whole[0], slices.Concat(whole[1:], arguments)
	} else if f.Op() == kernel.OpConst {
		head = word(p.name(f.Symbol()))
	} else {
		head = p.atom(f)
	}
	if f.Op() == kernel.OpConst {
		for i, parameter := range f.Symbol().Parameters() {
			if parameter.Kind() != kernel.KindTypeVariable {
				given = append(given, p.argument(f.Part(i)))
			} else if t := p.types(f.Part(i).Types()...); syntax.IsName(t) && !isStopWord(t) {
				given = append(given, text(t))
			} else {
				given = append(given, parenthesised(text(t)))
			}
		}
	}
	if len(arguments) > 0 {
		for _, argument := range Members(kernel.Seq(arguments...)) {
			given = append(given, p.argument(argument))
		}
	}
	if len(given) == 0 {
		return head
	}
	return application(head, given)
}

// realiserIn finds `fwd t` and its arguments under a projection.
func realiserIn(e kernel.Expr) []kernel.Expr {
	if e.Op() != kernel.OpProj {
		return nil
	}
	parts := []kernel.Expr{e.Part(0)}
	if parts[0].Op() == kernel.OpApp {
		parts = parts[0].Parts()
	}
	if parts[0].Op() != kernel.OpConst || !strings.Contains(parts[0].Symbol().Name(), " ") {
		return nil
	}
	return parts
}

func (p *printer) projection(e kernel.Expr) *doc {
	if realiserIn(e) != nil {
		return p.call(e, nil)
	}
	xs := kernel.Variables("_", e.Part(0).Types())
	xs[e.Index()] = kernel.Variables("r", e.Types())[0]
	return p.form(kernel.Let(xs, e.Part(0), xs[e.Index()].Expr()), true)
}

func (p *printer) lambda(e kernel.Expr) *doc {
	xs, body := e.Binders(), e.Part(0)
	for body.Op() == kernel.OpLam && !p.isShorthand(body) && !slices.ContainsFunc(body.Binders(), func(x kernel.Symbol) bool { return slices.Contains(xs, x) }) {
		xs, body = append(xs, body.Binders()...), body.Part(0)
	}
	defer p.bind(xs, body)()
	binders := p.binders(xs, func(x kernel.Symbol) bool { return isInferable(x, body) })
	if p.ASCII {
		return group(text("fun "), binders, text(" =>"), nested(line, p.open(body)))
	}
	return group(text("λ"), binders, text("."), nested(line, p.open(body)))
}

func (p *printer) let(e kernel.Expr) *doc {
	value := p.sequence(e.Part(0))
	defer p.bind(e.Binders(), e.Part(1))()
	head := group(text("let "), p.nameList(e.Binders()), text(" :="), nested(line, value), text(" in"))
	if p.budget--; e.Part(1).Op() == kernel.OpLet && p.budget > 0 {
		return concat(head, line, p.let(e.Part(1)))
	}
	return concat(head, line, p.open(e.Part(1)))
}

func (p *printer) conditional(e kernel.Expr) *doc {
	then := group(text("if "), aligned(p.open(e.Part(0))), text(" then"), nested(line, p.open(e.Part(1))))
	if p.budget--; e.Part(2).Op() == kernel.OpIf && p.budget > 0 {
		return concat(then, line, text("else "), p.conditional(e.Part(2)))
	}
	return concat(then, line, group(text("else"), nested(line, p.open(e.Part(2)))))
}
