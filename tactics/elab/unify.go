package elab

import (
	"cmp"
	"slices"

	"dialectica/kernel"
)

// A guess is a type under inference: unknown, a base type, an arrow, a data type, or formula. Equal guesses are linked.
// An unknown only ever stands for the type of a term, so it is always known whether something is a formula.
type guess struct {
	link      *guess
	base      kernel.Type
	name      string // of a base other than nat, or of a data type
	from, to  *guess
	data      kernel.Symbol
	arguments []*guess    // of the data type
	logical   bool        // a formula or a predicate
	settled   kernel.Type // of an arrow or data type with no unknown left in it
	visitor   *guess      // the last unknown that was looked for in it
}

var (
	natGuess     = &guess{base: kernel.Nat()}
	formulaGuess = &guess{logical: true}
	noType       kernel.Type
)

func unknowns(n int) []*guess {
	gs := make([]*guess, n)
	for i := range gs {
		gs[i] = new(guess)
	}
	return gs
}

func arrow(from, to *guess) *guess { return &guess{from: from, to: to, logical: to.logical} }

// arrows is the paper's X → Y for sequences.
func arrows(from, to []*guess) []*guess {
	gs := slices.Clone(to)
	for i := range gs {
		for _, argument := range slices.Backward(from) {
			gs[i] = arrow(argument, gs[i])
		}
	}
	return gs
}

func (g *guess) find() *guess {
	root := g
	for root.link != nil {
		root = root.link
	}
	for g.link != nil {
		g.link, g = root, g.link
	}
	return root
}

func (g *guess) isUnknown() bool {
	g = g.find()
	return g.isSimple() && g.base == noType && !g.logical
}

// isSimple reports whether g, which is not linked, is neither an arrow nor a data type.
func (g *guess) isSimple() bool { return g.from == nil && g.data.Kind() == 0 }

func (g *guess) isArrow() bool { return g != nil && g.find().from != nil }

// asArrow makes g an arrow if it is unknown, and returns nil if it cannot be one.
func (g *guess) asArrow() *guess {
	if g = g.find(); g.isUnknown() {
		g.from, g.to = new(guess), new(guess)
	}
	if g.from == nil {
		return nil
	}
	return g
}

func (el *elaborator) known(t kernel.Type) *guess {
	switch t.Sort() {
	case kernel.SortNat:
		return natGuess
	case kernel.SortFormula:
		return formulaGuess
	case kernel.SortArrow:
		if el.guesses[t] == nil {
			g := arrow(el.known(t.From()), el.known(t.To()))
			g.settled = t
			put(&el.guesses, t, g)
		}
		return el.guesses[t]
	case kernel.SortData:
		if el.guesses[t] == nil {
			g := el.spelledData(t, el.allKnown(t.Arguments()))
			g.settled = t
			put(&el.guesses, t, g)
		}
		return el.guesses[t]
	case kernel.SortAbstract, kernel.SortWitness, kernel.SortCounter:
	}
	return &guess{base: t, name: el.typeName(t)}
}

// spelledData is the data type of t with other arguments, under the name that it has here.
func (el *elaborator) spelledData(t kernel.Type, arguments []*guess) *guess {
	g := dataGuess(t.Symbol(), arguments...)
	g.name = el.typeName(t)
	return g
}

// typeName is how a base type is written here, where another type may hide it.
func (el *elaborator) typeName(t kernel.Type) string {
	x := t.Symbol()
	name := cmp.Or(el.scope.Spelling(x.Name(), func(e Entry) bool { return symbolOf(e) == x }), x.Name())
	switch t.Sort() {
	case kernel.SortWitness:
		return name + "⁺"
	case kernel.SortCounter:
		return name + "⁻"
	default:
		return name
	}
}

func (el *elaborator) allKnown(types []kernel.Type) []*guess {
	gs := make([]*guess, len(types))
	for i, t := range types {
		gs[i] = el.known(t)
	}
	return gs
}

func (el *elaborator) unify(a, b *guess) bool {
	el.enter()
	defer el.leave()
	a, b = a.find(), b.find()
	switch {
	case a == b:
		return true
	case a.logical != b.logical:
		return false
	case a.isUnknown():
		if el.occurs(a, b) {
			el.circular = true
			return false
		}
		a.link = b
		return true
	case b.isUnknown():
		return el.unify(b, a)
	case a.isSimple() || b.isSimple():
		return a.isSimple() == b.isSimple() && a.base == b.base
	case a.data != b.data || !el.unifyAll(a.arguments, b.arguments):
		return false
	case a.from != nil && (!el.unify(a.from, b.from) || !el.unify(a.to, b.to)):
		return false
	}
	if a.settled != noType {
		a, b = b, a
	}
	a.link = b
	return true
}

func (el *elaborator) unifyAll(a, b []*guess) bool { return slices.EqualFunc(a, b, el.unify) }

func (el *elaborator) occurs(unknown, in *guess) bool {
	el.enter()
	defer el.leave()
	if in = in.find(); in.isSimple() || in.settled != noType || in.visitor == unknown {
		return in == unknown
	}
	in.visitor = unknown
	found := in.from != nil && (el.occurs(unknown, in.from) || el.occurs(unknown, in.to)) ||
		slices.ContainsFunc(in.arguments, func(argument *guess) bool { return el.occurs(unknown, argument) })
	if found {
		in.visitor = nil // the mark means that it is not there
	}
	return found
}

// settle is the type of a term that g stands for. What is still unknown in it becomes nat.
func (el *elaborator) settle(g *guess) kernel.Type {
	el.enter()
	defer el.leave()
	if g = g.find(); g.isSimple() {
		if g.base == noType {
			g.base = el.defaultType()
		}
		return g.base
	}
	switch {
	case g.settled != noType:
	case g.from != nil:
		g.settled = kernel.Arrow(el.settle(g.from), el.settle(g.to))
	default:
		arguments := make([]kernel.Type, len(g.arguments))
		for i, argument := range g.arguments {
			arguments[i] = el.settle(argument)
		}
		g.settled = kernel.Data(g.data, arguments...)
	}
	return g.settled
}
