package deduce

import "dialectica/kernel"

// A classical proof of A becomes a constructive proof of its value form V(A), or of ¬¬V(A). The value form puts
// ¬¬ after ∀ and → only where what follows is not stable, so programs have no plumbing that they can do without.
type translator struct {
	*Compiler
	values     map[kernel.Expr]kernel.Expr
	hypotheses map[*Hypothesis]*Hypothesis
	translated map[*Proof]computation
}

func newTranslator(c *Compiler) *translator {
	return &translator{c, map[kernel.Expr]kernel.Expr{}, map[*Hypothesis]*Hypothesis{}, map[*Proof]computation{}}
}

// A computation proves a formula, or its double negation if it is delayed.
type computation struct {
	proof   *Proof
	formula kernel.Expr
	delayed bool
}

func pure(p *Proof) computation { return computation{p, p.Formula, false} }

func mapBelow(p kernel.Expr, done map[kernel.Expr]kernel.Expr, f func(head kernel.Expr, part int) kernel.Expr) kernel.Expr {
	if p.IsDecidable() {
		return p
	} else if known, ok := done[p]; ok {
		return known
	}
	head := kernel.Head(p)
	done[p] = p
	if head.Op().IsConnective() || head.Op().IsQuantifier() {
		parts := head.Parts()
		for i := range parts {
			parts[i] = f(head, i)
		}
		if rebuilt := head.Rebuilt(head.Binders(), parts); rebuilt != head {
			done[p] = rebuilt.Written(kernel.Usual)
		}
	}
	return done[p]
}

// Kuroda puts ¬¬ after each ∀. Kuroda's translation of A is ¬¬ before that.
func Kuroda(p kernel.Expr) kernel.Expr {
	done := map[kernel.Expr]kernel.Expr{}
	var inside func(head kernel.Expr, i int) kernel.Expr
	inside = func(head kernel.Expr, i int) kernel.Expr {
		if head.Op() == kernel.OpForall {
			return NotNot(mapBelow(head.Part(i), done, inside))
		}
		return mapBelow(head.Part(i), done, inside)
	}
	return mapBelow(p, done, inside)
}

func (t *translator) value(p kernel.Expr) kernel.Expr {
	return mapBelow(p, t.values, func(head kernel.Expr, i int) kernel.Expr {
		if head.Op() == kernel.OpForall || head.Op() == kernel.OpImp && i == 1 {
			return t.stable(head.Part(i))
		}
		return t.value(head.Part(i))
	})
}

func (t *translator) stable(p kernel.Expr) kernel.Expr {
	if value := t.value(p); Stable(value) {
		return value
	}
	return NotNot(t.value(p))
}

// CloseClassical is the theorem H ⊢ A from a classical proof if the negative translation leaves that
// statement as it is, and otherwise Kuroda's translation of it.
func (c *Compiler) CloseClassical(p *Proof, h *Hypothesis) kernel.Theorem {
	t := newTranslator(c)
	pre, post := h.Formula, p.Formula
	if t.stable(post) != post || t.value(pre) != pre {
		pre, post = Kuroda(pre), NotNot(Kuroda(post))
	}
	given := Suppose(pre)
	result := bind(shift(c, given.Proof(), t.value(h.Formula)), func(assumed *Proof) computation {
		body := bind(t.translate(p), func(shown *Proof) computation { return shift(c, shown, post) })
		return body.within(func(rest *Proof) *Proof { return Cut(assumed, t.hypothesis(h), rest) })
	})
	return c.Close(result.suspended().As(post), given)
}

func (t *translator) hypothesis(h *Hypothesis) *Hypothesis {
	if t.hypotheses[h] == nil {
		t.hypotheses[h] = Suppose(t.value(h.Formula))
	}
	return t.hypotheses[h]
}

// feed proves ⊥ from the negation of what m computes.
func (m computation) feed(k *Proof) *Proof {
	if m.delayed {
		return m.proof.Apply(k)
	}
	return k.Apply(m.proof)
}

func (m computation) doublyNegated() *Proof {
	if m.delayed {
		return m.proof
	}
	return Assuming(kernel.Not(m.formula), m.feed)
}

// suspended proves the formula of m if that is stable, and otherwise its double negation.
func (m computation) suspended() *Proof {
	if !Stable(m.formula) {
		return m.doublyNegated()
	} else if m.delayed {
		return Indirect(m.proof, m.formula)
	}
	return m.proof
}

// resumed reads a proof that was suspended.
func resumed(p *Proof, value kernel.Expr) computation { return computation{p, value, !Stable(value)} }

// delay drops the double negation at once where that costs nothing.
func delay(p *Proof, formula kernel.Expr) computation {
	if formula.IsExistential() || formula.IsUniversal() {
		return pure(Indirect(p, formula))
	}
	return computation{p, formula, true}
}

func (m computation) within(f func(*Proof) *Proof) computation {
	return computation{f(m.proof), m.formula, m.delayed}
}

func bind(m computation, next func(*Proof) computation) computation {
	if !m.delayed {
		return next(m.proof)
	}
	h := Suppose(m.formula)
	rest := next(h.Proof())
	if rest.formula.Op() == kernel.OpFalse {
		return pure(m.proof.Apply(Intro(h, rest.suspended())))
	}
	return delay(Assuming(kernel.Not(rest.formula), func(k *Proof) *Proof { return m.proof.Apply(Intro(h, rest.feed(k))) }), rest.formula)
}

// bindAll runs the computations in turn.
func bindAll(ms []computation, next func([]*Proof) computation, done ...*Proof) computation {
	for ; len(done) < len(ms) && !ms[len(done)].delayed; done = append(done, ms[len(done)].proof) {
	}
	if len(done) == len(ms) {
		return next(done)
	}
	return bind(ms[len(done)], func(p *Proof) computation { return bindAll(ms, next, append(done, p)...) })
}

// either joins two branches, delaying both if one is.
func either(left, right computation, join func(left, right *Proof) *Proof) computation {
	if left.delayed || right.delayed {
		return computation{join(left.doublyNegated(), right.doublyNegated()), left.formula, true}
	}
	return pure(join(left.proof, right.proof))
}

func (t *translator) translate(p *Proof) computation {
	m, known := t.translated[p]
	if !known {
		t.enter()
		m = t.node(p)
		m.formula = t.value(p.Formula)
		t.translated[p], t.depth = m, t.depth-1
	}
	return m
}

func (t *translator) node(p *Proof) computation {
	value := t.value(p.Formula)
	for _, h := range p.assumed {
		t.hypothesis(h)
	}
	switch p.form {
	case assumption:
		return pure(t.hypothesis(p.assumed[0]).Proof())
	case open:
		return t.translate(t.solved(p.index))
	case implication:
		return shift(t.Compiler, p, value)
	case citation:
		return shift(t.Compiler, p.premises[0], value)
	case abstraction:
		return pure(Intro(t.hypothesis(p.assumed[0]), t.translate(p.premises[0]).suspended()))
	case generalisation:
		return pure(Generalise(p.variables, t.translate(p.premises[0]).suspended()))
	case restatement:
		return t.translate(p.premises[0]).within(func(inner *Proof) *Proof {
			if p.label == "" {
				return inner
			}
			return inner.Labelled(p.label)
		})
	case cut, unpacking, cases, decision:
		return bind(t.translate(p.premises[0]), func(first *Proof) computation { return t.binder(p, first) })
	case induction:
		return t.induction(p)
	case structural:
		return t.structural(t.structureOf(p))
	case iteration:
		return t.iteration(p)
	case choice:
		return t.choice(p)
	}
	premises := make([]computation, len(p.premises))
	for i, premise := range p.premises {
		premises[i] = t.translate(premise)
	}
	return bindAll(premises, func(premises []*Proof) computation { return t.strict(p, value, premises) })
}

// strict translates a node that needs the values of all its premises.
func (t *translator) strict(p *Proof, value kernel.Expr, premises []*Proof) computation {
	switch p.form {
	case hole:
		return resumed(Hole(p.label, t.stable(p.Formula), premises...), value)
	case application:
		return resumed(premises[0].Apply(premises[1]), value)
	case instance:
		return resumed(premises[0].At(p.terms), value)
	case stability:
		return delay(premises[0], value)
	case pair:
		return pure(Pair(premises[0], premises[1]))
	case projection:
		return pure(premises[0].Side(p.index))
	case injection:
		return pure(Inject(value, p.index, premises[0]))
	case witness:
		return pure(Witness(value, p.terms, premises[0]))
	case absurdity:
		return pure(Absurd(premises[0], value))
	case principle:
		arguments, _ := p.terms.Type(0).Uncurried()
		x, inside := kernel.Variables("x", arguments), t.value
		if p.index == 1 {
			inside = t.stable
		}
		return pure(Via(p.schema(t.Compiler, kernel.Lam(x, inside(kernel.Reduced(p.terms, kernel.Vars(x))))), premises...))
	}
	restored := make([]computation, len(premises))
	for i, premise := range premises {
		restored[i] = shift(t.Compiler, premise, p.premises[i].Formula)
	}
	return bindAll(restored, func(premises []*Proof) computation {
		return shift(t.Compiler, Rule(p.Formula, p.theorem, premises...), value)
	})
}

func (t *translator) binder(p *Proof, first *Proof) computation {
	h, body := t.hypothesis(p.assumed[0]), t.translate(p.premises[1])
	if len(p.assumed) == 1 {
		return body.within(func(body *Proof) *Proof { return Unpack(first, p.variables, h, body) })
	}
	return either(body, t.translate(p.premises[2]), func(left, right *Proof) *Proof {
		split := Cases(first, h, left, t.hypothesis(p.assumed[1]), right)
		split.form, split.index = p.form, p.index
		return split
	})
}

func (t *translator) induction(p *Proof) computation {
	k, h := p.variables, t.hypothesis(p.assumed[0])
	base, step := t.translate(p.premises[0]), t.translate(p.premises[1])
	if !base.delayed && !step.delayed && !Stable(h.Formula) {
		n := Copies(k)
		return pure(Generalise(n, pure(Induction(k[0], base.proof, h, step.proof).At(kernel.Vars(n))).suspended()))
	}
	previous := Suppose(t.stable(p.assumed[0].Formula))
	next := bind(resumed(previous.Proof(), h.Formula), func(value *Proof) computation {
		return step.within(func(step *Proof) *Proof { return Cut(value, h, step) })
	})
	return pure(Induction(k[0], base.suspended(), previous, next.suspended()))
}

const classicalLoop = "the body of a loop must give its next state, but this one is proved classically and its invariant has counters"

func (t *translator) iteration(p *Proof) computation {
	l := *p.loop
	l.Invariant, l.Guard = t.hypothesis(l.Invariant), t.hypothesis(l.Guard)
	progress := t.translate(p.premises[1])
	if progress.delayed {
		refuse(classicalLoop)
	}
	return bind(t.translate(p.premises[0]), func(start *Proof) computation { return pure(l.Run(start, progress.proof)) })
}
