package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
)

func isAtom(e kernel.Expr) bool {
	return e.IsFormula() && (e.Op() == kernel.OpApp || e.Op().IsRelation()) || terms.IsTerm(e) && e.Op() == kernel.OpApp
}

// candidates are instances for the quantifiers at the front of a formula: those that make one of its atoms
// one that occurs, and then for its first variable the variables around, 0, and the other numbers that occur.
func (p *sequentSearch) candidates(quantified kernel.Expr, known []*deduce.Proof, target kernel.Expr) (found []kernel.Expr) {
	if p.isSpent() {
		return nil
	}
	xs := deduce.Copies(terms.Quantified(quantified, quantified.Op()))
	add := func(at kernel.Expr) {
		if at.Len() > 0 && len(found) < maxCandidates && !slices.ContainsFunc(found, func(other kernel.Expr) bool { return p.comparer.SameTerms(at, other) }) {
			found = append(found, at)
		}
	}
	var atoms, variables, others []kernel.Expr
	for _, formula := range append([]kernel.Expr{target}, deduce.Formulas(known)...) {
		terms.Find(terms.Head(formula), func(e kernel.Expr) bool {
			p.work -= partWork
			if isAtom(e) {
				atoms = append(atoms, e)
			}
			if terms.IsTerm(e) && e.Type(0) == xs[0].Type() && e.Op() == kernel.OpVar {
				variables = append(variables, e)
			} else if terms.IsTerm(e) && e.Type(0) == xs[0].Type() {
				others = append(others, e)
			}
			return false
		})
	}
	m := match.New(p.Checker, xs...)
	m.Literal = true
	terms.Find(kernel.Opened(quantified, kernel.Vars(xs)), func(pattern kernel.Expr) bool {
		for _, atom := range atoms {
			p.work -= matchWork
			if m.Undo(0); isAtom(pattern) && m.Match(pattern, atom) {
				unsolved := slices.IndexFunc(xs, func(x kernel.Symbol) bool { return len(m.Open(x.Expr())) > 0 })
				add(m.Resolve(kernel.Vars(xs[:(unsolved+len(xs)+1)%(len(xs)+1)])))
			}
		}
		if pattern.Op() == kernel.OpEq && pattern.Part(0) == xs[0].Expr() && !slices.ContainsFunc(xs, pattern.Part(1).Mentions) {
			add(pattern.Part(1))
		}
		return false
	})
	for _, at := range slices.Concat(variables, []kernel.Expr{kernel.Zero(xs[0].Type())}, others) {
		add(at)
	}
	for i := 0; i < len(variables) && xs[0].Type() == kernel.Nat() && quantified.Op() == kernel.OpExists; i++ {
		add(kernel.Suc(variables[i]))
	}
	return found
}
