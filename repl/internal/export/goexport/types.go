package goexport

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/pretty"
)

func (f *file) goType(t kernel.Type) string {
	switch arguments, result := t.Uncurried(); {
	case len(arguments) > 0:
		return "func(" + f.goTypes(arguments) + ") " + f.goType(result)
	case t.Sort() == kernel.SortFormula:
		return "bool"
	case data.IsList(t):
		f.usesData = true
		return "*List[" + f.goType(t.Arguments()[0]) + "]"
	case t.Sort() == kernel.SortData:
		return f.declaration(t).goType()
	case t != kernel.Nat():
		refuse("the type %s is abstract, so Go cannot compute with it", pretty.Types(t))
	}
	return "Nat"
}

func (f *file) goTypes(ts []kernel.Type) string {
	texts := make([]string, len(ts))
	for i, t := range ts {
		texts[i] = f.goType(t)
	}
	return strings.Join(texts, ", ")
}

func isFunction(t kernel.Type) bool { return t.Sort() == kernel.SortArrow }

// holdsFunction reports whether t is a function's type, or has one among its fields.
func holdsFunction(t kernel.Type) bool {
	return isFunction(t) || t.Sort() == kernel.SortData && !t.HasEquality()
}

func mentionsData(t kernel.Type) bool {
	arguments, result := t.Uncurried()
	return result.Sort() == kernel.SortData || slices.ContainsFunc(arguments, mentionsData)
}

// longestSuffix keeps the name of an instance short.
const longestSuffix = 24

// suffix tells the instances of a type or a definition apart, as in OptionNat.
func suffix(arguments []kernel.Type) (text string) {
	for i := 0; i < len(arguments) && len(text) < longestSuffix; i++ {
		switch t := arguments[i]; t.Sort() {
		case kernel.SortArrow:
			text += "Func"
		case kernel.SortData:
			text += capitalised(t.Symbol().Name())
			arguments = slices.Concat(arguments[:i+1], t.Arguments(), arguments[i+1:])
		default:
			text += "Nat"
		}
	}
	return text
}

// capitalised makes an exported Go name: BothOf of both_of.
func capitalised(name string) (text string) {
	for word := range strings.SplitSeq(identifier(name), "_") {
		if letters := []rune(word); len(letters) > 0 {
			text += string(unicode.ToUpper(letters[0])) + string(letters[1:])
		}
	}
	if !token.IsExported(text) {
		return "X" + text
	}
	return text
}

// A declaration is the Go type for a data type at its arguments. That is a number if no constructor has a field.
// Otherwise it is a pointer to a struct with the fields of all of them, and nil for the first that has none.
type declaration struct {
	name, kindType string
	variants       []variant
	fields         []string // the lines of the struct
	isEnumeration  bool
	reader         string // the function that reads it from the command line, once that is written
}

// A variant is a constructor.
type variant struct {
	written, name string
	kind          string // its constant, if the struct serves several constructors
	isNil         bool
	fields        []string
	types         []kernel.Type
}

func (d *declaration) goType() string {
	if d.isEnumeration {
		return d.name
	}
	return "*" + d.name
}

// declaration writes a data type, once.
func (f *file) declaration(t kernel.Type) *declaration {
	if d := f.declarations[t]; d != nil {
		return d
	}
	d := &declaration{name: f.globalName(capitalised(t.Symbol().Name()) + suffix(t.Arguments()))}
	f.declarations[t], f.usesData = d, true
	for _, c := range t.Constructors() {
		name := f.globalName(capitalised(c.Name()) + suffix(t.Arguments()))
		d.variants = append(d.variants, variant{written: c.Name(), name: name, types: t.Fields(c)})
	}
	d.isEnumeration = !slices.ContainsFunc(d.variants, func(v variant) bool { return len(v.types) > 0 })
	if d.isEnumeration {
		f.types = append(f.types, d.enumeration(pretty.Types(t)))
		return d
	}
	f.nameKinds(d)
	f.nameFields(d, t.Constructors())
	parts := []string{d.structure(pretty.Types(t))}
	for _, v := range d.variants {
		parts = append(parts, f.constructor(d, v))
	}
	f.types = append(f.types, strings.Join(append(parts, d.methods()), "\n\n"))
	return d
}

func (f *file) nameKinds(d *declaration) {
	stored := len(d.variants)
	if empty := slices.IndexFunc(d.variants, func(v variant) bool { return len(v.types) == 0 }); empty >= 0 {
		d.variants[empty].isNil = true
		stored--
	}
	if stored == 1 {
		return
	}
	d.kindType = f.globalName(d.name + "Kind")
	d.fields = []string{"Kind " + d.kindType}
	for i, v := range d.variants {
		if !v.isNil {
			d.variants[i].kind = f.globalName("Is" + v.name)
		}
	}
}

// nameFields lets constructors share a field of one name and one type.
func (f *file) nameFields(d *declaration, constructors []kernel.Symbol) {
	types := map[string]kernel.Type{"Kind": {}, "String": {}}
	for i, c := range constructors {
		v := &d.variants[i]
		for j, x := range c.Parameters() {
			name := unused(capitalised(x.Name()), func(name string) bool {
				other, exists := types[name]
				return exists && other != v.types[j] || slices.Contains(v.fields, name)
			})
			if _, exists := types[name]; !exists {
				types[name], d.fields = v.types[j], append(d.fields, name+" "+f.goType(v.types[j]))
			}
			v.fields = append(v.fields, name)
		}
	}
}

// test is the condition that a value is made by the constructor, given that it is not made by one that is nil.
func (v variant) test(value string) string {
	if v.kind == "" {
		return value + " == " + v.name
	}
	return fmt.Sprintf("%s.Kind == %s", value, v.kind)
}

// inTestingOrder are the positions of the constructors, with that of nil first.
func (d *declaration) inTestingOrder() (positions []int) {
	for i, v := range d.variants {
		if v.isNil {
			positions = slices.Insert(positions, 0, i)
		} else {
			positions = append(positions, i)
		}
	}
	return positions
}
