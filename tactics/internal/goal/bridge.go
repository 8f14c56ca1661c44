package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
)

// A reading is the way in which an ordinary proof sees a classical theorem.
type reading uint8

const (
	translated   reading = iota // Kuroda's translation, which the kernel has
	negatedLast                 // ∀x, H → ¬¬B
	negatedFirst                // ¬¬∀x, H → B
)

// A bridge is what the present tactic knows of the classical theorems that it uses.
type bridge struct {
	reading   reading
	isCrossed bool // it has used one that the readings show differently
}

// inEachReading runs a tactic, and again with the other readings if it fails with a classical theorem.
// Under try, first and repeat a failure is an answer, so there it stands.
func (r *run) inEachReading(perform func() []*Goal) (left []*Goal) {
	if r.header.Classical || r.trying > 0 {
		return perform()
	}
	before := *r
	defer func() { r.bridge = before.bridge }()
	var reported error
	for _, reading := range []reading{translated, negatedLast, negatedFirst} {
		*r = before
		r.bridge = bridge{reading: reading}
		err := r.Attempt(func() { left = perform() })
		if err == nil {
			return left
		} else if !r.bridge.isCrossed {
			abort.Check(err)
		} else if reading == negatedLast {
			reported = err
		}
	}
	abort.Check(reported)
	return nil
}

// seen is the formula that a theorem has in this step, given what the kernel has proved.
func (s *Step) seen(t *elab.Theorem, proved kernel.Expr) kernel.Expr {
	if !t.Classical {
		return proved
	}
	stated := deduce.Stated(t.Statement.Pre, t.Statement.Post)
	if s.Classical {
		return stated
	}
	s.bridge.isCrossed = true
	switch s.bridge.reading {
	case negatedLast:
		return deduce.NegatedLast(stated)
	case negatedFirst:
		return deduce.NotNot(stated)
	default:
		return proved
	}
}
