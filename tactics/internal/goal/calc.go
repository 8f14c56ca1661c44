package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/syntax"
)

// A chain is the steps of a calc so far, joined into one link. It has no proof before the first step.
type chain struct {
	Link
	proof *deduce.Proof
}

// A calcRest marks the goal that the next step of a calc goes on with. Its column tells nested ones apart.
type calcRest struct{ column int }

var relations = map[syntax.Op]Relation{
	syntax.Equal: equal, syntax.LessEqual: atMost, syntax.Less: below, syntax.GreaterEqual: atLeast, syntax.Greater: above,
	syntax.Iff: equivalent, syntax.Arrow: implies,
}

func isBlank(e syntax.Expr) bool {
	_, blank := e.(*syntax.Placeholder)
	return blank
}

// side reads a side of a step, as a formula or as a term like the other one if that is known.
func (s *Step) side(e syntax.Expr, isFormula bool, other kernel.Expr) kernel.Expr {
	if isFormula {
		return abort.Must(s.Scope.Formula(e))
	} else if other.Op() == 0 {
		return abort.Must(s.Scope.Term(e, nil))
	}
	return abort.Must(s.Scope.Term(e, other.Types()))
}

// claimOf reads a step. A _ on its left stands for from, and one on its right for to, either of which may be zero.
func (s *Step) claimOf(step syntax.CalcStep, from, to kernel.Expr) Link {
	claim, isBinary := step.Claim.(*syntax.Binary)
	if !isBinary || relations[claim.Op] == 0 {
		s.FailAt(step.Claim.Range(), "a step needs one of = ≤ < ≥ > ↔ → between two sides\nthe form is: _ ≤ b := by lia")
	} else if step.Proof == nil {
		s.FailAt(claim.Span, "this step has no proof\nadd := by TACTIC, or := ?_ to leave it as a goal")
	}
	l := Link{from, relations[claim.Op], to}
	if from.Op() != 0 && from.IsFormula() != l.Relation.isOnFormulas() {
		s.FailAt(claim.Span, "a step with %v cannot go on from %s", l.Relation, from)
	}
	if !isBlank(claim.Left) || from.Op() == 0 {
		l.Left = s.side(claim.Left, l.Relation.isOnFormulas(), from)
	}
	if !isBlank(claim.Right) || to.Op() == 0 {
		l.Right = s.side(claim.Right, l.Relation.isOnFormulas(), l.Left)
	}
	return l
}

// extended is the chain with one more step, and that step's proof.
func (s *Step) extended(c chain, step syntax.CalcStep, l Link) chain {
	if c.proof == nil {
		return chain{l, s.Written(step.Proof, l.Formula())}
	}
	relation := c.Relation.then(l.Relation)
	if relation == 0 {
		s.FailAt(step.Claim.Range(), "a step with %v cannot follow one with %v", l.Relation, c.Relation)
	} else if !s.Convertible(l.Left, c.Right) {
		s.FailAt(step.Claim.Range(), "this step starts from %s, but the one before ends in %s\nwrite _ for that", l.Left, c.Right)
	}
	s.Chaining(c.Relation, l.Relation)
	return chain{Link{c.Left, relation, l.Right}, Joined(c.proof, c.Link, s.Written(step.Proof, l.Formula()), l, relation)}
}

// opening takes off a first step that only says where the chain starts. Without one, it starts from the given side.
func (s *Step) opening(e *syntax.Calc, from kernel.Expr) (start kernel.Expr, steps []syntax.CalcStep) {
	first := e.Steps[0]
	claim, isBinary := first.Claim.(*syntax.Binary)
	startsFormulas := isBinary && !relations[claim.Op].isOnFormulas() && from.IsFormula()
	switch {
	case first.Proof != nil || isBinary && relations[claim.Op] != 0 && !startsFormulas:
		return from, e.Steps
	case isBlank(first.Claim) && from.Op() != 0:
		return from, e.Steps[1:]
	case from.Op() != 0:
		return s.side(first.Claim, from.IsFormula(), from), e.Steps[1:]
	}
	return abort.Must(s.Scope.Any(first.Claim)), e.Steps[1:]
}

// calculated proves whatever the steps show.
func (s *Step) calculated(e *syntax.Calc) *deduce.Proof {
	var c chain
	var steps []syntax.CalcStep
	c.Right, steps = s.opening(e, kernel.Expr{})
	if len(steps) == 0 {
		s.FailAt(e.Span, "this calc has no step\nthe form is: calc a = b := by TACTIC")
	}
	for _, step := range steps {
		c = s.extended(c, step, s.claimOf(step, c.Right, kernel.Expr{}))
	}
	return c.proof
}

// calculation proves a target by steps. If they stop short of its other side, the rest is left as a goal.
func (s *Step) calculation(e *syntax.Calc, target kernel.Expr) *deduce.Proof {
	whole, ok := LinkOf(target)
	if !ok {
		s.Failf("a chain of steps needs a goal with = ≤ < ≥ > ↔ or →, but the goal is %s%s", target, AdviceRight(kernel.Head(target)))
	}
	start, steps := s.opening(e, whole.Left)
	if len(steps) > 0 {
		start = s.claimOf(steps[0], start, whole.Right).Left
	}
	isTurned := !s.Convertible(start, whole.Left)
	if isTurned && (whole.Relation == implies || !s.Convertible(start, whole.Right)) {
		s.FailAt(e.Steps[0].Claim.Range(), "this starts from %s, but what is left to show is %s\nwrite _ for its left side", start, target)
	} else if isTurned {
		whole = whole.turned()
	}
	c := chain{Link: Link{start, equal, start}}
	for _, step := range steps {
		l := s.claimOf(step, c.Right, whole.Right)
		if whole.Relation.after(l.Relation) == 0 {
			s.FailAt(step.Claim.Range(), "a step with %v cannot help to show %s", l.Relation, whole.Formula())
		}
		c = s.extended(c, step, l)
	}
	p := s.completed(e, c, whole)
	if isTurned {
		p = mirrored(p, whole)
	}
	return p.As(target)
}

// completed joins a chain with the goal that leads from its end to that of the whole.
func (s *Step) completed(e *syntax.Calc, c chain, whole Link) *deduce.Proof {
	rest := Link{c.Right, whole.Relation, whole.Right}
	if c.proof != nil {
		rest.Relation = whole.Relation.after(c.Relation)
	}
	arrives := c.proof != nil && s.Convertible(rest.Left, rest.Right)
	if arrives && rest.Relation != rest.Relation.loose() {
		s.FailAt(e.Steps[len(e.Steps)-1].Claim.Range(), "the steps give only %v where %v is needed: one of them must be strict", rest.Relation.loose(), rest.Relation)
	} else if !arrives || c.Relation != whole.Relation {
		s.Chaining(c.Relation, rest.Relation)
	}
	// The next line may have a step that only computes, unless the chain has reached the very end of the goal.
	mayGoOn := e.End == s.lineEnd && (s.block == nil || !isWrittenAlike(rest.Left, rest.Right))
	var p *deduce.Proof
	if arrives && !mayGoOn {
		p = s.standingStill(rest)
	} else {
		p = s.Subgoal(rest.Formula())
		s.left[len(s.left)-1].role = role{calc: &calcRest{s.At.Pos.Column}, isPutOff: true}
	}
	if c.proof == nil {
		return p
	}
	return Joined(c.proof, c.Link, p, rest, whole.Relation)
}

func isWrittenAlike(a, b kernel.Expr) bool {
	return a == b || match.SameHead(a, b) && a.Number().Cmp(b.Number()) == 0 && slices.EqualFunc(a.Parts(), b.Parts(), isWrittenAlike)
}

// standingStill proves a link that is not strict, and whose sides are the same up to computation.
func (s *Step) standingStill(l Link) *deduce.Proof {
	if !l.Relation.isOrder() {
		return s.Reflexive(l.Formula())
	}
	return byLaw([]kernel.Expr{l.Left}, func(x []kernel.Expr) (pre, post kernel.Expr) {
		return kernel.True(), Link{x[0], l.Relation, x[0]}.Formula()
	}).As(l.Formula())
}

// endsCalc closes what is left of a calc, if its sides are the same up to computation. Another step may follow still.
func (r *run) endsCalc(g *Goal) bool {
	rest, _ := LinkOf(g.Target)
	if rest.Relation != rest.Relation.loose() || !r.Convertible(rest.Left, rest.Right) {
		return false
	}
	s := r.begin(&syntax.Call{Name: syntax.Ident{Name: "calc"}}, nil, g)
	s.Close(s.standingStill(rest))
	r.ended = r.ended.With(g)
	return true
}

// resumeCalc sees to it that a line `_ = b := …` meets what is left of its calc.
func (r *run) resumeCalc(t syntax.Tactic) {
	ended := r.ended.Slice()
	r.ended = nil
	call, isCall := t.(*syntax.Call)
	if !isCall || call.Pos != call.Args.Cursor().Pos() {
		return
	}
	var waiting *calcRest
	if r.goals != nil {
		waiting = r.goals.Last.calc
	}
	for i, g := range ended {
		isUnder := call.Pos.Column >= g.calc.column
		isLast := i == len(ended)-1 && waiting == nil
		if isLast || isUnder && (waiting == nil || g.calc.column > waiting.column) {
			for _, outer := range slices.Backward(ended[i:]) {
				r.solved, r.goals = r.solved.Delete(outer.id), r.goals.With(outer)
			}
			return
		}
	}
	if waiting == nil && r.goals != nil {
		abort.Check(syntax.GoalsLeft.Errorf(syntax.Span{Pos: call.Pos}, "a line that starts with _ goes on with a calc, but this goal comes first: %s", r.goals.Last.brief()))
	}
}
