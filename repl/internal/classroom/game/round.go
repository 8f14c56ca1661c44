package game

import (
	"context"
	"fmt"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/classroom/explain"
	"dialectica/repl/internal/run/eval"
	"dialectica/repl/internal/run/sample"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
)

// A round writes down how one set of moves plays out.
type round struct {
	ctx                context.Context
	machine            *eval.Machine
	print              pretty.Options
	attacker, defender string // with the verb: "you choose"
	text               strings.Builder
	lines              int
}

// Result plays a game that is ready, and tells how it went.
func (g Game) Result(ctx context.Context, o pretty.Options) (string, error) {
	m, release := eval.New(ctx)
	defer release()
	r := &round{ctx: ctx, machine: m, print: g.printer(o)}
	r.print.Width, r.print.Limit = 0, 400
	err := kernel.Catch(func() {
		if g.theorem != nil {
			g.attacked(r)
		} else {
			g.defended(r)
		}
	})
	return r.text.String(), err
}

func (g Game) attacked(r *round) {
	r.attacker, r.defender = "you choose", "the realiser answers"
	switch pre, post := r.play(g.pre, g.post, g.realisers, kernel.Seq(g.moves...)); {
	case post:
		r.say("The realiser wins: the postcondition's matrix is true.")
	case !pre:
		r.say("The realiser wins: the postcondition's matrix is false, but so is the precondition's.\n")
		r.say("The blame is yours: %s.", blame(g.pre))
	default:
		r.say("You win: the matrix is false. So %s rests on something false: see `assumptions %[1]s`.", g.theorem.Name)
	}
}

func blame(pre kernel.Expr) string {
	if pre.IsExistential() {
		return "your moves do not make the precondition true"
	}
	return "the backward realiser found a counter at which the precondition fails"
}

func (g Game) defended(r *round) {
	r.attacker, r.defender = "the machine chooses", "you answer"
	realisers := kernel.Seq(g.moves...)
	unknowns := append(g.parameters[:len(g.parameters):len(g.parameters)], explain.Symbols(g.whole.Counters)...)
	found := sample.Refute(r.machine, unknowns, kernel.True(), kernel.Matrix(g.whole.Formula, realisers, explain.Terms(g.whole.Counters)))
	for i, x := range unknowns {
		if i < len(g.parameters) {
			r.say("%s %s = %s\n", r.attacker, x.Name(), r.print.Expr(found.Inputs[i]))
		}
		found.Inputs[i] = named(x.Name(), found.Inputs[i])
		r.print = withChosen(r.print, found.Inputs[i])
	}
	n := len(g.parameters)
	at := func(e kernel.Expr) kernel.Expr {
		return kernel.Substitute(e, g.parameters, kernel.Seq(found.Inputs[:n]...))
	}
	r.play(at(g.pre), at(g.post), at(realisers), kernel.Seq(found.Inputs[n:]...))
	switch {
	case found.Refuted:
		r.say("The machine wins: the matrix is false. Your moves are not a realiser.")
	case len(unknowns) == 0:
		r.say("You win: the matrix is true, and there is no counter to try.")
	default:
		r.say("You win this round, and all %d that the machine tried. That is evidence, not a proof:\n", found.Tried)
		r.say("in a proof, `realise` takes your moves and asks you to show the matrix for every counter.")
	}
}

// play shows both sides of the triple in the order of computing, and returns the values of their matrices.
func (r *round) play(pre, post, realisers, moves kernel.Expr) (preHolds, postHolds bool) {
	forward, backward := cut(realisers, len(post.Witnesses()))
	x, v := cut(moves, len(pre.Witnesses()))
	r.say("Postcondition\n")
	postHolds = r.evaluate(r.open(post, kernel.App(forward, x), v, r.defender, r.attacker), 1)
	if pre.Op() == kernel.OpTrue {
		return true, postHolds
	}
	r.say("Precondition\n")
	blamer := strings.Replace(r.defender, "the realiser", "the backward realiser", 1)
	return r.evaluate(r.open(pre, x, kernel.App(backward, moves), r.attacker, blamer), 1), postHolds
}

// open is |p|(x; y) with values for the quantifiers. It tells each move, and follows only the chosen side of a ∨.
func (r *round) open(p, x, y kernel.Expr, prover, refuter string) kernel.Expr {
	if p.IsDecidable() {
		return kernel.Matrix(p, x, y)
	}
	switch p = kernel.Head(p); p.Op() {
	case kernel.OpExists:
		z, u := cut(x, 1)
		return r.open(kernel.Opened(p, r.move(prover, p, z)), u, y, prover, refuter)
	case kernel.OpForall:
		z, y := cut(y, 1)
		z = r.move(refuter, p, z)
		return r.open(kernel.Opened(p, z), kernel.App(x, z), y, prover, refuter)
	case kernel.OpImp:
		f, back := cut(x, len(p.Part(1).Witnesses()))
		u, v := cut(y, len(p.Part(0).Witnesses()))
		premise := r.open(p.Part(0), u, kernel.App(back, y), refuter, prover)
		return kernel.Imp(premise, r.open(p.Part(1), kernel.App(f, u), v, prover, refuter))
	default: // ∧ or ∨
	}
	var side kernel.Expr
	if p.Op() == kernel.OpOr {
		side, x = cut(x, 1)
	}
	x, u := cut(x, len(p.Part(0).Witnesses()))
	y, v := cut(y, len(p.Part(0).Counters()))
	switch {
	case p.Op() == kernel.OpAnd:
		return kernel.And(r.open(p.Part(0), x, y, prover, refuter), r.open(p.Part(1), u, v, prover, refuter))
	case r.holds(kernel.Binary(kernel.OpEq, side, kernel.Zero(kernel.Nat()))):
		r.say("  %s the left side of ∨\n", strings.Replace(prover, "answer", "pick", 1))
		return r.open(p.Part(0), x, y, prover, refuter)
	}
	r.say("  %s the right side of ∨\n", strings.Replace(prover, "answer", "pick", 1))
	return r.open(p.Part(1), u, v, prover, refuter)
}

// move tells what a player puts for a quantifier, and returns it as the matrix shall show it.
func (r *round) move(player string, quantifier, term kernel.Expr) kernel.Expr {
	name := quantifier.Binders()[0].Name()
	if value, ok := r.value(term); ok {
		r.say("  %s %s = %s\n", player, name, r.print.Expr(value))
		return value
	}
	r.say("  %s %s = %s\n", player, name, r.sketch(term))
	chosen := kernel.Define(name, term).Expr()
	r.print = withChosen(r.print, chosen)
	return chosen
}

// sketch writes a function, or the beginning of a long value.
func (r *round) sketch(term kernel.Expr) string {
	if t := term.Type(0); t.Sort() == kernel.SortData {
		if text, faithful := r.machine.Run(term)[0].Text(t, r.print, mostShown); faithful {
			return text
		}
	}
	shown, err := normal.Term(r.ctx, term, normal.Options{Unfold: true})
	if err != nil {
		shown = term
	}
	return r.print.Expr(shown)
}

func (r *round) holds(p kernel.Expr) bool { return r.machine.Run(p)[0].IsTrue() }

func (r *round) say(format string, arguments ...any) { fmt.Fprintf(&r.text, format, arguments...) }

func cut(e kernel.Expr, n int) (first, rest kernel.Expr) {
	return kernel.Slice(e, 0, n), kernel.Slice(e, n, e.Len())
}
