// Package goal is what every tactic stands on: the stack of goals in a [Proof], the [Step] that one tactic takes on
// one [Goal], and the [Fact] that a theorem or hypothesis is on its way to being applied. It knows no tactic by itself:
// see [Tools].
package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/loopd"
	"dialectica/tactics/persistent"
	"dialectica/tactics/pretty"
)

// A Goal is a target under variables and hypotheses. Once it is on the stack it does not change.
type Goal struct {
	id         int
	parent     *Goal
	Scope      elab.Scope
	variables  *persistent.List[kernel.Symbol]
	Hypotheses *persistent.List[*Hypothesis]
	Target     kernel.Expr
	Classical  bool

	Forward, Backward kernel.Expr   // zero unless the realisers are given
	Program           *loopd.Triple // that the realisers come from
	awaited           *Awaited

	this        string // the name of the last hypothesis that was given none
	forks       []fork
	witnesses   []*witness      // those left open
	definitions []*deduce.Proof // of x = t, for each variable that set has made
	functions   []kernel.Symbol // the functions that set has made
	chosen      *choice
	role
}

// A role is what a goal is to the tactic that left it. The goals that it is reduced to have none.
type role struct {
	named       *namedCase
	calc        *calcRest
	isRewritten bool
	isPutOff    bool // the next lines are to prove it, even if it comes from inside a proof term
}

// A Hypothesis is a name for an assumption, or for some of its conjuncts.
type Hypothesis struct {
	Name   string
	Proof  *deduce.Proof
	hidden elab.Entry // what the name meant before
}

func (*Hypothesis) Describe() string { return "a hypothesis" }

// An Awaited goal is a side goal about the realiser of another one, and is stated once that is proved.
type Awaited struct {
	Subject *Subproof
	State   func(kernel.Theorem) (pre, post kernel.Expr)
	// Evident, if not nil, tells when the two sides are the same up to computation, so that the goal disappears.
	Evident func(kernel.Checker, kernel.Theorem) bool
}

// Name is the goal's number, as in the holes ?a₁ and ?α₁.
func (g *Goal) Name() string { return pretty.Subscript(g.id) }

// Variables are the goal's own, oldest first.
func (g *Goal) Variables() []kernel.Symbol { return g.variables.Slice() }

// Awaits is the name of the goal whose realiser this one needs first, if there is one.
func (g *Goal) Awaits() string {
	if g.awaited == nil {
		return ""
	}
	return g.awaited.Subject.goal.Name()
}

// IsGiven reports whether the goal states its realisers.
func (g *Goal) IsGiven() bool { return g.Forward.Op() != 0 }

func (g *Goal) descendsFrom(id int) bool {
	for g != nil && g.id > id {
		g = g.parent
	}
	return g != nil && g.id == id
}

// Facts are the proofs of the hypotheses, oldest first.
func (g *Goal) Facts() []*deduce.Proof {
	hypotheses := g.Hypotheses.Slice()
	proofs := make([]*deduce.Proof, len(hypotheses))
	for i, h := range hypotheses {
		proofs[i] = h.Proof
	}
	return proofs
}

// Pre is the conjunction of the hypotheses.
func (g *Goal) Pre() kernel.Expr { return deduce.Conjunction(deduce.Formulas(g.Facts())...) }

func (g *Goal) assumed(name string) *deduce.Proof {
	if !g.IsGiven() {
		return deduce.Hole(name, g.Target, g.Facts()...)
	}
	return deduce.Rule(g.Target, func(c *deduce.Compiler) kernel.Theorem {
		x, v := deduce.Fresh(g.Pre(), g.Target)
		assumed, shown := kernel.Obligation(g.Pre(), g.Forward, g.Backward, g.Target, kernel.Vars(x), kernel.Vars(v))
		return c.Verify(kernel.Hole(name, assumed, shown), g.Pre(), g.Forward, g.Backward, g.Target, x, v)
	}, g.Facts()...)
}

func (g *Goal) brief() string {
	pre, post := g.Sides()
	return pretty.Options{Limit: 60, Scope: g.Scope}.Statement(pre, kernel.Expr{}, kernel.Expr{}, post)
}

// Sides shows an awaited goal with the hole that it waits for.
func (g *Goal) Sides() (pre, post kernel.Expr) {
	if g.awaited == nil {
		return g.Pre(), g.Target
	}
	subject := g.awaited.Subject.goal
	return g.awaited.State(kernel.Hole(subject.Name(), subject.Pre(), subject.Target))
}

// Hypothesis finds a hypothesis by its name, or returns nil.
func (g *Goal) Hypothesis(name string) *Hypothesis {
	h, _ := g.lookup(name).(*Hypothesis)
	return h
}

// lookup reads the name this, if nothing has it, as that of the last hypothesis that was given none.
func (g *Goal) lookup(name string) elab.Entry {
	entry, found := g.Scope.Lookup(name)
	if !found && name == "this" {
		entry, _ = g.Scope.Lookup(g.this)
	}
	return entry
}

// Variable finds a local variable or parameter.
func (g *Goal) Variable(name string) (kernel.Symbol, bool) {
	if entry, _ := g.Scope.Lookup(name); entry != nil {
		if x, ok := entry.(*elab.Symbol); ok && x.Symbol.Kind().IsParameter() {
			return x.Symbol, true
		}
	}
	return kernel.Symbol{}, false
}

// IsTaken reports whether a name stands for anything here.
func (g *Goal) IsTaken(name string) bool {
	_, taken := g.Scope.Lookup(name)
	return taken
}

// IsLocal reports whether a name is that of a variable or a hypothesis.
func (g *Goal) IsLocal(name string) bool {
	_, isVariable := g.Variable(name)
	return isVariable || g.IsTaken(name) && g.Hypothesis(name) != nil
}

// FreeName avoids local names only, so that it stays the same when the library grows.
func (g *Goal) FreeName(name string) string { return pretty.Numbered(name, g.IsLocal) }

// Declare adds a variable.
func (g *Goal) Declare(x kernel.Symbol) {
	g.vacate(x.Name())
	if hidden, ok := g.Variable(x.Name()); ok && hidden != x {
		outer := pretty.Numbered("outer", func(qualifier string) bool { return g.IsTaken(qualifier + "." + x.Name()) })
		g.Scope = g.Scope.With(outer+"."+x.Name(), &elab.Symbol{Symbol: hidden})
	}
	g.variables, g.Scope = g.variables.With(x), g.Scope.Bind(x)
}

func (g *Goal) suppose(name string, p *deduce.Proof) {
	g.vacate(name)
	h := &Hypothesis{Name: name, Proof: p}
	h.hidden, _ = g.Scope.Lookup(name)
	g.Hypotheses, g.Scope = g.Hypotheses.With(h), g.Scope.With(name, h)
}

// vacate gives another name to a hypothesis whose name is wanted.
func (g *Goal) vacate(name string) {
	h := g.Hypothesis(name)
	if h == nil || h.Name != name {
		return
	}
	renamed := &Hypothesis{Name: pretty.Numbered(name, g.IsTaken), Proof: h.Proof}
	g.Replace(h, renamed)
	if g.this == name {
		g.this = renamed.Name
	}
}

// Replace puts hypotheses in the place of h.
func (g *Goal) Replace(h *Hypothesis, by ...*Hypothesis) {
	g.Hypotheses = g.Hypotheses.Replace(func(other *Hypothesis) bool { return other == h }, by...)
	g.unbind(h.Name, h.hidden)
	for _, other := range by {
		other.hidden, _ = g.Scope.Lookup(other.Name)
		g.Scope = g.Scope.With(other.Name, other)
	}
}

func (g *Goal) unbind(name string, hidden elab.Entry) {
	if g.Scope = g.Scope.Without(name); hidden != nil {
		g.Scope = g.Scope.With(name, hidden)
	}
}
