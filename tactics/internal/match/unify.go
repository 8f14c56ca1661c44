package match

import (
	"slices"

	"dialectica/kernel"
)

// Unify is [Matcher.Match] with unknowns on both sides. It solves an unknown only by a part that has none, and may
// leave unknowns that face each other open. If it fails, it changes nothing.
func (m *Matcher) Unify(a, b kernel.Expr) bool {
	mark := m.Mark()
	for {
		before := m.Mark()
		if !m.unify(a, b) {
			m.Undo(mark)
			return false
		} else if m.Mark() == before {
			return true
		}
	}
}

func (m *Matcher) unify(a, b kernel.Expr) bool {
	a, b = m.Resolve(a), m.Resolve(b)
	switch {
	case len(m.Open(b)) == 0:
		return m.Match(a, b)
	case len(m.Open(a)) == 0:
		return m.Match(b, a)
	case m.isOpen(a.Symbol()) || m.isOpen(b.Symbol()):
		return true
	case a.IsFormula() && b.IsFormula() && !SameHead(a, b):
		a, b = kernel.Head(a), kernel.Head(b)
	}
	return SameHead(a, b) && len(a.Binders()) == 0 && slices.EqualFunc(a.Parts(), b.Parts(), m.unify)
}
