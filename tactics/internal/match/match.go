// Package match finds the terms, formulas and types to put for the unknowns of a pattern.
package match

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/terms"
)

// A Matcher has unknowns, which are variables, predicates or type variables, and what it has found for them.
type Matcher struct {
	// Literal keeps definitions folded, and does not wait for unknowns that other places could settle.
	Literal bool
	// Reduces tries a failed match again, with each λ of the pattern applied to its arguments.
	Reduces bool
	// Admits, if not nil, says whether a type variable may stand for some types.
	Admits func(kernel.Symbol, []kernel.Type) bool

	k         kernel.Checker
	solution  map[kernel.Symbol]kernel.Expr // zero for an unknown that is open
	trail     []kernel.Symbol
	bound     []kernel.Symbol // stand for bound variables, and so cannot be in a solution
	postponed [][2]kernel.Expr
	metRedex  bool
	reducing  bool
}

// New returns a matcher with the given unknowns.
func New(k kernel.Checker, unknowns ...kernel.Symbol) *Matcher {
	m := &Matcher{k: k, solution: map[kernel.Symbol]kernel.Expr{}}
	m.Add(unknowns...)
	return m
}

// Add adds unknowns.
func (m *Matcher) Add(unknowns ...kernel.Symbol) {
	for _, x := range unknowns {
		m.solution[x] = kernel.Expr{}
	}
}

// Mark is a point to [Matcher.Undo] to.
func (m *Matcher) Mark() int { return len(m.trail) }

// Undo forgets what was found since the mark.
func (m *Matcher) Undo(mark int) {
	m.Add(m.trail[mark:]...)
	m.trail = m.trail[:mark]
}

func (m *Matcher) isOpen(x kernel.Symbol) bool {
	value, unknown := m.solution[x]
	return unknown && value.Op() == 0
}

func (m *Matcher) set(x kernel.Symbol, value kernel.Expr) {
	m.solution[x], m.trail = value, append(m.trail, x)
}

// Open lists the unknowns that are left in e.
func (m *Matcher) Open(e kernel.Expr) []kernel.Symbol {
	return slices.DeleteFunc(m.Resolve(e).Free(), func(x kernel.Symbol) bool { return !m.isOpen(x) })
}

// Resolve puts what has been found into e. An open unknown whose type changes is replaced by a new one.
func (m *Matcher) Resolve(e kernel.Expr) kernel.Expr {
	var solved []kernel.Symbol
	var values []kernel.Expr
	schematic := false
	for _, x := range e.Free() {
		if schematic && m.isOpen(x) && x.Kind() != kernel.KindTypeVariable {
			m.retype(x)
		}
		if value := m.solution[x]; value.Op() != 0 {
			solved, values, schematic = append(solved, x), append(values, m.Resolve(value)), schematic || x.Kind() != kernel.KindVariable
		}
	}
	if solved == nil {
		return e
	}
	return kernel.Instantiate(e, solved, values)
}

func (m *Matcher) retype(x kernel.Symbol) {
	types := []kernel.Type{x.Type()}
	if x.Kind() == kernel.KindPredicate {
		types, _ = x.Type().Uncurried()
	}
	changed := m.Resolve(kernel.Zero(types...)).Types()
	if slices.Equal(changed, types) {
		return
	} else if x.Kind() == kernel.KindPredicate {
		class := kernel.App(x.Expr(), kernel.Zero(types...))
		replacement := kernel.Predicate(x.Name(), changed, !class.IsUniversal(), !class.IsExistential())
		m.Add(replacement)
		m.set(x, replacement.Expr())
		return
	}
	replacements := kernel.Variables(x.Name(), changed)
	m.Add(replacements...)
	m.set(x, kernel.Vars(replacements))
}

// Match makes the pattern the same as the target up to computation. If it cannot, it changes nothing.
func (m *Matcher) Match(pattern, target kernel.Expr) bool {
	m.metRedex, m.reducing = false, false
	if m.attempt(pattern, target) {
		return true
	}
	m.reducing = m.Reduces && m.metRedex
	return m.reducing && m.attempt(pattern, target)
}

func (m *Matcher) attempt(pattern, target kernel.Expr) bool {
	mark := m.Mark()
	m.postponed = nil
	ok := m.match(pattern, target)
	for waiting := m.postponed; ok && len(waiting) > 0; waiting = waiting[1:] {
		m.postponed = nil
		ok = m.match(waiting[0][0], waiting[0][1]) && m.postponed == nil || m.abstract(waiting[0][0], waiting[0][1])
	}
	if !ok {
		m.Undo(mark)
	}
	return ok
}

func (m *Matcher) match(p, t kernel.Expr) bool {
	p = m.Resolve(p)
	if p.Op() == kernel.OpApp && p.Part(0).Op() == kernel.OpLam {
		if m.metRedex = true; m.reducing {
			p = terms.Tidy(p)
		}
	}
	if !slices.ContainsFunc(p.Free(), m.isOpen) {
		return (!m.Literal || SameHead(p, t)) && m.k.Convertible(p, t)
	}
	if p.Len() != t.Len() || terms.IsTerm(p) != terms.IsTerm(t) {
		return false
	}
	mark, postponed := m.Mark(), len(m.postponed)
	if m.flexible(p, t) || m.rigid(p, t) {
		return true
	}
	m.Undo(mark)
	m.postponed = m.postponed[:postponed]
	if m.Literal {
		return false
	}
	if f, _ := terms.Spine(p); terms.IsTerm(p) || m.isOpen(f.Symbol()) {
		m.postponed = append(m.postponed, [2]kernel.Expr{p, t})
		return true
	}
	unfoldedPattern, unfoldedTarget := terms.Head(p), terms.Head(t)
	return (unfoldedPattern != p || unfoldedTarget != t) && m.match(unfoldedPattern, unfoldedTarget)
}

// SameHead reports whether two expressions have the same outermost operator, or apply the same name.
func SameHead(a, b kernel.Expr) bool {
	if a.Op() == kernel.OpApp && b.Op() == kernel.OpApp {
		return SameHead(a.Part(0), b.Part(0))
	}
	return a.Op() == b.Op() && a.Symbol() == b.Symbol() && a.Len() == b.Len()
}

// flexible solves an unknown that is applied to distinct bound variables, or to nothing.
func (m *Matcher) flexible(p, t kernel.Expr) bool {
	f, arguments := terms.Spine(p)
	if f.Op() != kernel.OpVar || !m.isOpen(f.Symbol()) {
		return false
	}
	var xs []kernel.Symbol
	for _, argument := range arguments {
		if argument.Op() != kernel.OpVar || !slices.Contains(m.bound, argument.Symbol()) || slices.Contains(xs, argument.Symbol()) {
			return false
		}
		xs = append(xs, argument.Symbol())
	}
	if g, given := terms.Spine(t); len(given) > 0 && slices.Equal(given, arguments) && m.Assign(f.Symbol(), g) {
		return true
	}
	return m.Assign(f.Symbol(), kernel.Lam(xs, t))
}

// abstract solves a predicate that is applied to known terms, by taking out all their occurrences.
func (m *Matcher) abstract(p, t kernel.Expr) bool {
	f, arguments := terms.Spine(m.Resolve(p))
	if f.Symbol().Kind() != kernel.KindPredicate || !m.isOpen(f.Symbol()) || len(m.Open(kernel.Seq(arguments...))) > 0 {
		return false
	}
	xs := kernel.Variables("x", kernel.Seq(arguments...).Types())
	for i, argument := range arguments {
		t = terms.Replace(t, func(e kernel.Expr) bool { return SameHead(e, argument) && m.k.Convertible(e, argument) }, xs[i].Expr())
	}
	return m.Assign(f.Symbol(), kernel.Lam(xs, t))
}

// Assign gives an open unknown a value, if its type and class allow that. A type is given as a term that has it.
func (m *Matcher) Assign(x kernel.Symbol, value kernel.Expr) bool {
	mark := m.Mark()
	if x.Kind() == kernel.KindTypeVariable {
		return m.assignType(x, value)
	}
	if value.Len() == 1 && !slices.ContainsFunc(m.bound, value.Mentions) && m.types(x.Type(), value.Type(0)) && FitsClass(x, value) {
		m.set(x, value)
		return true
	}
	m.Undo(mark)
	return false
}

// FitsClass reports whether a predicate's value has witnesses and counters only where it may.
func FitsClass(x kernel.Symbol, value kernel.Expr) bool {
	if x.Kind() != kernel.KindPredicate {
		return true
	}
	saturated := func(p kernel.Expr) kernel.Expr {
		arguments, _ := p.Type(0).Uncurried()
		return kernel.App(p, kernel.Zero(arguments...))
	}
	wanted, found := saturated(x.Expr()), saturated(value)
	return (found.IsUniversal() || !wanted.IsUniversal()) && (found.IsExistential() || !wanted.IsExistential())
}

func (m *Matcher) rigid(p, t kernel.Expr) bool {
	switch {
	case p.Op() == kernel.OpAdd && p.Part(1).Op() == kernel.OpNumber && t.Op() == kernel.OpNumber && !m.Literal:
		return t.Number().Cmp(p.Part(1).Number()) >= 0 && m.match(p.Part(0), kernel.Number(t.Number().Sub(p.Part(1).Number())))
	case p.Op() == kernel.OpAdd && t.Op() == kernel.OpAdd && p.Part(1).Op() == kernel.OpNumber && t.Part(1).Number().Cmp(p.Part(1).Number()) > 0 && !m.Literal:
		return m.match(p.Part(0), kernel.Binary(kernel.OpAdd, t.Part(0), kernel.Number(t.Part(1).Number().Sub(p.Part(1).Number()))))
	case p.Op() != t.Op() || p.Symbol() != t.Symbol() || p.Index() != t.Index() || p.Number().Cmp(t.Number()) != 0:
		return false
	case p.Op() == kernel.OpApp:
		f, arguments := terms.Spine(p)
		g, given := terms.Spine(t)
		extra := len(given) - len(arguments)
		return extra >= 0 && m.match(f, kernel.App(g, given[:extra]...)) && slices.EqualFunc(arguments, given[extra:], m.match)
	case p.Op() == kernel.OpZero:
		return m.types(p.Type(0), t.Type(0))
	case p.Op() == kernel.OpConst:
		return m.instance(p, t)
	case p.Op() == kernel.OpConstruct && !m.types(p.Type(0), t.Type(0)):
		return false
	case len(p.Binders()) > 0:
		return m.binder(p, t)
	}
	return slices.EqualFunc(p.Parts(), t.Parts(), m.match)
}

// binder opens both sides at the same new variables.
func (m *Matcher) binder(p, t kernel.Expr) bool {
	if !slices.EqualFunc(terms.Types(p.Binders()), terms.Types(t.Binders()), m.types) {
		return false
	}
	p, last := m.Resolve(p), p.Arity()-1
	xs := t.Binders()
	for i, x := range xs {
		xs[i] = kernel.Variable(x.Name(), x.Type())
	}
	m.bound = append(m.bound, xs...)
	opened := func(e kernel.Expr) kernel.Expr { return kernel.Substitute(e.Part(last), e.Binders(), kernel.Vars(xs)) }
	return slices.EqualFunc(p.Parts()[:last], t.Parts()[:last], m.match) && m.match(opened(p), opened(t))
}
