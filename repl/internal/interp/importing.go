package interp

import (
	"slices"

	"dialectica/tactics"
)

// importing adds a module and what it imports. The script's own names stay, and those of its files come before the library's.
func (s State) importing(m *module) State {
	for _, m := range append(m.state.imported.Slice(), m) {
		if slices.Contains(s.imported.Slice(), m) {
			continue
		}
		s.imported = s.imported.With(m)
		for _, d := range m.state.Declarations() {
			if from, declared := s.origin(d.Name); d.Name != "" && (!declared || from != nil && (from.builtIn || !m.builtIn)) {
				s = s.bind(d.Name, d.Entry, m)
			}
		}
		for _, t := range m.state.marks.Slice() {
			s.scope = must(tactics.MarkSimp(s.scope, t))
		}
	}
	return s
}
