package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

func (el *elaborator) sequence(e *syntax.Sequence, hints []*guess) draft {
	var types []*guess
	items := make([]draft, len(e.Items))
	for i, item := range e.Items {
		items[i] = el.terms(item, first(hints[min(len(types), len(hints)):]))
		if types = append(types, items[i].types...); len(types) > maxSequence {
			fail(item.Range(), "a sequence can have at most %d components", maxSequence)
		}
	}
	return draft{types, func() kernel.Expr { return kernel.Seq(buildAll(items)...) }}
}

func (el *elaborator) lambda(e *syntax.Lambda, hint *guess) draft {
	xs := make([]*local, len(e.Binders))
	for i, b := range e.Binders {
		if hint.isArrow() {
			xs[i], hint = el.declare(b, hint.find().from), hint.find().to
		} else {
			xs[i], hint = el.declare(b, nil), nil
		}
	}
	el.bind(xs...)
	body := el.infer(e.Body, hint)
	el.unbind(len(xs))
	return el.abstraction(xs, body)
}

func (el *elaborator) abstraction(xs []*local, body draft) draft {
	return draft{arrows(typesOf(xs), body.types), func() kernel.Expr { return kernel.Lam(el.symbols(xs...), body.build()) }}
}

// naming reads the value of `x, y := s` and makes the variables.
func (el *elaborator) naming(binders []syntax.Binder, e syntax.Expr) ([]*local, draft) {
	xs := make([]*local, len(binders))
	for i, b := range binders {
		xs[i] = el.declare(b, nil)
	}
	value := el.terms(e, first(typesOf(xs)))
	if len(value.types) != len(xs) {
		fail(e.Range(), "expected %s, one for each name, but %s is %s", count(len(xs), "term"), subject(e), describe(value.types))
	}
	el.expect(e, "", value.types, typesOf(xs))
	return xs, value
}

func (el *elaborator) choice(e *syntax.If, hint *guess) draft {
	condition, then := el.condition(e.Condition), el.branch(e.Then, hint)
	otherwise := el.check(e.Else, "the else branch, like the then branch", then.types...)
	return draft{then.types, func() kernel.Expr { return choose(condition.build(), then.build(), otherwise.build()) }}
}

// branch reads terms or a formula.
func (el *elaborator) branch(e syntax.Expr, hint *guess) draft {
	d := el.infer(e, hint)
	if d.isLogical() {
		el.expect(e, "", d.types, formulaTypes)
	}
	return d
}

// choose is if. Between formulas that is the paper's ∨[φ].
func choose(condition, then, otherwise kernel.Expr) kernel.Expr {
	if then.IsFormula() {
		return kernel.GuardedOr(condition, then, otherwise)
	}
	return kernel.If(condition, then, otherwise)
}

// call reads a head with its written arguments, of which there may be none.
func (el *elaborator) call(function syntax.Expr, args []syntax.Expr, hint *guess) draft {
	var f draft
	written := len(args)
	switch e := function.(type) {
	case *syntax.Name:
		if el.isWitness(e, args) {
			f, function, args = el.witness(e, args)
		} else {
			f, args = el.name(e, args, hint)
		}
	case *syntax.Realiser:
		f, args = el.realiser(e, args)
	case *syntax.Operator:
		f, args = el.operator(e, args)
	case *syntax.Iterate:
		f, args = el.iterate(e, args)
	default:
		f = el.infer(e, nil)
	}
	if len(args) == 0 {
		return f
	}
	whole := applied(function)
	if len(args) < written {
		whole = "with those before it, " + whole
	}
	types, arguments := el.arguments(function, whole, f.types, args)
	return draft{types, func() kernel.Expr { return kernel.App(f.build(), buildAll(arguments)...) }}
}

// arguments reads what a function of the given types is applied to, and returns the types of the result.
// Whole names what has these types, in a message.
func (el *elaborator) arguments(function syntax.Expr, whole string, types []*guess, args []syntax.Expr) ([]*guess, []draft) {
	result := append([]*guess(nil), types...)
	arguments := make([]draft, len(args))
	advice := ""
	if el.inList {
		advice = "\nthe members of a list have commas between them, as in [x, y, z]"
	}
	defer el.amongMembers(false)()
	for i, arg := range args {
		var hint *guess
		if first(result).isArrow() {
			hint = result[0].find().from
		}
		arguments[i] = el.terms(arg, hint)
		for _, given := range arguments[i].types {
			for j, g := range result {
				if g = g.asArrow(); g == nil {
					fail(arg.Range(), "one argument too many: %s is %s%s", whole, describe(types), advice)
				}
				if !el.unify(given, g.from) {
					el.failArgument(function, arg, arguments[i].types, given, g.from)
				}
				result[j] = g.to
			}
		}
	}
	return result, arguments
}

func (el *elaborator) failArgument(function, arg syntax.Expr, all []*guess, given, want *guess) {
	role := "the argument of " + applied(function)
	if want.isData(data.List) && isSequence(arg) && !slices.ContainsFunc(all, func(g *guess) bool { return g.isData(data.List) }) {
		el.expect(arg, role, all, []*guess{want})
	}
	if name, ok := function.(*syntax.Name); ok && want.isDefaultFor(given) {
		if f := el.symbolNamed(name.Name); f.Kind() == kernel.KindDefinition && len(f.Parameters()) == 0 {
			fail(arg.Range(), "expected %s for %s, but %s is %s\n"+
				"a type that nothing decides is nat; a definition for every type says so, as in def f {X : type} (l : list X)",
				describe([]*guess{want}), role, subject(arg), describe([]*guess{given}))
		}
	}
	el.expect(arg, role, []*guess{given}, []*guess{want})
}

func applied(function syntax.Expr) string {
	if name := subject(function); name != "this" {
		return name
	}
	return "what is applied"
}
