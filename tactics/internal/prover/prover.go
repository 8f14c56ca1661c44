// Package prover searches for proofs in intuitionistic and classical first-order logic, and for countermodels.
// Without quantifiers it is a decision procedure. It is not trusted: what it finds is a natural deduction.
package prover

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
)

// Options say in which logic to search, and for how long.
type Options struct {
	Quantifiers bool // whether to look inside them, and to know linear arithmetic
	Classical   bool
	Work        int
}

// A Failure says why there is no proof.
type Failure struct {
	// OutOfWork says that more work might find one.
	OutOfWork bool
	// Kripke, if not nil, is a model in which the hypotheses hold and the goal does not. That was checked.
	Kripke *Stage
}

// constructiveShare is the part of the work that goes to a direct proof, where an indirect one is allowed too.
const constructiveShare = 4

type problem struct {
	Options
	*meter
}

// Prove returns a proof of the target from the facts, which is direct if it can find one.
func Prove(ctx context.Context, facts []*deduce.Proof, target kernel.Expr, o Options) (*deduce.Proof, *Failure) {
	return problem{o, newMeter(ctx, o.Work)}.prove(slices.Clip(facts), target)
}

// prove begins as a person would, so that a proof by contradiction covers no more than it must.
func (p problem) prove(facts []proof, target kernel.Expr) (proof, *Failure) {
	switch head := kernel.Head(target); {
	case head.Op() == kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		body, failure := p.prove(append(slices.Clip(facts), h.Proof()), head.Part(1))
		if failure != nil {
			return nil, failure
		}
		return deduce.Intro(h, body), nil
	case head.Op() == kernel.OpForall && !p.isAmong(facts, target):
		x := deduce.Copies(head.Binders())
		body, failure := p.prove(facts, kernel.Opened(head, kernel.Vars(x)))
		if failure != nil {
			return nil, failure
		}
		return deduce.Generalise(x, body), nil
	case head.Op() == kernel.OpAnd && (p.Classical || p.Quantifiers):
		left, failure := p.prove(facts, head.Part(0))
		if failure != nil {
			return nil, failure
		}
		right, failure := p.prove(facts, head.Part(1))
		if failure != nil {
			return nil, failure
		}
		return deduce.Pair(left, right), nil
	}
	return p.proveEitherWay(facts, target)
}

// isAmong reports whether a quantified target is an atom that the facts speak of.
func (p problem) isAmong(facts []proof, target kernel.Expr) (found bool) {
	if p.Quantifiers {
		return false
	}
	p.within(p.left, func() {
		t := newTable(p.ctx, p.meter)
		atom := t.readFormula(target, nil)
		visit(t.readFacts(facts), func(f *formula) { found = found || f == atom })
	})
	return found
}

func (p problem) proveEitherWay(facts []proof, target kernel.Expr) (proof, *Failure) {
	if !p.Classical && !deduce.Stable(target) {
		return p.attempt(p.left, facts, target, false)
	}
	found, failure := p.attempt(p.left/constructiveShare, facts, target, false)
	if found != nil {
		return found, nil
	}
	denial := deduce.Suppose(kernel.Not(target))
	found, second := p.attempt(p.left, append(slices.Clip(facts), denial.Proof()), kernel.False(), true)
	switch {
	case found != nil && target.Op() == kernel.OpFalse:
		return deduce.Cut(deduce.Assuming(target, func(p proof) proof { return p }), denial, found), nil
	case found != nil:
		return deduce.Indirect(deduce.Intro(denial, found), target), nil
	case failure.OutOfWork && !p.Classical && !second.OutOfWork:
		return p.attempt(p.left, facts, target, false)
	case p.Classical || second.OutOfWork:
		return nil, second
	}
	return nil, failure
}

func (t *Table) readFacts(facts []proof) []*formula {
	formulas := make([]*formula, len(facts))
	for i, p := range facts {
		formulas[i] = t.readFormula(p.Formula, nil)
	}
	return formulas
}

func (p problem) attempt(work int, facts []proof, target kernel.Expr, indirect bool) (found proof, failure *Failure) {
	finished := p.within(work, func() {
		s := newSearch(newTable(p.ctx, p.meter), p.Options, indirect)
		assumptions, goal := s.readFacts(facts), s.readFormula(target, nil)
		r, w := s.run(assumptions, goal)
		if r == nil {
			failure = &Failure{Kripke: s.checkedModel(w, assumptions, goal)}
			return
		}
		d := s.newDerivation()
		for i, f := range assumptions {
			d.give(f, facts[i])
		}
		if r.isPositive() && !d.hasFewCases(r.rules, goal) {
			found = d.byFlags(r.needs, goal)
			return
		}
		found = d.derive(r.rules, goal)
		for _, c := range d.strays {
			found = deduce.Generalise(c.variable(), found).At(kernel.Zero(c.typ))
		}
	})
	if !finished {
		return nil, &Failure{OutOfWork: true}
	}
	return found, failure
}

func (s *search) checkedModel(w *world, assumptions []*formula, goal *formula) *Stage {
	atoms, hasQuantifiers, ok := schematicAtoms(append(slices.Clip(assumptions), goal))
	if !ok || hasQuantifiers || s.indirect || !s.isCountermodel(w, assumptions, goal) {
		return nil
	}
	return s.stageOf(w, atoms, map[*world]*Stage{})
}
