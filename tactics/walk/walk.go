// Package walk goes through expressions, for the passes that do not care about each kind of node.
// Expressions share their parts, and a shared part is gone through once.
package walk

import (
	"slices"

	"dialectica/kernel"
)

// A Part is an expression inside another.
type Part struct {
	kernel.Expr
	around *binding
}

// A binding is a node that binds variables, with those around it.
type binding struct {
	variables []kernel.Symbol
	outer     *binding
}

// Escapes reports whether p mentions a variable that is bound around it, so that it means nothing by itself.
func (p Part) Escapes() bool {
	for b := p.around; b != nil; b = b.outer {
		if slices.ContainsFunc(b.variables, p.Mentions) {
			return true
		}
	}
	return false
}

func (p Part) child(i int) Part {
	child := Part{p.Part(i), p.around}
	if i < p.Arity()-1 {
		return child
	}
	if xs := p.Binders(); len(xs) > 0 {
		child.around = &binding{xs, p.around}
	}
	return child
}

// A Move says how an inspection goes on.
type Move uint8

// The moves.
const (
	Enter Move = iota // into the parts of this one
	Skip              // past them
	Stop
)

// Inspect visits e and its parts, outermost and leftmost first. It reports whether it was stopped.
func Inspect(e kernel.Expr, visit func(Part) Move) (stopped bool) {
	seen := map[kernel.Expr]bool{}
	for pending := []Part{{Expr: e}}; len(pending) > 0; {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[p.Expr] {
			continue
		}
		seen[p.Expr] = true
		switch visit(p) {
		case Enter:
			for i := p.Arity() - 1; i >= 0; i-- {
				pending = append(pending, p.child(i))
			}
		case Skip:
		case Stop:
			return true
		}
	}
	return false
}

// A Rewriter rebuilds expressions, and remembers what it has done. Either function may be nil.
type Rewriter struct {
	// Before may give the result for a part, which is then not entered. Otherwise it returns the zero Expr.
	Before func(Part) kernel.Expr
	// After is given each node once its parts are rebuilt. It may call Apply again.
	After func(kernel.Expr) kernel.Expr

	done  map[place]kernel.Expr
	depth int
}

// A place is all that Before can tell of a part.
type place struct {
	kernel.Expr
	escapes bool
}

// maxDepth keeps Go's stack in bounds.
const maxDepth = 200_000

// Apply is e as the rewriter changes it. It panics with a [*kernel.Refusal] if that is ill typed or too deep.
func (r *Rewriter) Apply(e kernel.Expr) kernel.Expr {
	if r.done == nil {
		r.done = map[place]kernel.Expr{}
	}
	return r.apply(Part{Expr: e})
}

func (r *Rewriter) apply(p Part) kernel.Expr {
	at := place{p.Expr, p.Escapes()}
	if known, ok := r.done[at]; ok {
		return known
	}
	if r.Before != nil {
		if result := r.Before(p); result.Op() != 0 {
			return result
		}
	}
	r.depth++
	if r.depth > maxDepth {
		panic(&kernel.Refusal{Reason: "an expression is nested too deeply", Cause: kernel.ErrLimit})
	}
	parts := p.Parts()
	for i, part := range parts {
		if r.Before == nil { // nobody asks what is bound
			parts[i] = r.apply(Part{Expr: part})
		} else {
			parts[i] = r.apply(p.child(i))
		}
	}
	result := p.Rebuilt(p.Binders(), parts)
	if r.After != nil {
		result = r.After(result)
		r.done[place{result, at.escapes}] = result
	}
	r.depth--
	r.done[at] = result
	return result
}
