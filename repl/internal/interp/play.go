package interp

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/classroom/game"
	"dialectica/repl/internal/run/sample"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func init() {
	Register(
		Command{Name: "test", Group: GroupRun, Usage: "test [t]", Summary: "run a theorem, or the first goal, on generated inputs", Run: test,
			Details: "A goal can be run if its forward realiser is given or empty.", Example: "example : ∀x y, x - y + y = x\n  test\nabort"},
		Command{Name: "play", Group: GroupRun, Usage: "play t [MOVES…]\nplay A [with MOVES, …]", Summary: "the Dialectica game: attack a theorem, or defend a formula", Run: play,
			Details: "Against a theorem you give the counters and the precondition's witnesses, and its realiser answers.\nFor a formula you give the witnesses, and the machine attacks. It asks for the moves that you leave out.",
			Example: "theorem above : ∀n, ∃m, n < m\n  auto\nqed\nplay above 7\nplay ∀n, ∃m, n * n < m with λn. n + 5"},
	)
}

func test(c *Call) {
	var pre, forward, backward, post kernel.Expr
	var untested []string
	if c.Args.Done() {
		pre, forward, backward, post, untested = c.runnableGoal()
	} else {
		t := c.theorem().Proof
		pre, forward, backward, post = t.Pre(), t.Forward(), t.Backward(), t.Post()
	}
	c.end()
	free := func() []kernel.Symbol {
		return kernel.Let(kernel.Variables("_", kernel.Seq(forward, backward).Types()), kernel.Seq(forward, backward), kernel.Imp(pre, post)).Free()
	}
	var parameters []kernel.Symbol
	var values []kernel.Expr
	for _, x := range free() {
		if x.Kind() != kernel.KindVariable {
			values, parameters = append(values, sample.Instance(x, parameters, values)), append(parameters, x)
		} else if types := kernel.Instantiate(kernel.Zero(x.Type()), parameters, values).Types(); !slices.Equal(types, []kernel.Type{x.Type()}) {
			values, parameters = append(values, kernel.Vars(kernel.Variables(x.Name(), types))), append(parameters, x)
		}
	}
	for _, e := range []*kernel.Expr{&pre, &forward, &backward, &post} {
		*e = kernel.Instantiate(*e, parameters, values)
	}
	unknowns := free()
	x, v := pretty.Players(pre, post, isNameOf(unknowns))
	unknowns = slices.Concat(unknowns, x, v)
	c.parameters = unknowns
	assumed, shown := kernel.Obligation(pre, forward, backward, post, kernel.Vars(x), kernel.Vars(v))
	c.reportTest(sample.Refute(c.machine(), unknowns, assumed, shown), unknowns, untested)
}

func (c *Call) reportTest(o sample.Outcome, unknowns []kernel.Symbol, untested []string) {
	var inputs []string
	brief := c.Printer(0)
	brief.Width, brief.Limit = 0, 150
	for i, input := range o.Inputs {
		inputs = append(inputs, brief.Name(unknowns[i])+" = "+brief.Expr(input))
	}
	switch {
	case o.Refuted && len(inputs) == 0:
		c.Print(Bad.Of("false"))
	case o.Refuted && len(untested) > 0:
		c.Print(Bad.Of("false for "+strings.Join(inputs, ", ")), Plain.Of("\nunless "+strings.Join(untested, " or ")+" rules that out: a hypothesis with counters cannot be run"))
	case o.Refuted:
		c.Print(Bad.Of("false for " + strings.Join(inputs, ", ")))
	case o.Assumed < o.Tried:
		c.Print(Good.Of("passed "+counted(o.Tried, "%d test", "%d tests")), Plain.Sprintf("; the precondition held in %d of them", o.Assumed))
	default:
		c.Print(Good.Of("passed " + counted(o.Tried, "%d test", "%d tests")))
	}
}

// runnableGoal leaves out the hypotheses whose counters are not known yet.
func (c *Call) runnableGoal() (pre, forward, backward, post kernel.Expr, untested []string) {
	if c.proof().Open() == 0 {
		t := must(c.proof().Partial(c.Context))
		return t.Pre(), t.Forward(), t.Backward(), t.Post(), nil
	}
	g := c.proof().Goals(1)[0]
	if g.Forward.Op() != 0 {
		return g.Pre, g.Forward, g.Backward, g.Post, nil
	} else if !g.Post.IsUniversal() {
		decided, ok := searchedWithin(g.Post)
		if g.Post = decided; !ok {
			c.Failf("this goal has witnesses that are not given yet, so there is nothing to run\ngive them with exists or realise, and test again")
		}
	}
	pre = kernel.True()
	for _, h := range g.Hypotheses {
		if decided, ok := elab.Decidable(h.Formula); ok {
			pre = kernel.And(pre, decided)
		} else if h.Formula.IsExistential() {
			pre = kernel.And(pre, h.Formula)
		} else if searched, ok := elab.Searched(h.Formula); ok {
			pre = kernel.And(pre, searched)
		} else {
			untested = append(untested, h.Name)
		}
	}
	return pre, kernel.Seq(), kernel.Seq(), g.Post, untested
}

// searchedWithin reads as a condition what is under the outer ∀s of a goal, whose variables are then sampled.
func searchedWithin(p kernel.Expr) (kernel.Expr, bool) {
	if searched, ok := elab.Searched(p); ok || p.Op() != kernel.OpForall {
		return searched, ok
	}
	body, ok := searchedWithin(p.Part(0))
	if !ok {
		return p, false
	}
	return kernel.Forall(p.Binders(), body), true
}

func play(c *Call) {
	var g game.Game
	ahead := *c.Args
	name, _ := ahead.Reference()
	entry, _ := c.Scope().Lookup(name.Name)
	if t, ok := entry.(*elab.Theorem); ok {
		*c.Args = ahead
		g = c.attack(t)
	} else if c.Args.Done() {
		g = must(game.Defend(c.statement()))
	} else {
		g = must(game.Defend(c.sides(must(c.Args.Statement()))))
	}
	if c.Args.Accept("with") {
		g = must(g.Move(c.Scope(), must(c.Args.Sequence())))
	}
	c.end()
	c.Printf("%s", g.Opening(c.Printer(0)))
	c.playOn(g)
}

// attack reads the types and the moves that follow a theorem's name.
func (c *Call) attack(t *elab.Theorem) game.Game {
	var types []*syntax.Named
	var moves []syntax.Expr
	for ; c.Args.AtAtom(); c.Args.Accept(",") {
		atom := must(c.Args.Atom())
		if named, ok := atom.(*syntax.Named); ok {
			types = append(types, named)
		} else {
			moves = append(moves, atom)
		}
	}
	g := must(game.Attack(t, c.Scope(), types))
	for _, move := range moves {
		g = must(g.Move(c.Scope(), move))
	}
	return g
}

func (c *Call) playOn(g game.Game) {
	if g.Ready() {
		c.Printf("%s", must(g.Result(c.Context, c.Printer(0))))
		return
	}
	held := c.Hold(Dialogue{Prompt: "your move (q leaves): ", Answer: func(c *Call, line string) {
		if line != "q" && line != "quit" {
			c.playOn(must(g.Move(c.Scope(), must(syntax.ParseExpr(line)))))
		}
	}})
	if !held {
		c.Failf("in a script, play needs all the moves on its line\n%s", g.Question(c.Printer(0)))
	}
	c.Printf("%s", g.Question(c.Printer(0)))
}
