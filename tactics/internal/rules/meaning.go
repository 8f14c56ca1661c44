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

func ext(s *goal.Step) {
	if !s.IsGiven() && s.Args.AtIdent() {
		s.Tools().Find(syntax.Ident{Name: "funext"}).Run(s)
		return
	}
	if !s.IsGiven() {
		s.Failf("it needs a goal whose realisers are given, as in P ⟨a | α⟩ Q\nto give them now, use realise; for an equation of functions, use funext")
	}
	forward, backward, p := s.Forward, s.Backward, s.SamePremise(s.Target)
	given := kernel.Seq(forward, backward)
	built := func(t kernel.Theorem) kernel.Expr { return kernel.Seq(t.Forward(), t.Backward()) }
	equal := s.Await(&goal.Awaited{
		Subject: p,
		State: func(t kernel.Theorem) (pre, post kernel.Expr) {
			return kernel.True(), terms.Tidy(kernel.Pointwise(built(t), given))
		},
		Evident: func(k kernel.Checker, t kernel.Theorem) bool { return k.Convertible(built(t), given) },
	})
	s.From(p, func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
		return c.Ext(t, equal(c, t), forward, backward)
	})
}

func realise(s *goal.Step) {
	s.Needs("the realisers")
	a, alpha := kernel.RealiserTypes(s.Pre(), s.Target)
	read := func(role string, types []kernel.Type) kernel.Expr {
		written := abort.Must(s.Args.Sequence())
		e, err := s.Scope.Term(written, append([]kernel.Type{}, types...))
		if err != nil {
			s.FailAt(written.Range(), "the %s realiser must have the type %s\n%v", role, types, err)
		}
		return e
	}
	forward, backward := read("forward", a), kernel.Seq()
	if len(alpha) > 0 && s.Args.Done() {
		s.Failf("it needs | and a backward realiser of the type %s", alpha)
	} else if !s.Args.Done() {
		abort.Check(s.Args.Expect("|"))
		backward = read("backward", alpha)
	}
	verifyWith(s, forward, backward)
}

func verify(s *goal.Step) {
	forward, backward := s.Forward, s.Backward
	if !s.IsGiven() {
		forward, backward = kernel.Seq(), kernel.Seq()
		if a, alpha := kernel.RealiserTypes(s.Pre(), s.Target); len(a)+len(alpha) > 0 {
			s.Failf("it needs the realisers to be given or empty, but they have the types %s | %s\ngive them with realise a | α", a, alpha)
		}
	}
	verifyWith(s, forward, backward)
}

func verifyWith(s *goal.Step, forward, backward kernel.Expr) {
	pre, post := s.Pre(), s.Target
	x, v := newPlayers(s, pre, post)
	all := slices.Concat(x, v)
	for i, name := range s.Idents() {
		if i >= len(all) {
			s.FailAt(name.Range(), "one name too many, for %s", goal.Plural(len(all), "witness or counter", "witnesses and counters"))
		}
		s.Claim(name)
		all[i] = kernel.Variable(name.Name, all[i].Type())
	}
	x, v = all[:len(x)], all[len(x):]
	assumed, shown := kernel.Obligation(pre, forward, backward, post, kernel.Vars(x), kernel.Vars(v))
	s.From(s.Premise(terms.Tidy(assumed), terms.Tidy(shown), all...), func(c *deduce.Compiler, t kernel.Theorem) kernel.Theorem {
		return c.Verify(t, pre, forward, backward, post, x, v)
	})
}

func meaning(s *goal.Step) {
	s.Needs("a name and a theorem")
	name := s.Ident()
	abort.Check(s.Args.Expect(":="))
	s.Know(name, s.GeneralProof(s.FactFrom(abort.Must(s.Args.Proof()), true)))
}
