package natural

import (
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/syntax"
)

func exact(s *goal.Step) {
	s.Needs("a hypothesis or a theorem")
	if s.GiveWitness() {
		return
	}
	e := abort.Must(s.Args.Proof())
	if s.NeedsFormula(e) {
		s.Close(s.Written(e, s.Target))
	} else {
		s.Exact(s.FactFrom(e, false))
	}
}

func apply(s *goal.Step) {
	s.Args.StopAt("at")
	s.Needs("a hypothesis or a theorem")
	e := abort.Must(s.Args.Proof())
	if s.NeedsFormula(e) && s.Args.Done() {
		s.Close(s.Written(e, s.Target))
		return
	}
	f := s.FactFrom(e, false)
	if s.Args.Accept("at") || s.Args.Accept("in") {
		h := s.Named(s.Ident())
		s.PassProof(f, s.FactOf(h.Name, h.Proof))
		s.Restate(h, s.GeneralProof(f))
		return
	}
	s.Apply(f, s.At.Name.Name == "eapply")
}

func assumption(s *goal.Step) {
	p := s.AssumedAs(match.New(s.Checker), s.Target)
	if p == nil {
		p = s.AssumedUnfolded()
	}
	if p == nil {
		p = s.AssumedLoosened()
	}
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
