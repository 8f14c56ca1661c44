package tactics

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/syntax"
)

// fit makes a fact show the goal, or else ⊥.
func (s *step) fit(f *fact) {
	if !f.reachFormula(s.target) && !f.reach(func() bool { return f.head().Op() == kernel.OpFalse }) {
		s.failAt(f.at, "%s does not fit the goal\nit shows  %s\nthe goal is  %s", f.name, f.Resolve(f.formula), s.target)
	}
}

func (s *step) closeBy(f *fact, premise func(kernel.Expr) *deduce.Proof) {
	p := s.proofOf(f, premise)
	if kernel.Head(p.Formula).Op() == kernel.OpFalse {
		p = deduce.Absurd(p, s.target)
	}
	s.close(p)
}

func exact(s *step) {
	s.needs("a hypothesis or a theorem")
	if e := must(s.args.Proof()); isConstructed(e) {
		s.close(s.written(e, s.target))
	} else {
		s.exact(s.factFrom(e, false))
	}
}

func (s *step) exact(f *fact) {
	s.fit(f)
	s.closeBy(f, func(premise kernel.Expr) *deduce.Proof {
		p := s.evidentPremise(premise)
		if p == nil {
			s.failAt(f.at, "%s needs %s, which is not among the hypotheses\napply would leave it as a goal", f.name, premise)
		}
		return p
	})
}

func apply(s *step) {
	s.args.StopAt("at")
	f := s.fact()
	if s.args.Accept("at") || s.args.Accept("in") {
		h := s.named(s.ident())
		s.passProof(f, s.factOf(h.name, h.proof))
		s.restate(h, s.generalProof(f))
		return
	}
	s.fit(f)
	s.closeBy(f, s.subgoal)
}

func ax(s *step) {
	s.needs("the name of an axiom")
	ahead := *s.args
	name := must(ahead.Reference())
	if entry, found := s.scope.Lookup(name.Name); found {
		if t, ok := entry.(*elab.Theorem); !ok || !t.Axiom {
			s.failAt(name.Range(), "it needs an axiom, but %s is %s\ntry exact", name.Name, entry.Describe())
		}
	}
	if pre := s.pre(); !pre.IsExistential() {
		s.failf("it needs an existential precondition, but %s has counters (%s)\ntry exact", pre, pre.Counters())
	} else if !s.target.IsUniversal() {
		s.failf("it needs a universal postcondition, but %s has witnesses (%s)%s", s.target, s.target.Witnesses(), adviceRight(kernel.Head(s.target)))
	}
	exact(s)
}

func assumption(s *step) {
	p := s.assumedAs(match.New(s.Checker), s.target)
	if p == nil {
		s.failf("no hypothesis says %s", s.target)
	}
	s.close(p)
}

func specialize(s *step) {
	s.needs("a hypothesis and its arguments")
	f := s.fact()
	s.restate(s.named(syntax.Ident{Name: f.name, Pos: f.at.Pos}), s.generalProof(f))
}

func have(s *step) {
	s.needs("a formula or a proof")
	var name syntax.Ident
	if s.args.AtIdent() {
		name = s.ident()
	}
	if s.args.Accept(":=") {
		s.know(name, s.generalProof(s.fact()))
		return
	}
	check(s.args.Expect(":"))
	s.args.StopAt("by")
	switch stated, defined := s.formula(), s.args.Accept(":="); {
	case s.args.Accept("by"):
		s.know(name, s.provedBy(must(s.args.Tactic()), stated))
	case defined:
		s.know(name, s.written(must(s.args.Proof()), stated))
	default:
		s.know(name, s.subgoal(stated))
	}
}

func meaning(s *step) {
	s.needs("a name and a theorem")
	name := s.ident()
	check(s.args.Expect(":="))
	s.know(name, s.generalProof(s.factFrom(must(s.args.Proof()), true)))
}
