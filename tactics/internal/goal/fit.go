package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
)

// Fit makes a fact show the goal, or else ⊥.
func (s *Step) Fit(f *Fact) {
	fits := f.reachFormula(s.Target) || s.reachUnfolded(f, s.Target) || s.reachExposed(f, s.Target) ||
		f.Reach(func() bool { return f.Head().Op() == kernel.OpFalse }) || s.reachLoosened(f, s.Target)
	if !fits {
		s.RefuseUnfitType(f, f.At)
		shown := f.Shown(f.Formula)
		if len(s.witnesses) > 0 {
			s.guessFrom(f)
		}
		s.FailAt(f.At, "%s does not fit the goal\nit shows  %s\nthe goal is  %s", f.Name, shown, s.Target)
	}
}

// CloseBy closes the goal with a fact that fits it.
func (s *Step) CloseBy(f *Fact, premise func(kernel.Expr) *deduce.Proof) {
	p := s.ProofOf(f, premise)
	if kernel.Head(p.Formula).Op() == kernel.OpFalse {
		p = deduce.Absurd(p, s.Target)
	}
	s.Close(p)
}

// IsOutright reports whether the tactic stands under no try, first, repeat or any_goals.
func (s *Step) IsOutright() bool { return s.trying == 0 }

// Apply reduces the goal to the premises of a fact. A term that they alone mention is taken from a hypothesis if one
// fits, unless told to wait, and is otherwise left open. That would keep try and repeat from ever failing, so there
// it has to be told.
func (s *Step) Apply(f *Fact, waits bool) {
	s.Fit(f)
	f.mayOpen = f.mayOpen || waits || s.IsOutright()
	for i := range f.Steps {
		f.Steps[i].isOpen = f.Steps[i].isOpen || waits
	}
	s.CloseBy(f, s.Subgoal)
}

// Exact closes the goal with a fact whose premises are all evident.
func (s *Step) Exact(f *Fact) {
	s.Fit(f)
	s.CloseBy(f, func(premise kernel.Expr) *deduce.Proof {
		p := s.EvidentPremise(premise)
		if p == nil {
			s.FailAt(f.At, "%s needs %s, which is not among the hypotheses\napply would leave it as a goal", f.Name, premise)
		}
		return p
	})
}
