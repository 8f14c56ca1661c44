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
	decided, err := run(Scope{}, syntax.Span{}, func(el *elaborator) kernel.Expr { return (&decider{elaborator: el}).decide(p, 0) })
	return decided, err == nil && decided.Op() != 0
}

func (el *elaborator) condition(e syntax.Expr) draft {
	return el.asCondition(e, el.formula(e), "a condition")
}

func (el *elaborator) asCondition(e syntax.Expr, d draft, role string) draft {
	return draft{d.types, func() kernel.Expr { return el.decidable(d.build(), e.Range(), role) }}
}

func (el *elaborator) decidable(p kernel.Expr, at syntax.Span, role string) kernel.Expr {
	d := &decider{elaborator: el}
	decided := d.decide(p, 0)
	if decided.Op() != 0 {
		return decided
	}
	if !d.obstacle.Op().IsQuantifier() {
		fail(at, "%s must be decidable, but %s may be any formula\ndeclare it with decidable for its class", role, d.obstacle.Symbol().Name())
	}
	quantifier := map[kernel.Op]string{kernel.OpForall: "∀", kernel.OpExists: "∃"}[d.obstacle.Op()] + d.obstacle.Binders()[0].Name()
	if d.obstacle.Notation() == kernel.Bounded {
		fail(at, "%s must be decidable, but this has the quantifier %s\na bound does not make it so: compute the answer with rec\n%s", role, quantifier, boundedSearches[d.obstacle.Op()])
	}
	fail(at, "%s must be decidable, but this has the quantifier %s", role, quantifier)
	return decided
}

var boundedSearches = map[kernel.Op]string{
	kernel.OpForall: "with import arith, write ∀i < n, φ as: find (λi. if φ then 1 else 0) n = n",
	kernel.OpExists: "with import arith, write ∃i < n, φ as: find (λi. if φ then 0 else 1) n < n",
}

// A decider gives the zero Expr where it fails. It does not panic, since a search asks it about every formula.
type decider struct {
	*elaborator
	obstacle kernel.Expr // a quantifier or a schematic formula
}

func (d *decider) decide(p kernel.Expr, unfolded int) kernel.Expr {
	if saturated(p).IsDecidable() {
		return p
	}
	if decided, done := d.decided[p]; done {
		return decided
	}
	d.enter()
	decided := d.rewrite(p, unfolded)
	d.leave()
	if decided.Op() != 0 {
		put(&d.decided, p, decided)
	}
	return decided
}

// decideEach replaces formulas in their places, up to the first that fails.
func (d *decider) decideEach(formulas []kernel.Expr, unfolded int) bool {
	for i, p := range formulas {
		formulas[i] = d.decide(p, unfolded)
		if formulas[i].Op() == 0 {
			return false
		}
	}
	return true
}

func (d *decider) rewrite(p kernel.Expr, unfolded int) kernel.Expr {
	parts := p.Parts()
	var formulas []kernel.Expr
	switch p.Op() {
	case kernel.OpOr, kernel.OpAnd, kernel.OpImp:
		formulas = parts
	case kernel.OpLam, kernel.OpLet:
		formulas = parts[len(parts)-1:]
	case kernel.OpApp:
		formulas = parts[:1]
	case kernel.OpConst:
		return d.decide(kernel.Unfolded(p), unfolded+1)
	default:
		d.obstacle = p
		return kernel.Expr{}
	}
	switch {
	case !d.decideEach(formulas, unfolded):
		return kernel.Expr{}
	case p.Op() == kernel.OpOr:
		return kernel.Binary(kernel.OpEither, parts[0], parts[1]).Written(kernel.Literal)
	case p.Op() == kernel.OpApp && unfolded < maxInlining:
		return kernel.Reduced(parts[0], parts[1:]...)
	}
	return p.Rebuilt(p.Binders(), parts)
}
