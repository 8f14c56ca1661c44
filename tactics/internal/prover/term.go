package prover

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// A term is a leaf, a bound variable, or a function applied to one argument. An atomic formula is a term too.
// Terms that are written alike are ==.
type term struct {
	function, argument *term
	index              int // of a bound variable: 1 for the nearest quantifier
	reach              int // the largest index that is free in it
	typ                kernel.Type
	expr               kernel.Expr // of a leaf, or of a closed term once it was asked for
	// computes says that it may be the same, up to computation, as a term that is written otherwise.
	computes bool
	relation kernel.Op // of the leaf for =, < or ≤
	// generation counts the rounds of instances that it took to come to it.
	generation int
	constants  []*constant
	atom       *formula
	beginsIn   *world // where a true atom begins with it
	seenIn     *world
}

// A constant names the witness of an ∃ that is assumed, or the variable of a ∀ that is to be proved.
type constant struct {
	*term
	inScope bool
	known   int // how many formulas were true when it came into scope
}

func (c *constant) variable() []kernel.Symbol { return []kernel.Symbol{c.expr.Symbol()} }

type leafKey struct {
	op     kernel.Op
	symbol kernel.Symbol
	text   string
	index  int
	typ    kernel.Type
}

func (t *term) head() *term {
	for t.function != nil {
		t = t.function
	}
	return t
}

func (t *term) arguments() (all []*term) {
	for ; t.function != nil; t = t.function {
		all = append(all, t.argument)
	}
	slices.Reverse(all)
	return all
}

func (t *term) isInScope() bool {
	return !slices.ContainsFunc(t.constants, func(c *constant) bool { return !c.inScope })
}

func (t *Table) leaf(key leafKey, create func() *term) *term {
	if t.leaves[key] == nil {
		t.leaves[key] = create()
	}
	return t.leaves[key]
}

func leafFor(e kernel.Expr, computes bool) *term {
	return &term{typ: e.Type(0), expr: e, computes: computes}
}

func (t *Table) application(function, argument *term) *term {
	key := [2]*term{function, argument}
	if known := t.applications[key]; known != nil {
		return known
	}
	applied := &term{
		function: function, argument: argument, typ: function.typ.To(), reach: max(function.reach, argument.reach),
		computes: function.computes || argument.computes, generation: max(function.generation, argument.generation),
		constants: function.constants,
	}
	for _, c := range argument.constants {
		if !slices.Contains(applied.constants, c) {
			applied.constants = append(slices.Clip(applied.constants), c)
		}
	}
	t.applications[key] = applied
	return applied
}

func (t *Table) readTerm(e kernel.Expr, bound []kernel.Symbol) *term {
	t.spend(readingWork)
	switch op := e.Op(); {
	case op == kernel.OpVar && slices.Contains(bound, e.Symbol()):
		index := 1
		for bound[len(bound)-index] != e.Symbol() {
			index++
		}
		return t.leaf(leafKey{index: index, typ: e.Type(0)}, func() *term { return &term{index: index, reach: index, typ: e.Type(0)} })
	case op.IsAtom() && e.Arity() == 0 && op != kernel.OpHole:
		key := leafKey{op: op, symbol: e.Symbol(), text: e.Number().String()}
		if op == kernel.OpZero {
			key.typ = e.Type(0)
		}
		return t.leaf(key, func() *term { return leafFor(e, op == kernel.OpConst && e.Symbol().Kind() != kernel.KindConstant) })
	case op.IsArithmetic() || op.IsRelation():
		return t.readApplied(t.operator(op, e.Part(0).Type(0)), e.Parts(), bound)
	case op == kernel.OpConstruct:
		return t.readApplied(t.constructor(e.Type(0), e.Symbol()), e.Parts(), bound)
	case op == kernel.OpApp:
		f, arguments := terms.Spine(e)
		return t.readApplied(t.readTerm(f, bound), arguments, bound)
	}
	var inside []kernel.Symbol
	for _, x := range bound {
		if e.Mentions(x) && !slices.Contains(inside, x) {
			inside = append(inside, x)
		}
	}
	return t.readApplied(t.opaque(kernel.Lam(inside, e)), kernel.Components(kernel.Vars(inside)), bound)
}

func (t *Table) readApplied(f *term, arguments []kernel.Expr, bound []kernel.Symbol) *term {
	for _, argument := range arguments {
		f = t.application(f, t.readTerm(argument, bound))
	}
	return f
}

func (t *Table) operator(op kernel.Op, operand kernel.Type) *term {
	return t.leaf(leafKey{op: op, typ: operand}, func() *term {
		x := kernel.Variables("x", []kernel.Type{operand, operand})
		leaf := leafFor(kernel.Lam(x, kernel.Binary(op, x[0].Expr(), x[1].Expr())), op.IsArithmetic())
		if op.IsRelation() {
			leaf.relation = op
		}
		return leaf
	})
}

func (t *Table) constructor(of kernel.Type, c kernel.Symbol) *term {
	return t.leaf(leafKey{op: kernel.OpConstruct, symbol: c, typ: of}, func() *term {
		fields := kernel.Variables("x", of.Fields(c))
		return leafFor(kernel.Lam(fields, kernel.Construct(of, c, kernel.Vars(fields))), true)
	})
}

func (t *Table) successor(n *term) *term {
	count := len(t.applications)
	next := t.application(t.application(t.operator(kernel.OpAdd, n.typ), n), t.readTerm(deduce.Numeral(1), nil))
	if len(t.applications) > count {
		next.generation = n.generation + 1
	}
	return next
}

// opaque is the leaf for a closed expression that is not looked into.
func (t *Table) opaque(e kernel.Expr) *term {
	for _, known := range t.opaques {
		if t.spend(conversionWork); known.expr.Op() == e.Op() && t.checker.Convertible(known.expr, e) {
			return known
		}
	}
	t.opaques = append(t.opaques, leafFor(e, true))
	return t.opaques[len(t.opaques)-1]
}

func (t *Table) newConstant(like kernel.Symbol, generation int) *constant {
	x := deduce.Copies([]kernel.Symbol{like})[0]
	c := &constant{term: t.readTerm(x.Expr(), nil)}
	c.generation, c.constants = generation, []*constant{c}
	return c
}

// replaced puts a closed term for the variable with the given index, which is the outermost.
func (t *Table) replaced(in *term, index int, by *term) *term {
	switch {
	case in.reach < index:
		return in
	case in.function == nil:
		return by
	}
	t.spend(readingWork)
	count := len(t.applications)
	function, argument := t.replaced(in.function, index, by), t.replaced(in.argument, index, by)
	result := t.application(function, argument)
	if sort := result.typ.Sort(); len(t.applications) > count && result.reach == 0 && sort != kernel.SortArrow && sort != kernel.SortFormula {
		result.generation = 1 + max(function.generation, argument.generation)
	}
	return result
}

// asExpr takes the variables of the quantifiers around, the nearest last.
func (t *term) asExpr(bound []kernel.Symbol) kernel.Expr {
	if t.expr.Op() != 0 {
		return t.expr
	} else if t.index > 0 {
		return bound[len(bound)-t.index].Expr()
	}
	var arguments []kernel.Expr
	for _, argument := range t.arguments() {
		arguments = append(arguments, argument.asExpr(bound))
	}
	e := kernel.Reduced(t.head().asExpr(bound), arguments...)
	if t.reach == 0 {
		t.expr = e
	}
	return e
}
