package kernel

import "slices"

// A Theorem is a proved triple P ⟨a | α⟩ Q, with its derivation and what it rests on. The zero value is no theorem.
type Theorem struct{ *theorem }

type theorem struct {
	pre, post         Expr
	forward, backward Expr
	rule              Rule
	label             string
	premises          []Theorem
	rests             set
}

// derive is the one place where a theorem is made. The rule has checked its side conditions;
// the types of the realisers are checked here.
func derive(rule Rule, pre, forward, backward, post Expr, premises ...Theorem) Theorem {
	a, alpha := RealiserTypes(pre, post)
	forward.expect(a, "the forward realiser has the wrong type")
	backward.expect(alpha, "the backward realiser has the wrong type")
	rests := pre.rests.union(post.rests).union(forward.rests).union(backward.rests)
	for _, premise := range premises {
		rests = rests.union(premise.valid().rests)
	}
	return Theorem{&theorem{pre: pre, post: post, forward: forward, backward: backward, rule: rule, premises: premises, rests: rests}}
}

func (t Theorem) valid() Theorem {
	require(t.theorem != nil, "the zero Theorem proves nothing")
	return t
}

// restated is t under another rule's name, with the same realisers.
func (t Theorem) restated(rule Rule, pre, post Expr, others ...Theorem) Theorem {
	return derive(rule, pre, t.forward, t.backward, post, append([]Theorem{t}, others...)...)
}

// Pre is the precondition P.
func (t Theorem) Pre() Expr { return t.valid().pre }

// Post is the postcondition Q.
func (t Theorem) Post() Expr { return t.valid().post }

// Forward is the realiser a.
func (t Theorem) Forward() Expr { return t.valid().forward }

// Backward is the realiser α.
func (t Theorem) Backward() Expr { return t.valid().backward }

// LastRule names the last rule of the derivation.
func (t Theorem) LastRule() Rule { return t.valid().rule }

// Rule is [Theorem.LastRule] as text.
func (t Theorem) Rule() string { return string(t.LastRule()) }

// Label is the text given to [Label], [Name], [Axiom] or [Hole] if that was the last step, and otherwise empty.
func (t Theorem) Label() string { return t.valid().label }

// Premises are the theorems that the last rule was applied to.
func (t Theorem) Premises() []Theorem { return slices.Clone(t.valid().premises) }

// Assumptions are the axioms, assumed relations, holes and uses of bar recursion that t rests on, oldest first.
func (t Theorem) Assumptions() []Symbol {
	return slices.DeleteFunc(slices.Clone(t.valid().rests), func(x Symbol) bool { return x.kind == KindTypeVariable })
}

func (t Theorem) labelled(label string, rests set) Theorem {
	t.label, t.rests = label, t.rests.union(rests)
	return t
}

// Label marks a place in a derivation, such as where a tactic's rules end.
func Label(t Theorem, label string) Theorem {
	return t.restated(RuleLabel, t.Pre(), t.post).labelled(label, nil)
}

// Name makes definitions of the realisers of t, as functions of its variables, so that later proofs refer to
// them. The parameters must cover what is free in the realisers. It returns t with the definitions in place.
func Name(t Theorem, name string, parameters []Symbol) (named Theorem, forward, backward Symbol) {
	parameters = slices.Clone(parameters)
	variables := slices.DeleteFunc(slices.Clone(parameters), func(p Symbol) bool { return p.Kind() != KindVariable })
	schematic := slices.DeleteFunc(slices.Clone(parameters), func(p Symbol) bool { return p.Kind() == KindVariable })
	forward = Define("fwd "+name, Lam(variables, t.Forward()), schematic...)
	backward = Define("bwd "+name, Lam(variables, t.backward), schematic...)
	named = derive(RuleName, t.pre, App(forward.self, Vars(variables)), App(backward.self, Vars(variables)), t.post, t)
	return named.labelled(name, nil), forward, backward
}

// Specialise is an instance of t, as [Instantiate] makes it.
func Specialise(t Theorem, parameters []Symbol, arguments []Expr) Theorem {
	parameters, arguments = slices.Clone(parameters), slices.Clone(arguments)
	s := newSubstitution(parameters, arguments)
	instance := derive(RuleSpecialise, s.apply(t.Pre()), s.apply(t.forward), s.apply(t.backward), s.apply(t.post))
	instance.premises = []Theorem{t}
	for _, argument := range arguments {
		instance.rests = instance.rests.union(argument.rests)
	}
	return instance.labelled("", s.assumptions(t.rests))
}

// Axiom assumes a closed universal formula, which has no computational content.
//
//	⊤ ⟨- | -⟩ A
func Axiom(name string, a Expr) Theorem {
	require(a.IsUniversal(), "an axiom must be universal")
	require(a.free == nil, "an axiom must have no free variable")
	axiom := newSymbol(name, KindAxiom)
	axiom.body = a
	return derive(RuleAx, truth, empty, empty, a).labelled(name, setOf(axiom))
}

// Hole assumes P ⊢ Q, with unknown realisers. Every theorem that uses it has the hole among its assumptions.
func Hole(name string, pre, post Expr) Theorem {
	h := newSymbol(name, KindHole)
	a, alpha := RealiserTypes(pre, post)
	return derive(RuleHole, pre, hole(h, 0, a), hole(h, 1, alpha), post).labelled(name, setOf(h))
}

func hole(h Symbol, direction int32, types []Type) Expr {
	return sequenceOf(node{op: OpHole, symbol: h, index: direction, types: types, free: Zero(types...).free, rests: setOf(h)})
}

// fresh returns new variables for the witnesses and the counters of a formula.
func fresh(p Expr, witness, counter string) (x, y []Symbol) {
	return Variables(witness, p.signature().witnesses), Variables(counter, p.signature().counters)
}

func lambda(body Expr, groups ...[]Symbol) Expr { return Lam(slices.Concat(groups...), body) }

func call(f Expr, groups ...[]Symbol) Expr { return App(f, Vars(groups...)) }

// operands returns the two sides of the connective at the head of p.
func operands(p Expr, op Op, reason string) (left, right Expr) {
	p = Head(p)
	require(p.op == op, reason)
	return p.parts[0], p.parts[1]
}

func (k Checker) same(a, b Expr, reason string) { require(k.Convertible(a, b), reason) }

// eigenvariables checks that xs are distinct variables, none free in the given expressions.
func eigenvariables(xs []Symbol, others ...Expr) {
	variableTypes(xs)
	distinct := setOf(xs...)
	require(len(distinct) == len(xs), "a new variable is given twice")
	for _, e := range others {
		require(!e.valid().free.meets(distinct), "a variable that must be new is free in the conclusion")
	}
}
