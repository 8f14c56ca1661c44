package kernel_test

import (
	"slices"
	"strings"

	. "dialectica/kernel"
)

var (
	list = func() Symbol {
		member, itself := TypeVariable("X"), TypeVariable("list")
		return DataType("list", []Symbol{member}, itself, []Variant{variant("nil"), variant("cons", member.Type(), itself.Type())})
	}()
	numbers = Data(list, Nat())
	tree    = declare(func(itself Type) []Variant { return []Variant{variant("leaf"), variant("node", itself, Nat(), itself)} })
	// A stream holds functions, and its zero is not made by its first constructor.
	stream = declare(func(itself Type) []Variant {
		return []Variant{variant("skip", itself), variant("end", Arrow(Nat(), Nat()), numbers), variant("more", Nat(), itself)}
	})
)

func variant(name string, fields ...Type) Variant { return Variant{name, Variables("field", fields)} }

// declare makes a data type without parameters.
func declare(variants func(itself Type) []Variant) Type {
	itself := TypeVariable("itself")
	return DataType("data", nil, itself, variants(itself.Type())).Type()
}

// addData names the constructors, as functions, and some variables.
func (s scope) addData() {
	for names, t := range map[string]Type{"xs ys": numbers, "t l r": tree, "s": stream} {
		for name := range strings.FieldsSeq(names) {
			s[name] = Variable(name, t).Expr()
		}
		for _, c := range t.Constructors() {
			fields := Variables("field", t.Fields(c))
			s[c.Name()] = Lam(fields, Construct(t, c, Vars(fields)))
		}
	}
}

func (g *generator) constructed(t Type, depth int) Expr {
	c := pick(g, t.Constructors()...)
	if depth < 0 {
		c = t.Constructors()[firstBase(t)]
	}
	var fields []Expr
	for _, field := range t.Fields(c) {
		if field == t {
			fields = append(fields, g.term(t, depth-1))
		} else {
			fields = append(fields, g.term(field, 0))
		}
	}
	return Construct(t, c, fields...)
}

func (g *generator) elimination(types []Type, depth int) Expr {
	t, isFold := pick(g, numbers, tree, stream), g.IntN(3) > 0
	var arms []Expr
	for _, c := range t.Constructors() {
		arguments := t.Fields(c)
		for _, field := range t.Fields(c) {
			if isFold && field == t {
				arguments = slices.Concat(arguments, types)
			}
		}
		arms = append(arms, g.function(arguments, types, max(depth, 1)))
	}
	if isFold {
		return Fold(g.term(t, 1), arms...)
	}
	return Case(g.term(t, 1), arms...)
}

// structural is an induction on trees. P t v says that Γ holds at each counter that the steps offer on the way
// down from t, so that only a backward realiser which finds a failing one is right.
func (d *deriver) structural() Theorem {
	s := d.local()
	for _, name := range []string{"x", "y", "t", "g"} { // so that nothing in θ, a and α is captured
		s[name] = Variable(name, common[name].Type(0)).Expr()
	}
	s["θ"] = pick(d.generator, s["θ"], read("(λ x y (< 0 (b x y)))"))
	s["Γ"] = s.read("(∃ x (∀ y (∧ (< 0 x) (θ 0 y))))")
	s["W"] = s.read("(λ t (fold t 1 (λ l n r u w (a (+ u n) w))))")
	s["B"] = s.read(`(λ t (fold t (λ v (if (θ 0 (α 0 0 v)) 1 0))
		(λ l n r g h v (if (θ 0 (α n (W l) v)) (* (g (α 1 (W r) v)) (h (α n 2 v))) 0))))`)
	s["P"] = s.read("(λ t (∃ u (∀ v (∧ (= u (W t)) (= (B t v) 1)))))")
	at := func(text string) Expr { return Reduced(s["P"], s.read(text)) }
	base := assumeRealised(s["Γ"], s.read("(λ x (/ x x))"), s.read("(λ x v (α 0 0 v))"), at("leaf"))
	step := Step{symbols("l n r"), symbols("l r"), assumeRealised(And(And(s["Γ"], at("l")), at("r")),
		s.read("(λ x u w (a (+ u n) w))"), s.read("(λ x u w v (, (α n u v) (α 1 w v) (α n 2 v)))"), at("(node l n r)"))}
	if d.IntN(2) == 0 {
		step.Assumed = symbols("r l")
		step.Proof = k.Permute(step.Proof, And(And(s["Γ"], at("r")), at("l")), []int{0, 2, 1})
	}
	return k.IndData(s["Γ"], s["P"], []Step{{Proof: d.or(base)}, step})
}
