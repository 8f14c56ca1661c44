// Package refute looks for small counterexamples. It reports one only after it has evaluated every hypothesis to
// true and the goal to false. Constants and abstract types get no values, since axioms may speak of them.
package refute

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// UsualWork is a number of steps of evaluation that takes a few hundredths of a second.
const UsualWork = 1_000_000

// A Claim says that hypotheses imply a goal, whatever their free variables and schematic formulas are.
type Claim struct {
	Hypotheses []kernel.Expr
	Goal       kernel.Expr
	// Open variables stand for terms that are still to be chosen, so a counterexample must serve for all their values.
	Open []kernel.Symbol
	// Guess, if not nil, gives the one value to try for a variable, or for a function variable applied to numerals.
	Guess func(kernel.Expr) number.Int
}

// Search returns a counterexample with small values, or nil if it finds none in the given number of steps.
func Search(ctx context.Context, claim Claim, work int) *Counterexample {
	demands := claim.demands()
	reaches := []int{unlimited}
	if slices.ContainsFunc(demands, func(d demand) bool { return quantifiesOverTable(d.formula) }) {
		reaches = []int{unlimited, 0, 1, 2}
	}
	for _, reach := range reaches {
		w := &world{reach: reach, guess: claim.Guess, open: claim.Open}
		if w.search(ctx, demands, work/len(reaches)) {
			return w.counterexample(demands)
		}
	}
	return nil
}

// A demand is a formula with the truth that a counterexample must give it.
type demand struct {
	formula kernel.Expr
	holds   bool
}

// demands has the decidable ones first, since they rule values out at the least cost.
func (c Claim) demands() []demand {
	var all []demand
	for _, h := range c.Hypotheses {
		all = demand{h, true}.appendParts(all)
	}
	all = demand{c.Goal, false}.appendParts(all)
	var cheap, costly []demand
	for _, d := range all {
		if d.formula.IsDecidable() {
			cheap = append(cheap, d)
		} else {
			costly = append(costly, d)
		}
	}
	return append(cheap, costly...)
}

// appendParts takes a demand apart for as long as that needs no cases. The variable of a quantifier becomes free.
func (d demand) appendParts(all []demand) []demand {
	if d.formula.IsDecidable() {
		return append(all, d)
	}
	head := kernel.Head(d.formula)
	switch op := head.Op(); {
	case op == kernel.OpExists && d.holds, op == kernel.OpForall && !d.holds:
		opened := kernel.Opened(head, kernel.Vars(deduce.Copies(head.Binders())))
		return demand{opened, d.holds}.appendParts(all)
	case op == kernel.OpAnd && d.holds, op == kernel.OpOr && !d.holds:
		all = demand{head.Part(0), d.holds}.appendParts(all)
		return demand{head.Part(1), d.holds}.appendParts(all)
	case op == kernel.OpImp && !d.holds:
		all = demand{head.Part(0), true}.appendParts(all)
		return demand{head.Part(1), false}.appendParts(all)
	}
	return append(all, d)
}

// quantifiesOverTable reports whether p may need all the values of a function variable or a schematic formula.
func quantifiesOverTable(p kernel.Expr) bool {
	isTable := func(x kernel.Symbol) bool { return x.Type().Sort() == kernel.SortArrow }
	hasQuantifier := func(e kernel.Expr) bool { return e.IsFormula() && kernel.Head(e).Op().IsQuantifier() }
	return !p.IsDecidable() && slices.ContainsFunc(p.Free(), isTable) && terms.Find(p, hasQuantifier)
}

// search tries the choices with a growing bound on their sum, and leaves the world at the first that meets the demands.
func (w *world) search(ctx context.Context, demands []demand, work int) bool {
	ev, perTrial := newEvaluator(w), min(work/leastTrials, maxStepsPerTrial)
	for size := 0; ; size += 1 + size/4 {
		w.choices, w.wasCramped = nil, false
		for more := true; more; more = w.advance(size) {
			abort.IfInterrupted(ctx)
			w.restart()
			allowed := min(work, perTrial)
			ev.steps = allowed
			if ev.meets(demands) {
				return true
			}
			work -= allowed - ev.steps + stepsPerRestart
			if work <= 0 {
				return false
			}
		}
		if !w.wasCramped {
			return false
		}
	}
}

const (
	leastTrials      = 4
	maxStepsPerTrial = 2_000_000 // which keeps Go's stack in bounds
	stepsPerRestart  = 8
)

func (ev *evaluator) meets(demands []demand) bool {
	for _, d := range demands {
		if !ev.one(d.formula, nil).is(d.holds) {
			return false
		}
	}
	return true
}
