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

const maxRepeats = 100_000

// perform returns the goals that a tactic leaves of g.
func (r *run) perform(t syntax.Tactic, g *Goal) (left []*Goal) {
	r.Poll()
	switch t := t.(type) {
	case *syntax.Then:
		left = []*Goal{g}
		for _, next := range t.Steps {
			left = r.each(left, func(g *Goal) []*Goal { return r.perform(next, g) })
		}
	case *syntax.Try:
		r.known(t.Body)
		if r.Attempt(func() { left = r.perform(t.Body, g) }) != nil {
			left = []*Goal{g}
		}
	case *syntax.Repeat:
		r.known(t.Body)
		return r.repeat(t, g, new(int))
	case *syntax.First:
		var err error
		for _, alternative := range t.Alternatives {
			r.known(alternative)
			if err = r.Attempt(func() { left = r.perform(alternative, g) }); err == nil {
				return left
			}
		}
		abort.Check(t.Errorf("no alternative of first applies; the last one says:\n%v", err))
	case *syntax.Call:
		return r.call(t, g)
	}
	return left
}

// known refuses a misspelt tactic, which a combinator would take for a failure.
func (r *run) known(t syntax.Tactic) {
	if call, ok := t.(*syntax.Call); ok {
		r.tools.Find(call.Name)
	} else if then, ok := t.(*syntax.Then); ok {
		for _, step := range then.Steps {
			r.known(step)
		}
	}
}

// repeat goes on with every goal that is left, and stops where the tactic fails or changes nothing.
func (r *run) repeat(t *syntax.Repeat, g *Goal, count *int) (left []*Goal) {
	if *count++; *count > maxRepeats {
		abort.Check(forbidden{syntax.BeyondLimit.Errorf(t.Span, "repeat has not stopped after %d steps", maxRepeats)})
	}
	if r.Attempt(func() { left = r.perform(t.Body, g) }) != nil {
		return []*Goal{g}
	} else if len(left) == 1 && left[0].Target == g.Target && left[0].Hypotheses == g.Hypotheses {
		return left
	}
	return r.each(left, func(g *Goal) []*Goal { return r.repeat(t, g, count) })
}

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
	tactic := r.tools.Find(call.Name)
	if r.allow != nil {
		if err := r.allow(tactic.Name); err != nil {
			abort.Check(forbidden{syntax.Forbidden.Errorf(call.Name.Range(), "%v", err)})
		}
	}
	s, perform := r.begin(call, tactic, g), tactic.Run
	if g.Program != nil && tactic.OnProgram != nil {
		perform = tactic.OnProgram
	} else if g.IsGiven() && !tactic.TakesRealisers {
		r.tools.Find(syntax.Ident{Name: "ext"}).Run(s)
		return append(r.call(call, s.left[0]), s.left[1:]...)
	}
	if err := kernel.Catch(func() { perform(s) }); err != nil {
		r.Poll()
		abort.Check(abort.CodeOf(err, syntax.TacticFailed).Errorf(call.Span, "%s: %v", call.Name.Name, err))
	}
	if !s.Args.Done() {
		abort.Check(s.Args.Errorf("%v\nthe form is: %s", s.Args.End(), tactic.Usage))
	}
	if !s.closed {
		s.Close(s.Subgoal(s.Target))
	}
	return s.left
}
