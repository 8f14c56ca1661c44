package automation

import (
	"context"
	"fmt"

	"dialectica/kernel"
	"dialectica/tactics/internal/allowance"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// A Hint is a tactic that fits the first goal.
type Hint struct{ Tactic, Why string }

// These bound each tactic that is tried out. A search polls a hundred times as often as a long computation.
const (
	computingPolls = 200
	searchingPolls = 100_000
)

// pollsFor allows a search only if the goal has nothing in it that takes long to compute.
func pollsFor(ctx context.Context, g *goal.Goal) int {
	compute := func() {
		whole := kernel.Imp(g.Pre(), g.Target)
		kernel.With(allowance.Of(ctx, new(computingPolls))).Convertible(kernel.And(kernel.True(), whole), whole)
	}
	if kernel.Catch(compute) != nil {
		return computingPolls
	}
	return searchingPolls
}

// Hints lists the tactics that close the first goal, and then those that fit its shape.
func Hints(ctx context.Context, p goal.Proof) (hints []Hint) {
	if p.Open() == 0 {
		return []Hint{{"qed", "no goal is left"}}
	}
	g := p.Goals(1)[0]
	polls := pollsFor(ctx, g)
	add := func(tactic, why string, args ...any) { hints = append(hints, Hint{tactic, fmt.Sprintf(why, args...)}) }
	applies := func(tactic string) (fits, closes bool) {
		hurried := allowance.Of(ctx, new(polls))
		sentence, _ := syntax.NewScanner(tactic).Next()
		if sentence.Err != nil {
			return false, false
		}
		next, err := p.Run(hurried, sentence.Command.(*syntax.Step), nil)
		return err == nil, next.Open() < p.Open()
	}
	if g.Program != nil {
		add([]string{"skip", "assign", "seq R", "par", "if", "while invariant I"}[g.Program.Command.Kind], "the rule of Figure 6 for this command")
		add("hoare I₁, …", "takes an invariant for each loop, and leaves only arithmetic")
	}
	if g.IsGiven() {
		add("verify", "the realisers are given, so their matrix is what is left to show")
		add("ext", "builds realisers by the rules, and compares them with the given ones")
		return hints
	}
	for _, tactic := range []string{"id", "top", "bot", "assumption", "refl", "contradiction", "tauto", "lia"} {
		if _, closes := applies(tactic); closes {
			add(tactic, "closes the goal: %s", p.Tools().Find(syntax.Ident{Name: tactic}).Summary)
		}
	}
	if terms.HasData(g.Target) {
		if _, closes := applies("simp [*]"); closes {
			add("simp [*]", "closes the goal: by the equations of the definitions, and the hypotheses")
		}
	}
	hintsRight(g, add)
	hintsOnData(g, add)
	for _, h := range g.Hypotheses.Slice() {
		if op := kernel.Head(h.Proof.Formula).Op(); op == kernel.OpForall || op == kernel.OpImp {
			if fits, _ := applies("apply " + h.Name); fits {
				add("apply "+h.Name, "what %s concludes fits the goal", h.Name)
			}
		}
	}
	hintsLeft(g, add)
	for _, rule := range [][2]string{
		{"ind", "the precondition is the case of 0"}, {"frame", "both sides end in the same conjunct"}, {"par", "both sides are conjunctions"},
		{"CP", "both sides are negations"}, {"N", "the goal is a double negation"}, {"while measure 0", "the goal has the shape of a loop that ends"},
	} {
		if fits, _ := applies(rule[0]); fits && rule[0] == "while measure 0" {
			add("while measure m", "%s", rule[1])
		} else if fits {
			add(rule[0], "%s", rule[1])
		}
	}
	if a, alpha := kernel.RealiserTypes(g.Pre(), g.Target); len(a)+len(alpha) > 0 {
		add("realise a | α", "gives the realisers by hand")
	}
	add("have h : A", "proves a step first; comp A is the paper's rule for that")
	return hints
}

func hintsRight(g *goal.Goal, add func(tactic, why string, args ...any)) {
	switch head := kernel.Head(g.Target); head.Op() {
	case kernel.OpForall:
		name := g.FreeName(head.Binders()[0].Name())
		if add("intro "+name, "the goal is a ∀, so take any %s; the rule is forall_r", name); head.Binders()[0].Type() == kernel.Nat() {
			add("induction "+name, "the goal is a ∀ over the numbers")
		} else if terms.IsData(head.Binders()[0].Expr()) {
			add("induction "+name, "the goal is a ∀ over a data type")
		}
	case kernel.OpImp:
		add("intro "+g.FreeName("h"), "the goal is an implication, so assume its premise; the rule is exp")
	case kernel.OpExists:
		add("exists t", "the goal is an ∃, so give a witness for %s; the rule is exists_r", head.Binders()[0].Name())
	case kernel.OpAnd:
		add("split", "the goal is a conjunction, so prove each side; the rule is cond_r")
	case kernel.OpOr, kernel.OpEither:
		add("left, right", "the goal is a disjunction, so choose a side; the rule is or_r")
	default:
	}
	if _, negated := deduce.Negated(g.Target); !negated && g.Target.Op() != kernel.OpFalse && !g.Target.IsDecidable() && (g.Classical || deduce.Stable(g.Target)) {
		add("by_contra "+g.FreeName("h"), "this goal follows from its double negation")
	}
}

func hintsOnData(g *goal.Goal, add func(tactic, why string, args ...any)) {
	for _, x := range g.Target.Free() {
		if named, _ := g.Variable(x.Name()); named == x && x.Kind() == kernel.KindVariable && terms.IsData(x.Expr()) {
			add("induction "+x.Name(), "%[1]s is of a data type, so take each constructor; cases %[1]s gives no hypotheses", x.Name())
		}
	}
}

func hintsLeft(g *goal.Goal, add func(tactic, why string, args ...any)) {
	for _, h := range g.Hypotheses.Slice() {
		switch head := kernel.Head(h.Proof.Formula); head.Op() {
		case kernel.OpEq:
			if head.Part(0).Op() == kernel.OpConstruct && head.Part(1).Op() == kernel.OpConstruct {
				add("injection "+h.Name, "%s equates constructors, so compare their fields", h.Name)
			}
		case kernel.OpExists:
			add(fmt.Sprintf("obtain ⟨%s, %s⟩ := %[2]s", g.FreeName(head.Binders()[0].Name()), h.Name), "%s is an ∃, so name its witness; the rule is exists_l", h.Name)
		case kernel.OpAnd:
			add("obtain ⟨a, b⟩ := "+h.Name, "%s is a conjunction, so take it apart; the rules are and_l and swap_and_l", h.Name)
		case kernel.OpOr, kernel.OpEither:
			add("cases "+h.Name, "%s is a disjunction, so take each side; the rule is cond_l", h.Name)
		case kernel.OpForall:
			add("specialize "+h.Name+" t", "%s is a ∀, so use it at a term; the rule is forall_l", h.Name)
		default:
		}
	}
}
