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
	self, parameters, arms := unfolded(fold, name)
	return Recursion{self, parameters, caseOf(parameters[0].Expr(), arms)}
}

// A naming is like [kernel.Let].
type naming = func(results []kernel.Symbol, call, body kernel.Expr) kernel.Expr

func unfolded(fold kernel.Expr, name naming) (self, parameters []kernel.Symbol, arms []arm) {
	subject, arms := fold.Part(0), armsOf(fold)
	self, extra := kernel.Variables("go", kernel.Arrows(subject.Types(), fold.Types())), sharedParameters(fold, arms)
	for i, a := range arms {
		arms[i].body = a.withCalls(kernel.Vars(self), extra, name)
	}
	return self, append([]kernel.Symbol{foldedVariable(subject)}, extra...), arms
}

// fold prints let rec go t := match t with … in go s, followed by the given arguments.
func (p *printer) fold(e kernel.Expr, arguments []kernel.Expr, known bool) *doc {
	self, parameters, arms := unfolded(e, kernel.Let)
	for _, x := range self {
		p.recursions[x] = true
	}
	use := kernel.Seq(append([]kernel.Expr{e.Part(0)}, arguments...)...)
	defer p.bind(self[:1], append(bodiesOf(arms), use)...)()

	unbind := p.bind(parameters, bodiesOf(arms)...)
	binders := p.binders(parameters, func(x kernel.Symbol) bool {
		return x.Type() == kernel.Nat() || slices.Index(parameters, x) < use.Len()
	})
	cases := p.match(text(p.names[parameters[0]]), arms, known)
	unbind()

	var given []*doc
	for _, argument := range Members(use) {
		given = append(given, p.argument(argument))
	}
	name := text(p.names[self[0]])
	head := group(text("let rec "), name, text(" "), binders, text(" :="), nested(line, cases))
	return aligned(group(head, line, text("in "), application(name, given)))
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

// A placing writes a recursive call where its results are first needed, and names them if they are needed again.
type placing struct {
	results []kernel.Symbol
	call    kernel.Expr
	name    naming
	effort  int
}

const placingEffort = 2000

func (pl *placing) isNeededBy(e kernel.Expr) bool { return slices.ContainsFunc(pl.results, e.Mentions) }

func (pl *placing) in(e kernel.Expr) kernel.Expr {
	pl.effort--
	switch {
	case !pl.isNeededBy(e):
		return e
	case isVariables(e, pl.results):
		return pl.call
	case len(pl.results) == 1 && pl.uses(e) == 1:
		return kernel.Substitute(e, pl.results, pl.call)
	case pl.effort < 0 || e.Op() != kernel.OpIf && e.Op() != kernel.OpLet && e.Op() != kernel.OpCase || pl.isNeededBy(e.Part(0)):
		return pl.name(pl.results, pl.call, e)
	case e.Op() == kernel.OpCase:
		arms := armsOf(e)
		for i, a := range arms {
			arms[i].body = pl.in(a.body)
		}
		return caseOf(e.Part(0), arms)
	}
	parts := e.Parts()
	for i := 1; i < len(parts); i++ {
		parts[i] = pl.in(parts[i])
	}
	return e.Rebuilt(e.Binders(), parts)
}

// uses counts how often the text of e has the result. A use under a λ counts as several.
func (pl *placing) uses(e kernel.Expr) (n int) {
	const several = 2
	if !pl.isNeededBy(e) {
		return 0
	} else if pl.effort--; pl.effort < 0 || e.Op() == kernel.OpLam {
		return several
	} else if e.Op() == kernel.OpVar {
		return 1
	}
	for i := 0; i < e.Arity() && n < several; i++ {
		n += pl.uses(e.Part(i))
	}
	return n
}
