package interp

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func init() {
	Register(
		Command{Name: "theorem", Aliases: []string{"lemma", "example", "classical"}, Group: GroupDeclare, Summary: "open a proof", Run: theorem,
			Usage: "theorem NAME PARAMETERS : STATEMENT\nexample PARAMETERS : STATEMENT\nclassical theorem NAME PARAMETERS : STATEMENT",
			Details: "A statement is Q, P ⊢ Q, P ⟨a | α⟩ Q or [P] C [Q]. Parameters are (c), (p : nat → nat), (X : type), (A : nat → formula),\n" +
				"and likewise universal, existential or decidable. A classical theorem may use by_contra and by_cases on any formula.",
			Example: "theorem above : ∀n, ∃m, n < m\n  intro n\n  exists n + 1\n  lia\nqed"},
		Command{Name: "def", Group: GroupDeclare, Summary: "name a term, a sequence or a formula", Run: definition,
			Usage: "def NAME ARGUMENTS := BODY\ndef NAME ARGUMENTS measure MEASURE, … := BODY\ndef NAME ARGUMENTS measure MEASURE, … := BODY decreasing TACTIC",
			Details: "A definition may call itself on a smaller part of one argument, or wherever the measures fall, compared in turn.\n" +
				"lia proves that they do, unless decreasing names another tactic. Types in braces, as {X : type}, are inferred at each use.",
			Example: "def fact n := match n with 0 => 1 | k + 1 => (k + 1) * fact k\neval fact 5\n" +
				"def digits n measure n := if n < 10 then [n] else digits (n / 10) ++ [n % 10]\neval digits 2026"},
		Command{Name: "type", Group: GroupDeclare, Usage: "type NAME", Summary: "declare an abstract type, which has a member", Run: abstractType, Example: "type S"},
		Command{Name: "constant", Group: GroupDeclare, Usage: "constant NAME : TYPE", Summary: "declare a constant of which nothing is known", Run: constant, Example: "constant c : nat → nat"},
		Command{Name: "axiom", Group: GroupDeclare, Usage: "axiom NAME : FORMULA", Summary: "assume a universal formula", Run: axiom, Example: "constant c : nat → nat\naxiom positive : ∀n, 0 < c n"},
		Command{Name: "wellfounded", Group: GroupDeclare, Usage: "wellfounded R by MEASURE, …\nwellfounded R assumed", Summary: "let loops descend along a decidable relation", Run: wellFounded,
			Details: "The first form opens a proof that R y x puts y below x in the lexicographic order of the measures.",
			Example: "def halves y x := 2 * y < x\nwellfounded halves by λx. x\n  lia\nqed"},
		Command{Name: "program", Group: GroupDeclare, Usage: "program NAME PARAMETERS (STATE | DUAL) := { COMMANDS }", Summary: "declare a program with a backward pass", Run: program,
			Details: "Commands are skip, x := e, ⟨c | γ⟩, diff x := e, C; C, C || C, if φ then {…} else {…}, while φ measure m do {…}, and a program's name.",
			Example: "program square (x | dx) := { diff x := x * x }\neval bwd square 5 1"},
	)
}

func counted(n int, one, many string) string {
	if n == 1 {
		return fmt.Sprintf(one, n)
	}
	return fmt.Sprintf(many, n)
}

func (c *Call) outsideProof() {
	if open := c.state.open; open != nil {
		c.Failf("the proof of %s is still open: end it with qed, or drop it with abort", open.title)
	}
}

func theorem(c *Call) {
	c.outsideProof()
	d := c.Sentence.Command.(*syntax.Theorem)
	check(c.fresh(d.Name))
	read := c.state.scope.Header
	if d.Statement.Program != nil {
		read = func(parameters []syntax.Binder, st syntax.Statement) ([]kernel.Symbol, elab.Statement, error) {
			return loopd.Header(c.state.scope, parameters, st)
		}
	}
	parameters, statement, err := read(d.Parameters, d.Statement)
	if check(err); d.Classical && statement.Forward.Op() != 0 {
		check(d.Statement.Errorf("a classical theorem cannot have its realisers given: they belong to its translation"))
	}
	if triple, ok := statement.Program.(*loopd.Triple); ok {
		c.warnOf(triple.Command.Warnings()...)
	}
	title := d.Name.Name
	if title == "" {
		title = "the example"
	}
	c.begin(title, d.Name, tactics.Header{Name: d.Name.Name, Parameters: parameters, Statement: statement, Classical: d.Classical}, nil)
}

func (c *Call) begin(title string, name syntax.Ident, h tactics.Header, conclude func(*Call, *elab.Theorem) elab.Entry) {
	h.Scope = c.state.scope
	s, start := c.state, tactics.Begin(h)
	s.open = &openProof{start, &opening{title: title, name: name, source: c.source, doc: c.doc(), start: start, before: s.script, conclude: conclude}}
	c.change(s)
	c.showProof()
}

func definition(c *Call) {
	c.outsideProof()
	d := c.Sentence.Command.(*syntax.Definition)
	check(c.fresh(d.Name))
	entry := must(tactics.Define(c.Context, c.state.scope, d, c.allowedTactics()))
	entry.Doc = c.doc()
	if entry.Descent != nil || entry.Equations != nil && matchesData(entry.Symbol.Body()) {
		entry.Source, entry.Home = strings.TrimSuffix(c.Sentence.Text, "."), c.state.scope
	}
	c.define(d.Name, entry)
	if c.Interactive() {
		o := declaring(c.Printer(0), entry.Symbol.Parameters()...)
		c.Tell(Strong.Of(o.Name(entry.Symbol)), Plain.Of(" : "+o.Types(entry.Symbol.Expr().Types()...)))
	}
}

func abstractType(c *Call) {
	c.outsideProof()
	for _, name := range c.Sentence.Command.(*syntax.TypeDeclaration).Names {
		if name.Name == "nat" {
			check(name.Errorf("nat is already a type"))
		}
		c.declare(name, &elab.Symbol{Symbol: kernel.AbstractType(name.Name), Doc: c.doc()})
	}
}

func constant(c *Call) {
	c.outsideProof()
	d := c.Sentence.Command.(*syntax.Constant)
	t := must(c.state.scope.Type(d.Type))
	for _, name := range d.Names {
		c.declare(name, &elab.Symbol{Symbol: kernel.Constant(name.Name, t), Doc: c.doc()})
	}
}

func axiom(c *Call) {
	c.outsideProof()
	d := c.Sentence.Command.(*syntax.Axiom)
	parameters, statement, err := c.state.scope.Header(d.Parameters, syntax.Statement{Span: d.Formula.Range(), Post: d.Formula})
	check(err)
	if slices.ContainsFunc(parameters, func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable }) {
		check(d.Name.Errorf("an axiom cannot range over formulas or types"))
	}
	if statement.Post = kernel.Forall(parameters, statement.Post); !statement.Post.IsUniversal() {
		check(d.Formula.Errorf("an axiom must be universal, since nothing realises it, but this has witnesses (%s)\nname them with constants, and write || for ∨", pretty.Types(statement.Post.Witnesses()...)))
	}
	c.declare(d.Name, &elab.Theorem{Name: d.Name.Name, Proof: kernel.Axiom(d.Name.Name, statement.Post), Statement: statement, Axiom: true, Doc: c.doc()})
}

func wellFounded(c *Call) {
	c.outsideProof()
	d := c.Sentence.Command.(*syntax.WellFounded)
	name := d.Relation
	entry, found := c.state.scope.Lookup(name.Name)
	old, _ := entry.(*elab.Symbol)
	if !found {
		check(c.state.scope.Unknown(name.Name, name.Range()))
	} else if old == nil || old.Symbol.Kind() != kernel.KindDefinition {
		check(name.Errorf("wellfounded needs a relation made by def, but %s is %s", name.Name, entry.Describe()))
	}
	relation := old.Symbol.Expr()
	var both []kernel.Type
	var result kernel.Type
	if relation.Len() == 1 {
		both, result = relation.Type(0).Uncurried()
	}
	if len(both) == 0 || result.Sort() != kernel.SortFormula || !slices.Equal(both[:len(both)/2], both[len(both)/2:]) || len(relation.Free()) > 0 {
		check(name.Errorf("%s must compare two states of one type, as in def R y x := y < x, but its type is %s", name.Name, pretty.Types(relation.Types()...)))
	}
	relation, decidable := elab.Decidable(relation)
	if !decidable {
		check(name.Errorf("%s must be decidable, but it has a quantifier", name.Name))
	} else if d.Measures == nil {
		c.define(name, &elab.Symbol{Symbol: kernel.AssumeWellFounded(name.Name, relation), Doc: old.Doc})
		return
	}
	names := kernel.Variables("x", both)
	if body := old.Symbol.Body(); len(body.Binders()) == len(both) {
		names = body.Binders()
	}
	lower, upper := names[:len(both)/2], names[len(both)/2:]
	order, err := c.state.scope.Order(syntax.Order{Span: d.Span, Measures: d.Measures}, upper)
	if err != nil {
		if other, failed := c.state.scope.Order(syntax.Order{Span: d.Span, Measures: d.Measures}, lower); failed == nil {
			order, err = other, nil
		}
	}
	measures := must(order, err).Part(0)
	lowers := kernel.Forall(names, kernel.Imp(kernel.App(relation, kernel.Vars(names)), kernel.Precedes(order, kernel.Vars(lower), kernel.Vars(upper))))
	c.begin("well-foundedness of "+name.Name, name, tactics.Header{Name: name.Name, Statement: elab.Statement{Pre: kernel.True(), Post: lowers}}, func(c *Call, t *elab.Theorem) elab.Entry {
		return &elab.Symbol{Symbol: kernel.With(c.Context).WellFounded(name.Name, relation, measures, t.Proof), Doc: old.Doc, Measures: measures, Lowers: t.Proof}
	})
}

func program(c *Call) {
	c.outsideProof()
	d := c.Sentence.Command.(*syntax.Program)
	p := must(loopd.Read(c.state.scope, d))
	p.Doc = c.doc()
	c.declare(d.Name, p)
	c.warnOf(p.Body.Warnings()...)
	c.Tell(Strong.Of(p.Name), Plain.Sprintf(" is a program: try `run %s` with its state, and then | and its dual state", p.Name))
}
