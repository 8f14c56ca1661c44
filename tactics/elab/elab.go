package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Type reads the type of a term.
func (s Scope) Type(e syntax.Expr) (kernel.Type, error) {
	return run(s, e.Range(), func(el *elaborator) kernel.Type { return el.termType(e) })
}

// Term reads a sequence of terms of the wanted types. If want is nil, the types are inferred.
func (s Scope) Term(e syntax.Expr, want []kernel.Type) (kernel.Expr, error) {
	return run(s, e.Range(), func(el *elaborator) kernel.Expr {
		if want == nil {
			return el.terms(e, nil).build()
		}
		return el.check(e, "", el.allKnown(want)...).build()
	})
}

// Formula reads a formula.
func (s Scope) Formula(e syntax.Expr) (kernel.Expr, error) { return s.Predicate(e, nil) }

// Condition reads a decidable formula, in which ∨ is the decidable disjunction.
func (s Scope) Condition(e syntax.Expr) (kernel.Expr, error) {
	return run(s, e.Range(), func(el *elaborator) kernel.Expr { return el.condition(e).build() })
}

// Any reads a term, a sequence, a formula or a predicate.
func (s Scope) Any(e syntax.Expr) (kernel.Expr, error) {
	return run(s, e.Range(), func(el *elaborator) kernel.Expr { return el.infer(e, nil).build() })
}

// Evaluable is [Scope.Any], except that a formula is read as a condition.
func (s Scope) Evaluable(e syntax.Expr) (kernel.Expr, error) {
	return run(s, e.Range(), func(el *elaborator) kernel.Expr {
		built := el.infer(e, nil).build()
		if built.IsFormula() {
			return el.decidable(built, e.Range(), "a formula to evaluate")
		}
		return built
	})
}

// Predicate reads a function from the given types to formulas: a formula, if there are none.
func (s Scope) Predicate(e syntax.Expr, arguments []kernel.Type) (kernel.Expr, error) {
	return run(s, e.Range(), func(el *elaborator) kernel.Expr {
		if len(arguments) == 0 {
			return el.formula(e).build()
		}
		return el.check(e, "", arrows(el.allKnown(arguments), formulaTypes)...).build()
	})
}

// Order reads a well-founded order on a state. A measure is a function of the state, or a number
// that mentions the state's names.
func (s Scope) Order(o syntax.Order, state []kernel.Symbol) (kernel.Expr, error) {
	return run(s, o.Span, func(el *elaborator) kernel.Expr {
		xs := make([]*local, len(state))
		for i, x := range state {
			xs[i] = el.localOf(x)
		}
		el.bind(xs...)
		return el.order(o, xs, o.Span)()
	})
}

// Statement reads a triple.
func (s Scope) Statement(st syntax.Statement) (Statement, error) {
	_, statement, err := s.Header(nil, st)
	return statement, err
}

// Header reads the parameters of a theorem and its statement, from which their types may be inferred.
func (s Scope) Header(parameters []syntax.Binder, st syntax.Statement) ([]kernel.Symbol, Statement, error) {
	var symbols []kernel.Symbol
	statement, err := run(s, st.Span, func(el *elaborator) Statement {
		xs := el.parameters(parameters)
		statement := el.statement(st)
		symbols = el.symbols(xs...)
		return statement
	})
	return symbols, statement, err
}

func (el *elaborator) statement(st syntax.Statement) Statement {
	if st.Program != nil {
		fail(st.Span, "only a theorem can state a triple [P] C [Q]")
	}
	pre := el.finished(kernel.True())
	if st.Pre != nil {
		pre = el.formula(st.Pre)
	}
	post := el.formula(st.Post)
	statement := Statement{Pre: pre.build(), Post: post.build()}
	if st.Forward != nil {
		a, alpha := kernel.RealiserTypes(statement.Pre, statement.Post)
		forward := el.check(st.Forward, "the forward realiser", el.allKnown(a)...)
		backward := el.check(st.Backward, "the backward realiser", el.allKnown(alpha)...)
		statement.Forward, statement.Backward = forward.build(), backward.build()
	}
	return statement
}

// parameters binds the parameters of a declaration, which may be schematic.
func (el *elaborator) parameters(binders []syntax.Binder) []*local {
	xs := make([]*local, len(binders))
	for i, b := range binders {
		if b.Name.Name != "_" && el.locals[b.Name.Name] != nil {
			fail(b.Name.Range(), "the name %s is given twice", b.Name.Name)
		}
		if xs[i] = el.schematic(b); xs[i] == nil {
			xs[i] = el.declare(b, nil)
		}
		el.bind(xs[i])
	}
	return slices.Clip(xs)
}
