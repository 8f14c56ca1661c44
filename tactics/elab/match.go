package elab

import (
	"math/big"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/patterns"
	"dialectica/tactics/internal/recursion"
	"dialectica/tactics/syntax"
)

// matches is what an elaborator knows of all its matches.
type matches struct {
	marks       recursion.Marks
	hasPatterns bool // some match is more than a table of numbers
	open        int  // how many are being read, one in a case of another
	leaves      int  // how many cases were built
}

// advice is for a case that may have been meant for the match around.
func (m *matches) advice() string {
	if m.open > 1 {
		return "\nif the case belongs to the outer match, put the inner one in parentheses"
	}
	return ""
}

// A matching is a match whose types are inferred.
type matching struct {
	*elaborator
	*syntax.Match
	subject draft
	arms    []*arm
	types   []*guess
	advice  string
}

func (el *elaborator) match(e *syntax.Match, hint *guess) draft {
	el.matches.open++
	defer func() { el.matches.open-- }()
	m := el.matching(e)
	// The first value gives the type. In a table that is the value at 0, which calls nothing.
	leading := max(0, slices.IndexFunc(m.arms, func(a *arm) bool { return len(e.Small) > 0 && a.Value == e.Small[0] }))
	m.read(m.arms[leading], func(value syntax.Expr) draft { return el.branch(value, hint) })
	m.types = m.arms[leading].value.types
	el.noteResult(e, m.types)
	role := "this case, like the first"
	if e.Small != nil {
		role = "this case, like the case of 0"
	}
	for i, a := range m.arms {
		if i != leading {
			m.read(a, func(value syntax.Expr) draft { return el.check(value, role, m.types...) })
		}
	}
	for _, value := range e.Unreached {
		el.check(value, role, m.types...)
	}
	return draft{m.types, m.build}
}

// matching reads the subject and the patterns.
func (el *elaborator) matching(e *syntax.Match) *matching {
	m := &matching{elaborator: el, Match: e, advice: el.matches.advice()}
	if _, isConstructor := el.constructorNamed("S"); e.Small == nil || isConstructor {
		m.subject = el.terms(e.Subject, nil)
	} else {
		m.subject = el.check(e.Subject, "the subject of match", natGuess)
	}
	el.matches.hasPatterns = el.matches.hasPatterns || e.Small == nil
	for _, c := range casesOf(e) {
		m.arms = append(m.arms, el.arm(c, m.subject.types))
	}
	return m
}

// casesOf also takes a match that was made as a table only.
func casesOf(e *syntax.Match) (cases []syntax.Case) {
	if e.Cases != nil {
		return e.Cases
	}
	add := func(value syntax.Expr, parts ...*syntax.Shape) {
		s := &syntax.Shape{Span: e.Span, Number: big.NewInt(int64(len(cases))), Parts: parts}
		cases = append(cases, syntax.Case{Span: e.Span, Shapes: []*syntax.Shape{s}, Value: value})
	}
	for _, value := range e.Small {
		add(value)
	}
	add(e.Successor, &syntax.Shape{Span: e.Span, Name: e.Predecessor.Name})
	return cases
}

// read notes the variables that got a symbol already, as those in the argument for a schematic formula do.
func (m *matching) read(a *arm, value func(syntax.Expr) draft) {
	m.bind(a.variables...)
	a.value = value(a.Value)
	m.unbind(len(a.variables))
	for v, x := range a.locals {
		v.Symbol = x.symbol
	}
}

// build names each subject that is computed, unless a single case looks at it and nothing else does.
func (m *matching) build() kernel.Expr {
	subject := m.subject.build()
	subjects := kernel.Components(subject)
	var names []kernel.Symbol
	var values []kernel.Expr
	for i, value := range subjects {
		if value.Arity() > 0 || value.Op() == kernel.OpConstruct {
			x := kernel.Variable(subjectName(value.Type(0)), value.Type(0))
			names, values, subjects[i] = append(names, x), append(values, value), x.Expr()
		}
	}
	if len(names) == len(subjects) {
		values = []kernel.Expr{subject}
	}
	tree := m.compile(subjects)
	b := &branching{matching: m, built: map[*patterns.Tree]kernel.Expr{}, inBits: draft{types: m.types}.isLogical() && hasArms(tree)}
	body := withSubjects(names, kernel.Seq(values...), b.tree(tree))
	if b.inBits {
		return m.matches.marks.Truth(body)
	}
	return body
}

func subjectName(t kernel.Type) string {
	if t == kernel.Nat() {
		return "n"
	}
	return "t"
}

func (m *matching) compile(subjects []kernel.Expr) *patterns.Tree {
	var cases [][]*patterns.Pattern
	for _, a := range m.arms {
		cases = append(cases, a.patterns)
	}
	tree, report := patterns.Compile(subjects, cases)
	if report.Missing != "" {
		fail(m.Span, "this match has no case for %s", report.Missing)
	} else if report.Unreached >= 0 {
		fail(m.arms[report.Unreached].Span, "this case is never reached, because earlier ones take all that it fits%s", m.whyUnreached(report.Unreached))
	}
	return tree
}

// whyUnreached looks for a misspelt constructor, which is a variable.
func (m *matching) whyUnreached(n int) string {
	for _, a := range m.arms[:n] {
		for i, p := range a.patterns {
			isOwnType := m.subject.types[i].find().data.Kind() != 0
			if isOwnType && p.Variable != nil {
				return "\n" + p.Variable.Name + " is no constructor, so as a pattern it fits everything"
			}
		}
	}
	return m.advice
}
