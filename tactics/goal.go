package tactics

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/loopd"
	"dialectica/tactics/persistent"
	"dialectica/tactics/pretty"
)

// A goal is a target under variables and hypotheses. Once it is on the stack it does not change.
type goal struct {
	id         int
	parent     *goal
	scope      elab.Scope
	variables  *persistent.List[kernel.Symbol]
	hypotheses *persistent.List[*hypothesis]
	target     kernel.Expr
	classical  bool

	forward, backward kernel.Expr   // zero unless the realisers are given
	program           *loopd.Triple // that the realisers come from
	awaited           *awaited
}

// A hypothesis is a name for an assumption, or for some of its conjuncts.
type hypothesis struct {
	name   string
	proof  *deduce.Proof
	hidden elab.Entry // what the name meant before
}

func (*hypothesis) Describe() string { return "a hypothesis" }

// An awaited goal is a side goal about the realiser of another one, and is stated once that is proved.
type awaited struct {
	subject *subproof
	state   func(kernel.Theorem) (pre, post kernel.Expr)
	// evident, if not nil, tells when the two sides are the same up to computation, so that the goal disappears.
	evident func(kernel.Checker, kernel.Theorem) bool
}

func (g *goal) name() string { return pretty.Subscript(g.id) }

func (g *goal) isGiven() bool { return g.forward.Op() != 0 }

func (g *goal) descendsFrom(id int) bool {
	for g != nil && g.id > id {
		g = g.parent
	}
	return g != nil && g.id == id
}

func (g *goal) facts() []*deduce.Proof {
	hypotheses := g.hypotheses.Slice()
	proofs := make([]*deduce.Proof, len(hypotheses))
	for i, h := range hypotheses {
		proofs[i] = h.proof
	}
	return proofs
}

// pre is the conjunction of the hypotheses.
func (g *goal) pre() kernel.Expr { return deduce.Conjunction(deduce.Formulas(g.facts())...) }

func (g *goal) assumed(name string) *deduce.Proof {
	if !g.isGiven() {
		return deduce.Hole(name, g.target, g.facts()...)
	}
	return deduce.Rule(g.target, func(c *deduce.Compiler) kernel.Theorem {
		x, v := deduce.Fresh(g.pre(), g.target)
		assumed, shown := kernel.Obligation(g.pre(), g.forward, g.backward, g.target, kernel.Vars(x), kernel.Vars(v))
		return c.Verify(kernel.Hole(name, assumed, shown), g.pre(), g.forward, g.backward, g.target, x, v)
	}, g.facts()...)
}

func (g *goal) brief() string {
	pre, post := g.sides()
	return pretty.Options{Limit: 60, Scope: g.scope}.Statement(pre, kernel.Expr{}, kernel.Expr{}, post)
}

// sides shows an awaited goal with the hole that it waits for.
func (g *goal) sides() (pre, post kernel.Expr) {
	if g.awaited == nil {
		return g.pre(), g.target
	}
	subject := g.awaited.subject.goal
	return g.awaited.state(kernel.Hole(subject.name(), subject.pre(), subject.target))
}

func (g *goal) hypothesis(name string) *hypothesis {
	entry, _ := g.scope.Lookup(name)
	h, _ := entry.(*hypothesis)
	return h
}

// variable finds a local variable or parameter.
func (g *goal) variable(name string) (kernel.Symbol, bool) {
	if entry, _ := g.scope.Lookup(name); entry != nil {
		if x, ok := entry.(*elab.Symbol); ok && x.Symbol.Kind() <= kernel.KindTypeVariable {
			return x.Symbol, true
		}
	}
	return kernel.Symbol{}, false
}

func (g *goal) isTaken(name string) bool {
	_, taken := g.scope.Lookup(name)
	return taken
}

func (g *goal) isLocal(name string) bool {
	_, isVariable := g.variable(name)
	return isVariable || g.hypothesis(name) != nil
}

// freeName avoids local names only, so that it stays the same when the library grows.
func (g *goal) freeName(name string) string { return pretty.Numbered(name, g.isLocal) }

func (g *goal) declare(x kernel.Symbol) {
	g.vacate(x.Name())
	if hidden, ok := g.variable(x.Name()); ok && hidden != x {
		outer := pretty.Numbered("outer", func(qualifier string) bool { return g.isTaken(qualifier + "." + x.Name()) })
		g.scope = g.scope.With(outer+"."+x.Name(), &elab.Symbol{Symbol: hidden})
	}
	g.variables, g.scope = g.variables.With(x), g.scope.Bind(x)
}

func (g *goal) suppose(name string, p *deduce.Proof) {
	g.vacate(name)
	h := &hypothesis{name: name, proof: p}
	h.hidden, _ = g.scope.Lookup(name)
	g.hypotheses, g.scope = g.hypotheses.With(h), g.scope.With(name, h)
}

// vacate gives another name to a hypothesis whose name is wanted.
func (g *goal) vacate(name string) {
	if h := g.hypothesis(name); h != nil {
		g.replace(h, &hypothesis{name: pretty.Numbered(name, g.isTaken), proof: h.proof})
	}
}

// replace puts hypotheses in the place of h.
func (g *goal) replace(h *hypothesis, by ...*hypothesis) {
	g.hypotheses = g.hypotheses.Replace(func(other *hypothesis) bool { return other == h }, by...)
	g.unbind(h.name, h.hidden)
	for _, other := range by {
		other.hidden, _ = g.scope.Lookup(other.name)
		g.scope = g.scope.With(other.name, other)
	}
}

func (g *goal) unbind(name string, hidden elab.Entry) {
	if g.scope = g.scope.Without(name); hidden != nil {
		g.scope = g.scope.With(name, hidden)
	}
}

// A Goal is what a person sees of a goal.
type Goal struct {
	Name              string // its number, as in the holes ?a₁ and ?α₁
	Variables         []kernel.Symbol
	Hypotheses        []Hypothesis
	Pre, Post         kernel.Expr
	Forward, Backward kernel.Expr   // zero unless the realisers are given
	Program           *loopd.Triple // of a triple [P] C [Q]
	Awaits            string        // the goal whose realiser it needs first
	Scope             elab.Scope    // with its variables and hypotheses
}

// A Hypothesis is a named conjunct of a precondition.
type Hypothesis struct {
	Name    string
	Formula kernel.Expr
}

// Goals are the first few goals, in the order to prove them.
func (p Proof) Goals(most int) (goals []Goal) {
	for l := p.goals; l != nil && len(goals) < most; l = l.Rest {
		g := l.Last
		shown := Goal{Name: g.name(), Variables: g.variables.Slice(), Forward: g.forward, Backward: g.backward, Program: g.program, Scope: g.scope}
		for _, h := range g.hypotheses.Slice() {
			shown.Hypotheses = append(shown.Hypotheses, Hypothesis{h.name, h.proof.Formula})
		}
		if shown.Pre, shown.Post = g.sides(); g.awaited != nil {
			shown.Awaits = g.awaited.subject.goal.name()
		}
		goals = append(goals, shown)
	}
	return goals
}
