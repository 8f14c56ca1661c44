package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

// A Tactic is the code behind a name in the catalogue.
type Tactic struct {
	Name    string // the main one
	Usage   string
	Summary string

	Run func(*Step)
	// OnProgram, if not nil, is run in its place on a goal [P] C [Q].
	OnProgram func(*Step)
	// TakesRealisers is false for a tactic that has ext done first, on a goal whose realisers are given.
	TakesRealisers bool
}

// A Group has the code of some tactics, by their main names.
type Group map[string]func(*Step)

// Tools are all that this package needs from the tactics that stand on it.
type Tools interface {
	// Find looks a tactic up by any of its names, and refuses a name that is none.
	Find(name syntax.Ident) *Tactic
	// Arithmetic proves a side condition from the hypotheses, as lia does, or returns nil.
	Arithmetic(s *Step, condition kernel.Expr) *deduce.Proof
}
