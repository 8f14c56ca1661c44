package certificate

import (
	"encoding/binary"
	"errors"
	"slices"
	"strings"

	"dialectica/kernel/number"
)

const maxProductSize = 1 << 18

// ErrTooLarge is the value that Mul panics with when a product has too many terms to multiply out.
var ErrTooLarge = errors.New("a polynomial has too many terms to multiply out")

// A Monomial is a product of unknowns, each a natural number. Its zero value is the empty product, 1.
type Monomial struct {
	factors string // four bytes each, in order, so that monomials compare with ==
}

// MonomialOf returns the product of the given unknowns.
func MonomialOf(unknowns ...int) Monomial {
	var factors []byte
	for _, u := range slices.Sorted(slices.Values(unknowns)) {
		factors = binary.BigEndian.AppendUint32(factors, uint32(u))
	}
	return Monomial{string(factors)}
}

// Unknowns lists the factors of m in order, with repeats.
func (m Monomial) Unknowns() []int {
	unknowns := make([]int, len(m.factors)/4)
	for i := range unknowns {
		unknowns[i] = int(binary.BigEndian.Uint32([]byte(m.factors[4*i : 4*i+4])))
	}
	return unknowns
}

func (m Monomial) times(n Monomial) Monomial {
	if m.factors == "" || n.factors == "" {
		return Monomial{m.factors + n.factors}
	}
	return MonomialOf(append(m.Unknowns(), n.Unknowns()...)...)
}

// A Term is one summand of a polynomial.
type Term struct {
	Coefficient number.Int
	Monomial    Monomial
}

// A Polynomial has integer coefficients and is immutable. Its zero value is 0.
type Polynomial struct {
	terms []Term // in order of monomial, none repeated, no coefficient 0
}

// Sum returns the sum of the given terms.
func Sum(terms ...Term) Polynomial { return collect(slices.Clone(terms)) }

// Constant returns the polynomial n.
func Constant(n number.Int) Polynomial { return collect([]Term{{Coefficient: n}}) }

// Variable returns the polynomial that is one unknown.
func Variable(unknown int) Polynomial { return collect([]Term{{number.Of(1), MonomialOf(unknown)}}) }

func collect(terms []Term) Polynomial {
	slices.SortFunc(terms, func(a, b Term) int { return strings.Compare(a.Monomial.factors, b.Monomial.factors) })
	merged := terms[:0]
	for _, t := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Monomial == t.Monomial {
			merged[last].Coefficient = merged[last].Coefficient.Add(t.Coefficient)
		} else {
			merged = append(merged, t)
		}
	}
	return Polynomial{slices.DeleteFunc(merged, func(t Term) bool { return t.Coefficient.Is(0) })}
}

// Len is the number of terms of p.
func (p Polynomial) Len() int { return len(p.terms) }

// Term is the i-th term of p. A constant term comes first.
func (p Polynomial) Term(i int) Term { return p.terms[i] }

// Add returns p + q.
func (p Polynomial) Add(q Polynomial) Polynomial { return collect(slices.Concat(p.terms, q.terms)) }

// Sub returns p - q.
func (p Polynomial) Sub(q Polynomial) Polynomial {
	terms := slices.Concat(p.terms, q.terms)
	for i, t := range q.terms {
		terms[len(p.terms)+i].Coefficient = number.Int{}.Sub(t.Coefficient)
	}
	return collect(terms)
}

// Mul returns p * q.
func (p Polynomial) Mul(q Polynomial) Polynomial {
	if p.size()*q.Len()+q.size()*p.Len() > maxProductSize {
		panic(ErrTooLarge)
	}
	terms := make([]Term, 0, p.Len()*q.Len())
	for _, s := range p.terms {
		for _, t := range q.terms {
			terms = append(terms, Term{s.Coefficient.Mul(t.Coefficient), s.Monomial.times(t.Monomial)})
		}
	}
	return collect(terms)
}

func (p Polynomial) size() (factors int) {
	for _, t := range p.terms {
		factors += len(t.Monomial.factors) / 4
	}
	return factors
}

// Negation returns -p - 1, which is at least 0 exactly when p is not.
func (p Polynomial) Negation() Polynomial { return Constant(number.Of(-1)).Sub(p) }

// Key is the same for two polynomials exactly when they are equal.
func (p Polynomial) Key() string {
	key := make([]byte, 0, 64)
	for _, t := range p.terms {
		key = binary.AppendUvarint(t.Coefficient.AppendKey(key), uint64(len(t.Monomial.factors)))
		key = append(key, t.Monomial.factors...)
	}
	return string(key)
}

func (p Polynomial) hasCoefficientOfSign(sign int) bool {
	return slices.ContainsFunc(p.terms, func(t Term) bool { return t.Coefficient.Sign() == sign })
}

// plainlyNegative reports whether the signs alone make p negative on the naturals.
func (p Polynomial) plainlyNegative() bool {
	return p.Len() > 0 && p.terms[0].Monomial == Monomial{} && !p.hasCoefficientOfSign(1)
}
