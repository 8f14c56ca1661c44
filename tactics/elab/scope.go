// Package elab turns syntax into the kernel's expressions. It resolves names in a [Scope], infers the
// types of binders, and tells terms, formulas and types apart. Its errors are [*syntax.Error]s.
package elab

import (
	"context"
	"iter"
	"strings"

	"github.com/benbjohnson/immutable"

	"dialectica/kernel"
	"dialectica/tactics/internal/recursion"
)

// An Entry is what a name stands for. Other packages add their own kinds.
type Entry interface {
	// Describe names the kind of entry, with its article: "a theorem".
	Describe() string
}

// Realised is an entry that `fwd` and `bwd` apply to.
type Realised interface {
	Entry
	// Realisers are definitions, or zero if there is no computational content.
	Realisers() (forward, backward kernel.Symbol)
}

// A Symbol is a variable, a predicate, a type, a constructor, a constant, a definition or a relation.
type Symbol struct {
	Symbol kernel.Symbol
	Doc    string
	// Equations are those of a definition by match, one for each case. Each is universally
	// quantified and has the definition folded. That of a term is true by conversion.
	// That of a formula is an equivalence, which is decidable and true by congruence.
	Equations []kernel.Expr
	// Proofs, if there are any, prove the equations one by one from ⊤. A definition by a measure needs them.
	Proofs []kernel.Theorem
	// Source is the text of a definition whose body no longer shows its patterns or its calls, and Home the scope of that text.
	Source string
	Home   Scope
	// Descent is a definition by a measure, as it was written.
	Descent *recursion.Descent
	// Measures and Lowers are what a relation was proved well founded by.
	Measures kernel.Expr
	Lowers   kernel.Theorem
}

// Describe names the kind of symbol.
func (s *Symbol) Describe() string {
	switch s.Symbol.Kind() {
	case kernel.KindVariable:
		return "a variable"
	case kernel.KindPredicate:
		return "a schematic formula"
	case kernel.KindTypeVariable, kernel.KindAbstractType:
		return "a type"
	case kernel.KindDataType:
		return "a data type"
	case kernel.KindConstructor:
		return "a constructor"
	case kernel.KindConstant:
		return "a constant"
	case kernel.KindRelation:
		return "a well-founded relation"
	}
	return "a definition"
}

// A Statement is a triple as it was written.
type Statement struct {
	Pre, Post         kernel.Expr
	Forward, Backward kernel.Expr // zero unless given
	Program           any         // of [P] C [Q]
}

// A Theorem is a proved statement or an axiom.
type Theorem struct {
	Name              string
	Parameters        []kernel.Symbol
	Proof             kernel.Theorem // the parameters are free in it
	Forward, Backward kernel.Symbol  // of [kernel.Name]; zero for an axiom
	Statement         Statement
	Classical, Axiom  bool
	Doc               string
	Extra             any
	Witness           Witness // nil for an axiom
}

// A Witness is the program of `witness t`, which is made when it is first asked for.
// Like the kernel, it panics with a refusal.
type Witness interface {
	// Definition is the program as a function of the theorem's parameters.
	Definition(ctx context.Context) kernel.Symbol
	// Made is the definition if it has been asked for, and otherwise zero.
	Made() kernel.Symbol
}

// Describe tells a theorem from an axiom.
func (t *Theorem) Describe() string {
	if t.Axiom {
		return "an axiom"
	}
	return "a theorem"
}

// Realisers are the definitions that `fwd` and `bwd` name.
func (t *Theorem) Realisers() (forward, backward kernel.Symbol) { return t.Forward, t.Backward }

// A Scope maps names to entries. It is persistent, and its zero value is empty.
// A name may be qualified, as arith.gcd is, so that an entry can still be named when another hides it.
type Scope struct {
	entries *immutable.SortedMap[string, Entry]
}

// keyOf puts the qualifier last, so that all entries of one name stand together. It is its own inverse.
func keyOf(name string) string {
	if qualifier, plain, isQualified := strings.Cut(name, "."); isQualified {
		return plain + "." + qualifier
	}
	return name
}

// Lookup finds what a name stands for.
func (s Scope) Lookup(name string) (Entry, bool) {
	if s.entries == nil {
		return nil, false
	}
	return s.entries.Get(keyOf(name))
}

// With adds an entry, which hides any other of that name.
func (s Scope) With(name string, e Entry) Scope {
	if s.entries == nil {
		s.entries = immutable.NewSortedMap[string, Entry](nil)
	}
	return Scope{s.entries.Set(keyOf(name), e)}
}

// Without removes a name.
func (s Scope) Without(name string) Scope {
	if s.entries == nil {
		return s
	}
	return Scope{s.entries.Delete(keyOf(name))}
}

// Spelling is how to write the wanted entry, which was declared under the given name: that name, or else
// a qualified one. It is empty if nothing here stands for the entry.
func (s Scope) Spelling(name string, isWanted func(Entry) bool) string {
	if entry, found := s.Lookup(name); found && isWanted(entry) {
		return name
	}
	for qualified, entry := range s.qualified(name) {
		if isWanted(entry) {
			return qualified
		}
	}
	return ""
}

// qualified yields the entries that have the name after some qualifier.
func (s Scope) qualified(name string) iter.Seq2[string, Entry] {
	return func(yield func(string, Entry) bool) {
		if s.entries == nil {
			return
		}
		at := s.entries.Iterator()
		for at.Seek(name + "."); !at.Done(); {
			key, entry, _ := at.Next()
			if !strings.HasPrefix(key, name+".") || !yield(keyOf(key), entry) {
				return
			}
		}
	}
}

// Bind adds symbols under their own names.
func (s Scope) Bind(xs ...kernel.Symbol) Scope {
	for _, x := range xs {
		s = s.With(x.Name(), &Symbol{Symbol: x})
	}
	return s
}

// All yields the entries in the order of their names. It skips the qualified names, and those that start with "@",
// which hold settings.
func (s Scope) All() iter.Seq2[string, Entry] {
	return func(yield func(string, Entry) bool) {
		if s.entries == nil {
			return
		}
		for at := s.entries.Iterator(); !at.Done(); {
			name, entry, _ := at.Next()
			if !strings.ContainsAny(name, "@.") && !yield(name, entry) {
				return
			}
		}
	}
}
