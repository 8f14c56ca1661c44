package reshape

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func pushNeg(s *goal.Step) {
	places, pusher := natural.ReadPlaces(s), natural.NewPusher(s)
	if s.Args.AtIdent() {
		name := s.Ident()
		s.FailAt(name.Range(), "a hypothesis comes after at\ntry push_neg at %s", name.Name)
	}
	changed := pushAll(pusher, places)
	if !changed && pusher.Obstacle != "" {
		pusher = natural.NewPusher(s)
		pusher.Searches = true
		changed = pushAll(pusher, places)
	}
	switch {
	case changed:
		pusher.WarnOfObstacle()
	case pusher.Obstacle != "":
		s.Failf("%s\nwrite classical before theorem, or use the negation as it is, with intro or apply", pusher.Obstacle)
	case len(places) > 1:
		s.Failf("no ¬ can move inwards in any of these")
	default:
		p := natural.FormulaAt(s, places[0])
		s.Failf("no ¬ can move inwards in %s%s", p, advicePush(s, p))
	}
}

func pushAll(pusher *natural.Pusher, places []*goal.Hypothesis) (changed bool) {
	for _, place := range places {
		changed = pusher.PushAt(place) || changed
	}
	return changed
}

// advicePush names a definition that stands in the way in p, or else a hypothesis that could be pushed.
func advicePush(s *goal.Step, p kernel.Expr) (advice string) {
	terms.Map(p, func(e kernel.Expr) kernel.Expr {
		denied, isNegation := natural.WrittenNegation(e)
		if f, _ := terms.Spine(denied); isNegation && f.Symbol().Kind() == kernel.KindDefinition {
			advice = "\nit does not look into definitions: unfold " + s.Printer().Name(f.Symbol()) + " first"
		}
		return e
	})
	hypotheses := s.Hypotheses.Slice()
	at := slices.IndexFunc(hypotheses, func(h *goal.Hypothesis) bool {
		return natural.NewPusher(s).Pushed(h.Proof).Formula != h.Proof.Formula
	})
	if advice == "" && at >= 0 {
		advice = "\ntry push_neg at " + hypotheses[at].Name
	}
	return advice
}

func contrapose(s *goal.Step) {
	pushes := s.Args.Accept("!")
	var name syntax.Ident
	if !s.Args.Done() {
		name = s.Ident()
		h := s.Named(name)
		s.Wrap(func(p *deduce.Proof) *deduce.Proof { return p.Apply(h.Proof) })
		s.Target = kernel.Imp(h.Proof.Formula, s.Target)
		s.Replace(h)
		if s.Args.Accept("with") {
			name = s.Ident()
		}
	}
	turnRound(s)
	if name.Name != "" {
		assume(s, name)
	}
	if !pushes {
		return
	}
	pusher := natural.NewPusher(s)
	if name.Name != "" {
		pusher.PushAt(s.Hypotheses.Last)
	}
	pusher.PushAt(nil)
	pusher.WarnOfObstacle()
}

// turnRound makes the goal A → B into ¬B → ¬A. It takes a ¬ off instead of adding one, where that loses nothing.
func turnRound(s *goal.Step) {
	head := kernel.Head(s.Target)
	if head.Op() != kernel.OpImp {
		s.Failf("it needs an implication, but the goal is %s%s", s.Target, adviceContrapose(s, head))
	}
	a, b := head.Part(0), head.Part(1)
	notA, clash := opposite(s, a)
	notB, conclude := kernel.Not(b), natural.IndirectWithSearches(s, b)
	if denied, isNegation := natural.WrittenNegation(b); isNegation {
		notB = denied
		conclude = func(refute func(*deduce.Proof) *deduce.Proof) *deduce.Proof { return deduce.Assuming(denied, refute) }
	}
	if conclude == nil {
		s.Failf("this step needs a classical theorem, because Dialectica cannot take ¬¬ off %s\n"+
			"write classical before theorem, or state the conclusion under ¬¬", b)
	}
	s.Wrap(func(p *deduce.Proof) *deduce.Proof {
		return deduce.Assuming(a, func(holds *deduce.Proof) *deduce.Proof {
			return conclude(func(fails *deduce.Proof) *deduce.Proof { return clash(p.Apply(fails), holds) })
		})
	})
	s.Target = kernel.Imp(notB, notA)
}

// opposite is a formula that is equivalent to ¬A, with how it and A prove ⊥.
func opposite(s *goal.Step, a kernel.Expr) (kernel.Expr, func(opposite, holds *deduce.Proof) *deduce.Proof) {
	if denied, isNegation := natural.WrittenNegation(a); isNegation && natural.IndirectFor(s, denied) != nil {
		return denied, func(opposite, holds *deduce.Proof) *deduce.Proof { return holds.Apply(opposite) }
	}
	return kernel.Not(a), (*deduce.Proof).Apply
}

func adviceContrapose(s *goal.Step, head kernel.Expr) string {
	switch {
	case head.Op() == kernel.OpForall:
		return "\nintro its variables first"
	case head.Notation() == kernel.Iff:
		return "\nsplit it first"
	case s.Hypotheses != nil:
		return "\nto exchange it with a hypothesis, name that: contrapose " + s.Hypotheses.Last.Name
	}
	return "\nto assume its negation, try by_contra"
}
