package prover

import (
	"context"
	"math"

	"dialectica/kernel"
)

// A Comparer tells whether formulas are the same up to computation. It reads each once, and so is quicker than the
// kernel for a search that compares the same ones again and again.
type Comparer struct {
	table   *Table
	answers map[[2]*formula]bool
}

// NewComparer returns one that ctx can interrupt.
func NewComparer(ctx context.Context) *Comparer {
	return &Comparer{newTable(ctx, newMeter(ctx, math.MaxInt)), map[[2]*formula]bool{}}
}

// Work is what it has done so far.
func (c *Comparer) Work() int { return math.MaxInt - c.table.left }

// Number is the same for formulas that are written alike.
func (c *Comparer) Number(e kernel.Expr) int { return c.table.readFormula(e, nil).number }

// Same is the kernel's answer.
func (c *Comparer) Same(a, b kernel.Expr) bool {
	c.table.spend(visitWork)
	f, g := c.table.readFormula(a, nil), c.table.readFormula(b, nil)
	if f == g || !f.computes && !g.computes {
		return f == g
	}
	same, isKnown := c.answers[[2]*formula{f, g}]
	if !isKnown {
		c.table.spend(conversionWork)
		same = c.table.checker.Convertible(a, b)
		c.answers[[2]*formula{f, g}] = same
	}
	return same
}

// SameTerms is the kernel's answer for two sequences of terms.
func (c *Comparer) SameTerms(a, b kernel.Expr) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		s, t := c.table.readTerm(kernel.Proj(a, i), nil), c.table.readTerm(kernel.Proj(b, i), nil)
		if s != t && !s.computes && !t.computes {
			return false
		}
	}
	c.table.spend(conversionWork / 2)
	return c.table.checker.Convertible(a, b)
}
