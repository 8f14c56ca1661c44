package prover

import (
	"slices"

	"dialectica/kernel"
)

// collectTerms lists what a quantifier may be taken at in a world.
func (s *search) collectTerms(w *world) {
	var collect func(t *term)
	add := func(t *term) {
		if t.seenIn == w {
			return
		}
		collect(t)
		if t.reach > 0 {
			return
		}
		t.seenIn = w
		if t.generation <= s.generation {
			w.terms = append(w.terms, t)
		} else {
			s.isLimited = true
		}
	}
	collect = func(t *term) {
		s.spend(visitWork)
		if t.function != nil {
			collect(t.function)
			add(t.argument)
		}
	}
	for _, t := range s.givenTerms {
		add(t)
	}
	for _, c := range s.constants {
		if c.inScope {
			add(c.term)
		}
	}
	for _, f := range slices.Concat(w.truths, w.falsities) {
		if f.atom != nil {
			collect(f.atom)
		}
	}
	for _, t := range w.terms {
		if s.hasArithmetic && t.typ == kernel.Nat() && t.function == nil && t.expr.Op() == kernel.OpVar {
			add(s.successor(t))
		}
	}
	for _, zero := range s.zeros {
		if s.hasArithmetic || !slices.ContainsFunc(w.terms, func(t *term) bool { return t.typ == zero.typ }) {
			add(zero)
		}
	}
}

// instantiate adds the instances that the world may violate: those of a true ∀ or a false ∃.
func (s *search) instantiate(w *world) {
	if !s.Quantifiers {
		return
	}
	s.collectTerms(w)
	v := valuation{search: s, world: w, isOpen: slices.ContainsFunc(w.truths, (*formula).isEquation)}
	for _, f := range w.truths {
		if f.op == kernel.OpForall {
			s.addInstances(v, f)
		}
	}
	for _, f := range w.falsities {
		if f.op == kernel.OpExists {
			s.addInstances(v, f)
		}
	}
}

func (s *search) addInstances(v valuation, f *formula) {
	for _, t := range v.terms {
		s.spend(1 + len(f.instances)/4)
		if t.typ != f.over || slices.ContainsFunc(f.instances, func(i instance) bool { return i.at == t }) {
			continue
		}
		if v.settles(f.left, f.op == kernel.OpForall, []*term{t}) {
			continue
		}
		i := instance{t, s.opened(f, t)}
		f.instances = append(f.instances, i)
		s.instances++
		if f.op == kernel.OpForall {
			s.assumeInstance(f, i)
		} else {
			s.wantInstance(f, i)
		}
		if i.op == f.op {
			s.addInstances(v, i.formula)
		}
	}
}

// unwitnessed is the oldest true ∃ that has no witness in the world, or nil.
func (s *search) unwitnessed(w *world) (oldest *formula) {
	v := valuation{search: s, world: w}
	for _, f := range w.truths {
		switch {
		case f.op != kernel.OpExists || !s.Quantifiers || oldest != nil && oldest.generation <= f.generation:
		case slices.ContainsFunc(f.constants, func(c *constant) bool { return c.inScope }):
		case v.hasWitness(f):
		case f.generation > s.generation:
			s.isLimited = true
		default:
			oldest = f
		}
	}
	return oldest
}

// constantFor is the n-th constant of a quantifier. It is the same each time, so that what was learnt about it stays.
func (s *search) constantFor(f *formula, n, generation int) *constant {
	if n == len(f.constants) {
		c := s.newConstant(f.binder, generation)
		f.constants, s.constants = append(f.constants, c), append(s.constants, c)
	}
	return f.constants[n]
}

// nameWitness proves the goal with a name for the witness of an ∃, or returns a world in which it fails.
func (s *search) nameWitness(w *world, some, goal *formula) *world {
	c := s.constantFor(some, 0, some.generation+1)
	body := s.opened(some, c.term)
	s.assume(body)
	c.inScope = true
	r, model := s.prove(append(slices.Clip(w.truths), body), goal)
	c.inScope = false
	if r != nil && slices.Contains(r.needs, body) {
		s.learn(goal, &lemma{refutation: r, given: body, goal: goal, constant: c, unpacked: some})
	}
	return model
}

// generalise tries to prove a ∀ at a constant. It does so once more inside that attempt only if more is known.
func (s *search) generalise(w *world, all *formula) bool {
	n := 0
	for n < len(all.constants) && all.constants[n].inScope {
		n++
	}
	if n > 0 && all.constants[n-1].known == len(w.truths) {
		return false
	} else if s.generalised > s.generation {
		s.isLimited = true
		return false
	}
	c := s.constantFor(all, n, 0)
	body := s.opened(all, c.term)
	s.want(body)
	c.inScope, c.known = true, len(w.truths)
	s.generalised++
	r, _ := s.prove(w.truths, body)
	s.generalised--
	c.inScope = false
	if r != nil {
		s.learn(all, &lemma{refutation: r, goal: body, constant: c})
	}
	return r != nil
}
