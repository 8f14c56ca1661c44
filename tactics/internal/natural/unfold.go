package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
	"dialectica/tactics/walk"
)

func unfold(s *goal.Step) {
	s.Needs("the name of a definition")
	s.Args.StopAt("at")
	var names []syntax.Ident
	var operators []*elab.Symbol
	for {
		names = append(names, s.Several(s.Reference)...)
		d := readOperator(s)
		if d == nil {
			break
		}
		operators = append(operators, d)
		s.Args.Accept(",")
	}
	places := ReadPlaces(s)
	for _, name := range names {
		entry, found := s.Scope.Lookup(name.Name)
		if !found {
			abort.Check(s.Scope.Unknown(name.Name, name.Range()))
		}
		switch entry := entry.(type) {
		case elab.Realised:
			forward, backward := entry.Realisers()
			programs := []*elab.Symbol{{Symbol: forward}, {Symbol: backward}}
			if t, ok := entry.(*elab.Theorem); ok && t.Witness != nil {
				programs = append(programs, &elab.Symbol{Symbol: t.Witness.Made()})
			}
			UnfoldAt(s, places, programs...)
			continue
		case *elab.Symbol:
			if isDefinition(entry) {
				UnfoldAt(s, places, entry)
				continue
			}
		}
		s.FailAt(name.Range(), "it needs a definition, but %s is %s%s", name.Name, entry.Describe(), s.AdviceHidden(name.Name, isDefinition))
	}
	for _, d := range operators {
		UnfoldAt(s, places, d)
	}
}

// readOperator reads ++ or ∈ as the name of its definition, or returns nil.
func readOperator(s *goal.Step) *elab.Symbol {
	for _, d := range []kernel.Symbol{data.Append, data.Member} {
		if s.Args.Accept(d.Name()) {
			return s.DefinitionOf(d)
		}
	}
	return nil
}

func isDefinition(e elab.Entry) bool {
	d, ok := e.(*elab.Symbol)
	return ok && (d.Symbol.Kind() == kernel.KindDefinition || d.Symbol.Kind() == kernel.KindRelation)
}

// UnfoldAt uses the equations of a recursive definition where they fit, and its body only if they fit nowhere.
func UnfoldAt(s *goal.Step, places []*goal.Hypothesis, definitions ...*elab.Symbol) {
	if goal.IsByCases(definitions[0]) {
		unfoldByCases(s, places, definitions[0])
		return
	}
	changed := false
	for _, place := range places {
		p := FormulaAt(s, place)
		unfolded := terms.Map(p, func(e kernel.Expr) kernel.Expr { return ByEquation(s, e, definitions[0]) })
		if unfolded == p {
			unfolded = WithBodies(p, definitions)
		}
		if unfolded != p {
			Convert(s, place, terms.Tidy(unfolded))
			changed = true
		}
	}
	if !changed {
		s.Failf("%s does not occur in %s", s.Printer().Name(definitions[0].Symbol), FormulaAt(s, places[0]))
	}
}

// unfoldByCases shows the body only of a term that does not call itself, since any other has a recursor for its name.
func unfoldByCases(s *goal.Step, places []*goal.Hypothesis, d *elab.Symbol) {
	choose, changed := EquationsOf(s, d.Symbol), false
	for _, place := range places {
		p := FormulaAt(s, place)
		if r := ByEquations(s, p, choose); r != nil {
			Adopt(s, place, r)
		} else if computed := terms.Map(p, func(e kernel.Expr) kernel.Expr { return Computed(e, choose) }); computed != p {
			Convert(s, place, computed)
		} else if HasPlainBody(d) {
			Convert(s, place, terms.Tidy(WithBodies(p, []*elab.Symbol{d})))
		}
		changed = changed || FormulaAt(s, place) != p
	}
	if changed {
		return
	}
	for _, place := range places {
		if call, found := firstCall(FormulaAt(s, place), d.Symbol); found {
			s.Failf("no equation of %s fits %s\ntake its arguments apart first, with cases or induction", d.Symbol.Name(), call)
		}
	}
	s.Failf("%s does not occur in %s", s.Printer().Name(d.Symbol), FormulaAt(s, places[0]))
}

// HasPlainBody reports whether the body of a definition is what its author wrote.
func HasPlainBody(d *elab.Symbol) bool {
	body := d.Symbol.Body()
	return d.Proofs == nil && terms.IsTerm(body) && !terms.Has(body, kernel.OpFold, kernel.OpRec)
}

func firstCall(p kernel.Expr, d kernel.Symbol) (call kernel.Expr, found bool) {
	found = walk.Inspect(p, func(e walk.Part) walk.Move {
		if f, _ := terms.Spine(e.Expr); f.Symbol() == d {
			call = e.Expr
			return walk.Stop
		}
		return walk.Enter
	})
	return call, found
}

// WithBodies is p with the definitions unfolded.
func WithBodies(p kernel.Expr, definitions []*elab.Symbol) kernel.Expr {
	return terms.Map(p, func(e kernel.Expr) kernel.Expr {
		if e.Op() != kernel.OpConst {
			return e
		}
		named, _ := data.Quantified(e) // in a condition it may stand as its decidable twin
		if slices.ContainsFunc(definitions, func(d *elab.Symbol) bool { return d.Symbol == named.Symbol() }) {
			return kernel.Unfolded(e)
		}
		return e
	})
}

// Convert restates a hypothesis, or the goal for nil, as a formula that is the same up to computation.
func Convert(s *goal.Step, place *goal.Hypothesis, p kernel.Expr) {
	if place == nil {
		s.Show(p)
	} else {
		h := s.Hypothesis(place.Name)
		s.Restate(h, h.Proof.As(p))
	}
}

// ByEquation takes one step of a definition by match, if e is a call at 0 or at a successor.
func ByEquation(s *goal.Step, e kernel.Expr, d *elab.Symbol) kernel.Expr {
	if f, _ := terms.Spine(e); f.Symbol() != d.Symbol || e.Op() != kernel.OpApp {
		return e
	}
	for _, equation := range d.Equations {
		xs := terms.Quantified(equation, kernel.OpForall)
		sides, m := kernel.Opened(equation, kernel.Vars(xs)), match.New(s.Checker, xs...)
		if sides.Op() == kernel.OpEq && m.Match(sides.Part(0), e) {
			return terms.Map(m.Resolve(sides.Part(1)), withOneOffset)
		}
	}
	return e
}

// withOneOffset turns k + 1 + 1 into k + 2, which an equation can match again.
func withOneOffset(e kernel.Expr) kernel.Expr {
	isOffset := func(e kernel.Expr) bool { return e.Op() == kernel.OpAdd && e.Part(1).Op() == kernel.OpNumber }
	if !isOffset(e) || !isOffset(e.Part(0)) {
		return e
	}
	return kernel.Binary(kernel.OpAdd, e.Part(0).Part(0), kernel.Number(e.Part(0).Part(1).Number().Add(e.Part(1).Number())))
}
