package kernel_test

import (
	"math/rand/v2"
	"slices"

	. "dialectica/kernel"
)

// A generator makes random expressions. It binds the same few variables that it leaves free, so that any
// capture changes a value.
type generator struct {
	*rand.Rand
	variables []Symbol
	schematic bool
}

var (
	typeX = TypeVariable("X")
	// The predicates are of the four classes. The last takes a member of X.
	predicates = []Symbol{
		Predicate("A", []Type{nat}, true, true), Predicate("U", []Type{nat}, false, true),
		Predicate("E", nil, true, false), Predicate("D", []Type{typeX.Type()}, false, false),
	}
	double = Define("double", read("(λ x (+ x x))"))
	dense  = Define("dense", read("(λ y (∃ x (< y (* x 2))))"))
	// twice A y is A y ∧ ∀x, A x.
	twice = Define("twice", common.with(scope{"A": predicates[0].Expr()}).read("(λ y (∧ (A y) (∀ x (A x))))"), predicates[0])
)

func newGenerator(seed int) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), variables: symbols("x y z f g xs t"), schematic: seed%3 == 0}
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) variable() []Symbol {
	return symbols(pick(g, "x", "y", "z", "x", "y", "z", "f", "xs"))
}

func (g *generator) binding(xs []Symbol) *generator {
	return &generator{g.Rand, slices.Concat(g.variables, xs, xs), g.schematic}
}

func (g *generator) terms(types []Type, depth int) Expr {
	if len(types) > 0 && depth > 0 && g.IntN(4) == 0 {
		return g.compound(types, depth-1)
	}
	var members []Expr
	for _, t := range types {
		members = append(members, g.term(t, depth))
	}
	return Seq(members...)
}

func (g *generator) number(depth int) Expr { return g.terms([]Type{nat}, depth) }

func (g *generator) function(from, to []Type, depth int) Expr {
	xs := Variables("a", from)
	if len(from) == 1 && from[0] == nat {
		xs = symbols(pick(g, "x", "y", "z"))
	}
	return Lam(xs, g.binding(xs).terms(to, depth))
}

func (g *generator) term(t Type, depth int) Expr {
	if t == nat && depth > 0 && g.IntN(2) == 0 {
		return Binary(pick(g, OpAdd, OpAdd, OpAdd, OpSub, OpSub, OpMul, OpDiv, OpMod, OpPow), g.number(depth-1), g.number(depth-1))
	}
	if t.Sort() == SortArrow && g.IntN(4) > 0 {
		return g.function([]Type{t.From()}, []Type{t.To()}, depth)
	}
	if t.Sort() == SortData && g.IntN(3) > 0 {
		return g.constructed(t, depth)
	}
	for range 3 {
		head := pick(g, append(slices.Clip(g.variables), double)...).Expr()
		for head.Type(0) != t && head.Type(0).Sort() == SortArrow && depth > 0 {
			head = App(head, g.term(head.Type(0).From(), depth-1))
		}
		if head.Type(0) == t && g.IntN(5) > 0 {
			return head
		}
	}
	if t == nat {
		return numeral(g.IntN(4))
	}
	return Zero(t)
}

func (g *generator) order(state []Type) Expr {
	return Measure(g.function(state, pick(g, []Type{nat}, []Type{nat, nat}), 1))
}

func (g *generator) compound(types []Type, depth int) Expr {
	one, state := []Type{nat}, pick(g, []Type{nat}, []Type{nat}, []Type{nat, nat})
	switch g.IntN(15) {
	case 12, 13, 14:
		return g.elimination(types, depth)
	case 0, 1:
		return If(g.condition(depth), g.terms(types, depth), g.terms(types, depth))
	case 2, 3:
		xs := slices.Concat(g.variable(), g.variable())
		return Let(xs, g.terms(Vars(xs).Types(), depth), g.terms(types, depth))
	case 4, 5:
		xs := slices.Concat(g.variable(), g.variable())
		return App(Lam(xs, g.terms(types, depth)), g.terms(Vars(xs).Types(), depth))
	case 6:
		return Slice(g.compound(slices.Concat(one, types), depth), 1, 1+len(types))
	case 7:
		return Rec(g.function(slices.Concat(one, types), types, depth), g.terms(types, depth), g.number(1))
	case 8:
		return RecStar(g.function(slices.Concat(one, state), state, depth), g.function(slices.Concat(one, state, types), types, depth),
			g.terms(state, 0), g.number(1), g.terms(types, depth))
	case 9:
		xs := Variables("s", state)
		return WhileRec(g.order(state), Lam(xs, g.binding(xs).condition(0)), g.function(state, state, 1),
			g.function(state, types, depth), g.function(slices.Concat(state, types), types, depth), g.terms(state, 0))
	case 10:
		return WfRec(g.order(state), g.function(slices.Concat(state, Arrows(state, types)), types, depth+1), g.terms(state, 0))
	}
	s := []Type{fun}
	return BarRec(g.function(s, one, 1), g.function(slices.Concat(s, one), types, depth),
		g.function(slices.Concat(s, one, Arrows(one, types)), types, depth+1), g.terms(s, 0), g.number(0))
}

func (g *generator) condition(depth int) Expr {
	switch choice := g.IntN(12); {
	case choice == 0:
		return pick(g, True(), False())
	case choice == 1 && g.schematic:
		return App(predicates[3].Expr(), g.term(typeX.Type(), depth))
	case choice == 11:
		t := pick(g, numbers, tree)
		return Binary(OpEq, g.term(t, depth), g.term(t, depth))
	case choice < 6 && depth > 0:
		return Binary(pick(g, OpAnd, OpEither, OpImp), g.condition(depth-1), g.condition(depth-1))
	}
	return Binary(pick(g, OpEq, OpLt, OpLe), g.number(min(depth+1, 1)), g.number(depth))
}

func (g *generator) formula(depth int) Expr {
	switch choice := g.IntN(12); {
	case choice < 2 && g.schematic:
		return pick(g, App(predicates[0].Expr(), g.number(0)), App(predicates[1].Expr(), g.number(0)), predicates[2].Expr(), App(twice.Expr(), g.number(0)))
	case choice == 2:
		return App(dense.Expr(), g.number(0))
	case depth == 0:
		return g.condition(0)
	case choice < 6:
		return Binary(pick(g, OpAnd, OpOr, OpImp), g.formula(depth-1), g.formula(depth-1))
	case choice == 6 && g.schematic:
		xs := Variables("e", []Type{typeX.Type()})
		return pick(g, Forall, Exists)(xs, g.binding(xs).formula(depth-1))
	}
	xs := g.variable()
	return pick(g, Forall, Exists)(xs, g.binding(xs).formula(depth-1))
}

// instance chooses arguments for all the schematic symbols. X may become no type, or several.
func (g *generator) instance() (parameters []Symbol, arguments []Expr) {
	plain := &generator{g.Rand, symbols("x y z f g"), false}
	types := pick(g, nil, []Type{nat}, []Type{fun}, []Type{nat, fun})
	x, y, members := symbols("x"), symbols("y"), Variables("e", types)
	return append([]Symbol{typeX}, predicates...), []Expr{
		Zero(types...), Lam(x, plain.formula(2)), Lam(x, Forall(pick(g, nil, y, symbols("y z")), plain.condition(1))),
		Exists(pick(g, nil, y, symbols("f z")), plain.condition(1)), Lam(members, plain.binding(members).condition(1)),
	}
}
