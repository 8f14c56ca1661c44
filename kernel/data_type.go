package kernel

import "slices"

// A Variant declares a constructor. Its variables give the names and the types of the fields.
type Variant struct {
	Name   string
	Fields []Symbol
}

func (v Variant) clone() Variant {
	v.Fields = slices.Clone(v.Fields)
	return v
}

// A declaration is what the symbol of a data type knows.
type declaration struct {
	itself       Symbol // the type variable that stands for the type in its fields
	constructors []Symbol
	base         int  // the first constructor that needs no member of the type
	comparable   bool // every field has equality if the parameters do
}

// DataType returns a new type of finite trees, over some type variables. In the fields, the type variable itself
// stands for the new type. It may be a field's whole type, and no part of one.
func DataType(name string, parameters []Symbol, itself Symbol, variants []Variant) Symbol {
	parameters, variants = slices.Clone(parameters), cloneEach(variants, Variant.clone)
	variables := append([]Symbol{itself}, parameters...)
	require(!slices.ContainsFunc(variables, func(x Symbol) bool { return x.Kind() != KindTypeVariable }), "a data type is schematic in types only")
	require(len(setOf(variables...)) == len(variables), "a parameter of a data type is given twice")
	d := newSymbol(name, KindDataType)
	d.parameters, d.declaration = parameters, &declaration{itself: itself, base: -1, comparable: true}
	for _, variant := range variants {
		d.declareConstructor(variant)
	}
	require(d.declaration.base >= 0, "some constructor must need no member of the type")
	arguments := make([]Type, len(parameters))
	for i, x := range parameters {
		arguments[i] = x.typ
	}
	d.typ = Data(d, arguments...)
	for _, c := range d.declaration.constructors {
		c.typ = d.typ
	}
	d.self = Zero(d.typ)
	return d
}

func (d Symbol) declareConstructor(variant Variant) {
	declared, recursive := d.declaration, false
	for _, t := range variableTypes(variant.Fields) {
		if t == declared.itself.typ {
			recursive = true
			continue
		}
		require(t.free.without(d.parameters...) == nil, "a field must be the type itself, or an earlier type")
		declared.comparable = declared.comparable && t.HasEquality()
	}
	if !recursive && declared.base < 0 {
		declared.base = len(declared.constructors)
	}
	c := newSymbol(variant.Name, KindConstructor)
	c.parameters, c.position = variant.Fields, len(declared.constructors)
	declared.constructors = append(declared.constructors, c)
}

// Data is the data type d with the given types for its parameters.
func Data(d Symbol, arguments ...Type) Type {
	arguments = slices.Clone(arguments)
	require(d.Kind() == KindDataType, "only a data type takes types as arguments")
	require(len(arguments) == len(d.parameters), "each parameter of a data type needs one type")
	t := &typ{sort: SortData, symbol: d, comparable: d.declaration.comparable}
	key := pair{0, d.id}
	for _, argument := range arguments {
		require(argument.isData(), "the argument of a data type must be the type of a term")
		t.free, t.comparable = t.free.union(argument.free), t.comparable && argument.HasEquality()
	}
	require(!slices.ContainsFunc(t.free, func(x Symbol) bool { return x.kind == KindPredicate }), singleType)
	if len(arguments) > 0 {
		t.given = sharedList(&typeRun{types: arguments}, nil)
		key.left = t.given.id
	}
	return Type{composites.get(key, func() *typ {
		t.id = lastID.Add(1)
		return newType(t).typ
	})}
}

const singleType = "a type that is used under a data type must be a single type, and not a sequence"

// singles mark that the type variables in t may not become sequences.
func (t Type) singles() set {
	return unionOf(t.free, func(x Symbol) set {
		require(x.kind == KindTypeVariable, singleType)
		return setOf(x.single)
	})
}

// Arguments are the types that a data type has for its parameters.
func (t Type) Arguments() []Type { return t.given.all() }

// Constructors are those of a data type, in their order. Any other type has none.
func (t Type) Constructors() []Symbol {
	if t.typ == nil || t.sort != SortData {
		return nil
	}
	return slices.Clone(t.symbol.declaration.constructors)
}

// Fields are the types of the fields of one of the constructors of t. The recursive ones are those that are t.
func (t Type) Fields(constructor Symbol) []Type {
	require(constructor.Kind() == KindConstructor && t.typ != nil && constructor.typ.symbol == t.symbol, "the constructor is not one of that type")
	if t.fields.Load() == nil {
		t.fields.Store(t.instantiateFields())
	}
	return slices.Clone((*t.fields.Load())[constructor.position])
}

func (t Type) instantiateFields() *[][]Type {
	var arguments []Expr
	for _, argument := range append(t.Arguments(), t) {
		arguments = append(arguments, opaqueZero(argument))
	}
	s := newSubstitution(append(t.symbol.Parameters(), t.symbol.declaration.itself), arguments)
	var fields [][]Type
	for _, c := range t.symbol.declaration.constructors {
		fields = append(fields, s.types(variableTypes(c.parameters)))
	}
	return &fields
}

// cloneEach copies a slice and what its members own.
func cloneEach[T any](members []T, clone func(T) T) []T {
	members = slices.Clone(members)
	for i, member := range members {
		members[i] = clone(member)
	}
	return members
}
