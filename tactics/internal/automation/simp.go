package automation

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/persistent"
	"dialectica/tactics/pretty"
)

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
	from, _, ok := natural.Equation(goal.OutsideProof(t), false)
	if !ok {
		return scope, fmt.Errorf("simp needs an equation or ↔, and %s is neither", t.Name)
	} else if from.Op() == kernel.OpVar {
		return scope, errors.New("the left side is a variable, so simp would never stop")
	}
	return scope.With(markedName, marked{markedIn(scope).With(t)}), nil
}

// computeStep simplifies the top of a term by computation, which needs no proof.
func computeStep(s *goal.Step, e kernel.Expr) kernel.Expr {
	if e.Len() == 1 && e.Type(0) == kernel.Nat() && e.Arity() > 0 && len(e.Free()) == 0 {
		if values, ok := s.Numbers(e); ok {
			return kernel.Number(values[0])
		}
	}
	switch op := e.Op(); {
	case op == kernel.OpApp && e.Part(0).Op() == kernel.OpConst:
		entry, _ := s.Header().Scope.Lookup(e.Part(0).Symbol().Name())
		if d, ok := entry.(*elab.Symbol); ok {
			return natural.ByEquation(s, e, d)
		}
	case op == kernel.OpIf || op.IsArithmetic() && slices.ContainsFunc(e.Parts(), func(n kernel.Expr) bool { return n.Op() == kernel.OpNumber }):
		for _, part := range append(e.Parts(), deduce.Numeral(0), deduce.Numeral(1)) {
			if s.Convertible(e, part) {
				return part
			}
		}
	}
	return e
}

const maxSimpSteps = 400

func simp(s *goal.Step) {
	only, rules := s.Args.Accept("only"), natural.ReadRules(s)
	for _, t := range markedIn(s.Scope).Slice() {
		if !only {
			rules = append(rules, natural.Rule{Fact: func() *goal.Fact { return s.TheoremFact(t, false) }})
		}
	}
	changed := false
	for _, place := range natural.ReadPlaces(s) {
		for steps := 0; simplify(s, place, rules); steps++ {
			if changed = true; steps > maxSimpSteps {
				s.Failf("it has not stopped after %d steps: two equations may undo each other", maxSimpSteps)
			}
		}
		if place == nil {
			if p, failure := search(s, arith.Propositional, s.Target, decidableFacts(s.Facts())); failure == nil {
				s.Close(p)
				return
			}
		}
	}
	if !changed {
		s.Failf("nothing changes\nname equations or definitions to use, as in simp [h, f], or try lia")
	}
}

// simplify takes one step, and reports false if there is none.
func simplify(s *goal.Step, place *goal.Hypothesis, rules []natural.Rule) bool {
	p := natural.FormulaAt(s, place)
	var definitions []*elab.Symbol
	for _, rule := range rules {
		if rule.Definition != nil && rule.Definition.Equations == nil {
			definitions = append(definitions, rule.Definition)
		}
	}
	computed := terms.Map(terms.Tidy(natural.WithBodies(p, definitions)), func(e kernel.Expr) kernel.Expr { return computeStep(s, e) })
	if computed != p {
		natural.Convert(s, place, computed)
		return true
	}
	for _, rule := range rules {
		if rule.Fact == nil {
			continue
		}
		if f := rule.Fact(); place == nil || f.Name != place.Name {
			if r := simplified(s, p, f, rule.Reversed); r != nil {
				natural.Adopt(s, place, r)
				return true
			}
		}
	}
	return simplifyIf(s, place)
}

// simplified passes over an instance whose conditions are not evident, and orients a permutation by its text.
func simplified(s *goal.Step, p kernel.Expr, f *goal.Fact, reversed bool) *natural.Rewriting {
	from, to, ok := natural.Equation(f, reversed)
	if !ok {
		return nil
	}
	unknowns := slices.DeleteFunc(f.Open(f.Formula), func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable })
	fits := func(pattern, e kernel.Expr) bool {
		m := match.New(s.Checker, unknowns...)
		m.Literal = true
		return m.Match(pattern, kernel.Substitute(e, unknowns, kernel.Vars(deduce.Copies(unknowns))))
	}
	permutes := fits(to, from) && fits(from, to)
	return natural.Rewritten(s, p, f, from, to, reversed, func() (equal *deduce.Proof) {
		if permutes && pretty.String(f.Resolve(to)) >= pretty.String(f.Resolve(from)) {
			return nil
		}
		_ = s.Attempt(func() {
			equal = s.ProofOf(f, func(premise kernel.Expr) *deduce.Proof {
				proof := s.EvidentPremise(premise)
				if proof == nil {
					s.Failf("a condition is open")
				}
				return proof
			})
		})
		return equal
	})
}

// simplifyIf takes the branch of a numeric if that the hypotheses decide.
func simplifyIf(s *goal.Step, place *goal.Hypothesis) bool {
	p := natural.FormulaAt(s, place)
	return terms.Find(p, func(e kernel.Expr) bool {
		for side := 0; side < 2 && e.Op() == kernel.OpIf && e.Len() == 1 && e.Type(0) == kernel.Nat(); side++ {
			if known := ByArithmetic(s, []kernel.Expr{e.Part(0), kernel.Not(e.Part(0))}[side]); known != nil {
				equal := deduce.Evident(kernel.Binary(kernel.OpEq, e, e.Part(side+1)), known)
				natural.Adopt(s, place, natural.Replacing(s, p, equal, e, e.Part(side+1), false))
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
