// Package deduce compiles natural deduction to the kernel's rules.
//
// Tactics build a [Proof] with open goals in it. A [Compiler] turns it into a triple whose precondition is only
// the hypotheses that were used, and which tests a hypothesis only where it has counters and is used twice.
// Like the kernel, the package panics with a refusal.
package deduce

import (
	"sync/atomic"

	"dialectica/kernel"
)

// A Hypothesis is assumed by one node of a proof. Each of its conjuncts is used, or not, by itself.
type Hypothesis struct {
	Formula kernel.Expr
	parts   []*part
}

type part struct {
	id      int64
	formula kernel.Expr
}

var lastPart atomic.Int64

// Suppose returns a new hypothesis.
func Suppose(formula kernel.Expr) *Hypothesis {
	h, conjuncts := &Hypothesis{Formula: formula}, kernel.Conjuncts(formula)
	first := lastPart.Add(int64(len(conjuncts))) - int64(len(conjuncts))
	for i, conjunct := range conjuncts {
		h.parts = append(h.parts, &part{first + int64(i), conjunct})
	}
	return h
}

type form uint8

const (
	assumption form = iota
	open
	hole
	restatement
	via
	implication
	abstraction
	application
	pair
	projection
	injection
	cases
	decision
	generalisation
	instance
	witness
	unpacking
	cut
	absurdity
	stability
	citation
	induction
	structural
	arm
	iteration
	choice
	principle
	compiled
)

// A Proof is a node of a natural deduction. Formulas that must agree need only be the same up to computation.
type Proof struct {
	Formula kernel.Expr

	form      form
	premises  []*Proof
	assumed   []*Hypothesis // one for each premise after the first, or for an only premise
	variables []kernel.Symbol
	terms     kernel.Expr
	motive    kernel.Expr // the predicate of an induction over a data type
	index     int
	label     string
	theorem   func(*Compiler) kernel.Theorem
	schema    func(*Compiler, kernel.Expr) kernel.Theorem
	loop      *Loop
	choice    *Choice
	cited     *citing
	isSparing bool // it is made for a witness, so its realisers are free to change
	sequent   sequent
}

// Proof is the hypothesis as a proof of itself.
func (h *Hypothesis) Proof() *Proof {
	return &Proof{Formula: h.Formula, form: assumption, assumed: []*Hypothesis{h}}
}

// Open stands for the proof of a numbered goal, which the compiler asks for.
func Open(goal int, formula kernel.Expr) *Proof {
	return &Proof{Formula: formula, form: open, index: goal}
}

// Hole assumes that the formula follows from the premises.
func Hole(name string, formula kernel.Expr, premises ...*Proof) *Proof {
	return &Proof{Formula: formula, form: hole, label: name, premises: premises}
}

// As is p with its formula written another way.
func (p *Proof) As(formula kernel.Expr) *Proof {
	if formula == p.Formula {
		return p
	}
	return &Proof{Formula: formula, form: restatement, premises: []*Proof{p}}
}

// Labelled marks the rules that p becomes in the derivation.
func (p *Proof) Labelled(label string) *Proof {
	return &Proof{Formula: p.Formula, form: restatement, premises: []*Proof{p}, label: label}
}

// IsAssumption reports whether p only picks conjuncts of a hypothesis, so that using it twice repeats no work.
func (p *Proof) IsAssumption() bool {
	for p.form == projection || p.form == restatement {
		p = p.premises[0]
	}
	return p.form == assumption || p.isApart()
}

// Via applies a theorem whose precondition is the [Conjunction] of the premises.
func Via(t kernel.Theorem, premises ...*Proof) *Proof {
	return Rule(t.Post(), func(*Compiler) kernel.Theorem { return t }, premises...)
}

// Rule is [Via] for a theorem that needs other proofs compiled first.
func Rule(formula kernel.Expr, theorem func(*Compiler) kernel.Theorem, premises ...*Proof) *Proof {
	return &Proof{Formula: formula, form: via, theorem: theorem, premises: premises}
}

// Stated is the formula that a triple states: P → Q, or Q if P is ⊤.
func Stated(pre, post kernel.Expr) kernel.Expr {
	if pre.Op() == kernel.OpTrue {
		return post
	}
	return kernel.Imp(pre, post)
}

// Theorem proves what t has [Stated].
func Theorem(t kernel.Theorem) *Proof {
	p := Via(t)
	if t.Pre().Op() != kernel.OpTrue {
		p.Formula, p.form = Stated(t.Pre(), t.Post()), implication
	}
	return p
}

// Cite uses a proof of a negative translation as a classical proof of the formula itself.
func Cite(p *Proof, formula kernel.Expr) *Proof {
	return &Proof{Formula: formula, form: citation, premises: []*Proof{p}}
}

// Intro proves H → B from a proof of B.
func Intro(h *Hypothesis, body *Proof) *Proof {
	return &Proof{Formula: kernel.Imp(h.Formula, body.Formula), form: abstraction, assumed: []*Hypothesis{h}, premises: []*Proof{body}}
}

// Assuming proves A → B with a new hypothesis.
func Assuming(formula kernel.Expr, body func(*Proof) *Proof) *Proof {
	h := Suppose(formula)
	return Intro(h, body(h.Proof()))
}

// Apply is modus ponens.
func (p *Proof) Apply(argument *Proof) *Proof {
	conclusion := kernel.Head(p.Formula).Part(1)
	switch p.form {
	case implication:
		applied := Rule(conclusion, p.theorem, argument)
		applied.cited = p.cited
		return applied
	case abstraction:
		return Cut(argument, p.assumed[0], p.premises[0])
	}
	return &Proof{Formula: conclusion, form: application, premises: []*Proof{p, argument}}
}

// Pair proves A ∧ B.
func Pair(left, right *Proof) *Proof {
	return &Proof{Formula: kernel.And(left.Formula, right.Formula), form: pair, premises: []*Proof{left, right}}
}

// Side proves the left (0) or right (1) side of a conjunction.
func (p *Proof) Side(side int) *Proof {
	if whole := p.unrestated(); whole.isApart() {
		return whole.premises[side]
	}
	return &Proof{Formula: kernel.Head(p.Formula).Part(side), form: projection, index: side, premises: []*Proof{p}}
}

// Inject proves A ∨ B from its left (0) or right (1) side.
func Inject(disjunction kernel.Expr, side int, p *Proof) *Proof {
	return &Proof{Formula: disjunction, form: injection, index: side, premises: []*Proof{p}}
}

// Cases eliminates A ∨ B.
func Cases(p *Proof, a *Hypothesis, left *Proof, b *Hypothesis, right *Proof) *Proof {
	return &Proof{Formula: left.Formula, form: cases, premises: []*Proof{p, left, right}, assumed: []*Hypothesis{a, b}}
}

// Decide splits on a decidable formula and its negation.
func Decide(yes *Hypothesis, then *Proof, no *Hypothesis, otherwise *Proof) *Proof {
	return &Proof{Formula: then.Formula, form: decision, premises: []*Proof{Truth(), then, otherwise}, assumed: []*Hypothesis{yes, no}}
}

// Deciding is [Decide] with new hypotheses.
func Deciding(condition kernel.Expr, then, otherwise func(*Proof) *Proof) *Proof {
	yes, no := Suppose(condition), Suppose(kernel.Not(condition))
	return Decide(yes, then(yes.Proof()), no, otherwise(no.Proof()))
}

// IfNeeded lets a case split go if one of its cases does not use its hypothesis.
func (p *Proof) IfNeeded() *Proof {
	optional := *p
	optional.index = 1
	return &optional
}

// Truth proves ⊤.
func Truth() *Proof { return (&Hypothesis{Formula: kernel.True()}).Proof() }

// Generalise proves ∀xs, A.
func Generalise(xs []kernel.Symbol, body *Proof) *Proof {
	if len(xs) == 0 {
		return body
	}
	return &Proof{Formula: kernel.Forall(xs, body.Formula), form: generalisation, variables: xs, premises: []*Proof{body}}
}

// At eliminates one ∀ for each of the terms.
func (p *Proof) At(terms kernel.Expr) *Proof {
	if terms.Len() == 0 {
		return p
	}
	return &Proof{Formula: kernel.Opened(p.Formula, terms), form: instance, terms: terms, premises: []*Proof{p}}
}

// Witness proves an existential formula from its instance at the terms.
func Witness(formula, terms kernel.Expr, p *Proof) *Proof {
	if terms.Len() == 0 {
		return p
	}
	return &Proof{Formula: formula, form: witness, terms: terms, premises: []*Proof{p}}
}

// Unpack eliminates ∃xs, H.
func Unpack(p *Proof, xs []kernel.Symbol, h *Hypothesis, body *Proof) *Proof {
	return &Proof{Formula: body.Formula, form: unpacking, variables: xs, assumed: []*Hypothesis{h}, premises: []*Proof{p, body}}
}

// Cut proves a hypothesis of body by p. If body does not use it, p costs nothing.
func Cut(p *Proof, h *Hypothesis, body *Proof) *Proof {
	return &Proof{Formula: body.Formula, form: cut, assumed: []*Hypothesis{h}, premises: []*Proof{p, body}}
}

// Sharing lets body use p any number of times.
func Sharing(p *Proof, body func(*Proof) *Proof) *Proof {
	if p.IsAssumption() {
		return body(p)
	}
	h := Suppose(p.Formula)
	return Cut(p, h, body(h.Proof()))
}

// Absurd proves anything from ⊥.
func Absurd(p *Proof, formula kernel.Expr) *Proof {
	if formula.Op() == kernel.OpFalse {
		return p
	}
	return &Proof{Formula: formula, form: absurdity, premises: []*Proof{p}}
}

// refutation is the proof of ⊥ that p is ex falso of, or nil.
func (p *Proof) refutation() *Proof {
	if p = p.unrestated(); p.form == absurdity {
		return p.premises[0]
	}
	return nil
}

// Indirect proves a formula from its double negation. Unless the proof is classical, the formula must be [Stable].
func Indirect(p *Proof, formula kernel.Expr) *Proof {
	return &Proof{Formula: formula, form: stability, premises: []*Proof{p}}
}

// Induction proves ∀k, H from a base and from a step that goes from H to H at k + 1.
func Induction(k kernel.Symbol, base *Proof, h *Hypothesis, step *Proof) *Proof {
	xs := []kernel.Symbol{k}
	return &Proof{Formula: kernel.Forall(xs, h.Formula), form: induction, variables: xs, assumed: []*Hypothesis{h}, premises: []*Proof{base, step}}
}

// Conjunction joins formulas, grouping to the left. Of none it is ⊤.
func Conjunction(formulas ...kernel.Expr) kernel.Expr {
	if len(formulas) == 0 {
		return kernel.True()
	}
	all := formulas[0]
	for _, formula := range formulas[1:] {
		all = kernel.And(all, formula)
	}
	return all
}

// Formulas are what the proofs prove.
func Formulas(proofs []*Proof) []kernel.Expr {
	formulas := make([]kernel.Expr, len(proofs))
	for i, p := range proofs {
		formulas[i] = p.Formula
	}
	return formulas
}

func refuse(reason string) { panic(&kernel.Refusal{Reason: reason}) }
