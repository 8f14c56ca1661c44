package match

import (
	"slices"

	"dialectica/kernel"
)

// types makes the type p the same as t. It may leave some of its findings behind if it fails.
func (m *Matcher) types(p, t kernel.Type) bool {
	switch value, unknown := m.solution[p.Symbol()]; {
	case p.Sort() == kernel.SortArrow:
		return t.Sort() == kernel.SortArrow && m.types(p.From(), t.From()) && m.types(p.To(), t.To())
	case p.Sort() == kernel.SortData:
		return t.Symbol() == p.Symbol() && slices.EqualFunc(p.Arguments(), t.Arguments(), m.types)
	case p.Sort() == kernel.SortFormula || !unknown:
		return p == t || p.Sort() == kernel.SortFormula && t.Sort() == kernel.SortFormula
	case value.Op() != 0:
		return slices.Equal(m.Resolve(kernel.Zero(p)).Types(), []kernel.Type{t})
	case p == t:
		return true
	}
	if _, result := t.Uncurried(); p.Sort() != kernel.SortAbstract || result.Sort() == kernel.SortFormula {
		return false
	}
	return m.assignType(p.Symbol(), kernel.Zero(t))
}

func (m *Matcher) assignType(x kernel.Symbol, value kernel.Expr) bool {
	if value.Mentions(x) || m.Admits != nil && !m.Admits(x, value.Types()) {
		return false
	}
	m.set(x, value)
	return true
}

// instance matches the arguments of two instances of one definition. A type is given as any term that has it.
func (m *Matcher) instance(p, t kernel.Expr) bool {
	for i, x := range p.Symbol().Parameters() {
		wanted, given := p.Part(i), t.Part(i)
		if x.Kind() == kernel.KindTypeVariable && wanted.Len() == given.Len() {
			if !slices.EqualFunc(wanted.Types(), given.Types(), m.types) {
				return false
			}
		} else if !m.match(wanted, given) {
			return false
		}
	}
	return true
}
