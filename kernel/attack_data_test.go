package kernel_test

import (
	"testing"

	. "dialectica/kernel"
)

func TestOnlyInhabitedTypesOfFiniteTreesCanBeDeclared(t *testing.T) {
	x, itself := TypeVariable("X"), TypeVariable("itself")
	with := func(field Type) func() {
		return func() { DataType("d", []Symbol{x}, itself, []Variant{variant("stop"), variant("wrap", field)}) }
	}
	stop := []Variant{variant("stop")}
	refuses(t, map[string]func(){
		"a negative field":          with(Arrow(itself.Type(), nat)),
		"a doubly negative field":   with(Arrow(Arrow(itself.Type(), nat), nat)),
		"infinite branching":        with(Arrow(nat, itself.Type())),
		"a nested field":            with(Data(list, itself.Type())),
		"a field of a free type":    with(TypeVariable("Y").Type()),
		"a field for a witness":     with(predicates[2].Expr().Witnesses()[0]),
		"no constructor":            func() { DataType("d", nil, itself, nil) },
		"no base":                   func() { DataType("d", nil, itself, []Variant{variant("again", itself.Type())}) },
		"itself as a parameter":     func() { DataType("d", []Symbol{itself}, itself, stop) },
		"a parameter twice":         func() { DataType("d", []Symbol{x, x}, itself, stop) },
		"an abstract type, itself":  func() { DataType("d", nil, AbstractType("A"), stop) },
		"a predicate as parameter":  func() { DataType("d", predicates[2:3], itself, stop) },
		"a constant as a field":     func() { DataType("d", nil, itself, []Variant{{"c", []Symbol{Constant("c", nat)}}}) },
		"arguments of another kind": func() { Data(AbstractType("A")) },
		"too few arguments":         func() { Data(list) },
		"a list of formulas":        func() { Data(list, True().Type(0)) },
	})
}

func TestIllTypedDataIsRefused(t *testing.T) {
	s := common.with(scope{"fs": Variable("fs", Data(list, fun)).Expr()})
	attempts := map[string]func(){}
	for _, text := range []string{
		"(case x 0 f)", "(case xs 0)", "(case xs 0 (λ x ys x) 0)", "(case xs 0 (λ x y x))", "(case xs 0 (λ x ys f))", "(case xs 0 (λ x ys u u))",
		"(fold xs 0 (λ x ys x))", "(fold t 0 (λ l u n r w n))", "(case xs ⊤ (λ x ys ⊥))", "(= s s)", "(= fs fs)", "(= xs t)", "(< xs xs)", "(+ xs 1)",
		"(measure (λ xs xs))",
	} {
		attempts[text] = func() { s.read(text) }
	}
	cons := numbers.Constructors()[1]
	attempts["a missing field"] = func() { Construct(numbers, cons, numeral(1)) }
	attempts["a field of another type"] = func() { Construct(numbers, cons, read("f"), read("xs")) }
	attempts["a constructor of another type"] = func() { Construct(tree, numbers.Constructors()[0]) }
	refuses(t, attempts)
	for reason, attempt := range map[string]func(){
		"not one of that type":   func() { numbers.Fields(list) },
		"constructor is not one": func() { Type{}.Fields(cons) },
		"cases need a member":    func() { read("(case (, xs xs) 0 (λ x ys x))") },
		"of a data type":         func() { read("(case x 0 f)") },
		"only a data type":       func() { Data(AbstractType("A")) },
		"the type of a term":     func() { Data(list, True().Type(0)) },
		"schematic in types":     func() { DataType("d", nil, AbstractType("A"), []Variant{variant("stop")}) },
		"need no member":         func() { DataType("d", nil, TypeVariable("itself"), nil) },
	} {
		mustRefuse(t, reason, attempt)
	}
}

// After an undo a script can declare another type under the same names.
func TestAStaleTypeIsAnotherType(t *testing.T) {
	alone := func(Type) []Variant { return []Variant{variant("one")} }
	before, again := declare(alone), declare(alone)
	after := declare(func(Type) []Variant { return []Variant{variant("one"), variant("two")} })
	isOne := func(t Type) Expr {
		x := Variables("x", []Type{t})
		return Lam(x, Binary(OpEq, Vars(x), Zero(t)))
	}
	only := []Step{{Proof: Refl(Zero(before))}}
	all := k.IndData(True(), isOne(before), only)
	refuses(t, map[string]func(){
		"its theorem at a new member": func() { SubstR(all, Construct(after, after.Constructors()[1])) },
		"its steps for the new type":  func() { k.IndData(True(), isOne(after), only) },
		"its step for its twin":       func() { k.IndData(True(), isOne(again), only) },
		"its constructor":             func() { Construct(after, before.Constructors()[0]) },
		"an equation across the two":  func() { Binary(OpEq, Zero(before), Zero(again)) },
	})
}

func TestATypeUnderADataTypeStaysOneType(t *testing.T) {
	x, y := TypeVariable("X"), TypeVariable("Y")
	xs := Variables("xs", []Type{Data(list, x.Type())})
	length := Fold(Zero(xs[0].Type()), numeral(0), Zero(Arrows([]Type{x.Type(), xs[0].Type(), nat}, []Type{nat})...))
	stated, compared := ForallR(Top(True()), xs), ForallR(Refl(Vars(xs)), xs)
	// Neither the statement nor the realisers mention the lists.
	hidden := k.Comp(Refl(length), Top(Refl(length).Post()))
	instance := func(t Theorem, parameter Symbol, types ...Type) Theorem {
		return Specialise(t, []Symbol{parameter}, []Expr{Zero(types...)})
	}
	refuses(t, map[string]func(){
		"two types":                func() { instance(stated, x, nat, nat) },
		"no type":                  func() { instance(stated, x) },
		"two types, out of sight":  func() { instance(hidden, x, nat, nat) },
		"two types, in two steps":  func() { instance(instance(hidden, x, y.Type()), y, nat, nat) },
		"under an arrow":           func() { instance(instance(hidden, x, Arrow(nat, y.Type())), y, nat, nat) },
		"a formula's witnesses":    func() { instance(hidden, x, predicates[2].Expr().Witnesses()...) },
		"a list of witnesses":      func() { Data(list, predicates[2].Expr().Witnesses()[0]) },
		"in a definition":          func() { Instance(Define("d", length, x), Zero(nat, nat)) },
		"equal lists of functions": func() { instance(compared, x, fun) },
		"the same, in two steps":   func() { instance(instance(compared, x, Data(list, y.Type())), y, fun) },
	})
	mustConvert(t, instance(compared, x, nat).Post(), read("(∀ xs (= xs xs))"))
	instance(hidden, x, fun)
}

func TestSideConditionsOfInductionOverData(t *testing.T) {
	step := func(fields, assumed, pre, post string) Step {
		return Step{symbols(fields), symbols(assumed), Hole("step", trees.read(pre), trees.read(post))}
	}
	induction := func(context, predicate string, steps ...Step) func() {
		return func() { k.IndData(trees.read(context), trees.read(predicate), steps) }
	}
	base, whole := step("", "", "⊤", "(T leaf)"), "(T (node l n r))"
	onNode := func(s Step) func() { return induction("Γ", "T", base, s) }
	onNode(step("l n r", "l r", "(∧ (∧ Γ (T l)) (T r))", whole))()
	induction("(∀ f ⊤)", "T", base, step("l n r", "l", "(∧ (∀ f ⊤) (T l))", whole))()
	refuses(t, map[string]func(){
		"a missing step":             induction("Γ", "T", base),
		"a step too many":            induction("Γ", "T", base, step("l n r", "", "⊤", whole), base),
		"over the numbers":           induction("Γ", "A"),
		"a term for the predicate":   induction("Γ", "size", base, step("l n r", "", "⊤", whole)),
		"another conclusion":         onNode(step("l n r", "", "Γ", "(T l)")),
		"equal sides only":           onNode(step("l n l", "", "Γ", "(T (node l n l))")),
		"a field in the context":     induction("(= n 0)", "T", base, step("l n r", "", "(= n 0)", whole)),
		"a field in the predicate":   induction("⊤", "(λ t (= n n))", step("", "", "⊤", "(= n n)"), step("l n r", "", "⊤", "(= n n)")),
		"assuming P at another tree": onNode(step("l n r", "t", "(∧ Γ (T t))", whole)),
		"assuming the conclusion":    onNode(step("l n r", "l", "(∧ Γ "+whole+")", whole)),
		"assuming P at the key":      onNode(step("l n r", "n", "(∧ Γ (T l))", whole)),
		"a hypothesis that is none":  onNode(step("l n r", "l", "Γ", whole)),
		"another context":            onNode(step("l n r", "", "S", whole)),
	})
	mustRefuse(t, "needs a predicate", induction("Γ", "⊤"))
	mustRefuse(t, "needs a predicate", induction("Γ", "(, size size)"))
	mustRefuse(t, "only at a field", onNode(step("l n r", "t", "(∧ Γ (T t))", whole)))
}
