package interp

import (
	"context"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/walk"
)

var realiserCommand = Command{
	Name: "realiser", Aliases: []string{"realizer", "realisers", "realizers"}, Group: GroupRun,
	Usage: "realiser [t] [full] [folded]", Summary: "the programs of a theorem, a program or the open proof", Run: realiser,
	Details: "The witness comes first. With `full`, fwd t and bwd t follow even if they are translated or long.\n" +
		"With `folded`, the realisers of other theorems stay as fwd t and bwd t.",
	Example: "import paper\nrealiser minimum",
}

var (
	directions     = [2]string{"fwd", "bwd"}
	realiserStyles = [2]Style{Forward, Backward}
)

// longRealiser is the number of characters from which a realiser that follows a witness is shown only on request.
const longRealiser = 2000

// A shownProgram stands under the word that runs it: witness, fwd or bwd.
type shownProgram struct {
	word      string
	term      kernel.Expr
	isWitness bool // too
}

func (p shownProgram) style() Style {
	if p.word == directions[1] {
		return Backward
	}
	return Forward
}

func inBothDirections(realisers [2]kernel.Expr) []shownProgram {
	return []shownProgram{{word: directions[0], term: realisers[0]}, {word: directions[1], term: realisers[1]}}
}

// Realisers are the two realisers of t in normal form, with arguments named after the statement's variables.
func Realisers(ctx context.Context, t kernel.Theorem, o normal.Options) [2]kernel.Expr {
	x, v := pretty.Players(t.Pre(), t.Post(), isNameOf(kernel.Seq(t.Forward(), t.Backward()).Free()))
	forward, backward := kernel.Lam(x, kernel.App(t.Forward(), kernel.Vars(x))), kernel.Lam(slices.Concat(x, v), kernel.App(t.Backward(), kernel.Vars(x, v)))
	return [2]kernel.Expr{simplified(ctx, forward, o), simplified(ctx, backward, o)}
}

func isNameOf(xs []kernel.Symbol) func(name string) bool {
	return func(name string) bool {
		return slices.ContainsFunc(xs, func(x kernel.Symbol) bool { return x.Name() == name })
	}
}

// Derivation is the theorem before its realisers were named.
func Derivation(t *elab.Theorem) kernel.Theorem {
	if t.Proof.LastRule() == kernel.RuleName {
		return t.Proof.Premises()[0]
	}
	return t.Proof
}

// Witness is `witness t` in normal form, with the parameters free. It is empty if there is none to show:
// of an ordinary theorem, only an ∃ is taken to ask for one.
func Witness(ctx context.Context, t *elab.Theorem, o normal.Options) kernel.Expr {
	if t.Witness == nil || !t.Classical && !claimsExistence(t.Statement.Post) {
		return kernel.Seq()
	}
	variables := slices.DeleteFunc(slices.Clone(t.Parameters), func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable })
	return simplified(ctx, kernel.App(t.Witness.Definition(ctx).Body(), kernel.Vars(variables)), o)
}

// claimsExistence reports whether an ∃ is at the front of the conclusion of p.
func claimsExistence(p kernel.Expr) bool {
	if p.IsDecidable() {
		return false
	}
	switch head := kernel.Head(p); head.Op() {
	case kernel.OpForall:
		return claimsExistence(head.Part(0))
	case kernel.OpAnd, kernel.OpOr:
		return claimsExistence(head.Part(0)) || claimsExistence(head.Part(1))
	case kernel.OpImp:
		if once := kernel.Head(head.Part(0)); kernel.Head(head.Part(1)).Op() == kernel.OpFalse {
			return once.Op() == kernel.OpImp && kernel.Head(once.Part(1)).Op() == kernel.OpFalse && claimsExistence(once.Part(0))
		}
		return claimsExistence(head.Part(1))
	default:
		return head.Op() == kernel.OpExists
	}
}

// programsSoFar are those of an open proof. Of a classical one that is its witness, if it has one.
func programsSoFar(ctx context.Context, p tactics.Proof, o normal.Options) []shownProgram {
	if p.Header().Classical {
		if witness, err := p.Witness(ctx); err == nil && witness.Len() > 0 {
			return []shownProgram{{word: "witness", term: simplified(ctx, witness, o)}}
		}
	}
	return realisersSoFar(ctx, p, o)
}

func realisersSoFar(ctx context.Context, p tactics.Proof, o normal.Options) []shownProgram {
	partial, err := p.Partial(ctx)
	if err != nil {
		panic(err)
	}
	return inBothDirections(Realisers(ctx, partial, o))
}

// A showing is one call of `realiser`.
type showing struct {
	*Call
	options normal.Options
	isFull  bool
}

func realiser(c *Call) {
	name, entry := "", elab.Entry(nil)
	if !c.Args.Done() && !c.peeksOption("folded") && !c.peeksOption("full") {
		written, found := c.named()
		name, entry = written.Name, found
	}
	s := showing{Call: c, options: normal.Options{Routines: true, Outline: true}, isFull: c.Args.Accept("full")}
	s.options.Folded = c.Args.Accept("folded")
	s.isFull = c.Args.Accept("full") || s.isFull
	c.end()

	var programs []shownProgram
	var withheld []string
	switch entry := entry.(type) {
	case nil:
		programs, withheld = s.ofOpenProof(c.proof().Proof)
	case *elab.Theorem:
		c.parameters = entry.Parameters
		programs, withheld = s.ofTheorem(entry)
	case *loopd.Program:
		c.parameters = entry.Parameters
		forward, backward := entry.Variables.Realisers(entry.Body)
		programs = inBothDirections([2]kernel.Expr{simplified(c.Context, forward, s.options), simplified(c.Context, backward, s.options)})
	default:
		c.Failf("realiser needs a theorem or a program, but %s is %s", name, entry.Describe())
	}
	if entry != nil {
		name = " " + spelling(name, entry, c.Printer(0))
	}
	t := s.text(name, programs)
	if len(withheld) > 0 {
		t.Line(Faint.Sprintf("`realiser%s full` also shows %s", name, strings.Join(withheld, " and ")))
	}
	c.Print(t...)
}

// peeksOption reports whether a word comes next that is not the name of anything.
func (c *Call) peeksOption(word string) bool {
	_, taken := c.Scope().Lookup(word)
	return !taken && c.Args.Peek(word)
}

func (s showing) ofOpenProof(p tactics.Proof) (programs []shownProgram, withheld []string) {
	programs = programsSoFar(s.Context, p, s.options)
	if len(programs) > 1 {
		return programs, nil
	} else if s.isFull {
		return append(programs, realisersSoFar(s.Context, p, s.options)...), nil
	}
	return programs, directions[:]
}

// ofTheorem withholds the realisers of a negative translation, and those that add little to the witness.
func (s showing) ofTheorem(t *elab.Theorem) (programs []shownProgram, withheld []string) {
	witness := Witness(s.Context, t, s.options)
	if witness.Len() > 0 && t.Classical && !s.isFull {
		for i, realiser := range []kernel.Expr{t.Proof.Forward(), t.Proof.Backward()} {
			if realiser.Len() > 0 {
				withheld = append(withheld, directions[i])
			}
		}
		return []shownProgram{{word: "witness", term: witness}}, withheld
	}
	realisers := inBothDirections(Realisers(s.Context, Derivation(t), s.options))
	if witness.Len() == 0 || !t.Classical && arity(witness) > arity(realisers[0].term) { // then fwd needs no opponent
		return realisers, nil
	} else if s.areSame(witness, realisers[0].term) {
		realisers[0].isWitness = true
		return realisers, nil
	}
	programs = []shownProgram{{word: "witness", term: witness}}
	for i, p := range realisers {
		isReplaced := i == 0 && slices.Equal(p.term.Types(), witness.Types())
		if !s.isFull && p.term.Len() > 0 && (isReplaced || len(s.Printer(0).Expr(p.term)) > longRealiser) {
			withheld = append(withheld, p.word)
		} else {
			programs = append(programs, p)
		}
	}
	return programs, withheld
}

// areSame trusts only a short text, since a long one may be cut off.
func (s showing) areSame(a, b kernel.Expr) bool {
	if walk.Alike(a, b) {
		return true
	}
	text := s.Printer(0).Expr(a)
	return len(text) <= longRealiser && text == s.Printer(0).Expr(b)
}

// arity is the number of arguments of the first component.
func arity(e kernel.Expr) int {
	if e.Len() == 0 {
		return 0
	}
	arguments, _ := e.Type(0).Uncurried()
	return len(arguments)
}

// text gives each program with its type, and then those of the theorems that they call by name, each once.
func (s showing) text(name string, programs []shownProgram) (t Text) {
	for _, x := range s.parameters {
		name += " " + s.Printer(0).Name(x)
	}
	var cited []kernel.Symbol
	add := func(heading string, p shownProgram) {
		if t.Line(Strong.Of(heading), typed(s.Printer(0), heading, p.term.Types())); p.term.Len() > 0 {
			t.Line(Plain.Of("  "), p.style().Of(s.Printer(2).Expr(p.term)))
		}
		if !s.options.Folded {
			cited = append(cited, normal.Cited(p.term)...)
		}
	}
	for _, p := range programs {
		if p.isWitness {
			add("witness"+name+" = "+p.word+name, p)
		} else {
			add(p.word+name, p)
		}
	}
	for i := 0; i < len(cited); i++ {
		if x := cited[i]; slices.Index(cited, x) == i {
			s.parameters = x.Parameters()
			word, _, _ := strings.Cut(x.Name(), " ")
			add("where "+s.Printer(0).Expr(x.Expr()), shownProgram{word: word, term: simplified(s.Context, x.Body(), s.options)})
		}
	}
	return t
}
