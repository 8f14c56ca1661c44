// Package tactics is the catalogue of tactics, and the proof that they work on. A [Proof] is a persistent value:
// running a tactic returns a new one. Nothing here is trusted, since [Proof.Finish] has the kernel make the theorem.
package tactics

import (
	"context"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/automation"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

// A Header is what a proof sets out to prove.
type Header = goal.Header

// A Goal is what a person sees of a goal.
type Goal = goal.View

// A Hypothesis is a named conjunct of a precondition.
type Hypothesis = goal.NamedFormula

// A Hint is a tactic that fits the first goal.
type Hint = automation.Hint

// A Proof is a stack of goals, with how the earlier goals were reduced to them.
type Proof struct{ stack goal.Proof }

// Begin opens a proof.
func Begin(h Header) Proof { return Proof{goal.Begin(h, tools{})} }

// Header is what p sets out to prove.
func (p Proof) Header() Header { return p.stack.Header() }

// Open is the number of goals left.
func (p Proof) Open() int { return p.stack.Open() }

// Goals are the first few goals, in the order to prove them.
func (p Proof) Goals(most int) []Goal { return p.stack.Goals(most) }

// Scope has the variables and hypotheses of the first goal.
func (p Proof) Scope() elab.Scope { return p.stack.Scope() }

// Sorries are the places where a goal was assumed.
func (p Proof) Sorries() []syntax.Span { return p.stack.Sorries() }

// Warnings are about the arguments in the last line that had no effect.
func (p Proof) Warnings() []*syntax.Error { return p.stack.Warnings() }

// Hints lists the tactics that close the first goal, and then those that fit its shape.
func (p Proof) Hints(ctx context.Context) []Hint { return automation.Hints(ctx, p.stack) }

// Run applies a line of tactics to the first goal. Allow, if not nil, may refuse a tactic by its main name.
func (p Proof) Run(ctx context.Context, line *syntax.Step, allow func(tactic string) error) (Proof, error) {
	next, err := p.stack.Run(ctx, line, allow)
	return Proof{next}, err
}

// Partial is the theorem so far, with a hole for each open goal.
func (p Proof) Partial(ctx context.Context) (kernel.Theorem, error) { return p.stack.Partial(ctx) }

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
