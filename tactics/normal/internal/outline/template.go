package outline

import (
	"slices"

	"dialectica/kernel"
)

// A template is what some clones have in common: the first of them, with a parameter wherever they differ.
type template struct {
	clones     []*tree
	holes      []hole
	parameters [][]*tree                         // what each clone has for each
	bound      []map[kernel.Symbol]kernel.Symbol // for each clone, the first's names for the variables that it binds
	effort     *int
	isExact    bool // it may have no parameter
}

type hole struct {
	at        *tree
	parameter int
}

func newTemplate(clones []*tree, effort *int) *template {
	t := &template{clones: clones, effort: effort}
	for range clones {
		t.bound = append(t.bound, map[kernel.Symbol]kernel.Symbol{})
	}
	return t
}

// templateOf is nil if the clones differ in more than what could be passed to a function.
func (o *outliner) templateOf(clones []*tree) *template {
	t := newTemplate(clones, &o.effort)
	if !t.agree(clones) {
		return nil
	}
	return t
}

// agree compares the parts in one place of each clone, which must have one form.
func (t *template) agree(column []*tree) bool {
	first := column[0]
	for i, other := range column {
		if *t.effort--; !t.haveOneForm(first, other, t.bound[i]) {
			return false
		}
	}
	for part := range first.parts {
		below := make([]*tree, len(column))
		for i, other := range column {
			if below[i] = other.parts[part]; part == len(first.parts)-1 {
				for j, x := range other.Binders() {
					t.bound[i][x] = first.Binders()[j]
				}
			}
		}
		if !t.cover(below) {
			return false
		}
	}
	return true
}

func (t *template) haveOneForm(first, other *tree, bound map[kernel.Symbol]kernel.Symbol) bool {
	symbol, isBound := bound[other.Symbol()]
	if _, isFirstBound := t.bound[0][first.Symbol()]; isBound != isFirstBound {
		return false
	} else if !isBound {
		symbol = other.Symbol()
	}
	return first.Op() == other.Op() && first.Symbol() == symbol && first.Index() == other.Index() && first.Arity() == other.Arity() &&
		first.Number().Cmp(other.Number()) == 0 && (first.Op() != kernel.OpMeasure || first.Notation() == other.Notation()) &&
		haveOneType(first, other)
}

// haveOneType leaves the types of formulas and predicates to their parts, since equal ones need not be ==.
func haveOneType(first, other *tree) bool {
	areAlike := func(x, y kernel.Symbol) bool { return x.Type() == y.Type() }
	return slices.EqualFunc(first.Binders(), other.Binders(), areAlike) &&
		(first.isLogical() && other.isLogical() || slices.Equal(first.Types(), other.Types()))
}

// cover has parts agree, or else makes a parameter of them. So it does where they have little in common.
func (t *template) cover(column []*tree) bool {
	holes, parameters := len(t.holes), len(t.parameters)
	agree := t.agree(column)
	if added := len(t.parameters) - parameters; t.isExact || agree && (added < 2 || column[0].size > sizePerParameter*added) {
		return agree
	}
	for i, part := range column {
		isOperand := part.parent == t.clones[i] && part.parent.Op().IsRecursor() && part.position == 0 == (part.parent.Op() == kernel.OpFold)
		isInner := func(x kernel.Symbol) bool { return t.bound[i][x].Kind() != 0 }
		if !part.isTerm() || part.heavy && !isOperand || !slices.Equal(part.Types(), column[0].Types()) || slices.ContainsFunc(part.Free(), isInner) {
			return agree
		}
	}
	t.holes, t.parameters = t.holes[:holes], t.parameters[:parameters]
	parameter := slices.IndexFunc(t.parameters, func(other []*tree) bool { return slices.EqualFunc(other, column, t.areSame) })
	if parameter < 0 {
		parameter, t.parameters = parameters, append(t.parameters, column)
	}
	t.holes = append(t.holes, hole{column[0], parameter})
	return true
}

// areSame reports whether two parts differ only in the names of their bound variables.
func (t *template) areSame(a, b *tree) bool {
	if a.Expr == b.Expr {
		return true
	} else if a.size != b.size {
		return false
	}
	pair := newTemplate([]*tree{a, b}, t.effort)
	pair.isExact = true
	return pair.agree(pair.clones)
}

const (
	smallestBody     = 12
	sizePerParameter = 4
	definitionSize   = 6 // let f := λ… in
	tagSize          = 3 // if … then 0 else 1, and … = 0
	leastSaving      = 14
)

// saving is how much shorter the term gets with a function for the template, or 0 if that would not read well.
func (t *template) saving() int {
	body, parameters, calls := t.clones[0].size, 0, 0
	for _, h := range t.holes {
		body -= h.at.size - h.at.Len()
	}
	for _, column := range t.parameters {
		parameters += column[0].Len()
		for _, argument := range column {
			calls += argument.size
		}
	}
	if body < smallestBody || body < sizePerParameter*parameters {
		return 0
	}
	saving := -body - parameters - definitionSize - calls
	for _, clone := range t.clones {
		if saving += clone.size - 1; clone.IsFormula() {
			saving -= tagSize
		}
	}
	return saving
}
