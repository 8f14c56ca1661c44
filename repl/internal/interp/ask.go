package interp

import (
	"cmp"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/classroom/explain"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func init() {
	Register(
		Command{Name: "check", Group: GroupAsk, Usage: "check E", Summary: "the type of a term, the signature of a formula, or the statement of a theorem", Run: checkType, Example: "check λf x. f (x + 1)"},
		Command{Name: "print", Group: GroupAsk, Usage: "print NAME", Summary: "a definition or statement, with its comment", Run: printEntry, Example: "import arith\nprint gcd"},
		Command{Name: "assumptions", Group: GroupAsk, Usage: "assumptions NAME", Summary: "the axioms, sorrys and uses of bar recursion that a theorem rests on", Run: assumptions, Example: "import paper\nassumptions minimum"},
		Command{Name: "dialectica", Group: GroupAsk, Usage: "dialectica A", Summary: "the interpretation of a formula", Run: dialectica, Example: "dialectica ∀n, ∃m, n < m"},
		Command{Name: "explain", Group: GroupAsk, Usage: "explain A", Summary: "build the interpretation of a formula clause by clause", Run: explainFormula, Example: "explain (∃x, x = 0) → ∀y, y = y"},
		Command{Name: "translate", Group: GroupAsk, Usage: "translate A", Summary: "Kuroda's negative translation of a formula", Run: translate, Example: "translate ∀x, ∃y, ∀z, x + y ≤ z"},
	)
}

// theoremNamed is the theorem that e is just the name of, if any.
func (c *Call) theoremNamed(e syntax.Expr) *elab.Theorem {
	name, _ := e.(*syntax.Name)
	if name == nil {
		return nil
	}
	entry, _ := c.Scope().Lookup(name.Name)
	t, _ := entry.(*elab.Theorem)
	return t
}

func checkType(c *Call) {
	written := c.expression("a term, a formula or a name")
	if t := c.theoremNamed(written); t != nil {
		c.Print(EntryText(t.Name, t, c.Printer(0))...)
		return
	} else if general := c.generalText(written); general != nil {
		c.Print(general...)
		return
	}
	e := must(c.Scope().Any(written))
	if !e.IsFormula() {
		c.Printf("%s", c.Printer(0).Types(e.Types()...))
		return
	}
	c.Print(Plain.Of(pretty.Class(e)+", with witnesses "), Forward.Of(c.Printer(0).Types(e.Witnesses()...)), Plain.Of(" and counters "), Backward.Of(c.Printer(0).Types(e.Counters()...)))
}

// Doc is the comment above the declaration of an entry.
func Doc(entry elab.Entry) string {
	switch entry := entry.(type) {
	case *elab.Theorem:
		return entry.Doc
	case *elab.Symbol:
		return entry.Doc
	case *loopd.Program:
		return entry.Doc
	}
	return ""
}

func printEntry(c *Call) {
	name, entry := c.named()
	c.end()
	var t Text
	for line := range strings.Lines(Doc(entry)) {
		t.Line(Faint.Of("-- " + strings.TrimSuffix(line, "\n")))
	}
	t.Line(EntryText(name.Name, entry, c.Printer(0))...)
	if x := symbolOf(entry); x.Kind() == kernel.KindConstructor {
		t.Line(dataText(x.Type().Symbol(), c.Printer(0))...)
	}
	if theorem, ok := entry.(*elab.Theorem); ok && theorem.Classical && theorem.Proof.Post() != theorem.Statement.Post {
		o := declaring(c.Printer(0), theorem.Parameters...)
		o.Width = 0
		t.Line(Faint.Of("-- proved as " + o.Statement(theorem.Proof.Pre(), none, none, theorem.Proof.Post())))
	}
	c.Print(t...)
}

func assumptions(c *Call) {
	var rests []kernel.Symbol
	if c.Args.Done() && c.state.open != nil {
		rests = must(c.state.open.Partial(c.Context)).Assumptions()
	} else {
		rests = c.theorem().Proof.Assumptions()
	}
	c.end()
	var t Text
	for _, x := range rests {
		switch x.Kind() {
		case kernel.KindAxiom:
			t.Line(Plain.Of("axiom "), Strong.Of(c.Printer(0).Name(x)), Plain.Of(" : "+c.Printer(4).Expr(x.Body())))
		case kernel.KindAssumedWellFounded:
			t.Line(Plain.Of("wellfounded "), Strong.Of(c.assumedRelation(x)), Plain.Of(" assumed"))
		case kernel.KindBarRecursion:
			t.Line(Plain.Of("bar recursion, for classical choice or the double negation shift"))
		default:
			if strings.HasPrefix(x.Name(), "sorry") {
				t.Line(Bad.Of(x.Name()))
			} else {
				t.Line(Bad.Of("an open goal"))
			}
		}
	}
	if len(t) == 0 {
		t.Line(Good.Of("none"))
	}
	c.Print(t...)
}

// assumedRelation names the relation that an assumption of well-foundedness is about.
func (c *Call) assumedRelation(assumption kernel.Symbol) string {
	name := c.Scope().Spelling(assumption.Name(), func(e elab.Entry) bool {
		r, ok := e.(*elab.Symbol)
		return ok && r.Symbol.Kind() == kernel.KindRelation && r.Symbol.Body() == assumption.Body()
	})
	return cmp.Or(name, assumption.Name())
}

// statement reads a formula, P ⊢ Q, or the name of a theorem. With no argument it is the first goal.
// What the command prints from here on stands under that theorem's parameters.
func (c *Call) statement() (pre, post kernel.Expr) {
	if open := c.state.open; c.Args.Done() && open != nil && open.Open() > 0 {
		g := open.Goals(1)[0]
		return g.Pre, g.Post
	}
	c.needs("a formula")
	written := must(c.Args.Statement())
	c.end()
	if t := c.theoremNamed(written.Post); t != nil && written.Pre == nil {
		c.parameters = t.Parameters
		return t.Statement.Pre, t.Statement.Post
	}
	return c.sides(written)
}

func (c *Call) sides(written syntax.Statement) (pre, post kernel.Expr) {
	st := must(c.Scope().Statement(written))
	if written.Forward != nil {
		c.Warn(syntax.NoEffect, syntax.Span{Pos: written.Forward.Range().Pos, End: written.Backward.Range().End}, "%s takes no notice of these realisers", c.Sentence.Word)
	}
	return st.Pre, st.Post
}

func (c *Call) formula() kernel.Expr {
	pre, post := c.statement()
	if pre.Op() == kernel.OpTrue {
		return post
	}
	return kernel.Imp(pre, post)
}

func dialectica(c *Call) {
	a := c.formula()
	x, y := pretty.Players(a, a, isNameOf(a.Free()))
	c.Printf("%s", c.Printer(0).Expr(kernel.Exists(x, kernel.Forall(y, kernel.Matrix(a, kernel.Vars(x), kernel.Vars(y))))))
}

func explainFormula(c *Call) {
	a := c.formula()
	c.Printf("%s", must(explain.Text(a, c.Printer(0))))
}

func translate(c *Call) {
	pre, post := tactics.Translate(c.statement())
	c.Printf("%s", c.Printer(0).Statement(pre, none, none, post))
}
