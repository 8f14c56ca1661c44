package outline

import (
	"slices"

	"dialectica/kernel"
)

// A tree is one occurrence of an expression.
type tree struct {
	kernel.Expr
	parent   *tree
	position int // among the parent's parts
	parts    []*tree
	size     int
	heavy    bool   // computing it may take long
	fixed    bool   // it is a λ that has to stand where it does
	skeleton uint64 // a hash that ignores the parts that could be arguments

	taken  bool        // it is, holds or lies in a clone that becomes a call
	call   kernel.Expr // which it becomes
	callee *subprogram
}

// planted is the tree of e, or nil if that is too large.
func (o *outliner) planted(e kernel.Expr) *tree {
	room := maxSize
	if root := o.grown(&tree{Expr: e}, &room); room >= 0 {
		return root
	}
	return nil
}

func (o *outliner) grown(t *tree, room *int) *tree {
	o.poll()
	o.byNeed.Note(t.Expr)
	if t.Op() == kernel.OpLet && t.Part(0).Op() == kernel.OpLam {
		o.noteArity(t.Binders(), t.Part(0))
	}
	t.fixed, t.heavy = t.isFixed(), o.byNeed.IsWork(t.Expr) && !o.isPartialCall(t.Expr)
	t.size, t.skeleton = 1+len(t.Binders()), uint64(t.Op())
	if t.Op() == kernel.OpSeq || t.Op() == kernel.OpApp {
		t.size = 0
	}
	*room--
	for i := 0; i < t.Arity() && *room >= 0; i++ {
		part := o.grown(&tree{Expr: t.Part(i), parent: t, position: i}, room)
		t.parts, t.size = append(t.parts, part), t.size+part.size
		t.heavy = t.heavy || part.heavy && t.Op() != kernel.OpLam
		if t.skeleton *= 0x9E3779B97F4A7C15; !part.mayBeArgument() && !t.Op().IsRecursor() {
			t.skeleton += part.skeleton
		}
	}
	return t
}

func (o *outliner) noteArity(names []kernel.Symbol, lambda kernel.Expr) {
	for _, x := range names {
		o.arities[x] = len(lambda.Binders())
	}
}

// arity is how many arguments e waits for, if it is the names of functions, and otherwise 0.
func (o *outliner) arity(e kernel.Expr) int {
	if e.Op() != kernel.OpSeq || e.Len() == 0 {
		return o.arities[e.Symbol()]
	}
	least := o.arity(e.Part(0))
	for _, part := range e.Parts() {
		least = min(least, o.arity(part))
	}
	return least
}

func (o *outliner) isPartialCall(e kernel.Expr) bool {
	return e.Op() == kernel.OpApp && o.arity(e.Part(0)) > kernel.Seq(e.Parts()[1:]...).Len()
}

// isFixed reports whether t belongs to the form of what is around it: an arm, or the head or body of a loop.
func (t *tree) isFixed() bool {
	if t.parent == nil {
		return false
	}
	switch around := t.parent; around.Op() {
	case kernel.OpCase, kernel.OpFold:
		return t.position > 0 && t.Op() == kernel.OpLam
	case kernel.OpWhileRec:
		return t.position < 5
	case kernel.OpWfRec:
		return t.position == 0 || t.position == 1 && around.Len() == 1
	case kernel.OpLam:
		return around.fixed && t.Op() == kernel.OpLam
	default:
		return around.Op() == kernel.OpMeasure || around.Op() == kernel.OpConst || around.Op() == kernel.OpMatrix && t.position == 0
	}
}

func (t *tree) isLogical() bool {
	if t.Len() != 1 {
		return false
	}
	_, result := t.Type(0).Uncurried()
	return result.Sort() == kernel.SortFormula
}

func (t *tree) isTerm() bool { return !t.fixed && t.Len() > 0 && !t.isLogical() }

// mayBeArgument reports whether t can be computed ahead, wherever it stands.
func (t *tree) mayBeArgument() bool { return t.isTerm() && !t.heavy }

// mayBeCall reports whether t can become the body of a function. A recursive result of a fold must stay in its arm.
func (o *outliner) mayBeCall(t *tree) bool {
	isCondition := t.IsFormula() && t.IsDecidable() && !t.fixed
	return (t.isTerm() || isCondition) && !slices.ContainsFunc(t.Free(), func(x kernel.Symbol) bool { return o.byNeed[x] })
}

func (t *tree) visit(do func(*tree)) {
	do(t)
	for _, part := range t.parts {
		part.visit(do)
	}
}

func (t *tree) holds(inner *tree) bool {
	for inner != nil && inner != t && inner.size <= t.size {
		inner = inner.parent
	}
	return inner == t
}
