package termtest

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

var (
	tree, option, pair, colour, plan = declareData()

	numberList = data.ListOf(natural)

	comparableTypes = []kernel.Type{
		numberList, numberList, numberList, tree.Type(), tree.Type(), colour.Type(), data.ListOf(numberList),
		kernel.Data(option, natural), kernel.Data(option, tree.Type()), kernel.Data(pair, natural, numberList),
	}
	dataTypes = append(slices.Clip(comparableTypes), plan.Type(), kernel.Data(option, unary), data.ListOf(unary))
)

// DataTypes are those that a [Generator] uses besides lists:
//
//	data tree := leaf | node (left : tree) (key : nat) (right : tree)
//	data option (X : type) := none | some (value : X)
//	data pair (X Y : type) := both_of (first : X) (second : Y)
//	data colour := red | green | blue
//	data plan := move (next : plan) (change : nat → nat) | stop (result : nat)
func DataTypes() []kernel.Symbol { return []kernel.Symbol{tree, option, pair, colour, plan} }

func declareData() (tree, option, pair, colour, plan kernel.Symbol) {
	itself, x, y := kernel.TypeVariable("itself"), kernel.TypeVariable("X"), kernel.TypeVariable("Y")
	field, self := kernel.Variable, itself.Type()
	variant := func(name string, fields ...kernel.Symbol) kernel.Variant {
		return kernel.Variant{Name: name, Fields: fields}
	}
	declare := func(name string, parameters []kernel.Symbol, variants ...kernel.Variant) kernel.Symbol {
		return kernel.DataType(name, parameters, itself, variants)
	}
	tree = declare("tree", nil, variant("leaf"), variant("node", field("left", self), field("key", natural), field("right", self)))
	option = declare("option", []kernel.Symbol{x}, variant("none"), variant("some", field("value", x.Type())))
	pair = declare("pair", []kernel.Symbol{x, y}, variant("both_of", field("first", x.Type()), field("second", y.Type())))
	colour = declare("colour", nil, variant("red"), variant("green"), variant("blue"))
	plan = declare("plan", nil, variant("move", field("next", self), field("change", unary)), variant("stop", field("result", natural)))
	return tree, option, pair, colour, plan
}

// constructed is a member of a data type. A small one has no recursive field, so that the term ends.
func (g *Generator) constructed(t kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	if data.IsList(t) && size > 3 && g.Intn(5) == 0 {
		return data.Appended(g.member(t, scope, size/2), g.member(t, scope, size/2))
	}
	c := pick(g, t.Constructors()...)
	if !slices.Contains(t.Fields(c), t) {
		c = pick(g, t.Constructors()...)
	}
	if size <= 1 && slices.Contains(t.Fields(c), t) {
		return kernel.Zero(t)
	}
	var fields []kernel.Expr
	for _, field := range t.Fields(c) {
		share := size / 4
		if field == t {
			share = size * 2 / 3
		}
		fields = append(fields, g.member(field, scope, share))
	}
	return kernel.Construct(t, c, fields...)
}

func (g *Generator) member(t kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	return g.Term([]kernel.Type{t}, scope, size)
}

// subject is a member of a data type, and often a variable of the scope, so that one value is matched twice.
func (g *Generator) subject(scope []kernel.Symbol, size int) kernel.Expr {
	variables := slices.DeleteFunc(slices.Clone(scope), func(x kernel.Symbol) bool { return x.Type().Sort() != kernel.SortData })
	if len(variables) > 0 && g.Intn(3) > 0 {
		return pick(g, variables...).Expr()
	}
	return g.member(pick(g, dataTypes...), scope, size+3)
}

// elimination is a case or a fold.
func (g *Generator) elimination(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	subject, folds := g.subject(scope, size/3), g.Intn(2) == 0
	t := subject.Type(0)
	var arms []kernel.Expr
	for _, c := range t.Constructors() {
		arguments := t.Fields(c)
		for _, field := range t.Fields(c) {
			if folds && field == t {
				arguments = append(arguments, types...)
			}
		}
		arms = append(arms, g.function(arguments, types, scope, size/3))
	}
	if folds {
		return kernel.Fold(subject, arms...)
	}
	return kernel.Case(subject, arms...)
}

// dataAtom is an equation between members of a data type, or a membership.
func (g *Generator) dataAtom(scope []kernel.Symbol, size int) kernel.Expr {
	left := g.subject(scope, size/2)
	t := left.Type(0)
	if !t.HasEquality() {
		t = pick(g, comparableTypes...)
		left = g.member(t, scope, size/2)
	}
	if data.IsList(t) && g.Intn(3) == 0 {
		return data.Among(g.member(t.Arguments()[0], scope, size/2), left)
	}
	return kernel.Binary(kernel.OpEq, left, g.member(t, scope, size/2))
}

// digest is a number that depends on all of a term: on its value at random arguments, or on each of its fields.
func (g *Generator) digest(e kernel.Expr) kernel.Expr {
	arguments, t := e.Type(0).Uncurried()
	for _, argument := range arguments {
		e = kernel.App(e, g.member(argument, nil, 4))
	}
	if t.Sort() != kernel.SortData {
		return e
	}
	var arms []kernel.Expr
	for i, c := range t.Constructors() {
		fields, total := g.Variables(t.Fields(c)), numeral(i+1)
		var results []kernel.Symbol
		for _, field := range fields {
			part := kernel.Variable("r", natural).Expr()
			if field.Type() == t {
				results = append(results, part.Symbol())
			} else {
				part = g.digest(field.Expr())
			}
			total = sum(kernel.Binary(kernel.OpMul, total, numeral(31)), part)
		}
		arms = append(arms, kernel.Lam(slices.Concat(fields, results), below(1_000_003, total)))
	}
	return kernel.Fold(e, arms...)
}
