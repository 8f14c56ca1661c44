package unread

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/normal/internal/cost"
)

// A junction has a slot for each component of a term, and for each component of each of its parts.
type junction struct {
	results []*slot
	parts   [][]*slot
}

// A flow follows values from where they are read to where they are made. It enters only the terms that are read.
type flow struct {
	solver
	poll      func()
	junctions map[kernel.Expr]*junction
	variables map[kernel.Symbol]*slot
	byNeed    cost.ByNeed
	delays    []delay
}

func (f *flow) slotsOf(xs []kernel.Symbol) []*slot {
	slots := make([]*slot, len(xs))
	for i, x := range xs {
		if f.variables[x] == nil {
			f.variables[x] = newSlots([]kernel.Type{x.Type()})[0]
		}
		slots[i] = f.variables[x]
	}
	return slots
}

// expose pins variables whose types cannot change.
func (f *flow) expose(xs []kernel.Symbol) {
	for _, s := range f.slotsOf(slices.DeleteFunc(xs, isNoVariable)) {
		f.read(s)
		f.pin(s.shape)
	}
}

func isNoVariable(x kernel.Symbol) bool {
	return x.Kind() != kernel.KindVariable && x.Kind() != kernel.KindPredicate
}

// pour has the components of e fill the slots.
func (f *flow) pour(e kernel.Expr, slots []*slot) {
	for i, s := range slots {
		f.once(s, func() {
			result := f.junction(e).results[i]
			f.read(result)
			f.unify(result.shape, s.shape)
			result.shape.find().held = true
		})
	}
}

func (f *flow) junction(e kernel.Expr) *junction {
	j := f.junctions[e]
	if j == nil {
		f.poll()
		j = &junction{}
		f.junctions[e] = j
		j.results, j.parts = f.connect(e)
		for i, slots := range j.parts {
			f.pour(e.Part(i), slots)
		}
	}
	return j
}

// function are the slots for a sequence of functions that make the results of the arguments.
func (f *flow) function(e kernel.Expr, results []*slot, arguments ...[]*slot) []*slot {
	functions, all := newSlots(e.Types()), slices.Concat(arguments...)
	for i, result := range results {
		f.once(result, func() {
			f.read(functions[i])
			f.unify(f.applied(functions[i].shape, all), result.shape)
		})
	}
	return functions
}

// connect says how the components of e depend on those of its parts.
func (f *flow) connect(e kernel.Expr) (results []*slot, parts [][]*slot) {
	if e.Op() == kernel.OpVar {
		return f.slotsOf([]kernel.Symbol{e.Symbol()}), nil
	}
	results, p := newSlots(e.Types()), e.Parts()
	switch e.Op() {
	case kernel.OpSeq:
		return results, divided(results, p)
	case kernel.OpProj:
		all := newSlots(p[0].Types())
		return all[e.Index():][:1], [][]*slot{all}
	case kernel.OpLet:
		return results, [][]*slot{f.slotsOf(e.Binders()), results}
	case kernel.OpIf:
		return results, [][]*slot{f.pinned(p[0].Type(0)), results, results}
	case kernel.OpLam:
		return results, [][]*slot{f.lambda(e, results)}
	case kernel.OpApp:
		if p[0].Op() == kernel.OpConst || p[0].Op() == kernel.OpHole { // one call gives all the results
			results = f.pinned(e.Types()...)
		}
		arguments := newSlots(kernel.Seq(p[1:]...).Types())
		return results, append([][]*slot{f.function(p[0], results, arguments)}, divided(arguments, p[1:])...)
	case kernel.OpMeasure:
		state := newSlots(kernel.OrderedTypes(e))
		f.applied(results[0].shape, slices.Concat(state, state))
		return results, [][]*slot{f.function(p[0], f.pinned(slices.Repeat(nat, p[0].Len())...), state)}
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold, kernel.OpCase:
		return f.recursor(e, ofLoop(results))
	default: // all of it stays
		if f.expose(e.Binders()); len(p) == 0 {
			f.expose(e.Free())
		}
		for _, part := range p {
			parts = append(parts, f.pinned(part.Types()...))
		}
		return f.pinned(e.Types()...), parts
	}
}

var nat = []kernel.Type{kernel.Nat()}

// divided shares out slots among the members of a sequence.
func divided(slots []*slot, members []kernel.Expr) [][]*slot {
	shares := make([][]*slot, len(members))
	for i, member := range members {
		shares[i], slots = slots[:member.Len()], slots[member.Len():]
	}
	return shares
}

// lambda returns the slots for the body.
func (f *flow) lambda(e kernel.Expr, functions []*slot) []*slot {
	body, arguments := newSlots(e.Part(0).Types()), f.slotsOf(e.Binders())
	for i, function := range functions {
		f.once(function, func() {
			f.read(body[i])
			f.unify(f.applied(function.shape, arguments), body[i].shape)
			f.delays = append(f.delays, delay{function.shape, len(arguments), e.Part(0)})
		})
	}
	return body
}
