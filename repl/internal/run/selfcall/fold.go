package selfcall

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// Opened is a function's body at variables for its first arguments.
func Opened(f kernel.Expr, types []kernel.Type) (xs []kernel.Symbol, body kernel.Expr) {
	for body = f; body.Op() == kernel.OpLam && len(xs) < len(types); body = body.Part(0) {
		xs = append(xs, body.Binders()...)
	}
	if len(xs) >= len(types) {
		return xs[:len(types):len(types)], kernel.Lam(xs[len(types):], body)
	}
	rest := kernel.Variables("x", types[len(xs):])
	return append(xs, rest...), kernel.App(body, kernel.Vars(rest))
}

// renamed is [Opened] at the given variables.
func renamed(f kernel.Expr, xs []kernel.Symbol) kernel.Expr {
	own, body := Opened(f, kernel.Vars(xs).Types())
	for i, x := range own {
		if slices.Contains(own[i+1:], x) { // it is hidden
			own[i] = kernel.Variable(x.Name(), x.Type())
		}
	}
	return kernel.Substitute(body, own, kernel.Vars(xs))
}

// An arm of a fold is opened at new variables, which nothing in its body hides.
type arm struct {
	fields  []kernel.Symbol
	results []result
	body    kernel.Expr
}

// A result names what a fold gives for a recursive field.
type result struct {
	field kernel.Symbol
	names []kernel.Symbol
}

// armsOf takes a variable for the value at hand, which an arm then need not build again from its fields.
func armsOf(fold kernel.Expr, whole kernel.Symbol) (arms []arm) {
	t := whole.Type()
	for i, constructor := range t.Constructors() {
		a := arm{fields: kernel.Variables("field", t.Fields(constructor))}
		all := slices.Clone(a.fields)
		for _, field := range a.fields {
			if field.Type() == t {
				names := kernel.Variables("result", fold.Types())
				a.results, all = append(a.results, result{field, names}), append(all, names...)
			}
		}
		a.body = renamed(fold.Part(1+i), all)
		if len(a.fields) > 0 {
			a.body = replaced(a.body, kernel.Construct(t, constructor, kernel.Vars(a.fields)), whole.Expr())
		}
		arms = append(arms, a)
	}
	return arms
}

func replaced(e, built, by kernel.Expr) kernel.Expr {
	rewriter := walk.Rewriter{Before: func(p walk.Part) kernel.Expr {
		switch {
		case !p.Mentions(built.Part(0).Symbol()):
			return p.Expr
		case p.Op() == kernel.OpConstruct && p.Symbol() == built.Symbol() && p.Type(0) == by.Type(0) && slices.Equal(p.Parts(), built.Parts()):
			return by
		}
		return kernel.Expr{}
	}}
	return rewriter.Apply(e)
}

var ignored = kernel.Variables("_", []kernel.Type{kernel.Nat()})

// IsDelayed reports whether a λ is one that [Delayed] made.
func IsDelayed(lambda kernel.Expr) bool { return slices.Equal(lambda.Binders(), ignored) }

// Delayed writes any fold as a function from a value to λ_. its results. Whatever runs that λ must remember them.
func Delayed(fold kernel.Expr) Function {
	subject := fold.Part(0)
	delayed := kernel.Arrows(kernel.Vars(ignored).Types(), fold.Types())
	self, whole := kernel.Variables("delay", kernel.Arrows(subject.Types(), delayed)), kernel.Variables("t", subject.Types())
	var cases []kernel.Expr
	for _, a := range armsOf(fold, whole[0]) {
		body := a.body
		for _, r := range a.results {
			later := kernel.Variables("later", delayed)
			demands := make([]kernel.Expr, len(later))
			for i, component := range later {
				demands[i] = kernel.App(component.Expr(), kernel.Zero(kernel.Nat()))
			}
			body = kernel.Let(later, kernel.App(kernel.Vars(self), r.field.Expr()), kernel.Substitute(body, r.names, kernel.Seq(demands...)))
		}
		cases = append(cases, kernel.Lam(a.fields, body))
	}
	return Function{self, whole, kernel.Lam(ignored, kernel.Case(kernel.Vars(whole), cases...)), subject}
}
