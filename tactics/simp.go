package tactics

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/persistent"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func unfold(s *step) {
	s.needs("the name of a definition")
	s.args.StopAt("at")
	names := s.several(s.reference)
	places := s.places()
	for _, name := range names {
		entry, found := s.scope.Lookup(name.Name)
		if !found {
			check(s.scope.Unknown(name.Name, name.Range()))
		}
		switch entry := entry.(type) {
		case elab.Realised:
			forward, backward := entry.Realisers()
			s.unfold(places, &elab.Symbol{Symbol: forward}, &elab.Symbol{Symbol: backward})
			continue
		case *elab.Symbol:
			if kind := entry.Symbol.Kind(); kind == kernel.KindDefinition || kind == kernel.KindRelation {
				s.unfold(places, entry)
				continue
			}
		}
		s.failAt(name.Range(), "it needs a definition, but %s is %s", name.Name, entry.Describe())
	}
}

// unfold uses the equations of a recursive definition where they fit, and its body only if they fit nowhere.
func (s *step) unfold(places []*hypothesis, definitions ...*elab.Symbol) {
	changed := false
	for _, place := range places {
		p := s.formulaAt(place)
		unfolded := terms.Map(p, func(e kernel.Expr) kernel.Expr { return s.byEquation(e, definitions[0]) })
		if unfolded == p {
			unfolded = withBodies(p, definitions)
		}
		if unfolded != p {
			s.convert(place, terms.Tidy(unfolded))
			changed = true
		}
	}
	if !changed {
		s.failf("%s does not occur in %s", s.printer().Name(definitions[0].Symbol), s.formulaAt(places[0]))
	}
}

func withBodies(p kernel.Expr, definitions []*elab.Symbol) kernel.Expr {
	return terms.Map(p, func(e kernel.Expr) kernel.Expr {
		if e.Op() == kernel.OpConst && slices.ContainsFunc(definitions, func(d *elab.Symbol) bool { return d.Symbol == e.Symbol() }) {
			return kernel.Unfolded(e)
		}
		return e
	})
}

func (s *step) convert(place *hypothesis, p kernel.Expr) {
	if place == nil {
		s.show(p)
	} else {
		h := s.hypothesis(place.name)
		s.restate(h, h.proof.As(p))
	}
}

// byEquation takes one step of a definition by match, if e is a call at 0 or at a successor.
func (s *step) byEquation(e kernel.Expr, d *elab.Symbol) kernel.Expr {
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

// marked is the scope's entry for the equations that simp uses.
type marked struct {
	*persistent.List[*elab.Theorem]
}

func (marked) Describe() string { return "the equations for simp" }

const markedName = "@simp"

func markedIn(scope elab.Scope) *persistent.List[*elab.Theorem] {
	entry, _ := scope.Lookup(markedName)
	list, _ := entry.(marked)
	return list.List
}

// MarkSimp returns a scope in which simp rewrites with t, from left to right.
func MarkSimp(scope elab.Scope, t *elab.Theorem) (elab.Scope, error) {
	s := &step{run: &run{Checker: kernel.With(context.Background())}, at: &syntax.Call{}}
	from, _, ok := s.theoremFact(t, false).equation(false)
	if !ok {
		return scope, fmt.Errorf("simp needs an equation or ↔, and %s is neither", t.Name)
	} else if from.Op() == kernel.OpVar {
		return scope, errors.New("the left side is a variable, so simp would never stop")
	}
	return scope.With(markedName, marked{markedIn(scope).With(t)}), nil
}

// computeStep simplifies the top of a term by computation, which needs no proof.
func (s *step) computeStep(e kernel.Expr) kernel.Expr {
	if e.Len() == 1 && e.Type(0) == kernel.Nat() && e.Arity() > 0 && len(e.Free()) == 0 {
		if values, ok := s.Numbers(e); ok {
			return kernel.Number(values[0])
		}
	}
	switch op := e.Op(); {
	case op == kernel.OpApp && e.Part(0).Op() == kernel.OpConst:
		entry, _ := s.header.Scope.Lookup(e.Part(0).Symbol().Name())
		if d, ok := entry.(*elab.Symbol); ok {
			return s.byEquation(e, d)
		}
	case op == kernel.OpIf || kernel.OpAdd <= op && op <= kernel.OpPow && slices.ContainsFunc(e.Parts(), func(n kernel.Expr) bool { return n.Op() == kernel.OpNumber }):
		for _, part := range append(e.Parts(), deduce.Numeral(0), deduce.Numeral(1)) {
			if s.Convertible(e, part) {
				return part
			}
		}
	}
	return e
}

const maxSimpSteps = 400

func simp(s *step) {
	only, rules := s.args.Accept("only"), s.rules()
	for _, t := range markedIn(s.scope).Slice() {
		if !only {
			rules = append(rules, rewriteRule{fact: func() *fact { return s.theoremFact(t, false) }})
		}
	}
	changed := false
	for _, place := range s.places() {
		for steps := 0; s.simplify(place, rules); steps++ {
			if changed = true; steps > maxSimpSteps {
				s.failf("it has not stopped after %d steps: two equations may undo each other", maxSimpSteps)
			}
		}
		if place == nil {
			if p, failure := s.search(arith.Propositional, s.target, decidableFacts(s.facts())); failure == nil {
				s.close(p)
				return
			}
		}
	}
	if !changed {
		s.failf("nothing changes\nname equations or definitions to use, as in simp [h, f], or try lia")
	}
}

// simplify takes one step, and reports false if there is none.
func (s *step) simplify(place *hypothesis, rules []rewriteRule) bool {
	p := s.formulaAt(place)
	var definitions []*elab.Symbol
	for _, rule := range rules {
		if rule.definition != nil && rule.definition.Equations == nil {
			definitions = append(definitions, rule.definition)
		}
	}
	if computed := terms.Map(terms.Tidy(withBodies(p, definitions)), s.computeStep); computed != p {
		s.convert(place, computed)
		return true
	}
	for _, rule := range rules {
		if rule.fact == nil {
			continue
		}
		if f := rule.fact(); place == nil || f.name != place.name {
			if r := s.simplified(p, f, rule.reversed); r != nil {
				s.adopt(place, r)
				return true
			}
		}
	}
	return s.simplifyIf(place)
}

// simplified passes over an instance whose conditions are not evident, and orients a permutation by its text.
func (s *step) simplified(p kernel.Expr, f *fact, reversed bool) *rewriting {
	from, to, ok := f.equation(reversed)
	if !ok {
		return nil
	}
	unknowns := slices.DeleteFunc(f.Open(f.formula), func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable })
	fits := func(pattern, e kernel.Expr) bool {
		m := match.New(s.Checker, unknowns...)
		m.Literal = true
		return m.Match(pattern, kernel.Substitute(e, unknowns, kernel.Vars(deduce.Copies(unknowns))))
	}
	permutes := fits(to, from) && fits(from, to)
	return s.rewritten(p, f, from, to, reversed, func() (equal *deduce.Proof) {
		if permutes && pretty.String(f.Resolve(to)) >= pretty.String(f.Resolve(from)) {
			return nil
		}
		_ = s.attempt(func() {
			equal = s.proofOf(f, func(premise kernel.Expr) *deduce.Proof {
				proof := s.evidentPremise(premise)
				if proof == nil {
					s.failf("a condition is open")
				}
				return proof
			})
		})
		return equal
	})
}

// simplifyIf takes the branch of a numeric if that the hypotheses decide.
func (s *step) simplifyIf(place *hypothesis) bool {
	p := s.formulaAt(place)
	return terms.Find(p, func(e kernel.Expr) bool {
		for side := 0; side < 2 && e.Op() == kernel.OpIf && e.Len() == 1 && e.Type(0) == kernel.Nat(); side++ {
			if known := s.byArithmetic([]kernel.Expr{e.Part(0), kernel.Not(e.Part(0))}[side]); known != nil {
				equal := deduce.Evident(kernel.Binary(kernel.OpEq, e, e.Part(side+1)), known)
				s.adopt(place, s.replacing(p, equal, e, e.Part(side+1), false))
				return true
			}
		}
		return false
	})
}

// Matches reports whether some part of a formula is an instance of a pattern.
func Matches(ctx context.Context, pattern kernel.Expr, unknowns []kernel.Symbol, p kernel.Expr) (found bool) {
	m := match.New(kernel.With(ctx), unknowns...)
	m.Literal = true
	terms.Map(p, func(e kernel.Expr) kernel.Expr {
		found = found || m.Match(pattern, e)
		return e
	})
	return found
}
