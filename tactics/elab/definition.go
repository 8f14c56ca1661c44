package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Definition reads a def. One that calls itself under a match becomes a term with rec.
func (s Scope) Definition(d *syntax.Definition) (*Symbol, error) {
	return run(s, d.Span, func(el *elaborator) *Symbol {
		r := &recursion{name: d.Name.Name}
		el.self, r.parameters = r, el.parameters(d.Parameters)
		text := d.Body
		if d.Type != nil {
			r.result = el.stated(d.Type)
		}
		for lambda, ok := text.(*syntax.Lambda); ok && d.Type == nil; lambda, ok = text.(*syntax.Lambda) {
			for _, b := range lambda.Binders {
				r.parameters = append(r.parameters, el.declare(b, nil))
				el.bind(r.parameters[len(r.parameters)-1])
			}
			text = lambda.Body
		}
		var schematic []kernel.Symbol
		for _, x := range r.parameters {
			if x.isSchematic() {
				schematic = append(schematic, x.symbol)
			} else {
				r.variables = append(r.variables, x)
			}
		}
		r.outermost = outermostMatch(text)
		body := el.infer(text, first(r.result))
		if r.result != nil {
			el.expect(text, "the value of "+r.name, body.types, r.result)
		}
		if d.Type != nil {
			body = el.ascribed(body, d.Type)
		}
		r.symbol = kernel.Define(r.name, kernel.Lam(el.symbols(r.variables...), el.definiens(body)), schematic...)
		return &Symbol{Symbol: r.symbol, Equations: el.equations(body)}
	})
}

func (x *local) isSchematic() bool {
	return x.symbol.Kind() == kernel.KindPredicate || x.symbol.Kind() == kernel.KindTypeVariable
}

// outermostMatch finds the match that gives the value of e, or of its last case.
func outermostMatch(e syntax.Expr) *syntax.Match {
	for {
		switch part := e.(type) {
		case *syntax.Match:
			return part
		case *syntax.Let:
			e = part.Body
		case *syntax.If:
			e = part.Else
		default:
			return nil
		}
	}
}

// definiens builds the body of the definition. The parameters that the recursive calls change become
// arguments of the recursion's value; the others stay outside it.
func (el *elaborator) definiens(body draft) kernel.Expr {
	r := el.self
	if r.candidates == nil {
		return body.build()
	}
	r.on = r.variables[r.candidates[0]]
	var changing []*local
	for i, x := range r.variables {
		if r.changes[i] && x != r.on {
			changing = append(changing, x)
		}
	}
	xs := el.symbols(changing...)
	var base []kernel.Expr
	for i := range matchCase(r.depth) {
		base = append(base, kernel.Lam(xs, el.atCase(body, atZero+i)))
		r.previous = append(r.previous, kernel.Variables(previousName(r.variables), base[i].Types()))
	}
	step := kernel.Seq(kernel.Vars(r.previous[1:]...), kernel.Lam(xs, el.atCase(body, atSuccessor)))
	step = kernel.Lam(slices.Concat([]kernel.Symbol{r.predecessor}, slices.Concat(r.previous...)), step)
	return kernel.App(kernel.Slice(kernel.Rec(step, kernel.Seq(base...), r.on.symbol.Expr()), 0, base[0].Len()), kernel.Vars(xs))
}

func previousName(variables []*local) string {
	if slices.ContainsFunc(variables, func(x *local) bool { return x.name == "r" }) {
		return "previous"
	}
	return "r"
}

// atCase builds the body for the case that the matched parameter is a small numeral, or else k plus the next one.
func (el *elaborator) atCase(body draft, c matchCase) kernel.Expr {
	r := el.self
	if r.predecessor.Kind() == 0 {
		r.predecessor = kernel.Variable(r.predecessorNames[r.on], kernel.Nat())
	}
	r.building, r.calls = c, nil
	return r.specialised(body.build())
}

func (r *recursion) specialised(e kernel.Expr) kernel.Expr {
	value := kernel.Binary(kernel.OpAdd, r.predecessor.Expr(), numeral(r.depth))
	if r.building >= atZero {
		value = numeral(int(r.building - atZero))
	}
	return kernel.Substitute(e, []kernel.Symbol{r.on.symbol}, value)
}

// equations state the cases of a term that is defined by a match on a parameter.
func (el *elaborator) equations(body draft) []kernel.Expr {
	r := el.self
	if r.on == nil || body.isLogical() || len(body.types) == 0 {
		return nil
	}
	xs := el.symbols(r.variables...)
	others := slices.DeleteFunc(slices.Clone(xs), func(x kernel.Symbol) bool { return x == r.on.symbol })
	equation := func(c matchCase) kernel.Expr {
		right := el.atCase(body, c)
		return kernel.Pointwise(r.specialised(kernel.App(r.symbol.Expr(), kernel.Vars(xs))), right)
	}
	var all []kernel.Expr
	for i := range matchCase(r.depth) {
		all = append(all, kernel.Forall(others, equation(atZero+i)))
	}
	return append(all, kernel.Forall(append(others, r.predecessor), equation(atSuccessor)))
}
