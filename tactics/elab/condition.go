package elab

import (
	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Definitions nested deeper than this keep their λ, so that unfolding cannot grow exponentially.
const maxInlining = 4

// Decidable reads each ∨ of a formula or predicate as the decidable disjunction, unfolding the definitions
// that hide one. It reports false if there are witnesses or counters all the same.
func Decidable(p kernel.Expr) (kernel.Expr, bool) {
	decided, err := run(Scope{}, syntax.Span{}, func(el *elaborator) kernel.Expr { return el.decidable(p, el.whole, "") })
	return decided, err == nil
}

func (el *elaborator) condition(e syntax.Expr) draft {
	return el.asCondition(e, el.formula(e), "a condition")
}

func (el *elaborator) asCondition(e syntax.Expr, d draft, role string) draft {
	return draft{d.types, func() kernel.Expr { return el.decidable(d.build(), e.Range(), role) }}
}

func (el *elaborator) decidable(p kernel.Expr, at syntax.Span, role string) kernel.Expr {
	return decider{el, at, role}.decide(p, 0)
}

type decider struct {
	*elaborator
	at   syntax.Span
	role string
}

func (d decider) decide(p kernel.Expr, unfolded int) kernel.Expr {
	if saturated(p).IsDecidable() {
		return p
	}
	if _, done := d.decided[p]; !done {
		d.enter()
		decided := d.rewrite(p, unfolded)
		d.leave()
		put(&d.decided, p, decided)
	}
	return d.decided[p]
}

func (d decider) rewrite(p kernel.Expr, unfolded int) kernel.Expr {
	parts := p.Parts()
	switch p.Op() {
	case kernel.OpOr:
		return kernel.Binary(kernel.OpEither, d.decide(parts[0], unfolded), d.decide(parts[1], unfolded)).Written(kernel.Literal)
	case kernel.OpAnd, kernel.OpImp:
		parts[0], parts[1] = d.decide(parts[0], unfolded), d.decide(parts[1], unfolded)
	case kernel.OpLam, kernel.OpLet:
		parts[len(parts)-1] = d.decide(parts[len(parts)-1], unfolded)
	case kernel.OpConst:
		return d.decide(kernel.Unfolded(p), unfolded+1)
	case kernel.OpApp:
		if parts[0] = d.decide(parts[0], unfolded); unfolded < maxInlining {
			return kernel.Reduced(parts[0], parts[1:]...)
		}
	case kernel.OpForall, kernel.OpExists:
		quantifier := map[kernel.Op]string{kernel.OpForall: "∀", kernel.OpExists: "∃"}[p.Op()] + p.Binders()[0].Name()
		if p.Notation() == kernel.Bounded {
			fail(d.at, "%s must be decidable, but this has the quantifier %s\na bound does not make it so: compute the answer with rec", d.role, quantifier)
		}
		fail(d.at, "%s must be decidable, but this has the quantifier %s", d.role, quantifier)
	default:
		fail(d.at, "%s must be decidable, but %s may be any formula\ndeclare it with decidable for its class", d.role, p.Symbol().Name())
	}
	return p.Rebuilt(p.Binders(), parts)
}
