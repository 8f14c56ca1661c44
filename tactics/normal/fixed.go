package normal

import (
	"slices"

	"dialectica/kernel"
)

// A functionFold is a fold that has functions among its results.
type functionFold struct {
	folding
	functions []bool
	arguments []kernel.Type // those that all the functions begin with
	bodies    [][]body      // of the functions of each arm. One that is no λ has no arguments.
}

func (f folding) ofFunctions() (g functionFold, ok bool) {
	g.folding = f
	for _, t := range f.types {
		arguments, _ := t.Uncurried()
		if arguments != nil && !slices.Contains(g.functions, true) {
			g.arguments = arguments
		} else if arguments != nil {
			g.arguments = commonStart(g.arguments, arguments)
		}
		g.functions = append(g.functions, arguments != nil)
	}
	for arm := range f.arms {
		var bodies []body
		for i, next := range f.next(arm) {
			switch lambda, index := next.owner(); {
			case len(f.further(arm)) > 0:
				bodies = append(bodies, body{next, f.arms[arm], f.further(arm)})
			case g.functions[i] && lambda.op == kernel.OpLam:
				bodies = append(bodies, body{lambda.parts[0].members()[index], lambda, lambda.binders})
			case g.functions[i]:
				bodies = append(bodies, body{result: next, lambda: f.arms[arm]})
			case slices.ContainsFunc(g.earlier(arm), next.mentions):
				return g, false
			}
		}
		g.bodies = append(g.bodies, bodies)
	}
	return g, len(g.arguments) > 0
}

func commonStart(a, b []kernel.Type) []kernel.Type {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return a[:n]
}

// earlier are the variables of an arm for the functions among the recursive results.
func (g functionFold) earlier(arm int) (xs []*node) {
	for results := g.results(arm); len(results) > 0; results = results[len(g.types):] {
		xs = append(xs, kept(results[:len(g.types)], g.functions)...)
	}
	return xs
}

func (g functionFold) isCall(arm int, n *node) bool {
	return n.op == kernel.OpApp && slices.ContainsFunc(g.earlier(arm), n.parts[0].isAsked)
}

// changing says which of the arguments some recursive call does not pass on as it is.
func (g functionFold) changing() []bool {
	changing := make([]bool, len(g.arguments))
	for arm, bodies := range g.bodies {
		for _, b := range bodies {
			for _, given := range g.callsIn(arm, b) {
				for i := range changing {
					changing[i] = changing[i] || i >= min(len(given), len(b.arguments)) || given[i] != b.arguments[i]
				}
			}
		}
	}
	return changing
}

// callsIn has the arguments of each recursive call in a body. A function that is used otherwise is called with none.
func (g functionFold) callsIn(arm int, b body) (calls [][]*node) {
	seen, earlier := map[*node]bool{}, g.earlier(arm)
	for pending := []*node{b.result}; len(pending) > 0; {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[n] || !slices.ContainsFunc(earlier, n.mentions) {
			continue
		}
		switch seen[n] = true; {
		case n.op == kernel.OpVar:
			calls = append(calls, nil)
		case g.isCall(arm, n):
			calls, pending = append(calls, n.parts[1].members()), append(pending, n.parts[1])
		default:
			pending = append(pending, n.parts...)
		}
	}
	return calls
}

// hasWork reports whether a value in an arm has any besides the recursion, and what was done before the λ.
func (g functionFold) hasWork(arm int, n, lambda *node) (found bool) {
	n.reach.visitAfter(0, func(n *node) {
		found = found || n.isWork() && n.op != opAsked && !g.isCall(arm, n) && lambda.before.find(n) == nil
	})
	return found
}

// addsWork reports whether the fold would do more if it were run anew for each call. It would then compute all its
// components wherever it computes one, and repeat what it now does before the call.
func (g functionFold) addsWork(calledOnce, byNeed bool) bool {
	inBodies, ahead, joint := false, false, !byNeed
	for arm, bodies := range g.bodies {
		for _, b := range bodies {
			inBodies = inBodies || g.hasWork(arm, b.result, b.lambda) || b.result.types[0].Sort() == kernel.SortArrow
			joint = joint && b.lambda == bodies[0].lambda && b.arguments != nil
		}
		if len(g.further(arm)) > 0 {
			continue
		}
		for i, next := range g.next(arm) {
			if lambda, _ := next.owner(); g.functions[i] && lambda.op == kernel.OpLam {
				ahead = ahead || !g.arms[arm].before.includes(lambda.before)
			} else {
				ahead = ahead || g.hasWork(arm, next, g.arms[arm])
			}
		}
	}
	alone := len(g.types) == 1 || joint && !slices.Contains(g.functions, false)
	return ahead && !calledOnce || inBodies && !alone
}

// withoutFixed moves the arguments that never change out of a fold of functions with the operands p:
//
//	fold g (λy r f x. t (f x)) l = λx. fold (g x) (λy r a. t a) l
//
// It returns the zero Expr if there are none.
func (w *writer) withoutFixed(s *site, p []kernel.Expr) kernel.Expr {
	g, ok := w.foldingOf(s.node).ofFunctions()
	if !ok || slices.ContainsFunc(s.uses, func(u use) bool { return !g.functions[u.index] }) {
		return kernel.Expr{}
	}
	changing := g.changing()
	if !slices.Contains(changing, false) || g.addsWork(s.isCalledOnce(len(changing)), w.ByNeed) {
		return kernel.Expr{}
	}
	xs := g.variables()
	onFunctions := func(change func(kernel.Expr) kernel.Expr) func(kernel.Expr) kernel.Expr {
		return func(e kernel.Expr) kernel.Expr {
			ys := kernel.Variables(unused.text, e.Types())
			return kernel.Let(ys, e, widened(change(kernel.Vars(kept(ys, g.functions))), g.functions, kernel.Vars(ys)))
		}
	}
	toNew := onFunctions(func(e kernel.Expr) kernel.Expr {
		return kernel.Lam(kept(xs, changing), kernel.App(e, kernel.Vars(xs)))
	})
	toOld := onFunctions(func(e kernel.Expr) kernel.Expr {
		return kernel.Lam(xs, kernel.App(e, kernel.Vars(kept(xs, changing))))
	})
	subject := kernel.Variables("l", p[0].Types())
	fold := kernel.Fold(kernel.Vars(subject), g.rearmed(p[1:], toNew(kernel.Zero(g.types...)).Types(), toOld, toNew)...)
	functions := kernel.Lam(xs, kernel.App(narrowed(fold, g.functions), kernel.Vars(kept(xs, changing))))
	return kernel.Let(subject, p[0], widened(functions, g.functions, kernel.Zero(g.types...)))
}

// variables are for the arguments, with the user's names.
func (g functionFold) variables() []kernel.Symbol {
	xs := kernel.Variables("x", g.arguments)
	for _, b := range slices.Concat(g.bodies...) {
		for i, x := range b.arguments[:min(len(xs), len(b.arguments))] {
			if x.name.given {
				xs[i] = kernel.Variable(x.name.text, x.types[0])
			}
		}
	}
	return xs
}

// isCalledOnce reports whether all that is done with some functions is one call with so many arguments, on the spot.
func (s *site) isCalledOnce(arguments int) bool {
	o := s.uses[0].operand
	return o.user != nil && o.user.calls(o) && len(o.user.operands[1].nodes) >= arguments && o.region.body == s.region.body &&
		!slices.ContainsFunc(s.uses, func(u use) bool { return u.operand != o })
}
