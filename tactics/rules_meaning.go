package tactics

import (
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/terms"
)

func cons(s *step) {
	s.needs("the triple to prove instead")
	written := must(s.args.Statement())
	if written.Forward != nil || written.Program != nil {
		s.failAt(written.Span, "it takes P ⊢ Q, without realisers")
	}
	if s.program != nil {
		s.consCommand(written)
		return
	}
	inner := must(s.scope.Statement(written))
	for i, pair := range [][2]kernel.Expr{{s.pre(), inner.Pre}, {s.target, inner.Post}} {
		if ours, theirs := pair[0], pair[1]; !sameSignature(ours, theirs) {
			s.failf("it keeps the realisers, so the two %s need the same types, but\n%s has witnesses %s and counters %s\n%s has witnesses %s and counters %s\ncomp can change the types",
				[]string{"preconditions", "postconditions"}[i], ours, ours.Witnesses(), ours.Counters(), theirs, theirs.Witnesses(), theirs.Counters())
		}
	}
	before, middle, after := s.consequence(s.pre(), inner.Pre), s.premise(inner.Pre, inner.Post), s.consequence(inner.Post, s.target)
	s.from(middle, func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.Cons(before(c), t, after(c)) })
}

func ext(s *step) {
	if !s.isGiven() {
		s.failf("it needs a goal whose realisers are given, as in P ⟨a | α⟩ Q\nto give them now, use realise")
	}
	forward, backward, p := s.forward, s.backward, s.samePremise(s.target)
	given := kernel.Seq(forward, backward)
	built := func(t kernel.Theorem) kernel.Expr { return kernel.Seq(t.Forward(), t.Backward()) }
	equal := s.await(&awaited{
		subject: p,
		state: func(t kernel.Theorem) (pre, post kernel.Expr) {
			return kernel.True(), terms.Tidy(kernel.Pointwise(built(t), given))
		},
		evident: func(k kernel.Checker, t kernel.Theorem) bool { return k.Convertible(built(t), given) },
	})
	s.from(p, func(c *compiler, t kernel.Theorem) kernel.Theorem { return c.Ext(t, equal(c, t), forward, backward) })
}

func realise(s *step) {
	s.needs("the realisers")
	a, alpha := kernel.RealiserTypes(s.pre(), s.target)
	read := func(role string, types []kernel.Type) kernel.Expr {
		written := must(s.args.Sequence())
		e, err := s.scope.Term(written, append([]kernel.Type{}, types...))
		if err != nil {
			s.failAt(written.Range(), "the %s realiser must have the type %s\n%v", role, types, err)
		}
		return e
	}
	forward, backward := read("forward", a), kernel.Seq()
	if len(alpha) > 0 && s.args.Done() {
		s.failf("it needs | and a backward realiser of the type %s", alpha)
	} else if !s.args.Done() {
		check(s.args.Expect("|"))
		backward = read("backward", alpha)
	}
	s.verify(forward, backward)
}

func verify(s *step) {
	forward, backward := s.forward, s.backward
	if !s.isGiven() {
		forward, backward = kernel.Seq(), kernel.Seq()
		if a, alpha := kernel.RealiserTypes(s.pre(), s.target); len(a)+len(alpha) > 0 {
			s.failf("it needs the realisers to be given or empty, but they have the types %s | %s\ngive them with realise a | α", a, alpha)
		}
	}
	s.verify(forward, backward)
}

func (s *step) verify(forward, backward kernel.Expr) {
	pre, post := s.pre(), s.target
	x, v := s.players(pre, post)
	all := slices.Concat(x, v)
	for i, name := range s.idents() {
		if i >= len(all) {
			s.failAt(name.Range(), "one name too many, for %s", plural(len(all), "witness or counter", "witnesses and counters"))
		}
		s.claim(name)
		all[i] = kernel.Variable(name.Name, all[i].Type())
	}
	x, v = all[:len(x)], all[len(x):]
	assumed, shown := kernel.Obligation(pre, forward, backward, post, kernel.Vars(x), kernel.Vars(v))
	s.from(s.premise(terms.Tidy(assumed), terms.Tidy(shown), all...), func(c *compiler, t kernel.Theorem) kernel.Theorem {
		return c.Verify(t, pre, forward, backward, post, x, v)
	})
}

func sorry(s *step) {
	s.sorries = s.sorries.With(s.at.Span)
	name := s.header.Name
	if name == "" {
		name = "an example"
	}
	s.close(s.assumed(fmt.Sprintf("sorry in %s, line %d", name, s.at.Pos.Line)))
}
