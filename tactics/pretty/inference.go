package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// The reader finds the types for implicit parameters by unification, and takes nat for one that stays unknown.
// So each expression is printed in one of two ways. If its type is known from what is around it, it may lean on that.
// Otherwise its text must give its type, as ([] : list tree) does.

// given says whether the type of the expression that is printed next is known from what is around it.
func (p *printer) given(known bool) *printer {
	p.known = known
	return p
}

// A scheme is a constructor or a definition at its arguments, with the types that it is declared to have.
type scheme struct {
	unknowns  []kernel.Symbol // the implicit parameters, without those that stand for nat
	arguments []kernel.Expr
	declared  []kernel.Type // of the first arguments
	results   []kernel.Type
}

// schemeOf has no unknowns unless e needs a type inferred.
func schemeOf(f kernel.Expr, arguments []kernel.Expr) scheme {
	s := scheme{arguments: arguments}
	if f.Op() == kernel.OpConstruct {
		generic := f.Symbol().Type()
		for i, t := range f.Type(0).Arguments() {
			if t != kernel.Nat() {
				s.unknowns = append(s.unknowns, generic.Arguments()[i].Symbol())
			}
		}
		s.arguments, s.declared, s.results = f.Parts(), generic.Fields(f.Symbol()), []kernel.Type{generic}
		return s
	} else if f.Op() != kernel.OpConst {
		return s
	}
	areAligned := true // no parameter stands for a sequence
	for i, x := range f.Symbol().Parameters() {
		_, result := x.Type().Uncurried()
		isDecidable := result == kernel.True().Type(0)
		areAligned = areAligned && (isDecidable || x.Kind() == kernel.KindTypeVariable && f.Part(i).Len() == 1)
		if x.Implicit() && !slices.Equal(f.Part(i).Types(), []kernel.Type{kernel.Nat()}) {
			s.unknowns = append(s.unknowns, x)
		}
	}
	if s.unknowns != nil && areAligned {
		s.align(f.Symbol().Body().Types())
	}
	return s
}

// align pairs the arguments with the types of a definition's components, for as long as each is single.
func (s *scheme) align(types []kernel.Type) {
	for _, argument := range s.arguments {
		if argument.Len() != 1 || slices.ContainsFunc(types, func(t kernel.Type) bool { return t.Sort() != kernel.SortArrow }) {
			return
		}
		s.declared = append(s.declared, types[0].From())
		for i, t := range types {
			types[i] = t.To()
		}
	}
	s.results = types
}

func (s *scheme) learn(types ...kernel.Type) {
	s.unknowns = slices.DeleteFunc(s.unknowns, func(x kernel.Symbol) bool {
		return slices.ContainsFunc(types, func(t kernel.Type) bool { return occursIn(t, x) })
	})
}

func (s *scheme) needs(t kernel.Type) bool {
	return slices.ContainsFunc(s.unknowns, func(x kernel.Symbol) bool { return occursIn(t, x) })
}

func occursIn(t kernel.Type, x kernel.Symbol) bool {
	return walkType(t, map[kernel.Type]bool{}, func(part kernel.Type) bool { return part == x.Type() })
}

// walkType reports whether some part of t that has not been seen is wanted.
func walkType(t kernel.Type, seen map[kernel.Type]bool, isWanted func(kernel.Type) bool) bool {
	for ; !seen[t]; t = t.To() {
		if seen[t] = true; isWanted(t) {
			return true
		} else if t.Sort() != kernel.SortArrow {
			return slices.ContainsFunc(t.Arguments(), func(part kernel.Type) bool { return walkType(part, seen, isWanted) })
		} else if walkType(t.From(), seen, isWanted) {
			return true
		}
	}
	return false
}

// solve says of each argument whether its type is known. It leaves in s the unknowns that must be written out.
func (p *printer) solve(s *scheme, isResultKnown bool) (known []bool) {
	if isResultKnown {
		s.learn(s.results...)
	}
	effort := mostEffort
	p.learnFromEvident(s, &effort)
	known = slices.Repeat([]bool{true}, len(s.arguments))
	for i, t := range s.declared {
		if s.needs(t) {
			known[i] = false
			s.learn(t)
		}
	}
	return known
}

func (p *printer) learnFromEvident(s *scheme, effort *int) {
	for i, t := range s.declared {
		if s.needs(t) && p.showsType(s.arguments[i], effort) {
			s.learn(t)
		}
	}
}

// mostEffort bounds the parts that are looked at to spare one annotation.
const mostEffort = 40

// showsType reports whether the type of e surely follows from its text, even with no annotation in it.
func (p *printer) showsType(e kernel.Expr, effort *int) bool {
	if *effort--; *effort < 0 {
		return false
	}
	shows := func(part kernel.Expr) bool { return p.showsType(part, effort) }
	f, arguments := headOf(e)
	switch f.Op() {
	case kernel.OpVar:
		return !p.recursions[f.Symbol()]
	case kernel.OpConst, kernel.OpConstruct:
		s := schemeOf(f, arguments)
		p.learnFromEvident(&s, effort)
		return len(s.unknowns) == 0
	case kernel.OpIf:
		return shows(f.Part(1)) || shows(f.Part(2))
	case kernel.OpLam:
		return shows(f.Part(0))
	case kernel.OpSeq:
		return !slices.ContainsFunc(f.Parts(), func(part kernel.Expr) bool { return !shows(part) })
	case kernel.OpLet:
		return !p.isRecursive(f.Part(0)) && shows(f.Part(1))
	case kernel.OpCase:
		return !p.isRecursive(f.Part(0)) && slices.ContainsFunc(f.Parts()[1:], shows)
	default:
		return f.Op() == kernel.OpNumber || f.Op().IsArithmetic()
	}
}

// isRecursive reports whether e calls a function whose definition is being printed, so that its type is not yet known.
func (p *printer) isRecursive(e kernel.Expr) bool {
	return slices.ContainsFunc(e.Free(), func(x kernel.Symbol) bool { return p.recursions[x] })
}

func headOf(e kernel.Expr) (f kernel.Expr, arguments []kernel.Expr) {
	if e.Op() == kernel.OpApp {
		return e.Part(0), e.Parts()[1:]
	}
	return e, nil
}

// anyShowsType reports whether expressions of one type need no annotation.
func (p *printer) anyShowsType(es ...kernel.Expr) bool {
	effort := mostEffort
	return slices.ContainsFunc(es, func(e kernel.Expr) bool { return p.showsType(e, &effort) })
}

// needsAscription reports whether e is made by a constructor whose fields do not give its type.
func (p *printer) needsAscription(e kernel.Expr, known bool) bool {
	if known || e.Op() != kernel.OpConstruct {
		return false
	}
	s := schemeOf(e, nil)
	s.learn(s.declared...)
	return len(s.unknowns) > 0
}

// isSettled reports whether body has x as the subject of a match or as an argument, in a place that gives its type.
func isSettled(x kernel.Symbol, body kernel.Expr) (settled bool) {
	entered := 0
	gaveUp := walk.Inspect(body, func(p walk.Part) walk.Move {
		if !p.Mentions(x) || slices.Contains(p.Binders(), x) {
			return walk.Skip
		}
		// The reader finishes a schematic argument before it has seen the rest.
		if entered++; entered > 2000 || p.Op() == kernel.OpConst || p.Op() == kernel.OpMatrix {
			return walk.Stop
		}
		settled = settled || settles(p.Expr, x)
		return walk.Enter
	})
	return settled && !gaveUp
}

func settles(e kernel.Expr, x kernel.Symbol) bool {
	f, arguments := headOf(e)
	switch f.Op() {
	case kernel.OpCase, kernel.OpFold:
		return f.Part(0) == x.Expr() && !slices.ContainsFunc(x.Type().Arguments(), func(t kernel.Type) bool { return t != kernel.Nat() })
	case kernel.OpConst, kernel.OpConstruct:
		s := schemeOf(f, arguments)
		at := slices.Index(s.arguments, x.Expr())
		return at >= 0 && (len(s.unknowns) == 0 || at < len(s.declared) && !s.needs(s.declared[at]))
	default:
		return false
	}
}
