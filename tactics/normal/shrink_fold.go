package normal

import (
	"slices"

	"dialectica/kernel"
)

// next are the results of an arm, after any further arguments that it takes.
func (f folding) next(arm int) []*node { return f.arms[arm].parts[0].members() }

// further are the arguments that an arm takes beyond the fold's.
func (f folding) further(arm int) []*node { return f.arms[arm].binders[f.arity(arm):] }

// reads reports whether some arm computes the component i from a recursive result for the component j.
func (f folding) reads(i, j int) bool {
	for arm := range f.arms {
		for results := f.results(arm); len(results) > 0; results = results[len(f.types):] {
			if f.next(arm)[i].mentions(results[j]) {
				return true
			}
		}
	}
	return false
}

func (f folding) base() int {
	return slices.IndexFunc(f.variants, func(v *variant) bool { return !v.isRecursive() })
}

// isConstant reports whether every arm gives one value from outside for a component, or passes on a result for it.
func (f folding) isConstant(i int) bool {
	base := f.arms[f.base()]
	value := f.next(f.base())[i]
	if value.dependsOn(base) {
		return false
	}
	for j := range f.types { // work must not leave the guards under which another component asks for it
		if j != i && f.reads(j, i) && !isPaid(value, base.before) {
			return false
		}
	}
	for arm := range f.arms {
		if len(f.further(arm)) > 0 || !f.gives(arm, i, f.next(arm)[i], value, maxFormulaDepth) {
			return false
		}
	}
	return true
}

func (f folding) gives(arm, i int, n, value *node, depth int) bool {
	if n.op == kernel.OpIf && n != value && depth > 0 {
		return f.gives(arm, i, n.parts[1], value, depth-1) && f.gives(arm, i, n.parts[2], value, depth-1)
	}
	if n.op == kernel.OpLam && n != value && n.parts[0].op == kernel.OpApp && slices.Equal(n.parts[0].parts[1].members(), n.binders) {
		n = n.parts[0].parts[0]
	}
	position := slices.IndexFunc(f.results(arm), n.isAsked)
	return n == value || position >= 0 && position%len(f.types) == i
}

// shrunk is a fold with the operands p, without the components that are constant or that nobody needs.
// It is the zero Expr if there are none.
func (f folding) shrunk(used []bool, p []kernel.Expr) kernel.Expr {
	keep, constant := make([]bool, len(used)), make([]bool, len(used))
	var need func(i int)
	need = func(i int) {
		if keep[i] || constant[i] {
			return
		}
		constant[i] = f.isConstant(i)
		keep[i] = !constant[i]
		for j := range keep {
			if keep[i] && f.reads(i, j) {
				need(j)
			}
		}
	}
	for i := range used {
		if used[i] {
			need(i)
		}
	}
	if !slices.Contains(keep, false) {
		return kernel.Expr{}
	}
	first := kernel.Reduced(p[1+f.base()], kernel.Zero(f.variants[f.base()].fields...))
	others := kernel.Variables("x", f.types)
	restored := func(some kernel.Expr) kernel.Expr { return widened(some, keep, kernel.Vars(others)) }
	arms := f.rearmed(p[1:], kept(f.types, keep), restored, func(e kernel.Expr) kernel.Expr { return narrowed(e, keep) })
	values := widened(narrowed(first, constant), constant, kernel.Zero(f.types...))
	return kernel.Let(others, values, restored(kernel.Fold(p[0], arms...)))
}

// rearmed are the arms for a fold with other types of results, given how to make the old results of the new, and back.
func (f folding) rearmed(arms []kernel.Expr, types []kernel.Type, toOld, toNew func(kernel.Expr) kernel.Expr) []kernel.Expr {
	arms = slices.Clone(arms)
	for i, v := range f.variants {
		xs := kernel.Variables(unused.text, v.fields)
		arguments := []kernel.Expr{kernel.Vars(xs)}
		for _, field := range v.fields {
			if field == v.typ {
				ys := kernel.Variables(unused.text, types)
				xs, arguments = append(xs, ys...), append(arguments, toOld(kernel.Vars(ys)))
			}
		}
		arms[i] = kernel.Lam(xs, toNew(kernel.App(arms[i], arguments...)))
	}
	return arms
}
