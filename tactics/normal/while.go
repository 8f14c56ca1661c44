package normal

import (
	"slices"

	"dialectica/kernel"
)

// A while is what the three forms of the while recursor have in common, in normal form.
type while struct{ order, guard, step *node }

// while drops the guard's last conjunct if it repeats the test for descent, as tactics add it there.
func (m *machine) while(order *node, guard, step, state []*node) while {
	w := while{order: order, step: m.quoteAt(step, len(state))}
	w.guard = m.abstract(typesOf(state), m.sureOf(guard), func(xs []*node) []*node {
		if m.Traced {
			left, right, ok := m.conjuncts(guard[0], xs)
			if ok && slices.Contains(m.testsOfDescent(w, xs), right) {
				return m.split(left)
			}
		}
		condition := m.apply(guard, xs)[0]
		if condition.op != kernel.OpAnd {
			return m.split(condition)
		}
		return m.split(m.dropping(m.testsOfDescent(w, xs), condition, maxFormulaDepth))
	})
	return m.withGuardInStep(w, typesOf(state))
}

// conjuncts are the two sides of a guard that is written as a conjunction, before one can simplify the other away.
func (m *machine) conjuncts(guard *node, state []*node) (left, right *node, ok bool) {
	code := guard.code()
	if code.op != kernel.OpLam || len(code.binders) != len(state) || code.parts[0].op != kernel.OpAnd {
		return nil, nil, false
	}
	env := m.bind(guard.env, code.binders, state)
	return m.one(code.parts[0].parts[0], env), m.one(code.parts[0].parts[1], env), true
}

// testsOfDescent are the ways to say that the step from a state descends.
func (m *machine) testsOfDescent(w while, state []*node) []*node {
	next := m.at(w.step, state)
	tests := []*node{m.descent(w.order, next, state)}
	if w.order.op == kernel.OpConst {
		tests = append(tests, m.apply(m.split(w.order), slices.Concat(next, state))...)
	}
	return tests
}

// maxRepeated is how many operations a guard may share with its step, for the sake of the plain form of Figure 4.
const maxRepeated = 5

// withGuardInStep moves the guard into the step if both would do the same long computation.
// Where the guard fails the step keeps the state, and the loop stops because that does not descend.
func (m *machine) withGuardInStep(w while, types []kernel.Type) while {
	if w.guard.weight <= maxRepeated || m.fuel <= 0 || m.Traced {
		return w
	}
	costly := false
	step := m.abstract(types, m.sureOf([]*node{w.guard, w.step}), func(xs []*node) []*node {
		condition, next := m.at(w.guard, xs)[0], m.at(w.step, xs)
		inGuard, work := map[*node]bool{}, 0
		visitDependants(m.split(condition), xs[0], inGuard)
		inStep := map[*node]bool{}
		visitDependants(next, xs[0], inStep)
		for n := range inStep {
			if inGuard[n] && n.isLoop() {
				work += loopWeight
			} else if inGuard[n] {
				work++
			}
		}
		if costly = work > maxRepeated; !costly {
			return next
		}
		return m.chooseAll(condition, next, xs, nil)
	})
	if !costly {
		return w
	}
	return while{w.order, m.abstract(types, nil, func([]*node) []*node { return m.split(m.truth(true)) }), m.sequence(m.split(step))}
}

// visitDependants marks the operations in some values that mention the variable first, or a later one.
func visitDependants(values []*node, first *node, seen map[*node]bool) {
	for pending := slices.Clone(values); len(pending) > 0; {
		n, _ := pending[len(pending)-1].owner()
		if pending = pending[:len(pending)-1]; !seen[n] && !isAtom(n) && n.free != nil && n.free.newest().id >= first.id {
			seen[n], pending = true, append(pending, needs(n)...)
		}
	}
}

// at is the functions of a part applied to the arguments, and inlined whatever their size.
func (m *machine) at(part *node, arguments []*node) []*node {
	lambda, n := lambdaOf(part), len(arguments)
	if lambda == nil || lambda.op != kernel.OpLam || len(lambda.binders) < n {
		return m.apply(part.members(), arguments)
	}
	return m.evaluate(m.after(lambda, n), m.bind(nil, lambda.binders[:n], arguments))
}

// after is what is left of a λ without its first n variables.
func (m *machine) after(lambda *node, n int) *node {
	if n == len(lambda.binders) {
		return lambda.parts[0]
	}
	types := slices.Clone(lambda.types)
	for i := range types {
		for range n {
			types[i] = types[i].To()
		}
	}
	return m.complete(node{op: kernel.OpLam, types: types, binders: lambda.binders[n:], parts: lambda.parts, before: lambda.before})
}

func (m *machine) dropping(repeated []*node, condition *node, depth int) *node {
	if slices.Contains(repeated, condition) {
		return m.truth(true)
	} else if condition.op != kernel.OpAnd || depth == 0 {
		return condition
	}
	return m.and(condition.parts[0], m.dropping(repeated, condition.parts[1], depth-1), condition.before)
}

// descent is the formula next ≺ state.
func (m *machine) descent(order *node, next, state []*node) *node {
	if order.op == kernel.OpConst {
		return m.apply(m.evaluate(m.lower(kernel.Unfolded(order.expr)), nil), slices.Concat(next, state))[0]
	}
	lower, upper := m.at(order.parts[0], next), m.at(order.parts[0], state)
	precedes := m.truth(false)
	for i := range slices.Backward(lower) {
		tie := m.and(m.compare(kernel.OpEq, kernel.Usual, lower[i], upper[i]), precedes, nil)
		precedes = m.either(m.compare(kernel.OpLt, kernel.Usual, lower[i], upper[i]), tie, nil)
	}
	return precedes
}

// start runs a loop while its tests are decided, if closed parts are to be computed. Otherwise it only
// looks whether the loop stops at once.
func (m *machine) start(w while, state []*node) (last []*node, tape [][]*node, stops bool) {
	for m.fuel > 0 && len(tape) < maxUnrolling && slices.ContainsFunc(state, func(x *node) bool { return x.op == kernel.OpNumber }) {
		goesOn, next := m.apply(m.split(w.guard), state)[0], state
		if goesOn.op == kernel.OpTrue && m.Unfold {
			next = m.apply(w.step.members(), state)
			goesOn = m.descent(w.order, next, state)
		}
		if goesOn.op != kernel.OpTrue || !m.Unfold {
			return state, tape, goesOn.op == kernel.OpFalse
		}
		state, tape = next, append(tape, state)
	}
	return state, tape, w.guard.parts[0].op == kernel.OpFalse
}

func (m *machine) whileForward(order *node, guard, step, state []*node) []*node {
	w := m.while(order, guard, step, state)
	state, _, stops := m.start(w, state)
	if stops {
		return state
	}
	return m.stuck(opForward, typesOf(state), order, w.guard, w.step, m.data(state))
}

func (m *machine) whileBackward(order *node, guard, step, v, back, state []*node) []*node {
	w := m.while(order, guard, step, state)
	state, tape, stops := m.start(w, state)
	if !stops {
		v = m.stuck(opBackward, typesOf(v), order, w.guard, w.step, m.data(v), m.quoteAt(back, len(state)+len(v)), m.data(state))
	}
	return m.unwind(back, tape, v)
}

// whileRec finds the two special forms: with nothing to do on the way back, and with an end that ignores the state.
func (m *machine) whileRec(order *node, guard, step, end, back, state []*node) []*node {
	backPart := m.quoteAt(back, len(state)+len(end))
	if f := lambdaOf(backPart); slices.Equal(f.parts[0].members(), f.binders[len(state):]) {
		return m.apply(end, m.whileForward(order, guard, step, state))
	}
	endPart := m.quoteAt(end, len(state))
	if u := lambdaOf(endPart); !slices.ContainsFunc(u.binders[:len(state)], u.parts[0].mentions) {
		return m.whileBackward(order, guard, step, m.at(endPart, state), back, state)
	}
	w := m.while(order, guard, step, state)
	state, tape, stops := m.start(w, state)
	if stops {
		return m.unwind(back, tape, m.at(endPart, state))
	}
	types := typesOf(end)
	for i := range types {
		for range state {
			types[i] = types[i].To()
		}
	}
	return m.unwind(back, tape, m.stuck(kernel.OpWhileRec, types, order, w.guard, w.step, endPart, backPart, m.data(state)))
}
