package elab

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

// Definitions nested deeper than this keep their λ, so that unfolding cannot grow exponentially.
const maxInlining = 4

// Decidable reads each ∨ of a formula or predicate as the decidable disjunction, unfolding the definitions
// that hide one. It reports false if there are witnesses or counters all the same.
func Decidable(p kernel.Expr) (kernel.Expr, bool) {
	decided, err := run(Scope{}, syntax.Span{}, func(el *elaborator) kernel.Expr { return el.plainDecider().decide(p, 0) })
	return decided, err == nil && decided.Op() != 0
}

// Searched is [Decidable], and also reads each bounded quantifier as its search. That is how a condition is read.
func Searched(p kernel.Expr) (kernel.Expr, bool) {
	decided, err := run(Scope{}, syntax.Span{}, func(el *elaborator) kernel.Expr {
		decided, _ := el.searched(p)
		return decided
	})
	return decided, err == nil && decided.Op() != 0
}

func (el *elaborator) condition(e syntax.Expr) draft {
	return el.asCondition(e, el.formula(e), "a condition")
}

func (el *elaborator) asCondition(e syntax.Expr, d draft, role string) draft {
	return draft{d.types, func() kernel.Expr { return el.decidable(d.build(), e.Range(), role) }}
}

func (el *elaborator) decidable(p kernel.Expr, at syntax.Span, role string) kernel.Expr {
	decided, obstacle := el.searched(p)
	if decided.Op() != 0 {
		return decided
	}
	if !obstacle.Op().IsQuantifier() {
		fail(at, "%s must be decidable, but %s may be any formula\ndeclare it with decidable for its class", role, obstacle.Symbol().Name())
	}
	x := obstacle.Binders()[0]
	quantifier, bound := map[kernel.Op]string{kernel.OpForall: "∀", kernel.OpExists: "∃"}[obstacle.Op()]+x.Name(), "∈ l"
	if x.Type() == kernel.Nat() {
		bound = "< n"
	}
	if strings.HasSuffix(bound, " "+x.Name()) {
		bound = bound[:len(bound)-1] + "m"
	}
	fail(at, "%s must be decidable, but this has the quantifier %s\ngive it a bound, as in %[2]s %s", role, quantifier, bound)
	return decided
}

// searched is the decidable reading of p, or else the zero Expr and what stands in its way.
func (el *elaborator) searched(p kernel.Expr) (decided, obstacle kernel.Expr) {
	if decided = el.plainDecider().decide(p, 0); decided.Op() != 0 {
		return decided, obstacle
	}
	d := &decider{elaborator: el, searches: true, done: new(map[kernel.Expr]kernel.Expr)}
	decided = d.decide(p, 0)
	return decided, d.obstacle
}

// A decider gives the zero Expr where it fails. It does not panic, since a search asks it about every formula.
type decider struct {
	*elaborator
	searches bool // it reads bounded quantifiers too
	done     *map[kernel.Expr]kernel.Expr
	obstacle kernel.Expr // a quantifier or a schematic formula
}

func (el *elaborator) plainDecider() *decider { return &decider{elaborator: el, done: &el.decided} }

func (d *decider) decide(p kernel.Expr, unfolded int) kernel.Expr {
	if saturated(p).IsDecidable() {
		return p
	}
	if decided, done := (*d.done)[p]; done {
		return decided
	}
	d.enter()
	decided := d.rewrite(p, unfolded)
	d.leave()
	if decided.Op() != 0 {
		put(d.done, p, decided)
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
		return d.definition(p, unfolded)
	default:
		return d.quantifier(p, unfolded)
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

// definition keeps the name of one that needs a search, by its twin. Any other is unfolded.
func (d *decider) definition(p kernel.Expr, unfolded int) kernel.Expr {
	name := p.Symbol()
	if !d.searches || slices.ContainsFunc(name.Parameters(), mayBeAnyFormula) {
		return d.decide(kernel.Unfolded(p), unfolded+1)
	}
	if decided := d.plainDecider().decide(p, unfolded); decided.Op() != 0 {
		return decided
	}
	twin, ok := data.Twin(name, func() kernel.Expr { return d.decide(name.Body(), 0) })
	if !ok {
		return kernel.Expr{}
	}
	return kernel.Instance(twin, p.Parts()...)
}

func mayBeAnyFormula(parameter kernel.Symbol) bool {
	return parameter.Kind() == kernel.KindPredicate && !saturated(parameter.Expr()).IsDecidable()
}

// quantifier takes whatever has no other reading, and so is an obstacle unless it is bounded.
func (d *decider) quantifier(p kernel.Expr, unfolded int) kernel.Expr {
	if !d.searches || !data.IsBounded(p) {
		d.obstacle = p
		return kernel.Expr{}
	}
	body := d.decide(p.Part(0), unfolded)
	if body.Op() == 0 {
		return body
	}
	search, _ := data.Search(p.Rebuilt(p.Binders(), []kernel.Expr{body}))
	return search
}
