package plan

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
)

// now plans e to be evaluated: as far as its outermost form if it has one component, and otherwise to a tuple.
func (s *scope) now(e kernel.Expr) *Node {
	b := &block{scope: s}
	return b.around(b.evaluated(e))
}

func (b *block) evaluated(e kernel.Expr) *Node {
	switch op := e.Op(); op {
	case kernel.OpVar:
		return b.variable(e.Symbol())
	case kernel.OpNumber, kernel.OpZero:
		return &Node{Kind: Number, Number: e.Number()}
	case kernel.OpTrue:
		return numeral(1)
	case kernel.OpFalse:
		return numeral(0)
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow, kernel.OpEq, kernel.OpLt, kernel.OpLe:
		if e.Part(0).Type(0).Sort() == kernel.SortData {
			return node(Equal, b.now(e.Part(0)), b.now(e.Part(1)))
		}
		return &Node{Kind: Operate, Op: op, Parts: []*Node{b.now(e.Part(0)), b.now(e.Part(1))}}
	case kernel.OpAnd:
		return node(If, b.now(e.Part(0)), b.now(e.Part(1)), numeral(0))
	case kernel.OpEither:
		return node(If, b.now(e.Part(0)), numeral(1), b.now(e.Part(1)))
	case kernel.OpImp:
		return node(If, b.now(e.Part(0)), b.now(e.Part(1)), numeral(1))
	case kernel.OpIf:
		return node(If, b.now(e.Part(0)), b.now(e.Part(1)), b.now(e.Part(2)))
	case kernel.OpCase:
		return b.cases(e)
	case kernel.OpLet:
		return b.let(e.Binders(), e.Part(0), e.Part(1))
	case kernel.OpProj:
		return node(Force, indexed(Field, e.Index(), b.now(e.Part(0))))
	case kernel.OpSeq:
		return node(Cell, b.later(e)...)
	case kernel.OpLam:
		return tuple(b.later(e))
	case kernel.OpConstruct:
		return indexed(Cell, e.Index(), b.later(e.Parts()...)...)
	case kernel.OpApp:
		if e.Part(0).Op().IsRecursor() {
			return b.loop(e)
		}
		return b.application(e)
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold:
		return b.loop(e)
	case kernel.OpConst, kernel.OpMeasure, kernel.OpHole:
		if unfolded := kernel.Unfolded(e); unfolded != e {
			return b.evaluated(unfolded)
		}
		return &Node{Kind: Stuck, Symbol: e.Symbol()}
	case kernel.OpOr, kernel.OpForall, kernel.OpExists, kernel.OpMatrix:
	}
	return &Node{Kind: Stuck, Symbol: e.Part(0).Free()[0]}
}

func (s *scope) variable(x kernel.Symbol) *Node {
	switch bound := s.bound[x]; {
	case bound == nil:
		return &Node{Kind: Stuck, Symbol: x}
	case bound.evaluated:
		return s.reach(bound)
	default:
		return node(Force, s.reach(bound))
	}
}

func tuple(components []*Node) *Node {
	if len(components) == 1 {
		return components[0]
	}
	return node(Cell, components...)
}

// later plans the components of some terms so that making them takes no work to speak of.
func (b *block) later(terms ...kernel.Expr) (components []*Node) {
	for _, e := range terms {
		switch op := e.Op(); {
		case e.Len() == 0:
		case op == kernel.OpSeq:
			components = append(components, b.later(e.Parts()...)...)
		case op == kernel.OpVar && b.bound[e.Symbol()] != nil:
			components = append(components, b.reach(b.bound[e.Symbol()]))
		case op == kernel.OpNumber || op == kernel.OpZero || op == kernel.OpConstruct:
			components = append(components, b.evaluated(e))
		case op == kernel.OpLam:
			xs, body := parameters(e)
			components = append(components, b.spread(Component, b.nested(Closure, nil, xs, body), e.Len())...)
		case isCheap(e):
			components = append(components, b.guess(e))
		default:
			components = append(components, b.spread(Component, b.nested(Suspend, nil, nil, e), e.Len())...)
		}
	}
	return components
}

// parameters are those of all the λs at the top of f.
func parameters(f kernel.Expr) (xs []kernel.Symbol, body kernel.Expr) {
	for body = f; body.Op() == kernel.OpLam; body = body.Part(0) {
		xs = append(xs, body.Binders()...)
	}
	return xs, body
}

// spread takes a value apart, by Field or Component.
func (b *block) spread(by Kind, whole *Node, count int) []*Node {
	if count == 1 {
		return []*Node{whole}
	}
	whole = b.name("all", whole)
	components := make([]*Node, count)
	for i := range components {
		components[i] = indexed(by, i, whole)
	}
	return components
}

// guess computes a cheap term at once if its variables are known by then.
func (b *block) guess(e kernel.Expr) *Node {
	guess := node(Guess, b.now(e), b.nested(Suspend, nil, nil, e))
	for _, x := range e.Free() {
		if b.bound[x] == nil {
			return guess.Parts[1]
		}
		guess.Parts = append(guess.Parts, b.reach(b.bound[x]))
	}
	return guess
}

// let evaluates the value at once if the body is sure to need it.
func (b *block) let(xs []kernel.Symbol, value, body kernel.Expr) *Node {
	var components []*Node
	needed := func(x kernel.Symbol) bool { return slices.Contains(b.needed(body), x) }
	isTrivial := value.Op() == kernel.OpLam || value.Op() == kernel.OpSeq
	isStrict := !isTrivial && slices.ContainsFunc(xs, needed)
	if isStrict {
		components = b.spread(Field, b.evaluated(value), len(xs))
	} else {
		components = b.later(value)
	}
	bindings := b.bindings(xs, components, body)
	for _, bound := range bindings {
		bound.evaluated = value.Op() == kernel.OpLam || isStrict && len(xs) == 1
	}
	if len(xs) == 1 && value.Op() == kernel.OpLam {
		bindings[0].closed = b.closed(value)
	}
	return b.with(xs, bindings, func() *Node { return b.evaluated(body) })
}

func (b *block) bindings(xs []kernel.Symbol, components []*Node, body kernel.Expr) []*binding {
	bindings := make([]*binding, len(xs))
	for i, x := range xs {
		bindings[i] = &binding{owner: b.scope, name: x.Name()}
		if body.Mentions(x) {
			bindings[i].place = b.name(x.Name(), components[i])
		}
	}
	return bindings
}

func (b *block) cases(e kernel.Expr) *Node {
	t, subject := e.Part(0).Type(0), b.name("subject", b.evaluated(e.Part(0)))
	cases := node(Case, subject)
	for i, constructor := range t.Constructors() {
		xs, body := selfcall.Opened(e.Part(1+i), t.Fields(constructor))
		arm, fields := &block{scope: b.scope}, make([]*Node, len(xs))
		for j := range fields {
			fields[j] = indexed(Field, j, subject)
		}
		planned := arm.with(xs, arm.bindings(xs, fields, body), func() *Node { return arm.evaluated(body) })
		cases.Parts = append(cases.Parts, arm.around(planned))
	}
	return cases
}

func (b *block) application(e kernel.Expr) *Node {
	head, arguments := e.Part(0), e.Parts()[1:]
	if head.Len() == 1 {
		return node(Apply, append([]*Node{b.now(head)}, b.later(arguments...)...)...)
	}
	return indexed(ApplyEach, head.Len(), b.later(e.Parts()...)...)
}
