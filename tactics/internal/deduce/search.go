package deduce

import (
	"sync"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// A passage has the two lemmas between a search and its quantifier. Their parameters are those of the search's
// definition, and then the bound. The only term in their realisers is the place where the search stops.
type passage struct{ open, close lemma }

var passages sync.Map // by the definition of the search

func passageOf(search kernel.Expr) (passage, []kernel.Expr) {
	definition := search.Part(0).Symbol()
	known, ok := passages.Load(definition)
	if !ok {
		known, _ = passages.LoadOrStore(definition, provePassage(definition))
	}
	return known.(passage), append(search.Part(0).Parts(), search.Part(1))
}

// fromSearch proves the quantifier of a search, with its body still decidable.
func fromSearch(p *Proof, search kernel.Expr) *Proof {
	lemmas, arguments := passageOf(search)
	quantified, _ := data.Quantified(search)
	return Via(lemmas.open.at(arguments...), p.As(search)).As(quantified)
}

// toSearch is the converse of fromSearch.
func toSearch(p *Proof, search kernel.Expr) *Proof {
	lemmas, arguments := passageOf(search)
	return Via(lemmas.close.at(arguments...), p).As(search)
}

func provePassage(definition kernel.Symbol) passage {
	c, none := prover(), kernel.Seq()
	bound := kernel.Variable("bound", definition.Expr().Type(0).From())
	search := kernel.App(definition.Expr(), bound.Expr())
	quantified, _ := data.Quantified(search)
	hit := data.Hit(search)
	facts := func(x, v kernel.Expr) []kernel.Theorem {
		place := kernel.Seq(x, v)
		if place.Len() == 0 {
			place = hit
		}
		if bound.Type() == kernel.Nat() {
			return []kernel.Theorem{c.loopStops(hit, place)}
		}
		return []kernel.Theorem{c.scanStops(search, place)}
	}
	forward, backward := none, hit
	if quantified.Op() == kernel.OpExists {
		forward, backward = hit, none
	}
	parameters := append(definition.Parameters(), bound)
	return passage{
		open:  lemma{c.Realised(search, forward, none, quantified, facts), parameters},
		close: lemma{c.Realised(quantified, none, backward, search, facts), parameters},
	}
}

// loopStops says that the guard of a counting loop fails at its end, and holds at the place if that comes before.
func (c *Compiler) loopStops(loop, place kernel.Expr) kernel.Theorem {
	i, j := kernel.Variables("i", place.Types()), kernel.Variables("j", place.Types())
	guard := func(at []kernel.Symbol) kernel.Expr { return kernel.Reduced(loop.Part(1), kernel.Vars(at)) }
	passed := kernel.Imp(kernel.Binary(kernel.OpLt, kernel.Vars(j), kernel.Vars(i)), guard(j))
	run := c.search(i, loop.Part(0), passed, guard(i), kernel.Suc(kernel.Vars(i)))
	return kernel.Specialise(kernel.Meaning(run, Numeral(0), kernel.Seq()), j, []kernel.Expr{place})
}

// scanStops says that the search of a list agrees with its quantifier at the hit, and misses nothing at the place.
func (c *Compiler) scanStops(search, place kernel.Expr) kernel.Theorem {
	l, x := search.Part(1).Symbol(), kernel.Variables("x", place.Types())
	quantified, _ := data.Quantified(search)
	enough, needed := kernel.Opened(quantified, kernel.Vars(x)), kernel.Opened(quantified, data.Hit(search))
	if quantified.Op() == kernel.OpForall {
		enough, needed = needed, enough
	}
	agrees := kernel.Lam([]kernel.Symbol{l}, kernel.And(kernel.Imp(enough, search), kernel.Imp(search, needed)))
	fields := kernel.Variables("field", l.Type().Fields(data.Cons))
	earlier := Suppose(kernel.Reduced(agrees, fields[1].Expr()))
	empty := Evident(kernel.Reduced(agrees, data.Empty(place.Type(0))))
	longer := Evident(kernel.Reduced(agrees, kernel.Construct(l.Type(), data.Cons, kernel.Vars(fields))), earlier.Proof())
	all := Structural(agrees, l.Expr(), []*Proof{Arm(nil, nil, empty), Arm(fields, []*Hypothesis{earlier}, longer)})
	return kernel.Specialise(c.Close(all), x, []kernel.Expr{place})
}
