package pretty

import (
	"slices"

	"dialectica/kernel"
)

// A Recursion is a fold as a function that calls itself: Self = λParameters. Body. Body is a case on the first parameter.
type Recursion struct {
	Self, Parameters []kernel.Symbol
	Body             kernel.Expr
}

// RecursionOf writes each call where its results are first needed. If body may need them more than once,
// name gives an expression that makes the call for all those times.
func RecursionOf(fold kernel.Expr, name func(results []kernel.Symbol, call, body kernel.Expr) kernel.Expr) Recursion {
	self := kernel.Variables("go", kernel.Arrows(fold.Part(0).Types(), fold.Types()))
	parameters, arms := unfolded(fold, kernel.Vars(self), name)
	return Recursion{self, parameters, caseOf(parameters[0].Expr(), arms)}
}

// A naming is like [kernel.Let].
type naming = func(results []kernel.Symbol, call, body kernel.Expr) kernel.Expr

// unfolded gives the parameters and the arms of a fold that calls itself as self.
func unfolded(fold, self kernel.Expr, name naming) (parameters []kernel.Symbol, arms []arm) {
	subject, arms := fold.Part(0), armsOf(fold)
	extra := sharedParameters(fold, arms)
	for i, a := range arms {
		arms[i].body = a.withCalls(self, extra, name)
	}
	return append([]kernel.Symbol{foldedVariable(subject)}, extra...), arms
}

// foldedVariable is the parameter of a fold's function. It has the name of the subject, if that is a variable.
func foldedVariable(subject kernel.Expr) kernel.Symbol {
	if x := subject.Symbol(); subject.Op() == kernel.OpVar && x.Name() != "_" && !x.Invented() {
		return kernel.Variable(x.Name(), x.Type())
	}
	return kernel.Variable(nameFor(subject.Type(0)), subject.Type(0))
}

// sharedParameters are new variables for the λs that all arms begin with, if the fold gives one function.
func sharedParameters(e kernel.Expr, arms []arm) (xs []kernel.Symbol) {
	if e.Len() != 1 {
		return nil
	}
	xs = leadingBinders(arms[len(arms)-1].body)
	for _, a := range arms {
		own := leadingBinders(a.body)
		xs = xs[:min(len(xs), len(own))]
		for i, x := range xs {
			if x.Name() == "_" || x.Invented() && own[i].Name() != "_" {
				xs[i] = own[i]
			}
		}
	}
	for i, x := range xs {
		xs[i] = kernel.Variable(x.Name(), x.Type())
	}
	return xs
}

// withCalls is the arm's value at the extra parameters, with a call of self for each recursive result.
func (a arm) withCalls(self kernel.Expr, extra []kernel.Symbol, name naming) kernel.Expr {
	body := kernel.Reduced(a.body, kernel.Vars(extra))
	for i, results := range slices.Backward(a.results) {
		call := kernel.App(self, a.recursive[i].Expr())
		if len(extra) > 0 { // the call does no work before it has its arguments
			body = kernel.Substitute(body, results, call)
		} else {
			body = (&placing{results: results, call: call, name: name, effort: placingEffort}).in(body)
		}
	}
	return body
}
