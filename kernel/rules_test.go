package kernel_test

import (
	"slices"
	"strings"
	"testing"

	. "dialectica/kernel"
)

// Here every formula has one number for a witness and one for a counter, and every premise has unknown
// realisers. So two arguments can be exchanged without a type error, and only the right order converts.
var games = common.with(scope{
	"P": read("(∃ x (∀ y (< y x)))"), "Q": read("(∃ x (∀ y (≤ y x)))"), "R": read("(∃ x (∀ y (= y x)))"), "S": read("(∃ x (∀ y (< x y)))"),
	"A": read("(λ n (∃ x (∀ y (< y (+ x n)))))"), "U": read("(λ n (∀ y (< y n)))"), "φ": read("(< m 5)"),
})

func premise(pre, post string) Theorem { return Hole("premise", games.read(pre), games.read(post)) }

// dependent is a premise whose realisers are unknown functions of n.
func dependent(pre, post string) (Theorem, scope) {
	a, alpha := Variable("a", Arrow(nat, fun)).Expr(), Variable("α", Arrow(nat, Arrow(nat, fun))).Expr()
	return assumeRealised(games.read(pre), App(a, read("n")), App(alpha, read("n")), games.read(post)), games.with(scope{"a": a, "α": alpha})
}

// naming calls the components of the premises' realisers by the given names, in order.
func naming(text string, premises ...Theorem) scope {
	s, names := games.with(nil), strings.Fields(text)
	for _, t := range premises {
		for _, component := range Components(Seq(t.Forward(), t.Backward())) {
			s[names[0]], names = component, names[1:]
		}
	}
	return s
}

func TestEachRuleHasThePapersRealiser(t *testing.T) {
	pq, qr, pr, sr := premise("P", "Q"), premise("Q", "R"), premise("P", "R"), premise("S", "R")
	both, joined, arrow := premise("P", "(∧ Q R)"), premise("(∧ P S)", "R"), premise("P", "(→ S R)")
	right, left, always := premise("P", "(∨[] φ Q R)"), premise("(∨[] φ P S)", "R"), premise("(∨[] (= 0 0) P S)", "R")
	then, otherwise, doubly := premise("(∧ P φ)", "R"), premise("(∧ S (¬ φ))", "R"), premise("P", "(¬ (¬ Q))")
	at3, from3, all, some := premise("P", "(A 3)"), premise("(A 3)", "Q"), premise("P", "(∀ n (A n))"), premise("(∃ n (A n))", "Q")
	found, refuted, existential := premise("(U 0)", "(∃ n (A n))"), premise("(∀ n (U n))", "φ"), premise("Q", "(∃ x (< 0 x))")
	body, unrefuted, n, three := premise("(∃ x (∧ (U x) (< 3 x)))", "(∃ x (U x))"), premise("P", "(∀ g (∃ u (≤ (g u) u)))"), symbols("n"), numeral(3)
	descent := Hole("descent", True(), Descent(read("<ₙ"), read("(λ x (< 3 x))"), body.Forward()))
	u, v, stronger, weaker := symbols("u"), symbols("v"), premise("(< u v)", "(< v u)"), premise("(≤ v u)", "(= v u)")
	step, ofStep := dependent("(A n)", "(A (+ n 1))")
	opened, ofOpened := dependent("(A n)", "Q")
	general, ofGeneral := dependent("P", "(A n)")
	for _, c := range []struct {
		got                          Theorem
		names                        scope
		pre, forward, backward, post string
	}{
		{Bot(games["Q"]), games, "⊥", "0", "-", "Q"},
		{Top(games["P"]), games, "P", "-", "(λ x 0)", "⊤"},
		{Id(games["P"]), games, "P", "(λ x x)", "(λ x v v)", "P"},
		{SwapAndR(both), naming("a b α", both), "P", "(, b a)", "(λ x w v (α x v w))", "(∧ R Q)"},
		{k.SwapOrR(right), naming("a b α", right), "P", "(, b a)", "(λ x w v (α x v w))", "(∨[] (¬ φ) R Q)"},
		{SwapAndL(joined), naming("a α β", joined), "(∧ S P)", "(λ y x (a x y))", "(λ y x (, (β x y) (α x y)))", "R"},
		{k.SwapOrL(left), naming("a α β", left), "(∨[] (¬ φ) S P)", "(λ y x (a x y))", "(λ y x (, (β x y) (α x y)))", "R"},
		{OrR(pq, games["R"]), naming("a α", pq), "P", "(, a (λ x 0))", "(λ x v w (α x v))", "(∨[] (= 0 0) Q R)"},
		{AndL(pq, games["R"]), naming("a α", pq), "(∧ P R)", "(λ x y (a x))", "(λ x y v (, (α x v) 0))", "Q"},
		{AndR(both), naming("a b α", both), "P", "a", "(λ x v (α x v 0))", "Q"},
		{k.OrL(always), naming("a α β", always), "P", "(λ x (a x 0))", "(λ x (α x 0))", "R"},
		{k.CondL(then, otherwise), naming("a α b β", then, otherwise), "(∨[] φ P S)", "(λ x y (if φ (a x) (b y)))", "(λ x y (, (α x) (β y)))", "R"},
		{k.CondR(pq, pr), naming("a α b β", pq, pr), "P", "(, a b)", "(λ x v w (if (< (α x v) x) (β x w) (α x v)))", "(∧ Q R)"},
		{Import(arrow), naming("a b α", arrow), "(∧ P S)", "a", "(, α b)", "R"},
		{Export(joined), naming("a α β", joined), "P", "(, a β)", "α", "(→ S R)"},
		{k.Comp(pq, qr), naming("a α b β", pq, qr), "P", "(λ x (b (a x)))", "(λ x w (α x (β (a x) w)))", "R"},
		{Par(pq, sr), naming("a α b β", pq, sr), "(∧ P S)", "(λ x y (, (a x) (b y)))", "(λ x y v w (, (α x v) (β y w)))", "(∧ Q R)"},
		{k.Permute(joined, games.read("(∧ S (∧ Q P))"), []int{2, 0}), naming("a α β", joined), "(∧ S (∧ Q P))", "(λ y z x (a x y))", "(λ y z x w (, (β x y w) 0 (α x y w)))", "R"},
		{k.ExistsR(at3, games.read("(∃ n (A n))"), three), naming("a α", at3), "P", "(, (λ x 3) a)", "α", "(∃ n (A n))"},
		{k.ForallL(from3, games.read("(∀ n (A n))"), three), naming("a α", from3), "(∀ n (A n))", "(λ f (a (f 3)))", "(λ f v (, 3 (α (f 3) v)))", "Q"},
		{ExistsL(opened, n), ofOpened, "(∃ n (A n))", "a", "α", "Q"},
		{ForallR(general, n), ofGeneral, "P", "(λ x n (a n x))", "(λ x n (α n x))", "(∀ n (A n))"},
		{SubstL(some, three), naming("a α", some), "(A 3)", "(a 3)", "(α 3)", "Q"},
		{SubstR(all, three), naming("a α", all), "P", "(λ x (a x 3))", "(λ x (α x 3))", "(A 3)"},
		{EpsR(found, 1), naming("a b α", found), "(U 0)", "b", "α", "(A a)"},
		{EpsL(refuted, 1), naming("α β", refuted), "(U α)", "-", "β", "φ"},
		{k.Ind(step, n[0]), ofStep, "(A 0)", "(λ x n (rec a x n))", "(λ x n v (rec* a α x n v))", "(∀ n (A n))"},
		{k.While(body, descent, read("<ₙ"), games["U"], read("(λ x (< 3 x))")), naming("a α", body), "(∃ x (U x))",
			"(λ x (while+ <ₙ (λ x (< 3 x)) a x))", "(λ x v (while- <ₙ (λ x (< 3 x)) a α x v))", "(∃ x (∧ (U x) (¬ (< 3 x))))"},
		{k.CP(doubly), naming("a α", doubly), "(¬ Q)", "(λ g x (α x g))", "(λ g x (a x g))", "(¬ P)"},
		{k.N(unrefuted, games["Q"]), naming("a α", unrefuted), "P", "a", "α", "(¬ (¬ Q))"},
		{k.CompNeg(doubly, existential), naming("a α b β", doubly, existential), "P", "(λ x (b (a x β)))", "(λ x (α x β))", "(∃ x (< 0 x))"},
		{k.Cons(Consequence{games["S"], games["P"], u, v, stronger}, pq, Consequence{games["Q"], games["R"], u, v, weaker}), naming("a α", pq), "S", "a", "α", "R"},
		{k.Ext(pq, Hole("equal", True(), Pointwise(Seq(pq.Forward(), pq.Backward()), read("(, f b)"))), read("f"), read("b")), games, "P", "f", "b", "Q"},
		{k.Ext(Id(games["P"]), Theorem{}, read("(λ x (+ x 0))"), read("(λ x v v)")), games, "P", "(λ x x)", "(λ x v v)", "P"},
		{Meaning(pq, read("u"), read("v")), naming("a α", pq), "(< (α u v) u)", "-", "-", "(≤ v (a u))"},
		{k.Rul(premise("φ", "(= n 3)"), games["A"], read("n"), three), games, "(∧ φ (A n))", "(λ x x)", "(λ x v v)", "(A 3)"},
		{Unroll(read("(λ x (< x 2))"), games.read("(if φ u v)")), games, "⊤", "-", "-", "(∧ (→ (< (if φ u v) 2) (∨[] φ (< u 2) (< v 2))) (→ (∨[] φ (< u 2) (< v 2)) (< (if φ u v) 2)))"},
	} {
		t.Run(c.got.Rule(), func(t *testing.T) {
			for i, got := range []Expr{c.got.Pre(), c.got.Forward(), c.got.Backward(), c.got.Post()} {
				mustConvert(t, got, c.names.read([]string{c.pre, c.forward, c.backward, c.post}[i]))
			}
		})
	}
}

func TestComputation(t *testing.T) {
	for _, c := range [][2]string{
		{"(rec b x (+ n 2))", "(b (+ n 1) (b n (rec b x n)))"}, {"(λ x (f x))", "f"}, {"((if (< x y) f g) z)", "(if (< x y) (f z) (g z))"},
		{"(* x (+ y 1))", "(+ (* x y) x)"}, {"(^ x (+ y 1))", "(* (^ x y) x)"}, {"(, (∸ (+ x 3) 1) (∸ 2 (+ x 2)) (/ 7 0) (% 7 0) (/ 7 2) (% 7 4))", "(, (+ x 2) 0 0 7 3 3)"},
		{"(rec* b (λ n x v (c x (+ v n))) 5 2 v)", "(c 5 (c (b 0 5) (+ v 1)))"},
		{"(whilerec <ₙ (λ x (< 0 x)) (λ x (/ x 2)) f b 2)", "(b 2 (b 1 (f 0)))"},
		{"(while+ <ₙ (λ x ⊤) (λ x (if (= x 2) 7 (∸ x 1))) 4)", "2"},
		{"(while+ (measure (λ x y x) (λ x y y)) (λ x y ⊤) (λ x y (if (= y 0) (, (∸ x 1) 2) (, x (∸ y 1)))) (, 2 1))", "(, 0 0)"},
		{"(wfrec <ₙ (λ x f (+ (f (∸ x 1)) (+ (f x) 1))) 3)", "4"},
		{"(barrec (λ f (f 0)) (λ f n (+ (* 10 (f 1)) n)) (λ f n g (g (+ n 1))) (λ x 1) 0)", "22"},
	} {
		mustConvert(t, read(c[0]), read(c[1]))
	}
	for _, c := range [][2]string{
		{"(λ x y x)", "(λ x y y)"}, {"(λ x y)", "(λ y y)"}, {"(λ x (b x x))", "(b x)"}, {"(∀ x ⊤)", "(∀ f ⊤)"}, {"(∀ x (< x y))", "(∀ y (< y y))"}, {"(< x y)", "(≤ x y)"},
		{"(first (rec (λ n x y (, y x)) (, u v) n))", "(second (rec (λ n x y (, y x)) (, u v) n))"}, {"(∸ x 1)", "x"}, {"(if (< x 1) 0 1)", "0"}, {"(if (≤ x 0) 0 1)", "1"},
		{"(+ 9223372036854775807 1)", "9223372036854775807"}, {"18446744073709551616", "18446744073709551617"}, {"x", "f"}, {"(zero f)", "0"},
	} {
		if k.Convertible(read(c[0]), read(c[1])) {
			t.Errorf("%s and %s are taken for the same", c[0], c[1])
		}
	}
}

func TestFormulasOfTheRules(t *testing.T) {
	mustConvert(t, Descent(read("<ₙ"), read("(λ x (< 3 x))"), read("f")), read("(∀ x (→ (< 3 x) (< (f x) x)))"))
	mustConvert(t, Lowers(read("(λ x y (= x (f y)))"), read("g")), read("(∀ y x (→ (= y (f x)) (< (g y) (g x))))"))
	mustConvert(t, Precedes(read("(measure f g)"), read("y"), read("x")), read("(|| (< (f y) (f x)) (∧ (= (f y) (f x)) (< (g y) (g x))))"))
	mustConvert(t, games.read("(matrix (∧ P S) (, x u) (, y v))"), read("(∧ (< y x) (< u v))"))
	mustConvert(t, games.read("(matrix (∨ P S) (, n x u) (, y v))"), read("(∨[] (= n 0) (< y x) (< u v))"))
	mustConvert(t, games.read("(matrix (→ P S) (, f b) (, x v))"), read("(→ (< (b x v) x) (< (f x) v))"))
	mustConvert(t, Unrolled(read("(whilerec <ₙ (λ x (< 3 x)) f g b x)")), read("(if (∧ (< 3 x) (< (f x) x)) (b x (whilerec <ₙ (λ x (< 3 x)) f g b (f x))) (g x))"))
	before, middle, after := premise("(< u v)", "(< v u)"), premise("P", "Q"), premise("(≤ v u)", "(= v u)")
	u, v := symbols("u"), symbols("v")
	cons := k.Cons(Consequence{games["S"], games["P"], u, v, before}, middle, Consequence{games["Q"], games["R"], u, v, after})
	if !slices.Equal(cons.Premises(), []Theorem{before, middle, after}) {
		t.Error("the premises of cons are not in the order of its figure")
	}
}

// A later check would refuse each of these too, but with a reason that misleads.
func TestRefusalsNameTheirCause(t *testing.T) {
	pq, formula, schematic := premise("P", "Q"), games["φ"].Type(0), TypeVariable("X")
	for reason, attempt := range map[string]func(){
		"no such conjunct":          func() { k.Permute(pq, games["P"], []int{-1}) },
		"εR needs":                  func() { EpsR(pq, 1) },
		"εL needs":                  func() { EpsL(premise("(∀ n (A n))", "φ"), 1) },
		"decidable postcondition":   func() { EpsL(premise("(∀ y (< y 3))", "(U 1)"), 1) },
		"a term of its type":        func() { Substitute(read("x"), symbols("x"), read("f")) },
		"can be replaced":           func() { Instantiate(read("x"), []Symbol{Constant("c", nat)}, []Expr{read("y")}) },
		"replaced by a formula":     func() { Instantiate(True(), []Symbol{Predicate("P", nil, true, true)}, []Expr{read("y")}) },
		"without witnesses":         func() { Instantiate(True(), []Symbol{Predicate("P", nil, false, true)}, []Expr{games["P"]}) },
		"without counters":          func() { Instantiate(True(), []Symbol{Predicate("P", nil, true, false)}, []Expr{games["P"]}) },
		"only variables":            func() { Instantiate(read("x"), []Symbol{{}}, []Expr{read("y")}) },
		"would change its type":     func() { Instantiate(Variable("x", schematic.Type()).Expr(), []Symbol{schematic}, []Expr{read("y")}) },
		"a constant needs":          func() { Constant("c", formula) },
		"has a zero":                func() { Zero(formula) },
		"no such component":         func() { Slice(read("(, x y)"), -1, 1) },
		"the sequence has no":       func() { Slice(read("(, x y)"), 2, 1) },
		"must be universal":         func() { Axiom("a", games["P"]) },
		"a function's argument":     func() { Arrow(nat, Type{}) },
		"existential postcondition": func() { k.CompNeg(premise("P", "(¬ (¬ Q))"), premise("Q", "R")) },
		"over the numbers":          func() { Shift(symbols("f")[0], True()) },
		"needs a state":             func() { DependentChoice(read("(λ n ⊤)"), read("(λ n ⊤)"), Seq()) },
		"and a universal":           func() { DependentChoice(read("(λ n x (∃ y (< x y)))"), read("(λ n x y ⊤)"), read("0")) },
		"universal invariant":       func() { k.While(pq, pq, read("<ₙ"), games["A"], read("(λ x ⊤)")) },
		"decidable guard":           func() { k.While(pq, pq, read("<ₙ"), games["U"], games["U"]) },
		"closed predicate":          func() { AssumeWellFounded("r", none) },
		"decidable predicate":       func() { Unroll(games["U"], games.read("(if φ u v)")) },
		"a disjunction":             func() { k.SwapOrR(premise("P", "(∧ (→ P Q) (→ (¬ P) R))")) },
		"the recursive calls":       func() { read("(wfrec <ₙ f x)") },
		"barrec counts":             func() { read("(barrec F F F F f)") },
		"its number of parts":       func() { read("x").Rebuilt(symbols("x"), nil) },
	} {
		mustRefuse(t, reason, attempt)
	}
}
