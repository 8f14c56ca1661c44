package interp

import (
	"errors"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/run/eval"
	"dialectica/repl/internal/run/lazy"
	"dialectica/tactics/normal"
)

func init() {
	Register(
		Command{Name: "eval", Group: GroupRun, Usage: "eval E", Summary: "compute a term or a decidable formula", Run: evaluate,
			Details: "fwd t and bwd t are the realisers of a theorem or program, and fwd[2] t is the second component.\nwitness t gives just the witnesses of a theorem's conclusion.\nA function prints as its normal form.", Example: "eval 2 ^ 64, 17 % 5"},
		Command{Name: "normalise", Aliases: []string{"normalize"}, Group: GroupRun, Usage: "normalise E", Summary: "the normal form of a term, which may be open", Run: normalise,
			Example: "normalise λx. (λy. y + y) (x * x)"},
		realiserCommand,
		Command{Name: "time", Group: GroupRun, Usage: "time SENTENCE", Summary: "run a sentence, and say how long it took", Run: func(c *Call) { c.Failf("time needs a sentence after it") }},
	)
}

func (c *Call) machine() *eval.Machine {
	m, _ := eval.New(c.Context) // the sentence's context ends, which releases it
	return m
}

func evaluate(c *Call) {
	written := c.expression("a term")
	e := must(c.Scope().Evaluable(written))
	if e.Len() == 0 {
		c.Printf("-")
		return
	} else if len(e.Free()) > 0 || !e.IsFormula() && slices.ContainsFunc(e.Types(), isOpaque) {
		c.printNormal(c.withNumbersRun(e))
		return
	}
	var values []eval.Value
	err := kernel.Catch(func() { values = c.machine().Run(e) })
	if stuck, ok := errors.AsType[eval.Stuck](err); ok && !isHole(stuck.Symbol) {
		c.printNormal(e)
	} else if check(err); e.IsFormula() {
		c.Printf("%v", values[0].IsTrue())
	} else if text, faithful := c.listed(values, e.Types()); faithful {
		c.Printf("%s", text)
	} else {
		c.printNormal(e)
	}
}

// withNumbersRun computes the numbers that a bar recursion gives beside its functions, since no normal form would reach them.
func (c *Call) withNumbersRun(e kernel.Expr) kernel.Expr {
	if len(e.Free()) > 0 || !lazy.BarRecursion.IsIn(e) {
		return e
	}
	components := kernel.Components(e)
	for i, component := range components {
		if component.Type(0) == kernel.Nat() {
			err := kernel.Catch(func() { components[i] = kernel.Number(c.machine().Run(component)[0].Number()) })
			if _, isStuck := errors.AsType[eval.Stuck](err); !isStuck {
				check(err)
			}
		}
	}
	return kernel.Seq(components...)
}

// isOpaque reports whether a value of the type can be shown only as a term.
func isOpaque(t kernel.Type) bool { return t != kernel.Nat() && t.Sort() != kernel.SortData }

// listed writes values, and reports whether that shows all that is in them.
func (c *Call) listed(values []eval.Value, types []kernel.Type) (text string, faithful bool) {
	if len(values) == 0 {
		return "-", true
	}
	texts, room, faithful := make([]string, len(values)), longestAnswer, true
	for i, v := range values {
		text, shown := v.Text(types[i], c.Printer(0), room)
		texts[i], room, faithful = text, room-len(text), faithful && shown
	}
	return strings.Join(texts, ", "), faithful
}

// printNormal breaks lines only for a person, so that a script's answer is one line.
func (c *Call) printNormal(e kernel.Expr) {
	o := c.Printer(0)
	if c.in.config.Mode != Terminal {
		o.Width = 0
	}
	c.Printf("%s", o.Expr(simplified(c.Context, e, normal.Options{Unfold: true})))
}

func normalise(c *Call) { c.printNormal(must(c.Scope().Open(c.expression("a term")))) }
