package elab

import "dialectica/tactics/syntax"

// Inference cannot leave open how many components a call has, or whether it is a formula.
// So the type of a function's value is taken from a case in which it does not call itself.

// premature is the panic of a call that comes before that type is known.
type premature struct{ *function }

// beforeCall reports whether read gets to its end without such a call of f.
func (el *elaborator) beforeCall(f *function, read func()) (finished bool) {
	hidden, reading, depth := len(el.hidden), len(el.reading), el.depth
	defer func() {
		if r := recover(); r == (premature{f}) {
			el.unbind(len(el.hidden) - hidden)
			el.reading, el.depth = el.reading[:reading], depth
		} else if r != nil {
			panic(r)
		}
	}()
	read()
	return true
}

// noteResult is told the types of a match by its first case.
func (el *elaborator) noteResult(e *syntax.Match, types []*guess) {
	for _, f := range el.reading {
		if f.outermost == e && f.result == nil {
			f.result = append([]*guess{}, types...)
		}
	}
}

// outermostMatch finds the match that gives the value of e, or of its last case.
func outermostMatch(e syntax.Expr) *syntax.Match {
	for {
		switch part := e.(type) {
		case *syntax.Match:
			return part
		case *syntax.Let:
			e = part.Body
		case *syntax.If:
			e = part.Else
		default:
			return nil
		}
	}
}

// resultOf looks through the cases of e for one that has its types without a call of f. It is nil if there is none.
func (el *elaborator) resultOf(f *function, e syntax.Expr) (types []*guess) {
	switch e := e.(type) {
	case *syntax.If:
		if types = el.resultOf(f, e.Then); types == nil {
			types = el.resultOf(f, e.Else)
		}
	case *syntax.Let:
		var xs []*local
		if !el.beforeCall(f, func() { xs, _ = el.naming(e.Binders, e.Value) }) {
			xs = el.declareAll(e.Binders)
		}
		return el.resultUnder(f, xs, e.Body)
	case *syntax.Lambda:
		xs := el.declareAll(e.Binders)
		return arrows(typesOf(xs), el.resultUnder(f, xs, e.Body))
	case *syntax.Match:
		return el.resultOfMatch(f, e)
	default:
		if !el.beforeCall(f, func() { types = el.infer(e, nil).types }) && isWrittenAsFormula(e) {
			return formulaTypes
		}
	}
	return types
}

func (el *elaborator) declareAll(binders []syntax.Binder) (xs []*local) {
	for _, b := range binders {
		xs = append(xs, el.declare(b, nil))
	}
	return xs
}

func (el *elaborator) resultUnder(f *function, xs []*local, e syntax.Expr) []*guess {
	el.bind(xs...)
	types := el.resultOf(f, e)
	el.unbind(len(xs))
	return types
}

func (el *elaborator) resultOfMatch(f *function, e *syntax.Match) []*guess {
	cases := casesOf(e)
	subject := unknowns(len(cases[0].Shapes))
	el.beforeCall(f, func() { subject = el.terms(e.Subject, nil).types })
	for _, c := range cases {
		if types := el.resultUnder(f, el.arm(c, subject).variables, c.Value); types != nil {
			return types
		}
	}
	return nil
}

func isWrittenAsFormula(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Binary:
		return e.Op.Level() <= syntax.LevelRelation
	case *syntax.Not, *syntax.Quantifier, *syntax.Chain, *syntax.GuardedOr:
		return true
	}
	return false
}
