package kernel_test

import (
	"slices"
	"testing"

	. "dialectica/kernel"
	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

func refuses(t *testing.T, attempts map[string]func()) {
	for name, attempt := range attempts {
		t.Run(name, func(t *testing.T) { mustRefuse(t, "", attempt) })
	}
}

func TestIllTypedExpressionsAreRefused(t *testing.T) {
	attempts := map[string]func(){}
	for _, text := range []string{
		"(f f)", "(x y)", "(f x y)", "(+ f 1)", "(+ 1 f)", "(< ⊤ 1)", "(= f g)", "(= x f)", "(= (, x y) (, x y))", "(∧ x ⊤)", "(|| P ⊤)", "(|| ⊤ P)", "(, ⊤ x)", "(f ⊤)",
		"(if P 1 2)", "(if ⊤ 1 f)", "(if ⊤ ⊤ ⊤)", "(∨[] P ⊤ ⊤)", "(let x f x)", "(let (, x y) 1 x)", "(second x)", "(∀ x x)",
		"(rec f 0 n)", "(rec b 0 f)", "(rec* b b 0 n v)", "(rec* f (λ n x v v) 0 n v)", "(measure -)", "(measure f F)",
		"(while+ (λ x y (< y x)) (λ x ⊤) f x)", "(while+ <ₙ (λ x P) f x)", "(while+ <ₙ (λ x ⊤) b x)", "(whilerec <ₙ (λ x ⊤) f f f x)", "(whilerec <ₙ (λ f ⊤) (λ f f) F (λ f x x) f)",
		"(wfrec <ₙ f x)", "(wfrec <ₙ b x)", "(wfrec <ₙ (λ f F x) f)", "(barrec f (λ f n n) (λ f n g n) f 0)", "(barrec F (λ f n n) (λ f n x n) f 0)", "(barrec F (λ F f n) (λ F f G n) F f)",
		"(matrix P f 0)", "(matrix P 0 f)", "(matrix ⊤ 0 -)", "(matrix ⊤ - 0)",
	} {
		attempts[text] = func() { games.read(text) }
	}
	schematic, formula := TypeVariable("X"), True().Type(0)
	for name, attempt := range map[string]func(){
		"a negative numeral":             func() { Number(number.Of(-1)) },
		"a variable for a formula":       func() { Variable("p", formula) },
		"the zero of a formula":          func() { Zero(formula) },
		"a function of a formula":        func() { Arrow(formula, nat) },
		"a constant that is bound":       func() { Lam([]Symbol{Constant("c", nat)}, numeral(0)) },
		"a constant as a variable":       func() { Vars([]Symbol{Constant("c", nat)}) },
		"a constant of a schematic type": func() { Constant("c", schematic.Type()) },
		"no operator":                    func() { Binary(OpLam, True(), True()) },
		"an open definition":             func() { Define("d", read("x")) },
		"a variable as schematic":        func() { Define("d", read("x"), symbols("x")...) },
		"an instance of a variable":      func() { Instance(symbols("x")[0]) },
		"an instance without arguments":  func() { Instance(Define("d", schematic.Expr(), schematic)) },
		"rebuilt with fewer parts":       func() { read("(b x y)").Rebuilt(nil, []Expr{read("b"), read("x")}) },
		"rebuilt ill typed":              func() { read("(f x)").Rebuilt(nil, []Expr{read("f"), read("f")}) },
		"unrolling a rec":                func() { Unrolled(read("(rec* b (λ n x v v) 0 n v)")) },
		"opening a λ":                    func() { Opened(read("(λ x ⊤)"), numeral(0)) },
		"a question about a quantifier":  func() { k.Ask(nil, games["P"], false) },
		"a polynomial of a function":     func() { k.Ask(nil, True(), true).Polynomial(read("f")) },
	} {
		attempts[name] = attempt
	}
	refuses(t, attempts)
}

func TestSideConditions(t *testing.T) {
	pq, n, three, order, guard := premise("P", "Q"), symbols("n"), numeral(3), read("<ₙ"), read("(λ x (< 3 x))")
	body := premise("(∃ x (∧ (U x) (< 3 x)))", "(∃ x (U x))")
	descends := func(pre string, body Theorem) Theorem {
		return Hole("descent", read(pre), Descent(order, guard, body.Forward()))
	}
	while := func(body Theorem) { k.While(body, descends("⊤", body), order, games["U"], guard) }
	same := func(p string) Consequence { return Consequence{From: games[p], To: games[p]} }
	weaker := func(x, v string, proof Theorem) func() {
		return func() { k.Cons(same("P"), pq, Consequence{games["Q"], games["R"], symbols(x), symbols(v), proof}) }
	}
	verify := func(proof Theorem, post, x, v string) func() {
		return func() { k.Verify(proof, games["P"], read("f"), read("b"), games.read(post), symbols(x), symbols(v)) }
	}
	equal := func(pre string, to Expr) Theorem {
		return Hole("equal", read(pre), Pointwise(Seq(pq.Forward(), pq.Backward()), to))
	}
	relation, identity := read("(λ x y (< y x))"), read("(λ x x)")
	refuses(t, map[string]func(){
		"p∧R on ∨":                   func() { SwapAndR(premise("P", "(∨ Q R)")) },
		"p∧L on →":                   func() { SwapAndL(premise("(→ ⊤ ⊤)", "Q")) },
		"p∨R with unrelated guards":  func() { k.SwapOrR(premise("P", "(∧ (→ φ Q) (→ φ R))")) },
		"∨L with a false guard":      func() { k.OrL(premise("(∨[] φ P S)", "R")) },
		"condL without the negation": func() { k.CondL(premise("(∧ P φ)", "R"), premise("(∧ S φ)", "R")) },
		"condL with two conclusions": func() { k.CondL(premise("(∧ P φ)", "R"), premise("(∧ S (¬ φ))", "Q")) },
		"condR from two formulas":    func() { k.CondR(pq, premise("S", "R")) },
		"comp across a gap":          func() { k.Comp(pq, premise("S", "R")) },
		"perm with too few picks":    func() { k.Permute(premise("(∧ φ ⊥)", "Q"), games["φ"], []int{0}) },
		"perm out of range":          func() { k.Permute(pq, games["P"], []int{1}) },
		"perm of another formula":    func() { k.Permute(pq, games["S"], []int{0}) },
		"perm without a test":        func() { k.Permute(premise("(∧ P P)", "Q"), games["P"], []int{0, 0}) },
		"∃R at another term":         func() { k.ExistsR(premise("P", "(A 4)"), games.read("(∃ n (A n))"), three) },
		"∃R on ∀":                    func() { k.ExistsR(premise("⊤", "(< 3 4)"), read("(∀ n (< n 4))"), three) },
		"∀L at another term":         func() { k.ForallL(premise("(A 4)", "Q"), games.read("(∀ n (A n))"), three) },
		"∀L that captures":           func() { k.ForallL(Id(read("(∃ y (= y (+ y 1)))")), read("(∀ x (∃ y (= y (+ x 1))))"), read("y")) },
		"∃L with n on the right":     func() { ExistsL(Id(read("(= n 0)")), n) },
		"∀R with n on the left":      func() { ForallR(Id(read("(= n 0)")), n) },
		"∀R with n twice":            func() { ForallR(premise("⊤", "(= n 0)"), slices.Concat(n, n)) },
		"∀R on a constant":           func() { ForallR(pq, []Symbol{Constant("c", nat)}) },
		"sR on ∃":                    func() { SubstR(premise("⊤", "(∃ n (< n 4))"), three) },
		"εR with witnesses":          func() { EpsR(premise("(∃ x ⊤)", "(∃ f ⊤)"), 1) },
		"εL with counters":           func() { EpsL(premise("(∀ f ⊤)", "(∀ x ⊤)"), 1) },
		"ind that stands still":      func() { k.Ind(Id(read("(= n 0)")), n[0]) },
		"W with a wrong start":       func() { while(premise("(∃ x (∧ (U x) ⊥))", "(∃ x (U x))")) },
		"W with a wrong end":         func() { while(premise("(∃ x (∧ (U x) (< 3 x)))", "(∃ x (∀ y ⊤))")) },
		"W under a hypothesis":       func() { k.While(body, descends("⊥", body), order, games["U"], guard) },
		"W that does not descend":    func() { k.While(body, Top(True()), order, games["U"], guard) },
		"W along a definition":       func() { k.While(body, descends("⊤", body), Define("above", relation).Expr(), games["U"], guard) },
		"CP on one negation":         func() { k.CP(premise("P", "(¬ Q)")) },
		"CP on implications":         func() { k.CP(premise("P", "(→ (→ Q ⊥) ⊤)")) },
		"N for another formula":      func() { k.N(premise("P", "(∀ g (∃ u (≤ (g u) u)))"), games["R"]) },
		"comp_¬ across a gap":        func() { k.CompNeg(premise("P", "(¬ (¬ Q))"), premise("R", "(∃ x ⊤)")) },
		"comp_¬ with counters":       func() { k.CompNeg(premise("P", "(¬ (¬ (∃ x ⊤)))"), premise("(∃ x ⊤)", "(∀ x ⊥)")) },
		"DNS over functions":         func() { Shift(symbols("f")[0], True()) },
		"conv on the left":           func() { k.Convert(pq, games["S"], games["Q"]) },
		"conv on the right":          func() { k.Convert(pq, games["P"], games["R"]) },
		"cons from elsewhere":        func() { k.Cons(same("S"), pq, same("Q")) },
		"cons to elsewhere":          func() { k.Cons(same("P"), pq, same("R")) },
		"cons with no proof":         weaker("u", "v", Theorem{}),
		"cons at one point":          weaker("u", "u", premise("(≤ u u)", "(= u u)")),
		"cons that assumes more":     weaker("u", "v", premise("⊥", "(= v u)")),
		"cons that shows less":       weaker("u", "v", premise("(≤ v u)", "⊤")),
		"verify at one point":        verify(premise("(< (b u u) u)", "(≤ u (f u))"), "Q", "u", "u"),
		"verify at an old variable":  verify(premise("(< (b u n) u)", "(< n (+ (f u) n))"), "(A n)", "u", "n"),
		"verify that assumes more":   verify(premise("⊥", "(≤ v (f u))"), "Q", "u", "v"),
		"verify that shows less":     verify(premise("(< (b u v) u)", "⊤"), "Q", "u", "v"),
		"ext with no proof":          func() { k.Ext(pq, Theorem{}, read("f"), read("b")) },
		"ext under a hypothesis":     func() { k.Ext(pq, equal("⊥", read("(, f b)")), read("f"), read("b")) },
		"ext by another equation":    func() { k.Ext(pq, equal("⊤", read("(, g b)")), read("f"), read("b")) },
		"ext that moves a realiser":  func() { k.Ext(pq, Theorem{}, none, Seq(pq.Forward(), pq.Backward())) },
		"Rul under a quantifier":     func() { k.Rul(premise("(∃ x ⊤)", "(= n 3)"), read("(λ x ⊤)"), read("n"), three) },
		"Rul by another equation":    func() { k.Rul(premise("φ", "(= n 4)"), games["A"], read("n"), three) },
		"unroll in any formula":      func() { Unroll(games["U"], games.read("(if φ u v)")) },
		"an axiom with a witness":    func() { Axiom("a", games["P"]) },
		"an open axiom":              func() { Axiom("a", read("(= n 0)")) },
		"a relation on no proof":     func() { k.WellFounded("above", relation, identity, Top(True())) },
		"a relation on ⊥":            func() { k.WellFounded("above", relation, identity, Bot(Lowers(relation, identity))) },
		"an open relation":           func() { AssumeWellFounded("r", read("(λ x y (< x n))")) },
		"a relation on two types":    func() { AssumeWellFounded("r", read("(λ x f ⊤)")) },
		"naming an open realiser":    func() { Name(k.ExistsR(Refl(read("n")), read("(∃ x (= x n))"), read("n")), "t", nil) },
		"Ax with no certificate":     func() { k.Ax(nil, False(), true, certificate.Certificate{}) },
	})
}

func TestInstancesKeepTheirClassAndType(t *testing.T) {
	x, universal, existential := TypeVariable("X"), Predicate("U", nil, false, true), Predicate("E", nil, true, false)
	member := Variable("a", x.Type())
	instance := func(t Theorem, parameter Symbol, argument Expr) func() {
		return func() { Specialise(t, []Symbol{parameter}, []Expr{argument}) }
	}
	// The equation is gone from the statement, but the proof needed it to be decidable.
	hidden := ForallR(k.Comp(Refl(member.Expr()), Top(Refl(member.Expr()).Post())), []Symbol{member})
	refuses(t, map[string]func(){
		"witnesses for a universal":     instance(Top(True()), universal, games["P"]),
		"counters for an existential":   instance(Top(True()), existential, games["P"]),
		"a term for a formula":          instance(Top(True()), universal, numeral(0)),
		"nothing for a formula":         instance(Top(True()), universal, none),
		"a formula for a type":          instance(Top(True()), x, True()),
		"a function for a number":       instance(Top(True()), symbols("n")[0], read("f")),
		"a value for a constant":        instance(Top(True()), Constant("c", nat), numeral(0)),
		"a free variable's type":        instance(Refl(member.Expr()), x, numeral(0)),
		"equality between functions":    instance(hidden, x, read("f")),
		"substituting two for one":      func() { Substitute(read("x"), symbols("x"), read("(, y z)")) },
		"substituting for a predicate":  func() { Substitute(True(), []Symbol{x}, numeral(0)) },
		"pointwise with another length": func() { Pointwise(read("x"), read("(, x y)")) },
	})
	captured := Specialise(ForallR(premise("⊤", "(≤ n (+ x n))"), symbols("x")), symbols("n"), []Expr{read("x")})
	mustConvert(t, captured.Post(), read("(∀ y (≤ x (+ y x)))"))
}

func TestZeroValuesAreRefused(t *testing.T) {
	pq := premise("P", "Q")
	refuses(t, map[string]func(){
		"a theorem's parts":    func() { Theorem{}.Post() },
		"a theorem as premise": func() { k.Comp(pq, Theorem{}) },
		"a descent":            func() { k.WellFounded("r", read("(λ x y ⊥)"), read("f"), Theorem{}) },
		"a label":              func() { Label(Theorem{}, "") },
		"an expression":        func() { Id(Expr{}) },
		"a part":               func() { Lam(symbols("x"), Expr{}) },
		"two expressions":      func() { k.Convertible(Expr{}, Expr{}) },
		"a type":               func() { Variable("x", Type{}) },
		"a symbol":             func() { ForallR(pq, []Symbol{{}}) },
		"a checker":            func() { Checker{}.Convertible(read("(+ 1 1)"), numeral(2)) },
	})
}

func TestNothingHandedOutCanBeChanged(t *testing.T) {
	xs, parts := symbols("x"), []Expr{read("x"), read("y")}
	all, pair := Lam(xs, read("(< x y)")), Seq(parts...)
	proved := k.Comp(Id(True()), Id(True()))
	xs[0], parts[0] = symbols("y")[0], read("y")
	all.Binders()[0], all.Parts()[0], all.Free()[0], all.Types()[0], proved.Premises()[0] = xs[0], False(), symbols("z")[0], nat, Theorem{}
	games["P"].Witnesses()[0] = fun
	mustConvert(t, all, read("(λ x (< x y))"))
	mustConvert(t, pair, read("(, x y)"))
	if all.Free()[0] != xs[0] || proved.Premises()[0].Rule() != "id" || games["P"].Witnesses()[0] != nat {
		t.Error("a slice is shared")
	}
	question := k.Ask(nil, False(), false)
	question.Problem().Clauses[0][0] = -certificate.True
	mustRefuse(t, "certificate", func() {
		k.Ax(nil, False(), false, certificate.Certificate{Steps: []certificate.Step{{Hints: []int{0, 1}}}})
	})
}

func TestDefinitionsAreComparedByIdentity(t *testing.T) {
	before, after := Define("c", numeral(0)).Expr(), Define("c", numeral(1)).Expr()
	zero := k.Convert(Refl(before), True(), Binary(OpEq, before, numeral(0)))
	mustRefuse(t, "not the same", func() { k.Convert(zero, True(), Binary(OpEq, after, numeral(0))) })
	if k.Convertible(Constant("c", nat).Expr(), Constant("c", nat).Expr()) {
		t.Error("two constants of one name are taken for the same")
	}
}

func TestAssumptionsNeverEscape(t *testing.T) {
	hole, relation := premise("⊤", "(∃ x ⊥)"), read("(λ x y ⊥)")
	named, forward, _ := Name(hole, "t", nil)
	forget := func(e Expr) Theorem { return k.Comp(Refl(e), Top(Refl(e).Post())) }
	loop := func(order Symbol) Theorem {
		return forget(WhileForward(order.Expr(), read("(λ x ⊤)"), read("f"), numeral(1)))
	}
	for name, c := range map[string]struct {
		theorem Theorem
		kind    Kind
	}{
		"through a name":       {Specialise(Label(named, "step"), symbols("x"), []Expr{numeral(0)}), KindHole},
		"through a definition": {forget(Define("d", forward.Expr()).Expr()), KindHole},
		"through an argument":  {Specialise(Top(True()), symbols("x"), []Expr{hole.Forward()}), KindHole},
		"through a relation":   {loop(k.WellFounded("r", relation, read("(λ x x)"), Hole("lowers", True(), Lowers(relation, read("(λ x x)"))))), KindHole},
		"an assumed relation":  {loop(AssumeWellFounded("r", relation)), KindAssumedWellFounded},
		"an axiom":             {k.Comp(Axiom("a", False()), Bot(False())), KindAxiom},
		"bar recursion":        {Shift(symbols("n")[0], games["P"]), KindBarRecursion},
	} {
		if rests := c.theorem.Assumptions(); len(rests) != 1 || rests[0].Kind() != c.kind {
			t.Errorf("%s: the assumptions are %v", name, rests)
		}
	}
}
