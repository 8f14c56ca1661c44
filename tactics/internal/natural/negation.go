package natural

import (
	"fmt"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
)

// A Pusher moves negations inwards, by those equivalences that hold in the logic of the goal. It unfolds nothing.
type Pusher struct {
	s    *goal.Step
	done map[kernel.Expr]*Rewriting
	// Obstacle says which step was the first to need a classical theorem. It is empty if none did.
	Obstacle string
	// Searches lets a step put bounded searches into the program, where it could not be taken otherwise.
	Searches bool
}

// NewPusher returns a pusher for the places of one goal.
func NewPusher(s *goal.Step) *Pusher { return &Pusher{s: s, done: map[kernel.Expr]*Rewriting{}} }

// PushAt pushes the negations of a hypothesis, or of the goal for nil, and reports whether that changed it.
func (n *Pusher) PushAt(place *goal.Hypothesis) bool {
	p := FormulaAt(n.s, place)
	r := n.push(p)
	if r.result != p {
		Adopt(n.s, place, r)
	}
	return r.result != p
}

// Pushed proves what p proves, with its negations pushed.
func (n *Pusher) Pushed(p *deduce.Proof) *deduce.Proof {
	r := n.push(p.Formula)
	return r.forward(p).As(r.result)
}

// WarnOfObstacle tells why a negation has stayed where it was, if one has.
func (n *Pusher) WarnOfObstacle() {
	if n.Obstacle != "" {
		n.s.WarnAt(n.s.At.Span, "a ¬ stays, because %s", n.Obstacle)
	}
}

// WrittenNegation is A if p is ¬A without unfolding anything.
func WrittenNegation(p kernel.Expr) (kernel.Expr, bool) {
	if p.Op() != kernel.OpImp || p.Part(1).Op() != kernel.OpFalse {
		return p, false
	}
	return p.Part(0), true
}

// joinsImplications reports whether p was written as ↔ or ∨[φ], which are conjunctions of two implications.
func joinsImplications(p kernel.Expr) bool {
	isWritten := p.Notation() == kernel.Iff || p.Notation() == kernel.Guarded || p.Notation() == kernel.GuardedByTerm
	return isWritten && p.Op() == kernel.OpAnd && p.Part(0).Op() == kernel.OpImp && p.Part(1).Op() == kernel.OpImp
}

func (n *Pusher) push(p kernel.Expr) *Rewriting {
	if n.done[p] != nil {
		return n.done[p]
	}
	n.s.Poll()
	r := n.step(p)
	if r == nil {
		r = n.below(p)
		// A → ¬⊤ has become a negation itself.
		if _, isNegation := WrittenNegation(r.result); isNegation && p.Part(1).Op() != kernel.OpFalse {
			r = r.followedBy(n.push(r.result))
		}
	} else {
		r = r.followedBy(n.push(r.result))
	}
	n.done[p] = r
	return r
}

// below pushes in the parts of p. It keeps a ¬¬ that could not go, the shape of ↔, and the condition of ∨[φ].
func (n *Pusher) below(p kernel.Expr) *Rewriting {
	_, isNegation := WrittenNegation(p)
	return inParts(p, func(part kernel.Expr, _ int) *Rewriting {
		if isNegation {
			return n.below(part)
		} else if !joinsImplications(p) {
			return n.push(part)
		}
		return inParts(part, func(side kernel.Expr, i int) *Rewriting {
			if i == 0 && p.Notation() != kernel.Iff {
				return writtenAs(side)
			}
			return n.push(side)
		})
	})
}

// step moves the negation at the top of p past one connective, or returns nil.
func (n *Pusher) step(p kernel.Expr) *Rewriting {
	denied, isNegation := WrittenNegation(p)
	if !isNegation {
		return nil
	}
	switch denied.Op() {
	case kernel.OpTrue:
		return byLogic(p, kernel.False())
	case kernel.OpFalse:
		return byLogic(p, kernel.True())
	case kernel.OpEq:
		if p.Notation() == kernel.NotEqual || denied.Notation() == kernel.Divides {
			return nil
		}
		return writtenAs(p.Written(kernel.NotEqual))
	case kernel.OpLt, kernel.OpLe:
		return notBelow(denied)
	case kernel.OpAnd:
		return n.pastConjunction(p, denied)
	case kernel.OpOr, kernel.OpEither:
		return notEither(denied)
	case kernel.OpImp:
		return n.pastImplication(p, denied)
	case kernel.OpExists:
		return notSome(denied)
	case kernel.OpForall:
		return n.pastForall(p, denied)
	default:
		return nil
	}
}

func (n *Pusher) pastConjunction(p, denied kernel.Expr) *Rewriting {
	if !joinsImplications(denied) {
		return notBoth(denied)
	}
	if condition, a, b, isGuarded := n.s.Guarded(denied); isGuarded && denied.Notation() != kernel.Iff {
		return notGuarded(denied, condition, a, b)
	}
	a, b := denied.Part(0).Part(0), denied.Part(0).Part(1)
	if !n.s.Convertible(denied.Part(1), kernel.Imp(b, a)) {
		return notBoth(denied)
	}
	result := kernel.Binary(kernel.OpOr, kernel.And(a, kernel.Not(b)), kernel.And(kernel.Not(a), b))
	indirect := n.indirectFor(result)
	if indirect == nil {
		return n.stop(p, result)
	}
	return notEquivalent(denied, result, indirect)
}

func (n *Pusher) pastImplication(p, denied kernel.Expr) *Rewriting {
	premise := denied.Part(0)
	indirect := n.indirectFor(premise)
	_, isDouble := WrittenNegation(denied)
	switch {
	case isDouble && indirect == nil:
		return n.stop(p, premise)
	case isDouble:
		return notNot(premise, indirect)
	case indirect == nil:
		return n.stop(p, kernel.And(premise, kernel.Not(denied.Part(1))))
	}
	return notImplied(denied, indirect)
}

func (n *Pusher) pastForall(p, denied kernel.Expr) *Rewriting {
	x := deduce.Copies(denied.Binders())
	body := kernel.Opened(denied, kernel.Vars(x))
	result := kernel.Exists(x, kernel.Not(body)).Written(boundedLike(denied))
	forResult, forBody := n.indirectFor(result), n.indirectFor(body)
	if forResult == nil || forBody == nil {
		return n.stop(p, result)
	}
	return notAll(denied, result, x, forResult, forBody)
}

func (n *Pusher) indirectFor(p kernel.Expr) Indirect {
	if n.Searches {
		return IndirectWithSearches(n.s, p)
	}
	return IndirectFor(n.s, p)
}

// stop notes a step that the logic does not allow.
func (n *Pusher) stop(from, to kernel.Expr) *Rewriting {
	if n.Obstacle == "" {
		need := "a classical theorem"
		if !n.Searches && IndirectWithSearches(n.s, to) != nil {
			need = "a bounded search, which one more push_neg makes"
		}
		texts := n.s.Printer().Exprs(from, to)
		n.Obstacle = fmt.Sprintf("this step needs %s\nfrom  %s\nto    %s", need, texts[0], texts[1])
	}
	return nil
}
