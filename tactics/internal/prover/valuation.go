package prover

import (
	"slices"

	"dialectica/kernel"
)

// A valuation reads a world as a finite model over its terms, to tell which instances it already satisfies.
type valuation struct {
	*search
	*world
	// isOpen says that equations hold, so that an atom which the world does not mention may yet be true.
	isOpen bool
	// isChosen says that a term was picked as a witness. What the world leaves unsaid then counts for nothing,
	// or else the deepest terms, of which least is known, would be witnesses for ever.
	isChosen bool
	// lasting asks for a truth that no later world takes back.
	lasting bool
}

// find is the closed term that the values make of t, or nil if there is none yet. A value of nil stands for any.
func (v valuation) find(t *term, values []*term) (found *term, isDetermined bool) {
	v.spend(1)
	switch {
	case t.reach == 0:
		return t, true
	case t.function == nil:
		found = values[len(values)-t.index]
		return found, found != nil
	}
	function, isDetermined := v.find(t.function, values)
	if !isDetermined {
		return nil, false
	}
	argument, isDetermined := v.find(t.argument, values)
	if function == nil || argument == nil {
		return nil, isDetermined
	}
	v.spend(visitWork)
	return v.applications[[2]*term{function, argument}], true
}

// settles reports whether a formula surely has the given truth value.
func (v valuation) settles(f *formula, truth bool, values []*term) bool {
	v.spend(2)
	if f.atom != nil {
		return v.settlesAtom(f, truth, values)
	} else if f.reach == 0 && (f.trueIn == v.world || f.falseIn == v.world) {
		return truth == (f.trueIn == v.world)
	}
	fleeting := truth && v.lasting && !v.indirect && (f.op == kernel.OpImp || f.op == kernel.OpForall)
	if f.op != kernel.OpAnd && f.op != kernel.OpForall && f.op != kernel.OpImp {
		v.lasting = true
	}
	switch {
	case fleeting:
		return false
	case f.op.IsTruth():
		return truth == (f.op == kernel.OpTrue)
	case f.op.IsQuantifier():
		return v.settlesQuantifier(f, truth, values)
	case f.op == kernel.OpImp && truth:
		return v.settles(f.left, false, values) || v.settles(f.right, true, values)
	case f.op == kernel.OpImp:
		v.lasting = true
		return v.settles(f.left, true, values) && v.settles(f.right, false, values)
	case truth == (f.op == kernel.OpAnd):
		return v.settles(f.left, truth, values) && v.settles(f.right, truth, values)
	}
	return v.settles(f.left, truth, values) || v.settles(f.right, truth, values)
}

func (v valuation) settlesAtom(f *formula, truth bool, values []*term) bool {
	if !truth && !v.isOpen && !v.isChosen && !f.computes && !f.isRelation() {
		_, mayHold := v.beginning(f.atom, values)
		return !mayHold
	}
	t, _ := v.find(f.atom, values)
	return t != nil && t.atom != nil && (truth && t.atom.trueIn == v.world || !truth && t.atom.falseIn == v.world)
}

// beginning reports whether some true atom may begin like t, and returns t as a closed term if the values fix it.
func (v valuation) beginning(t *term, values []*term) (closed *term, mayHold bool) {
	v.spend(1)
	if t.reach == 0 {
		return t, t.beginsIn == v.world
	}
	function, mayHold := v.beginning(t.function, values)
	if !mayHold {
		return nil, false
	}
	argument, isDetermined := v.find(t.argument, values)
	if function == nil || argument == nil {
		return nil, argument != nil || !isDetermined
	}
	v.spend(visitWork)
	closed = v.applications[[2]*term{function, argument}]
	return closed, closed != nil && closed.beginsIn == v.world
}

func (v valuation) settlesQuantifier(f *formula, truth bool, values []*term) bool {
	needsAll := truth == (f.op == kernel.OpForall)
	if needsAll && v.isChosen {
		return false
	}
	v.isChosen, values = !needsAll, append(values, nil)
	if v.settles(f.left, truth, values) {
		return true
	}
	for _, t := range v.terms {
		values[len(values)-1] = t
		if t.typ == f.over && v.settles(f.left, truth, values) != needsAll {
			return !needsAll
		}
	}
	return needsAll
}

// hasWitness reports whether one of the terms does for a true ∃, in this world and all later ones.
func (v valuation) hasWitness(some *formula) bool {
	v.lasting, v.isChosen = true, true
	return slices.ContainsFunc(v.terms, func(t *term) bool { return t.typ == some.over && v.settles(some.left, true, []*term{t}) })
}
