package arith

import (
	"slices"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// rowsPerRound is how many violated consequences the simplex gets before it looks for a model again.
const rowsPerRound = 16

// A relaxation is a system over the rationals, with each monomial as a variable of its own.
type relaxation struct {
	*algebra
	simplex simplex
	system  *system
	rows    []*fact // a row's literal is its position, counted from 1
	known   map[uint64]*variable
	refuted *refutation
}

// A consequence of a system is built only if a model violates it.
type consequence struct {
	sketch sketch
	build  func() *fact
}

func (a *algebra) relax(s *system) *relaxation {
	r := &relaxation{algebra: a, simplex: simplex{meter: a.meter}, system: s, known: map[uint64]*variable{}}
	for _, f := range s.facts {
		r.assert(f)
	}
	r.check()
	return r
}

func (r *relaxation) assert(f *fact) {
	if r.refuted != nil || len(f.terms) == 0 {
		return
	}
	for i, t := range f.terms {
		if mark := f.sketch[f.Len()-len(f.terms)+i]; r.simplex.monomials[t.Monomial] == nil {
			x := r.simplex.variableFor([]term{t})
			x.bounds[lower].set, r.known[mark.sum] = r.isNatural(t.Monomial), x
		}
	}
	r.rows = append(r.rows, f)
	p, l := r.built(f.polynomial), literal(len(r.rows))
	if p.Term(p.Len()-1).Coefficient.Sign() < 0 {
		p, l = p.Negation(), -l
	}
	constant, terms := split(r.built(p))
	r.explain(r.simplex.assert(limit{r.simplex.variableFor(terms), negative(constant)}, l, 0))
}

func (r *relaxation) check() {
	if r.refuted == nil {
		r.explain(r.simplex.check())
	}
}

func (r *relaxation) explain(reasons []reason) {
	if reasons == nil {
		return
	}
	var products []product
	var sum []term
	for _, why := range reasons {
		if why.literal != 0 {
			f := r.rows[atomOf(why.literal)-1]
			products = append(products, product{why.weight, []*evidence{f.evidence}})
			sum = append(sum, termsOf(r.built(scaled(f.polynomial, why.weight)))...)
		}
	}
	r.refuted = r.contradiction(products, certificate.Sum(sum...))
}

// tighten adds the consequences that the model violates, the shortest first, until there are none or no model.
// It also stops at so many rows for each fact, since the simplex gets slow as they grow.
func (r *relaxation) tighten(consequences []consequence, rowsPerFact int) {
	most := 2*rowsPerRound + rowsPerFact*len(r.system.facts)
	consequences = r.useful(consequences)
	slices.SortStableFunc(consequences, func(p, q consequence) int { return len(p.sketch) - len(q.sketch) })
	for added := -1; added != 0 && r.refuted == nil && len(r.rows) < most; r.check() {
		values := r.values()
		added = 0
		consequences = slices.DeleteFunc(consequences, func(c consequence) bool {
			if added == rowsPerRound || r.valueOf(c.sketch, values).Sign() >= 0 {
				return false
			}
			r.assert(c.build())
			added++
			return true
		})
	}
}

// values has the model times a common denominator, by fingerprints.
func (r *relaxation) values() map[uint64]number.Int {
	denominator := one
	for _, x := range r.simplex.variables {
		if x.isMonomial() && !divides(x.scale, denominator) {
			denominator = mul(denominator, floor(x.scale, gcd(x.scale, denominator)))
			r.weigh(denominator)
		}
	}
	values := map[uint64]number.Int{0: denominator}
	for sum, x := range r.known {
		r.spend(3)
		if x.numerator.Sign() != 0 {
			values[sum] = mul(x.numerator, floor(denominator, x.scale))
		}
	}
	return values
}

func (r *relaxation) valueOf(s sketch, values map[uint64]number.Int) (total number.Int) {
	for _, t := range s {
		total = total.Add(mul(t.coefficient, values[t.sum]))
		r.weigh(total)
	}
	return total
}

// useful drops each consequence with a new monomial that nothing else could cancel.
func (r *relaxation) useful(consequences []consequence) []consequence {
	for before := -1; before != len(consequences); r.poll() {
		before = len(consequences)
		signs := map[uint64][2]bool{}
		for _, c := range consequences {
			for _, t := range c.sketch {
				r.spend(2)
				if r.isNew(t.fingerprint) {
					seen := signs[t.sum]
					signs[t.sum] = [2]bool{seen[0] || t.coefficient.Sign() < 0, seen[1] || t.coefficient.Sign() > 0 || t.odd == 0}
					r.spend(3)
				}
			}
		}
		consequences = slices.DeleteFunc(consequences, func(c consequence) bool {
			return slices.ContainsFunc(c.sketch, func(t stroke) bool { return r.isNew(t.fingerprint) && signs[t.sum] != [2]bool{true, true} })
		})
	}
	return consequences
}

func (r *relaxation) isNew(p fingerprint) bool { return p.sum != 0 && r.known[p.sum] == nil }

// solution has values for the unknowns of the problem, if the model satisfies the system with its products multiplied out.
func (r *relaxation) solution() map[int]number.Int {
	if slices.ContainsFunc(r.system.facts, func(f *fact) bool { return r.evaluated(f.polynomial, r.simplex.wholeValue).Sign() < 0 }) {
		return nil
	}
	values := map[int]number.Int{}
	for x := range r.coordinates {
		values[x] = r.simplex.wholeValue(x)
	}
	for step := r.system.history; step != nil; step = step.earlier {
		values[step.x] = r.evaluated(step.by, func(x int) number.Int { return values[x] })
		if step.isDifference && values[step.x].Sign() < 0 {
			values[step.x], values[step.partner] = zero, negative(values[step.x])
		}
	}
	return values
}
