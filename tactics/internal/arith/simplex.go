package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// A simplex keeps rational values for monomials and sums of them within bounds that come and go
// (Dutertre and de Moura, CAV 2006). A variable that has no row has a whole value, so no fractions are stored.
type simplex struct {
	*meter
	variables []*variable
	monomials map[certificate.Monomial]*variable
	sums      map[string]*variable
	rows      []*variable
	undo      []change
}

type variable struct {
	index    int
	monomial certificate.Monomial
	sum      []entry // of monomials' variables; a monomial's is itself
	bounds   [2]bound
	// scale·x is the sum of the row, and its value is numerator.
	row              []entry
	scale, numerator number.Int
}

type entry struct {
	*variable
	coefficient number.Int
}

const lower, upper = 0, 1

// A bound with no literal is that a monomial is at least 0.
type bound struct {
	set     bool
	value   number.Int
	literal literal
}

type change struct {
	place    *bound
	old      bound
	position int
}

// A limit says that a variable is at least some number.
type limit struct {
	variable *variable
	least    number.Int
}

// A reason is a literal with its weight in a contradiction.
type reason struct {
	literal literal
	weight  number.Int
}

func (s *simplex) newVariable() *variable {
	s.variables = append(s.variables, &variable{index: len(s.variables), scale: one})
	return s.variables[len(s.variables)-1]
}

func (s *simplex) variableFor(terms []certificate.Term) *variable {
	if s.monomials == nil {
		s.monomials, s.sums = map[certificate.Monomial]*variable{}, map[string]*variable{}
	}
	sum := make([]entry, len(terms))
	for i, t := range terms {
		if s.monomials[t.Monomial] == nil {
			x := s.newVariable()
			x.monomial, x.sum, x.bounds[lower].set = t.Monomial, []entry{{x, one}}, true
			s.monomials[t.Monomial] = x
		}
		sum[i] = entry{s.monomials[t.Monomial], t.Coefficient}
	}
	if len(sum) == 1 {
		return sum[0].variable
	}
	key := certificate.Sum(terms...).Key()
	if s.sums[key] == nil {
		x := s.newVariable()
		x.sum, x.row = sum, slices.SortedFunc(slices.Values(sum), func(a, b entry) int { return a.index - b.index })
		for _, e := range sum {
			if e.row != nil {
				s.eliminate(x, e.variable)
			}
		}
		s.revalue(x)
		s.sums[key], s.rows = x, append(s.rows, x)
	}
	return s.sums[key]
}

func (x *variable) isMonomial() bool { return x.sum[0].variable == x }

func (s *simplex) revalue(x *variable) {
	x.numerator = zero
	for _, e := range x.row {
		x.numerator = x.numerator.Add(mul(e.coefficient, e.numerator))
		s.weigh(x.numerator)
	}
}

func (x *variable) coefficientOf(y *variable) number.Int {
	if at, found := slices.BinarySearchFunc(x.row, y.index, func(e entry, index int) int { return e.index - index }); found {
		return x.row[at].coefficient
	}
	return zero
}

// eliminate puts the row of y for y in the row of x.
func (s *simplex) eliminate(x, y *variable) {
	factor := x.coefficientOf(y)
	row, left, right := make([]entry, 0, len(x.row)+len(y.row)), x.row, y.row
	x.scale = mul(x.scale, y.scale)
	divisor := x.scale
	for len(left)+len(right) > 0 {
		var e entry
		if len(right) == 0 || len(left) > 0 && left[0].index <= right[0].index {
			e, left = entry{left[0].variable, mul(left[0].coefficient, y.scale)}, left[1:]
		}
		if len(right) > 0 && (e.variable == nil || e.variable == right[0].variable) {
			e, right = entry{right[0].variable, e.coefficient.Add(mul(right[0].coefficient, factor))}, right[1:]
		}
		s.weigh(e.coefficient)
		if e.variable != y && !e.coefficient.Is(0) {
			if row = append(row, e); !divisor.Is(1) {
				divisor = gcd(divisor, e.coefficient)
			}
		}
	}
	for i := 0; i < len(row) && !divisor.Is(1); i++ {
		row[i].coefficient = floor(row[i].coefficient, divisor)
	}
	x.row, x.scale = row, floor(x.scale, divisor)
}

// beyond reports whether x has passed a value in the direction of a side.
func (x *variable) beyond(side int, value number.Int) bool {
	return x.numerator.Cmp(mul(value, x.scale)) == 2*side-1
}

func (l limit) bound(asserted literal) (side int, b bound) {
	if asserted > 0 {
		return lower, bound{true, l.least, asserted}
	}
	return upper, bound{true, l.least.Sub(one), asserted}
}

func (s *simplex) agrees(l limit, asserted literal) bool {
	side, b := l.bound(asserted)
	return l.variable != nil && !l.variable.beyond(side, b.value)
}

// assert tightens a bound, and returns the reasons if it crosses the other one.
func (s *simplex) assert(l limit, asserted literal, position int) []reason {
	x := l.variable
	side, b := l.bound(asserted)
	if x == nil || x.bounds[side].set && b.value.Cmp(x.bounds[side].value) != 1-2*side {
		return nil
	}
	if other := x.bounds[1-side]; other.set && b.value.Cmp(other.value) == 1-2*side {
		return []reason{{asserted, one}, {other.literal, one}}
	}
	s.undo = append(s.undo, change{&x.bounds[side], x.bounds[side], position})
	if x.bounds[side] = b; x.row == nil && x.beyond(side, b.value) {
		step := b.value.Sub(x.numerator)
		x.numerator = b.value
		s.weigh(step)
		s.spend(len(s.rows))
		for _, y := range s.rows {
			y.numerator = y.numerator.Add(mul(step, y.coefficientOf(x)))
		}
	}
	return nil
}

// retract takes back the bounds from a position of the trail on.
func (s *simplex) retract(position int) {
	for last := len(s.undo) - 1; last >= 0 && s.undo[last].position >= position; last-- {
		*s.undo[last].place, s.undo = s.undo[last].old, s.undo[:last]
	}
}

// check brings every variable within its bounds, or returns the reasons why it cannot.
// It takes the variables in order of age, which is Bland's rule against cycles.
func (s *simplex) check() []reason {
	for ; ; s.poll() {
		s.spend(len(s.rows))
		at, side := -1, 0
		for i, x := range s.rows {
			for j := range x.bounds {
				if b := &x.bounds[j]; b.set && (at < 0 || x.index < s.rows[at].index) && x.beyond(j, b.value) {
					at, side = i, j
				}
			}
		}
		if at < 0 {
			return nil
		}
		if reasons := s.repair(at, side); reasons != nil {
			return reasons
		}
	}
}

func (s *simplex) repair(at, side int) []reason {
	x := s.rows[at]
	reasons := []reason{{x.bounds[side].literal, x.scale}}
	for _, e := range x.row {
		blocking := e.bounds[side]
		if e.coefficient.Sign() > 0 {
			blocking = e.bounds[1-side]
		}
		if !blocking.set || blocking.value.Cmp(e.numerator) != 0 {
			s.pivot(at, e, x.bounds[side].value)
			return nil
		}
		reasons = append(reasons, reason{blocking.literal, magnitude(e.coefficient)})
	}
	return reasons
}

// pivot gives the row at a place to one of its entries, and sets the variable that had it to a value.
func (s *simplex) pivot(at int, entering entry, value number.Int) {
	x, y, sign := s.rows[at], entering.variable, number.Of(int64(entering.coefficient.Sign()))
	y.row, y.scale = []entry{{x, mul(x.scale, sign)}}, magnitude(entering.coefficient)
	for _, e := range x.row {
		if e.variable != y {
			y.row = append(y.row, entry{e.variable, negative(e.coefficient).Mul(sign)})
		}
	}
	slices.SortFunc(y.row, func(a, b entry) int { return a.index - b.index })
	x.row, x.scale, x.numerator, s.rows[at] = nil, one, value, y
	s.revalue(y)
	s.spend(len(s.rows))
	for _, z := range s.rows {
		if !z.coefficientOf(y).Is(0) {
			s.eliminate(z, y)
			s.revalue(z)
		}
	}
}
