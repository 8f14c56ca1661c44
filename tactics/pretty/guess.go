package pretty

import "dialectica/kernel"

// A guess is what the reader's unification can find out about a type. It takes nat for whatever it does not.
type guess struct {
	link     *guess
	typ      kernel.Type
	from, to *guess // once it is known to be an arrow
	known    bool   // in full
}

func guesses(types []kernel.Type) []*guess {
	gs := make([]*guess, len(types))
	for i, t := range types {
		gs[i] = &guess{typ: t}
	}
	return gs
}

func (g *guess) find() *guess {
	for g.link != nil {
		if g.link.link != nil {
			g.link = g.link.link
		}
		g = g.link
	}
	return g
}

func learn(gs ...*guess) []*guess {
	for _, g := range gs {
		if g = g.find(); !g.known {
			if g.known = true; g.from != nil {
				learn(g.from, g.to)
			}
		}
	}
	return gs
}

func (g *guess) isSettled() bool {
	g = g.find()
	g.known = g.known || g.typ == kernel.Nat() || g.typ.Sort() == kernel.SortFormula || g.from != nil && g.from.isSettled() && g.to.isSettled()
	return g.known
}

func unify(as, bs []*guess) {
	for i, a := range as {
		a, b := a.find(), bs[i].find()
		if a == b {
			continue
		} else if a.from == nil {
			a, b = b, a
		}
		if b.link = a; b.from != nil {
			unify([]*guess{a.from, a.to}, []*guess{b.from, b.to})
		}
		if b.known {
			learn(a)
		}
	}
}

// resultsOf are the guesses for what some functions make of the arguments.
func resultsOf(functions []*guess, arguments []*guess) []*guess {
	results := make([]*guess, len(functions))
	for i, g := range functions {
		for _, argument := range arguments {
			if g = g.find(); g.from == nil {
				g.from, g.to = &guess{typ: g.typ.From(), known: g.known}, &guess{typ: g.typ.To(), known: g.known}
			}
			unify([]*guess{g.from}, []*guess{argument})
			g = g.to
		}
		results[i] = g
	}
	return results
}

// functionsOf are the guesses for functions from the arguments to the results.
func functionsOf(arguments, results []*guess) []*guess {
	functions := make([]*guess, len(results))
	for i, g := range results {
		for j := len(arguments) - 1; j >= 0; j-- {
			g = &guess{typ: kernel.Arrow(arguments[j].typ, g.typ), from: arguments[j], to: g}
		}
		functions[i] = g
	}
	return functions
}
