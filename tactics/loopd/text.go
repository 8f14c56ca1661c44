package loopd

import (
	"cmp"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A writer prints commands on one line.
type writer struct {
	pretty.Options
	calls bool // a program that is called stays a name
}

// Text is the command as it can be written, on one line. The scope should have its variables.
func (c *Command) Text(o pretty.Options) string { return writer{Options: o}.command(c) }

// Text is the effect as an assignment.
func (f Effect) Text(o pretty.Options) string {
	if len(f.Writes) == 0 {
		return "-"
	}
	o.Scope = o.Scope.Bind(f.Writes...)
	names := make([]string, len(f.Writes))
	for i, x := range f.Writes {
		names[i] = o.Name(x)
	}
	return strings.Join(names, ", ") + " := " + o.Expr(f.Values)
}

// Text is the triple with the programs that it calls written out.
func (t *Triple) Text(o pretty.Options) string { return writer{Options: o}.triple(t) }

// Stated is the triple as a theorem can state it: with the names of the programs that its variables come from.
func (t *Triple) Stated(o pretty.Options) string { return writer{Options: o, calls: true}.triple(t) }

func (w writer) triple(t *Triple) string {
	w.Width, w.Scope = 0, w.Scope.Bind(t.All()...)
	return "[" + w.Expr(t.Pre) + "] " + w.command(t.Command) + " [" + w.Expr(t.Post) + "]"
}

func (w writer) command(c *Command) string {
	if w.calls && c.call != nil {
		return w.call(c.call)
	}
	block := func(i int) string { return "{ " + w.command(c.Parts[i]) + " }" }
	switch c.Kind {
	case Pair:
		if len(c.Backward.Writes) == 0 && len(c.Forward.Writes) > 0 {
			return c.Forward.Text(w.Options)
		}
		return w.Message("⟨") + c.Forward.Text(w.Options) + " | " + c.Backward.Text(w.Options) + w.Message("⟩")
	case Sequence:
		if first := c.Parts[0]; first.Kind == Sequence && !(w.calls && first.call != nil) {
			return block(0) + "; " + w.command(c.Parts[1])
		}
		return w.command(c.Parts[0]) + "; " + w.command(c.Parts[1])
	case Parallel:
		return block(0) + " || " + block(1)
	case Branch:
		return "if " + w.Expr(c.Condition) + " then " + block(0) + " else " + block(1)
	case Loop:
		return "while " + w.Expr(c.Condition) + " " + w.order(c) + " do " + block(0)
	}
	return "skip"
}

func (w writer) order(loop *Command) string {
	if loop.Order.Op() == kernel.OpMeasure {
		return "measure " + w.Expr(kernel.Reduced(loop.Order.Part(0), loop.Forward.variables()))
	}
	return "by " + w.Expr(loop.Order)
}

// keywords start a command, so a program of that name needs its module before it.
var keywords = []string{"skip", "diff", "while"}

func (w writer) call(c *call) string {
	scope, name := w.Scope, c.program.Name
	if slices.Contains(keywords, name) {
		scope = scope.Without(name)
	}
	text := w.Message(cmp.Or(scope.Spelling(name, func(e elab.Entry) bool { return e == c.program }), name))
	for _, argument := range c.arguments {
		if printed := w.Expr(argument); argument.Op() == kernel.OpNumber || syntax.IsName(printed) {
			text += " " + printed
		} else {
			text += " (" + printed + ")"
		}
	}
	return text
}
