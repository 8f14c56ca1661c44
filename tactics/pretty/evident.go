package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// mostArrows is how many the types at the λs of one expression may have before they bury it.
// Beyond that, a type is written only if the reader could not infer it from the whole expression.
const mostArrows = 12

// An inference does a part of the reader's, so what it finds the reader finds too.
type inference struct {
	*printer
	steps     int
	variables map[kernel.Symbol]*guess
	annotated []annotation
	isUnsure  bool
}

// An annotation is a variable of a λ whose type does not follow from its body.
type annotation struct {
	variable kernel.Symbol
	guess    *guess
}

// evidentIn finds the variables of λs in e that need no annotation, though their own bodies do not give their types.
func (p *printer) evidentIn(e kernel.Expr) map[kernel.Symbol]bool {
	in := &inference{printer: p, steps: 4 * p.limit(), variables: map[kernel.Symbol]*guess{}}
	in.infer(e, true)
	arrows := 0
	for _, a := range in.annotated {
		arrows += countArrows(a.variable.Type(), mostArrows+1)
	}
	if in.isUnsure || arrows <= mostArrows {
		return nil
	}
	evident := map[kernel.Symbol]bool{}
	for _, a := range in.annotated {
		sofar, seen := evident[a.variable]
		evident[a.variable] = a.guess.isSettled() && (sofar || !seen)
		learn(a.guess)
	}
	return evident
}

// countArrows stops at most.
func countArrows(t kernel.Type, most int) (n int) {
	for ; t.Sort() == kernel.SortArrow && n < most; t = t.To() {
		n += 1 + countArrows(t.From(), most-n-1)
	}
	return n
}

// infer returns the guesses for the components of e. If it is a λ and may be printed as one, it is plain.
func (in *inference) infer(e kernel.Expr, plain bool) []*guess {
	if in.steps--; in.steps < 0 { // the text is cut short anyway
		return guesses(e.Types())
	}
	switch p := e.Parts(); e.Op() {
	case kernel.OpVar:
		if g := in.variables[e.Symbol()]; g != nil {
			return []*guess{g}
		}
		return learn(guesses(e.Types())...)
	case kernel.OpSeq:
		return in.all(p)
	case kernel.OpProj:
		return in.infer(p[0], true)[e.Index():][:1]
	case kernel.OpLam:
		return in.lambda(e, plain)
	case kernel.OpApp:
		return resultsOf(in.infer(p[0], true), in.all(p[1:]))
	case kernel.OpLet:
		return in.under(e, in.infer(p[0], true), true)
	case kernel.OpForall, kernel.OpExists:
		in.under(e, guesses(kernel.Vars(e.Binders()).Types()), true)
	case kernel.OpIf, kernel.OpEq:
		gs := in.all(p)
		width := p[len(p)-1].Len()
		then, otherwise := gs[len(gs)-2*width:][:width], gs[len(gs)-width:]
		if unify(then, otherwise); e.Op() == kernel.OpIf {
			return then
		}
	case kernel.OpConst, kernel.OpMatrix:
		return in.schematic(e)
	case kernel.OpZero:
		return learn(guesses(e.Types())...)
	case kernel.OpConstruct:
		if fields := in.all(p); hasNoUnknowns(e.Type(0)) {
			learn(fields...)
			return learn(guesses(e.Types())...)
		}
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold, kernel.OpCase:
		return in.recursor(e)
	case kernel.OpMeasure, kernel.OpHole:
	default:
		in.all(p)
	}
	return guesses(e.Types())
}

func (in *inference) all(parts []kernel.Expr) (gs []*guess) {
	for _, part := range parts {
		gs = append(gs, in.infer(part, true)...)
	}
	return gs
}

// under infers the last part of e, with guesses for its variables.
func (in *inference) under(e kernel.Expr, gs []*guess, plain bool) []*guess {
	for i, x := range e.Binders() {
		outer := in.variables[x]
		defer func() { in.variables[x] = outer }()
		in.variables[x] = gs[i]
	}
	return in.infer(e.Part(e.Arity()-1), plain)
}

func (in *inference) lambda(e kernel.Expr, plain bool) []*guess {
	xs := guesses(kernel.Vars(e.Binders()).Types())
	plain = plain && in.isPlainLambda(e)
	for i, x := range e.Binders() {
		if plain && !isInferable(x, e.Part(0)) {
			in.annotated = append(in.annotated, annotation{x, xs[i]})
		}
	}
	return functionsOf(xs, in.under(e, xs, plain))
}

// isPlainLambda reports whether e is printed as a λ with all its variables.
func (p *printer) isPlainLambda(e kernel.Expr) bool {
	return e.Op() == kernel.OpLam && sectioned(e) == e && !p.isShorthand(e) && !isDescentFunction(e) && !isRecursiveFunction(e)
}

// schematic infers a constant or a matrix. The reader settles the types in a schematic argument before it reads on.
func (in *inference) schematic(e kernel.Expr) []*guess {
	arguments := e.Parts()
	if e.Op() == kernel.OpMatrix {
		learn(in.all(arguments[1:])...)
		arguments = arguments[:1]
	}
	for _, argument := range arguments {
		isEarly := func(x kernel.Symbol) bool { return in.variables[x] != nil && x.Type() != kernel.Nat() }
		in.isUnsure = in.isUnsure || !data.IsSearch(e.Symbol()) && slices.ContainsFunc(argument.Free(), isEarly)
	}
	if len(schemeOf(e, nil).unknowns) > 0 || data.IsSearch(e.Symbol()) {
		return guesses(e.Types())
	}
	return learn(guesses(e.Types())...)
}

// hasNoUnknowns reports whether any constructor gives a data type, since all its arguments are nat.
func hasNoUnknowns(t kernel.Type) bool {
	return !slices.ContainsFunc(t.Arguments(), func(argument kernel.Type) bool { return argument != kernel.Nat() })
}

// recursor infers a loop or a case. Its steps are not plain where it has a form that binds their variables.
func (in *inference) recursor(e kernel.Expr) []*guess {
	p, results, count := e.Parts(), guesses(e.Types()), guesses(kernel.Zero(kernel.Nat()).Types())
	plain := e.Op() != kernel.OpWhileRec && e.Op() != kernel.OpFold && e.Op() != kernel.OpCase && !isDescent(e) && !in.isShorthand(e) && repeated(e).Op() == 0
	step := func(part int, results []*guess, arguments ...[]*guess) {
		unify(resultsOf(in.infer(p[part], plain), slices.Concat(arguments...)), results)
	}
	switch e.Op() {
	case kernel.OpRec:
		unify(results, in.all(p[1:]))
		step(0, results, count, results)
	case kernel.OpRecStar:
		x := in.all(p[2:3])
		unify(results, in.all(p[3:])[1:])
		step(0, x, count, x)
		step(1, results, count, x, results)
	case kernel.OpWhileRec:
		x := in.all(p[5:])
		step(1, guesses(kernel.True().Types()), x)
		step(2, x, x)
		step(3, results, x)
		step(4, results, x, results)
	case kernel.OpWfRec:
		x := in.all(p[2:])
		step(1, results, x, functionsOf(x, results))
	case kernel.OpBarRec:
		s := in.all(p[3:])[:p[3].Len()]
		step(0, count, s)
		step(1, results, s, count)
		step(2, results, s, count, functionsOf(resultsOf(s, count), results))
	default:
		t := p[0].Type(0)
		subject := in.all(p[:1])
		for i, c := range t.Constructors() {
			arguments := guesses(t.Fields(c))
			if hasNoUnknowns(t) {
				learn(slices.Concat(subject, arguments)...)
			}
			for _, field := range t.Fields(c) {
				if field == t && e.Op() == kernel.OpFold {
					arguments = append(arguments, results...)
				}
			}
			step(1+i, results, arguments)
		}
	}
	return results
}
