package kernel

import (
	"slices"
	"sync/atomic"
)

// A Kind says what a symbol stands for.
type Kind uint8

// From KindAxiom to KindBarRecursion they are what a theorem can rest on.
const (
	KindVariable Kind = iota + 1
	KindPredicate
	KindTypeVariable
	KindAbstractType
	KindConstant
	KindDefinition
	KindRelation // a definition that is known or assumed to be well founded
	KindAxiom
	KindAssumedWellFounded
	KindHole
	KindBarRecursion
	KindDataType
	KindConstructor
)

// IsParameter reports whether a symbol of the kind can be instantiated: it is a variable, a predicate or a type variable.
func (k Kind) IsParameter() bool {
	return k == KindVariable || k == KindPredicate || k == KindTypeVariable
}

// A Symbol is compared by identity. Its name is only for display.
type Symbol struct{ *symbol }

type symbol struct {
	id         uint64
	name       string
	kind       Kind
	invented   bool
	implicit   bool
	typ        Type // of a variable or predicate; for a type, itself
	self       Expr
	body       Expr
	parameters []Symbol // the schematic parameters of a definition or data type, or the fields of a constructor

	single      Symbol       // of a type variable: among what something rests on, it says that the variable is under a data type
	declaration *declaration // of a data type
	position    int          // of a constructor
}

var lastID atomic.Uint64

func newSymbol(name string, kind Kind) Symbol {
	return Symbol{&symbol{id: lastID.Add(1), name: name, kind: kind}}
}

// Name is the name that s was given.
func (s Symbol) Name() string { return s.name }

// Invented reports whether the name of s is only a hint, as that of one of several [Variables] is.
func (s Symbol) Invented() bool { return s.invented }

// Kind is what s stands for, or 0 for the zero Symbol.
func (s Symbol) Kind() Kind {
	if s.symbol == nil {
		return 0
	}
	return s.kind
}

// Type is the type of a variable, predicate or constant, or the type that a type's symbol names.
// For a data type and for its constructors, it is that type at its own parameters.
func (s Symbol) Type() Type { return s.typ }

// Expr is s as an expression. For a type it is the type's zero, which stands for the type as an argument.
func (s Symbol) Expr() Expr { return s.self }

// Body is what a definition or relation stands for, or what an axiom or an assumed relation states.
func (s Symbol) Body() Expr { return s.body }

// Parameters are the predicates and type variables that a definition or data type is schematic in.
// For a constructor they are the variables that name its fields, whose types [Type.Fields] gives.
func (s Symbol) Parameters() []Symbol { return slices.Clone(s.parameters) }

// Variable returns a new variable.
func Variable(name string, t Type) Symbol {
	require(t.isData(), "a variable needs the type of a term")
	x := newSymbol(name, KindVariable)
	x.typ = t
	x.self = Expr{&node{op: OpVar, symbol: x, types: t.alone, free: t.free.union(setOf(x))}}
	return x
}

// Variables returns a new variable for each type, all with one name.
func Variables(name string, types []Type) []Symbol {
	types = slices.Clone(types)
	xs := make([]Symbol, len(types))
	for i, t := range types {
		xs[i] = Variable(name, t)
		xs[i].invented = true
	}
	return xs
}

// Predicate returns a new schematic formula with the given arguments. It has one witness and one counter
// of unknown type, which stand for any sequences, or none where it is told so.
func Predicate(name string, arguments []Type, hasWitnesses, hasCounters bool) Symbol {
	arguments = slices.Clone(arguments)
	a := newSymbol(name, KindPredicate)
	var witnesses, counters []Type
	if hasWitnesses {
		witnesses = baseType(SortWitness, a, setOf(a)).alone
	}
	if hasCounters {
		counters = baseType(SortCounter, a, setOf(a)).alone
	}
	a.typ = Arrows(arguments, formulaType(witnesses, counters).alone)[0]
	a.self = Expr{&node{op: OpVar, symbol: a, types: a.typ.alone, free: a.typ.free.union(setOf(a))}}
	return a
}

// TypeVariable returns a new schematic type.
func TypeVariable(name string) Symbol {
	x := newSymbol(name, KindTypeVariable)
	x.typ, x.single = baseType(SortAbstract, x, setOf(x)), newSymbol(name, KindTypeVariable)
	x.self = Zero(x.typ)
	return x
}

// ImplicitType returns a new schematic type, with the hint that its instances are inferred and not written.
func ImplicitType(name string) Symbol {
	x := TypeVariable(name)
	x.implicit = true
	return x
}

// Implicit reports whether s was made by [ImplicitType].
func (s Symbol) Implicit() bool { return s.implicit }

// AbstractType returns a new inhabited type with decidable equality.
func AbstractType(name string) Symbol {
	s := newSymbol(name, KindAbstractType)
	s.typ = baseType(SortAbstract, s, nil)
	s.self = Zero(s.typ)
	return s
}

// Constant returns a new constant of which nothing is known.
func Constant(name string, t Type) Symbol {
	require(t.isData() && t.free == nil, "a constant needs the type of a term, with nothing schematic in it")
	c := newSymbol(name, KindConstant)
	c.typ = t
	c.self = Expr{&node{op: OpConst, symbol: c, types: t.alone}}
	return c
}

// Define names a term, a sequence or a formula. Only the given predicates and type variables may be free in it.
func Define(name string, body Expr, schematic ...Symbol) Symbol {
	schematic = slices.Clone(schematic)
	d := newSymbol(name, KindDefinition)
	d.body, d.parameters = body.valid(), schematic
	free, arguments := body.free, make([]Expr, len(schematic))
	for i, p := range schematic {
		require(p.Kind() == KindPredicate || p.Kind() == KindTypeVariable, "a definition is schematic in formulas and types only")
		free = free.without(p)
		arguments[i] = p.self
	}
	require(free == nil, "a definition must have no free variable")
	d.self = Instance(d, arguments...)
	return d
}

// Instance is the definition d with the given arguments for its schematic parameters.
func Instance(d Symbol, arguments ...Expr) Expr {
	arguments = slices.Clone(arguments)
	require(d.Kind() == KindDefinition, "only a definition has instances")
	s := newSubstitution(d.parameters, arguments)
	return sequenceOf(node{op: OpConst, symbol: d, types: s.types(d.body.types), rests: s.assumptions(d.body.rests)}, arguments...)
}

func variableTypes(xs []Symbol) []Type {
	types := make([]Type, len(xs))
	for i, x := range xs {
		require(x.Kind() == KindVariable, "only a variable can be bound")
		types[i] = x.typ
	}
	return types
}
