package kernel

import (
	"slices"
	"sync/atomic"
)

// A Sort is the outermost form of a type.
type Sort uint8

// SortWitness and SortCounter are the types A⁺ and A⁻ of a schematic formula A.
const (
	SortNat Sort = iota + 1
	SortAbstract
	SortWitness
	SortCounter
	SortArrow
	SortFormula
	SortData
)

// A Type is that of a term, of a formula or of a predicate. A formula's type is its signature: the types of its
// witnesses and counters, by Definition 1. Types of terms are equal exactly when they are ==.
type Type struct{ *typ }

type typ struct {
	id                  uint64 // 0 for formulas and predicates
	sort                Sort
	symbol              Symbol
	arguments           *typeList // all those of an arrow
	result              Type      // of an arrow, after all its arguments
	witnesses, counters []Type
	given               *typeList                // the arguments of a data type
	comparable          bool                     // of a data type, whether it has equality
	fields              atomic.Pointer[[][]Type] // of a data type, once they were asked for
	free                set                      // the schematic symbols in it
	alone               []Type                   // the sequence of just this type
	to                  atomic.Pointer[typ]      // of an arrow, once it was asked for
	latest              atomic.Pointer[typ]      // the arrow with this result that was last asked for
}

var (
	nat       = baseType(SortNat, Symbol{}, nil)
	decidable = newType(&typ{sort: SortFormula})
)

func newType(t *typ) Type {
	t.alone = []Type{{t}}
	return t.alone[0]
}

func baseType(sort Sort, s Symbol, free set) Type {
	return newType(&typ{id: lastID.Add(1), sort: sort, symbol: s, free: free})
}

func formulaType(witnesses, counters []Type) Type {
	if len(witnesses)+len(counters) == 0 {
		return decidable
	}
	limit(len(witnesses)+len(counters), maxSequence, "the number of a formula's witnesses and counters")
	return newType(&typ{sort: SortFormula, witnesses: witnesses, counters: counters})
}

// Nat is the type of natural numbers.
func Nat() Type { return nat }

// Arrow is the type of functions from one type to another.
func Arrow(from, to Type) Type { return curried([]Type{from}, []Type{to})[0] }

// Arrows is the paper's X → Y for sequences: one curried function type for each member of Y.
func Arrows(from, to []Type) []Type {
	return curried(slices.Clone(from), slices.Clone(to))
}

// curried is [Arrows], in the place of the given types.
func curried(from, types []Type) []Type {
	if len(from) == 0 {
		return types
	}
	require(!slices.ContainsFunc(from, func(t Type) bool { return !t.isData() }), "a function's argument must be a term")
	run, longer := &typeRun{types: from}, map[*typeList]*typeList{}
	for i, t := range types {
		require(t.typ != nil, "a function's argument must be a term, and it needs a result")
		if longer[t.arguments] == nil {
			limit(len(from)*(len(longer)+1), maxArrows, "the size of the types of a formula's witnesses and counters")
			longer[t.arguments] = sharedList(run, t.arguments)
		}
		types[i] = function(longer[t.arguments], t.final())
	}
	return types
}

// function is the type with the given arguments and a result that is no arrow.
func function(arguments *typeList, result Type) Type {
	switch {
	case arguments == nil:
		return result
	case result.isData():
		return sharedArrow(arguments, result)
	}
	return newArrow(arguments, result)
}

func newArrow(arguments *typeList, result Type) Type {
	return newType(&typ{sort: SortArrow, arguments: arguments, result: result, free: arguments.free.union(result.free)})
}

// applied is the types that are left when each of the functions has taken the given arguments.
func applied(functions, given []Type) []Type {
	types := make([]Type, len(functions))
	var rest *typeList
	for i, t := range functions {
		if i == 0 || t.arguments != functions[i-1].arguments {
			rest = t.arguments.after(given)
		}
		types[i] = function(rest, t.final())
	}
	return types
}

// Sort is the outermost form of t.
func (t Type) Sort() Sort { return t.sort }

// Symbol is the abstract type, data type, type variable or predicate that t belongs to.
func (t Type) Symbol() Symbol { return t.symbol }

// From is the argument type of an arrow.
func (t Type) From() Type {
	if t.sort != SortArrow {
		return Type{}
	}
	return t.arguments.first[0]
}

// To is the result type of an arrow.
func (t Type) To() Type {
	if t.sort == SortArrow && t.to.Load() == nil {
		t.to.Store(function(t.arguments.after(t.From().alone), t.result).typ)
	}
	return Type{t.to.Load()}
}

// Uncurried returns all the argument types of t, and the type left after them.
func (t Type) Uncurried() (arguments []Type, result Type) {
	return t.arguments.all(), t.final()
}

func (t Type) final() Type {
	if t.sort == SortArrow {
		return t.result
	}
	return t
}

func (t Type) isData() bool { return t.typ != nil && t.id != 0 }

func (t Type) isGround() bool { return t.isData() && t.sort != SortArrow }

// HasEquality reports whether = is decidable at t: it is nat, abstract, or a data type with only such fields.
func (t Type) HasEquality() bool { return t == nat || t.sort == SortAbstract || t.comparable }

func sameSignature(p, q Type) bool {
	return slices.Equal(p.witnesses, q.witnesses) && slices.Equal(p.counters, q.counters)
}

// sameType also compares the types of formulas and predicates, which are not shared.
func sameType(s, t Type) bool {
	if s.isData() || t.isData() {
		return s == t
	}
	return s.arguments == t.arguments && sameSignature(s.final(), t.final())
}
