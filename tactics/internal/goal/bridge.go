package goal

import (
	"errors"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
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
	isCrossed bool   // it has used one
	unstable  string // the name of one that needs its ¬¬
	isRefused bool   // this reading fits, but has no program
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
		} else if !r.bridge.isCrossed || r.bridge.isRefused {
			abort.Check(err)
		} else if reading == negatedLast {
			reported = r.bridge.explained(err)
		}
	}
	abort.Check(reported)
	return nil
}

func (b bridge) explained(err error) error {
	e, ok := errors.AsType[*syntax.Error](err)
	if !ok || b.unstable == "" || e.Code != syntax.TacticFailed {
		return err
	}
	longer := *e
	longer.Message += "\n" + b.unstable + " is a classical theorem, so in an ordinary proof its conclusion has ¬¬"
	return &longer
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
	if s.bridge.isCrossed = true; !deduce.Stable(stated) {
		s.bridge.unstable = t.Name
	}
	switch s.bridge.reading {
	case negatedLast:
		return deduce.NegatedLast(stated)
	case negatedFirst:
		return deduce.NotNot(stated)
	default:
		return proved
	}
}

// shifted proves a reading of t from its translation.
func (s *Step) shifted(t *elab.Theorem, p *deduce.Proof, seen kernel.Expr) (shifted *deduce.Proof) {
	err := kernel.Catch(func() { shifted = deduce.Shifted(s.Ctx, p, seen) })
	if s.bridge.isRefused = errors.Is(err, deduce.ErrNoShift); s.bridge.isRefused {
		s.Failf("%s is classical, and gives no program for %s\n"+
			"a ¬¬ moves out through ∀ only over the numbers: keep it behind the ∀, or make this a classical theorem", t.Name, seen)
	} else if err != nil {
		panic(err)
	}
	return shifted
}

// withoutNegations takes the ¬¬ off what a pattern is to take apart, where the goal allows a classical step.
// A classical theorem is taken apart as it was stated, and so not in its translation.
func (s *Step) withoutNegations(pattern syntax.Pattern, p *deduce.Proof) *deduce.Proof {
	inner, isDouble := deduce.UnderTwoNegations(p.Formula)
	if !isDouble || !s.IsOutright() || s.bridge.isCrossed && s.bridge.reading == translated {
		return p
	}
	shown, h := s.Target, deduce.Suppose(inner)
	if culprit, unstable := deduce.Unstable(shown); unstable && !s.Classical {
		s.bridge.isRefused = true
		s.FailAt(pattern.Span, "what is left is %s, and Dialectica cannot take that ¬¬ off for this goal\n"+
			"%s has both witnesses and counters: state the goal under ¬¬, or make this a classical theorem", p.Formula, culprit)
	}
	s.Wrap(func(body *deduce.Proof) *deduce.Proof { return deduce.FromDoubleNegation(p, h, body.As(shown)) })
	return h.Proof()
}
