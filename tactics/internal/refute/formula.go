package refute

import (
	"dialectica/kernel"
	"dialectica/kernel/number"
)

// connective leaves the right side alone if the left one settles it, so that no choices are spent on it.
func (ev *evaluator) connective(e kernel.Expr, env *environment) value {
	left := ev.one(e.Part(0), env)
	if e.Op() == kernel.OpAnd {
		if left.is(false) {
			return left
		}
		return both(left, ev.one(e.Part(1), env))
	}
	if e.Op() == kernel.OpImp {
		left = left.negated()
	}
	if left.is(true) {
		return left
	}
	return both(left.negated(), ev.one(e.Part(1), env).negated()).negated()
}

// quantifier tries 0, 1, 2, … until one instance settles it, or all the remaining ones have one value.
func (ev *evaluator) quantifier(e kernel.Expr, env *environment) value {
	x, body := e.Binders(), e.Part(0)
	switch {
	case isOverMembers(e):
		return ev.overMembers(e, env)
	case x[0].Type().Sort() == kernel.SortData:
		return ev.overConstructors(e, env)
	case !isNumeric(x[0].Type()):
		return ev.one(body, env.bind(x, value{}))
	}
	settling := e.Op() == kernel.OpExists
	allKnown := true
	for i := 0; ev.spend(stepsPerCall) && (i <= instancesTried || allKnown && isBounded(e)); i++ {
		rest := ev.one(body, env.bind(x, value{n: number.Of(int64(i))}))
		if rest.is(settling) || rest.exact && allKnown {
			return rest
		} else if rest.exact {
			break
		}
		instance := ev.one(body, env.bind(x, exactly(i)))
		if instance.is(settling) {
			return instance
		}
		allKnown = allKnown && instance.exact
	}
	return value{}
}

// isBounded reports whether a quantifier starts with an upper bound on its variable.
func isBounded(quantified kernel.Expr) bool {
	body := quantified.Part(0)
	if body.Op() != kernel.OpImp && body.Op() != kernel.OpAnd {
		return false
	}
	bound, x := body.Part(0), quantified.Binders()[0]
	return bound.Op().IsRelation() && bound.Part(0) == x.Expr() && !bound.Part(1).Mentions(x)
}

// isNumeric reports whether the members of a type are taken to be the numbers, as those of a schematic type may be.
func isNumeric(t kernel.Type) bool {
	return t == kernel.Nat() || t.Sort() == kernel.SortAbstract && t.Symbol().Kind() == kernel.KindTypeVariable
}
