package prover

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
)

// A lemma is a rule that was proved by introducing → or ∀, or by naming the witness of an ∃.
type lemma struct {
	*refutation
	given, goal *formula  // inside it; there may be nothing given
	constant    *constant // of the ∀ or the ∃
	unpacked    *formula  // the ∃

	// Once it is derived, body proves what it gives from the conjunction of its needs. Each use shares that.
	hypothesis *deduce.Hypothesis
	body       proof
	strays     []*constant
}

// learn adds the rule that a lemma proves.
func (s *search) learn(gives *formula, l *lemma) {
	needs := slices.Clone(l.needs)
	if l.given != nil {
		needs = slices.DeleteFunc(needs, func(f *formula) bool { return f == l.given })
	}
	if l.unpacked != nil && !slices.Contains(needs, l.unpacked) {
		needs = append(needs, l.unpacked)
	}
	if l.unpacked != nil && !l.usesGoal {
		gives, l.goal = s.falsehood(), s.falsehood()
	}
	s.add(&rule{needs: needs, gives: []*formula{gives}, lemma: l})
}

// applyLemma proves what a learnt rule gives.
func (d *derivation) applyLemma(r *rule, needs []proof) proof {
	l := r.lemma
	if l.body == nil {
		d.deriveLemma(r)
	}
	d.noteStrays(l.strays)
	if len(needs) == 0 {
		return l.body
	}
	all := needs[0]
	for _, p := range needs[1:] {
		all = deduce.Pair(all, p)
	}
	return deduce.Cut(all, l.hypothesis, l.body)
}

func (d *derivation) deriveLemma(r *rule) {
	l, inner := r.lemma, d.search.newDerivation()
	formulas := make([]kernel.Expr, len(r.needs))
	for i, f := range r.needs {
		formulas[i] = f.Expr()
	}
	l.hypothesis = deduce.Suppose(deduce.Conjunction(formulas...))
	for i, p := range conjuncts(l.hypothesis.Proof(), len(r.needs)) {
		inner.give(r.needs[i], p)
	}
	var given *deduce.Hypothesis
	if l.given != nil {
		given = deduce.Suppose(l.given.Expr())
		inner.give(l.given, given.Proof())
	}
	body := inner.derive(l.rules, l.goal)
	switch {
	case l.unpacked != nil:
		l.body = deduce.Unpack(inner.known[l.unpacked].proof, l.constant.variable(), given, body)
	case l.constant != nil:
		l.body = deduce.Generalise(l.constant.variable(), body)
	default:
		l.body = deduce.Intro(given, body)
	}
	l.strays = slices.DeleteFunc(inner.strays, func(c *constant) bool { return c == l.constant })
}

// conjuncts takes a [deduce.Conjunction] of n formulas apart.
func conjuncts(p proof, n int) []proof {
	if n < 2 {
		return slices.Repeat([]proof{p}, n)
	}
	return append(conjuncts(p.Side(0), n-1), p.Side(1))
}
