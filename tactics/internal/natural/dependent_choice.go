package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

const choiceShape = "∀n x, P n x → ∃y, P (n + 1) y ∧ R n x y"

// A choiceStep is a proof of choiceShape, opened at new variables. Any of n, P and R may be missing.
type choiceStep struct {
	proof    *deduce.Proof
	bound    []kernel.Symbol // what its ∀s bind: x, or n and x
	n, x, y  []kernel.Symbol
	premises []kernel.Expr
	onward   kernel.Expr // ∃y, …
}

// dependentChoice reads `⟨F, first, holds, next⟩ := step from start`.
func dependentChoice(s *goal.Step) {
	s.Needs("a pattern, := and a proof of " + choiceShape + ", then from and the first x")
	pattern := abort.Must(s.Args.Pattern())
	if s.Args.Done() || s.Args.Peek("from") {
		s.Failf("it needs names for the sequence and its properties\nas in dependent_choice ⟨F, first, holds, next⟩ := step from 0")
	}
	if !s.Args.Accept(":=") {
		pattern = namesBeforeUsing(s, pattern)
	}
	s.Args.StopAt("from")
	step := openChoiceStep(s, s.GeneralProof(s.Fact()))
	if !s.Args.Accept("from") {
		s.Failf("it needs the first member of the sequence\nend the line with from and a term")
	}
	s.Args.StopAt()
	written := abort.Must(s.Args.Sequence())
	step.split(s, max(1, len(sequenceMembers(written))))
	start := abort.Must(s.Scope.Term(written, terms.Types(step.x)))

	choice, proof := step.choice(s, start)
	begins := deduce.Truth()
	if len(step.premises) > 0 {
		begins = s.PremiseOrGoal(terms.Tidy(kernel.Reduced(choice.Invariant, deduce.Numeral(0), start)))
	}
	nameChain(s, pattern, len(step.x), choice.Run(begins, proof))
}

func sequenceMembers(e syntax.Expr) []syntax.Expr {
	if sequence, ok := e.(*syntax.Sequence); ok {
		return sequence.Items
	}
	return nil
}

func openChoiceStep(s *goal.Step, p *deduce.Proof) *choiceStep {
	step := &choiceStep{proof: p, bound: deduce.Copies(terms.Quantified(p.Formula, kernel.OpForall))}
	step.onward = kernel.Opened(p.Formula, kernel.Vars(step.bound))
	for head := kernel.Head(step.onward); head.Op() == kernel.OpImp; head = kernel.Head(step.onward) {
		step.premises, step.onward = append(step.premises, head.Part(0)), head.Part(1)
	}
	if len(step.bound) == 0 || kernel.Head(step.onward).Op() != kernel.OpExists {
		s.Failf("it needs a proof of %s, but this shows %s%s", choiceShape, p.Formula, step.advice())
	}
	return step
}

// advice is for a step that does not end in ∃.
func (step *choiceStep) advice() string {
	switch conclusion := kernel.Head(step.onward).Op(); {
	case conclusion == kernel.OpForall:
		return "\nput each ∀ before the premises"
	case conclusion == kernel.OpFalse && len(step.premises) > 0:
		return "\nto find y by contradiction, use a classical theorem and state the step with ∃"
	}
	return ""
}

// split tells the index from the state, which has so many members.
func (step *choiceStep) split(s *goal.Step, members int) {
	extra, next := len(step.bound)-members, terms.Quantified(step.onward, kernel.OpExists)
	if extra < 0 || extra > 1 || extra == 1 && step.bound[0].Type() != kernel.Nat() {
		s.Failf("the step must speak of all n and x, or of all x, with a term after from for each x\nbut it is %s", step.proof.Formula)
	}
	step.n, step.x = step.bound[:extra], step.bound[extra:]
	if extra == 0 {
		step.n = []kernel.Symbol{kernel.Variable("n", kernel.Nat())}
	}
	if len(next) < members || !slices.Equal(terms.Types(next[:members]), terms.Types(step.x)) {
		s.Failf("the step must lead from %s to more of the same, but it gives %s", terms.Types(step.x), terms.Types(next))
	}
	step.y = deduce.Copies(next[:members])
}

// choice finds the invariant again after the ∃, and takes the other conjuncts for the relation.
func (step *choiceStep) choice(s *goal.Step, start kernel.Expr) (deduce.Choice, *deduce.Proof) {
	arguments, y := slices.Concat(step.n, step.x), kernel.Vars(step.y)
	invariant := kernel.Lam(arguments, joined(step.premises))
	held, found := deduce.Suppose(joined(step.premises)), deduce.Suppose(kernel.Opened(step.onward, y))
	others := writtenConjuncts(found.Proof())
	var again func(wanted kernel.Expr) *deduce.Proof
	again = func(wanted kernel.Expr) *deduce.Proof {
		if i := slices.IndexFunc(others, func(p *deduce.Proof) bool { return s.Convertible(p.Formula, wanted) }); i >= 0 {
			p := others[i]
			others = slices.Delete(others, i, i+1)
			return p
		} else if wanted.Op() == kernel.OpTrue {
			return deduce.Truth()
		} else if head := kernel.Head(wanted); head.Op() == kernel.OpAnd {
			return deduce.Pair(again(head.Part(0)), again(head.Part(1)))
		}
		return followsFrom(s, wanted, held.Proof(), found.Proof())
	}
	kept := again(terms.Tidy(kernel.Reduced(invariant, kernel.Suc(kernel.Vars(step.n)), y)))
	related := paired(others)
	choice := deduce.Choice{Invariant: invariant, Relation: kernel.Lam(slices.Concat(arguments, step.y), related.Formula), Start: start}

	onward, rest := step.proof.At(kernel.Vars(step.bound)), held.Proof()
	for i := range step.premises {
		if i == len(step.premises)-1 {
			onward = onward.Apply(rest)
		} else {
			onward, rest = onward.Apply(rest.Side(0)), rest.Side(1)
		}
	}
	wanted := kernel.Opened(choice.Step(), kernel.Vars(arguments)).Part(1)
	body := deduce.Unpack(onward, step.y, found, deduce.Witness(wanted, y, deduce.Pair(kept, related)))
	return choice, deduce.Generalise(arguments, deduce.Intro(held, body))
}

// followsFrom proves a part of the next state's invariant that the step does not show in so many words.
func followsFrom(s *goal.Step, wanted kernel.Expr, held, found *deduce.Proof) *deduce.Proof {
	return s.Within(func() *deduce.Proof {
		s.Know(syntax.Ident{Name: s.FreeName("held")}, held)
		s.Know(syntax.Ident{Name: s.FreeName("found")}, found)
		p := s.EvidentPremise(wanted)
		if p == nil {
			s.Failf("the step assumes something of its state, so it must show that of the next one\n"+
				"but %s is no conjunct of %s, and does not follow by arithmetic", wanted, found.Formula)
		}
		return p
	})
}

// writtenConjuncts takes apart each ∧ that shows without unfolding.
func writtenConjuncts(p *deduce.Proof) []*deduce.Proof {
	if p.Formula.Op() != kernel.OpAnd {
		return []*deduce.Proof{p}
	}
	return append(writtenConjuncts(p.Side(0)), writtenConjuncts(p.Side(1))...)
}

// joined is the conjunction of the formulas, grouped as a person writes it.
func joined(formulas []kernel.Expr) kernel.Expr {
	if len(formulas) <= 1 {
		return deduce.Conjunction(formulas...)
	}
	return kernel.And(formulas[0], joined(formulas[1:]))
}

func paired(proofs []*deduce.Proof) *deduce.Proof {
	switch len(proofs) {
	case 0:
		return deduce.Truth()
	case 1:
		return proofs[0]
	}
	return deduce.Pair(proofs[0], paired(proofs[1:]))
}

// nameChain names the sequences, and then those of the three facts that say something.
// Further names take the conjuncts of the last one apart.
func nameChain(s *goal.Step, pattern syntax.Pattern, members int, chain *deduce.Proof) {
	if pattern.IsChoice || len(pattern.Parts) <= members {
		s.FailAt(pattern.Span, "the pattern needs a name for each sequence, and then names for what is known of it\nas in ⟨F, first, holds, next⟩")
	}
	var f []kernel.Symbol
	for i, like := range terms.Quantified(chain.Formula, kernel.OpExists)[:members] {
		f = append(f, s.VariableFor(pattern.Parts[i], like))
	}
	h := deduce.Suppose(terms.Tidy(kernel.Opened(chain.Formula, kernel.Vars(f))))
	s.Wrap(func(body *deduce.Proof) *deduce.Proof { return deduce.Unpack(chain, f, h, body) })
	facts := slices.DeleteFunc([]*deduce.Proof{h.Proof().Side(0), h.Proof().Side(1).Side(0), h.Proof().Side(1).Side(1)}, saysNothing)
	names := pattern.Parts[members:]
	if len(names) < len(facts) || len(facts) == 0 {
		s.FailAt(pattern.Span, "after the sequence, the pattern needs a name for each of the %d parts of\n%s", len(facts), paired(facts).Formula)
	}
	last := len(facts) - 1
	for i, fact := range facts[:last] {
		s.Destruct(names[i], fact)
	}
	nameConjuncts(s, names[last:], facts[last])
}

func saysNothing(p *deduce.Proof) bool {
	return p.Formula.Op() == kernel.OpTrue || p.Formula.Op() == kernel.OpForall && p.Formula.Part(0).Op() == kernel.OpTrue
}
