package kernel

import "slices"

// Construct is the member of the data type t that a constructor makes of its fields.
func Construct(t Type, constructor Symbol, fields ...Expr) Expr {
	fields = slices.Clone(fields)
	all := sequence(fields).expect(t.Fields(constructor), "the fields do not fit the constructor")
	n := node{op: OpConstruct, symbol: constructor, index: int32(constructor.position), types: t.alone, free: t.free, rests: t.singles()}
	return build(n, Components(all)...)
}

// Case has an arm for each constructor, which takes its fields: case (c x) = arm_c x.
func Case(subject Expr, arms ...Expr) Expr { return eliminate(OpCase, subject, slices.Clone(arms)) }

// Fold is structural recursion. An arm takes the fields, and then the results for each recursive one:
//
//	fold (c x) = arm_c x (fold r₁) … (fold rₖ)
func Fold(subject Expr, arms ...Expr) Expr { return eliminate(OpFold, subject, slices.Clone(arms)) }

func eliminate(op Op, subject Expr, arms []Expr) Expr {
	require(len(subject.data()) == 1 && subject.types[0].sort == SortData, "cases need a member of a data type")
	t := subject.types[0]
	declared := t.symbol.declaration
	require(len(arms) == len(declared.constructors), "each constructor needs one arm")
	result := applied(arms[declared.base].data(), t.Fields(declared.constructors[declared.base]))
	for i, c := range declared.constructors {
		arguments := t.Fields(c)
		for _, field := range t.Fields(c) {
			if op == OpFold && field == t {
				arguments = append(arguments, result...)
			}
		}
		arms[i].expect(Arrows(arguments, result), "an arm has the wrong type")
	}
	return sequenceOf(node{op: op, types: result}, append([]Expr{subject}, arms...)...)
}

// zeros has those that are made already, since the fields of a data type may repeat a type.
type zeros map[Type]Expr

func (made zeros) of(t Type, depth int) Expr {
	arguments, result := t.Uncurried()
	switch {
	case arguments != nil:
		return Lam(Variables("_", arguments), made.of(result, depth))
	case t == nat:
		return zero
	case t.sort != SortData:
		return opaqueZero(t)
	case made[t].node != nil:
		return made[t]
	}
	limit(len(made)+depth, maxSequence, "the size of a type's zero")
	base := t.symbol.declaration.constructors[t.symbol.declaration.base]
	var fields []Expr
	for _, field := range t.Fields(base) {
		fields = append(fields, made.of(field, depth+1))
	}
	made[t] = Construct(t, base, fields...)
	return made[t]
}

func opaqueZero(t Type) Expr { return Expr{&node{op: OpZero, types: t.alone, free: t.free}} }
