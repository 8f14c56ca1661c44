package normal

import (
	"slices"

	"dialectica/kernel"
)

// A recursion is a rec whose state has functions.
type recursion struct {
	step      *node
	functions []bool  // which components are
	earlier   []*node // the variables for those, in the step
	bodies    []body  // of the functions that the step makes
}

// A body is the result of a function, with the arguments that it has and the λ that binds them.
type body struct {
	result, lambda *node
	arguments      []*node
}

// recursionOf fails unless the step makes each function by a λ, and computes no number from the earlier functions.
func recursionOf(loop *node) (r recursion, ok bool) {
	width := len(loop.types)
	r.step = lambdaOf(loop.parts[0])
	for _, t := range loop.types {
		r.functions = append(r.functions, t.Sort() == kernel.SortArrow)
	}
	r.earlier = kept(r.step.binders[1:1+width], r.functions)
	for i, next := range r.step.parts[0].members() {
		switch lambda, index := next.owner(); {
		case len(r.step.binders) > 1+width:
			r.bodies = append(r.bodies, body{next, r.step, r.step.binders[1+width:]})
		case r.functions[i] && lambda.op == kernel.OpLam:
			r.bodies = append(r.bodies, body{lambda.parts[0].members()[index], lambda, lambda.binders})
		case r.functions[i] || slices.ContainsFunc(r.earlier, next.mentions):
			return r, false
		}
	}
	return r, len(r.bodies) > 0
}

// firstOrder rewrites a recursion on functions that only pass their arguments on unchanged:
//
//	rec (λk f x. t (f x)) g n = λx. rec (λk r. t r) (g x) n
//
// It returns the zero Expr for any other recursion.
func firstOrder(s *site, p []kernel.Expr) kernel.Expr {
	recursion, ok := recursionOf(s.node)
	if !ok {
		return kernel.Expr{}
	}
	functions, passed := recursion.functions, recursion.passedOn()
	numbers := slices.ContainsFunc(s.uses, func(u use) bool { return !functions[u.index] })
	if passed == 0 || numbers || recursion.addsWork(kept(s.node.parts[1].members(), functions)) {
		return kernel.Expr{}
	}
	xs := make([]kernel.Symbol, passed)
	for i, x := range recursion.bodies[0].arguments[:passed] {
		if xs[i] = kernel.Variables("x", x.types)[0]; x.name.given {
			xs[i] = kernel.Variable(x.name.text, x.types[0])
		}
	}
	applied := func(e kernel.Expr) kernel.Expr {
		ys := kernel.Variables("r", e.Types())
		return kernel.Let(ys, e, widened(kernel.App(kernel.Vars(kept(ys, functions)), kernel.Vars(xs)), functions, kernel.Vars(ys)))
	}
	z, y, n := kernel.Variables("f", p[0].Types()), kernel.Variables("g", p[1].Types()), kernel.Variables("n", nat)
	start := applied(kernel.Vars(y))
	k, r := kernel.Variables("k", nat), kernel.Variables("r", start.Types())
	constant := widened(kernel.Lam(kernel.Variables("_", kernel.Vars(xs).Types()), kernel.Vars(kept(r, functions))), functions, kernel.Vars(r))
	loop := kernel.Rec(kernel.Lam(slices.Concat(k, r), applied(kernel.App(kernel.Vars(z), kernel.Vars(k), constant))), start, kernel.Vars(n))
	result := widened(kernel.Lam(xs, narrowed(loop, functions)), functions, kernel.Vars(y))
	return kernel.Let(slices.Concat(z, y, n), kernel.Seq(p...), result)
}

// passedOn counts the first arguments that all the new functions have, and pass on as they are to the earlier ones.
func (r recursion) passedOn() int {
	first := r.bodies[0].arguments
	passed := len(first)
	for _, b := range r.bodies {
		alike := 0
		for alike < min(passed, len(b.arguments)) && b.arguments[alike].types[0] == first[alike].types[0] {
			alike++
		}
		passed = r.passedOnBy(b, alike)
	}
	return passed
}

func (r recursion) passedOnBy(b body, most int) int {
	seen := map[*node]bool{}
	for pending := []*node{b.result}; len(pending) > 0 && most > 0; {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[n] || !n.dependsOn(r.step) {
			continue
		}
		switch seen[n] = true; {
		case slices.Contains(r.earlier, n):
			return 0
		case r.isCall(n):
			given, same := n.parts[1].members(), 0
			for same < min(most, len(given)) && given[same] == b.arguments[same] {
				same++
			}
			most, pending = same, append(pending, n.parts[1])
		default:
			pending = append(pending, n.parts...)
		}
	}
	return most
}

func (r recursion) isCall(n *node) bool {
	return n.op == kernel.OpApp && slices.Contains(r.earlier, n.parts[0])
}

// addsWork reports whether the first-order loop would do more than the recursion. For each application it takes
// every step of every function, which is no loss if all were taken before, or if they are light.
func (r recursion) addsWork(start []*node) bool {
	if r.bodies[0].lambda != r.step && r.step.heavy > r.step.binders[0].id {
		return true
	}
	skips := slices.ContainsFunc(r.bodies, func(b body) bool { return !r.callsAll(b) })
	uneven := len(r.bodies) > 1 && slices.ContainsFunc(r.bodies, r.hasWork) // in the last step
	return uneven && !r.shareAllWork() || skips && (slices.ContainsFunc(r.bodies, r.hasWork) || slices.ContainsFunc(start, mayWork))
}

// callsAll reports whether a body calls each of the earlier functions, whatever its tests say.
func (r recursion) callsAll(b body) bool {
	called := map[*node]bool{}
	b.result.sure.visitAfter(r.step.binders[0].id, func(n *node) {
		if r.isCall(n) {
			called[n.parts[0]] = true
		}
	})
	return len(called) == len(r.earlier)
}

// hasWork reports whether a body has any besides its calls of the earlier functions.
func (r recursion) hasWork(b body) bool { return r.hasWorkBeyond(b, nil) }

func (r recursion) hasWorkBeyond(b body, done *table) (found bool) {
	b.result.reach.visitAfter(0, func(n *node) {
		found = found || n.isWork() && !r.isCall(n) && b.lambda.before.find(n) == nil && done.find(n) == nil
	})
	return found
}

// shareAllWork reports whether each function does all the work of the others.
func (r recursion) shareAllWork() bool {
	for _, a := range r.bodies {
		for _, b := range r.bodies {
			if a.result != b.result && r.hasWorkBeyond(a, b.result.sure) {
				return false
			}
		}
	}
	return true
}

// mayWork reports whether calling a function may be costly.
func mayWork(f *node) bool {
	lambda, index := f.owner()
	return lambda.op != kernel.OpLam || !isPaid(lambda.parts[0].members()[index], lambda.before)
}
