package normal

import (
	"slices"

	"dialectica/kernel"
)

// firstOrder rewrites a recursion on functions that only pass their arguments on unchanged:
//
//	rec (λk f x. t (f x)) g n = λx. rec (λk r. t r) (g x) n
//
// It returns the zero Expr for any other recursion.
func firstOrder(s *site, p []kernel.Expr) kernel.Expr {
	step, width := lambdaOf(s.node.parts[0]), len(s.members)
	functions, inner := make([]bool, width), step
	for i, t := range s.node.types {
		functions[i] = t.Sort() == kernel.SortArrow
	}
	arguments := step.binders[1+width:]
	if len(arguments) == 0 {
		if inner = whole(kept(step.parts[0].members(), functions)); inner == nil || inner.op != kernel.OpLam {
			return kernel.Expr{}
		}
		arguments = inner.binders
	}
	state := step.binders[1 : 1+width]
	passed := passedOn(step, kept(state, functions), arguments)
	numbers := slices.ContainsFunc(s.uses, func(u use) bool { return !functions[u.index] })
	// The first-order loop takes every step for each application, which is no loss if steps are light or all were taken.
	if passed == 0 || numbers || step.heavy > step.binders[0].id && (inner != step || !alwaysCalls(step, state)) {
		return kernel.Expr{}
	}
	xs := make([]kernel.Symbol, passed)
	for i, x := range arguments[:passed] {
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

// passedOn counts the first arguments that every use of the functions in a step passes on as they are.
func passedOn(step *node, functions, arguments []*node) int {
	passed, seen := len(arguments), map[*node]bool{}
	for pending := []*node{step.parts[0]}; len(pending) > 0 && passed > 0; {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[n] || !n.dependsOn(step) {
			continue
		}
		switch seen[n] = true; {
		case slices.Contains(functions, n):
			return 0
		case n.op == kernel.OpApp && slices.Contains(functions, n.parts[0]):
			given, same := n.parts[1].members(), 0
			for same < min(passed, len(given)) && given[same] == arguments[same] {
				same++
			}
			passed, pending = same, append(pending, n.parts[1])
		default:
			pending = append(pending, n.parts...)
		}
	}
	return passed
}

// alwaysCalls reports whether a step calls one of the functions outside every branch and λ.
func alwaysCalls(step *node, functions []*node) bool {
	seen := map[*node]bool{}
	for pending := []*node{step.parts[0]}; len(pending) > 0; {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[n] || n.op == kernel.OpLam || !n.dependsOn(step) {
			continue
		}
		switch seen[n] = true; {
		case slices.Contains(functions, n):
			return true
		case n.op == kernel.OpIf || n.isConnective():
			pending = append(pending, n.parts[0])
		default:
			pending = append(pending, n.parts...)
		}
	}
	return false
}
