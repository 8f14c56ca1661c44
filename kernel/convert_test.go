package kernel_test

import (
	"testing"

	. "dialectica/kernel"
)

func TestEtaHoldsWhateverTheArgumentsBind(t *testing.T) {
	s := common.with(scope{"H": Variable("H", Arrow(fun, fun)).Expr()})
	mustConvert(t, s.read("(G (λ x (H (λ y y) x)))"), s.read("(G (H (λ y y)))"))
	mustConvert(t, s.read("(λ z x (H (λ y (+ y z)) x))"), s.read("(λ z (H (λ y (+ y z))))"))
	for _, c := range [][2]string{
		{"(λ x (H (λ y x) x))", "(H (λ y y))"},
		{"(λ z x (H (λ y z) x))", "(λ z (H (λ y y)))"},
		{"(λ z x (H (λ y x) x))", "(λ z (H (λ y z)))"},
	} {
		if k.Convertible(s.read(c[0]), s.read(c[1])) {
			t.Errorf("%s and %s are taken for the same", c[0], c[1])
		}
	}
}

func TestEtaHoldsUnderManyBinders(t *testing.T) {
	xs := Variables("x", []Type{nat})
	for range 130 {
		partial := App(read("b"), xs[0].Expr())
		mustConvert(t, Lam(xs, App(read("G"), partial)), Lam(xs, App(read("G"), expanded(partial))))
		xs = append(xs, Variable("y", nat))
	}
}

// expanded is e with each of its functions f, at any depth, written λx. f x.
func expanded(e Expr) Expr {
	parts := e.Parts()
	for i, part := range parts {
		if part.Op() != OpMeasure {
			parts[i] = expanded(part)
		}
	}
	e = e.Rebuilt(e.Binders(), parts)
	if e.Len() != 1 || e.Type(0).Sort() != SortArrow {
		return e
	}
	x := Variables("x", []Type{e.Type(0).From()})
	return Lam(x, App(e, Vars(x)))
}

func TestEtaHoldsInRandomTerms(t *testing.T) {
	higher := Variable("H", Arrow(fun, fun)).Expr()
	for seed := range 300 {
		g := newGenerator(seed)
		z := symbols("z")
		e := Lam(z, App(read("G"), App(higher, g.term(fun, 3))))
		mustConvert(t, e, expanded(e))
	}
}

func TestTheMatrixOfAnEquivalenceIsNoEquivalence(t *testing.T) {
	iff := games.read("(∧ (→ P Q) (→ Q P))").Written(Iff)
	matrix := Matrix(iff, Zero(iff.Witnesses()...), Zero(iff.Counters()...))
	if matrix.Notation() != Usual {
		t.Errorf("the matrix has the notation %d", matrix.Notation())
	}
}
