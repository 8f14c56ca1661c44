package kernel_test

import (
	"maps"
	"slices"
	"testing"

	. "dialectica/kernel"
)

// from derives a triple with the given precondition. At the leaves the postcondition says exactly what a
// random backward realiser achieves, so that no other realiser would do.
func (g *generator) from(p Expr) Theorem {
	x, v := Variables("x", p.Witnesses()), Variables("v", pick(g, nil, []Type{nat}, []Type{nat}))
	inner := g.binding(slices.Concat(x, v))
	blame := inner.terms(p.Counters(), 1)
	matrix := Matrix(p, Vars(x), blame)
	return k.Verify(Id(matrix), p, Lam(x, Vars(x)), Lam(slices.Concat(x, v), blame), Exists(x, Forall(v, matrix)), x, v)
}

// to derives a triple with the given postcondition, and a random forward realiser.
func (g *generator) to(q Expr) Theorem {
	x, v := Variables("x", pick(g, nil, []Type{nat}, []Type{nat})), Variables("v", q.Counters())
	witness := g.binding(x).terms(q.Witnesses(), 1)
	matrix := Matrix(q, witness, Vars(v))
	return k.Verify(Id(matrix), Exists(x, Forall(v, matrix)), Lam(x, witness), Lam(slices.Concat(x, v), Vars(v)), q, x, v)
}

// A deriver grows derivations. One time in four it offers a rule an earlier theorem, of any shape.
type deriver struct {
	*generator
	pool []Theorem
}

func (d *deriver) any() Theorem { return pick(d.generator, d.pool...) }

func (d *deriver) or(t Theorem) Theorem { return pick(d.generator, t, t, t, d.any()) }

func (d *deriver) pre(p Expr) Theorem { return d.or(d.from(p)) }

func (d *deriver) post(q Expr) Theorem {
	t := d.to(q)
	return d.or(pick(d.generator, t, k.Comp(d.to(t.Pre()), t)))
}

func (d *deriver) small() Expr { return d.formula(1 + d.IntN(2)) }

func (d *deriver) guarded() Expr { return GuardedOr(d.condition(0), d.small(), d.small()) }

func (d *deriver) quantified(quantifier func([]Symbol, Expr) Expr) (p, terms Expr) {
	z := slices.Concat(d.variable(), pick(d.generator, nil, d.variable()))
	return quantifier(z, d.small()), d.terms(Vars(z).Types(), 1)
}

// local is a scope in which θ, a and α are random, and closed over the variables that the loops use.
func (d *deriver) local() scope {
	return common.with(scope{
		"θ": Lam(symbols("x y"), d.condition(1)), "t": d.function([]Type{nat}, []Type{nat}, 1),
		"a": d.function([]Type{nat, nat}, []Type{nat}, 1), "α": d.function([]Type{nat, nat, nat}, []Type{nat}, 1),
	})
}

var derivationSteps = map[string]func(d *deriver) Theorem{
	"⊥":    func(d *deriver) Theorem { return Bot(d.small()) },
	"⊤":    func(d *deriver) Theorem { return Top(d.small()) },
	"id":   func(d *deriver) Theorem { return Id(d.small()) },
	"refl": func(d *deriver) Theorem { return Refl(d.number(1)) },
	"p∧R":  func(d *deriver) Theorem { return SwapAndR(d.post(And(d.small(), d.small()))) },
	"p∧L":  func(d *deriver) Theorem { return SwapAndL(d.pre(And(d.small(), d.small()))) },
	"p∨R":  func(d *deriver) Theorem { return k.SwapOrR(d.post(d.guarded())) },
	"p∨L":  func(d *deriver) Theorem { return k.SwapOrL(d.pre(d.guarded())) },
	"∨R":   func(d *deriver) Theorem { return OrR(d.any(), d.small()) },
	"∧L":   func(d *deriver) Theorem { return AndL(d.any(), d.small()) },
	"∧R":   func(d *deriver) Theorem { return AndR(d.post(And(d.small(), d.small()))) },
	"∨L": func(d *deriver) Theorem {
		return k.OrL(d.pre(pick(d.generator, d.guarded(), GuardedOr(read("(= 0 0)"), d.small(), d.small()))))
	},
	"imp":   func(d *deriver) Theorem { return Import(d.post(Imp(d.small(), d.small()))) },
	"exp":   func(d *deriver) Theorem { return Export(d.pre(And(d.small(), d.small()))) },
	"par":   func(d *deriver) Theorem { return Par(d.any(), d.any()) },
	"∃L":    func(d *deriver) Theorem { return ExistsL(d.any(), d.variable()) },
	"∀R":    func(d *deriver) Theorem { return ForallR(d.any(), d.variable()) },
	"CP":    func(d *deriver) Theorem { return k.CP(d.post(Not(Not(d.small())))) },
	"DNS":   func(d *deriver) Theorem { return Shift(symbols("x")[0], d.formula(2)) },
	"label": func(d *deriver) Theorem { return Label(d.any(), "step") },
	"DC": func(d *deriver) Theorem {
		invariant := pick(d.generator, d.condition(1), Forall(symbols("z"), d.condition(1)), d.small())
		return DependentChoice(Lam(symbols("n x"), invariant), Lam(symbols("n x y"), d.formula(1)), d.number(1))
	},
	"condL": func(d *deriver) Theorem {
		r, condition := d.small(), d.condition(0)
		return k.CondL(d.or(AndL(d.to(r), condition)), d.or(AndL(d.to(r), Not(condition))))
	},
	"condR": func(d *deriver) Theorem { s := d.any(); return k.CondR(s, d.pre(s.Pre())) },
	"comp":  func(d *deriver) Theorem { s := d.any(); return k.Comp(s, d.pre(s.Post())) },
	"perm": func(d *deriver) Theorem {
		offered := Conjuncts(And(And(d.small(), d.small()), d.small()))
		picks := []int{d.IntN(3), d.IntN(3)}
		for len(offered) < 3 {
			offered = append(offered, False())
		}
		return k.Permute(d.pre(And(offered[picks[0]], offered[picks[1]])), And(offered[0], And(offered[1], offered[2])), picks)
	},
	"∃R": func(d *deriver) Theorem { q, t := d.quantified(Exists); return k.ExistsR(d.post(Opened(q, t)), q, t) },
	"∀L": func(d *deriver) Theorem { p, t := d.quantified(Forall); return k.ForallL(d.pre(Opened(p, t)), p, t) },
	"sL": func(d *deriver) Theorem { p, t := d.quantified(Exists); return SubstL(d.pre(p), t) },
	"sR": func(d *deriver) Theorem { q, t := d.quantified(Forall); return SubstR(d.post(q), t) },
	"εR": func(d *deriver) Theorem { q, t := d.quantified(Exists); return EpsR(d.post(q), t.Len()) },
	"εL": func(d *deriver) Theorem { return EpsL(d.pre(Forall(symbols("x y"), d.condition(1))), 1+d.IntN(2)) },
	"N":  func(d *deriver) Theorem { q := d.small(); return k.N(d.post(NoCounterexample(q)), q) },
	"comp_¬": func(d *deriver) Theorem {
		q := d.small()
		return k.CompNeg(d.post(Not(Not(q))), d.pre(q))
	},
	"cons": func(d *deriver) Theorem {
		t, condition := d.any(), d.condition(0)
		x, y := Variables("x", t.Pre().Witnesses()), Variables("y", t.Pre().Counters())
		before := Consequence{And(t.Pre(), condition), t.Pre(), x, y, d.or(AndL(Id(Matrix(t.Pre(), Vars(x), Vars(y))), condition))}
		return k.Cons(before, t, Consequence{From: t.Post(), To: t.Post()})
	},
	"ext": func(d *deriver) Theorem {
		t := d.any()
		other := pick(d.generator, t.Forward(), d.terms(t.Forward().Types(), 1))
		return k.Ext(t, Theorem{}, If(True(), other, t.Forward()), t.Backward())
	},
	"meaning": func(d *deriver) Theorem {
		t := d.any()
		return Meaning(t, d.terms(t.Pre().Witnesses(), 1), d.terms(t.Post().Counters(), 1))
	},
	"Rul": func(d *deriver) Theorem {
		s, t := d.number(1), d.number(1)
		return k.Rul(d.or(Id(Binary(OpEq, s, t))), Lam(symbols("x"), d.small()), s, t)
	},
	"unroll": func(d *deriver) Theorem { return Unroll(Lam(symbols("x"), d.condition(0)), d.compound([]Type{nat}, 1)) },
	"instance": func(d *deriver) Theorem {
		if parameters, arguments := d.instance(); d.schematic {
			return Specialise(d.any(), parameters, arguments)
		}
		return Specialise(d.any(), symbols("x f"), []Expr{d.number(1), d.term(fun, 1)})
	},
	"name": func(d *deriver) Theorem {
		t := d.any()
		named, _, _ := Name(t, "t", Seq(t.Forward(), t.Backward()).Free())
		return named
	},
	"ind": func(d *deriver) Theorem {
		s := d.local()
		s["P"] = s.read("(λ n (∃ u (∀ v (∧ (= u (rec a 1 n)) (θ 0 (rec* a α 1 n v))))))")
		return k.Ind(d.or(assumeRealised(s.read("(P n)"), s.read("(a n)"), s.read("(α n)"), s.read("(P (+ n 1))"))), symbols("n")[0])
	},
	"ind_data": (*deriver).structural,
	"W": func(d *deriver) Theorem {
		s := d.local()
		s["φ"], s["a"], s["α"] = s.read("(λ u (∧ (< 0 u) (θ u 1)))"), s.read("(λ u (/ u 2))"), s.read("(λ u v (+ v (t u)))")
		s["P"] = s.read("(λ u (∀ v (θ (while+ <ₙ φ a u) (∸ v (while- <ₙ φ a α u 0)))))")
		body := assumeRealised(s.read("(∃ u (∧ (P u) (φ u)))"), s["a"], s["α"], s.read("(∃ u (P u))"))
		return k.While(d.or(body), d.or(Hole("descent", True(), Descent(s["<ₙ"], s["φ"], s["a"]))), s["<ₙ"], s["P"], s["φ"])
	},
}

// refutations counts the samples on which a triple fails.
func refutations(pre, forward, backward, post Expr, samples int) (count int) {
	for seed := range uint64(samples) {
		sample(seed, func(n *naive) {
			if assumed, shown := n.play(pre, forward, backward, post); assumed && !shown {
				count++
			}
		})
	}
	return count
}

func TestRandomDerivationsAreSound(t *testing.T) {
	names := slices.Sorted(maps.Keys(derivationSteps))
	applied, spoilt, noticed := map[string]int{}, 0, 0
	for seed := range 24 {
		d := &deriver{generator: newGenerator(seed)}
		d.pool = []Theorem{d.from(d.small()), d.to(d.small())}
		for _, i := range d.Perm(2 * len(names)) {
			name, derived := names[i/2], Theorem{}
			if Catch(func() { derived = derivationSteps[name](d) }) != nil {
				continue
			}
			applied[name]++
			pre, forward, backward, post := derived.Pre(), derived.Forward(), derived.Backward(), derived.Post()
			if refutations(pre, forward, backward, post, 8) > 0 {
				t.Fatalf("seed %d: %s derives the false triple %s", seed, name, showTriple(derived))
			}
			if size := forward.Len() + backward.Len(); size > 0 && i%4 == 0 {
				spoilt++
				noticed += min(1, refutations(pre, d.terms(forward.Types(), 1), d.terms(backward.Types(), 1), post, 8))
			} else if size <= 4 {
				d.pool = append(d.pool, derived)
			}
		}
	}
	for _, name := range names {
		if applied[name] < 5 {
			t.Errorf("%s was applied only %d times", name, applied[name])
		}
	}
	if t.Logf("%d of %d wrong realisers fail", noticed, spoilt); 4*noticed < spoilt {
		t.Error("the formulas are too seldom false to show a wrong realiser")
	}
}

func TestShiftSolvesSpectorsEquations(t *testing.T) {
	for _, a := range []string{"(∃ y (∀ z (< (b n z) (+ y (f z)))))", "(∃ y u (∀ z w (≤ (b u z) (c y (+ w n)))))", "(∀ z (< z n))", "(∃ y (< n y))"} {
		shift, telling := Shift(symbols("n")[0], read(a)), 0
		for seed := range uint64(150) {
			sample(seed, func(n *naive) {
				n.fuel = 20_000
				assumed, shown := n.play(shift.Pre(), shift.Forward(), shift.Backward(), shift.Post())
				if assumed != shown {
					t.Fatalf("%s, seed %d: the two sides are %v and %v", a, seed, assumed, shown)
				}
				if !shown {
					telling++
				}
			})
		}
		if telling < 3 {
			t.Errorf("%s: false in only %d samples", a, telling)
		}
	}
}
