package prover

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/sat"
)

type proof = *deduce.Proof

// A rule says that if all its needs hold, then one of the formulas that it gives does. The solver sees it as a clause.
type rule struct {
	needs, gives []*formula
	// conclude proves what a rule gives if that is one formula. Only ⊥ gives none.
	conclude func(needs []proof) proof
	// split proves a goal by cases, where a rule gives several.
	split func(needs []proof, branch func(i int, given proof) proof) proof
	// aside, if not nil, is the goal of the first case, from which the second follows.
	aside      *formula
	lemma      *lemma
	isPositive bool  // it is a rule for ∧ or ∨
	at         *term // that a quantifier is taken at
}

func (r *rule) clause(literal func(*formula) sat.Literal) (clause []sat.Literal) {
	for _, f := range r.needs {
		clause = append(clause, -literal(f))
	}
	for _, f := range slices.Backward(r.gives) {
		clause = append(clause, literal(f))
	}
	return clause
}

func (s *search) literal(f *formula) sat.Literal {
	if f.variable == 0 {
		f.variable = s.solver.Variable()
		s.named = append(s.named, f)
	}
	return f.variable
}

func (s *search) add(r *rule) {
	s.spend(ruleWork)
	s.solver.Add(r.clause(s.literal)...)
	s.rules = append(s.rules, r)
}

func (s *search) infer(gives *formula, conclude func(needs []proof) proof, needs ...*formula) *rule {
	r := &rule{needs: needs, gives: []*formula{gives}, conclude: conclude}
	s.add(r)
	return r
}

// assume adds the rules that use a formula and its parts.
func (s *search) assume(f *formula) {
	if s.literal(f); f.isAssumed {
		return
	}
	f.isAssumed = true
	switch f.op {
	case kernel.OpFalse:
		s.add(&rule{needs: []*formula{f}, isPositive: true})
	case kernel.OpAnd:
		s.infer(f.left, func(p []proof) proof { return p[0].Side(0) }, f).isPositive = true
		s.infer(f.right, func(p []proof) proof { return p[0].Side(1) }, f).isPositive = true
		s.assume(f.left)
		s.assume(f.right)
	case kernel.OpOr, kernel.OpEither:
		split := func(p []proof, branch func(int, proof) proof) proof { return deduce.EitherCase(p[0], f.Expr(), branch) }
		s.add(&rule{needs: []*formula{f}, gives: []*formula{f.left, f.right}, split: split, isPositive: true})
		s.assume(f.left)
		s.assume(f.right)
	case kernel.OpImp:
		s.infer(f.right, func(p []proof) proof { return p[0].Apply(p[1]) }, f, f.left)
		s.want(f.left)
		s.assume(f.right)
	case kernel.OpForall:
		for _, i := range f.instances {
			s.assumeInstance(f, i)
		}
	default:
	}
}

// want adds the rules that prove a formula and its parts.
func (s *search) want(f *formula) {
	if s.literal(f); f.isWanted {
		return
	}
	f.isWanted = true
	switch f.op {
	case kernel.OpTrue:
		s.infer(f, func([]proof) proof { return deduce.Truth() })
	case kernel.OpAnd:
		s.infer(f, func(p []proof) proof { return deduce.Pair(p[0], p[1]) }, f.left, f.right).isPositive = true
		s.want(f.left)
		s.want(f.right)
	case kernel.OpOr, kernel.OpEither:
		for side, part := range []*formula{f.left, f.right} {
			s.infer(f, func(p []proof) proof { return deduce.OneSide(f.Expr(), side, p[0]) }, part).isPositive = true
			s.want(part)
		}
	case kernel.OpImp:
		s.wantImplication(f)
	case kernel.OpForall:
		s.wantUniversal(f)
	case kernel.OpExists:
		for _, i := range f.instances {
			s.wantInstance(f, i)
		}
	default:
	}
}

// wantImplication has A ∨ (A → B) where that holds: for a decidable A, or when the goal is ⊥.
func (s *search) wantImplication(f *formula) {
	premise, conclusion := f.left, f.right
	if conclusion.op != kernel.OpFalse {
		s.infer(f, func(p []proof) proof { return deduce.Intro(deduce.Suppose(premise.Expr()), p[0]) }, conclusion)
	}
	s.assume(premise)
	s.want(conclusion)
	either := &rule{gives: []*formula{premise, f}}
	switch {
	case s.indirect:
		either.aside = conclusion
		either.split = func(_ []proof, branch func(int, proof) proof) proof {
			return branch(1, deduce.Assuming(premise.Expr(), func(a proof) proof { return branch(0, a) }))
		}
	case premise.decidable:
		either.split = func(_ []proof, branch func(int, proof) proof) proof {
			return deduce.Deciding(premise.Expr(),
				func(yes proof) proof { return branch(0, yes) },
				func(no proof) proof { return branch(1, vacuously(f, no)) })
		}
	default:
		return
	}
	s.add(either)
}

// vacuously proves A → B from ¬A.
func vacuously(f *formula, no proof) proof {
	if f.right.op == kernel.OpFalse {
		return no
	}
	return deduce.Assuming(f.left.Expr(), func(a proof) proof { return deduce.Absurd(no.Apply(a), f.right.Expr()) })
}

// wantUniversal has (∃x, ¬A) ∨ (∀x, A) when the goal is ⊥, if A follows from its double negation.
func (s *search) wantUniversal(f *formula) {
	if !s.indirect || !s.Quantifiers || !s.Classical && !deduce.Stable(f.Expr()) {
		return
	}
	exception := s.quantify(kernel.OpExists, f.binder, s.not(f.left))
	s.exceptions[f] = exception
	s.assume(exception)
	split := func(_ []proof, branch func(int, proof) proof) proof {
		x := deduce.Copies([]kernel.Symbol{f.binder})
		body := kernel.Opened(f.Expr(), kernel.Vars(x))
		undeniable := deduce.Assuming(kernel.Not(body), func(no proof) proof {
			return branch(0, deduce.Witness(exception.Expr(), kernel.Vars(x), no))
		})
		return branch(1, deduce.Generalise(x, deduce.Indirect(undeniable, body)))
	}
	s.add(&rule{gives: []*formula{exception, f}, aside: s.falsehood(), split: split})
}

func (s *search) assumeInstance(all *formula, i instance) {
	s.infer(i.formula, func(p []proof) proof { return p[0].At(i.at.asExpr(nil)) }, all).at = i.at
	s.assume(i.formula)
}

func (s *search) wantInstance(some *formula, i instance) {
	s.infer(some, func(p []proof) proof { return deduce.Witness(some.Expr(), i.at.asExpr(nil), p[0]) }, i.formula).at = i.at
	s.want(i.formula)
}
