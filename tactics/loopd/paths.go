package loopd

import (
	"maps"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// carriers are the variables whose values depend on one that has a dual, with those that have one themselves.
type carriers map[kernel.Symbol]bool

func (r *reader) withDuals() []kernel.Symbol {
	return slices.DeleteFunc(slices.Clone(r.State), func(x kernel.Symbol) bool { return r.dualOf(x).Kind() == 0 })
}

func (c *Command) hasDiff() bool {
	return c.isDiff || slices.ContainsFunc(c.Parts, (*Command).hasDiff)
}

// findLostPaths warns where a value flows forward and no dual flows back, in a command that computes a gradient.
func (r *reader) findLostPaths(c *Command) {
	if !c.hasDiff() {
		return
	}
	initial := carriers{}
	for _, x := range r.withDuals() {
		initial[x] = true
	}
	(&flow{reader: r, entries: map[*Command]carriers{}}).through(c, initial)
}

// A flow follows the carriers through a command.
type flow struct {
	*reader
	entries map[*Command]carriers // at the start of each loop's body so far, so that nested loops are not gone through again
}

func (f *flow) through(c *Command, before carriers) (after carriers) {
	switch c.Kind {
	case Pair:
		return f.assign(c, before)
	case Sequence, Parallel:
		return f.through(c.Parts[1], f.through(c.Parts[0], before))
	case Branch:
		return union(f.through(c.Parts[0], before), f.through(c.Parts[1], before))
	case Loop:
		for entry := union(f.entries[c], before); len(entry) > len(f.entries[c]); {
			f.entries[c] = entry
			entry = union(entry, f.through(c.Parts[0], entry))
		}
		return union(f.entries[c], before)
	}
	return before
}

func union(a, b carriers) carriers {
	both := carriers{}
	maps.Copy(both, a)
	maps.Copy(both, b)
	return both
}

func (f *flow) assign(c *Command, before carriers) (after carriers) {
	after = maps.Clone(before)
	for i, y := range c.Forward.Writes {
		value := kernel.Proj(c.Forward.Values, i)
		sources := slices.DeleteFunc(value.Free(), func(x kernel.Symbol) bool { return !before[x] })
		switch {
		case f.dualOf(y).Kind() != 0:
			f.checkPaths(c, y, value, sources)
		case len(sources) > 0:
			after[y] = true
		default:
			delete(after, y)
		}
	}
	return after
}

// checkPaths looks at an assignment to a variable that has a dual.
func (f *flow) checkPaths(c *Command, y kernel.Symbol, value kernel.Expr, sources []kernel.Symbol) {
	for _, x := range sources {
		switch {
		case f.dualOf(x).Kind() == 0:
			f.warn(syntax.LostGradient, c.at, "%s has no dual variable, so the gradient misses the path through it\nadd d%[1]s right of | in the program's variables", x.Name())
		case x == y && isShifted(value, y), slices.Contains(c.tracked, x) && slices.Contains(c.tracked, y):
		case c.tracked == nil:
			f.warn(syntax.LostGradient, c.at, "an assignment here has no backward command, so the gradient misses the path from %s to %s\nwrite diff before it", x.Name(), y.Name())
		default:
			f.warn(syntax.LostGradient, c.at, "the gradient misses the path from %s to %s, because the program that is called lacks a dual for one of them", x.Name(), y.Name())
		}
	}
}

// isShifted reports whether a value is y plus or minus something else, so that leaving its dual alone is right.
func isShifted(value kernel.Expr, y kernel.Symbol) bool {
	switch op := value.Op(); {
	case (op == kernel.OpAdd || op == kernel.OpSub) && !value.Part(1).Mentions(y):
		return isShifted(value.Part(0), y)
	case op == kernel.OpAdd && !value.Part(0).Mentions(y):
		return isShifted(value.Part(1), y)
	}
	return value == y.Expr()
}
