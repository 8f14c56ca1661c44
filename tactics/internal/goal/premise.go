package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/loopd"
)

// A Subproof is a premise of one of the paper's rules: a goal with a precondition of its own.
type Subproof struct {
	goal    *Goal
	proof   *deduce.Proof
	assumed []*deduce.Hypothesis
}

// Theorem is the premise, once its goal is proved or assumed.
func (p *Subproof) Theorem(c *deduce.Compiler) kernel.Theorem { return c.Close(p.proof, p.assumed...) }

// bare is the goal without its hypotheses. The paper's rules are constructive, also in a classical proof.
func (s *Step) bare() Goal {
	if wanted := s.wanted(); len(wanted) > 0 {
		s.Failf("%s is still open, and the paper's rules need to know it\ngive it first, with exact TERM", wanted[0].variable.Name())
	}
	g := s.Goal
	g.witnesses, g.definitions, g.functions = nil, nil, nil
	for l := g.Hypotheses; l != nil; l = l.Rest {
		g.unbind(l.Last.Name, l.Last.hidden)
	}
	g.Hypotheses, g.Classical, g.Forward, g.Backward, g.Program = nil, false, kernel.Expr{}, kernel.Expr{}, nil
	return g
}

// Premise leaves the goal pre ⊢ post, with one hypothesis.
func (s *Step) Premise(pre, post kernel.Expr, variables ...kernel.Symbol) *Subproof {
	g, p := s.bare(), &Subproof{}
	for _, x := range variables {
		g.Declare(x)
	}
	if pre.Op() != kernel.OpTrue {
		p.assumed = append(p.assumed, deduce.Suppose(pre))
		g.suppose(g.FreeName("h"), p.assumed[0].Proof())
	}
	return s.start(p, g, post)
}

// ProgramGoal leaves a triple about a program.
func (s *Step) ProgramGoal(t *loopd.Triple) *Subproof {
	st := t.Statement()
	p := s.Premise(st.Pre, st.Post)
	p.goal.Forward, p.goal.Backward, p.goal.Program = st.Forward, st.Backward, t
	return p
}

// SamePremise leaves a goal with the present precondition, and keeps the names of its hypotheses.
func (s *Step) SamePremise(post kernel.Expr) *Subproof {
	g, p := s.bare(), &Subproof{}
	for i, h := range s.Hypotheses.Slice() {
		p.assumed = append(p.assumed, deduce.Suppose(h.Proof.Formula))
		g.suppose(h.Name, p.assumed[i].Proof())
	}
	return s.start(p, g, post)
}

func (s *Step) start(p *Subproof, g Goal, post kernel.Expr) *Subproof {
	g.Target = post
	p.proof = s.leave(g)
	p.goal = s.left[len(s.left)-1]
	return p
}

// Conclude closes the goal by a rule that gives its whole triple.
func (s *Step) Conclude(rule func(*deduce.Compiler) kernel.Theorem) {
	pre, post := s.Pre(), s.Target
	s.Close(deduce.Rule(post, func(c *deduce.Compiler) kernel.Theorem { return c.Convert(rule(c), pre, post) }, s.Facts()...))
}

// From concludes by a rule with one premise.
func (s *Step) From(p *Subproof, rule func(*deduce.Compiler, kernel.Theorem) kernel.Theorem) {
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return rule(c, p.Theorem(c)) })
}

// FromPlain is [Step.From] for a rule that computes nothing.
func (s *Step) FromPlain(p *Subproof, rule func(kernel.Theorem) kernel.Theorem) {
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem { return rule(p.Theorem(c)) })
}

// Await leaves a side goal about the realiser of p. The function returned gives its theorem, or zero if it is evident.
func (s *Step) Await(a *Awaited, variables ...kernel.Symbol) func(*deduce.Compiler, kernel.Theorem) kernel.Theorem {
	g := s.bare()
	for _, x := range variables {
		g.Declare(x)
	}
	g.awaited = a
	s.leave(g)
	id := s.count
	return func(c *deduce.Compiler, subject kernel.Theorem) kernel.Theorem {
		if a.Evident != nil && a.Evident(c.Checker, subject) {
			return kernel.Theorem{}
		}
		pre, post := a.State(subject)
		h := deduce.Suppose(pre)
		return c.Close(deduce.Open(id, kernel.Imp(pre, post)).Apply(h.Proof()), h)
	}
}
