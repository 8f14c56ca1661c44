package goal

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
)

// An extraction makes `witness t` when that is first asked for, so that qed does not pay for it.
type extraction struct {
	name       string
	parameters []kernel.Symbol
	source     *deduce.Source
	isCited    bool // the witnesses of later theorems go through the source, and not through fwd

	mutex sync.Mutex
	made  atomic.Pointer[kernel.Symbol]
}

func (e *extraction) Made() kernel.Symbol {
	if made := e.made.Load(); made != nil {
		return *made
	}
	return kernel.Symbol{}
}

func (e *extraction) Definition(ctx context.Context) kernel.Symbol {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.made.Load() == nil {
		isVariable := func(x kernel.Symbol) bool { return x.Kind() == kernel.KindVariable }
		variables := slices.DeleteFunc(slices.Clone(e.parameters), func(x kernel.Symbol) bool { return !isVariable(x) })
		body := kernel.Lam(variables, e.Program(ctx))
		definition := kernel.Define("witness "+e.name, body, slices.DeleteFunc(slices.Clone(e.parameters), isVariable)...)
		e.made.Store(&definition)
	}
	return e.Made()
}

// Program takes the leading variables and the witnesses of the hypotheses, in their order, and then the opponent.
func (e *extraction) Program(ctx context.Context) kernel.Expr {
	w := e.source.Witness(ctx)
	var arguments, given []kernel.Symbol
	isTaken := func(name string) bool {
		return slices.ContainsFunc(slices.Concat(e.parameters, arguments), func(x kernel.Symbol) bool { return x.Name() == name })
	}
	for _, argument := range w.Arguments {
		if argument.Variable.Kind() != 0 {
			arguments = append(arguments, argument.Variable)
		} else {
			x, _ := pretty.Players(argument.Hypothesis, kernel.True(), isTaken)
			arguments, given = append(arguments, x...), append(given, x...)
		}
	}
	opponent := kernel.Variables("g", w.Theorem.Post().Counters())
	return kernel.Lam(slices.Concat(arguments, opponent), kernel.App(w.Theorem.Forward(), kernel.Vars(given, opponent)))
}

// kept is the source of a theorem, if that has a simpler program than its forward realiser.
func kept(t *elab.Theorem) *deduce.Source {
	if e, ok := t.Witness.(*extraction); ok && e.isCited {
		return e.source
	}
	return nil
}

func (p Proof) extraction() *extraction {
	h := p.header
	source := deduce.Keep(h.Name, h.Parameters, p.given, p.root, p.withHoles().solution)
	return &extraction{name: h.Name, parameters: h.Parameters, source: source}
}

// extractionOf keeps the proof of t only if that may give a simpler program. A constructive lemma on data is
// cited as it is, since a recursion over data reads best under the name of its theorem.
func (p Proof) extractionOf(t kernel.Theorem, c *deduce.Compiler) *extraction {
	h := p.header
	if !h.Classical && (!c.HasSource && !c.HasAbsurdity || h.Statement.Forward.Op() != 0) {
		return &extraction{name: h.Name, parameters: h.Parameters, source: deduce.Proved(h.Name, h.Parameters, t)}
	}
	e := p.extraction()
	e.isCited = h.Classical || c.HasSource || !terms.HasData(t.Post())
	return e
}

// Witness is the program of `witness` so far, with a hole for each open goal.
func (p Proof) Witness(ctx context.Context) (program kernel.Expr, err error) {
	err = kernel.Catch(func() { program = p.extraction().Program(ctx) })
	return program, err
}
