package recursion

import (
	"slices"

	"dialectica/kernel"
)

// A specialiser rebuilds the body with patterns for some variables. It takes the cases of the matches that this
// settles, follows which variables are parts of which parameter, and replaces the calls.
type specialiser struct {
	*Definition
	call   func(site int, arguments []kernel.Expr) kernel.Expr
	values map[kernel.Symbol]kernel.Expr
	shapes []shape
	places map[kernel.Symbol]place
	done   map[kernel.Expr]kernel.Expr
	bound  int // the number of λs and arms around
}

// A shape is what a variable is known to be, in an arm of a match on it.
type shape struct {
	variable kernel.Symbol
	value    kernel.Expr
}

func (d *Definition) specialiser() *specialiser {
	return &specialiser{Definition: d, values: map[kernel.Symbol]kernel.Expr{}, places: map[kernel.Symbol]place{}, done: map[kernel.Expr]kernel.Expr{}}
}

func (s *specialiser) walk(e kernel.Expr) kernel.Expr {
	if !s.HasCall(e) && !slices.ContainsFunc(e.Free(), func(x kernel.Symbol) bool { return s.values[x].Op() != 0 }) {
		return e
	}
	if s.done[e].Op() == 0 {
		result := s.rebuilt(e)
		s.done[e] = result
	}
	return s.done[e]
}

// under walks e with values for some variables. A zero Expr leaves its variable as it is.
func (s *specialiser) under(xs []kernel.Symbol, values []kernel.Expr, e kernel.Expr) kernel.Expr {
	done, outer := s.done, make([]kernel.Expr, len(xs))
	for i, x := range xs {
		outer[i], s.values[x] = s.values[x], values[i]
	}
	s.done = map[kernel.Expr]kernel.Expr{}
	e = s.walk(e)
	for i, x := range xs {
		s.values[x] = outer[i]
	}
	s.done = done
	return e
}

func (s *specialiser) inside(xs []kernel.Symbol, e kernel.Expr) kernel.Expr {
	return s.under(xs, make([]kernel.Expr, len(xs)), e)
}

func (s *specialiser) rebuilt(e kernel.Expr) kernel.Expr {
	if site, arguments := s.Call(e); site >= 0 {
		for i, argument := range arguments {
			arguments[i] = s.walk(argument)
		}
		return s.call(site, arguments)
	}
	if condition, then, otherwise, ok := Choice(e); ok {
		if holds, isSettled := s.settle(condition); isSettled && holds {
			return s.walk(then)
		} else if isSettled {
			return s.walk(otherwise)
		}
	}
	switch e.Op() {
	case kernel.OpVar:
		if value := s.values[e.Symbol()]; value.Op() != 0 {
			return value
		}
		return e
	case kernel.OpLet:
		return s.let(e)
	case kernel.OpCase:
		return s.cases(e)
	case kernel.OpEq:
		return s.equation(e)
	default:
		return s.partwise(e)
	}
}

func (s *specialiser) partwise(e kernel.Expr) kernel.Expr {
	parts, xs := e.Parts(), e.Binders()
	for i, part := range parts {
		if i < len(parts)-1 || len(xs) == 0 {
			parts[i] = s.walk(part)
			continue
		}
		s.bound++
		parts[i] = s.inside(xs, part)
		s.bound--
	}
	result := e.Rebuilt(xs, parts)
	if split := s.Marks.nodes[e]; split != nil {
		s.Marks.Mark(result, split)
	}
	return result
}

// equation gives back the formula that t = 1 stands for. Under a binder it stays, since arithmetic does not look there
// and so the two sides of a defining equation must be the same up to computation.
func (s *specialiser) equation(e kernel.Expr) kernel.Expr {
	if left := s.walk(e.Part(0)); left.IsFormula() {
		return left
	} else if s.Marks.nodes[e] == truth && s.bound == 0 {
		return s.Marks.formulaOf(left)
	}
	return s.partwise(e)
}

// isKnown reports whether e belongs to a match on a number that has a pattern for its value.
func (s *specialiser) isKnown(e kernel.Expr) bool {
	split := s.Marks.splitOf(e)
	if split == nil {
		return false
	}
	n := variableOf(e.Part(0))
	return s.values[n].Op() != 0 && (!s.isExact || n == s.on && split.Depth == s.depth)
}

// settle decides the test of a match, if it can.
func (s *specialiser) settle(test kernel.Expr) (holds, isSettled bool) {
	if !s.isKnown(test) {
		return false, false
	}
	base, n := offset(s.walk(test.Part(0)))
	order, isNumeral := n.Cmp(test.Part(1).Number()), base.Op() == 0
	if test.Op() == kernel.OpEq {
		return order == 0, isNumeral || order > 0
	}
	return order < 0, isNumeral || order >= 0
}

func (s *specialiser) let(e kernel.Expr) kernel.Expr {
	xs, value := e.Binders(), e.Part(0)
	if s.isKnown(value) {
		base, n := offset(s.walk(value.Part(0)))
		if d := value.Part(1).Number(); n.Cmp(d) >= 0 {
			return s.under(xs, []kernel.Expr{plus(base, n.Sub(d))}, e.Part(1))
		}
	}
	value = s.walk(value)
	if split := s.Marks.splitOf(value); split != nil {
		s.places[xs[0]] = s.placeOf(value.Part(0)).lowered(value.Part(1).Number(), split)
	} else if at := s.places[variableOf(value)]; at.path != "" {
		s.places[xs[0]] = at
	}
	return kernel.Let(xs, value, s.inside(xs, e.Part(1)))
}

func (s *specialiser) cases(e kernel.Expr) kernel.Expr {
	parts := e.Parts()
	parts[0] = s.walk(parts[0])
	known := s.shapeOf(parts[0])
	if known.Op() == kernel.OpConstruct && e.Part(0).Op() == kernel.OpVar {
		if fields, body, ok := opened(parts[1+known.Index()], known.Arity()); ok {
			return s.under(fields, known.Parts(), body)
		}
	}
	t, subject := parts[0].Type(0), variableOf(parts[0])
	s.bound++
	for i, constructor := range t.Constructors() {
		fields, body, ok := opened(parts[1+i], len(t.Fields(constructor)))
		if !ok || subject.Kind() == 0 {
			parts[1+i] = s.walk(parts[1+i])
			continue
		}
		value := kernel.Construct(t, constructor, kernel.Vars(fields))
		s.placeParts(value, s.places[subject])
		s.shapes = append(s.shapes, shape{subject, value})
		parts[1+i] = kernel.Lam(fields, s.inside(fields, body))
		s.shapes = s.shapes[:len(s.shapes)-1]
	}
	s.bound--
	return e.Rebuilt(nil, parts)
}

// shapeOf is the constructor that a variable is known to begin with, or else e.
func (s *specialiser) shapeOf(e kernel.Expr) kernel.Expr {
	for _, known := range s.shapes {
		if known.variable == variableOf(e) {
			return known.value
		}
	}
	return e
}

// opened takes the fields off an arm, as a match makes it.
func opened(arm kernel.Expr, n int) (fields []kernel.Symbol, body kernel.Expr, ok bool) {
	if n == 0 {
		return nil, arm, true
	} else if arm.Op() != kernel.OpLam || len(arm.Binders()) != n {
		return nil, arm, false
	}
	return arm.Binders(), arm.Part(0), true
}
