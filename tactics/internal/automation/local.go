package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/walk"
)

// maxLocalEquations bounds the instances, since each function may call the one before it twice.
const maxLocalEquations = 100

// localEquations are those of the functions that let and set have made, at each call in the formulas and in these equations.
func localEquations(s *goal.Step, formulas []kernel.Expr) (instances []*deduce.Proof) {
	equations := map[kernel.Symbol]*deduce.Proof{}
	for _, f := range s.DefinedFunctions() {
		if i := slices.IndexFunc(s.Facts(), func(p *deduce.Proof) bool { return defines(p.Formula, f) }); i >= 0 {
			equations[f] = s.Facts()[i]
		}
	}
	var calls []kernel.Expr
	opened := map[kernel.Expr]bool{}
	var read func(p kernel.Expr)
	visit := func(call kernel.Expr) bool {
		f, arguments := terms.Spine(call)
		equation := equations[f.Symbol()]
		if d := s.DefinitionOf(f.Symbol()); d != nil && d.Equations == nil && !opened[call] && len(opened) < maxLocalEquations {
			opened[call] = true
			read(terms.Tidy(deduce.UnfoldedOnce(call)))
		}
		if equation == nil || !terms.HasEquality(call) || len(calls) >= maxLocalEquations {
			return false
		}
		if !slices.ContainsFunc(calls, func(seen kernel.Expr) bool { return walk.Alike(seen, call) }) {
			instance := equation.At(kernel.Seq(arguments...))
			calls, instances = append(calls, call), append(instances, instance)
			read(instance.Formula)
		}
		return false
	}
	read = func(p kernel.Expr) {
		terms.Find(p, visit)
		terms.Find(natural.Evaluated(s, p), visit)
	}
	for i := 0; i < len(formulas) && len(equations) > 0; i++ {
		read(formulas[i])
	}
	return instances
}

func isLocalEquation(s *goal.Step, p kernel.Expr) bool {
	return slices.ContainsFunc(s.DefinedFunctions(), func(f kernel.Symbol) bool { return defines(p, f) })
}

// defines reports whether p is ∀x, f x = t or ∀x, t = f x.
func defines(p kernel.Expr, f kernel.Symbol) bool {
	parameters, _ := f.Type().Uncurried()
	xs := deduce.Copies(terms.Quantified(p, kernel.OpForall))
	if !slices.Equal(terms.Types(xs), parameters) {
		return false
	}
	equation, call := kernel.Opened(p, kernel.Vars(xs)), kernel.App(f.Expr(), kernel.Vars(xs))
	if equation.Op() != kernel.OpEq {
		return false
	}
	left, right := equation.Part(0), equation.Part(1)
	return walk.Alike(left, call) && !right.Mentions(f) || walk.Alike(right, call) && !left.Mentions(f)
}
