package arith

import "dialectica/kernel/number"

// A valuation has the model's values by fingerprints, so that a product can be judged without being built.
type valuation struct {
	*solver
	linear  map[uint64]number.Int // of the monomials that the simplex has
	counted int                   // how many of its variables are in there
	room    sketch
}

// A sketched factor also has the product of the values of the unknowns in each term.
type sketched struct {
	sketch sketch
	exact  []number.Int
}

// products adds those that have at most the given number of new monomials, taking these to be as small or large as suits.
func (s *solver) products(factors []factor, novel int) {
	v := &valuation{solver: s, linear: map[uint64]number.Int{0: one}}
	sketches := make([]sketched, len(factors))
	for i, f := range factors {
		sketches[i].sketch = sketchBy(s.built(f.polynomial), naturalFingerprint)
		for _, t := range termsOf(f.polynomial) {
			sketches[i].exact = append(sketches[i].exact, s.exactValue(single(t.Monomial)))
		}
	}
	added := 0
	for i, p := range factors {
		s.poll()
		for j, q := range factors[:i+1] {
			fits := added < productsPerRound && p.literal != 0 && p.polynomial.Len()*q.polynomial.Len() <= 100
			if fits && v.violates(sketches[i], sketches[j], novel) {
				s.product(p, q)
				added++
			}
		}
	}
}

// violates reports whether p * q has few enough new monomials, and a negative [solver.linearValue].
func (v *valuation) violates(p, q sketched, novel int) bool {
	for ; v.counted < len(v.variables); v.counted++ {
		if x := v.variables[v.counted]; x.isMonomial() {
			v.linear[naturalFingerprint(x.monomial).sum] = floor(x.numerator, x.scale)
		}
	}
	v.room = v.appendProduct(v.room[:0], p.sketch, q.sketch)
	for _, t := range v.room {
		if _, seen := v.linear[t.sum]; !seen {
			novel--
		}
	}
	if novel < 0 {
		return false
	}
	var total number.Int
	for i, a := range p.sketch {
		for j, b := range q.sketch {
			value, seen := v.linear[a.sum+b.sum]
			if !seen {
				value = mul(p.exact[i], q.exact[j])
			}
			total = total.Add(mul(mul(a.coefficient, b.coefficient), value))
			v.weigh(total)
		}
	}
	return total.Sign() < 0
}
