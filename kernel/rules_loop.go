package kernel

// Ind is ind, on the variable n.
//
//	P n ⟨a | α⟩ P (n + 1)
//	─────────────────────────────────────────────────────────────
//	P 0 ⟨λx n. rec (λn. a) x n | rec* (λn. a) (λn. α)⟩ ∀n, P n
func (k Checker) Ind(t Theorem, n Symbol) Theorem {
	counter := []Symbol{n}
	k.same(t.Post(), Substitute(t.pre, counter, Suc(Vars(counter))), "the premise of ind must go from P n to P (n + 1)")
	x, v := fresh(t.pre, "x", "v")
	m := Variables(n.name, nat.alone)
	a, alpha := Lam(counter, t.forward), Lam(counter, t.backward)
	forward := lambda(Rec(a, Vars(x), Vars(m)), x, m)
	backward := lambda(RecStar(a, alpha, Vars(x), Vars(m), Vars(v)), x, m, v)
	return derive(RuleInd, Substitute(t.pre, counter, zero), forward, backward, Forall(counter, t.pre), t)
}

// Descent is ∀x, φ x → a x ≺ x.
func Descent(order, guard, a Expr) Expr {
	x := Variables("x", OrderedTypes(order))
	return Forall(x, Imp(Reduced(guard, Vars(x)), Precedes(order, App(a, Vars(x)), Vars(x))))
}

// While is W_≺, for a universal predicate P and a decidable predicate φ.
//
//	∃x, P x ∧ φ x ⟨a | α⟩ ∃x, P x    ⊢ ∀x, φ x → a x ≺ x
//	─────────────────────────────────────────────────────
//	∃x, P x ⟨while⁺ φ a | while⁻ φ a α⟩ ∃x, P x ∧ ¬φ x
func (k Checker) While(t, descent Theorem, order, invariant, guard Expr) Theorem {
	x := Variables("x", OrderedTypes(order))
	p, condition := Reduced(invariant, Vars(x)), Reduced(guard, Vars(x))
	require(p.IsUniversal(), "W needs a universal invariant")
	require(condition.IsDecidable(), "W needs a decidable guard")
	k.same(t.Pre(), Exists(x, And(p, condition)), "the body of W must start from the invariant and the guard")
	k.same(t.post, Exists(x, p), "the body of W must end in the invariant")
	k.same(descent.Pre(), truth, "the descent of W must have no hypothesis")
	k.same(descent.post, Descent(order, guard, t.forward), "the second premise of W must say that the body descends")
	_, v := fresh(p, "u", "v")
	forward := Lam(x, WhileForward(order, guard, t.forward, Vars(x)))
	backward := lambda(WhileBackward(order, guard, t.forward, t.backward, Vars(x), Vars(v)), x, v)
	return derive(RuleWhile, Exists(x, p), forward, backward, Exists(x, And(p, Not(condition))), t, descent).labelled("", order.rests)
}

// Lowers is ∀y x, R y x → y ≺ x, where ≺ is the order of the measures.
func Lowers(relation, measures Expr) Expr {
	order := Measure(measures)
	y, x := Variables("y", OrderedTypes(order)), Variables("x", OrderedTypes(order))
	return Forall(y, Forall(x, Imp(App(relation, Vars(y, x)), Precedes(order, Vars(y), Vars(x)))))
}

// WellFounded makes an order of a closed decidable relation, from a proof that it [Lowers] the measures.
func (k Checker) WellFounded(name string, relation, measures Expr, lowers Theorem) Symbol {
	k.same(lowers.Pre(), truth, "well-foundedness must have no hypothesis")
	k.same(lowers.post, Lowers(relation, measures), "the theorem must say that the relation lowers the measures")
	return newRelation(name, relation, setOf(lowers.Assumptions()...))
}

// AssumeWellFounded makes an order of a closed decidable relation. What uses the order rests on that.
func AssumeWellFounded(name string, relation Expr) Symbol {
	assumption := newSymbol(name, KindAssumedWellFounded)
	assumption.body = relation
	return newRelation(name, relation, setOf(assumption))
}

func newRelation(name string, relation Expr, rests set) Symbol {
	require(relation.valid().Len() == 1 && relation.free == nil, "a well-founded relation must be a closed predicate")
	both, _ := relation.types[0].Uncurried()
	state := both[:len(both)/2]
	relation.expect(Arrows(state, Arrows(state, decidable.alone)), "a well-founded relation must be decidable and compare two states of one type")
	r := newSymbol(name, KindRelation)
	r.body = relation
	r.self = Expr{&node{op: OpConst, symbol: r, types: relation.types, rests: rests.union(relation.rests)}}
	return r
}
