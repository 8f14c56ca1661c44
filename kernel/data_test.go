package kernel_test

import (
	"testing"

	. "dialectica/kernel"
)

func TestDataComputes(t *testing.T) {
	s := common.with(scope{
		"length": read("(λ xs (fold xs 0 (λ x ys n (+ n 1))))"),
		"again":  Variable("again", Arrow(numbers, nat)).Expr(), "arm": Variable("arm", Arrow(nat, Arrow(numbers, nat))).Expr(),
	})
	for _, c := range [][2]string{
		{"(case (cons x xs) 0 arm)", "(arm x xs)"}, {"(case nil u arm)", "u"},
		{"(fold (cons x xs) 0 (λ y ys u (b y u)))", "(b x (fold xs 0 (λ y ys u (b y u))))"},
		{"(fold (node (node leaf 1 leaf) 2 leaf) (, x y) (λ l n r x y u w (, (b x w) (c n u))))", "(, (b (b x y) y) (c 2 x))"},
		{"(λ x ((case xs f (λ y ys g)) x))", "(case xs f (λ y ys g))"},
		{"(if (= (cons x xs) nil) 1 0)", "0"}, {"(if (= (cons 1 xs) (cons 2 ys)) 1 0)", "0"},
		{"(if (= (node leaf 1 leaf) (node leaf 1 leaf)) 1 0)", "1"},
		{"(zero (, t xs s))", "(, leaf nil (end (λ x 0) nil))"},
		{"(wfrec (measure length) (λ xs again (case xs 0 (λ x ys (+ x (again ys))))) (cons 3 (cons 4 nil)))", "7"},
		// The result for the tail would take for ever.
		{"(fold (cons 1 (cons 99999999999999 nil)) 0 (λ x xs u (if (= x 1) 5 (rec b u x))))", "5"},
	} {
		mustConvert(t, s.read(c[0]), s.read(c[1]))
	}
	for _, c := range [][2]string{
		{"(cons x xs)", "(cons x ys)"}, {"(skip s)", "s"}, {"leaf", "nil"}, {"(case xs 0 arm)", "(case ys 0 arm)"},
		{"(if (= (cons x xs) (cons x ys)) 1 0)", "1"}, {"(if (= xs nil) 1 0)", "0"},
		{"(first (fold xs (, x y) (λ n ys x y (, y x))))", "(second (fold xs (, x y) (λ n ys x y (, y x))))"},
		{"(case xs f (λ x ys g))", "(fold xs f (λ x ys g g))"}, {"(λ arm (case xs 0 arm))", "(λ arm (case xs 1 arm))"},
	} {
		if k.Convertible(s.read(c[0]), s.read(c[1])) {
			t.Errorf("%s and %s are taken for the same", c[0], c[1])
		}
	}
}

func TestRandomFoldsComputeAsTheirEquationsSay(t *testing.T) {
	compared := 0
	for seed := range 400 {
		g := newGenerator(seed)
		g.variables, g.schematic = nil, false
		e := g.elimination([]Type{nat}, 2)
		free := e.Free()
		e = Substitute(e, free, Zero(Vars(free).Types()...))
		sample(0, func(n *naive) {
			mustConvert(t, e, numeral(n.evaluate(e, nil)[0].(int)))
			compared++
		})
	}
	if compared < 300 {
		t.Errorf("only %d terms were compared", compared)
	}
}

// In trees, Γ and T have one number for a witness and one for a counter, and the steps have unknown realisers.
var trees = func() scope {
	s := games.with(scope{"Γ": games["P"], "size": read("(λ t (fold t 0 (λ l n r u w (+ u (+ n w)))))")})
	s["T"] = s.read("(λ t (∃ x (∀ y (< y (+ x (size t))))))")
	for name, arguments := range map[string]int{"a0": 1, "α0": 2, "a": 4, "α": 5, "α1": 5, "α2": 5} {
		t := nat
		for range arguments {
			t = Arrow(nat, t)
		}
		s[name] = Variable(name, t).Expr()
	}
	return s
}()

func treeStep(fields, assumed, pre, forward, backward, post string) Step {
	return Step{symbols(fields), symbols(assumed), assumeRealised(trees.read(pre), trees.read(forward), trees.read(backward), trees.read(post))}
}

func TestInductionOverDataHasTheRealisersOfItsFigure(t *testing.T) {
	base := treeStep("", "", "Γ", "a0", "α0", "(T leaf)")
	for name, c := range map[string]struct {
		steps             []Step
		forward, backward string
	}{
		"both sides": {
			[]Step{base, treeStep("l n r", "l r", "(∧ (∧ Γ (T l)) (T r))", "(a n)", "(, (α n) (α1 n) (α2 n))", "(T (node l n r))")},
			"(λ x t (fold t (a0 x) (λ l n r u w (a n x u w))))",
			`(λ x t (second (fold t (, (a0 x) (α0 x)) (λ l n r u g w h (, (a n x u w) (λ v
				(if (< (α n x u w v) x) (if (< (g (α1 n x u w v)) x) (h (α2 n x u w v)) (g (α1 n x u w v))) (α n x u w v))))))))`,
		},
		"one side, without the context": {
			[]Step{base, treeStep("l n r", "r", "(∧ ⊤ (T r))", "(b n)", "(α n 0 0)", "(T (node l n r))")},
			"(λ x t (fold t (a0 x) (λ l n r u w (b n w))))",
			"(λ x t (second (fold t (, (a0 x) (α0 x)) (λ l n r u g w h (, (b n w) (λ v (h (α n 0 0 w v))))))))",
		},
		"cases": {
			[]Step{treeStep("", "", "⊤", "7", "-", "(T leaf)"), treeStep("l n r", "", "Γ", "(b n)", "(α n 0 0)", "(T (node l n r))")},
			"(λ x t (case t 7 (λ l n r (b n x))))",
			"(λ x t (second (case t (, 7 (λ v 0)) (λ l n r (, (b n x) (α n 0 0 x))))))",
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := k.IndData(trees["Γ"], trees["T"], c.steps)
			mustConvert(t, got.Pre(), trees["Γ"])
			mustConvert(t, got.Forward(), trees.read(c.forward))
			mustConvert(t, got.Backward(), trees.read(c.backward))
			mustConvert(t, got.Post(), trees.read("(∀ t (T t))"))
		})
	}
}

func TestInductionOverDataFindsTheStepThatFails(t *testing.T) {
	telling := 0
	for seed := range 60 {
		d := &deriver{generator: newGenerator(seed), pool: []Theorem{Id(True())}}
		var got Theorem
		if Catch(func() { got = d.structural() }) != nil {
			continue
		}
		if refutations(got.Pre(), got.Forward(), got.Backward(), got.Post(), 16) > 0 {
			t.Fatalf("seed %d: the false triple %s", seed, showTriple(got))
		}
		atTheLeaf := Lam(symbols("x t v"), App(got.Backward(), read("(, x leaf v)")))
		telling += min(1, refutations(got.Pre(), got.Forward(), atTheLeaf, got.Post(), 16))
	}
	if telling < 5 {
		t.Errorf("only %d inductions needed the way down the tree", telling)
	}
}
