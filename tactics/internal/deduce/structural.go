package deduce

import (
	"slices"

	"dialectica/kernel"
)

// Arm proves a predicate at one constructor, applied to new variables. It may assume the predicate at each recursive
// field, or else at none. It is a proof only as a part of [Structural].
func Arm(fields []kernel.Symbol, assumed []*Hypothesis, body *Proof) *Proof {
	return &Proof{Formula: body.Formula, form: arm, variables: fields, assumed: assumed, premises: []*Proof{body}}
}

// Structural proves the predicate at a member of a data type, from an [Arm] for each constructor.
// An arm may be [Open], so that it can be stated again under other names.
func Structural(predicate, subject kernel.Expr, arms []*Proof) *Proof {
	return &Proof{Formula: kernel.Reduced(predicate, subject), form: structural, motive: predicate, terms: subject, premises: arms}
}

// A structure is an induction over a data type, with its arms looked up.
type structure struct {
	predicate, subject kernel.Expr
	arms               []*Proof
	isSparing          bool
}

func (c *Compiler) structureOf(p *Proof) *structure {
	arms := slices.Clone(p.premises)
	for i, a := range arms {
		if a.form == open {
			arms[i] = c.solved(a.index)
		}
	}
	return &structure{p.motive, p.terms, arms, p.isSparing}
}

// recursiveFields are the fields that the hypotheses of an arm speak of, in their order.
func (s *structure) recursiveFields(a *Proof) []kernel.Symbol {
	return slices.DeleteFunc(slices.Clone(a.variables), func(x kernel.Symbol) bool { return x.Type() != s.subject.Type(0) })
}

// mapped is the predicate with f applied to what it says.
func (s *structure) mapped(f func(kernel.Expr) kernel.Expr) kernel.Expr {
	t := kernel.Variables("t", s.subject.Types())
	return kernel.Lam(t, f(kernel.Reduced(s.predicate, kernel.Vars(t))))
}

// outerParts are the hypotheses that an arm uses beside its own.
func (c *Compiler) outerParts(a *Proof) []*part {
	return slices.DeleteFunc(slices.Clone(c.compile(a.premises[0]).parts), func(p *part) bool {
		return slices.ContainsFunc(a.assumed, func(h *Hypothesis) bool { return slices.Contains(h.parts, p) })
	})
}

// structural applies ind_data with the hypotheses that the arms use for its context. An arm offers only the counters
// of what it uses, so the backward program tests nothing where it has no choice.
func (c *Compiler) structural(s *structure) *Proof {
	var parts []*part
	for _, a := range s.arms {
		parts = append(parts, c.outerParts(a)...)
	}
	parts = slices.Compact(slices.SortedFunc(slices.Values(parts), byAge))
	context := together(parts)
	decidable := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return !p.formula.IsDecidable() })
	if len(decidable) > 0 && !s.isSparing && !context.Formula.IsExistential() {
		return s.under(together(decidable))
	}
	universal := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return !p.formula.IsUniversal() })
	if s.isSparing && len(universal) > 0 && len(parts) > 1 && !context.Formula.IsExistential() {
		return s.under(together(universal))
	}
	steps := make([]kernel.Step, len(s.arms))
	for i, a := range s.arms {
		steps[i] = c.step(s, a, context)
	}
	return Via(c.IndData(context.Formula, s.predicate, steps), context.Proof()).At(s.subject)
}

func (c *Compiler) step(s *structure, a *Proof, context *Hypothesis) kernel.Step {
	if len(c.outerParts(a)) == 0 {
		context = together(nil)
	}
	step, used := kernel.Step{Fields: a.variables}, []*Hypothesis{context}
	for i, h := range a.assumed {
		if len(h.parts) > 0 && c.compile(a.premises[0]).uses(h) {
			step.Assumed, used = append(step.Assumed, s.recursiveFields(a)[i]), append(used, h)
		}
	}
	step.Proof = c.Close(a.premises[0], used...)
	return step
}

// under makes universal hypotheses a premise of the predicate. There each is tested only for its own counter,
// and in the context they would all be tested at each choice of a counter.
func (s *structure) under(known *Hypothesis) *Proof {
	given := func(p kernel.Expr) kernel.Expr { return kernel.Imp(known.Formula, p) }
	arms := make([]*Proof, len(s.arms))
	for i, a := range s.arms {
		var weaker []*Hypothesis
		again, body := Suppose(known.Formula), a.premises[0]
		for j, h := range a.assumed {
			weaker = append(weaker, Suppose(given(h.Formula)))
			body = Cut(weaker[j].Proof().Apply(again.Proof()), h, body)
		}
		for j := range known.parts {
			body = Cut(together(again.parts[j:j+1]).Proof(), together(known.parts[j:j+1]), body)
		}
		arms[i] = Arm(a.variables, weaker, Intro(again, body))
	}
	return Structural(s.mapped(given), s.subject, arms).Apply(known.Proof())
}

// structural keeps double negations out of the induction unless an arm needs them.
func (t *translator) structural(s *structure) computation {
	arms, bodies := make([]*Proof, len(s.arms)), make([]computation, len(s.arms))
	for i, a := range s.arms {
		var assumed []*Hypothesis
		for _, h := range a.assumed {
			assumed = append(assumed, t.hypothesis(h))
		}
		bodies[i] = t.translate(a.premises[0])
		arms[i] = Arm(a.variables, assumed, bodies[i].proof)
	}
	if !slices.ContainsFunc(bodies, func(m computation) bool { return m.delayed }) {
		return pure(Structural(s.mapped(t.value), s.subject, arms))
	}
	for i, a := range s.arms {
		arms[i] = t.suspendedArm(a, bodies[i])
	}
	return resumed(Structural(s.mapped(t.stable), s.subject, arms), t.value(kernel.Reduced(s.predicate, s.subject)))
}

func (t *translator) suspendedArm(a *Proof, body computation) *Proof {
	var assumed []*Hypothesis
	for i, h := range a.assumed {
		rest := body
		assumed = append(assumed, Suppose(t.stable(h.Formula)))
		body = bind(resumed(assumed[i].Proof(), t.value(h.Formula)), func(value *Proof) computation {
			return rest.within(func(rest *Proof) *Proof { return Cut(value, t.hypothesis(h), rest) })
		})
	}
	return Arm(a.variables, assumed, body.suspended())
}
