// Package terms walks and tidies expressions. What it returns is the same up to computation unless it says otherwise.
package terms

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// Spine is the function of an application and its arguments, one component each.
func Spine(e kernel.Expr) (f kernel.Expr, arguments []kernel.Expr) {
	if e.Op() != kernel.OpApp {
		return e, nil
	}
	return e.Part(0), kernel.Components(kernel.Seq(e.Parts()[1:]...))
}

// Iff is the formula p ↔ q.
func Iff(p, q kernel.Expr) kernel.Expr {
	return kernel.And(kernel.Imp(p, q), kernel.Imp(q, p)).Written(kernel.Iff)
}

// HasEquality reports whether e is a term or a sequence whose values can be compared.
func HasEquality(e kernel.Expr) bool {
	return e.Len() > 0 && !e.IsFormula() && !slices.ContainsFunc(e.Types(), func(t kernel.Type) bool { return !t.HasEquality() })
}

// IsTerm reports whether e is one term, and not a sequence, a formula or a predicate.
func IsTerm(e kernel.Expr) bool {
	if e.Len() != 1 {
		return false
	}
	_, result := e.Type(0).Uncurried()
	return result.Sort() != kernel.SortFormula
}

// Find visits the parts of e that have no bound variable in them, outermost and leftmost first, until visit reports true.
func Find(e kernel.Expr, visit func(kernel.Expr) bool) bool {
	return walk.Inspect(e, func(p walk.Part) walk.Move {
		if !p.Escapes() && visit(p.Expr) {
			return walk.Stop
		}
		return pastTypes(p.Expr)
	})
}

// Replace puts by in place of the parts of e that have no bound variable in them and are chosen.
// That changes the meaning, unless they are equal.
func Replace(e kernel.Expr, chosen func(kernel.Expr) bool, by kernel.Expr) kernel.Expr {
	r := walk.Rewriter{Before: func(p walk.Part) kernel.Expr {
		if !p.Escapes() && chosen(p.Expr) {
			return by
		} else if pastTypes(p.Expr) == walk.Skip {
			return p.Expr
		}
		return kernel.Expr{}
	}}
	return r.Apply(e)
}

// Map rebuilds e from the leaves up, and applies f to each node once.
func Map(e kernel.Expr, f func(kernel.Expr) kernel.Expr) kernel.Expr {
	r := walk.Rewriter{After: f}
	return r.Apply(e)
}

// tidyingSteps bounds the work, since β can make a term grow without bound.
const tidyingSteps = 5000

// Tidy applies the λs in e to their arguments, and puts the values of lets in place.
func Tidy(e kernel.Expr) kernel.Expr {
	r, steps := &walk.Rewriter{}, 0
	r.After = func(e kernel.Expr) kernel.Expr {
		if steps < tidyingSteps {
			if reduced := reduce(e); reduced != e {
				steps++
				return r.Apply(reduced)
			}
		}
		return e
	}
	return r.Apply(e)
}

func reduce(e kernel.Expr) kernel.Expr {
	switch e.Op() {
	case kernel.OpApp:
		if f := e.Part(0); f.Op() == kernel.OpLam {
			return kernel.Reduced(f, e.Parts()[1:]...)
		} else if f.Op() == kernel.OpSeq {
			members := f.Parts()
			for i, member := range members {
				members[i] = kernel.App(member, e.Parts()[1:]...)
			}
			return kernel.Seq(members...)
		}
	case kernel.OpLet:
		return kernel.Substitute(e.Part(1), e.Binders(), e.Part(0))
	case kernel.OpProj:
		switch whole := e.Part(0); whole.Op() {
		case kernel.OpLam:
			return kernel.Lam(whole.Binders(), kernel.Proj(whole.Part(0), e.Index()))
		case kernel.OpIf:
			return kernel.If(whole.Part(0), kernel.Proj(whole.Part(1), e.Index()), kernel.Proj(whole.Part(2), e.Index()))
		default:
		}
	default:
	}
	return e
}

// Quantified counts the quantifiers of one kind at the front of p, and returns their variables.
func Quantified(p kernel.Expr, quantifier kernel.Op) (xs []kernel.Symbol) {
	for p = kernel.Head(p); p.Op() == quantifier; p = kernel.Head(p.Part(0)) {
		xs = append(xs, p.Binders()[0])
	}
	return xs
}

// Types are those of some variables. The result is never nil.
func Types(xs []kernel.Symbol) []kernel.Type {
	types := make([]kernel.Type, len(xs))
	for i, x := range xs {
		types[i] = x.Type()
	}
	return types
}

// Measures are the numbers that an order of kernel.OpMeasure compares, at a state.
func Measures(order kernel.Expr, state []kernel.Symbol) kernel.Expr {
	measures := []kernel.Expr{order.Part(0)}
	if measures[0].Op() == kernel.OpSeq {
		measures = measures[0].Parts()
	}
	for i, m := range measures {
		measures[i] = kernel.Reduced(m, kernel.Vars(state))
	}
	return kernel.Seq(measures...)
}
