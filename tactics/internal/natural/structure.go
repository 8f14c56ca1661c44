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

func intro(s *goal.Step) {
	if s.Args.Done() && s.At.Name.Name == "intros" {
		for s.Target.Op() == kernel.OpForall || s.Target.Op() == kernel.OpImp && s.Target.Part(1).Op() != kernel.OpFalse {
			introduce(s, syntax.Pattern{})
		}
		return
	} else if s.Args.Done() {
		introduce(s, syntax.Pattern{Span: s.At.Span})
	}
	for !s.Args.Done() {
		introduce(s, abort.Must(s.Args.Pattern()))
		s.Args.Accept(",")
	}
}

func introduce(s *goal.Step, pattern syntax.Pattern) {
	switch head := kernel.Head(s.Target); head.Op() {
	case kernel.OpForall:
		s.Generalise([]kernel.Symbol{variableFor(s, pattern, head.Binders()[0])})
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Intro(h, p) })
		s.Target = head.Part(1)
		destruct(s, pattern, h.Proof())
	default:
		s.FailAt(pattern.Span, "it needs ∀ or → on the right, but the goal is %s%s", s.Target, goal.AdviceRight(head))
	}
}

// useFact reads a fact and completes it as far as one of the given shapes. A bare hypothesis is used up.
func useFact(s *goal.Step, shapes ...kernel.Op) (*deduce.Proof, *goal.Hypothesis) {
	f := s.Fact()
	bare := len(f.Steps) == 0
	if before := *f; !f.Reach(func() bool { return slices.Contains(shapes, f.Head().Op()) }) {
		*f = before
	}
	p, h := s.ProofOf(f, s.PremiseOrGoal), s.Hypothesis(f.Name)
	if !bare || len(f.Steps) > 0 || h == nil {
		return p, nil
	}
	s.Replace(h)
	return p, h
}

func obtain(s *goal.Step) {
	s.Needs("a pattern, := and a hypothesis or theorem")
	pattern := abort.Must(s.Args.Pattern())
	if s.Args.Accept(":") {
		destruct(s, pattern, s.Subgoal(s.Formula()))
		return
	}
	abort.Check(s.Args.Expect(":="))
	if pattern.Parts == nil {
		destruct(s, pattern, s.GeneralProof(s.Fact()))
		return
	}
	p, _ := useFact(s, kernel.OpExists, kernel.OpAnd)
	destruct(s, pattern, p)
}

func cases(s *goal.Step) {
	s.Needs("a hypothesis or a number")
	s.Args.StopAt("as")
	if ahead := *s.Args; ahead.AtIdent() {
		if x, ok := s.Variable(abort.Must(ahead.Ident()).Name); ok && x.Type() == kernel.Nat() {
			*s.Args = ahead
			numberCases(s, x)
			return
		}
	}
	p, h := useFact(s, kernel.OpOr, kernel.OpEither, kernel.OpExists, kernel.OpAnd, kernel.OpFalse)
	name := ""
	if h != nil {
		name = h.Name
	}
	head := kernel.Head(p.Formula)
	condition, _, _, isGuarded := s.Guarded(head)
	switch {
	case head.Op() == kernel.OpFalse:
		s.Close(deduce.Absurd(p, s.Target))
	case head.Op() == kernel.OpOr:
		names, a, b := readPatterns(s, 2, name), deduce.Suppose(head.Part(0)), deduce.Suppose(head.Part(1))
		left := s.Branch(func() { destruct(s, names[0], a.Proof()) })
		s.Close(deduce.Cases(p, a, left, b, s.Branch(func() { destruct(s, names[1], b.Proof()) })))
	case head.Op() == kernel.OpEither:
		names, p := readPatterns(s, 2, name), s.Shared(p)
		branchOn(s, head.Part(0), func(yes *deduce.Proof) { destruct(s, names[0], yes) }, func(no *deduce.Proof) { destruct(s, names[1], deduce.Evident(head.Part(1), p, no)) })
	case isGuarded:
		names, p := readPatterns(s, 2, name), s.Shared(p)
		side := func(i int) func(*deduce.Proof) {
			return func(known *deduce.Proof) {
				destruct(s, names[i], p.Side(i).Apply(known))
				s.Know(syntax.Ident{}, known)
			}
		}
		branchOn(s, condition, side(0), side(1))
	case head.Op() == kernel.OpExists || head.Op() == kernel.OpAnd:
		names := readPatterns(s, 2, "")
		if unnamed := names[1].Name == "" && names[1].Parts == nil; unnamed && names[0].Parts != nil {
			names = names[0].Parts
		} else if unnamed && head.Op() == kernel.OpExists {
			names[1].Name = name
		}
		destruct(s, syntax.Pattern{Span: s.At.Span, Parts: names}, p)
	default:
		s.Failf("it needs ∨, ∃, ∧, ⊥ or a number, but this is %s%s", p.Formula, goal.AdviceLeft(head))
	}
}

// branchOn leaves the goal twice, as changed by a proof of a decidable condition and by one of its negation.
func branchOn(s *goal.Step, condition kernel.Expr, then, otherwise func(*deduce.Proof)) {
	s.Close(deduce.Deciding(condition,
		func(yes *deduce.Proof) *deduce.Proof { return s.Branch(func() { then(yes) }) },
		func(no *deduce.Proof) *deduce.Proof { return s.Branch(func() { otherwise(no) }) }))
}

func split(s *goal.Step) {
	switch head := kernel.Head(s.Target); {
	case head.Op() == kernel.OpTrue:
		s.Close(deduce.Truth())
	case s.At.Name.Name == "constructor" && (head.Op() == kernel.OpOr || head.Op() == kernel.OpEither):
		inject(s, 0)
	default:
		s.Expect(kernel.OpAnd)
		s.Close(deduce.Pair(s.Subgoal(head.Part(0)), s.Subgoal(head.Part(1))))
	}
}

func left(s *goal.Step) { inject(s, 0) }

func right(s *goal.Step) { inject(s, 1) }

func inject(s *goal.Step, side int) {
	whole, head := s.Target, kernel.Head(s.Target)
	if condition, p, q, ok := s.Guarded(whole); ok {
		known, sides := []kernel.Expr{condition, kernel.Not(condition)}, []kernel.Expr{p, q}
		holds, chosen := s.Shared(s.PremiseOrGoal(known[side])), s.Subgoal(sides[side])
		both := [2]*deduce.Proof{}
		both[side] = deduce.Intro(deduce.Suppose(known[side]), chosen)
		both[1-side] = deduce.Assuming(known[1-side], func(other *deduce.Proof) *deduce.Proof {
			return deduce.Absurd(deduce.Evident(kernel.False(), holds, other), sides[1-side])
		})
		s.Close(deduce.Pair(both[0], both[1]))
	} else if head.Op() == kernel.OpEither {
		s.Close(deduce.Evident(whole, s.Subgoal(head.Part(side))))
	} else {
		s.Close(deduce.Inject(whole, side, s.Subgoal(s.Expect(kernel.OpOr).Part(side))))
	}
}

func exfalso(s *goal.Step) { s.Close(deduce.Absurd(s.Subgoal(kernel.False()), s.Target)) }

// choose is the axiom of choice, which Dialectica realises by the identity.
func choose(s *goal.Step) {
	s.Needs("a pattern, := and a proof of ∀x, ∃y, …")
	pattern := abort.Must(s.Args.Pattern())
	abort.Check(s.Args.Expect(":="))
	p := s.GeneralProof(s.Fact())
	x := deduce.Copies(terms.Quantified(p.Formula, kernel.OpForall))
	body := kernel.Opened(p.Formula, kernel.Vars(x))
	y := terms.Quantified(body, kernel.OpExists)
	if len(x) == 0 || len(y) == 0 || len(pattern.Parts) < 2 {
		s.Failf("it needs a pattern ⟨f, hf⟩ and a proof of ∀x, ∃y, …, but this shows %s", p.Formula)
	}
	f := kernel.Variables("f", kernel.Arrows(terms.Types(x), terms.Types(y[:min(len(y), len(pattern.Parts)-1)])))
	chosen := kernel.Exists(f, kernel.Forall(x, kernel.Opened(body, kernel.App(kernel.Vars(f), kernel.Vars(x)))))
	destruct(s, pattern, deduce.Rule(chosen, func(c *deduce.Compiler) kernel.Theorem { return c.Weakened(kernel.Id(p.Formula), p.Formula, chosen) }, p))
}
