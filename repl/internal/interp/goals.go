package interp

import (
	"context"
	"strings"
	"time"

	"dialectica/kernel"
	"dialectica/tactics"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// After a tactic only so much is shown, and the realiser only if it is ready in time. The commands show all.
const (
	waitingShown   = 5
	operatorsShown = 1500
	realiserLines  = 30
	realiserTime   = 500 * time.Millisecond
)

// showProof shows the open proof once a typed sentence stands.
func (c *Call) showProof() {
	if c.Interactive() && c.state.open != nil {
		c.then = func() { c.Tell(ProofText(c.Context, c.state.open.Proof, c.Printer(0))...) }
	}
}

// ShowGoals sends the open proof as a status, if there is one.
func (in *Interpreter) ShowGoals(ctx context.Context) {
	if c := (&Call{in: in, state: in.state}); in.state.open != nil {
		_ = in.guarded(ctx, c, false, func(c *Call) {
			c.send(Reply{Kind: Status, Text: ProofText(c.Context, c.state.open.Proof, c.Printer(0))})
		})
	}
}

// ProofText is the first goal, the goals that wait, and the realiser so far.
func ProofText(ctx context.Context, p tactics.Proof, o pretty.Options) Text {
	o.Limit, o.Scope = operatorsShown, p.Header().Scope.Bind(p.Header().Parameters...)
	t := GoalsText(p, o, waitingShown)
	hurried, cancel := context.WithTimeout(ctx, realiserTime)
	defer cancel()
	var realisers Text
	err := kernel.Catch(func() {
		for _, program := range programsSoFar(hurried, p, normal.Options{Routines: true}) {
			if program.term.Len() > 0 {
				margin := "  " + program.word + " "
				realisers.Line(Plain.Of(margin), program.style().Of(indented(o, len(margin)).Expr(program.term)))
			}
		}
	})
	if err != nil && hurried.Err() == nil {
		t.Line(Bad.Sprintf("no realiser: %v", err))
	} else if err != nil || strings.Count(realisers.String(), "\n") > realiserLines {
		t.Line(Faint.Of("the realiser is large: `realiser` shows it"))
	} else if len(realisers) > 0 {
		t.Line(Faint.Of("realiser so far"))
		t.Line(realisers...)
	}
	return t
}

func indented(o pretty.Options, columns int) pretty.Options {
	o.Indent = columns
	return o
}

func simplified(ctx context.Context, e kernel.Expr, o normal.Options) kernel.Expr {
	simple, err := normal.Term(ctx, e, o)
	if err != nil {
		panic(err)
	}
	return simple
}

// GoalsText is the first goal in full, and some of the others on a line each.
func GoalsText(p tactics.Proof, o pretty.Options, waiting int) (t Text) {
	goals := p.Goals(1 + waiting)
	if len(goals) == 0 {
		return Text{Good.Of("no goal is left: qed")}
	}
	t.Line(Faint.Of(counted(p.Open(), "%d goal", "%d goals")))
	t.Line(goalText(goals[0], o)...)
	if len(goals) > 1 {
		t.Line(Faint.Of("waiting"))
	}
	for _, g := range goals[1:] {
		brief := pretty.Options{ASCII: o.ASCII, Width: o.Width, Indent: 2, Limit: 80, Scope: g.Scope}
		if g.Program != nil {
			t.Line(Plain.Of("  " + g.Program.Text(brief)))
		} else if len(g.Hypotheses) > 1 {
			t.Line(Plain.Of("  … ⊢ " + indented(brief, 6).Expr(g.Post)))
		} else {
			sides, gap := indented(brief, 4).Exprs(g.Pre, g.Post), " "
			if both := strings.Join(sides, " ⊢ "); o.Width > 0 && (2+syntax.Width(both) > o.Width || strings.Contains(both, "\n")) {
				gap = "\n  "
			}
			t.Line(Plain.Of("  " + sides[0] + gap + "⊢ " + sides[1]))
		}
	}
	if more := p.Open() - len(goals); more > 0 {
		t.Line(Faint.Sprintf("  and %d more", more))
	}
	return t
}

// goalText writes the triple with the hypotheses as its precondition, one under the other.
func goalText(g tactics.Goal, o pretty.Options) (t Text) {
	o.Scope = g.Scope
	for _, run := range o.Declarations(g.Variables) {
		t.Line(Plain.Of("  " + run))
	}
	for _, x := range g.Open {
		t.Line(Faint.Of("  the witness " + o.Name(x) + " is still open"))
	}
	if g.Program != nil {
		t.Line(Plain.Of("  " + g.Program.Text(o)))
		return t
	}
	if len(g.Hypotheses) == 0 {
		t.Line(Plain.Of("  " + o.Expr(g.Pre)))
	}
	for _, h := range g.Hypotheses {
		name := o.Message(h.Name)
		t.Line(Plain.Of("  "), Strong.Of(name), Plain.Of(" : "+indented(o, 5+syntax.Width(name)).Expr(h.Formula)))
	}
	a, alpha := kernel.RealiserTypes(g.Pre, g.Post)
	shown, holes := [2]string{"-", "-"}, Text{}
	for i, types := range [][]kernel.Type{a, alpha} {
		if given := []kernel.Expr{g.Forward, g.Backward}[i]; given.Op() != 0 {
			shown[i] = indented(o, 4).Expr(given)
		} else if len(types) > 0 {
			shown[i] = []string{"?a", "?α"}[i] + g.Name
			holes.Line(Plain.Of("  "), realiserStyles[i].Of(shown[i]), typed(o, "  "+shown[i], types))
		}
	}
	triple := Text{Plain.Of("⟨"), Forward.Of(shown[0]), Plain.Of(" | "), Backward.Of(shown[1]), Plain.Of("⟩ ")}
	triple = append(triple, Plain.Of(indented(o, 2+lastLineWidth(triple)).Expr(g.Post)))
	if len(g.Hypotheses) <= 1 && !strings.Contains(triple.String(), "\n") && (o.Width == 0 || lastLineWidth(t)+1+lastLineWidth(triple) <= o.Width) {
		t = append(append(t, Plain.Of(" ")), triple...)
	} else {
		t.Line(append(Text{Plain.Of("  ")}, triple...)...)
	}
	if len(holes) > 0 {
		t.Line(holes...)
	}
	return t
}

func lastLineWidth(t Text) int {
	text := t.String()
	return syntax.Width(text[strings.LastIndexByte(text, '\n')+1:])
}

func goals(c *Call) {
	c.end()
	p, t := c.proof().Proof, Text{}
	for i, g := range p.Goals(p.Open()) {
		t.Line(Faint.Sprintf("goal %d of %d", i+1, p.Open()))
		t.Line(goalText(g, c.Printer(0))...)
	}
	if len(t) == 0 {
		t = GoalsText(p, c.Printer(0), 0)
	}
	c.Print(t...)
}

func hint(c *Call) {
	c.end()
	var t Text
	for _, h := range c.proof().Hints(c.Context) {
		t.Line(Strong.Sprintf("%-22s", h.Tactic), Plain.Of(" "+h.Why))
	}
	c.Print(t...)
}

func init() {
	Register(
		Command{Name: "goals", Group: GroupAsk, Usage: "goals", Summary: "show every open goal in full", Run: goals, Example: "example : ⊤ ∧ ⊤\n  split\n  goals\nabort"},
		Command{Name: "hint", Group: GroupAsk, Usage: "hint", Summary: "list the tactics that fit the first goal, and why", Run: hint, Example: "example : ∀n, ∃m, n < m\n  hint\nabort"},
	)
}

// typed is what follows a name to give its types. If they do not fit on its line, each starts a new one and breaks at arrows.
func typed(o pretty.Options, name string, types []kernel.Type) Span {
	fits := func(line string) bool { return o.Width == 0 || syntax.Width(line) <= o.Width }
	if text := " : " + o.Types(types...); fits(name+text) || len(types) == 0 || len(text) > 5000 {
		return Faint.Of(text)
	}
	lines, arrow := []string{" :"}, " →"
	if o.ASCII {
		arrow = " ->"
	}
	for i, t := range types {
		pieces := strings.SplitAfter(o.Types(t)+strings.Repeat(",", min(1, len(types)-1-i)), arrow)
		lines = append(lines, "      "+pieces[0])
		for _, piece := range pieces[1:] {
			if last := len(lines) - 1; fits(lines[last] + piece) {
				lines[last] += piece
			} else {
				lines = append(lines, "       "+piece)
			}
		}
	}
	return Faint.Of(strings.Join(lines, "\n"))
}
