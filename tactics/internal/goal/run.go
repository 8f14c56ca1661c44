package goal

import (
	"context"
	"errors"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

// A run is one line of tactics at work on a copy of the proof.
type run struct {
	Proof
	kernel.Checker
	Ctx   context.Context
	allow func(string) error

	trying              int     // how many of try, first and repeat are around the present tactic
	block               []*Goal // the goals of a `by` or an arm that ends the line
	fitting             guess   // with which the fact that has just failed to fit would fit
	lineEnd             syntax.Pos
	gaveWitness         bool
	metRfl, substitutes bool
	bridge              bridge
}

// catch returns a tactic's refusal or the kernel's, for try, first or the user.
func catch(f func()) (err error) {
	defer abort.Recover(&err)
	return kernel.Catch(f)
}

// A forbidden tactic is not for try or first to pass over.
type forbidden struct{ error }

func (f forbidden) Unwrap() error { return f.error }

// Attempt runs f, and takes back what it did if it fails.
func (r *run) Attempt(f func()) error {
	before := r.Proof
	err := catch(f)
	if _, banned := errors.AsType[forbidden](err); banned {
		abort.Check(err)
	}
	if r.Poll(); err != nil {
		r.Proof = before
	}
	return err
}

// Poll stops the tactic if it has been interrupted.
func (r *run) Poll() { abort.IfInterrupted(r.Ctx) }

// each applies f to the goals in turn, except to one that still awaits a realiser.
func (r *run) each(goals []*Goal, f func(*Goal) []*Goal) (left []*Goal) {
	for _, g := range goals {
		if g.awaited != nil {
			if slices.ContainsFunc(left, func(open *Goal) bool { return open.descendsFrom(g.awaited.Subject.goal.id) }) {
				left = append(left, g)
				continue
			} else if g = r.resolve(g); g == nil {
				continue
			}
		}
		left = append(left, f(g)...)
	}
	return left
}

// resolve states an awaited goal, or returns nil if it disappears.
func (r *run) resolve(g *Goal) *Goal {
	c, subject := r.compiler(r.Ctx), g.awaited.Subject
	t := subject.Theorem(c)
	r.solved = r.solved.Set(subject.goal.id, c.Frozen(subject.proof))
	if g.awaited.Evident != nil && g.awaited.Evident(r.Checker, t) {
		return nil
	}
	stated := *g
	pre, post := g.awaited.State(t)
	h := deduce.Suppose(pre)
	if pre.Op() != kernel.OpTrue {
		stated.suppose(stated.FreeName("h"), h.Proof())
	}
	r.count++
	stated.id, stated.parent, stated.Target, stated.awaited = r.count, g, post, nil
	r.solved = r.solved.Set(g.id, deduce.Intro(h, deduce.Open(stated.id, post)))
	return &stated
}

func (r *run) call(call *syntax.Call, g *Goal) []*Goal {
	tactic := r.allowed(call)
	return r.inEachReading(func() []*Goal {
		return r.settling(call, r.substituted(g, call.Span), func(g *Goal) []*Goal { return r.step(call, tactic, g) })
	})
}

// allowed finds the tactic of a call, and refuses one that is forbidden.
func (r *run) allowed(call *syntax.Call) *Tactic {
	tactic := r.tools.Find(call.Name)
	if r.allow != nil {
		if err := r.allow(tactic.Name); err != nil {
			abort.Check(forbidden{syntax.Forbidden.Errorf(call.Name.Range(), "%v", err)})
		}
	}
	return tactic
}

func (r *run) step(call *syntax.Call, tactic *Tactic, g *Goal) []*Goal {
	s, perform := r.begin(call, tactic, g), tactic.Run
	if g.Program != nil && tactic.OnProgram != nil {
		perform = tactic.OnProgram
	} else if g.IsGiven() && !tactic.TakesRealisers {
		r.tools.Find(syntax.Ident{Name: "ext"}).Run(s)
		return append(r.call(call, s.left[0]), s.left[1:]...)
	}
	s.asItsOwn(func() { perform(s) })
	if !s.Args.Done() {
		abort.Check(s.Args.Errorf("%v\nthe form is: %s", s.Args.End(), tactic.Usage))
	}
	left := s.finished()
	if solution, ok := r.solved.Get(g.id); ok && g.Classical {
		s.asItsOwn(func() { deduce.RequireTranslatable(r.Ctx, solution) })
	}
	if tactic.Name == "rewrite" && len(left) > 0 {
		left[0].isRewritten = true
	}
	return left
}

// asItsOwn reports a refusal of the kernel as the failure of the tactic.
func (s *Step) asItsOwn(f func()) {
	if err := kernel.Catch(f); err != nil {
		s.Poll()
		abort.Check(abort.CodeOf(err, syntax.TacticFailed).Errorf(s.At.Span, "%s: %v", s.At.Name.Name, err))
	}
}
