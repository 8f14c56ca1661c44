package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/rules"
	"dialectica/tactics/syntax"
)

func intro(s *goal.Step) {
	if s.Args.Done() && s.At.Name.Name == "intros" {
		s.Unsearch()
		for s.Target.Op() == kernel.OpForall || s.Target.Op() == kernel.OpImp && s.Target.Part(1).Op() != kernel.OpFalse {
			s.Introduce(syntax.Pattern{})
		}
		return
	} else if s.Args.Done() {
		s.Introduce(syntax.Pattern{Span: s.At.Span})
	}
	for !s.Args.Done() {
		s.Introduce(abort.Must(s.Args.Pattern()))
		s.Args.Accept(",")
	}
}

// useFact reads a fact and completes it as far as one of the given shapes. A bare hypothesis is used up.
// For byMembers see [goal.Step.Exposed].
func useFact(s *goal.Step, byMembers kernel.Op, shapes ...kernel.Op) (*deduce.Proof, *goal.Hypothesis) {
	f := s.Fact()
	bare := len(f.Steps) == 0
	hasShape := func() bool {
		return slices.Contains(shapes, kernel.Head(s.ExposedShape(f.Resolve(f.Formula), byMembers)).Op())
	}
	if before := *f; !f.Reach(hasShape) {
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
	pattern := abort.Must(s.Args.Choice())
	if s.Args.Accept(":") {
		stopAtUnused(s, "by")
		stated := s.Formula()
		s.Destruct(pattern, s.Written(writtenProof(s), stated))
		return
	}
	abort.Check(s.Args.Expect(":="))
	var p *deduce.Proof
	switch {
	case pattern.Parts == nil:
		p = s.GeneralProof(s.Fact())
	case pattern.IsChoice:
		p, _ = useFact(s, kernel.OpExists, kernel.OpOr, kernel.OpEither, kernel.OpAnd)
	default:
		p, _ = useFact(s, kernel.OpForall, kernel.OpExists, kernel.OpAnd)
	}
	s.Destruct(pattern, p)
}

func cases(s *goal.Step) {
	s.Needs("a hypothesis or a number")
	s.Args.StopAt("as")
	if ahead := *s.Args; ahead.AtIdent() {
		if x, ok := s.Variable(abort.Must(ahead.Ident()).Name); ok && x.Type() == kernel.Nat() {
			*s.Args = ahead
			s.Close(numberCases(s, x, readPredecessor(s, x.Name())))
			return
		}
	}
	p, h := useFact(s, kernel.OpForall, kernel.OpOr, kernel.OpEither, kernel.OpExists, kernel.OpAnd, kernel.OpFalse)
	name := ""
	if h != nil {
		name = h.Name
	}
	p = s.Exposed(p, kernel.OpForall)
	if none := s.Exposed(p, kernel.OpExists); none.Formula.Op() == kernel.OpFalse || hasChoice(s) {
		p = none
	}
	p = goal.AsMultiple(p)
	head := kernel.Head(p.Formula)
	switch {
	case head.Op() == kernel.OpFalse:
		s.Close(deduce.Absurd(p, s.Target))
	case s.IsDisjunction(head):
		s.Split(p, readBranches(s, name))
	case head.Op() == kernel.OpExists || head.Op() == kernel.OpAnd:
		names := readPatterns(s, 2, "")
		if unnamed := names[1].Name == "" && names[1].Parts == nil; unnamed && names[0].Parts != nil && !names[0].IsChoice {
			names = names[0].Parts
		} else if unnamed && head.Op() == kernel.OpExists {
			names[1].Name = name
		}
		s.Close(s.Case([]string{"intro"}, names, func(s *goal.Step, names []syntax.Pattern) *deduce.Proof {
			return s.Branch(func() { s.Destruct(syntax.Pattern{Span: s.At.Span, Parts: names}, p) })
		}))
	default:
		s.Failf("it needs ∨, ∃, ∧, ⊥ or a number, but this is %s%s", p.Formula, goal.AdviceLeft(head))
	}
}

// hasChoice reports whether the rest of the line is `with p | q`.
func hasChoice(s *goal.Step) bool {
	ahead := *s.Args
	if !ahead.Accept("with") && !ahead.Accept("as") {
		return false
	}
	pattern, err := ahead.Choice()
	return err == nil && pattern.IsChoice
}

func split(s *goal.Step) {
	s.Expose(kernel.OpForall)
	switch head := kernel.Head(s.Target); {
	case head.Op() == kernel.OpTrue:
		s.Close(deduce.Truth())
	case s.At.Name.Name == "constructor" && (head.Op() == kernel.OpOr || head.Op() == kernel.OpEither):
		left(s)
	case s.At.Name.Name == "constructor" && head.Op() == kernel.OpExists && s.IsOutright():
		eexists(s)
	default:
		s.Expect(kernel.OpAnd)
		s.Close(deduce.Pair(s.Subgoal(head.Part(0)), s.Subgoal(head.Part(1))))
	}
}

func left(s *goal.Step) { s.Inject(0, s.Subgoal) }

func right(s *goal.Step) { s.Inject(1, s.Subgoal) }

func exfalso(s *goal.Step) { s.Close(deduce.Absurd(s.Subgoal(kernel.False()), s.Target)) }

func exists(s *goal.Step) {
	s.Expose(0)
	isExistential := kernel.Head(s.Target).Op() == kernel.OpExists
	if !isExistential && s.GiveWitness() {
		return
	}
	s.AskForMultiple()
	ahead := *s.Args
	written, _ := ahead.Sequence()
	items := []syntax.Expr{written}
	if sequence, ok := written.(*syntax.Sequence); ok {
		items = sequence.Items
	}
	if !slices.ContainsFunc(items, goal.IsLeftOpen) {
		rules.ExistsR(s)
		return
	}
	*s.Args = ahead
	for _, item := range items {
		s.WitnessAs(item)
	}
}

func eexists(s *goal.Step) { s.WitnessAs(&syntax.Placeholder{}) }
