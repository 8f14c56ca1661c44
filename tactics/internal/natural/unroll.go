package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
)

// unroll takes one step of a loop or of wfrec, which computation does not do on open terms.
func unroll(s *goal.Step) {
	s.Args.StopAt("at")
	var definition kernel.Symbol
	if s.Args.AtIdent() {
		name := s.Reference()
		entry, _ := s.Scope.Lookup(name.Name)
		d, ok := entry.(*elab.Symbol)
		if !ok || d.Symbol.Kind() != kernel.KindDefinition {
			s.FailAt(name.Range(), "it needs a definition whose body is a loop or a wfrec")
		}
		definition = d.Symbol
	}
	for _, place := range ReadPlaces(s) {
		p := FormulaAt(s, place)
		if !terms.Find(p, func(e kernel.Expr) bool {
			f, _ := terms.Spine(e)
			if !terms.IsTerm(e) || e.Type(0).Sort() == kernel.SortArrow || f.Symbol() != definition {
				return false
			}
			r := unrolling(s, p, e)
			if r != nil {
				Adopt(s, place, r)
			}
			return r != nil
		}) {
			s.Failf("there is no loop or wfrec to unroll in %s\nname a definition to look into, as in unroll gcd", p)
		}
	}
}

func unrolling(s *goal.Step, p, call kernel.Expr) *Rewriting {
	loop, component := kernel.Head(call), 0
	if loop.Op() == kernel.OpProj {
		loop, component = loop.Part(0), loop.Index()
	}
	if !loop.Op().IsUnrollable() {
		return nil
	}
	xs := kernel.Variables("x", loop.Types())
	equal := kernel.Unroll(kernel.Lam(xs, kernel.Binary(kernel.OpEq, call, xs[component].Expr())), loop)
	next := refolded(s, terms.Tidy(kernel.Proj(kernel.Unrolled(loop), component)), call)
	return Replacing(s, p, deduce.Evident(kernel.Binary(kernel.OpEq, call, next), deduce.Via(equal)), call, next, false)
}

// refolded writes the recursive calls with the definition's name, where the last arguments are the recursion's.
func refolded(s *goal.Step, e, call kernel.Expr) kernel.Expr {
	f, arguments := terms.Spine(call)
	return terms.Map(e, func(e kernel.Expr) kernel.Expr {
		if f.Op() != kernel.OpConst || !e.Op().IsUnrollable() {
			return e
		}
		state := e.Part(e.Arity() - 1)
		if fixed := len(arguments) - state.Len(); fixed >= 0 && slices.Equal(kernel.Seq(arguments[fixed:]...).Types(), state.Types()) {
			if folded := kernel.App(f, append(arguments[:fixed:fixed], state)...); s.Convertible(folded, e) {
				return folded
			}
		}
		return e
	})
}
