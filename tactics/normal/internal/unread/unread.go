// Package unread removes the arguments and components that nothing reads, at all types.
//
// Each place for a value is a slot, which is live if the value may be read. A value may be dropped on its way into
// a slot, but a function is never wrapped: all the functions that may meet in one slot lose the same arguments.
// What is seen from outside keeps its type.
package unread

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/normal/internal/cost"
)

// Removed is e without what nothing reads, and whether any function has lost something. It calls poll now and then,
// and tells replaced what becomes of each λ.
func Removed(e kernel.Expr, poll func(), replaced func(before, after kernel.Expr)) (lean kernel.Expr, changed bool) {
	f := &flow{poll: poll, junctions: map[kernel.Expr]*junction{}, variables: map[kernel.Symbol]*slot{}, byNeed: cost.ByNeed{}}
	results := f.pinned(e.Types()...)
	f.expose(e.Free())
	f.pour(e, results)
	f.run()
	if f.keepDelays(); !f.hasLoss() {
		return e, false
	}
	r := rewriter{f, replaced, map[kernel.Expr]kernel.Expr{}, map[kernel.Symbol]kernel.Symbol{}}
	return r.filling(e, results), true
}

func isDead(s *slot) bool { return !s.find().live }

// hasLoss reports whether some λ has a result that nothing reads, or an argument that can go.
func (f *flow) hasLoss() bool {
	for e, j := range f.junctions {
		if e.Op() != kernel.OpLam {
			continue
		}
		shrinks := func(s *slot) bool { return !s.isKept() || s.leanType() != s.shape.typ }
		if slices.ContainsFunc(j.results, isDead) || slices.ContainsFunc(f.slotsOf(e.Binders()), shrinks) {
			return true
		}
	}
	return false
}

type rewriter struct {
	*flow
	replaced func(before, after kernel.Expr)
	done     map[kernel.Expr]kernel.Expr
	renamed  map[kernel.Symbol]kernel.Symbol
}

// filling is the components of e for those of the slots that are kept.
func (r rewriter) filling(e kernel.Expr, slots []*slot) kernel.Expr {
	var live, value kernel.Expr
	var names []kernel.Symbol
	var results []*slot
	if slices.ContainsFunc(slots, func(s *slot) bool { return !isDead(s) }) {
		live, results = r.rewritten(e), r.junctions[e].results
		if slices.EqualFunc(slots, results, func(s, result *slot) bool { return s.isKept() == result.isKept() && isDead(s) == isDead(result) }) {
			return live
		}
		names, value = kernel.Variables("_", live.Types()), live
	}
	var members []kernel.Expr
	rest := names
	for i, s := range slots {
		if s.find().idle {
			members = append(members, kernel.Zero(nat...))
		} else if !isDead(s) {
			members = append(members, rest[0].Expr())
		}
		if results != nil && results[i].isKept() {
			rest = rest[1:]
		}
	}
	if names == nil {
		return kernel.Seq(members...)
	}
	return kernel.Let(names, value, kernel.Seq(members...))
}

// rewritten is the live components of e, of which there are some.
func (r rewriter) rewritten(e kernel.Expr) kernel.Expr {
	if e.Op() == kernel.OpVar {
		return r.variable(e.Symbol()).Expr()
	} else if known, ok := r.done[e]; ok {
		return known
	}
	r.poll()
	parts := e.Parts()
	for i, slots := range r.junctions[e].parts {
		parts[i] = r.filling(parts[i], slots)
	}
	var binders []kernel.Symbol
	for _, x := range e.Binders() {
		if r.variables[x].isKept() {
			binders = append(binders, r.variable(x))
		}
	}
	if e.Op() == kernel.OpProj {
		r.done[e] = parts[0]
	} else if r.done[e] = e.Rebuilt(binders, parts); e.Op() == kernel.OpLam {
		r.replaced(e, r.done[e])
	}
	return r.done[e]
}

// variable is x at its new type.
func (r rewriter) variable(x kernel.Symbol) kernel.Symbol {
	t := r.variables[x].leanType()
	if t == x.Type() {
		return x
	}
	if _, known := r.renamed[x]; known {
		return r.renamed[x]
	}
	if r.renamed[x] = kernel.Variable(x.Name(), t); x.Invented() {
		r.renamed[x] = kernel.Variables(x.Name(), []kernel.Type{t})[0]
	}
	return r.renamed[x]
}
