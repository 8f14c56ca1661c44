package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// shorthand gives the level and the form of a ≤ b ≤ c, ∃!x, f ∘ g or f^[n]. The form is nil if e is none of them.
func (p *printer) shorthand(e kernel.Expr) (syntax.Level, func() *doc) {
	switch e.Notation() {
	case kernel.Chained:
		if links := p.links(e); links != nil {
			return syntax.LevelRelation, func() *doc { return p.comparisons(links) }
		}
	case kernel.Unique:
		if p.isUnique(e) {
			return levelOpen, func() *doc { return p.uniquely(e) }
		}
	case kernel.Composed:
		if functions := composed(e); functions != nil {
			return syntax.Compose.Level(), func() *doc { return p.composition(functions) }
		}
	case kernel.Iterated:
		return p.iteration(e)
	}
	return 0, nil
}

func (p *printer) isShorthand(e kernel.Expr) bool {
	_, form := p.shorthand(e)
	return form != nil
}

// links are the comparisons of a chain, or nil unless each starts where the last ends and all go one way.
func (n *notations) links(e kernel.Expr) (links []kernel.Expr) {
	for ; e.Op() == kernel.OpAnd && e.Notation() == kernel.Chained; e = e.Part(1) {
		links = append(links, e.Part(0))
	}
	links = append(links, e)
	var reached kernel.Expr
	up, down := false, false
	for i, link := range links {
		op, left, right := n.infix(link)
		if !link.Op().IsRelation() || op == syntax.Divides || i > 0 && !n.alike(reached, left, 0) {
			return nil
		}
		up = up || op == syntax.Less || op == syntax.LessEqual
		down = down || op == syntax.Greater || op == syntax.GreaterEqual
		reached = right
	}
	if len(links) < 2 || up && down {
		return nil
	}
	return links
}

func (p *printer) comparisons(links []kernel.Expr) *doc {
	_, first, _ := p.infix(links[0])
	parts := []*doc{aligned(p.at(first, syntax.LevelSum, false))}
	for i := 0; i < len(links) && p.budget >= 0; i++ {
		_, _, right := p.infix(links[i])
		parts = append(parts, line, p.operator(links[i]), aligned(p.given(true).at(right, syntax.LevelSum, false)))
	}
	return aligned(group(parts...))
}

// isUnique reports whether e is ∃x, A x ∧ ∀y, A y → y = x.
func (n *notations) isUnique(e kernel.Expr) bool {
	if e.Op() != kernel.OpExists || e.Part(0).Op() != kernel.OpAnd {
		return false
	}
	x, holds, only := e.Binders(), e.Part(0).Part(0), e.Part(0).Part(1)
	if only.Op() != kernel.OpForall || only.Part(0).Op() != kernel.OpImp {
		return false
	}
	y := only.Binders()
	if y[0] == x[0] || y[0].Type() != x[0].Type() || holds.Mentions(y[0]) {
		return false
	}
	var equal kernel.Expr
	if kernel.Catch(func() { equal = kernel.Pointwise(kernel.Vars(y), kernel.Vars(x)) }) != nil { // not every type has equality
		return false
	}
	return n.alike(only.Part(0), kernel.Imp(kernel.Substitute(holds, x, kernel.Vars(y)), equal), 0)
}

// uniquely prints ∃! as the ∃ of what it says of its variable. That carries the notation of a bound, if there is one.
func (p *printer) uniquely(e kernel.Expr) *doc {
	holds := e.Part(0).Part(0)
	return p.quantified("∃!", kernel.Exists(e.Binders(), holds).Written(holds.Notation()))
}

// lastApplied takes f a apart, where both are single.
func lastApplied(e kernel.Expr) (f, argument kernel.Expr, ok bool) {
	last := e.Arity() - 1
	if e.Op() != kernel.OpApp || e.Len() != 1 || e.Part(last).Len() != 1 {
		return f, argument, false
	}
	return kernel.App(e.Part(0), e.Parts()[1:last]...), e.Part(last), true
}

// composed lists the functions of λx. f (g (… x)), or is nil unless there are several.
func composed(e kernel.Expr) (functions []kernel.Expr) {
	if e.Op() != kernel.OpLam || len(e.Binders()) != 1 {
		return nil
	}
	x := e.Binders()[0]
	for body := e.Part(0); body != x.Expr(); {
		f, argument, ok := lastApplied(body)
		if !ok || f.Mentions(x) {
			return nil
		}
		functions, body = append(functions, f), argument
	}
	if len(functions) < 2 {
		return nil
	}
	return functions
}

func (p *printer) composition(functions []kernel.Expr) *doc {
	var parts []*doc
	for i, f := range functions {
		level, _ := syntax.Compose.Sides()
		if i == len(functions)-1 {
			_, level = syntax.Compose.Sides()
		}
		parts = append(parts, p.at(f, level, false))
	}
	return joined(parts, p.text(" ∘ "))
}

// repeated is f if e is rec (λ_ y. f y) x n, and otherwise the zero Expr.
func repeated(e kernel.Expr) kernel.Expr {
	if e.Op() != kernel.OpRec || e.Len() != 1 {
		return kernel.Expr{}
	}
	xs, body := abstraction(e.Part(0), 2)
	if xs == nil || body.Mentions(xs[0]) {
		return kernel.Expr{}
	}
	if f, argument, ok := lastApplied(body); ok && argument == xs[1].Expr() && !f.Mentions(xs[1]) {
		return f
	}
	return kernel.Lam(xs[1:], body)
}

// iteration is the shorthand of f^[n] x, or of f^[n] alone.
func (p *printer) iteration(e kernel.Expr) (syntax.Level, func() *doc) {
	loop := e
	if e.Op() == kernel.OpLam {
		loop = e.Part(0)
	}
	f := repeated(loop)
	if f.Op() == 0 {
		return 0, nil
	}
	start, times := loop.Part(1), loop.Part(2)
	power := func() *doc { return concat(p.argument(f), text("^["), enclosed(p.open(times)), text("]")) }
	if loop == e {
		return syntax.LevelApplication, func() *doc { return p.applied(power(), start) }
	}
	if x := e.Binders(); !isVariables(start, x) || slices.ContainsFunc([]kernel.Expr{f, times}, func(part kernel.Expr) bool { return part.Mentions(x[0]) }) {
		return 0, nil
	}
	return levelAtom, power
}
