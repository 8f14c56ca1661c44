package normal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/data"
)

// A writer makes a term of the scheduled sites.
type writer struct {
	*scheduler
	namer
	bound  map[*node]kernel.Symbol
	byNeed []kernel.Symbol // the recursive results of the folds around
}

// write returns the values as a term. If it may improve, the term can have redexes, and then it reports a change.
func (m *machine) write(values []*node, how manner) (e kernel.Expr, changed bool) {
	s := &scheduler{machine: m, waiting: map[*node]int{}, uses: map[*node][]use{}, copies: map[*node]int{}, tests: newTests(), manner: how}
	result := s.schedule(values)
	w := &writer{scheduler: s, namer: newNamer(s), bound: map[*node]kernel.Symbol{}}
	return w.block(result), s.changed
}

// block is an operand that has a region of its own, under the lets of that region.
func (w *writer) block(o *operand) kernel.Expr {
	return w.lets(o.region, func() kernel.Expr { return w.operand(o) })
}

// lets writes a body under the lets of a region.
func (w *writer) lets(r *region, body func() kernel.Expr) kernel.Expr {
	defer w.leaveScope(w.scope())
	values := make([]kernel.Expr, len(r.sites))
	for i, s := range slices.Backward(r.sites) {
		if s.deferred {
			values[i] = deferring(w.lets(s.region, func() kernel.Expr { return w.nameable(s) }))
		} else {
			values[i] = w.nameable(s)
		}
		s.names = w.symbols(letNames(s), values[i].Types())
	}
	e := body()
	for i, s := range r.sites {
		e = s.let(values[i], e)
	}
	return e
}

// nameable is a site as the value of a let.
func (w *writer) nameable(s *site) kernel.Expr {
	e := w.site(s)
	if s.node.op == kernel.OpLam {
		w.sharedLambdas[e] = true
	}
	if s.node.isLogical() {
		return asTag(e)
	}
	return e
}

// named is a component of a site that a let has bound.
func (s *site) named(index int) kernel.Expr {
	if s.deferred {
		return demanded(s.names[index].Expr())
	}
	return s.names[index].Expr()
}

// asTag is the number that stands for a formula, or the function that stands for a predicate: 0 means true.
func asTag(p kernel.Expr) kernel.Expr {
	arguments, _ := p.Type(0).Uncurried()
	xs := kernel.Variables("x", arguments)
	if p.Op() == kernel.OpLam && len(p.Binders()) == len(xs) {
		xs = p.Binders()
	}
	return kernel.Lam(xs, kernel.If(kernel.Reduced(p, kernel.Vars(xs)), kernel.Zero(nat...), kernel.Number(number.Of(1))))
}

func fromTag(tag kernel.Expr) kernel.Expr {
	arguments, _ := tag.Type(0).Uncurried()
	xs := kernel.Variables("x", arguments)
	return kernel.Lam(xs, kernel.Binary(kernel.OpEq, kernel.App(tag, kernel.Vars(xs)), kernel.Zero(nat...)))
}

func (w *writer) operand(o *operand) kernel.Expr {
	var members []kernel.Expr
	for i := 0; i < len(o.nodes); i++ {
		switch s := o.from[i].site; {
		case s == nil:
			members = append(members, w.atom(o.nodes[i]))
		case s.names != nil && s.node.isLogical():
			return fromTag(s.named(0))
		case s.names != nil:
			members = append(members, s.named(o.from[i].index))
		case len(s.uses) < len(s.members):
			members = append(members, kernel.Proj(w.site(s), o.from[i].index))
		default:
			members, i = append(members, w.site(s)), i+len(s.members)-1
		}
	}
	if len(members) == 1 {
		return members[0]
	}
	return kernel.Seq(members...)
}

func (w *writer) atom(n *node) kernel.Expr {
	if n.op == kernel.OpNumber {
		return kernel.Number(n.number)
	} else if x, ok := w.bound[n]; ok {
		return x.Expr()
	}
	return n.expr
}

func (w *writer) site(s *site) kernel.Expr {
	w.enter()
	defer w.leave()
	n := s.node
	switch n.op {
	case kernel.OpLam:
		return w.lambda(s)
	case kernel.OpIf:
		if s.matching != nil {
			return w.match(s)
		}
		return kernel.If(w.operand(s.operands[0]), w.block(s.operands[1]), w.block(s.operands[2]))
	case kernel.OpAnd, kernel.OpEither, kernel.OpImp:
		return w.connective(s)
	case kernel.OpVar, kernel.OpConst, kernel.OpHole, kernel.OpNumber, kernel.OpZero, kernel.OpSeq, kernel.OpProj, kernel.OpApp, kernel.OpLet, kernel.OpMeasure:
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow:
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold, kernel.OpCase, kernel.OpConstruct:
	case kernel.OpTrue, kernel.OpFalse, kernel.OpEq, kernel.OpLt, kernel.OpLe, kernel.OpOr, kernel.OpForall, kernel.OpExists, kernel.OpMatrix:
	}
	// The operands of the rest are always computed.
	p := make([]kernel.Expr, len(s.operands))
	for i, o := range s.operands {
		p[i] = w.operand(o)
	}
	switch {
	case n.isLoop():
		return w.loop(s, p)
	case n.op == kernel.OpApp:
		return w.application(s, p[0], p[1])
	case n.op == kernel.OpConstruct:
		return kernel.Construct(n.variant.typ, n.variant.symbol, p...)
	case n.op == opFields:
		return w.taken(n.variant, p[0])
	case n.op == opAsked:
		return p[0]
	case n.op == kernel.OpMeasure:
		return kernel.Measure(p[0]).Written(kernel.Notation(n.index))
	case n.op == kernel.OpMatrix:
		return kernel.Matrix(p[0], p[1], p[2])
	case n.op == kernel.OpTrue:
		return kernel.True()
	case n.op == kernel.OpFalse:
		return kernel.False()
	case n.expr.Op() == 0:
		return kernel.Binary(n.op, p[0], p[1]).Written(n.notation)
	case data.IsSearch(n.expr.Symbol()):
		return kernel.Instance(n.expr.Symbol(), append(n.expr.Parts()[:n.expr.Arity()-1], p[0])...)
	case len(p) > 0:
		return kernel.Substitute(n.expr, termVariables(n.expr), p[0])
	}
	return n.expr
}

func (w *writer) connective(s *site) kernel.Expr {
	n, left, right := s.node, w.operand(s.operands[0]), w.block(s.operands[1])
	if w.guardsAsIfs && w.separately && n.parts[1].costly {
		return shortCircuit(n.op, left, right)
	}
	return kernel.Binary(n.op, left, right).Written(notationOf(n, left))
}

func notationOf(n *node, left kernel.Expr) kernel.Notation {
	if n.notation == kernel.NotEqual && left.Op() != kernel.OpEq {
		return kernel.Usual
	}
	return n.notation
}

// application leaves it to the next round to inline a function that has only this call, or to drop the
// components of a loop that nobody applies. By need, it calls no function whose result is unused.
func (w *writer) application(s *site, f, arguments kernel.Expr) kernel.Expr {
	function, used := s.operands[0].from[0].site, s.used
	if w.improve && function != nil && function.node.op == kernel.OpLam && function.isInline() {
		w.changed = true
	}
	if !slices.Contains(used, false) || !w.separately && !(w.improve && s.node.parts[0].isLoop()) {
		return kernel.App(f, arguments)
	}
	w.changed = true
	fs := kernel.Variables("f", f.Types())
	return kernel.Let(fs, f, widened(kernel.App(kernel.Vars(kept(fs, used)), arguments), used, kernel.Zero(s.node.types...)))
}

func (w *writer) lambda(s *site) kernel.Expr {
	defer w.leaveScope(w.scope())
	xs := w.symbols(binderNames(s), typesOf(s.node.binders))
	for i, x := range s.node.binders {
		w.bound[x] = xs[i]
	}
	if s.uses[0].isArm() {
		return w.arm(s, xs)
	}
	if len(s.operands) > 1 && w.separately {
		return w.separated(s, xs)
	}
	body := w.body(s)
	if called := s.called(); w.improve && slices.Contains(called, false) {
		w.changed = true
		return widened(kernel.Lam(xs, narrowed(body, called)), called, kernel.Zero(s.node.types...))
	}
	if body.Op() == kernel.OpLam && !s.inWhile() {
		xs, body = slices.Concat(xs, body.Binders()), body.Part(0)
	}
	if f, ok := contracted(xs, body); ok && !s.inWhile() && !slices.ContainsFunc(w.byNeed, f.Mentions) {
		return f
	}
	return kernel.Lam(xs, body)
}

// body is that of a λ, whose results may have regions of their own.
func (w *writer) body(s *site) kernel.Expr {
	if len(s.operands) == 1 {
		return w.block(s.operands[0])
	}
	return w.lets(s.operands[0].region.parent, func() kernel.Expr { return kernel.Seq(w.blocks(s.operands)...) })
}

func (w *writer) blocks(operands []*operand) []kernel.Expr {
	written := make([]kernel.Expr, len(operands))
	for i, o := range operands {
		written[i] = w.block(o)
	}
	return written
}

// inWhile reports whether a λ is an operand of a while loop, which prints with its variables as the state.
func (s *site) inWhile() bool {
	user := s.uses[0].operand.user
	return s.isInline() && user != nil && (user.node.op == opForward || user.node.op == kernel.OpMeasure)
}

// contracted is f for λx. f x, where f is a name applied to names.
func contracted(xs []kernel.Symbol, body kernel.Expr) (kernel.Expr, bool) {
	if body.Op() != kernel.OpApp || body.Arity() <= len(xs) {
		return body, false
	}
	parts := body.Parts()
	parts, last := parts[:len(parts)-len(xs)], parts[len(parts)-len(xs):]
	f := kernel.App(parts[0], parts[1:]...)
	return f, slices.EqualFunc(last, xs, func(e kernel.Expr, x kernel.Symbol) bool { return e == x.Expr() }) &&
		!slices.ContainsFunc(xs, f.Mentions) && !slices.ContainsFunc(parts, func(e kernel.Expr) bool { return !isName(e) })
}

func isName(e kernel.Expr) bool {
	return e.Op().IsAtom() || e.Op() == kernel.OpSeq && !slices.ContainsFunc(e.Parts(), func(e kernel.Expr) bool { return e.Op() != kernel.OpVar })
}
