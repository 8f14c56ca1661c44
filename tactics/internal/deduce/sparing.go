package deduce

import "dialectica/kernel"

// A policy says what a proof may expect of a hypothesis, where nothing tells who will prove it.
type policy uint8

const (
	asStated policy = iota // the formula itself, which a classical proof may give only by bar recursion
	asValue                // its value form
)

// The sparing translation follows a classical proof, and puts a double negation only where a classical step has
// left one. What is constructive stays as it is. It makes `witness`, so unlike the [translator], which makes
// `fwd`, it is free to change.
type sparing struct {
	*Compiler
	marker
	policy     policy
	hypotheses map[*Hypothesis]*assumed
	translated map[*Proof]outcome
}

// An assumed hypothesis stands for one of the classical proof.
type assumed struct {
	*Hypothesis
	marks *marks
	used  bool
}

// An outcome computes a formula of the classical proof with some marks, of which none is at the top.
type outcome struct {
	computation
	source kernel.Expr
	marks  *marks
}

func newSparing(c *Compiler, p policy) *sparing {
	return &sparing{c, newMarker(), p, map[*Hypothesis]*assumed{}, map[*Proof]outcome{}}
}

func (t *sparing) usual(p kernel.Expr) *marks {
	if t.policy == asStated {
		return nil
	}
	return t.value(p)
}

// assume keeps the marks that a hypothesis has got already, since several nodes may share a body.
func (t *sparing) assume(h *Hypothesis, m *marks) *assumed {
	if t.hypotheses[h] == nil {
		t.hypotheses[h] = &assumed{Hypothesis: Suppose(t.on(h.Formula, m)), marks: m}
	}
	return t.hypotheses[h]
}

// shown reads a proof of the source with some marks.
func (t *sparing) shown(p *Proof, source kernel.Expr, m *marks) outcome {
	formula := t.on(source, m.bare())
	if m.isNegated() {
		return outcome{delay(p.As(NotNot(formula)), formula), source, m.bare()}
	}
	return outcome{pure(p.As(formula)), source, m}
}

// settled is the converse of shown.
func (o outcome) settled() (*Proof, *marks) {
	if o.delayed && !Stable(o.formula) {
		return o.proof, o.marks.withNegation()
	} else if o.delayed {
		return Indirect(o.proof, o.formula), o.marks
	}
	return o.proof, o.marks
}

// then goes on with the value of o.
func (o outcome) then(next func(*Proof) outcome) (result outcome) {
	whole := bind(o.computation, func(value *Proof) computation {
		result = next(value)
		return result.computation
	})
	result.computation = whole
	return result
}

// inside puts the proof under a cut or a split. If it is absurd, the whole is.
func (o outcome) inside(f func(*Proof) *Proof) outcome {
	if refutation := o.refutation(); refutation != nil {
		o.computation = pure(Absurd(f(refutation), o.formula))
	} else {
		o.computation = o.within(f)
	}
	return o
}

// refutation is the proof of ⊥ that o rests on, or nil.
func (o outcome) refutation() *Proof {
	return o.proof.refutation()
}

// marked gives o other marks, apart from one at the top.
func (t *sparing) marked(o outcome, m *marks) outcome {
	if m = m.bare(); m.equal(o.marks) {
		return o
	} else if refutation := o.refutation(); refutation != nil {
		return t.shown(Absurd(refutation, t.on(o.source, m)), o.source, m)
	}
	return o.then(func(value *Proof) outcome { return outcome{shift(t.Compiler, value, t.on(o.source, m)), o.source, m} })
}

func (t *sparing) alone(p *Proof) outcome { return t.translate(p, t.usual(p.Formula)) }

// translate gives the hypotheses that p introduces their marks in wanted. The outcome may have other marks.
func (t *sparing) translate(p *Proof, wanted *marks) outcome {
	o, known := t.translated[p]
	if !known {
		t.enter()
		o = t.node(p, wanted.bare())
		if o.delayed {
			o = t.shown(o.proof, p.Formula, o.marks.withNegation())
		} else {
			o = t.shown(o.proof, p.Formula, o.marks)
		}
		t.translated[p], t.depth = o, t.depth-1
	}
	return o
}

func (t *sparing) node(p *Proof, wanted *marks) outcome {
	if p.cited != nil {
		return t.citation(p)
	}
	switch p.form {
	case assumption:
		h := t.assume(p.assumed[0], nil)
		h.used = true
		return t.shown(h.Proof(), p.Formula, h.marks)
	case open:
		return t.translate(t.solved(p.index), wanted)
	case restatement:
		return t.translate(p.premises[0], wanted)
	case implication:
		return t.shown(p, p.Formula, nil)
	case abstraction:
		h := t.assume(p.assumed[0], wanted.part(0))
		body, m := t.translate(p.premises[0], wanted.part(1)).settled()
		return t.shown(Intro(h.Hypothesis, body), p.Formula, over(h.marks, m))
	case generalisation:
		body, m := t.translate(p.premises[0], wanted.below(len(p.variables))).settled()
		return t.shown(Generalise(p.variables, body), p.Formula, under(len(p.variables), m))
	case application:
		return t.application(p, wanted)
	case instance:
		return t.instance(t.translate(p.premises[0], under(p.terms.Len(), wanted)), p.terms)
	case cut, unpacking:
		return t.binding(p, wanted)
	case cases, decision:
		return t.split(p, wanted)
	case induction:
		return t.induction(p)
	case structural:
		return t.structural(t.structureOf(p))
	case iteration:
		return t.iteration(p)
	case choice:
		return t.choice(p)
	case principle:
		return t.principle(p, wanted)
	case via:
		return t.rule(p)
	case hole:
		return t.hole(p, wanted)
	default:
		return t.strict(p, wanted)
	}
}

// strict translates the nodes that only pass the values of their premises on.
func (t *sparing) strict(p *Proof, wanted *marks) outcome {
	var first outcome
	switch p.form {
	case pair, injection:
		first = t.translate(p.premises[0], wanted.part(p.sideGiven()))
	case witness:
		first = t.translate(p.premises[0], wanted.below(p.terms.Len()))
	default:
		first = t.alone(p.premises[0])
	}
	if refutation := first.refutation(); refutation != nil && p.form != pair {
		return t.shown(Absurd(refutation, p.Formula), p.Formula, nil)
	}
	return first.then(func(value *Proof) outcome {
		switch p.form {
		case pair:
			second := t.translate(p.premises[1], wanted.part(1))
			return second.then(func(other *Proof) outcome {
				return t.shown(Pair(value, other), p.Formula, over(first.marks, second.marks))
			})
		case projection:
			return t.shown(value.Side(p.index), p.Formula, first.marks.part(p.index))
		case injection:
			sides := []*marks{wanted.part(0), wanted.part(1)}
			sides[p.index] = first.marks
			return t.shown(Inject(t.on(p.Formula, over(sides...)), p.index, value), p.Formula, over(sides...))
		case witness:
			m := under(p.terms.Len(), first.marks)
			return t.shown(Witness(t.on(p.Formula, m), p.terms, value), p.Formula, m)
		case stability:
			return t.shown(value, p.Formula, first.marks.below(2).withNegation())
		default:
			return t.shown(Absurd(value, p.Formula), p.Formula, nil)
		}
	})
}

// sideGiven is the side of a pair or an injection that its first premise proves.
func (p *Proof) sideGiven() int {
	if p.form == pair {
		return 0
	}
	return p.index
}

func (t *sparing) application(p *Proof, wanted *marks) outcome {
	argument := p.premises[1]
	offered := t.usual(argument.Formula)
	if argument.IsAssumption() {
		offered = t.alone(argument).marks
	}
	return t.applied(t.translate(p.premises[0], over(offered, wanted)), argument, p.Formula)
}

func (t *sparing) applied(f outcome, argument *Proof, conclusion kernel.Expr) outcome {
	return f.then(func(function *Proof) outcome {
		return t.marked(t.translate(argument, f.marks.part(0)), f.marks.part(0)).then(func(value *Proof) outcome {
			return t.shown(function.Apply(value), conclusion, f.marks.part(1))
		})
	})
}

func (t *sparing) instance(all outcome, terms kernel.Expr) outcome {
	n := 1
	for n < terms.Len() && !all.marks.below(n).isNegated() {
		n++
	}
	return all.then(func(value *Proof) outcome {
		first := kernel.Slice(terms, 0, n)
		o := t.shown(value.At(first), kernel.Opened(all.source, first), all.marks.below(n))
		if n < terms.Len() {
			return t.instance(o, kernel.Slice(terms, n, terms.Len()))
		}
		return o
	})
}

// rule gives a theorem its premises as they are stated.
func (t *sparing) rule(p *Proof) outcome {
	premises := make([]computation, len(p.premises))
	for i, premise := range p.premises {
		premises[i] = t.marked(t.translate(premise, nil), nil).computation
	}
	return outcome{bindAll(premises, func(values []*Proof) computation {
		return pure(Rule(p.Formula, p.theorem, values...))
	}), p.Formula, nil}
}

// hole takes its premises as they come, and gives what is wanted.
func (t *sparing) hole(p *Proof, wanted *marks) outcome {
	premises := make([]computation, len(p.premises))
	for i, premise := range p.premises {
		premises[i] = t.alone(premise).computation
	}
	return outcome{bindAll(premises, func(values []*Proof) computation {
		return pure(Hole(p.label, t.on(p.Formula, wanted), values...))
	}), p.Formula, wanted}
}

// assuming translates a body whose hypothesis is proved by a value with some marks.
func (t *sparing) assuming(h *Hypothesis, m *marks, body *Proof, wanted *marks) (*Hypothesis, outcome) {
	known := t.assume(h, m)
	if known.marks.equal(m) {
		return known.Hypothesis, t.translate(body, wanted)
	}
	given := Suppose(t.on(h.Formula, m))
	return given, t.marked(t.shown(given.Proof(), h.Formula, m), known.marks).then(func(value *Proof) outcome {
		return t.translate(body, wanted).inside(func(body *Proof) *Proof { return Cut(value, known.Hypothesis, body) })
	})
}

// binding does not pay for a lemma that is never used.
func (t *sparing) binding(p *Proof, wanted *marks) outcome {
	first := t.alone(p.premises[0])
	h, body := t.assuming(p.assumed[0], first.marks.below(len(p.variables)), p.premises[1], wanted)
	if len(p.variables) == 0 && !t.hypotheses[p.assumed[0]].used {
		return body
	}
	return first.then(func(value *Proof) outcome {
		return body.inside(func(body *Proof) *Proof { return Unpack(value, p.variables, h, body) })
	})
}

func (t *sparing) split(p *Proof, wanted *marks) outcome {
	first := t.alone(p.premises[0])
	a, left := t.assuming(p.assumed[0], first.marks.part(0), p.premises[1], wanted)
	b, right := t.assuming(p.assumed[1], first.marks.part(1), p.premises[2], wanted)
	common := t.value(p.Formula)
	if left.marks == nil || left.marks.equal(right.marks) {
		common = right.marks
	} else if right.marks == nil {
		common = left.marks
	}
	left, right = t.marked(left, common), t.marked(right, common)
	return first.then(func(value *Proof) outcome {
		join := func(left, right *Proof) *Proof {
			split := Cases(value, a, left, b, right)
			split.form, split.index, split.isSparing = p.form, p.index, true
			return split
		}
		if other := right.refutation(); other != nil && left.refutation() != nil {
			return left.inside(func(one *Proof) *Proof { return join(one, other) })
		}
		return outcome{either(left.orAbsurd(right), right.orAbsurd(left), join), p.Formula, common}
	})
}

// orAbsurd keeps an absurd case absurd on its face, where the other case is delayed.
func (o outcome) orAbsurd(other outcome) computation {
	if refutation := o.refutation(); refutation != nil && other.delayed {
		return computation{Absurd(refutation, NotNot(o.formula)), o.formula, true}
	}
	return o.computation
}
