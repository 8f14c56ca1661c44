package goal

import (
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

// A Step is one tactic at work on a copy of a goal. It changes that copy, noting with Wrap how a proof of the
// new goal proves the old one, or closes it. A goal that it does not close is what the tactic leaves.
type Step struct {
	*run
	Goal
	original *Goal
	Tactic   *Tactic
	At       *syntax.Call
	Args     *syntax.Cursor
	wraps    []func(*deduce.Proof) *deduce.Proof
	left     []*Goal
	closed   bool
	marks    int // the number of ! after the name
}

func (r *run) begin(call *syntax.Call, tactic *Tactic, g *Goal) *Step {
	s := &Step{run: r, Goal: *g, original: g, Tactic: tactic, At: call, Args: call.Args.Cursor()}
	s.role = role{}
	return s
}

// finished are the goals that the step leaves, with its own if it has not closed that.
func (s *Step) finished() []*Goal {
	if !s.closed {
		s.Close(s.Subgoal(s.Target))
	}
	return s.forked(s.left)
}

// Wrap notes how a proof of the goal as it will be proves the goal as it is.
func (s *Step) Wrap(f func(*deduce.Proof) *deduce.Proof) { s.wraps = append(s.wraps, f) }

func (s *Step) wrapped(p *deduce.Proof) *deduce.Proof {
	for _, f := range slices.Backward(s.wraps) {
		p = f(p)
	}
	return p
}

// Close proves the goal as it is now.
func (s *Step) Close(p *deduce.Proof) {
	p = s.wrapped(p).As(s.original.Target).Labelled(s.At.Name.Name)
	s.solved, s.closed = s.solved.Set(s.original.id, p), true
}

// leave puts a goal among those that the tactic leaves.
func (s *Step) leave(g Goal) *deduce.Proof {
	s.count++
	g.id, g.parent = s.count, s.original
	s.left = append(s.left, &g)
	return deduce.Open(g.id, g.Target)
}

// Subgoal leaves a target under the present hypotheses.
func (s *Step) Subgoal(target kernel.Expr) *deduce.Proof {
	g := s.Goal
	g.Target, g.Forward, g.Backward, g.Program = target, kernel.Expr{}, kernel.Expr{}, nil
	return s.leave(g)
}

// LeaveFirst leaves the goal as it is now, before the side conditions that were left on the way.
func (s *Step) LeaveFirst() {
	conditions := len(s.left)
	s.Close(s.Subgoal(s.Target))
	s.left = slices.Concat(s.left[conditions:], s.left[:conditions])
}

// Branch leaves the goal as f changes it, and then takes the changes back.
func (s *Step) Branch(f func()) *deduce.Proof {
	return s.Within(func() *deduce.Proof {
		f()
		return s.Subgoal(s.Target)
	})
}

// Show makes it the task to prove a target that is the same up to computation.
func (s *Step) Show(target kernel.Expr) {
	old := s.Target
	s.Wrap(func(p *deduce.Proof) *deduce.Proof { return p.As(old) })
	s.Target = target
}

// NewVariable declares a variable under a name that no other has.
func (s *Step) NewVariable(name syntax.Ident, like kernel.Symbol) kernel.Symbol {
	if name.Name == "" || name.Name == "_" {
		name.Name = s.FreeName(like.Name())
	}
	s.Claim(name)
	x := kernel.Variable(name.Name, like.Type())
	s.Declare(x)
	return x
}

// Claim refuses a name that a variable has.
func (s *Step) Claim(name syntax.Ident) {
	if _, taken := s.Variable(name.Name); taken {
		s.FailAt(name.Range(), "the name %s is in use, and this one must be new\ntry %s", name.Name, s.FreeName(name.Name))
	}
}

// Know names a proof. Unless that only picks from a hypothesis, it is computed once, and only if it is used.
func (s *Step) Know(name syntax.Ident, p *deduce.Proof) {
	if name.Name == "" || name.Name == "_" {
		name.Name = s.FreeName("h")
	}
	s.Claim(name)
	s.suppose(name.Name, s.Shared(p))
}

// KnowAsThis is [Step.Know], except that a hypothesis without a name can also be called this.
func (s *Step) KnowAsThis(name syntax.Ident, p *deduce.Proof) {
	s.Know(name, p)
	if name.Name == "" {
		s.this = s.Hypotheses.Last.Name
	}
}

// Shared is p under an assumption of its own, so that it is computed once however often it is used.
func (s *Step) Shared(p *deduce.Proof) *deduce.Proof {
	if p.IsAssumption() {
		return p
	}
	h := deduce.Suppose(p.Formula)
	s.Wrap(func(body *deduce.Proof) *deduce.Proof { return deduce.Cut(p, h, body) })
	return h.Proof()
}

// Restate gives a hypothesis a new proof, in its place.
func (s *Step) Restate(h *Hypothesis, p *deduce.Proof) {
	s.Replace(h, &Hypothesis{Name: h.Name, Proof: s.Shared(p)})
}

// Forget removes a variable from the goal.
func (s *Step) Forget(x kernel.Symbol) {
	s.variables = s.variables.Replace(func(y kernel.Symbol) bool { return x == y })
	global, _ := s.header.Scope.Lookup(x.Name())
	s.unbind(x.Name(), global)
}

// Admit closes the goal with a hole that the theorem will rest on.
func (s *Step) Admit() {
	s.sorries = s.sorries.With(s.At.Span)
	name := s.header.Name
	if name == "" {
		name = "an example"
	}
	s.Close(s.assumed(fmt.Sprintf("sorry in %s, line %d", name, s.At.Pos.Line)))
}
