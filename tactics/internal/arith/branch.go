package arith

import (
	"math/big"
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

const (
	maxBranches       = 3000
	maxPlaneDimension = 120
	workPerFraction   = 30
)

func (x *variable) value() *big.Rat { return new(big.Rat).SetFrac(x.numerator.Big(), x.scale.Big()) }

// wholeValue is that of an unknown, rounded down.
func (s *simplex) wholeValue(u int) number.Int {
	if x := s.monomials[certificate.MonomialOf(u)]; x != nil {
		return floor(x.numerator, x.scale)
	}
	return zero
}

// fractional is the index of a monomial whose value is not whole, or -1.
func (s *simplex) fractional() int {
	return slices.IndexFunc(s.variables, func(x *variable) bool {
		_, remainder := x.numerator.DivMod(x.scale)
		return !remainder.Is(0) && x.isMonomial()
	})
}

// branch cuts off a fractional model by deciding that a sum is at most its value rounded down.
func (s *solver) branch(fractional int) bool {
	s.startCounting()
	if s.branches++; s.branches > maxBranches*s.plan.effort() {
		s.gaveUp = onWholeNumbers
		return false
	}
	plane := s.plane(s.branches%3 == 0)
	if plane == nil {
		plane = s.variables[fractional].sum
	}
	value := valueOfSum(plane)
	terms := []certificate.Term{{Coefficient: floor(number.OfBig(value.Num()), number.OfBig(value.Denom()))}}
	for _, e := range plane {
		terms = append(terms, certificate.Term{Coefficient: negative(e.coefficient), Monomial: e.monomial})
	}
	s.decide(s.atLeastZero(certificate.Sum(terms...)))
	return true
}

func valueOfSum(sum []entry) *big.Rat {
	total := new(big.Rat)
	for _, e := range sum {
		total.Add(total, new(big.Rat).Mul(e.value(), new(big.Rat).SetInt(e.coefficient.Big())))
	}
	return total
}

// width is the distance between the bounds of x, if it has both.
func (x *variable) width() (number.Int, bool) {
	return x.bounds[upper].value.Sub(x.bounds[lower].value), x.bounds[lower].set && x.bounds[upper].set
}

// tight lists the variables with two bounds, the narrowest first, and if asked the others that fix the model.
func (s *simplex) tight(all bool) []*variable {
	var narrow, wide []*variable
	for _, x := range s.variables {
		if _, bounded := x.width(); bounded {
			narrow = append(narrow, x)
		} else if x.row == nil && all {
			wide = append(wide, x)
		}
	}
	slices.SortStableFunc(narrow, func(x, y *variable) int {
		a, _ := x.width()
		b, _ := y.width()
		return a.Cmp(b)
	})
	slices.Reverse(wide)
	return append(narrow, wide...)
}

// plane finds a sum with whole coefficients that the tight constraints fix at a fraction. It brings them to
// Hermite's form by changes of the unknowns, as in "Cuts from proofs" (Dillig, Dillig and Aiken, CAV 2009).
// Branching on single unknowns would never refute 2x = 2y + 1.
func (s *simplex) plane(all bool) []entry {
	monomials := slices.DeleteFunc(slices.Clone(s.variables), func(x *variable) bool { return !x.isMonomial() })
	n := len(monomials)
	if n > maxPlaneDimension {
		return nil
	}
	var matrix, basis [][]number.Int // unknown i is the sum with the coefficients basis[i]
	for _, x := range s.tight(all) {
		row := make([]number.Int, n)
		for _, e := range x.sum {
			row[slices.Index(monomials, e.variable)] = e.coefficient
		}
		matrix = append(matrix, row)
	}
	s.spend(n * (n + len(matrix)) / 2)
	for i := range n {
		basis = append(basis, make([]number.Int, n))
		basis[i][i] = one
	}
	for i, fixed := 0, 0; i < len(matrix) && fixed < n; i++ {
		for j := fixed + 1; j < n; j++ {
			s.clearColumn(matrix[i:], basis, fixed, j)
		}
		if matrix[i][fixed].Is(0) {
			continue
		}
		var sum []entry
		for j, coefficient := range basis[fixed] {
			if !coefficient.Is(0) {
				sum = append(sum, entry{monomials[j], coefficient})
			}
		}
		s.spend(workPerFraction * len(sum))
		if fixed++; !valueOfSum(sum).IsInt() {
			return sum
		}
	}
	return nil
}

// clearColumn runs Euclid's algorithm on two columns until the first row has 0 in column j.
func (s *simplex) clearColumn(matrix, basis [][]number.Int, i, j int) {
	for !matrix[0][j].Is(0) {
		quotient, _ := matrix[0][i].DivMod(matrix[0][j])
		for _, row := range matrix {
			row[i], row[j] = row[j], row[i].Sub(mul(quotient, row[j]))
			s.weigh(row[j])
		}
		for k, coefficient := range basis[i] {
			basis[j][k] = basis[j][k].Add(mul(quotient, coefficient))
			s.weigh(basis[j][k])
		}
		basis[i], basis[j] = basis[j], basis[i]
	}
}
