package prover

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/pretty"
)

var ctx = context.Background()

func options(quantifiers, classical bool, work int) Options {
	return Options{Quantifiers: quantifiers, Classical: classical, Work: work}
}

func text(e kernel.Expr) string { return pretty.Options{}.Exprs(e)[0] }

// check has the kernel derive the target, with no variable that the target does not have.
func check(t *testing.T, p *deduce.Proof, target kernel.Expr, classical bool) {
	t.Helper()
	err := kernel.Catch(func() {
		c := deduce.NewCompiler(ctx, nil)
		var proved kernel.Theorem
		if classical {
			proved = c.CloseClassical(p.As(target), deduce.Suppose(kernel.True()))
		} else {
			proved = c.Close(p.As(target))
		}
		kernel.Name(proved, "t", target.Free())
	})
	if err != nil {
		t.Errorf("%s: %v", text(target), err)
	}
}

type generator struct {
	*rand.Rand
	atom        func(bound []kernel.Symbol) kernel.Expr
	quantifiers bool
}

func (g generator) formula(size int, bound []kernel.Symbol) kernel.Expr {
	if size == 0 {
		return g.atom(bound)
	}
	x := kernel.Variables("x", []kernel.Type{kernel.Nat()})
	switch choice := g.IntN(10); {
	case choice == 0:
		return kernel.Not(g.formula(size-1, bound))
	case choice < 3 && g.quantifiers:
		return kernel.Forall(x, g.formula(size-1, slices.Concat(bound, x)))
	case choice < 5 && g.quantifiers:
		return kernel.Exists(x, g.formula(size-1, slices.Concat(bound, x)))
	}
	left := g.IntN(size)
	op := []kernel.Op{kernel.OpAnd, kernel.OpOr, kernel.OpImp, kernel.OpImp, kernel.OpImp}[g.IntN(5)]
	return kernel.Binary(op, g.formula(left, bound), g.formula(size-1-left, bound))
}

func letters(n int) (atoms []kernel.Expr) {
	for i := range n {
		atoms = append(atoms, kernel.Predicate(string(rune('A'+i)), nil, true, true).Expr())
	}
	return atoms
}

// derivable searches Gentzen's calculus, and never repeats a sequent on a branch. It shares nothing with the prover.
func derivable(known []kernel.Expr, goal kernel.Expr, tried []kernel.Expr) bool {
	has := func(f kernel.Expr) bool { return slices.Contains(known, f) }
	with := func(f, goal kernel.Expr) bool { return derivable(append(slices.Clip(known), f), goal, nil) }
	if has(goal) || has(kernel.False()) {
		return true
	} else if slices.Contains(tried, goal) {
		return false
	}
	tried = append(slices.Clip(tried), goal)
	for _, f := range known {
		switch {
		case f.Op() == kernel.OpAnd && !has(f.Part(0)):
			return with(f.Part(0), goal)
		case f.Op() == kernel.OpAnd && !has(f.Part(1)):
			return with(f.Part(1), goal)
		case f.Op() == kernel.OpOr && !has(f.Part(0)) && !has(f.Part(1)):
			return with(f.Part(0), goal) && with(f.Part(1), goal)
		}
	}
	switch op := goal.Op(); {
	case op == kernel.OpAnd:
		return derivable(known, goal.Part(0), tried) && derivable(known, goal.Part(1), tried)
	case op == kernel.OpImp && has(goal.Part(0)):
		return derivable(known, goal.Part(1), tried)
	case op == kernel.OpImp:
		return with(goal.Part(0), goal.Part(1))
	case op == kernel.OpOr && (derivable(known, goal.Part(0), tried) || derivable(known, goal.Part(1), tried)):
		return true
	}
	for _, f := range known {
		if f.Op() == kernel.OpImp && !has(f.Part(1)) && derivable(known, f.Part(0), tried) {
			return with(f.Part(1), goal)
		}
	}
	return false
}

func TestItDecidesPropositionalLogic(t *testing.T) {
	random, atoms := rand.New(rand.NewPCG(13, 2)), letters(3)
	g := generator{Rand: random, atom: func([]kernel.Symbol) kernel.Expr { return atoms[random.IntN(len(atoms))] }}
	answers := map[[2]bool]int{}
	for range 400 {
		target := g.formula(3+random.IntN(12), nil)
		expected := [2]bool{derivable(nil, target, nil), derivable(nil, deduce.NotNot(target), nil)}
		answers[expected]++
		for i, classical := range []bool{false, true} {
			p, failure := Prove(ctx, nil, target, options(false, classical, 10_000_000))
			switch {
			case (failure == nil) != expected[i]:
				t.Fatalf("%s: the answer is wrong (classical: %v)", text(target), classical)
			case failure == nil:
				check(t, p, target, classical)
			case !classical && expected[1] && failure.Kripke == nil:
				t.Errorf("%s has no Kripke model", text(target))
			}
		}
		if (Falsify(ctx, nil, target, 1_000_000) == nil) != expected[1] {
			t.Errorf("%s: the truth values are wrong", text(target))
		}
	}
	if len(answers) != 3 || answers[[2]bool{false, true}] < 10 {
		t.Errorf("too few cases of some kind: %v", answers)
	}
}

func TestAFirstOrderProblemIsProvedOrFalsified(t *testing.T) {
	random, nat := rand.New(rand.NewPCG(13, 3)), kernel.Nat()
	a := kernel.Variable("a", nat)
	predicates := []kernel.Expr{kernel.Predicate("P", []kernel.Type{nat}, true, true).Expr(), kernel.Predicate("D", []kernel.Type{nat}, false, false).Expr()}
	g := generator{random, func(bound []kernel.Symbol) kernel.Expr {
		if len(bound) == 0 {
			bound = []kernel.Symbol{a}
		}
		return kernel.App(predicates[random.IntN(2)], bound[random.IntN(len(bound))].Expr())
	}, true}
	proved := map[bool]int{}
	for range 500 {
		target := kernel.Imp(g.formula(1+random.IntN(5), nil), g.formula(1+random.IntN(5), nil))
		isFalse := Falsify(ctx, nil, target, 1_000_000) != nil
		for _, classical := range []bool{false, true} {
			p, failure := Prove(ctx, nil, target, options(true, classical, 300_000))
			if failure == nil {
				proved[classical]++
				check(t, p, target, classical)
			}
			if failure == nil && isFalse || failure != nil && classical && !isFalse {
				t.Errorf("%s: proved %v, falsified %v", text(target), failure == nil, isFalse)
			}
		}
	}
	if proved[false] < 50 || proved[true] <= proved[false] {
		t.Errorf("too few were proved: %v", proved)
	}
}

func joined(op kernel.Op, parts []kernel.Expr) kernel.Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	return kernel.Binary(op, parts[0], joined(op, parts[1:]))
}

// clash says that however the members of a clique are coloured, two have the same colour.
func clash(members, colours int, atom func() kernel.Expr) kernel.Expr {
	var coloured, clashes []kernel.Expr
	has := make([][]kernel.Expr, members)
	for i := range members {
		for colour := range colours {
			has[i] = append(has[i], atom())
			for j := range i {
				clashes = append(clashes, kernel.And(has[j][colour], has[i][colour]))
			}
		}
		coloured = append(coloured, joined(kernel.OpOr, has[i]))
	}
	return kernel.Imp(joined(kernel.OpAnd, coloured), joined(kernel.OpOr, clashes))
}

func TestManyCasesGoIntoOneCertificate(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 4))
	mixed := func() kernel.Expr { return kernel.Predicate("A", nil, random.IntN(3) > 0, random.IntN(3) > 0).Expr() }
	target := clash(5, 4, mixed)
	// Here some leaves have two sources, and one has none.
	spare := letters(2)
	target = kernel.Imp(kernel.Binary(kernel.OpOr, target.Part(0), kernel.And(spare[0], target.Part(0))), kernel.Binary(kernel.OpOr, spare[1], target.Part(1)))
	p, failure := Prove(ctx, nil, target, options(false, false, 10_000_000))
	if failure != nil {
		t.Fatal("five members and four colours give no clash")
	}
	check(t, p, target, false)
	if _, failure = Prove(ctx, nil, clash(4, 4, mixed), options(false, false, 10_000_000)); failure == nil || failure.Kripke == nil {
		t.Error("four members and four colours have no model")
	}
}

func TestItStopsWhenItsWorkIsSpentOrItIsInterrupted(t *testing.T) {
	target := clash(12, 11, func() kernel.Expr { return letters(1)[0] })
	if _, failure := Prove(ctx, nil, target, options(false, false, 1_000_000)); failure == nil || !failure.OutOfWork || failure.Kripke != nil {
		t.Errorf("the answer is %+v", failure)
	}
	ended, cancel := context.WithCancel(ctx)
	cancel()
	if kernel.Catch(func() { Prove(ended, nil, target, options(false, false, 1<<40)) }) == nil {
		t.Error("it ignores an interrupt")
	}
}
