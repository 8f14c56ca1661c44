// Package recursion turns a body that calls its own definition into the kernel's recursors, and states its equations.
package recursion

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// A Definition is a function as it was written.
type Definition struct {
	Parameters []kernel.Symbol
	Body       kernel.Expr
	// Sites has new variables for each place where the function calls itself, which stand for it there with all
	// its parameters given. A formula calls itself as f x = 1.
	Sites [][]kernel.Symbol
	Marks *Marks
	// IsTable says that the body has only matches on one number with small patterns, and neither a measure nor a formula
	// that calls itself. Its equations then split one parameter only.
	IsTable bool
	// IsLocal says that it is written as the printer shows a fold: it is one even without a call,
	// and what the fold gives takes all later parameters.
	IsLocal bool

	on      kernel.Symbol // the parameter of a structural recursion
	depth   int           // how far below it the calls go, if it is a number
	isExact bool          // they all stand in the last case of matches on it with that depth
}

// Marks tell the nodes that matches were turned into from those that were written so. The zero value has none.
type Marks struct{ nodes map[kernel.Expr]*Split }

// A Split is a match on a number. With a Depth, it has the cases 0, 1, … and Name + Depth.
type Split struct {
	Depth int
	Name  string
}

// truth marks t = 1, for a t that is 0 or 1 as a match between formulas says.
var truth = &Split{}

// Mark notes that e is a test n = 3 or n < 3 of the split, or the value n - 3 of a variable in it.
func (m *Marks) Mark(e kernel.Expr, s *Split) kernel.Expr {
	if m.nodes == nil {
		m.nodes = map[kernel.Expr]*Split{}
	}
	m.nodes[e] = s
	return e
}

// Truth is the formula that a match between the [Bit] of formulas stands for.
func (m *Marks) Truth(bit kernel.Expr) kernel.Expr { return m.Mark(IsOne(bit), truth) }

func numeral(n int) kernel.Expr { return kernel.Number(number.Of(int64(n))) }

func isNumeral(e kernel.Expr, n int64) bool { return e.Op() == kernel.OpNumber && e.Number().Is(n) }

// IsOne is the formula n = 1.
func IsOne(n kernel.Expr) kernel.Expr { return kernel.Binary(kernel.OpEq, n, numeral(1)) }

// Bit is a number that is 1 exactly where a decidable formula holds.
func Bit(p kernel.Expr) kernel.Expr {
	switch {
	case p.Op() == kernel.OpTrue:
		return numeral(1)
	case p.Op() == kernel.OpFalse:
		return numeral(0)
	case p.Op() == kernel.OpEq && p.Part(0).Op() == kernel.OpCase && isNumeral(p.Part(1), 1):
		return p.Part(0)
	}
	return kernel.If(p, numeral(1), numeral(0))
}

// formulaOf undoes [Bit], also under the tests of a match.
func (m *Marks) formulaOf(bit kernel.Expr) kernel.Expr {
	switch {
	case isNumeral(bit, 1):
		return kernel.True()
	case isNumeral(bit, 0):
		return kernel.False()
	case bit.Op() == kernel.OpLet:
		return kernel.Let(bit.Binders(), bit.Part(0), m.formulaOf(bit.Part(1)))
	case bit.Op() != kernel.OpIf:
		return m.Truth(bit)
	case m.splitOf(bit.Part(0)) == nil && isNumeral(bit.Part(1), 1) && isNumeral(bit.Part(2), 0):
		return bit.Part(0)
	}
	return kernel.GuardedOr(bit.Part(0), m.formulaOf(bit.Part(1)), m.formulaOf(bit.Part(2)))
}

// splitOf is nil unless e belongs to a match on a number.
func (m *Marks) splitOf(e kernel.Expr) *Split {
	if s := m.nodes[e]; s != truth {
		return s
	}
	return nil
}

// Choice takes an if apart, be it between terms or between formulas.
func Choice(e kernel.Expr) (condition, then, otherwise kernel.Expr, ok bool) {
	if e.Op() == kernel.OpIf {
		return e.Part(0), e.Part(1), e.Part(2), true
	}
	if e.Op() != kernel.OpAnd || e.Notation() != kernel.Guarded || e.Part(0).Op() != kernel.OpImp || e.Part(1).Op() != kernel.OpImp {
		return condition, then, otherwise, false
	}
	return e.Part(0).Part(0), e.Part(0).Part(1), e.Part(1).Part(1), true
}

// Call reads e as a call of the definition, and gives its site, or else -1.
func (d *Definition) Call(e kernel.Expr) (site int, arguments []kernel.Expr) {
	if e.Op() != kernel.OpApp {
		return -1, nil
	}
	f := e.Part(0)
	if f.Op() == kernel.OpSeq {
		f = f.Part(0)
	}
	if site = d.siteOf(f.Symbol()); site < 0 || f.Op() != kernel.OpVar {
		return -1, nil
	}
	return site, kernel.Components(kernel.Seq(e.Parts()[1:]...))
}

func (d *Definition) siteOf(x kernel.Symbol) int {
	return slices.IndexFunc(d.Sites, func(site []kernel.Symbol) bool { return slices.Contains(site, x) })
}

// HasCall reports whether the definition calls itself in e.
func (d *Definition) HasCall(e kernel.Expr) bool {
	return slices.ContainsFunc(d.Sites, func(site []kernel.Symbol) bool { return slices.ContainsFunc(site, e.Mentions) })
}

// asTerm is e, or its [Bit].
func asTerm(e kernel.Expr) kernel.Expr {
	if e.IsFormula() {
		return Bit(e)
	}
	return e
}

// offset reads a number as base + n. The base of a numeral is the zero Expr.
func offset(e kernel.Expr) (base kernel.Expr, n number.Int) {
	for ; e.Op() == kernel.OpAdd && e.Part(1).Op() == kernel.OpNumber; e = e.Part(0) {
		n = n.Add(e.Part(1).Number())
	}
	if e.Op() == kernel.OpNumber {
		return base, n.Add(e.Number())
	}
	return e, n
}

func plus(base kernel.Expr, n number.Int) kernel.Expr {
	if base.Op() == 0 {
		return kernel.Number(n)
	} else if n.Is(0) {
		return base
	}
	return kernel.Binary(kernel.OpAdd, base, kernel.Number(n))
}

func variableOf(e kernel.Expr) kernel.Symbol {
	if e.Op() == kernel.OpVar {
		return e.Symbol()
	}
	return kernel.Symbol{}
}
