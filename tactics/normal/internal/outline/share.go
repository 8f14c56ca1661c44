package outline

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

const maxRivals = 100 // that a part is compared with

// A subprogram is a function that a let is to name.
type subprogram struct {
	names []kernel.Symbol
	value kernel.Expr
}

type family struct {
	skeleton uint64
	first    kernel.Type
	width    int
}

// findClones marks the parts that are to become calls, the largest first, and reports whether there are any.
// Clones of which some overlap those wait for the next pass, unless this is the last.
func (o *outliner) findClones(root *tree, isLast bool) (found bool) {
	var candidates []*tree
	root.visit(func(t *tree) {
		if t.size >= smallestBody && t.Op() != kernel.OpSeq && o.mayBeCall(t) {
			candidates = append(candidates, t)
		}
	})
	slices.SortStableFunc(candidates, func(a, b *tree) int { return b.size - a.size })
	families := map[family][]*tree{}
	for _, t := range candidates {
		families[t.family()] = append(families[t.family()], t)
	}
	waiting := map[*tree]bool{}
	for _, t := range candidates {
		if o.poll(); t.taken || waiting[t] || o.effort < 0 {
			continue
		}
		rivals := families[t.family()]
		at := slices.Index(rivals, t)
		rivals = slices.Clone(rivals[max(0, at-maxRivals/2):min(len(rivals), at+maxRivals)])
		if isLast {
			rivals = slices.DeleteFunc(rivals, isTaken)
		}
		best := o.bestTemplate(t, rivals)
		if best == nil {
			continue
		}
		for _, clone := range best.clones {
			waiting[clone] = true
		}
		if !slices.ContainsFunc(best.clones, isTaken) {
			best.take()
			found = true
		}
	}
	return found
}

func isTaken(t *tree) bool { return t.taken }

func (t *tree) family() family { return family{t.skeleton, t.Type(0), t.Len()} }

// bestTemplate adds to a part each of its rivals that makes the saving greater. It is nil if there is too little.
func (o *outliner) bestTemplate(t *tree, rivals []*tree) *template {
	best, most := &template{clones: []*tree{t}}, -definitionSize
	for _, rival := range rivals {
		if slices.ContainsFunc(best.clones, func(clone *tree) bool { return clone.holds(rival) || rival.holds(clone) }) {
			continue
		}
		if wider := o.templateOf(slices.Concat(best.clones, []*tree{rival})); wider != nil && wider.saving() > most {
			best, most = wider, wider.saving()
		}
	}
	if most < leastSaving && (t.Op() != kernel.OpLam || most <= 0) { // a λ reads as a function already
		return nil
	}
	return best
}

// take makes the function of a template, and a call of it for each clone.
func (t *template) take() {
	first := t.clones[0]
	parameters, arguments := make([][]kernel.Symbol, len(t.parameters)), make([][]kernel.Expr, len(t.clones))
	for i, column := range t.parameters {
		parameters[i] = parametersFor(column)
		for j, argument := range column {
			arguments[j] = append(arguments[j], argument.Expr)
		}
	}
	filled := map[*tree]kernel.Expr{}
	for _, h := range t.holes {
		filled[h.at] = kernel.Vars(parameters[h.parameter])
	}
	xs, body := slices.Concat(parameters...), first.with(filled)
	shared := kernel.Seq()
	if len(xs) == 0 && first.Op() != kernel.OpLam { // it must wait until it is called
		xs, body, shared = overSomeVariable(body)
	}
	s := newSubprogram(t.clones, xs, body)
	for i, clone := range t.clones {
		clone.callee, clone.call = s, s.called(clone.IsFormula(), append(arguments[i], shared)...)
		clone.visit(func(inner *tree) { inner.taken = true })
		for around := clone.parent; around != nil && !around.taken; around = around.parent {
			around.taken = true
		}
	}
}

// with is t with other expressions for some of its parts.
func (t *tree) with(others map[*tree]kernel.Expr) kernel.Expr {
	if other, found := others[t]; found {
		return other
	}
	parts := make([]kernel.Expr, len(t.parts))
	for i, part := range t.parts {
		parts[i] = part.with(others)
	}
	return t.Rebuilt(t.Binders(), parts)
}

// overSomeVariable finds a parameter for a function that has none, and its argument: the newest variable of the body, if any.
func overSomeVariable(e kernel.Expr) (xs []kernel.Symbol, body, argument kernel.Expr) {
	free := termVariables(e)
	if len(free) == 0 {
		return kernel.Variables("_", []kernel.Type{kernel.Nat()}), e, kernel.Zero(kernel.Nat())
	}
	newest := free[len(free)-1:]
	xs = copies(newest)
	return xs, kernel.Substitute(e, newest, kernel.Vars(xs)), kernel.Vars(newest)
}

func termVariables(e kernel.Expr) []kernel.Symbol {
	return slices.DeleteFunc(e.Free(), func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable })
}

// newSubprogram is λxs. body, for the given places. No let can name a condition, so that becomes a number: 0 means true.
func newSubprogram(places []*tree, xs []kernel.Symbol, body kernel.Expr) *subprogram {
	if body.IsFormula() {
		body = kernel.If(body, kernel.Zero(kernel.Nat()), kernel.Number(number.Of(1)))
	} else if body.Op() == kernel.OpLam {
		xs, body = slices.Concat(xs, body.Binders()), body.Part(0)
	}
	value := kernel.Lam(xs, body)
	return &subprogram{namesFor(places, value.Types()), value}
}

func (s *subprogram) called(isCondition bool, arguments ...kernel.Expr) kernel.Expr {
	call := kernel.App(kernel.Vars(s.names), arguments...)
	if isCondition {
		return kernel.Binary(kernel.OpEq, call, kernel.Zero(kernel.Nat()))
	}
	return call
}

// shared is the term with its calls. Each function is named as far out as its variables allow.
func (o *outliner) shared(root *tree) kernel.Expr {
	e, unnamed := o.withCalls(root)
	return o.tidied(under(unnamed, e))
}

// withCalls also returns the functions that are still to be named.
func (o *outliner) withCalls(t *tree) (e kernel.Expr, unnamed []*subprogram) {
	if t.callee != nil {
		o.noteArity(t.callee.names, t.callee.value)
		return t.call, []*subprogram{t.callee}
	} else if !t.taken {
		return t.Expr, nil
	}
	o.poll()
	parts := t.Parts()
	for i, part := range t.parts {
		var called, here []*subprogram
		parts[i], called = o.withCalls(part)
		for _, s := range called {
			if i == len(parts)-1 && slices.ContainsFunc(t.Binders(), s.value.Mentions) {
				here = append(here, s)
			} else if !slices.Contains(unnamed, s) {
				unnamed = append(unnamed, s)
			}
		}
		parts[i] = under(here, parts[i])
	}
	return t.Rebuilt(t.Binders(), parts), unnamed
}

// under is e with lets for some functions, inside its leading λs.
func under(subprograms []*subprogram, e kernel.Expr) kernel.Expr {
	if e.Op() == kernel.OpLam && len(subprograms) > 0 {
		return kernel.Lam(e.Binders(), under(subprograms, e.Part(0)))
	}
	for _, s := range slices.Backward(subprograms) {
		e = kernel.Let(s.names, s.value, e)
	}
	return e
}
