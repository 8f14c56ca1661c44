package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/terms"
)

// abstraction strips n binders from a λ. The body is zero if there are fewer.
func abstraction(f kernel.Expr, n int) (xs []kernel.Symbol, body kernel.Expr) {
	for len(xs) < n && f.Op() == kernel.OpLam {
		xs, f = append(xs, f.Binders()...), f.Part(0)
	}
	if len(xs) < n {
		return nil, kernel.Expr{}
	}
	return xs[:n], kernel.Lam(xs[n:], f)
}

func isVariables(e kernel.Expr, xs []kernel.Symbol) bool {
	if e.Op() == 0 || !slices.Equal(kernel.Components(e), kernel.Components(kernel.Vars(xs))) {
		return false
	}
	for i, x := range xs {
		if slices.Contains(xs[:i], x) { // the later binder hides the earlier
			return false
		}
	}
	return true
}

// IsWhileForward reports whether a whilerec is while⁺, which just returns its last state.
func IsWhileForward(e kernel.Expr) bool {
	n := e.Part(5).Len()
	xs, last := abstraction(e.Part(3), n)
	ys, passed := abstraction(e.Part(4), 2*n)
	return e.Len() == n && ys != nil && isVariables(last, xs) && isVariables(passed, ys[n:])
}

// WhileBackwardCounter is v if a whilerec is while⁻ φ a α x v, and otherwise the zero Expr.
func WhileBackwardCounter(e kernel.Expr) kernel.Expr {
	xs, v := abstraction(e.Part(3), e.Part(5).Len())
	if xs == nil || slices.ContainsFunc(xs, v.Mentions) {
		return kernel.Expr{}
	}
	return v
}

// loopState is the variables of the guard or the step.
func loopState(e kernel.Expr) []kernel.Symbol {
	xs, _ := abstraction(e.Part(2), e.Part(5).Len())
	if guarded, _ := abstraction(e.Part(1), e.Part(5).Len()); xs == nil || guarded != nil && xs[0].Invented() && !guarded[0].Invented() {
		return guarded
	}
	return xs
}

func isFor(e kernel.Expr) bool { return IsWhileForward(e) && loopState(e) != nil }

func (p *printer) recursor(e kernel.Expr) *doc {
	parts := e.Parts()
	switch e.Op() {
	case kernel.OpRec:
		return p.applied(text("rec"), parts...)
	case kernel.OpRecStar:
		return p.applied(text("rec*"), parts...)
	case kernel.OpBarRec:
		return p.applied(text("barrec"), parts...)
	case kernel.OpWfRec:
		return p.applied(p.ordered("wfrec", parts[0]), parts[1:]...)
	default:
		return p.whileLoop(e)
	}
}

func (p *printer) whileLoop(e kernel.Expr) *doc {
	parts := e.Parts()
	if isFor(e) {
		return p.forLoop(e)
	} else if IsWhileForward(e) {
		return p.applied(p.ordered("while⁺", parts[0]), parts[1], parts[2], parts[5])
	} else if v := WhileBackwardCounter(e); v.Op() != 0 {
		return p.applied(p.ordered("while⁻", parts[0]), parts[1], parts[2], parts[4], parts[5], v)
	}
	return p.applied(p.ordered("whilerec", parts[0]), parts[1:]...)
}

func isLessThan(order kernel.Expr) bool {
	if order.Op() != kernel.OpMeasure {
		return false
	}
	xs, measure := abstraction(order.Part(0), 1)
	return isVariables(measure, xs)
}

func (p *printer) ordered(name string, order kernel.Expr) *doc {
	if isLessThan(order) {
		return p.text(name + "[<]")
	} else if order.Op() == kernel.OpMeasure {
		return concat(p.text(name+"[measure "), aligned(p.sequence(order.Part(0))), text("]"))
	}
	return concat(p.text(name+"["), p.open(order), text("]"))
}

func (p *printer) forLoop(e kernel.Expr) *doc {
	xs := loopState(e)
	for i, x := range xs {
		xs[i] = kernel.Variable(x.Name(), x.Type())
	}
	guard, step := kernel.Reduced(e.Part(1), kernel.Vars(xs)), kernel.Reduced(e.Part(2), kernel.Vars(xs))
	order, keyword := e.Part(0), "by "
	if order.Op() == kernel.OpMeasure {
		order, keyword = terms.Measures(order, xs), "measure "
	}
	initial := p.sequence(e.Part(5))
	defer p.bind(xs, guard, step, order)()
	head := []*doc{text("for "), p.nameList(xs), text(" := "), aligned(initial), line, text("while "), aligned(p.condition(guard))}
	if !isLessThan(e.Part(0)) {
		head = append(head, line, text(keyword), aligned(p.sequence(order)))
	}
	return fragile(group(head...), text(" do"), nested(line, p.open(step)))
}
