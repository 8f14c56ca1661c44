package deduce

import (
	"maps"

	"dialectica/kernel"
)

// A stage is a case of an induction, with the hypotheses that it has from earlier stages.
type stage struct {
	earlier []*Hypothesis
	body    *Proof
}

// stages translates the cases of an induction so that they agree. They have a double negation only if one needs it.
func (t *sparing) stages(claim kernel.Expr, all ...stage) (translated []stage, agreed *marks) {
	agreed = t.usual(claim)
	bodies, hypotheses := make([]outcome, len(all)), make([][]*Hypothesis, len(all))
	for i, s := range all {
		for _, h := range s.earlier {
			hypotheses[i] = append(hypotheses[i], t.assumeAfresh(h, agreed.bare()))
		}
		bodies[i] = t.marked(t.translate(s.body, agreed), agreed)
		if _, m := bodies[i].settled(); m.isNegated() {
			agreed = m
		}
	}
	for i, body := range bodies {
		if !agreed.isNegated() {
			proof, _ := body.settled()
			translated = append(translated, stage{hypotheses[i], proof})
		} else {
			translated = append(translated, delayedStage(hypotheses[i], body.computation))
		}
	}
	return translated, agreed
}

// assumeAfresh is for a hypothesis that only one node assumes.
func (t *sparing) assumeAfresh(h *Hypothesis, m *marks) *Hypothesis {
	if !t.assume(h, m).marks.equal(m) {
		refuse("two inductions share a hypothesis")
	}
	return t.hypotheses[h].Hypothesis
}

func delayedStage(earlier []*Hypothesis, body computation) (s stage) {
	for _, h := range earlier {
		rest, delayed := body, Suppose(NotNot(h.Formula))
		body = bind(computation{delayed.Proof(), h.Formula, true}, func(value *Proof) computation {
			return rest.within(func(rest *Proof) *Proof { return Cut(value, h, rest) })
		})
		s.earlier = append(s.earlier, delayed)
	}
	s.body = body.doublyNegated()
	return s
}

func (t *sparing) induction(p *Proof) outcome {
	both, m := t.stages(p.assumed[0].Formula, stage{nil, p.premises[0]}, stage{p.assumed, p.premises[1]})
	return t.shown(Induction(p.variables[0], both[0].body, both[1].earlier[0], both[1].body), p.Formula, over(m))
}

func (t *sparing) structural(s *structure) outcome {
	claim, all := kernel.Reduced(s.predicate, s.subject), make([]stage, len(s.arms))
	for i, a := range s.arms {
		all[i] = stage{a.assumed, a.premises[0]}
	}
	all, m := t.stages(claim, all...)
	arms := make([]*Proof, len(all))
	for i, a := range all {
		arms[i] = Arm(s.arms[i].variables, a.earlier, a.body)
	}
	whole := Structural(s.mapped(func(p kernel.Expr) kernel.Expr { return t.on(p, m) }), s.subject, arms)
	whole.isSparing = true
	return t.shown(whole, claim, m)
}

func (t *sparing) iteration(p *Proof) outcome {
	l := *p.loop
	l.Invariant, l.Guard = t.assumeAfresh(l.Invariant, nil), t.assumeAfresh(l.Guard, nil)
	progress := t.alone(p.premises[1])
	if progress.delayed {
		refuse(classicalLoop)
	}
	return t.alone(p.premises[0]).then(func(start *Proof) outcome { return t.shown(l.Run(start, progress.proof), p.Formula, nil) })
}

// predicate puts marks on what a predicate says.
func (t *sparing) predicate(p kernel.Expr, m *marks) kernel.Expr {
	if m == nil {
		return p
	}
	arguments, _ := p.Type(0).Uncurried()
	x := kernel.Variables("x", arguments)
	return kernel.Lam(x, t.on(kernel.Reduced(p, kernel.Vars(x)), m))
}

// principle is a transport along an equation, or a well-founded induction.
func (t *sparing) principle(p *Proof, wanted *marks) outcome {
	at := func(m *marks, formula kernel.Expr, premises ...*Proof) *Proof {
		return Rule(formula, func(c *Compiler) kernel.Theorem { return p.schema(c, t.predicate(p.terms, m)) }, premises...)
	}
	if p.index == 0 {
		equation, _ := t.alone(p.premises[0]).settled()
		moved, m := t.translate(p.premises[1], wanted).settled()
		return t.shown(at(m, t.on(p.Formula, m), equation, moved), p.Formula, m)
	}
	arguments, _ := p.terms.Type(0).Uncurried()
	n := len(arguments)
	progressive, m := t.progressive(p.premises[0], n, t.usual(kernel.Reduced(p.terms, kernel.Vars(kernel.Variables("x", arguments)))))
	return progressive.then(func(value *Proof) outcome {
		return t.shown(at(m, t.on(p.Formula, under(n, m)), value), p.Formula, under(n, m))
	})
}

// progressive translates ∀x, (∀y ≺ x, A y) → A x. If that is classical, it starts again with ¬¬A.
func (t *sparing) progressive(p *Proof, n int, claim *marks) (outcome, *marks) {
	hypotheses, translated, shifts := maps.Clone(t.hypotheses), maps.Clone(t.translated), t.shifts
	wanted := under(n, over(under(n, over(nil, claim)), claim))
	o := t.translate(p, wanted)
	if claim.isNegated() || !o.marks.isNegatedOnSpine(n) || Stable(t.on(conclusionOf(p.Formula, n), claim)) {
		return t.marked(o, wanted), claim
	}
	t.hypotheses, t.translated, t.shifts = hypotheses, translated, shifts
	return t.progressive(p, n, claim.withNegation())
}

// conclusionOf is B, of ∀x, A → B with n variables.
func conclusionOf(p kernel.Expr, n int) kernel.Expr {
	for range n {
		p = kernel.Head(p).Part(0)
	}
	return kernel.Head(p).Part(1)
}

// isNegatedOnSpine reports whether ∀x, A → B, with n variables, has a ¬¬ on the way to B.
func (m *marks) isNegatedOnSpine(n int) bool {
	for range n {
		if m = m.part(0); m.isNegated() {
			return true
		}
	}
	return m.part(1).isNegated()
}

// choice takes bar recursion only if the step gives its next state classically.
func (t *sparing) choice(p *Proof) outcome {
	ch, k := *p.choice, p.choice.Start.Len()
	step := t.translate(p.premises[1], t.usual(ch.Step()))
	invariant, relation := step.marks.below(1+k).part(0), step.marks.below(1+k).part(1).below(k).part(1)
	onward, delayed := under(k, over(invariant, relation)), step.marks.isNegatedOnSpine(1+k)
	chain := under(k, over(nil, over(over(invariant), over(relation))))
	if delayed {
		onward, chain = onward.withNegation(), chain.withNegation()
	}
	ch.Invariant, ch.Relation = t.predicate(ch.Invariant, invariant), t.predicate(ch.Relation, relation)
	premises := []computation{
		t.marked(t.translate(p.premises[0], invariant), invariant).computation,
		t.marked(step, under(1+k, over(invariant, onward))).computation,
	}
	return outcome{bindAll(premises, func(values []*Proof) computation {
		return t.shown(ch.chosen(values[0], values[1], delayed), p.Formula, chain).computation
	}), p.Formula, chain.bare()}
}
