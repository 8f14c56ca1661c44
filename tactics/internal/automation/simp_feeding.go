package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/walk"
)

// An equation is a rule without conditions. The fact has the unknowns of its left side, and the right side has none.
type equation struct {
	fact     *goal.Fact
	from, to kernel.Expr
}

// feedEachOther reports whether some rules never run out of instances, as f x = f (f x) + 1 does not.
func feedEachOther(s *goal.Step, rules []natural.Rule) bool {
	all := unconditional(s, rules)
	for {
		before := slices.Clone(all)
		all = slices.DeleteFunc(all, func(e equation) bool { return !slices.ContainsFunc(before, e.feeds) })
		if len(all) == len(before) {
			return len(all) > 0
		}
	}
}

func unconditional(s *goal.Step, rules []natural.Rule) (all []equation) {
	for _, rule := range rules {
		if rule.Fact == nil {
			continue
		}
		f := rule.Fact()
		stated := f.Resolve(f.Formula)
		body := kernel.Opened(stated, kernel.Vars(terms.Quantified(stated, kernel.OpForall)))
		from, to, ok := natural.Equation(f, rule.Reversed)
		if !ok || kernel.Head(body).Op() == kernel.OpImp || permutes(s, f, from, to) {
			continue
		}
		unknowns := variablesLeft(f)
		f.Literal = true
		all = append(all, equation{f, from, kernel.Substitute(to, unknowns, kernel.Vars(deduce.Copies(unknowns)))})
	}
	return all
}

// feeds reports whether the right side of e has an instance of the left side of next. One under an if, or with a
// subtraction or division in it, does not count, since that is how a recursion comes to an end.
func (e equation) feeds(next equation) bool {
	defer next.fact.Undo(next.fact.Mark())
	return walk.Inspect(e.to, func(p walk.Part) walk.Move {
		switch {
		case p.Op() == kernel.OpIf:
			return walk.Skip
		case p.IsFormula() == next.from.IsFormula() && !terms.Find(p.Expr, descends) && next.fact.Match(next.from, p.Expr):
			return walk.Stop
		}
		return walk.Enter
	})
}

func descends(e kernel.Expr) bool { return e.Op() == kernel.OpSub || e.Op() == kernel.OpDiv }
