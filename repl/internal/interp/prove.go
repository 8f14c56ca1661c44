package interp

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/syntax"
)

var tacticLine = Command{Run: runTactics}

func init() {
	Register(
		Command{Name: "qed", Group: GroupProve, Usage: "qed", Summary: "end a proof: the kernel derives the theorem", Run: qed, Example: "example : ⊤\n  top\nqed"},
		Command{Name: "restart", Group: GroupProve, Usage: "restart", Summary: "go back to the start of the proof", Run: restart, Example: "example : ⊤\n  top\n  restart\n  tauto\nqed"},
		Command{Name: "abort", Group: GroupProve, Usage: "abort", Summary: "drop the proof and its statement", Run: abort, Example: "example : ⊥\nabort"},
	)
}

func (c *Call) proof() *openProof {
	if c.state.open == nil {
		c.Failf("no proof is open; start one with: theorem NAME : STATEMENT")
	}
	return c.state.open
}

func (c *Call) withProof(p tactics.Proof) {
	s := c.state
	s.open = &openProof{p, s.open.opening}
	c.change(s)
	c.showProof()
}

// allowedTactics is nil if all are allowed.
func (c *Call) allowedTactics() func(string) error {
	if c.in.config.Allow == nil {
		return nil
	}
	return func(name string) error { return c.in.config.Allow(Use{UseTactic, name}) }
}

func runTactics(c *Call) {
	next := must(c.proof().Run(c.Context, c.Sentence.Command.(*syntax.Step), c.allowedTactics()))
	c.warnOf(next.Warnings()...)
	c.withProof(next)
}

func restart(c *Call) {
	c.end()
	open := c.proof()
	c.cutBack(open.header)
	c.withProof(open.start)
}

func abort(c *Call) {
	c.end()
	open := c.proof()
	c.cutBack(open.before)
	s := c.state
	s.open = nil
	c.change(s)
	c.Tell(Plain.Sprintf("the proof of %s is dropped; undo brings it back", open.title))
}

func qed(c *Call) {
	c.end()
	open := c.proof()
	t := must(open.Finish(c.Context))
	t.Doc = open.doc
	var entry elab.Entry = t
	if open.conclude != nil {
		entry = open.conclude(c, t)
	}
	c.state.open = nil
	c.change(c.state.With(Declaration{open.name.Name, entry, Place{File: open.source.file, Span: open.name.Range()}}))
	for _, at := range open.Sorries() {
		if c.in.config.Mode == Batch && !c.in.config.Sorry {
			c.unlessAbandoned(func() { c.in.report(open.source, at, sorryAt(at)) })
		} else if !c.source.typed && !c.in.config.Sorry {
			c.warnOf(sorryAt(at))
		}
	}
	if !c.Interactive() {
		return
	} else if len(open.Sorries()) > 0 || RestsOnSorry(t) {
		c.Tell(Bad.Sprintf("%s is accepted, but rests on sorry", open.title))
	} else {
		c.Tell(Good.Sprintf("%s is proved", open.title))
	}
	if t.Classical && t.Proof.Post() != t.Statement.Post {
		c.parameters = t.Parameters
		c.Tell(Plain.Of("its realisers are those of its negative translation:\n  " + c.Printer(2).Statement(t.Proof.Pre(), none, none, t.Proof.Post())))
		if t.Name != "" && claimsExistence(t.Statement.Post) {
			c.Tell(Plain.Sprintf("witness %s is its program without that translation", t.Name))
		}
	}
}

var none kernel.Expr

func isHole(x kernel.Symbol) bool { return x.Kind() == kernel.KindHole }

// RestsOnSorry reports whether some goal under a theorem was only assumed.
func RestsOnSorry(t *elab.Theorem) bool { return slices.ContainsFunc(t.Proof.Assumptions(), isHole) }
