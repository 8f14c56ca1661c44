package elab

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// A class says which realisers a schematic formula may have.
type class struct{ witnesses, counters bool }

var classes = map[string]class{"formula": {true, true}, "universal": {false, true}, "existential": {true, false}, "decidable": {}}

func (el *elaborator) termType(e syntax.Expr) kernel.Type {
	types := el.types(e)
	if len(types) != 1 {
		fail(e.Range(), "expected one type, but this is a sequence of %d", len(types))
	}
	return types[0]
}

// types reads a sequence of types of terms.
func (el *elaborator) types(e syntax.Expr) []kernel.Type {
	el.enter()
	defer el.leave()
	switch e := e.(type) {
	case *syntax.Name:
		el.unused = slices.DeleteFunc(el.unused, func(x syntax.Ident) bool { return x.Name == e.Name })
		if d := el.symbolNamed(e.Name); d.Kind() == kernel.KindDataType {
			return []kernel.Type{el.dataType(e, d, nil)}
		} else if t, ok := el.namedType(e.Name); ok {
			return []kernel.Type{t}
		}
		el.failTypeName(e)
	case *syntax.Apply:
		if head, ok := e.Function.(*syntax.Name); ok {
			if d := el.symbolNamed(head.Name); d.Kind() == kernel.KindDataType {
				return []kernel.Type{el.dataType(head, d, e.Args)}
			} else if _, isType := el.namedType(head.Name); !isType || head.Name == "list" {
				el.failTypeName(head)
			}
		}
	case *syntax.Sequence:
		var types []kernel.Type
		for _, item := range e.Items {
			types = append(types, el.types(item)...)
		}
		return types
	case *syntax.Binary:
		if e.Op == syntax.Arrow {
			return kernel.Arrows(el.types(e.Left), el.types(e.Right))
		} else if e.Op == syntax.Multiply {
			fail(e.Span, "there are no product types: use several variables, or several arguments as in nat → nat → nat\nto keep pairs in a list, declare them with data")
		}
	}
	fail(e.Range(), "expected a type, such as nat or nat → nat")
	return nil
}

func (el *elaborator) failTypeName(e *syntax.Name) {
	if _, sort := classes[e.Name]; sort || e.Name == "type" {
		fail(e.Span, "only a parameter of a theorem or definition can range over formulas or types")
	} else if e.Name == "Prop" || e.Name == "Type" {
		fail(e.Span, "unknown type %s; a schematic parameter is written (A : formula) or (X : type)\nand a predicate (P : nat → formula)", e.Name)
	} else if entry, ok := el.entry(e.Name); ok && e.Name == "list" {
		fail(e.Span, "list is %s here, which hides the type of lists: write dhl.list", entry.Describe())
	} else if ok {
		fail(e.Span, "expected a type, but %s is %s", e.Name, entry.Describe())
	}
	candidates := el.scope.names(func(entry Entry) bool { return isTypeSymbol(symbolOf(entry)) })
	panic(abort.Failure{Err: unknown("type", e.Name, e.Span, append(candidates, "nat", "list", "type", "formula", "universal", "existential", "decidable"))})
}

// entry looks a name up among the locals and then in the scope.
func (el *elaborator) entry(name string) (Entry, bool) {
	if x := el.locals[name]; x != nil {
		return x, true
	}
	return el.scope.Lookup(name)
}

func (x *local) Describe() string {
	if x.symbol.Kind() == 0 {
		return "a variable"
	}
	return (&Symbol{Symbol: x.symbol}).Describe()
}

// symbolOf is zero for an entry that has no symbol, or none yet.
func symbolOf(entry Entry) kernel.Symbol {
	switch entry := entry.(type) {
	case *Symbol:
		return entry.Symbol
	case *local:
		return entry.symbol
	}
	return kernel.Symbol{}
}

func isTypeSymbol(x kernel.Symbol) bool {
	return x.Kind() == kernel.KindTypeVariable || x.Kind() == kernel.KindAbstractType || x.Kind() == kernel.KindDataType
}

// namedType resolves nat, a declared type, and A⁺ or A⁻ for a schematic formula A.
func (el *elaborator) namedType(name string) (kernel.Type, bool) {
	if name == "nat" {
		return kernel.Nat(), true
	}
	if x := el.symbolNamed(name); isTypeSymbol(x) {
		return x.Type(), true
	}
	stem := strings.TrimRight(name, "⁺⁻")
	entry, _ := el.entry(stem)
	x := symbolOf(entry)
	if stem == name || x.Kind() != kernel.KindPredicate {
		return noType, false
	}
	types := saturated(x.Expr()).Witnesses()
	if strings.HasSuffix(name, "⁻") {
		types = saturated(x.Expr()).Counters()
	}
	if len(types) == 0 {
		return noType, false
	}
	return types[0], true
}

// saturated applies a predicate to zeros, which yields a formula with its signature.
func saturated(predicate kernel.Expr) kernel.Expr {
	arguments, _ := predicate.Type(0).Uncurried()
	return kernel.App(predicate, kernel.Zero(arguments...))
}

// IsType reports whether e is written as a type, and not as a term or formula.
func (s Scope) IsType(e syntax.Expr) bool { return (&elaborator{scope: s}).isType(e) }

func (el *elaborator) isType(e syntax.Expr) bool {
	for {
		switch part := e.(type) {
		case *syntax.Name:
			_, ok := el.namedType(part.Name)
			return ok
		case *syntax.Apply:
			head, ok := part.Function.(*syntax.Name)
			return ok && el.symbolNamed(head.Name).Kind() == kernel.KindDataType
		case *syntax.Binary:
			if part.Op != syntax.Arrow {
				return false
			}
			e = part.Left
		case *syntax.Sequence:
			if len(part.Items) == 0 {
				return false
			}
			e = part.Items[0]
		default:
			return false
		}
	}
}

// schematic makes the parameter of (X : type) or (A : … → formula), and returns nil for any other binder.
func (el *elaborator) schematic(b syntax.Binder) *local {
	if name, ok := b.Type.(*syntax.Name); ok && name.Name == "type" {
		if b.Implicit {
			el.unused = append(el.unused, b.Name)
			return &local{name: b.Name.Name, symbol: kernel.ImplicitType(b.Name.Name)}
		}
		return &local{name: b.Name.Name, symbol: kernel.TypeVariable(b.Name.Name)}
	}
	if arguments, c, ok := el.predicateType(b.Type); ok {
		return el.localOf(kernel.Predicate(b.Name.Name, arguments, c.witnesses, c.counters))
	}
	return nil
}

// predicateType reads `X → … → formula`, also with another class.
func (el *elaborator) predicateType(e syntax.Expr) (arguments []kernel.Type, c class, ok bool) {
	var written []syntax.Expr
	for b, more := e.(*syntax.Binary); more && b.Op == syntax.Arrow; b, more = e.(*syntax.Binary) {
		written, e = append(written, b.Left), b.Right
	}
	if name, isName := e.(*syntax.Name); isName && !el.isType(e) {
		c, ok = classes[strings.TrimPrefix(name.Name, "dhl.")] // a type may hide the plain name
	}
	for i := 0; ok && i < len(written); i++ {
		arguments = append(arguments, el.types(written[i])...)
	}
	return arguments, c, ok
}

// stated reads the type of an ascription or a definition, which may be a sequence or that of a predicate.
func (el *elaborator) stated(e syntax.Expr) []*guess {
	if arguments, _, ok := el.predicateType(e); ok {
		return arrows(el.allKnown(arguments), formulaTypes)
	}
	return el.allKnown(el.types(e))
}

// ascribed refuses a formula or predicate that is not of the class that its stated type ends in.
func (el *elaborator) ascribed(d draft, stated syntax.Expr) draft {
	_, c, isPredicate := el.predicateType(stated)
	if !isPredicate {
		return d
	}
	return draft{d.types, func() kernel.Expr {
		p := d.build()
		if _, isCondition := Decidable(p); isCondition {
			return p
		}
		found := saturated(p)
		isOfClass := (c.witnesses || found.IsUniversal()) && (c.counters || found.IsExistential())
		if searched, ok := Searched(p); ok && !isOfClass {
			return searched
		}
		switch {
		case !c.witnesses && !found.IsUniversal():
			fail(stated.Range(), "the formula is not of this class: it has witnesses (%s)", show(el.allKnown(found.Witnesses())...))
		case !c.counters && !found.IsExistential():
			fail(stated.Range(), "the formula is not of this class: it has counters (%s)", show(el.allKnown(found.Counters())...))
		}
		return p
	}}
}
