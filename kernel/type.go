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
)

// A Type is that of a term, of a formula or of a predicate. A formula's type is its signature: the types of its
// witnesses and counters, by Definition 1. Types of terms are equal exactly when they are ==.
type Type struct{ *typ }

type typ struct {
	id                  uint64 // 0 for formulas and predicates
	sort                Sort
	symbol              Symbol
	from, to            Type
	witnesses, counters []Type
	depth               int
	free                set                 // the schematic symbols in it
	alone               []Type              // the sequence of just this type
	latest              atomic.Pointer[typ] // the arrow to this type that was last asked for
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
func Arrow(from, to Type) Type {
	require(from.isData() && to.typ != nil, "a function's argument must be a term")
	if !to.isData() {
		return newArrow(from, to)
	}
	return sharedArrow(from, to)
}

func newArrow(from, to Type) Type {
	depth := max(from.depth, to.depth) + 1
	limit(depth, maxSequence, "the depth of a type")
	return newType(&typ{sort: SortArrow, from: from, to: to, depth: depth, free: from.free.union(to.free)})
}

// Arrows is the paper's X → Y for sequences: one curried function type for each member of Y.
func Arrows(from, to []Type) []Type {
	return curried(slices.Clone(from), slices.Clone(to))
}

// curried is [Arrows], in the place of the given types.
func curried(from, types []Type) []Type {
	limit(len(from)*len(types), maxArrows, "the size of the types of a formula's witnesses and counters")
	for i := range types {
		for _, argument := range slices.Backward(from) {
			types[i] = Arrow(argument, types[i])
		}
	}
	return types
}

// Sort is the outermost form of t.
func (t Type) Sort() Sort { return t.sort }

// Symbol is the abstract type, type variable or predicate that t belongs to.
func (t Type) Symbol() Symbol { return t.symbol }

// From is the argument type of an arrow.
func (t Type) From() Type { return t.from }

// To is the result type of an arrow.
func (t Type) To() Type { return t.to }

// Uncurried returns all the argument types of t, and the type left after them.
func (t Type) Uncurried() (arguments []Type, result Type) {
	for ; t.sort == SortArrow; t = t.to {
		arguments = append(arguments, t.from)
	}
	return arguments, t
}

func (t Type) isData() bool { return t.typ != nil && t.id != 0 }

func (t Type) isGround() bool { return t.isData() && t.sort != SortArrow }

func (t Type) hasEquality() bool { return t == nat || t.sort == SortAbstract }

func sameSignature(p, q Type) bool {
	return slices.Equal(p.witnesses, q.witnesses) && slices.Equal(p.counters, q.counters)
}

// sameType also compares the types of formulas and predicates, which are not shared.
func sameType(s, t Type) bool {
	for s != t && s.sort == SortArrow && t.sort == SortArrow && s.from == t.from {
		s, t = s.to, t.to
	}
	if s.sort == SortFormula && t.sort == SortFormula {
		return sameSignature(s, t)
	}
	return s == t
}
