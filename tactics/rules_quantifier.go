package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func existsR(s *step) {
	s.witness(s.instances(terms.Quantified(s.expect(kernel.OpExists), kernel.OpExists)))
}

func (s *step) witness(witnesses kernel.Expr) {
	whole := s.target
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Witness(whole, witnesses, p) })
	s.target = opened(whole, witnesses)
}

func forallL(s *step) {
	pre := s.expectLeft(kernel.OpForall)
	at := s.instances(terms.Quantified(pre, kernel.OpForall))
	s.from(s.premise(opened(pre, at), s.target), func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.ForallL(t, pre, at) })
}

// eigenvariables reads new names for the first quantifiers of p. With none, it takes the first one's own.
func (s *step) eigenvariables(p kernel.Expr) (xs []kernel.Symbol) {
	binders, names := terms.Quantified(p, p.Op()), s.idents()
	if len(names) == 0 {
		names = []syntax.Ident{{}}
	} else if len(names) > len(binders) {
		s.failAt(names[len(binders)].Range(), "one name too many, for %s", plural(len(binders), "quantifier", "quantifiers"))
	}
	for i, name := range names {
		xs = append(xs, s.newVariable(name, binders[i]))
	}
	return xs
}

func existsL(s *step) {
	pre := s.expectLeft(kernel.OpExists)
	xs := s.eigenvariables(pre)
	s.fromPlain(s.premise(kernel.Opened(pre, kernel.Vars(xs)), s.target), func(t kernel.Theorem) kernel.Theorem { return kernel.ExistsL(t, xs) })
}

func forallR(s *step) { s.generalise(s.eigenvariables(s.expect(kernel.OpForall))) }

func (s *step) generalise(xs []kernel.Symbol) {
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Generalise(xs, p) })
	s.target = kernel.Opened(s.target, kernel.Vars(xs))
}

// quantified reads a formula that starts with the given quantifier.
func (s *step) quantified(quantifier kernel.Op) kernel.Expr {
	s.args.StopAt("with")
	p := s.formula()
	if kernel.Head(p).Op() != quantifier {
		s.failf("it needs %s as its argument, but %s is none\nthe form is: %s", shapeNames[quantifier], p, s.tactic.Usage[0])
	}
	return p
}

// generalisation reads `(Q z) with t`, whose instance must be the given formula.
func (s *step) generalisation(quantifier kernel.Op, instance kernel.Expr) (general, at kernel.Expr) {
	general = s.quantified(quantifier)
	check(s.args.Expect("with"))
	at = s.instances(terms.Quantified(general, quantifier))
	if found := opened(general, at); !s.Convertible(found, instance) {
		s.failf("that instance is %s, but the goal has %s", found, instance)
	}
	return general, at
}

func substL(s *step) {
	general, at := s.generalisation(kernel.OpExists, s.pre())
	s.fromPlain(s.premise(general, s.target), func(t kernel.Theorem) kernel.Theorem { return kernel.SubstL(t, at) })
}

func substR(s *step) {
	general, at := s.generalisation(kernel.OpForall, s.target)
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return p.At(at) })
	s.target = general
}

// stripped is the number of quantifiers that the ε rules must take off general to reach the signature of instance.
func (s *step) stripped(general, instance kernel.Expr) int {
	xs := terms.Quantified(general, kernel.Head(general).Op())
	for n := 1; n <= len(xs); n++ {
		if sameSignature(kernel.Opened(general, kernel.Vars(xs[:n])), instance) {
			return n
		}
	}
	s.failf("%s is no instance of %s: their witnesses or counters differ", instance, general)
	return 0
}

// epsilon concludes by an ε rule. What it gives is known with the realiser, and must then match the goal as in cons.
func (s *step) epsilon(p *subproof, rule func(kernel.Theorem) kernel.Theorem, onLeft bool) {
	pre, post := s.pre(), s.target
	sides := func(t kernel.Theorem) (from, to kernel.Expr) {
		if onLeft {
			return pre, rule(t).Pre()
		}
		return rule(t).Post(), post
	}
	x, v := s.players(post, post)
	if onLeft {
		x, v = s.players(pre, pre)
	}
	a := &awaited{subject: p, state: func(t kernel.Theorem) (kernel.Expr, kernel.Expr) {
		from, to := sides(t)
		return matrices(from, to, x, v)
	}}
	a.evident = func(k kernel.Checker, t kernel.Theorem) bool { return k.Convertible(a.state(t)) }
	side := s.await(a, slices.Concat(x, v)...)
	s.from(p, func(c *compiler, t kernel.Theorem) kernel.Theorem {
		from, to := sides(t)
		evidence := kernel.Consequence{From: from, To: to, Witnesses: x, Counters: v, Proof: side(c, t)}
		if onLeft {
			return c.Cons(evidence, rule(t), kernel.Consequence{From: post, To: post})
		}
		return c.Cons(kernel.Consequence{From: pre, To: pre}, rule(t), evidence)
	})
}

func epsR(s *step) {
	general := s.quantified(kernel.OpExists)
	if pre := s.pre(); !pre.IsUniversal() {
		s.failf("it needs a universal precondition, but %s has witnesses (%s)\nopen them first with exists_l or obtain", pre, pre.Witnesses())
	}
	n := s.stripped(general, s.target)
	s.epsilon(s.samePremise(general), func(t kernel.Theorem) kernel.Theorem { return kernel.EpsR(t, n) }, false)
}

func epsL(s *step) {
	general := s.quantified(kernel.OpForall)
	if !s.target.IsDecidable() {
		s.failf("it needs a decidable postcondition, but the goal is %s%s", s.target, adviceRight(kernel.Head(s.target)))
	} else if !general.IsUniversal() {
		s.failf("it needs a universal formula, but %s has witnesses (%s)", general, general.Witnesses())
	}
	n := s.stripped(general, s.pre())
	s.epsilon(s.premise(general, s.target), func(t kernel.Theorem) kernel.Theorem { return kernel.EpsL(t, n) }, true)
}
