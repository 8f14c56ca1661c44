package elab

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// chain reads a ≤ b < c as a ≤ b ∧ b < c.
func (el *elaborator) chain(e *syntax.Chain) draft {
	sides := make([]draft, len(e.Terms))
	sides[0] = el.terms(e.Terms[0], nil)
	for i, op := range e.Relations {
		if op == syntax.Equal {
			sides[i+1] = el.check(e.Terms[i+1], "the right side, like the left", sides[i].types...)
		} else {
			el.expect(e.Terms[i], "", sides[i].types, natTypes)
			sides[i+1] = el.check(e.Terms[i+1], "", natGuess)
		}
	}
	return draft{formulaTypes, func() kernel.Expr {
		built, last := buildAll(sides), len(e.Relations)-1
		link := func(i int) kernel.Expr { return el.operation(e.Span, e.Relations[i], built[i], built[i+1]) }
		p := link(last)
		for i := last - 1; i >= 0; i-- {
			p = kernel.And(link(i), p).Written(kernel.Chained)
		}
		return p
	}}
}

// unique is ∃!x, p, that is ∃x, p ∧ ∀y, p at y → y = x.
func unique(x []kernel.Symbol, p kernel.Expr) kernel.Expr {
	y := kernel.Variables("y", kernel.Vars(x).Types())
	only := kernel.Forall(y, kernel.Imp(kernel.Substitute(p, x, kernel.Vars(y)), kernel.Pointwise(kernel.Vars(y), kernel.Vars(x))))
	return kernel.Exists(x, kernel.And(p, only)).Written(kernel.Unique)
}

// equality is pointwise, and has f^[n] x just as that is read where it is written.
func equality(left, right kernel.Expr) kernel.Expr {
	equal := kernel.Pointwise(left, right)
	for _, side := range []kernel.Expr{left, right} {
		if side.Op() != kernel.OpLam || side.Notation() != kernel.Iterated {
			continue
		}
		equal = terms.Map(equal, func(e kernel.Expr) kernel.Expr {
			if e.Op() == kernel.OpApp && e.Part(0) == side {
				return kernel.Reduced(side, e.Parts()[1:]...)
			}
			return e
		})
	}
	return equal
}

// function reads one function or predicate, and returns its type too.
func (el *elaborator) function(e syntax.Expr, role string) (draft, *guess) {
	f := el.infer(e, nil)
	if len(f.types) != 1 || f.types[0].asArrow() == nil {
		fail(e.Range(), "expected a function %s, but %s is %s", role, subject(e), describe(f.types))
	}
	return f, f.types[0].find()
}

// composition reads f ∘ g as λx. f (g x).
func (el *elaborator) composition(e *syntax.Binary) draft {
	f, outer := el.function(e.Left, "before ∘")
	x := &local{name: "x", typ: new(guess)}
	g := el.check(e.Right, "what follows ∘", arrow(x.typ, outer.from))
	return draft{[]*guess{arrow(x.typ, outer.to)}, func() kernel.Expr {
		xs := kernel.Variables(x.name, []kernel.Type{el.settle(x.typ)})
		return kernel.Lam(xs, kernel.App(f.build(), kernel.App(g.build(), kernel.Vars(xs)))).Written(kernel.Composed)
	}}
}

// iterate reads f^[n] x as rec (λ_ y. f y) x n, and abstracts over x if that is not written.
func (el *elaborator) iterate(e *syntax.Iterate, args []syntax.Expr) (draft, []syntax.Expr) {
	state := new(guess)
	f := el.check(e.Function, "what ^[…] repeats", arrow(state, state))
	times := el.check(e.Times, "the number of times", natGuess)
	variable := func(name string) []kernel.Symbol { return kernel.Variables(name, []kernel.Type{el.settle(state)}) }
	from := func(start kernel.Expr) kernel.Expr {
		y := variable("y")
		step := kernel.Lam(append(kernel.Variables("_", []kernel.Type{kernel.Nat()}), y...), kernel.App(f.build(), kernel.Vars(y)))
		return kernel.Rec(step, start, times.build()).Written(kernel.Iterated)
	}
	if len(args) > 0 {
		start := el.check(args[0], "the start of the iteration", state)
		return draft{start.types, func() kernel.Expr { return from(start.build()) }}, args[1:]
	}
	return draft{f.types, func() kernel.Expr {
		x := variable("x")
		return kernel.Lam(x, from(kernel.Vars(x))).Written(kernel.Iterated)
	}}, nil
}
