package rules

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// ExistsR is ∃R, which natural deduction calls exists.
func ExistsR(s *goal.Step) {
	s.Choose(s.Instances(terms.Quantified(s.Expect(kernel.OpExists), kernel.OpExists)))
}

func forallL(s *goal.Step) {
	pre := s.ExpectLeft(kernel.OpForall)
	at := s.Instances(terms.Quantified(pre, kernel.OpForall))
	s.From(s.Premise(goal.Opened(pre, at), s.Target), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem { return c.ForallL(t, pre, at) })
}

// readEigenvariables reads new names for the first quantifiers of p. With none, it takes the first one's own.
func readEigenvariables(s *goal.Step, p kernel.Expr) (xs []kernel.Symbol) {
	binders, names := terms.Quantified(p, p.Op()), s.Idents()
	if len(names) == 0 {
		names = []syntax.Ident{{}}
	} else if len(names) > len(binders) {
		s.FailAt(names[len(binders)].Range(), "one name too many, for %s", goal.Plural(len(binders), "quantifier", "quantifiers"))
	}
	for i, name := range names {
		xs = append(xs, s.NewVariable(name, binders[i]))
	}
	return xs
}

func existsL(s *goal.Step) {
	pre := s.ExpectLeft(kernel.OpExists)
	xs := readEigenvariables(s, pre)
	s.FromPlain(s.Premise(kernel.Opened(pre, kernel.Vars(xs)), s.Target), func(t kernel.Theorem) kernel.Theorem { return kernel.ExistsL(t, xs) })
}

func forallR(s *goal.Step) { s.Generalise(readEigenvariables(s, s.Expect(kernel.OpForall))) }

// readQuantified reads a formula that starts with the given quantifier.
func readQuantified(s *goal.Step, quantifier kernel.Op) kernel.Expr {
	s.Args.StopAt("with")
	p := s.Formula()
	if kernel.Head(p).Op() != quantifier {
		s.Failf("it needs %s as its argument, but %s is none\nthe form is: %s", goal.ShapeNames[quantifier], p, s.Tactic.Usage)
	}
	return p
}

// generalisation reads `(Q z) with t`, whose instance must be the given formula.
func generalisation(s *goal.Step, quantifier kernel.Op, instance kernel.Expr) (general, at kernel.Expr) {
	general = readQuantified(s, quantifier)
	abort.Check(s.Args.Expect("with"))
	at = s.Instances(terms.Quantified(general, quantifier))
	if found := goal.Opened(general, at); !s.Convertible(found, instance) {
		s.Failf("that instance is %s, but the goal has %s", found, instance)
	}
	return general, at
}

func substL(s *goal.Step) {
	general, at := generalisation(s, kernel.OpExists, s.Pre())
	s.FromPlain(s.Premise(general, s.Target), func(t kernel.Theorem) kernel.Theorem { return kernel.SubstL(t, at) })
}

func substR(s *goal.Step) {
	general, at := generalisation(s, kernel.OpForall, s.Target)
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return p.At(at) })
	s.Target = general
}

// quantifiersBetween is the number of quantifiers that the ε rules must take off general to reach the signature of instance.
func quantifiersBetween(s *goal.Step, general, instance kernel.Expr) int {
	xs := terms.Quantified(general, kernel.Head(general).Op())
	for n := 1; n <= len(xs); n++ {
		if sameSignature(kernel.Opened(general, kernel.Vars(xs[:n])), instance) {
			return n
		}
	}
	s.Failf("%s is no instance of %s: their witnesses or counters differ", instance, general)
	return 0
}

// epsilon concludes by an ε rule. What it gives is known with the realiser, and must then match the goal as in cons.
func epsilon(s *goal.Step, p *goal.Subproof, rule func(kernel.Theorem) kernel.Theorem, onLeft bool) {
	pre, post := s.Pre(), s.Target
	sides := func(t kernel.Theorem) (from, to kernel.Expr) {
		if onLeft {
			return pre, rule(t).Pre()
		}
		return rule(t).Post(), post
	}
	x, v := newPlayers(s, post, post)
	if onLeft {
		x, v = newPlayers(s, pre, pre)
	}
	a := &goal.Awaited{Subject: p, State: func(t kernel.Theorem) (kernel.Expr, kernel.Expr) {
		from, to := sides(t)
		return matrices(from, to, x, v)
	}}
	a.Evident = func(k kernel.Checker, t kernel.Theorem) bool { return k.Convertible(a.State(t)) }
	side := s.Await(a, slices.Concat(x, v)...)
	s.From(p, func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
		from, to := sides(t)
		evidence := kernel.Consequence{From: from, To: to, Witnesses: x, Counters: v, Proof: side(c, t)}
		if onLeft {
			return c.Cons(evidence, rule(t), kernel.Consequence{From: post, To: post})
		}
		return c.Cons(kernel.Consequence{From: pre, To: pre}, rule(t), evidence)
	})
}

func epsR(s *goal.Step) {
	general := readQuantified(s, kernel.OpExists)
	if pre := s.Pre(); !pre.IsUniversal() {
		s.Failf("it needs a universal precondition, but %s has witnesses (%s)\nopen them first with exists_l or obtain", pre, pre.Witnesses())
	}
	n := quantifiersBetween(s, general, s.Target)
	epsilon(s, s.SamePremise(general), func(t kernel.Theorem) kernel.Theorem { return kernel.EpsR(t, n) }, false)
}

func epsL(s *goal.Step) {
	general := readQuantified(s, kernel.OpForall)
	if !s.Target.IsDecidable() {
		s.Failf("it needs a decidable postcondition, but the goal is %s%s", s.Target, goal.AdviceRight(kernel.Head(s.Target)))
	} else if !general.IsUniversal() {
		s.Failf("it needs a universal formula, but %s has witnesses (%s)", general, general.Witnesses())
	}
	n := quantifiersBetween(s, general, s.Pre())
	epsilon(s, s.Premise(general, s.Target), func(t kernel.Theorem) kernel.Theorem { return kernel.EpsL(t, n) }, true)
}
