package pretty

import (
	"slices"
	"strconv"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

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

func (p *printer) call(f kernel.Expr, arguments []kernel.Expr, known bool) *doc {
	var head *doc
	whole := realiserIn(f)
	switch {
	case f.Op() == kernel.OpFold:
		return p.fold(f, arguments, known)
	case f.Op() == kernel.OpSeq && f.Arity() > 0 && p.recursions[f.Part(0).Symbol()]:
		head = text(p.names[f.Part(0).Symbol()])
	case whole != nil:
		direction, name, _ := strings.Cut(p.name(whole[0].Symbol()), " ")
		head = text(direction + "[" + strconv.Itoa(f.Index()+1) + "] " + name)
		return p.instance(head, whole[0], slices.Concat(whole[1:], arguments), false)
	case f.Op() == kernel.OpConst:
		head = word(p.name(f.Symbol()))
	default:
		head = p.atom(f)
	}
	return p.instance(head, f, arguments, known)
}

// instance prints, after the head, the schematic arguments of f that the reader cannot infer and then the others.
func (p *printer) instance(head *doc, f kernel.Expr, arguments []kernel.Expr, known bool) *doc {
	s := schemeOf(f, p.members(kernel.Seq(arguments...)))
	areKnown := p.solve(&s, known)
	var named, given []*doc
	if f.Op() == kernel.OpConst {
		for i, x := range f.Symbol().Parameters() {
			if slices.Contains(s.unknowns, x) {
				named = append(named, parenthesised(text(p.escaped(x.Name())+" := "+p.types(f.Part(i).Types()...))))
			} else if !x.Implicit() {
				given = append(given, p.schematic(x, f.Part(i)))
			}
		}
	}
	for i, argument := range s.arguments {
		given = append(given, p.given(areKnown[i]).argument(argument))
	}
	if len(named)+len(given) == 0 {
		return head
	}
	return application(head, append(named, given...))
}

func (p *printer) schematic(parameter kernel.Symbol, argument kernel.Expr) *doc {
	if parameter.Kind() != kernel.KindTypeVariable {
		types, _ := parameter.Type().Uncurried()
		defer p.deciding(kernel.App(parameter.Expr(), kernel.Zero(types...)).IsDecidable())()
		return p.argument(argument)
	}
	t := p.types(argument.Types()...)
	if syntax.IsName(t) && !isStopWord(t) {
		return text(t)
	}
	return parenthesised(text(t))
}

// isBareName reports whether a constant or definition is written as one word.
func (p *printer) isBareName(e kernel.Expr, known bool) bool {
	s := schemeOf(e, nil)
	p.solve(&s, known)
	isExplicit := func(x kernel.Symbol) bool { return !x.Implicit() }
	return len(s.unknowns) == 0 && !slices.ContainsFunc(e.Symbol().Parameters(), isExplicit) && !strings.Contains(e.Symbol().Name(), " ")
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
