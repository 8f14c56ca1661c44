package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
	"dialectica/tactics/walk"
)

// Equation strips a fact down to an equation or an equivalence, and returns the side to find and the side to put.
func Equation(f *goal.Fact, reversed bool) (from, to kernel.Expr, ok bool) {
	ok = f.Reach(func() bool { return f.Head().Op() == kernel.OpEq || f.Head().Notation() == kernel.Iff })
	if !ok {
		return from, to, false
	}
	sides := f.Head()
	if sides.Op() == kernel.OpAnd {
		sides = sides.Part(0)
	}
	if reversed {
		return sides.Part(1), sides.Part(0), true
	}
	return sides.Part(0), sides.Part(1), true
}

// FormulaAt is the formula of a hypothesis, by its name, or the goal's.
func FormulaAt(s *goal.Step, place *goal.Hypothesis) kernel.Expr {
	if place == nil {
		return s.Target
	}
	return s.Hypothesis(place.Name).Proof.Formula
}

// Adopt puts the result of a rewriting in the place of a hypothesis, or of the goal if that is nil.
func Adopt(s *goal.Step, place *goal.Hypothesis, r *Rewriting) {
	if place == nil {
		s.Wrap(r.back)
		s.Target = r.result
		return
	}
	h := s.Hypothesis(place.Name)
	s.Restate(h, r.forward(h.Proof).As(r.result))
}

// A Rule is a fact to rewrite with, made anew for each use, or a definition to unfold.
type Rule struct {
	Fact       func() *goal.Fact
	Reversed   bool
	Definition *elab.Symbol
	source     *goal.Hypothesis // if the rule was not named, but is a conjunct of this
}

// IsStale reports whether the rule comes from a hypothesis that has been restated since.
func (r Rule) IsStale(s *goal.Step) bool {
	return r.source != nil && s.Hypothesis(r.source.Name) != r.source
}

// ReadRules reads facts and definitions with commas between them, in brackets or not.
func ReadRules(s *goal.Step) (rules []Rule) {
	s.Args.StopAt("at")
	bracketed := s.Args.Accept("[")
	begins := s.Args.AtAtom() || slices.ContainsFunc([]string{"←", "→", "*", "++", "∈"}, s.Args.Peek)
	for more := begins; more; more = s.Args.Accept(",") {
		if d := readOperator(s); d != nil {
			rules = append(rules, Rule{Definition: d})
			continue
		}
		if s.Args.Accept("*") {
			rules = append(rules, HypothesisRules(s)...)
			continue
		}
		start := s.Args.Pos()
		rule := Rule{Reversed: !s.Args.Accept("→") && s.Args.Accept("←")}
		if ahead := *s.Args; ahead.AtIdent() {
			entry, _ := s.Scope.Lookup(abort.Must(ahead.Reference()).Name)
			if d, ok := entry.(*elab.Symbol); ok && d.Symbol.Kind() == kernel.KindDefinition {
				if rule.Reversed {
					s.WarnAt(syntax.Span{Pos: start}, "a definition is unfolded, whichever way the arrow points\nto fold it, state the goal with show")
				}
				*s.Args, rules = ahead, append(rules, Rule{Definition: d})
				continue
			}
		}
		written := abort.Must(s.Args.Proof())
		rule.Fact = func() *goal.Fact { return s.FactFrom(written, false) }
		rules = append(rules, rule)
	}
	if bracketed {
		abort.Check(s.Args.Expect("]"))
	}
	return rules
}

// HypothesisRules has a rule for each conjunct of the hypotheses. An equation is turned round if it would otherwise
// replace a numeral or a constructor, or a term by one that holds it.
func HypothesisRules(s *goal.Step) (rules []Rule) {
	var add func(h *goal.Hypothesis, p *deduce.Proof)
	add = func(h *goal.Hypothesis, p *deduce.Proof) {
		formula := p.Formula
		if formula.Op() == kernel.OpAnd && formula.Notation() != kernel.Iff {
			add(h, p.Side(0))
			add(h, p.Side(1))
			return
		}
		rule := Rule{Fact: func() *goal.Fact { return s.FactOf(h.Name, p) }, source: h}
		if from, to, ok := Equation(rule.Fact(), false); ok {
			holdsLeft := terms.Find(to, func(e kernel.Expr) bool { return match.SameHead(e, from) && s.Convertible(e, from) })
			rule.Reversed = holdsLeft || from.Op() == kernel.OpNumber || from.Op() == kernel.OpConstruct && to.Op() != kernel.OpConstruct
		}
		rules = append(rules, rule)
	}
	for _, h := range s.Hypotheses.Slice() {
		add(h, h.Proof)
	}
	return rules
}

func rewrite(s *goal.Step) {
	s.Needs("an equation")
	rules, places := ReadRules(s), ReadPlaces(s)
	for _, rule := range rules {
		if rule.Definition != nil {
			UnfoldAt(s, places, rule.Definition)
			continue
		}
		f := rule.Fact()
		whole := f.Resolve(f.Formula)
		from, to, ok := Equation(f, rule.Reversed)
		if !ok {
			s.FailAt(f.At, "it needs an equation or ↔, but %s shows %s", f.Name, terms.Tidy(whole))
		}
		changed := false
		for _, place := range places {
			if place != nil && place.Name == f.Name && len(places) > 1 {
				continue
			}
			if r := Rewritten(s, FormulaAt(s, place), f, from, to, rule.Reversed, func() *deduce.Proof { return s.ProofOf(f, s.PremiseOrGoal) }); r != nil {
				Adopt(s, place, r)
				changed = true
			}
		}
		if !changed {
			s.RefuseUnfitType(f, f.At)
			p := FormulaAt(s, places[0])
			s.FailAt(f.At, "%s does not occur in %s\nit looks neither into definitions nor at bound variables: try unfold or intro first%s", terms.Tidy(from), p, adviceOnBinders(f, from, p))
		}
	}
	s.LeaveFirst()
}

// adviceOnBinders points to simp if an instance of from stands under a quantifier of p.
func adviceOnBinders(f *goal.Fact, from, p kernel.Expr) string {
	isInstance := walk.Inspect(p, func(part walk.Part) walk.Move {
		switch {
		case part.Op() == kernel.OpLam:
			return walk.Skip
		case from.IsFormula() == part.IsFormula() && f.Match(from, part.Expr):
			return walk.Stop
		}
		return walk.Enter
	})
	if !isInstance {
		return ""
	}
	return "\nsimp only [" + f.Name + "] rewrites under ∀ and ∃"
}
