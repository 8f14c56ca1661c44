package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
)

// A subproof is a premise of one of the paper's rules: a goal with a precondition of its own.
type subproof struct {
	goal    *goal
	proof   *deduce.Proof
	assumed []*deduce.Hypothesis
}

func (p *subproof) theorem(c *deduce.Compiler) kernel.Theorem { return c.Close(p.proof, p.assumed...) }

// bare is the goal without its hypotheses. The paper's rules are constructive, also in a classical proof.
func (s *step) bare() goal {
	g := s.goal
	for l := g.hypotheses; l != nil; l = l.Rest {
		g.unbind(l.Last.name, l.Last.hidden)
	}
	g.hypotheses, g.classical, g.forward, g.backward, g.program = nil, false, kernel.Expr{}, kernel.Expr{}, nil
	return g
}

// premise leaves the goal pre ⊢ post, with one hypothesis.
func (s *step) premise(pre, post kernel.Expr, variables ...kernel.Symbol) *subproof {
	g, p := s.bare(), &subproof{}
	for _, x := range variables {
		g.declare(x)
	}
	if pre.Op() != kernel.OpTrue {
		p.assumed = append(p.assumed, deduce.Suppose(pre))
		g.suppose(g.freeName("h"), p.assumed[0].Proof())
	}
	return s.start(p, g, post)
}

// samePremise leaves a goal with the present precondition, and keeps the names of its hypotheses.
func (s *step) samePremise(post kernel.Expr) *subproof {
	g, p := s.bare(), &subproof{}
	for i, h := range s.hypotheses.Slice() {
		p.assumed = append(p.assumed, deduce.Suppose(h.proof.Formula))
		g.suppose(h.name, p.assumed[i].Proof())
	}
	return s.start(p, g, post)
}

func (s *step) start(p *subproof, g goal, post kernel.Expr) *subproof {
	g.target = post
	p.proof = s.leave(g)
	p.goal = s.left[len(s.left)-1]
	return p
}

// conclude closes the goal by a rule that gives its whole triple.
func (s *step) conclude(rule func(*deduce.Compiler) kernel.Theorem) {
	pre, post := s.pre(), s.target
	s.close(deduce.Rule(post, func(c *deduce.Compiler) kernel.Theorem { return c.Convert(rule(c), pre, post) }, s.facts()...))
}

// from concludes by a rule with one premise.
func (s *step) from(p *subproof, rule func(*deduce.Compiler, kernel.Theorem) kernel.Theorem) {
	s.conclude(func(c *deduce.Compiler) kernel.Theorem { return rule(c, p.theorem(c)) })
}

func (s *step) fromPlain(p *subproof, rule func(kernel.Theorem) kernel.Theorem) {
	s.conclude(func(c *deduce.Compiler) kernel.Theorem { return rule(p.theorem(c)) })
}

// await leaves a side goal about the realiser of p. The function returned gives its theorem, or zero if it is evident.
func (s *step) await(a *awaited, variables ...kernel.Symbol) func(*deduce.Compiler, kernel.Theorem) kernel.Theorem {
	g := s.bare()
	for _, x := range variables {
		g.declare(x)
	}
	g.awaited = a
	s.leave(g)
	id := s.count
	return func(c *deduce.Compiler, subject kernel.Theorem) kernel.Theorem {
		if a.evident != nil && a.evident(c.Checker, subject) {
			return kernel.Theorem{}
		}
		pre, post := a.state(subject)
		h := deduce.Suppose(pre)
		return c.Close(deduce.Open(id, kernel.Imp(pre, post)).Apply(h.Proof()), h)
	}
}

func (s *step) players(pre, post kernel.Expr) (x, v []kernel.Symbol) {
	return pretty.Players(pre, post, s.isLocal)
}

func sameSignature(p, q kernel.Expr) bool {
	return slices.Equal(p.Witnesses(), q.Witnesses()) && slices.Equal(p.Counters(), q.Counters())
}

func matrices(from, to kernel.Expr, x, v []kernel.Symbol) (assumed, shown kernel.Expr) {
	return terms.Tidy(kernel.Matrix(from, kernel.Vars(x), kernel.Vars(v))), terms.Tidy(kernel.Matrix(to, kernel.Vars(x), kernel.Vars(v)))
}

// consequence leaves the goal from →D to, unless its two sides are the same up to computation.
func (s *step) consequence(from, to kernel.Expr) func(*deduce.Compiler) kernel.Consequence {
	x, v := s.players(from, from)
	var side *subproof
	if assumed, shown := matrices(from, to, x, v); !s.Convertible(assumed, shown) {
		side = s.premise(assumed, shown, slices.Concat(x, v)...)
	}
	return func(c *deduce.Compiler) kernel.Consequence {
		evidence := kernel.Consequence{From: from, To: to, Witnesses: x, Counters: v}
		if side != nil {
			evidence.Proof = side.theorem(c)
		}
		return evidence
	}
}
