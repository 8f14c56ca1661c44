package tactics

import (
	"context"
	"errors"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

// A run is one line of tactics at work on a copy of the proof.
type run struct {
	Proof
	kernel.Checker
	ctx   context.Context
	allow func(string) error
}

// catch returns a tactic's refusal or the kernel's, for try, first or the user.
func catch(f func()) (err error) {
	defer abort.Recover(&err)
	return kernel.Catch(f)
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(abort.Failure{Err: err})
	}
}

// A forbidden tactic is not for try or first to pass over.
type forbidden struct{ error }

func (f forbidden) Unwrap() error { return f.error }

// attempt runs f, and takes back what it did if it fails.
func (r *run) attempt(f func()) error {
	before := r.Proof
	err := catch(f)
	if _, banned := errors.AsType[forbidden](err); banned {
		check(err)
	}
	if r.poll(); err != nil {
		r.Proof = before
	}
	return err
}

func (r *run) poll() { abort.IfInterrupted(r.ctx) }

const maxRepeats = 100_000

// perform returns the goals that a tactic leaves of g.
func (r *run) perform(t syntax.Tactic, g *goal) (left []*goal) {
	r.poll()
	switch t := t.(type) {
	case *syntax.Then:
		left = []*goal{g}
		for _, next := range t.Steps {
			left = r.each(left, func(g *goal) []*goal { return r.perform(next, g) })
		}
	case *syntax.Try:
		r.known(t.Body)
		if r.attempt(func() { left = r.perform(t.Body, g) }) != nil {
			left = []*goal{g}
		}
	case *syntax.Repeat:
		r.known(t.Body)
		return r.repeat(t, g, new(int))
	case *syntax.First:
		var err error
		for _, alternative := range t.Alternatives {
			r.known(alternative)
			if err = r.attempt(func() { left = r.perform(alternative, g) }); err == nil {
				return left
			}
		}
		check(t.Errorf("no alternative of first applies; the last one says:\n%v", err))
	case *syntax.Call:
		return r.call(t, g)
	}
	return left
}

// known refuses a misspelt tactic, which a combinator would take for a failure.
func (r *run) known(t syntax.Tactic) {
	if call, ok := t.(*syntax.Call); ok {
		find(call.Name)
	} else if then, ok := t.(*syntax.Then); ok {
		for _, step := range then.Steps {
			r.known(step)
		}
	}
}

func find(name syntax.Ident) *Tactic {
	tactic := Lookup(name.Name)
	if tactic == nil || tactic.run == nil {
		if nearest := elab.Suggest(name.Name, Names()); nearest != "" {
			check(name.Errorf("unknown tactic %s; did you mean %s?", name.Name, nearest))
		}
		check(name.Errorf("unknown tactic %s; help lists them", name.Name))
	}
	return tactic
}

// repeat goes on with every goal that is left, and stops where the tactic fails or changes nothing.
func (r *run) repeat(t *syntax.Repeat, g *goal, count *int) (left []*goal) {
	if *count++; *count > maxRepeats {
		check(forbidden{t.Errorf("repeat has not stopped after %d steps", maxRepeats)})
	}
	if r.attempt(func() { left = r.perform(t.Body, g) }) != nil {
		return []*goal{g}
	} else if len(left) == 1 && left[0].target == g.target && left[0].hypotheses == g.hypotheses {
		return left
	}
	return r.each(left, func(g *goal) []*goal { return r.repeat(t, g, count) })
}

// each applies f to the goals in turn, except to one that still awaits a realiser.
func (r *run) each(goals []*goal, f func(*goal) []*goal) (left []*goal) {
	for _, g := range goals {
		if g.awaited != nil {
			if slices.ContainsFunc(left, func(open *goal) bool { return open.descendsFrom(g.awaited.subject.goal.id) }) {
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
func (r *run) resolve(g *goal) *goal {
	c, subject := r.compiler(r.ctx), g.awaited.subject
	t := subject.theorem(c)
	r.solved = r.solved.Set(subject.goal.id, c.Frozen(subject.proof))
	if g.awaited.evident != nil && g.awaited.evident(r.Checker, t) {
		return nil
	}
	stated := *g
	pre, post := g.awaited.state(t)
	h := deduce.Suppose(pre)
	if pre.Op() != kernel.OpTrue {
		stated.suppose(stated.freeName("h"), h.Proof())
	}
	r.count++
	stated.id, stated.parent, stated.target, stated.awaited = r.count, g, post, nil
	r.solved = r.solved.Set(g.id, deduce.Intro(h, deduce.Open(stated.id, post)))
	return &stated
}

func (r *run) call(call *syntax.Call, g *goal) []*goal {
	tactic := find(call.Name)
	if r.allow != nil {
		if err := r.allow(tactic.Name); err != nil {
			check(forbidden{call.Name.Errorf("%v", err)})
		}
	}
	if g.isGiven() && !takesRealisers[tactic.Name] && (g.program == nil || !takesPrograms[tactic.Name]) {
		s := r.begin(call, tactic, g)
		ext(s)
		return append(r.call(call, s.left[0]), s.left[1:]...)
	}
	s := r.begin(call, tactic, g)
	if err := kernel.Catch(func() { tactic.run(s) }); err != nil {
		r.poll()
		s.failf("%v", err)
	}
	if !s.args.Done() {
		check(s.args.Errorf("%v\nthe form is: %s", s.args.End(), tactic.Usage[0]))
	}
	if !s.closed {
		s.close(s.subgoal(s.target))
	}
	return s.left
}
