package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

// byContraPushing is by_contra!, which pushes the negations of the new hypothesis.
func byContraPushing(s *goal.Step) {
	name := syntax.Pattern{Name: "this"}
	if !s.Args.Done() {
		name = abort.Must(s.Args.Pattern())
	}
	var denial *deduce.Proof
	pusher := NewPusher(s)
	pusher.Searches = !deduce.Stable(s.Target) && !s.Classical
	if denied, isNegation := deduce.Negated(s.Target); isNegation {
		h := deduce.Suppose(denied)
		s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Intro(h, p) })
		denial = h.Proof()
	} else {
		denial = indirectly(s, "")
	}
	s.Target = kernel.False()
	s.Destruct(name, pusher.Pushed(denial))
	pusher.WarnOfObstacle()
}
