package kernel

import "slices"

var barRecursion = setOf(newSymbol("bar recursion", KindBarRecursion))

// Rec is simultaneous recursion: rec z y 0 = y and rec z y (n + 1) = z n (rec z y n).
func Rec(z, y, n Expr) Expr {
	z.expect(Arrows(slices.Concat(nat.alone, y.data()), y.types), "the step of rec has the wrong type")
	return sequenceOf(node{op: OpRec, types: y.types}, z, y, n.expect(nat.alone, "rec counts with a number"))
}

// RecStar is the backward pass of a recursion: rec* x 0 v = v and
// rec* x (n + 1) v = rec* x n (α n (rec a x n) v).
func RecStar(a, alpha, x, n, v Expr) Expr {
	Rec(a, x, n)
	alpha.expect(Arrows(slices.Concat(nat.alone, x.types, v.data()), v.types), "the backward step of rec* has the wrong type")
	return sequenceOf(node{op: OpRecStar, types: v.types}, a, alpha, x, n, v)
}

// Measure is the order ≺ that compares the measures of two states lexicographically.
func Measure(m Expr) Expr {
	require(len(m.data()) > 0, "an order needs a measure")
	state, _ := m.types[0].Uncurried()
	m.expect(Arrows(state, slices.Repeat(nat.alone, m.Len())), "measures must be functions from one state to numbers")
	return build(node{op: OpMeasure, types: Arrows(slices.Concat(state, state), decidable.alone)}, m)
}

// lexicographic spells out the relation of an OpMeasure.
func lexicographic(m Expr) Expr {
	state, _ := m.types[0].Uncurried()
	y, x := Variables("y", state), Variables("x", state)
	lower, upper := Components(Reduced(m, Vars(y))), Components(Reduced(m, Vars(x)))
	last := len(lower) - 1
	precedes := Binary(OpLt, lower[last], upper[last])
	for i := last - 1; i >= 0; i-- {
		precedes = Binary(OpEither, Binary(OpLt, lower[i], upper[i]), And(Binary(OpEq, lower[i], upper[i]), precedes))
	}
	return Lam(slices.Concat(y, x), precedes)
}

// OrderedTypes are the types of the states that a well-founded order compares.
// An order is a [Measure] or the expression of a symbol of KindRelation.
func OrderedTypes(order Expr) []Type {
	require(order.Op() == OpMeasure || order.Op() == OpConst && order.symbol.kind == KindRelation, "a loop needs a well-founded order")
	both, _ := order.types[0].Uncurried()
	return both[:len(both)/2]
}

// Precedes is the formula y ≺ x.
func Precedes(order, y, x Expr) Expr {
	if order.Op() == OpMeasure {
		order = Unfolded(order)
	}
	return Reduced(order, y, x)
}

// WhileRec is the paper's recursor, made total by stopping at a step that does not descend:
//
//	whilerec x = if φ x ∧ a x ≺ x then F x (whilerec (a x)) else u x
func WhileRec(order, guard, a, u, f, x Expr) Expr {
	state := x.expect(OrderedTypes(order), "the state of a loop does not fit its order").types
	guard.expect(Arrows(state, decidable.alone), "the guard of a loop must be a decidable condition on the state")
	a.expect(Arrows(state, state), "the step of a loop must take the state to a state")
	result := App(u, x).data()
	f.expect(Arrows(slices.Concat(state, result), result), "the backward step of a loop has the wrong type")
	return sequenceOf(node{op: OpWhileRec, types: result}, order, guard, a, u, f, x)
}

// WhileForward is while⁺ φ a x, the state in which the loop stops.
func WhileForward(order, guard, a, x Expr) Expr {
	s, r := Variables("x", x.data()), Variables("r", x.types)
	return WhileRec(order, guard, a, Lam(s, Vars(s)), Lam(slices.Concat(s, r), Vars(r)), x)
}

// WhileBackward is while⁻ φ a α x v, which takes v back through the states of the loop.
func WhileBackward(order, guard, a, alpha, x, v Expr) Expr {
	return WhileRec(order, guard, a, Lam(Variables("_", x.data()), v), alpha, x)
}

// WfRec is well-founded recursion with any number of calls:
//
//	wfrec F x = F x (λy. if y ≺ x then wfrec F y else 0)
func WfRec(order, f, x Expr) Expr {
	state := x.expect(OrderedTypes(order), "the argument of wfrec does not fit its order").types
	result := slices.Clone(App(f, x).data())
	for i := range result {
		for range result {
			require(result[i].sort == SortArrow, "the step of wfrec must take the recursive calls")
			result[i] = result[i].To()
		}
	}
	f.expect(Arrows(slices.Concat(state, Arrows(state, result)), result), "the step of wfrec has the wrong type")
	return sequenceOf(node{op: OpWfRec, types: result}, order, f, x)
}

// BarRec is Spector's bar recursion on the first n values of s. It is total on continuous functionals.
//
//	barrec s n = if Y s < n then G s n else H s n (λx. barrec (λi. if i = n then x else s i) (n + 1))
func BarRec(y, g, h, s, n Expr) Expr {
	member := App(s, n.expect(nat.alone, "barrec counts with a number")).data()
	y.expect(Arrows(s.types, nat.alone), "the control of barrec must take the sequence to a number")
	result := App(g, s, n).data()
	h.expect(Arrows(slices.Concat(s.types, nat.alone, Arrows(member, result)), result), "the step of barrec has the wrong type")
	return sequenceOf(node{op: OpBarRec, types: result, rests: barRecursion}, y, g, h, s, n)
}

// Unrolled is the right side of the defining equation of a whilerec, wfrec or barrec.
func Unrolled(e Expr) Expr {
	p := e.valid().parts
	switch e.op {
	case OpWhileRec:
		next := Reduced(p[2], p[5])
		again := Reduced(p[4], p[5], WhileRec(p[0], p[1], p[2], p[3], p[4], next))
		return If(And(Reduced(p[1], p[5]), Precedes(p[0], next, p[5])), again, Reduced(p[3], p[5]))
	case OpWfRec:
		y := Variables("y", p[2].types)
		return App(p[1], p[2], Lam(y, If(Precedes(p[0], Vars(y), p[2]), WfRec(p[0], p[1], Vars(y)), Zero(e.types...))))
	default:
		require(e.op == OpBarRec, "only whilerec, wfrec and barrec can be unrolled")
		return unrolledBar(p)
	}
}

func unrolledBar(p []Expr) Expr {
	s, n := p[3], p[4]
	x, i := Variables("x", App(s, n).types), Variables("i", nat.alone)
	extended := Lam(i, If(Binary(OpEq, Vars(i), n), Vars(x), App(s, Vars(i))))
	deeper := Lam(x, BarRec(p[0], p[1], p[2], extended, Suc(n)))
	return If(Binary(OpLt, App(p[0], s), n), App(p[1], s, n), App(p[2], s, n, deeper))
}
