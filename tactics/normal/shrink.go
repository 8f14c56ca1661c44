package normal

import (
	"slices"

	"dialectica/kernel"
)

// loop writes a loop with the operands p. If it may, it leaves out the state that is steady or that nobody needs.
func (w *writer) loop(s *site, p []kernel.Expr) kernel.Expr {
	if w.improve {
		if e := w.improved(s, p); e.Op() != 0 {
			w.changed = true
			return e
		}
	}
	switch s.node.op {
	case kernel.OpRec:
		return kernel.Rec(p[0], p[1], p[2])
	case kernel.OpRecStar:
		return kernel.RecStar(p[0], p[1], p[2], p[3], p[4])
	case opForward:
		return kernel.WhileForward(p[0], p[1], p[2], p[3])
	case opBackward:
		return kernel.WhileBackward(p[0], p[1], p[2], p[4], p[5], p[3])
	case kernel.OpWhileRec:
		return kernel.WhileRec(p[0], p[1], p[2], p[3], p[4], p[5])
	case kernel.OpFold:
		return kernel.Fold(p[0], p[1:]...)
	case kernel.OpWfRec:
		return kernel.WfRec(p[0], p[1], p[2])
	default: // barrec
		return kernel.BarRec(p[0], p[1], p[2], p[3], p[4])
	}
}

// improved is a simpler loop, or the zero Expr.
func (w *writer) improved(s *site, p []kernel.Expr) kernel.Expr {
	switch s.node.op {
	case kernel.OpRec:
		if e := shrunkRec(s, p); e.Op() != 0 {
			return e
		}
		return firstOrder(s, p)
	case kernel.OpRecStar:
		return shrunkRecStar(s, p)
	case opForward:
		return w.unlessIdle(s, p, 3, shrunkForward)
	case opBackward:
		return w.unlessIdle(s, p, 5, shrunkBackward)
	case kernel.OpWhileRec:
		return shrunkWhileRec(s, p)
	case kernel.OpFold:
		if e := w.foldingOf(s.node).shrunk(s.used, p); e.Op() != 0 {
			return e
		}
		return w.withoutFixed(s, p)
	case kernel.OpWfRec:
		return w.shrunkWfRec(s, p)
	default: // barrec
		return shrunkBarRec(s, p)
	}
}

// unlessZero is first if the count is 0, and otherwise what last makes of the count.
func unlessZero(count, first kernel.Expr, last func(n kernel.Expr) kernel.Expr) kernel.Expr {
	n := kernel.Variables("n", nat)
	return kernel.Let(n, count, kernel.If(kernel.Binary(kernel.OpEq, kernel.Vars(n), kernel.Zero(nat...)), first, last(kernel.Vars(n))))
}

// shrunkRec also turns a recursion that ignores its state into a test, since only its last step counts.
func shrunkRec(s *site, p []kernel.Expr) kernel.Expr {
	t := newTrack(s.node.parts[0], 1, s.node.parts[1], p[1])
	t.needAll(s.used)
	if t.isRead() && !t.shrinks() {
		return kernel.Expr{}
	}
	step := stepOver(p[0], true, t)
	if t.isRead() {
		return t.around(t.restored(kernel.Rec(step, t.initial(), p[2])))
	}
	return t.around(t.restored(unlessZero(p[2], t.initial(), func(n kernel.Expr) kernel.Expr {
		return kernel.App(step, kernel.Binary(kernel.OpSub, n, kernel.Suc(kernel.Zero(nat...))), t.initial())
	})))
}

func shrunkRecStar(s *site, p []kernel.Expr) kernel.Expr {
	parts := s.node.parts
	x, v := newTrack(parts[0], 1, parts[2], p[2]), newTrack(parts[1], 1+p[2].Len(), parts[4], p[4])
	v.needAll(s.used)
	x.needIn(parts[1], 1, v.keep)
	if v.isRead() && !x.shrinks() && !v.shrinks() {
		return kernel.Expr{}
	}
	back := stepOver(p[1], true, x, v)
	e := kernel.RecStar(stepOver(p[0], true, x), back, x.initial(), p[3], v.initial())
	if !v.isRead() {
		e = unlessZero(p[3], v.initial(), func(kernel.Expr) kernel.Expr { return kernel.App(back, kernel.Zero(nat...), x.initial(), v.initial()) })
	}
	return x.around(v.around(v.restored(e)))
}

// whileState is the state of a while loop, with what its guard and its order need.
func whileState(s *site, start int, p []kernel.Expr) *track {
	parts := s.node.parts
	x := newTrack(parts[2], 0, parts[start], p[start])
	if parts[0].op == kernel.OpMeasure {
		x.needIn(parts[0].parts[0], 0, nil)
		x.needIn(parts[1], 0, nil)
	} else { // a declared relation compares whole states
		x.keep = slices.Repeat([]bool{true}, len(x.keep))
	}
	return x
}

// whileOver is the order, the guard and the step over the kept state.
func whileOver(x *track, p []kernel.Expr) (order, guard, step kernel.Expr) {
	if order = p[0]; order.Op() == kernel.OpMeasure {
		order = kernel.Measure(kernel.Lam(over(order.Part(0), false, x)))
	}
	return order, kernel.Lam(over(p[1], false, x)), stepOver(p[2], false, x)
}

// unlessIdle shrinks a while⁺ or a while⁻, whose state is the operand start. If the measure never changes,
// the loop stops at once, which only a trace needs to see.
func (w *writer) unlessIdle(s *site, p []kernel.Expr, start int, shrunk func(*site, []kernel.Expr, *track) kernel.Expr) kernel.Expr {
	x := whileState(s, start, p)
	if !slices.Contains(x.keep, true) && !w.Traced {
		return p[3]
	}
	x.keepSome()
	return shrunk(s, p, x)
}

func shrunkForward(s *site, p []kernel.Expr, x *track) kernel.Expr {
	if x.needAll(s.used); !x.shrinks() {
		return kernel.Expr{}
	}
	order, guard, step := whileOver(x, p)
	return x.around(x.restored(kernel.WhileForward(order, guard, step, x.initial())))
}

func shrunkBackward(s *site, p []kernel.Expr, x *track) kernel.Expr {
	v := newTrack(s.node.parts[4], p[5].Len(), s.node.parts[3], p[3])
	v.needAll(s.used)
	if x.needIn(s.node.parts[4], 0, v.keep); !x.shrinks() && !v.shrinks() {
		return kernel.Expr{}
	}
	order, guard, step := whileOver(x, p)
	return x.around(v.around(v.restored(kernel.WhileBackward(order, guard, step, stepOver(p[4], false, x, v), x.initial(), v.initial()))))
}

func shrunkWhileRec(s *site, p []kernel.Expr) kernel.Expr {
	x, v := whileState(s, 5, p), resultTrack(s, 4, p[5].Len())
	x.needIn(s.node.parts[3], 0, v.keep)
	x.needIn(s.node.parts[4], 0, v.keep)
	x.keepSome()
	if !x.shrinks() && !v.shrinks() {
		return kernel.Expr{}
	}
	order, guard, step := whileOver(x, p)
	xs, last := over(p[3], false, x)
	loop := kernel.WhileRec(order, guard, step, kernel.Lam(xs, narrowed(last, v.keep)), stepOver(p[4], false, x, v), x.initial())
	return x.around(v.around(v.restored(loop)))
}

// shrunkWfRec spares the reader a second copy of a shared step, if that would drop no work of the step's own.
func (w *writer) shrunkWfRec(s *site, p []kernel.Expr) kernel.Expr {
	calls, shared := resultTrack(s, 1, p[2].Len()), !s.operands[1].from[0].site.isInline()
	if !calls.shrinks() || shared && !w.ByNeed && !w.dropsWork(calls) {
		return kernel.Expr{}
	}
	loop := kernel.WfRec(p[0], stepAfter(p[1], p[2].Types(), calls), p[2])
	return widened(loop, calls.keep, kernel.Zero(s.node.types...))
}

func shrunkBarRec(s *site, p []kernel.Expr) kernel.Expr {
	position := slices.Concat(p[3].Types(), nat)
	calls := resultTrack(s, 2, len(position))
	if !calls.shrinks() {
		return kernel.Expr{}
	}
	xs := kernel.Variables("x", position)
	leaf := kernel.Lam(xs, narrowed(kernel.App(p[1], kernel.Vars(xs)), calls.keep))
	loop := kernel.BarRec(p[0], leaf, stepAfter(p[2], position, calls), p[3], p[4])
	return widened(loop, calls.keep, kernel.Zero(s.node.types...))
}

// dropsWork reports whether the results that are not kept have work of their own, recursive calls apart.
func (w *writer) dropsWork(calls *track) (found bool) {
	var needed, all *table
	for i, result := range calls.next {
		all = w.combine(union, all, result.reach)
		if calls.keep[i] {
			needed = w.combine(union, needed, result.reach)
		}
	}
	w.combine(without, all, needed).visitAfter(0, func(n *node) {
		found = found || n.isWork() && !slices.Contains(calls.variables, head(n))
	})
	return found
}
