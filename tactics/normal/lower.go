package normal

import (
	"strings"

	"dialectica/kernel"
)

// A lowering turns the kernel's expressions into source nodes, and unfolds the definitions that are to go.
type lowering struct {
	*graph
	lowered   map[kernel.Expr]*node
	variables map[kernel.Symbol]*node
	instances map[instance]*node
	atoms     map[any]int // the index of each opaque node
}

// An instance is a definition with the first few of its schematic arguments.
type instance struct {
	definition kernel.Symbol
	arguments  [8]kernel.Expr
}

func (l *lowering) symbol(x kernel.Symbol) *node {
	if l.variables[x] == nil {
		v := l.variable(x.Type(), 0)
		v.expr, v.name = x.Expr(), nameOf(x)
		l.variables[x] = v
	}
	return l.variables[x]
}

func (l *lowering) lower(e kernel.Expr) *node {
	if l.lowered[e] == nil {
		l.enter()
		l.lowered[e] = l.translate(e)
		l.leave()
	}
	return l.lowered[e]
}

func (l *lowering) translate(e kernel.Expr) *node {
	switch op := e.Op(); {
	case op == kernel.OpVar:
		return l.symbol(e.Symbol())
	case op == kernel.OpConst && l.unfolds(e.Symbol()):
		return l.unfold(e)
	case op == kernel.OpMeasure:
		return l.lower(kernel.Unfolded(e))
	case op == kernel.OpConst || op == kernel.OpHole || op == kernel.OpZero:
		return l.opaque(e)
	}
	n := node{op: e.Op(), notation: e.Notation(), types: e.Types(), index: e.Index(), number: e.Number(), shared: l.sharedLambdas[e]}
	for _, x := range e.Binders() {
		n.binders = append(n.binders, l.symbol(x))
	}
	for i, part := range e.Parts() {
		if i == 0 && (n.op == kernel.OpWhileRec || n.op == kernel.OpWfRec) {
			n.parts = append(n.parts, l.order(part))
		} else {
			n.parts = append(n.parts, l.lower(part))
		}
	}
	if n.op == kernel.OpLam {
		n.expr = e
	}
	return l.complete(n)
}

// order keeps the order of a loop in the form that the kernel knows to be well founded.
func (l *lowering) order(e kernel.Expr) *node {
	if e.Op() == kernel.OpConst {
		return l.opaque(e)
	}
	return l.complete(node{op: kernel.OpMeasure, types: e.Types(), parts: []*node{l.lower(e.Part(0))}})
}

// unfold binds the body to the definition's name, for the case that it stays a function.
func (l *lowering) unfold(e kernel.Expr) *node {
	key := instance{definition: e.Symbol()}
	if copy(key.arguments[:], e.Parts()) == e.Arity() && l.instances[key] != nil {
		return l.instances[key]
	}
	body := kernel.Unfolded(e)
	if !body.IsFormula() && body.Len() > 0 {
		if _, result := body.Type(0).Uncurried(); result.Sort() != kernel.SortFormula {
			names := make([]kernel.Symbol, body.Len())
			for i := range names {
				names[i] = kernel.Variable(strings.ReplaceAll(e.Symbol().Name(), " ", "_"), body.Type(i))
			}
			body = kernel.Let(names, body, kernel.Vars(names))
		}
	}
	l.instances[key] = l.lower(body)
	return l.instances[key]
}

// opaque is a node that is never looked into. Its part follows the variables in its schematic arguments.
func (l *lowering) opaque(e kernel.Expr) *node {
	var identity any = e
	if e.Op() == kernel.OpZero {
		identity = e.Type(0)
	} else if e.Arity() == 0 && len(e.Free()) == 0 {
		identity = [2]any{e.Symbol(), e.Index()}
	}
	if l.atoms[identity] == 0 {
		l.atoms[identity] = len(l.atoms) + 1
	}
	n := node{op: e.Op(), types: e.Types(), expr: e, index: l.atoms[identity], opaque: e.Op() != kernel.OpZero}
	if n.opaque && e.Symbol().Kind() == kernel.KindRelation {
		n.opaque = !l.Unfold
	}
	if xs := termVariables(e); len(xs) > 0 {
		n.parts = []*node{l.lower(kernel.Vars(xs))}
	}
	return l.complete(n)
}

func termVariables(e kernel.Expr) (xs []kernel.Symbol) {
	for _, x := range e.Free() {
		if x.Kind() == kernel.KindVariable {
			xs = append(xs, x)
		}
	}
	return xs
}
