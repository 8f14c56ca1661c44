package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
)

const (
	maxParts    = 2000
	maxModulus  = 64
	maxResidues = 4
)

// partsIn lists the numbers and formulas that arithmetic meets in some formulas, with definitions unfolded.
func partsIn(formulas []kernel.Expr) (parts []kernel.Expr) {
	seen := map[kernel.Expr]bool{}
	var visit func(e kernel.Expr)
	visit = func(e kernel.Expr) {
		isNumber := e.Len() == 1 && e.Type(0) == kernel.Nat()
		if seen[e] || len(seen) > maxParts || !isNumber && !e.IsFormula() {
			return
		}
		seen[e], parts = true, append(parts, e)
		if head := kernel.Head(e); head != e && !head.Op().IsRecursor() {
			visit(head)
		} else if len(e.Binders()) == 0 {
			for _, part := range e.Parts() {
				visit(part)
			}
		}
	}
	for _, p := range slices.Backward(formulas) {
		visit(p)
	}
	return parts
}

// residues are facts x % m < m for the factors x of products. They say nothing, but give the search the remainders
// to split on, since a certificate cannot bring in new unknowns.
func residues(parts []kernel.Expr, moduli func(kernel.Expr) []kernel.Expr) (facts []*deduce.Proof) {
	modulus := commonMultiple(parts, moduli)
	var factors []kernel.Expr
	for _, e := range parts {
		if isOpenProduct(e) {
			factors = appendFactors(factors, e)
		}
	}
	if modulus == 1 || len(factors) > maxResidues {
		return nil
	}
	m := deduce.Numeral(modulus)
	for _, x := range factors {
		facts = append(facts, deduce.Evident(kernel.Binary(kernel.OpLt, kernel.Binary(kernel.OpMod, x, m), m)))
	}
	return facts
}

func divisors(e kernel.Expr) []kernel.Expr {
	if e.Op() == kernel.OpDiv || e.Op() == kernel.OpMod {
		return e.Parts()[1:]
	}
	return nil
}

func coefficients(e kernel.Expr) []kernel.Expr {
	if e.Op() == kernel.OpMul {
		return e.Parts()
	}
	return nil
}

// commonMultiple is of as many of the numerals among the chosen parts as keep it small.
func commonMultiple(parts []kernel.Expr, chosen func(kernel.Expr) []kernel.Expr) int {
	common := 1
	for _, e := range parts {
		for _, part := range chosen(e) {
			if part = kernel.Head(part); part.Op() != kernel.OpNumber || part.Number().Is(0) {
				continue
			}
			for multiple := common; multiple <= maxModulus; multiple += common {
				if int64(multiple)%part.Number().Clamped() == 0 {
					common = multiple
					break
				}
			}
		}
	}
	return common
}

func isOpenProduct(e kernel.Expr) bool {
	isOpen := func(part int) bool { return len(e.Part(part).Free()) > 0 }
	return e.Op() == kernel.OpMul && isOpen(0) && isOpen(1) || e.Op() == kernel.OpPow && isOpen(0) && !isOpen(1)
}

// appendFactors adds what a polynomial is made of.
func appendFactors(factors []kernel.Expr, e kernel.Expr) []kernel.Expr {
	switch op := e.Op(); {
	case len(e.Free()) == 0 || slices.Contains(factors, e) || len(factors) > maxResidues:
		return factors
	case op == kernel.OpAdd || op == kernel.OpSub || op == kernel.OpMul || isOpenProduct(e):
		return appendFactors(appendFactors(factors, e.Part(0)), e.Part(1))
	}
	return append(factors, e)
}
