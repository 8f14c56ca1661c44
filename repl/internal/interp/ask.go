package interp

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/explain"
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
	}
	e := must(c.Scope().Any(written))
	if !e.IsFormula() {
		c.Printf("%s", pretty.Types(e.Types()...))
		return
	}
	c.Print(Plain.Of(pretty.Class(e)+", with witnesses "), Forward.Of(pretty.Types(e.Witnesses()...)), Plain.Of(" and counters "), Backward.Of(pretty.Types(e.Counters()...)))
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
	if theorem, ok := entry.(*elab.Theorem); ok && theorem.Classical && theorem.Proof.Post() != theorem.Statement.Post {
		t.Line(Faint.Of("-- proved as " + pretty.Options{}.Statement(theorem.Proof.Pre(), none, none, theorem.Proof.Post())))
	}
	c.Print(t...)
}

// EntryText is a declaration as it can be written, without its proof.
func EntryText(name string, entry elab.Entry, o pretty.Options) Text {
	declared := func(keyword, header string, body func(pretty.Options) string) Text {
		t := Text{Plain.Of(keyword + " "), Strong.Of(name), Plain.Of(header)}
		if flat := body(pretty.Options{ASCII: o.ASCII, Limit: o.Limit}); o.Width == 0 || lastLineWidth(t)+1+syntax.Width(flat) <= o.Width {
			return append(t, Plain.Of(" "+flat))
		}
		return append(t, Plain.Of("\n    "+body(indented(o, 4))))
	}
	switch entry := entry.(type) {
	case *elab.Theorem:
		keyword, st := "theorem", entry.Statement
		if entry.Axiom {
			keyword = "axiom"
		} else if entry.Classical {
			keyword = "classical theorem"
		}
		return declared(keyword, o.Parameters(entry.Parameters)+" :", func(o pretty.Options) string {
			if triple, ok := st.Program.(*loopd.Triple); ok {
				return triple.Text(o)
			}
			return o.Statement(st.Pre, st.Forward, st.Backward, st.Post)
		})
	case *loopd.Program:
		variables := func(xs []kernel.Symbol) string { return strings.TrimSpace(parameterList(xs, o)) }
		return declared("program", o.Parameters(entry.Parameters)+" ("+variables(entry.State)+" | "+variables(entry.Dual)+") :=", func(o pretty.Options) string {
			o.Width = 0
			return "{ " + entry.Body.Text(o) + " }"
		})
	case *elab.Symbol:
		switch x := entry.Symbol; x.Kind() {
		case kernel.KindAbstractType:
			return Text{Plain.Of("type "), Strong.Of(name)}
		case kernel.KindConstant:
			return Text{Plain.Of("constant "), Strong.Of(name), Plain.Of(" : " + o.Kind(x))}
		case kernel.KindDefinition, kernel.KindRelation:
			body, arguments := x.Body(), []kernel.Symbol(nil)
			if x.Kind() == kernel.KindRelation {
				body = kernel.Head(body)
			}
			if body.Op() == kernel.OpLam {
				body, arguments = body.Part(0), body.Binders()
			}
			return declared("def", o.Parameters(x.Parameters())+parameterList(arguments, o)+" :=", func(o pretty.Options) string { return o.Expr(body) })
		default:
			return Text{Strong.Of(name), Plain.Of(" : " + o.Kind(x))}
		}
	}
	return Text{Strong.Of(name), Plain.Of(" is " + entry.Describe())}
}

// parameterList leaves out the type nat.
func parameterList(xs []kernel.Symbol, o pretty.Options) (text string) {
	for _, x := range xs {
		if x.Type() == kernel.Nat() {
			text += " " + x.Name()
		} else {
			text += o.Parameters([]kernel.Symbol{x})
		}
	}
	return text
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
			t.Line(Plain.Of("axiom "), Strong.Of(x.Name()), Plain.Of(" : "+c.Printer(4).Expr(x.Body())))
		case kernel.KindAssumedWellFounded:
			t.Line(Plain.Of("wellfounded "), Strong.Of(x.Name()), Plain.Of(" assumed"))
		case kernel.KindBarRecursion:
			t.Line(Plain.Of("bar recursion, for the double negation shift"))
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

// statement reads a formula, P ⊢ Q, or the name of a theorem. With no argument it is the first goal.
func (c *Call) statement() (pre, post kernel.Expr) {
	if open := c.state.open; c.Args.Done() && open != nil && open.Open() > 0 {
		g := open.Goals(1)[0]
		return g.Pre, g.Post
	}
	c.needs("a formula")
	written := must(c.Args.Statement())
	c.end()
	if t := c.theoremNamed(written.Post); t != nil && written.Pre == nil {
		return t.Statement.Pre, t.Statement.Post
	}
	st := must(c.Scope().Statement(written))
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
	free := a.Free()
	x, y := pretty.Players(a, a, func(name string) bool {
		return slices.ContainsFunc(free, func(z kernel.Symbol) bool { return z.Name() == name })
	})
	c.Printf("%s", c.Printer(0).Expr(kernel.Exists(x, kernel.Forall(y, kernel.Matrix(a, kernel.Vars(x), kernel.Vars(y))))))
}

func explainFormula(c *Call) { c.Printf("%s", must(explain.Text(c.formula(), c.Printer(0)))) }

func translate(c *Call) {
	pre, post := tactics.Translate(c.statement())
	c.Printf("%s", c.Printer(0).Statement(pre, none, none, post))
}
