package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

func isUnrollable(e kernel.Expr) bool {
	return kernel.OpWhileRec <= e.Op() && e.Op() <= kernel.OpBarRec
}

// unroll takes one step of a loop or of wfrec, which computation does not do on open terms.
func unroll(s *step) {
	s.args.StopAt("at")
	var definition kernel.Symbol
	if s.args.AtIdent() {
		name := s.reference()
		entry, _ := s.scope.Lookup(name.Name)
		d, ok := entry.(*elab.Symbol)
		if !ok || d.Symbol.Kind() != kernel.KindDefinition {
			s.failAt(name.Range(), "it needs a definition whose body is a loop or a wfrec")
		}
		definition = d.Symbol
	}
	for _, place := range s.places() {
		p := s.formulaAt(place)
		if !terms.Find(p, func(e kernel.Expr) bool {
			f, _ := terms.Spine(e)
			if !terms.IsTerm(e) || e.Type(0).Sort() == kernel.SortArrow || f.Symbol() != definition {
				return false
			}
			r := s.unrolling(p, e)
			if r != nil {
				s.adopt(place, r)
			}
			return r != nil
		}) {
			s.failf("there is no loop or wfrec to unroll in %s\nname a definition to look into, as in unroll gcd", p)
		}
	}
}

func (s *step) unrolling(p, call kernel.Expr) *rewriting {
	loop, component := kernel.Head(call), 0
	if loop.Op() == kernel.OpProj {
		loop, component = loop.Part(0), loop.Index()
	}
	if !isUnrollable(loop) {
		return nil
	}
	xs := kernel.Variables("x", loop.Types())
	equal := kernel.Unroll(kernel.Lam(xs, kernel.Binary(kernel.OpEq, call, xs[component].Expr())), loop)
	next := s.refolded(terms.Tidy(kernel.Proj(kernel.Unrolled(loop), component)), call)
	return s.replacing(p, deduce.Evident(kernel.Binary(kernel.OpEq, call, next), deduce.Via(equal)), call, next, false)
}

// refolded writes the recursive calls with the definition's name, where the last arguments are the recursion's.
func (s *step) refolded(e, call kernel.Expr) kernel.Expr {
	f, arguments := terms.Spine(call)
	return terms.Map(e, func(e kernel.Expr) kernel.Expr {
		if f.Op() != kernel.OpConst || !isUnrollable(e) {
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
