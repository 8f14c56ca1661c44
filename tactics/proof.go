// Package tactics is the catalogue of tactics, and the proof that they work on. A [Proof] is a persistent value:
// running a tactic returns a new one. Nothing here is trusted, since [Proof.Finish] has the kernel make the theorem.
package tactics

import (
	"context"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/automation"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/loopd"
	"dialectica/tactics/syntax"
)

// A Header is what a proof sets out to prove.
type Header struct {
	Name       string
	Parameters []kernel.Symbol
	Statement  elab.Statement
	Classical  bool
	Scope      elab.Scope // without the parameters
}

// A Goal is what a person sees of a goal.
type Goal struct {
	Name              string // its number, as in the holes ?a₁ and ?α₁
	Variables         []kernel.Symbol
	Open              []kernel.Symbol // the variables that stand for witnesses still to be fixed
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

// A Hint is a tactic that fits the first goal.
type Hint struct{ Tactic, Why string }

// A Proof is a stack of goals, with how the earlier goals were reduced to them.
type Proof struct{ stack goal.Proof }

// Begin opens a proof.
func Begin(h Header) Proof { return Proof{goal.Begin(goal.Header(h), tools{})} }

// Header is what p sets out to prove.
func (p Proof) Header() Header { return Header(p.stack.Header()) }

// Open is the number of goals left.
func (p Proof) Open() int { return p.stack.Open() }

// Goals are the first few goals, in the order to prove them.
func (p Proof) Goals(most int) (goals []Goal) {
	for _, g := range p.stack.Goals(most) {
		shown := Goal{
			Name: g.Name(), Variables: g.Variables(), Open: g.OpenWitnesses(), Forward: g.Forward, Backward: g.Backward,
			Program: g.Program, Awaits: g.Awaits(), Scope: g.Scope,
		}
		shown.Pre, shown.Post = g.Sides()
		for _, h := range g.Hypotheses.Slice() {
			shown.Hypotheses = append(shown.Hypotheses, Hypothesis{h.Name, h.Proof.Formula})
		}
		goals = append(goals, shown)
	}
	return goals
}

// Scope has the variables and hypotheses of the first goal.
func (p Proof) Scope() elab.Scope { return p.stack.Scope() }

// Sorries are the places where a goal was assumed.
func (p Proof) Sorries() []syntax.Span { return p.stack.Sorries() }

// Warnings are about the arguments in the last line that had no effect.
func (p Proof) Warnings() []*syntax.Error { return p.stack.Warnings() }

// Hints lists the tactics that close the first goal, and then those that fit its shape.
func (p Proof) Hints(ctx context.Context) (hints []Hint) {
	for _, h := range automation.Hints(ctx, p.stack) {
		hints = append(hints, Hint(h))
	}
	return hints
}

// Run applies a line of tactics to the first goal. Allow, if not nil, may refuse a tactic by its main name.
func (p Proof) Run(ctx context.Context, line *syntax.Step, allow func(tactic string) error) (Proof, error) {
	next, err := p.stack.Run(ctx, line, allow)
	return Proof{next}, err
}

// Partial is the theorem so far, with a hole for each open goal.
func (p Proof) Partial(ctx context.Context) (kernel.Theorem, error) { return p.stack.Partial(ctx) }

// Witness is the program of `witness` so far, with a hole for each open goal. The parameters are free in it.
func (p Proof) Witness(ctx context.Context) (kernel.Expr, error) { return p.stack.Witness(ctx) }

// Finish has the kernel derive the theorem, and compares it with the statement.
func (p Proof) Finish(ctx context.Context) (*elab.Theorem, error) { return p.stack.Finish(ctx) }

// Translate is Kuroda's negative translation of pre ⊢ post.
func Translate(pre, post kernel.Expr) (kernel.Expr, kernel.Expr) { return goal.Translate(pre, post) }

// MarkSimp returns a scope in which simp rewrites with t, from left to right.
func MarkSimp(scope elab.Scope, t *elab.Theorem) (elab.Scope, error) {
	return automation.MarkSimp(scope, t)
}

// Matches reports whether some part of a formula is an instance of a pattern.
func Matches(ctx context.Context, pattern kernel.Expr, unknowns []kernel.Symbol, p kernel.Expr) bool {
	return automation.Matches(ctx, pattern, unknowns, p)
}
