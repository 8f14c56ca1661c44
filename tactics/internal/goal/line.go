package goal

import (
	"context"
	"errors"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Run applies a line of tactics to the first goal. Allow, if not nil, may refuse a tactic by its main name.
func (p Proof) Run(ctx context.Context, line *syntax.Step, allow func(tactic string) error) (Proof, error) {
	next, err := p.after(ctx, line, allow)
	if err == nil {
		return next, nil
	}
	if without, ok := p.dismissed(ctx); ok {
		next, later := without.Run(ctx, line, allow)
		if later == nil {
			return next, nil
		} else if isOutOfPlace(err) {
			return p, later
		}
	}
	return p, err
}

// isOutOfPlace reports whether a line was refused only because it is meant for a later goal.
func isOutOfPlace(err error) bool {
	refusal, ok := errors.AsType[*syntax.Error](err)
	return ok && refusal.Code == syntax.GoalsLeft
}

func (p Proof) after(ctx context.Context, line *syntax.Step, allow func(string) error) (Proof, error) {
	p.warnings = nil
	p.lines++
	if err := p.followIndentation(line.Pos); err != nil {
		return p, err
	}
	for _, at := range line.Bullets {
		if err := p.focus(at); err != nil {
			return p, err
		}
	}
	if line.Tactic == nil {
		return p, nil
	}
	r := &run{Proof: p, Ctx: ctx, Checker: kernel.With(ctx), allow: allow}
	err := catch(func() { r.line(line) })
	if err != nil && r.metRfl {
		r = &run{Proof: p, Ctx: ctx, Checker: r.Checker, allow: allow, substitutes: true}
		if catch(func() { r.line(line) }) == nil {
			err = nil
		}
	}
	if err != nil {
		return p, syntax.TacticFailed.Default(err)
	}
	return r.Proof, nil
}

func (r *run) line(line *syntax.Step) {
	r.lineEnd = line.End
	r.resumeCalc(line.Tactic)
	seen, known := 1, r.values
	switch t := line.Tactic.(type) {
	case *syntax.Every:
		seen = r.focused()
	case *syntax.Arms:
		if t.Head == nil {
			seen = r.focused()
		}
	}
	goals := r.Goals(seen)
	r.replace(len(goals), r.performFirst(line.Tactic, goals))
	if r.values != known {
		goals = r.Goals(r.goals.Len())
		for i, g := range goals {
			goals[i] = r.updated(g)
		}
		r.replace(len(goals), goals)
	}
	r.ready()
	r.refocus(line)
}

// replace puts goals in the place of the first n.
func (r *run) replace(n int, goals []*Goal) {
	for range n {
		r.goals = r.goals.Rest
	}
	for _, g := range slices.Backward(goals) {
		r.goals = r.goals.With(g)
	}
}

// ready states the first goal if it was awaited, and drops those that disappear.
func (r *run) ready() {
	for r.goals != nil {
		switch g := r.goals.Last; {
		case g.awaited != nil:
			stated := r.resolve(g)
			r.goals = r.goals.Rest
			if stated != nil {
				r.goals = r.goals.With(stated)
			}
		case g.calc != nil && r.endsCalc(g):
			r.goals = r.goals.Rest
		default:
			return
		}
	}
}
