package elab

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/data"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/patterns"
	"dialectica/tactics/syntax"
)

// An arm is one case of a match.
type arm struct {
	syntax.Case
	patterns  []*patterns.Pattern
	variables []*local
	locals    map[*patterns.Variable]*local
	value     draft
}

// arm reads the patterns of a case, for subjects of the given types.
func (el *elaborator) arm(c syntax.Case, types []*guess) *arm {
	if len(c.Shapes) != len(types) {
		fail(c.Span, "expected %s, one for each value after match, but this case has %d", count(len(types), "pattern"), len(c.Shapes))
	}
	a := &arm{Case: c}
	for i, s := range c.Shapes {
		a.patterns = append(a.patterns, el.shape(a, s, types[i]))
	}
	return a
}

func (el *elaborator) shape(a *arm, s *syntax.Shape, t *guess) *patterns.Pattern {
	el.enter()
	defer el.leave()
	c, isConstructor := el.constructorNamed(s.Name)
	switch {
	case isConstructor:
		return el.constructorShape(a, s, c, t)
	case s.Number != nil || len(s.Parts) == 1 && (s.Name == "suc" || s.Name == "S"):
		return el.numberShape(a, s, t)
	case len(s.Parts) > 0 || strings.Contains(s.Name, "."):
		el.failConstructor(s)
	}
	return a.variable(s, t)
}

func (a *arm) variable(s *syntax.Shape, t *guess) *patterns.Pattern {
	if s.Name == "_" {
		return &patterns.Pattern{}
	} else if slices.ContainsFunc(a.variables, func(x *local) bool { return x.name == s.Name }) {
		fail(s.Span, "the name %s is given twice\na pattern compares nothing: use two names, and if", s.Name)
	}
	x, v := &local{name: s.Name, typ: t}, &patterns.Variable{Name: s.Name}
	a.variables = append(a.variables, x)
	put(&a.locals, v, x)
	return &patterns.Pattern{Variable: v}
}

func (el *elaborator) numberShape(a *arm, s *syntax.Shape, t *guess) *patterns.Pattern {
	el.expectShape(s, natGuess, t)
	n := number.Of(1)
	if s.Number != nil {
		n = number.OfBig(s.Number)
	}
	if len(s.Parts) == 0 {
		return &patterns.Pattern{IsNumeral: true, Number: n}
	}
	p := el.shape(a, s.Parts[0], natGuess)
	p.Number = p.Number.Add(n)
	return p
}

func (el *elaborator) constructorShape(a *arm, s *syntax.Shape, c kernel.Symbol, t *guess) *patterns.Pattern {
	if d := c.Type().Symbol(); !t.isData(d) {
		el.expectShape(s, freshData(d), t)
	}
	fields := el.fieldsOf(t, c)
	if len(fields) != len(s.Parts) {
		fail(s.Span, "%s has %s, but this pattern gives it %d\nwrite: %s", s.Name, count(len(fields), "field"), len(s.Parts), s.Name+strings.Repeat(" _", len(fields)))
	}
	p := &patterns.Pattern{Constructor: c}
	for i, part := range s.Parts {
		p.Parts = append(p.Parts, el.shape(a, part, fields[i]))
	}
	return p
}

func (el *elaborator) expectShape(s *syntax.Shape, found, want *guess) {
	if !el.unify(found, want) {
		fail(s.Span, "expected a pattern for %s, but this is one for %s%s", describe([]*guess{want}), describe([]*guess{found}), el.matches.advice())
	}
}

func (el *elaborator) failConstructor(s *syntax.Shape) {
	if entry, found := el.entry(s.Name); found {
		fail(s.Span, "expected a constructor, but %s is %s", s.Name, entry.Describe())
	} else if s.Name == "_" || el.isRecursive(s.Name) {
		fail(s.Span, "expected a constructor, but %s is none", s.Name)
	}
	candidates := el.scope.names(func(e Entry) bool { return symbolOf(e).Kind() == kernel.KindConstructor })
	abort.Check(unknown("constructor", s.Name, s.Span, append(candidates, "suc", data.Nil.Name(), data.Cons.Name())))
}
