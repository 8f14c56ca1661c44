package automation

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/prover"
	"dialectica/tactics/internal/terms"
)

const mostStagesShown = 6

// refuteIfFalse ends the step if the goal has a small counterexample.
func (l logicSearch) refuteIfFalse() {
	if model := prover.Falsify(l.Ctx, deduce.Formulas(l.facts), l.Target, modelWork*l.effort); model != nil {
		l.Refutef("%s", l.describe(model))
	}
	if text, found := smallCounterexample(l.Step); found {
		l.Refutef("%s", text)
	}
}

func (l logicSearch) describe(model *prover.Countermodel) string {
	if len(model.Atoms) == 0 {
		return "the goal is false"
	}
	texts := l.Printer().Exprs(slices.Concat(model.Atoms, model.Members)...)
	values, members := texts[:len(model.Atoms)], texts[len(model.Atoms):]
	for i, holds := range model.Values {
		values[i] += fmt.Sprintf(" is %v", holds)
	}
	text := "the goal fails when " + strings.Join(shortened(values), ", ")
	switch len(members) {
	case 0:
		return text
	case 1:
		return text + "\nhere every number behaves like " + members[0]
	}
	return fmt.Sprintf("%s\nhere %s differ, and every other number behaves like %s", text, strings.Join(members, ", "), members[len(members)-1])
}

// explain ends the step with why the prover found no proof.
func (l logicSearch) explain(failure *prover.Failure) {
	isTauto, classically := l.isTauto(), "prove it under ¬¬, or in a classical theorem"
	if !isTauto && l.hasQuantifiers() { // ¬¬ in front does not reach under ∀
		classically = "state it as a classical theorem"
	}
	switch {
	case failure.Kripke != nil && l.isProvableClassically():
		l.Refutef("the goal is true classically, but has no intuitionistic proof\n%s%s", classically, l.describeStages(failure.Kripke))
	case failure.Kripke != nil:
		l.Refutef("the goal has no intuitionistic proof%s", l.describeStages(failure.Kripke))
	case isTauto && failure.OutOfWork:
		l.GiveUpf("the goal has too many cases\nprove a step with have, or allow more work: %s", l.Harder())
	case isTauto && ByArithmetic(l.Step, l.Target) != nil:
		l.GiveUpf("the goal does not follow by logic alone\nit knows no arithmetic, but lia proves this goal")
	case !l.Classical && l.isProvableClassically():
		l.GiveUpf("it found only a classical proof\n%s", classically)
	case isTauto && l.hasQuantifiers():
		l.GiveUpf("the goal does not follow by propositional logic\nit takes a quantified formula as a whole; auto looks inside")
	case isTauto:
		l.GiveUpf("the goal does not follow by logic alone\nit compares atoms and does not look inside them: try lia, simp or unfold")
	case failure.OutOfWork:
		l.GiveUpf("it found no proof in the work allowed\ngive a witness or an instance yourself, name lemmas as in auto [t₁, t₂], or allow more work: %s", l.Harder())
	default:
		l.GiveUpf("no instance at the terms in sight proves the goal\ngive a witness or an instance yourself, or name lemmas: auto [t₁, t₂]")
	}
}

func (l logicSearch) isProvableClassically() bool {
	o := l.options(adviceWork * l.effort)
	o.Classical = true
	var p *deduce.Proof
	limitMetBy(func() { p, _ = prover.Prove(l.Ctx, l.facts, l.Target, o) })
	return p != nil
}

func (l logicSearch) hasQuantifiers() bool {
	return terms.Find(kernel.Imp(l.Pre(), l.Target), func(e kernel.Expr) bool { return e.IsFormula() && kernel.Head(e).Op().IsQuantifier() })
}

// describeStages shows a Kripke model if it is small.
func (l logicSearch) describeStages(first *prover.Stage) string {
	text, count := "\nit fails in the Kripke model where", 0
	var describe func(stage *prover.Stage, when string)
	describe = func(stage *prover.Stage, when string) {
		if count++; count > mostStagesShown {
			return
		}
		known := "nothing is known"
		if len(stage.Atoms) > 0 {
			known = "what is known is " + strings.Join(l.Printer().Exprs(stage.Atoms...), ", ")
		}
		text += "\n" + when + " " + known
		for _, later := range stage.Later {
			describe(later, when[:len(when)-len(strings.TrimLeft(when, " "))]+"  later perhaps")
		}
	}
	describe(first, "  at first")
	if count > mostStagesShown {
		return ""
	}
	return text
}
