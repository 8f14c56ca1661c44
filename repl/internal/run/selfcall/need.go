package selfcall

import (
	"slices"

	"dialectica/kernel"
)

func mentionsAny(e kernel.Expr, xs []kernel.Symbol) bool { return slices.ContainsFunc(xs, e.Mentions) }

// branch opens the i-th part of an if, a case or a fold at the fields that it takes.
func branch(e kernel.Expr, i int) (fields []kernel.Symbol, body kernel.Expr) {
	if e.Op() == kernel.OpIf {
		return nil, e.Part(i)
	}
	t := e.Part(0).Type(0)
	return Opened(e.Part(i), t.Fields(t.Constructors()[i-1]))
}

// surelyReads reports whether every run of e reads one of xs.
func surelyReads(e kernel.Expr, xs []kernel.Symbol) bool {
	if !mentionsAny(e, xs) {
		return false
	}
	switch e.Op() {
	case kernel.OpVar:
		return true
	case kernel.OpLam, kernel.OpConst:
		return false
	case kernel.OpAnd, kernel.OpEither, kernel.OpImp, kernel.OpFold:
		return surelyReads(e.Part(0), xs)
	case kernel.OpIf, kernel.OpCase:
		inAll := true
		for i := 1; i < e.Arity() && inAll; i++ {
			_, body := branch(e, i)
			inAll = surelyReads(body, xs)
		}
		return inAll || surelyReads(e.Part(0), xs)
	default:
		return slices.ContainsFunc(e.Parts(), func(part kernel.Expr) bool { return surelyReads(part, xs) })
	}
}

// whenNeeded gives xs their value in e, so that no run computes it twice, or without reading it.
// It gives up where only a test at run time could see to that.
func (f *Flat) whenNeeded(e kernel.Expr, xs []kernel.Symbol, value kernel.Expr) kernel.Expr {
	parts := e.Parts()
	var readers []int
	for i, part := range parts {
		if mentionsAny(part, xs) {
			readers = append(readers, i)
		}
	}
	switch op := e.Op(); {
	case !mentionsAny(e, xs):
		return e
	case isSequenceOf(e, xs):
		return value
	case op == kernel.OpLam || op == kernel.OpConst:
		return f.giveUp(e)
	case takesOneOf(e, readers):
		for _, i := range readers {
			fields, body := branch(e, i)
			parts[i] = kernel.Lam(fields, f.whenNeeded(body, xs, value))
		}
	case len(readers) == 1 && (op != kernel.OpFold || readers[0] == 0):
		parts[readers[0]] = f.whenNeeded(parts[readers[0]], xs, value)
	case surelyReads(e, xs):
		return kernel.Let(xs, value, e)
	default:
		return f.giveUp(e)
	}
	return e.Rebuilt(e.Binders(), parts)
}

func isSequenceOf(e kernel.Expr, xs []kernel.Symbol) bool {
	members := []kernel.Expr{e}
	if e.Op() == kernel.OpSeq {
		members = e.Parts()
	}
	return slices.EqualFunc(members, xs, func(member kernel.Expr, x kernel.Symbol) bool {
		return member.Op() == kernel.OpVar && member.Symbol() == x
	})
}

// takesOneOf reports whether a run of e takes at most one of the given parts, once: they are branches, or the ends of a list.
func takesOneOf(e kernel.Expr, parts []int) bool {
	if len(parts) == 0 || parts[0] == 0 {
		return false
	} else if e.Op() != kernel.OpFold {
		return e.Op() == kernel.OpIf || e.Op() == kernel.OpCase
	}
	t := e.Part(0).Type(0)
	for i, constructor := range t.Constructors() {
		below := recursiveFields(t, constructor)
		if below > 1 || below == 1 && slices.Contains(parts, 1+i) {
			return false
		}
	}
	return true
}

// mostCalls bounds how often a run of e calls one of the functions. Any number above 1 means only that.
func mostCalls(e kernel.Expr, functions []kernel.Symbol) (most int) {
	const many = 2
	switch op := e.Op(); {
	case !mentionsAny(e, functions):
		return 0
	case isSequenceOf(e, functions) || op == kernel.OpVar:
		return 1
	case op == kernel.OpLam:
		return many
	}
	var readers []int
	for i, part := range e.Parts() {
		if i > 0 && mentionsAny(part, functions) {
			readers = append(readers, i)
		}
	}
	for _, i := range readers {
		if takesOneOf(e, readers) {
			_, body := branch(e, i)
			most = max(most, mostCalls(body, functions))
		} else if e.Op() == kernel.OpFold {
			return many
		} else {
			most += mostCalls(e.Part(i), functions)
		}
	}
	return min(many, most+mostCalls(e.Part(0), functions))
}
