package natural

import (
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/syntax"
)

func exact(s *goal.Step) {
	s.Needs("a hypothesis or a theorem")
	if e := abort.Must(s.Args.Proof()); goal.IsConstructed(e) {
		s.Close(s.Written(e, s.Target))
	} else {
		s.Exact(s.FactFrom(e, false))
	}
}

func apply(s *goal.Step) {
	s.Args.StopAt("at")
	f := s.Fact()
	if s.Args.Accept("at") || s.Args.Accept("in") {
		h := s.Named(s.Ident())
		s.PassProof(f, s.FactOf(h.Name, h.Proof))
		s.Restate(h, s.GeneralProof(f))
		return
	}
	s.Fit(f)
	s.CloseBy(f, s.Subgoal)
}

func assumption(s *goal.Step) {
	p := s.AssumedAs(match.New(s.Checker), s.Target)
	if p == nil {
		s.Failf("no hypothesis says %s", s.Target)
	}
	s.Close(p)
}

func specialize(s *goal.Step) {
	s.Needs("a hypothesis and its arguments")
	f := s.Fact()
	s.Restate(s.Named(syntax.Ident{Name: f.Name, Pos: f.At.Pos}), s.GeneralProof(f))
}

func have(s *goal.Step) {
	s.Needs("a formula or a proof")
	var name syntax.Ident
	if s.Args.AtIdent() {
		name = s.Ident()
	}
	if s.Args.Accept(":=") {
		s.Know(name, s.GeneralProof(s.Fact()))
		return
	}
	abort.Check(s.Args.Expect(":"))
	s.Args.StopAt("by")
	switch stated, defined := s.Formula(), s.Args.Accept(":="); {
	case s.Args.Accept("by"):
		s.Know(name, s.ProvedBy(abort.Must(s.Args.Tactic()), stated))
	case defined:
		s.Know(name, s.Written(abort.Must(s.Args.Proof()), stated))
	default:
		s.Know(name, s.Subgoal(stated))
	}
}
