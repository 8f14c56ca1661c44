package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// maxInstances bounds what one fact adds to a problem.
const maxInstances = 16

// InstancesOf completes a fact. If that leaves parameters open, it is taken wherever a call that has them all
// occurs in the goal or in a hypothesis.
func (s *Step) InstancesOf(f *Fact) (instances []*deduce.Proof) {
	isOpen := func(x kernel.Symbol) bool { return !x.Implicit() && f.needs(x) }
	if s.settle(f); slices.ContainsFunc(f.unknowns(), isOpen) {
		calls := callsIn(append(deduce.Formulas(s.Facts()), s.Target)...)
		var seen []kernel.Expr
		for _, pattern := range callsIn(f.Resolve(f.Formula)) {
			for _, call := range calls {
				mark := f.Mark()
				if len(instances) < maxInstances && f.matchLiterally(pattern, call) && f.isKnown() {
					instance := f.Resolve(f.Formula)
					if !slices.ContainsFunc(seen, func(e kernel.Expr) bool { return s.Convertible(e, instance) }) {
						seen, instances = append(seen, instance), append(instances, s.ProofOf(f, s.PremiseOrGoal))
					}
				}
				f.Undo(mark)
			}
		}
	}
	if instances == nil {
		return append(instances, s.ProofOf(f, s.PremiseOrGoal))
	}
	return instances
}

func (f *Fact) matchLiterally(pattern, e kernel.Expr) bool {
	defer func(literal bool) { f.Literal = literal }(f.Literal)
	f.Literal = true
	return f.Match(pattern, e)
}

// callsIn lists the applications that have no bound variable, the outer ones first.
func callsIn(formulas ...kernel.Expr) (calls []kernel.Expr) {
	for _, p := range formulas {
		terms.Find(p, func(e kernel.Expr) bool {
			if e.Op() == kernel.OpApp {
				calls = append(calls, e)
			}
			return false
		})
	}
	return calls
}
