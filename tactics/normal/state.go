package normal

import (
	"slices"

	"dialectica/kernel"
)

// A track is the sequence of values that a loop carries one way: forward as its state, or back as its result.
type track struct {
	variables []*node // for the components, in the step
	next      []*node // what the step makes of them
	first     []*node
	start     kernel.Expr

	keep   []bool
	steady []bool          // a component that never changes is read from the start
	names  []kernel.Symbol // for the start
}

// newTrack reads a track off the part with its step, where its variables follow skip others.
func newTrack(step *node, skip int, first *node, start kernel.Expr) *track {
	t := &track{first: first.members(), start: start, names: kernel.Variables("x", start.Types())}
	t.keep, t.steady = make([]bool, start.Len()), make([]bool, start.Len())
	lambda := lambdaOf(step)
	if lambda == nil {
		return t
	}
	t.variables, t.next = lambda.binders[skip:][:start.Len()], lambda.parts[0].members()
	more := lambda.binders[skip+start.Len():]
	for i, next := range t.next {
		unchanged := next == t.variables[i] && len(more) == 0 ||
			next.op == kernel.OpApp && next.parts[0] == t.variables[i] && slices.Equal(next.parts[1].members(), more)
		t.steady[i] = unchanged || next == t.first[i] && len(more) == 0
	}
	return t
}

// resultTrack is the results of a loop that are needed. In the part with its step, the variables that follow
// skip others are the results of the next step, or the recursive calls that give them.
func resultTrack(s *site, part, skip int) *track {
	step, width := lambdaOf(s.node.parts[part]), len(s.members)
	t := &track{variables: step.binders[skip:][:width], next: step.parts[0].members(), keep: make([]bool, width), steady: make([]bool, width)}
	t.start = kernel.Zero(typesOf(t.variables)...)
	t.names = kernel.Variables("x", t.start.Types())
	t.needAll(s.used)
	return t
}

// keepSome sees to it that a while loop has a state. It prefers a steady component, which costs nothing.
func (t *track) keepSome() {
	steady := slices.Index(t.steady, true)
	switch {
	case slices.Contains(t.keep, true):
	case steady >= 0:
		t.keep[steady] = true
	default:
		t.need(0)
	}
}

// need keeps a component, and those that it is computed from.
func (t *track) need(i int) {
	for pending := []int{i}; len(pending) > 0; {
		i, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if t.keep[i] || t.steady[i] {
			continue
		}
		t.keep[i] = true
		for j, x := range t.variables {
			if !t.keep[j] && t.next[i].mentions(x) {
				pending = append(pending, j)
			}
		}
	}
}

func (t *track) needAll(used []bool) {
	for i := range used {
		if used[i] {
			t.need(i)
		}
	}
}

// needIn keeps what the chosen components of another function of the state mention.
func (t *track) needIn(part *node, skip int, chosen []bool) {
	lambda := lambdaOf(part)
	for i := range t.keep {
		if lambda == nil || lambda.op != kernel.OpLam || len(lambda.binders) <= skip+i {
			t.need(i)
			continue
		}
		for j, result := range lambda.parts[0].members() {
			if (chosen == nil || chosen[j]) && result.mentions(lambda.binders[skip+i]) {
				t.need(i)
			}
		}
	}
}

func (t *track) shrinks() bool { return slices.Contains(t.keep, false) }

// isRead reports whether a kept component depends on the kept state.
func (t *track) isRead() bool {
	return slices.ContainsFunc(kept(t.next, t.keep), func(next *node) bool { return slices.ContainsFunc(kept(t.variables, t.keep), next.mentions) })
}

func kept[T any](all []T, keep []bool) (some []T) {
	for i, x := range all {
		if keep[i] {
			some = append(some, x)
		}
	}
	return some
}

// narrowed is the kept components of e.
func narrowed(e kernel.Expr, keep []bool) kernel.Expr {
	xs := kernel.Variables("x", e.Types())
	return kernel.Let(xs, e, kernel.Vars(kept(xs, keep)))
}

// widened puts the kept components back among the others.
func widened(e kernel.Expr, keep []bool, others kernel.Expr) kernel.Expr {
	xs, components := kernel.Variables("x", e.Types()), kernel.Components(others)
	rest := xs
	for i := range components {
		if keep[i] {
			components[i], rest = rest[0].Expr(), rest[1:]
		}
	}
	return kernel.Let(xs, e, kernel.Seq(components...))
}

func (t *track) initial() kernel.Expr { return kernel.Vars(kept(t.names, t.keep)) }

// restored is all the components, from the kept ones. The others have their first values, which matter if steady.
func (t *track) restored(e kernel.Expr) kernel.Expr { return widened(e, t.keep, kernel.Vars(t.names)) }

// around binds the names for the start.
func (t *track) around(e kernel.Expr) kernel.Expr { return kernel.Let(t.names, t.start, e) }

// over is f as a function of a count, if it has one, and of the kept components of the tracks.
func over(f kernel.Expr, counted bool, tracks ...*track) (xs []kernel.Symbol, body kernel.Expr) {
	if counted {
		xs = kernel.Variables("k", nat)
	}
	arguments := []kernel.Expr{kernel.Vars(xs)}
	for _, t := range tracks {
		ys := kernel.Variables("_", kept(t.start.Types(), t.keep))
		xs, arguments = append(xs, ys...), append(arguments, t.restored(kernel.Vars(ys)))
	}
	return xs, kernel.App(f, arguments...)
}

// stepOver is over for a step that yields the last of the tracks.
func stepOver(f kernel.Expr, counted bool, tracks ...*track) kernel.Expr {
	xs, body := over(f, counted, tracks...)
	return kernel.Lam(xs, narrowed(body, tracks[len(tracks)-1].keep))
}

// stepAfter is a step over the kept components of a track, which follow arguments of the given types.
func stepAfter(f kernel.Expr, types []kernel.Type, t *track) kernel.Expr {
	xs := kernel.Variables("x", types)
	return t.around(kernel.Lam(xs, stepOver(kernel.App(f, kernel.Vars(xs)), false, t)))
}
