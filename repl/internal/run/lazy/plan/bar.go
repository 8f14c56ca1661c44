package plan

import (
	"maps"
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
)

// barRecursion is a barrec as a function that calls itself. Where a result is the sequence at which the recursion
// stops, its first n members are those of s. Whoever asks for one of these has it without the recursion.
func barRecursion(e kernel.Expr) selfcall.Function {
	f := selfcall.Of(e, applied)
	s, n := f.Parameters[:len(f.Parameters)-1], f.Parameters[len(f.Parameters)-1]
	whole, i := kernel.Variables("whole", e.Types()), kernel.Variable("i", kernel.Nat())
	results := kernel.Components(kernel.Vars(whole))
	for j, component := range extended(e) {
		isChosen := kernel.Binary(kernel.OpLt, i.Expr(), n.Expr())
		results[j] = kernel.Lam([]kernel.Symbol{i}, kernel.If(isChosen, kernel.App(s[component].Expr(), i.Expr()), kernel.App(results[j], i.Expr())))
	}
	f.Body = kernel.Let(whole, f.Body, kernel.Seq(results...))
	return f
}

// extended maps each result of a barrec that always extends a component of its sequence to that component.
// For that it must be the component where the recursion stops, and elsewhere the same result of a deeper call.
func extended(e kernel.Expr) map[int]int {
	stop, step, sequence := e.Part(1), e.Part(2), e.Part(3).Types()
	members := kernel.App(e.Part(3), e.Part(4)).Types()
	xs, stopped := selfcall.Opened(stop, slices.Concat(sequence, natural))
	ys, continued := selfcall.Opened(step, slices.Concat(sequence, natural, kernel.Arrows(members, e.Types())))
	atStop, onward := origins(stopped, numbered(xs)), origins(continued, numbered(ys))
	found := map[int]int{}
	for j, from := range atStop {
		deeper := origin{parameter: 1 + len(xs) + j, arguments: len(members)}
		if from.parameter > 0 && from.parameter <= len(sequence) && from.arguments == 0 && onward[j] == deeper {
			found[j] = from.parameter - 1
		}
	}
	return found
}

// An origin says that a value is always one parameter, counted from 1, at so many arguments. The zero origin says nothing.
type origin struct{ parameter, arguments int }

func numbered(xs []kernel.Symbol) map[kernel.Symbol]origin {
	known := map[kernel.Symbol]origin{}
	for i, x := range xs {
		known[x] = origin{parameter: 1 + i}
	}
	return known
}

// origins has one for each component of e.
func origins(e kernel.Expr, known map[kernel.Symbol]origin) (found []origin) {
	switch e.Op() {
	case kernel.OpVar:
		return []origin{known[e.Symbol()]}
	case kernel.OpSeq:
		for _, part := range e.Parts() {
			found = append(found, origins(part, known)...)
		}
	case kernel.OpProj:
		return origins(e.Part(0), known)[e.Index():][:1]
	case kernel.OpApp:
		found = origins(e.Part(0), known)
		for i := range found {
			found[i].arguments += kernel.Seq(e.Parts()[1:]...).Len()
		}
	case kernel.OpIf:
		found = origins(e.Part(1), known)
		for i, other := range origins(e.Part(2), known) {
			if other != found[i] {
				found[i] = origin{}
			}
		}
	case kernel.OpLet:
		inside, xs := maps.Clone(known), e.Binders()
		for i, from := range origins(e.Part(0), known) {
			inside[xs[i]] = from
		}
		return origins(e.Part(1), inside)
	default:
		return make([]origin, e.Len())
	}
	return found
}
