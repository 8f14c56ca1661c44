package outline

import (
	"slices"

	"dialectica/kernel"
)

const (
	smallestOutlined = 200 // a program below this size reads well as one piece
	smallestLifted   = 40
	smallestClosed   = 12 // of a function that has a name and needs no further parameter
)

// A lifting moves the large functions of a program to the chain of lets at its top.
type lifting struct {
	*outliner
	locals  map[kernel.Symbol]int // the variables that are bound below that chain, numbered from the outside in
	moved   map[kernel.Symbol]kernel.Symbol
	partial map[kernel.Symbol]kernel.Expr // the calls that stand for sequences of functions, under the first of each
	waiting []*subprogram                 // to go before the present link
}

func (o *outliner) lifted(root *tree) kernel.Expr {
	if root.size < smallestOutlined {
		return root.Expr
	}
	l := &lifting{outliner: o, locals: map[kernel.Symbol]int{}, moved: map[kernel.Symbol]kernel.Symbol{}}
	l.partial = map[kernel.Symbol]kernel.Expr{}
	return l.top(root)
}

func (l *lifting) top(t *tree) kernel.Expr {
	if t.Op() == kernel.OpLam {
		return kernel.Lam(t.Binders(), l.top(t.parts[0]))
	}
	link := t
	if t.Op() == kernel.OpLet {
		link = t.parts[0]
	}
	e, _ := l.inside(link)
	before := l.waiting
	if l.waiting = nil; link != t {
		e = kernel.Let(t.Binders(), e, l.top(t.parts[1]))
	}
	for _, s := range slices.Backward(before) {
		e = kernel.Let(s.names, s.value, e)
	}
	return e
}

// inside lifts the functions among the parts of t, and returns what is left, with its size.
func (l *lifting) inside(t *tree) (e kernel.Expr, size int) {
	if x, isMoved := l.moved[t.Symbol()]; isMoved {
		return x.Expr(), 1
	} else if t.Op() == kernel.OpSeq && t.Len() > 0 && l.partial[t.Part(0).Symbol()].Op() != 0 {
		call := l.partial[t.Part(0).Symbol()]
		return call, call.Arity()
	}
	l.poll()
	parts, size := t.Parts(), t.size
	for i, part := range t.parts {
		if i == len(parts)-1 && l.enter(t, parts[0]) {
			body, left := l.part(part)
			return body, left
		}
		var left int
		parts[i], left = l.part(part)
		size -= part.size - left
	}
	return t.Rebuilt(t.Binders(), parts), size
}

// enter notes the variables of t, and reports whether it is a let whose value is now a function at the top.
func (l *lifting) enter(t *tree, value kernel.Expr) (isGone bool) {
	if t.Op() == kernel.OpLet && l.isPartialCall(value) && l.areNames(kernel.Seq(value.Parts()[1:]...)) && t.namesOneSequence() {
		l.partial[t.Binders()[0]] = value
		return true
	}
	isGone = t.Op() == kernel.OpLet && t.Part(0).Op() == kernel.OpLam && l.arity(value) > 0
	for i, x := range t.Binders() {
		if l.locals[x] = len(l.locals) + 1; isGone {
			l.moved[x] = kernel.Components(value)[i].Symbol()
		} else {
			delete(l.moved, x)
		}
	}
	return isGone
}

// part is inside, and lifts t too if it is a function that is worth the parameters for its local variables.
func (l *lifting) part(t *tree) (e kernel.Expr, size int) {
	if e, size = l.inside(t); t.Op() != kernel.OpLam || t.parent.Op() == kernel.OpLam || size < smallestClosed || !l.mayBeCall(t) {
		return e, size
	}
	xs := slices.DeleteFunc(e.Free(), func(x kernel.Symbol) bool { return l.locals[x] == 0 })
	if size < smallestLifted+sizePerParameter*len(xs) && !(len(xs) == 0 && t.isNamed()) {
		return e, size
	}
	slices.SortStableFunc(xs, func(x, y kernel.Symbol) int { return l.locals[x] - l.locals[y] })
	s := newSubprogram([]*tree{t}, xs, e)
	l.noteArity(s.names, s.value)
	l.waiting = append(l.waiting, s)
	return s.called(false, kernel.Vars(xs)), 1 + len(xs)
}

func (t *tree) isNamed() bool {
	return t.parent != nil && t.parent.Op() == kernel.OpLet && t.position == 0
}

// namesOneSequence reports whether a let has several names, which occur only all together.
func (t *tree) namesOneSequence() bool {
	xs := t.Binders()
	all, together := kernel.Components(kernel.Vars(xs)), len(xs) > 1
	t.parts[1].visit(func(use *tree) {
		if use.Op() == kernel.OpVar && slices.Contains(xs, use.Symbol()) {
			together = together && use.parent.Op() == kernel.OpSeq && slices.Equal(use.parent.Parts(), all)
		}
	})
	return together
}
