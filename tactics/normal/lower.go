package normal

import (
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// A lowering turns the kernel's expressions into source nodes, and unfolds the definitions that are to go.
type lowering struct {
	*graph
	lowered   map[kernel.Expr]*node
	variables map[kernel.Symbol]*node
	instances map[int]*node
	atoms     map[any]int // the index of each opaque node
	variants  map[kernel.Type][]*variant
}

// atom numbers whatever can be compared.
func (l *lowering) atom(identity any) int {
	if l.atoms[identity] == 0 {
		l.atoms[identity] = len(l.atoms) + 1
	}
	return l.atoms[identity]
}

// instance numbers a definition with its schematic arguments, of which types count by what they are.
func (l *lowering) instance(e kernel.Expr) int {
	id := l.atom(e.Symbol())
	for i, parameter := range e.Symbol().Parameters() {
		if parameter.Kind() != kernel.KindTypeVariable {
			id = l.atom([2]any{id, e.Part(i)})
			continue
		}
		id = l.atom([2]any{id, parameter})
		for _, t := range e.Part(i).Types() {
			id = l.atom([2]any{id, t})
		}
	}
	return id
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
	case op == kernel.OpConst && data.IsSearch(e.Symbol()):
		return l.search(e)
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
		} else if i > 0 && n.op == kernel.OpFold {
			n.parts = append(n.parts, l.lower(armed(l.variantsOf(e.Part(0).Type(0))[i-1], part, n.types)))
		} else {
			n.parts = append(n.parts, l.lower(part))
		}
	}
	if n.op == kernel.OpLam {
		n.expr = e
	} else if n.op == kernel.OpConstruct {
		n.variant = l.variantsOf(e.Type(0))[e.Index()]
	}
	return l.complete(n)
}

// order keeps the order of a loop in the form that the kernel knows to be well founded.
func (l *lowering) order(e kernel.Expr) *node {
	if e.Op() == kernel.OpConst {
		return l.opaque(e)
	}
	return l.complete(node{op: kernel.OpMeasure, index: int(e.Notation()), types: e.Types(), parts: []*node{l.lower(e.Part(0))}})
}

// search keeps a bounded search by its name, and has the predicate that it tests as its part.
func (l *lowering) search(e kernel.Expr) *node {
	predicate := e.Part(e.Arity() - 1)
	x := kernel.Variables("i", []kernel.Type{predicate.Type(0).From()})
	if predicate.Op() != kernel.OpLam {
		predicate = kernel.Lam(x, kernel.App(predicate, kernel.Vars(x)))
	}
	index := l.atom([2]any{e.Symbol(), x[0].Type()})
	return l.complete(node{op: kernel.OpConst, types: e.Types(), expr: e, index: index, opaque: true, parts: []*node{l.lower(predicate)}})
}

// unfold binds the body to the definition's name, for the case that it stays a function.
func (l *lowering) unfold(e kernel.Expr) *node {
	key := l.instance(e)
	if l.instances[key] != nil {
		return l.instances[key]
	}
	body := kernel.Unfolded(e)
	if !body.IsFormula() && body.Len() > 0 {
		if _, result := body.Type(0).Uncurried(); result.Sort() != kernel.SortFormula {
			names := make([]kernel.Symbol, body.Len())
			for i := range names {
				names[i] = kernel.Variable(oneWord(e.Symbol().Name()), body.Type(i))
			}
			body = kernel.Let(names, body, kernel.Vars(names))
		}
	}
	l.instances[key] = l.lower(body)
	return l.instances[key]
}

// oneWord is fwd_t for a realiser of t, whatever else its name says.
func oneWord(name string) string {
	words := strings.Split(name, " ")
	if len(words) == 1 {
		return name
	}
	return words[0] + "_" + words[len(words)-1]
}

// opaque is a node that is never looked into. Its part follows the variables in its schematic arguments.
func (l *lowering) opaque(e kernel.Expr) *node {
	var identity any = e
	if e.Op() == kernel.OpZero {
		identity = e.Type(0)
	} else if e.Op() == kernel.OpConst {
		identity = l.instance(e)
	} else if e.Arity() == 0 && len(e.Free()) == 0 {
		identity = [2]any{e.Symbol(), e.Index()}
	}
	n := node{op: e.Op(), types: e.Types(), expr: e, index: l.atom(identity), opaque: e.Op() != kernel.OpZero}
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
