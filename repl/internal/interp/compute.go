package interp

import (
	"errors"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/run/eval"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/normal"
)

func init() {
	Register(
		Command{Name: "eval", Group: GroupRun, Usage: "eval E", Summary: "compute a term or a decidable formula", Run: evaluate,
			Details: "fwd t and bwd t are the realisers of a theorem or program, and fwd[2] t is the second component.\nA function prints as its normal form.", Example: "eval 2 ^ 64, 17 % 5"},
		Command{Name: "normalise", Aliases: []string{"normalize"}, Group: GroupRun, Usage: "normalise E", Summary: "the normal form of a term, which may be open", Run: normalise,
			Example: "normalise λx. (λy. y + y) (x * x)"},
		Command{Name: "realiser", Aliases: []string{"realizer", "realisers", "realizers"}, Group: GroupRun, Usage: "realiser [t] [folded]", Summary: "both realisers of a theorem, a program or the open proof", Run: realiser,
			Details: "With `folded`, the realisers of other theorems stay as fwd t and bwd t.", Example: "import paper\nrealiser minimum"},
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
		c.printNormal(e)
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

func realiser(c *Call) {
	var options normal.Options
	var realisers [2]kernel.Expr
	name, entry := "", elab.Entry(nil)
	if _, taken := c.Scope().Lookup("folded"); !c.Args.Done() && (taken || !c.Args.Peek("folded")) {
		written, found := c.named()
		name, entry = " "+written.Name, found
	}
	options.Folded, options.Routines, options.Outline = c.Args.Accept("folded"), true, true
	c.end()
	var parameters []kernel.Symbol
	switch entry := entry.(type) {
	case nil:
		realisers = Realisers(c.Context, must(c.proof().Partial(c.Context)), options)
	case *elab.Theorem:
		realisers, parameters = Realisers(c.Context, Derivation(entry), options), entry.Parameters
	case *loopd.Program:
		forward, backward := entry.Variables.Realisers(entry.Body)
		realisers, parameters = [2]kernel.Expr{simplified(c.Context, forward, options), simplified(c.Context, backward, options)}, entry.Parameters
	default:
		c.Failf("realiser needs a theorem or a program, but%s is %s", name, entry.Describe())
	}
	c.parameters = parameters
	if entry != nil {
		name = " " + spelling(strings.TrimSpace(name), entry, c.Printer(0))
	}
	for _, x := range parameters {
		name += " " + c.Printer(0).Name(x)
	}
	var t Text
	for i, e := range realisers {
		if t.Line(Strong.Of(directions[i]+name), typed(c.Printer(0), directions[i]+name, e.Types())); e.Len() > 0 {
			t.Line(Plain.Of("  "), realiserStyles[i].Of(c.Printer(2).Expr(e)))
		}
	}
	if !options.Folded {
		c.routinesOf(&t, realisers, options)
	}
	c.Print(t...)
}

// routinesOf adds the programs of the theorems that some realisers call by name, each once.
func (c *Call) routinesOf(t *Text, realisers [2]kernel.Expr, options normal.Options) {
	cited := slices.Concat(normal.Cited(realisers[0]), normal.Cited(realisers[1]))
	for i := 0; i < len(cited); i++ {
		x := cited[i]
		if slices.Index(cited, x) < i {
			continue
		}
		c.parameters = x.Parameters()
		body := simplified(c.Context, x.Body(), options)
		cited = append(cited, normal.Cited(body)...)
		heading := "where " + c.Printer(0).Expr(x.Expr())
		t.Line(Strong.Of(heading), typed(c.Printer(0), heading, body.Types()))
		t.Line(Plain.Of("  "), realiserStyles[slices.Index(directions[:], x.Name()[:len("fwd")])].Of(c.Printer(2).Expr(body)))
	}
}

// Derivation is the theorem before its realisers were named.
func Derivation(t *elab.Theorem) kernel.Theorem {
	if t.Proof.LastRule() == kernel.RuleName {
		return t.Proof.Premises()[0]
	}
	return t.Proof
}
