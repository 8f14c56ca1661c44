package kernel

import "slices"

// Matrix is |P|(x; y) of Definition 1, a decidable formula. Decidable parts of P stay as they were written.
func Matrix(p, x, y Expr) Expr {
	x.expect(p.signature().witnesses, "the witnesses do not fit the formula")
	y.expect(p.signature().counters, "the counters do not fit the formula")
	return matrix(p, x, y, 0)
}

func matrix(p, x, y Expr, depth int) Expr {
	if p.IsDecidable() {
		return p
	}
	limit(depth, maxSequence, "the depth of a formula")
	p, depth = Head(p), depth+1
	switch p.op {
	case OpAnd: // |P ∧ Q|(x, u; y, v) = |P|(x; y) ∧ |Q|(u; v)
		left, right := sides(p, x, y, depth)
		both := And(left, right)
		if p.notation == Iff { // the two matrices are not each other's converse
			return both
		}
		return both.writtenLike(p)
	case OpOr: // |P ∨ Q|(b, x, u; y, v) = |P|(x; y) ∨[b] |Q|(u; v)
		b, x := cut(x, 1)
		left, right := sides(p, x, y, depth)
		return GuardedOr(Binary(OpEq, b, zero), left, right).Written(GuardedByTerm)
	case OpImp: // |P → Q|(f, F; x, v) = |P|(x; F x v) → |Q|(f x; v)
		f, back := cut(x, len(p.parts[1].signature().witnesses))
		x, v := cut(y, len(p.parts[0].signature().witnesses))
		assumed := matrix(p.parts[0], x, App(back, x, v), depth)
		shown := matrix(p.parts[1], App(f, x), v, depth)
		return Imp(assumed, shown).writtenLike(p)
	case OpExists: // |∃z, P z|(z, u; y) = |P z|(u; y)
		z, u := cut(x, 1)
		return matrix(Substitute(p.parts[0], p.binders, z), u, y, depth)
	case OpForall: // |∀z, P z|(f; z, y) = |P z|(f z; y)
		z, y := cut(y, 1)
		return matrix(Substitute(p.parts[0], p.binders, z), App(x, z), y, depth)
	default: // a schematic formula
		return build(node{op: OpMatrix, types: decidable.alone}, p, x, y)
	}
}

func sides(p, x, y Expr, depth int) (left, right Expr) {
	s := p.parts[0].signature()
	x, u := cut(x, len(s.witnesses))
	y, v := cut(y, len(s.counters))
	return matrix(p.parts[0], x, y, depth), matrix(p.parts[1], u, v, depth)
}

func cut(e Expr, n int) (first, rest Expr) { return Slice(e, 0, n), Slice(e, n, e.Len()) }

// NoCounterexample is ∀g, ∃u, |Q|(u; g u), which has the signature of ¬¬Q.
func NoCounterexample(q Expr) Expr {
	s := q.signature()
	g, u := Variables("g", Arrows(s.witnesses, s.counters)), Variables("u", s.witnesses)
	return Forall(g, Exists(u, Matrix(q, Vars(u), App(Vars(g), Vars(u)))))
}

// Unfolded is what a definition, a relation or a measure stands for. Anything else is returned as it is.
func Unfolded(e Expr) Expr {
	switch {
	case e.valid().op == OpMeasure:
		return lexicographic(e.parts[0])
	case e.op == OpConst && e.symbol.kind != KindConstant:
		return newSubstitution(e.symbol.parameters, e.parts).apply(e.symbol.body)
	}
	return e
}

// Reduced is f applied to the arguments, with the λs at the top of f substituted away.
func Reduced(f Expr, arguments ...Expr) Expr {
	rest := sequence(slices.Clone(arguments))
	for f.valid().op == OpLam && rest.Len() > 0 {
		n := min(len(f.binders), rest.Len())
		var given Expr
		given, rest = cut(rest, n)
		f = Substitute(Lam(f.binders[n:], f.parts[0]), f.binders[:n], given)
	}
	return App(f, rest)
}

// Head unfolds definitions, λ and let at the top of e until something else stands there.
// For a formula that is a connective, a quantifier, a relation or a predicate.
func Head(e Expr) Expr {
	for steps := 0; ; steps++ {
		limit(steps, maxDepth, "the number of definitions to unfold")
		f, arguments := e.valid(), []Expr(nil)
		if e.op == OpApp {
			f, arguments = e.parts[0], e.parts[1:]
		}
		unfolded := Unfolded(f)
		switch {
		case f.op == OpLet:
			e = App(Substitute(f.parts[1], f.binders, f.parts[0]), arguments...)
		case unfolded != f || f.op == OpLam && arguments != nil:
			e = Reduced(unfolded, arguments...)
		default:
			return e
		}
	}
}
