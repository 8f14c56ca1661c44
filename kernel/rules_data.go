package kernel

import "slices"

// A Step is the premise of [Checker.IndData] for one constructor.
type Step struct {
	Fields  []Symbol // new variables
	Assumed []Symbol // the recursive fields r₁ … rₖ at which Proof assumes P, in any order
	Proof   Theorem
}

func (s Step) clone() Step {
	s.Fields, s.Assumed = slices.Clone(s.Fields), slices.Clone(s.Assumed)
	return s
}

// IndData is ind for a data type, with a step for each constructor c. Forward it is the fold. Backward it is the same
// fold, which gives beside each witness a function from the counters of P to those of Γ. So no witness is computed twice.
//
//	((Γ ∧ P r₁) ∧ …) ∧ P rₖ ⟨a | α, α₁ … αₖ⟩ P (c z)
//	────────────────────────────────────────────────
//	Γ ⟨λx. w | λx. b⟩ ∀t, P t
//
//	w (c z)   = a x (w r₁) … (w rₖ)
//	b (c z) v = the first of α x w v, b r₁ (α₁ x w v), …, b rₖ (αₖ x w v) at which Γ fails, or else the last
//
// The choice is the test of condR. A step may have ⊤ for Γ, and then offers no counter of its own.
// If no step assumes anything, the realisers are a case and no fold.
func (k Checker) IndData(context, predicate Expr, steps []Step) Theorem {
	steps = cloneEach(steps, Step.clone)
	require(predicate.valid().Len() == 1 && predicate.types[0].sort == SortArrow, "induction needs a predicate")
	t := Variables("t", predicate.types[0].From().alone)
	constructors := t[0].typ.Constructors()
	require(len(steps) == len(constructors), "induction needs one step for each constructor")
	in := induction{Checker: k, context: context, predicate: predicate, subject: t[0], op: OpCase}
	in.given, _ = fresh(context, "x", "y")
	if slices.ContainsFunc(steps, func(s Step) bool { return len(s.Assumed) > 0 }) {
		in.op = OpFold
	}
	var forth, both []Expr
	var premises []Theorem
	for i, step := range steps {
		forward, together := in.arms(step, in.check(step, constructors[i]))
		forth, both, premises = append(forth, forward), append(both, together), append(premises, step.Proof)
	}
	post := Reduced(predicate, Vars(t))
	w, v := fresh(post, "w", "v")
	_, b := cut(eliminate(in.op, Vars(t), both), len(w))
	forward := lambda(eliminate(in.op, Vars(t), forth), in.given, t)
	return derive(RuleIndData, context, forward, lambda(call(b, v), in.given, t, v), Forall(t, post), premises...)
}

// An induction is what the steps of IndData share.
type induction struct {
	Checker
	context, predicate Expr
	subject            Symbol
	given              []Symbol // the witnesses of Γ
	op                 Op
}

// check reports whether the step has Γ.
func (in induction) check(step Step, constructor Symbol) (hasContext bool) {
	eigenvariables(step.Fields, in.context, in.predicate)
	made := Construct(in.subject.typ, constructor, Vars(step.Fields))
	in.same(step.Proof.Post(), Reduced(in.predicate, made), "a step of the induction must end in P at its constructor")
	pre := step.Proof.pre
	for _, r := range slices.Backward(step.Assumed) {
		require(slices.Contains(step.Fields, r), "a step of the induction can assume P only at a field")
		var assumed Expr
		pre, assumed = operands(pre, OpAnd, "a step of the induction lacks a hypothesis")
		in.same(assumed, Reduced(in.predicate, r.self), "a step of the induction assumes something else")
	}
	if pre.op == OpTrue {
		return false
	}
	in.same(pre, in.context, "a step of the induction must start from the context or from ⊤")
	return true
}

// arms are those of the step in the fold of w, and in the fold of w and b together.
func (in induction) arms(step Step, hasContext bool) (forward, together Expr) {
	p := step.Proof.post
	var x, own, forwardResults, allResults []Symbol
	if hasContext {
		x = in.given
		_, own = fresh(in.context, "x", "y")
	}
	w, b := map[Symbol][]Symbol{}, map[Symbol][]Symbol{}
	for _, r := range step.Fields {
		if in.op == OpFold && r.typ == in.subject.typ {
			w[r], b[r] = Variables("w", p.Witnesses()), Variables("b", Arrows(p.Counters(), in.context.Counters()))
			forwardResults, allResults = slices.Concat(forwardResults, w[r]), slices.Concat(allResults, w[r], b[r])
		}
	}
	var offered []Expr
	if hasContext {
		offered = append(offered, Vars(own))
	}
	counters := own
	for _, r := range step.Assumed {
		_, v := fresh(p, "u", "v")
		x, counters, offered = slices.Concat(x, w[r]), slices.Concat(counters, v), append(offered, call(Vars(b[r]), v))
	}
	_, v := fresh(p, "u", "v")
	witness, back := call(step.Proof.forward, x), Lam(v, Let(counters, call(step.Proof.backward, x, v), in.firstFailing(offered)))
	return lambda(witness, step.Fields, forwardResults), lambda(Seq(witness, back), step.Fields, allResults)
}

// firstFailing chooses among counters of Γ.
func (in induction) firstFailing(offered []Expr) Expr {
	switch len(offered) {
	case 0:
		return Zero(in.context.Counters()...)
	case 1:
		return offered[0]
	}
	_, y := fresh(in.context, "x", "y")
	return Let(y, offered[0], If(Matrix(in.context, Vars(in.given), Vars(y)), in.firstFailing(offered[1:]), Vars(y)))
}
