package normal

import "dialectica/kernel"

// Equal values are one node, wherever the source computed them. So that work does not leave its guard, each value
// carries sets of the costly values that it is made from. Only cheap values are computed in case they are needed.

// isWork reports whether the operation of n itself may take any amount of time.
func (n *node) isWork() bool {
	switch n.op {
	case kernel.OpApp, kernel.OpPow, opAsked:
		return true
	case kernel.OpEq:
		return n.comparesData()
	case kernel.OpMul: // repeated squaring is a power
		return min(n.parts[0].weight, n.parts[1].weight) > smallWeight
	case kernel.OpConst:
		return n.expr.Symbol().Kind() == kernel.KindDefinition && n.types[0].Sort() != kernel.SortArrow
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold:
	case kernel.OpVar, kernel.OpHole, kernel.OpNumber, kernel.OpZero, kernel.OpSeq, kernel.OpProj, kernel.OpLam, kernel.OpLet,
		kernel.OpIf, kernel.OpAdd, kernel.OpSub, kernel.OpDiv, kernel.OpMod, kernel.OpMeasure, kernel.OpConstruct, kernel.OpCase:
	case kernel.OpTrue, kernel.OpFalse, kernel.OpLt, kernel.OpLe,
		kernel.OpAnd, kernel.OpOr, kernel.OpEither, kernel.OpImp, kernel.OpForall, kernel.OpExists, kernel.OpMatrix:
	}
	return n.isLoop()
}

// account works out the cost of a new value from that of its parts.
func (g *graph) account(n *node) {
	n.costly = n.isWork()
	for _, part := range n.parts {
		n.costly = n.costly || part.costly
		n.reach = g.combine(union, n.reach, part.reach)
	}
	switch {
	case n.op == opClosure:
		n.sure = n.before
	case n.op == kernel.OpLam:
		n.before = g.combine(within, n.before, n.reach)
		n.sure, n.costly = n.before, n.before != nil
	case n.op == kernel.OpIf:
		how := within
		if n.types[0].Sort() == kernel.SortArrow && !n.isSealed() {
			how = union
		}
		n.sure = g.combine(union, n.parts[0].sure, g.combine(how, n.parts[1].sure, n.parts[2].sure))
	case n.isConnective():
		n.sure = n.parts[0].sure
	default:
		n.sure = g.sureOf(n.parts)
	}
	if n.costly && n.op != kernel.OpSeq && n.op != kernel.OpProj && n.op != opPartial && n.op != opFields {
		n.sure, n.reach = g.combine(union, n.sure, g.leaf(n, n)), g.combine(union, n.reach, g.leaf(n, n))
	}
}

func (g *graph) sureOf(values []*node) (work *table) {
	for _, v := range values {
		work = g.combine(union, work, v.sure)
	}
	return work
}

// guard is the value of an if or a connective. Of its work, only that counts as done before the test
// which was so wherever the source has it.
func (g *graph) guard(n node, before *table) *node {
	newest := g.clock
	v := g.value(n)
	if v.id > newest {
		v.before = v.reach
	}
	v.before = g.combine(within, v.before, before)
	return v
}

// workIn is what was done to compute the values of an environment.
func (g *graph) workIn(env *table) *table {
	switch {
	case env == nil, env.key != nil && env.value.op == opAsked: // to name a recursive result is not to ask for it
		return nil
	case env.key != nil:
		return env.value.sure
	}
	work, known := g.environments[env]
	if !known {
		work = g.combine(union, g.workIn(env.left), g.workIn(env.right))
		g.environments[env] = work
	}
	return work
}

// doneBefore is the work that is done when a λ, an if or a connective is reached in an environment.
func (m *machine) doneBefore(n *node, env *table) *table {
	done := m.combine(union, m.workIn(env), n.before)
	if env != nil {
		n.before.visitAfter(env.oldest().id, func(earlier *node) {
			done = m.combine(union, done, m.sureOf(m.evaluate(earlier, env)))
		})
	}
	return done
}

// isPaid reports whether a value is cheap, once the given work is done.
func isPaid(n *node, done *table) bool {
	budget := 64
	var paid func(n *node) bool
	paid = func(n *node) bool {
		if !n.costly || done.find(n) != nil {
			return true
		}
		budget--
		if budget < 0 || n.isWork() {
			return false
		}
		if n.op == kernel.OpLam {
			return done.includes(n.before)
		}
		for _, part := range n.parts {
			if !paid(part) {
				return false
			}
		}
		return true
	}
	return paid(n)
}

// inStep reports whether two values need the same work under the same guards, so that whoever computes one
// gets the other cheaply.
func (g *graph) inStep(a, b *node, done *table) bool {
	if a.op == kernel.OpIf && b.op == kernel.OpIf && a.parts[0] == b.parts[0] && a.weight < maxWeight {
		done = g.combine(union, done, a.parts[0].sure)
		return g.inStep(a.parts[1], b.parts[1], done) && g.inStep(a.parts[2], b.parts[2], done)
	}
	return isPaid(a, g.combine(union, done, b.sure)) && isPaid(b, g.combine(union, done, a.sure))
}
