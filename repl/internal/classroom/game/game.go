// Package game plays the Dialectica game on P ⊢ Q. The defender gives the realisers a and α. The attacker
// gives witnesses x of P and counters v of Q, and wins if |P|(x; α x v) is true and |Q|(a x; v) is false.
package game

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/classroom/explain"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A Game waits for the student's moves. It is a persistent value.
type Game struct {
	theorem    *elab.Theorem                 // whose realiser defends; nil if the student does
	parameters []kernel.Symbol               // free in the statement, and the attacker's to choose
	arguments  []kernel.Expr                 // the student's choices for them
	types      map[kernel.Symbol]kernel.Type // for those in braces
	pre, post  kernel.Expr
	realisers  kernel.Expr    // of the theorem, once it has all its arguments
	whole      explain.Clause // of pre → post: its witnesses are the defender's and its counters the attacker's
	moves      []kernel.Expr
}

// Attack starts a game in which the student plays against the realiser of t.
// A type that would be inferred is no move: it is nat, unless it is among those given.
func Attack(t *elab.Theorem, scope elab.Scope, given []*syntax.Named) (Game, error) {
	g := Game{theorem: t, parameters: t.Parameters, pre: t.Proof.Pre(), post: t.Proof.Post(), types: map[kernel.Symbol]kernel.Type{}}
	for _, named := range given {
		at := slices.IndexFunc(t.Parameters, func(x kernel.Symbol) bool { return x.Implicit() && x.Name() == named.Name.Name })
		if at < 0 {
			return Game{}, named.Errorf("%s has no parameter {%s : type}", t.Name, named.Name.Name)
		}
		chosen, err := scope.Type(named.Type)
		if err != nil {
			return Game{}, err
		}
		g.types[t.Parameters[at]] = chosen
	}
	return g.prepared()
}

// Defend starts a game in which the student gives the realisers, and the machine looks for a refutation.
func Defend(pre, post kernel.Expr) (Game, error) {
	g := Game{pre: pre, post: post, parameters: kernel.Imp(pre, post).Free()}
	for _, x := range g.parameters {
		if x.Kind() != kernel.KindVariable {
			return Game{}, fmt.Errorf("%s is schematic, so there is nothing to compute with\nplay an instance, with a formula or type in its place", x.Name())
		}
	}
	return g.prepared()
}

// prepared names the moves as soon as the statement is settled.
func (g Game) prepared() (Game, error) {
	for g.wantsArgument() && g.parameters[len(g.arguments)].Implicit() {
		chosen := cmp.Or(g.types[g.parameters[len(g.arguments)]], kernel.Nat())
		g.arguments = append(slices.Clip(g.arguments), kernel.Zero(chosen))
	}
	if g.wantsArgument() {
		return g, nil
	}
	if g.theorem != nil {
		t := kernel.Specialise(g.theorem.Proof, g.parameters, g.arguments)
		g.pre, g.post, g.realisers = t.Pre(), t.Post(), kernel.Seq(t.Forward(), t.Backward())
	}
	clauses, err := explain.Clauses(kernel.Imp(g.pre, g.post))
	if err != nil {
		return Game{}, err
	}
	g.whole = clauses[len(clauses)-1]
	return g, nil
}

func (g Game) wantsArgument() bool { return g.theorem != nil && len(g.arguments) < len(g.parameters) }

// own are the variables that the student has to give values.
func (g Game) own() []explain.Variable {
	if g.theorem != nil {
		return g.whole.Counters
	}
	return g.whole.Witnesses
}

// Ready reports whether the student has made every move.
func (g Game) Ready() bool { return !g.wantsArgument() && len(g.moves) == len(g.own()) }

// printer lets the parameters and the functions that were chosen keep their names.
func (g Game) printer(o pretty.Options) pretty.Options {
	o.Scope = o.Scope.Bind(g.parameters...)
	for _, chosen := range slices.Concat(g.arguments, g.moves) {
		o = withChosen(o, chosen)
	}
	return o
}

func withChosen(o pretty.Options, chosen kernel.Expr) pretty.Options {
	if chosen.Op() == kernel.OpConst {
		o.Scope = o.Scope.Bind(chosen.Symbol())
	}
	return o
}

// Opening says what is played and who has which role.
func (g Game) Opening(o pretty.Options) string {
	o = g.printer(o)
	o.Indent = 2
	statement := "\n  " + o.Statement(g.pre, kernel.Expr{}, kernel.Expr{}, g.post)
	if g.theorem != nil {
		return "You attack, and the realiser of " + g.theorem.Name + " defends" + statement
	}
	return "You defend, and the machine attacks" + statement
}

// Question asks for the next move of a game that is not ready.
func (g Game) Question(o pretty.Options) string {
	if g.wantsArgument() {
		x := o.Parameters(g.parameters[len(g.arguments):][:1])
		return "Choose the parameter " + x
	}
	role, i := "the counter", len(g.moves)
	forward, _ := kernel.RealiserTypes(g.pre, g.post)
	switch {
	case g.theorem != nil && i < len(g.pre.Witnesses()):
		role = "the precondition's witness"
	case g.theorem == nil && i < len(forward):
		role = "the witness"
	case g.theorem == nil:
		role = "the precondition's counter"
	}
	return "Choose " + role + " " + g.own()[i].Describe(o)
}

// Move plays what the student wrote: one move, or several as `3, 4` or `3 4`.
func (g Game) Move(scope elab.Scope, written syntax.Expr) (next Game, err error) {
	for _, e := range separate(written) {
		if g.Ready() {
			return Game{}, e.Errorf("that is one move too many")
		}
		if refused := kernel.Catch(func() { g, err = g.move(scope, e) }); refused != nil || err != nil {
			return Game{}, errors.Join(refused, err)
		}
	}
	return g, nil
}

func separate(e syntax.Expr) []syntax.Expr {
	switch e := e.(type) {
	case *syntax.Sequence:
		return e.Items
	case *syntax.Apply:
		switch e.Function.(type) {
		case *syntax.Number, *syntax.List:
			return slices.Concat([]syntax.Expr{e.Function}, e.Args)
		}
	}
	return []syntax.Expr{e}
}

func (g Game) move(scope elab.Scope, e syntax.Expr) (Game, error) {
	if g.wantsArgument() {
		argument, err := g.argument(scope, e)
		if err != nil {
			return Game{}, err
		}
		g.arguments = append(slices.Clip(g.arguments), argument)
		return g.prepared()
	}
	x := g.own()[len(g.moves)].Symbol
	term, err := g.term(scope, e, x.Name(), x.Type())
	g.moves = append(slices.Clip(g.moves), term)
	return g, err
}

// argument reads the next parameter, whose type may mention the earlier ones.
func (g Game) argument(scope elab.Scope, e syntax.Expr) (kernel.Expr, error) {
	x := g.parameters[len(g.arguments)]
	settled := func(types ...kernel.Type) []kernel.Type {
		return kernel.Instantiate(kernel.Zero(types...), g.parameters[:len(g.arguments)], g.arguments).Types()
	}
	switch x.Kind() {
	case kernel.KindTypeVariable:
		t, err := scope.Type(e)
		if err != nil {
			return kernel.Expr{}, err
		}
		return kernel.Zero(t), nil
	case kernel.KindPredicate:
		arguments, _ := x.Type().Uncurried()
		return scope.Predicate(e, settled(arguments...))
	}
	return g.term(scope, e, x.Name(), settled(x.Type())[0])
}

func (g Game) term(scope elab.Scope, e syntax.Expr, name string, t kernel.Type) (kernel.Expr, error) {
	term, err := scope.Term(e, []kernel.Type{t})
	if err != nil {
		return kernel.Expr{}, err
	}
	for _, x := range term.Free() {
		if g.theorem != nil || !slices.Contains(g.parameters, x) {
			return kernel.Expr{}, e.Errorf("%s has no value in this game: give a number, a closed function or a value of a data type", x.Name())
		}
	}
	return named(name, term), nil
}

// named hides a closed λ behind a name, so that the matrix reads `f 5` and not `(λk. …) 5`.
func named(name string, term kernel.Expr) kernel.Expr {
	if term.Op() != kernel.OpLam || len(term.Free()) > 0 {
		return term
	}
	return kernel.Define(name, term).Expr()
}
