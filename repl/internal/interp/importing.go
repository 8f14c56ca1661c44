package interp

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"dialectica/tactics"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// What is hidden can be named with its module before it. These stand in the place of a module.
const (
	ownQualifier        = "script" // what the script itself has declared
	definitionQualifier = "def"    // a definition that wellfounded has made a relation of
)

// No module has these qualifiers. Outer is for a goal's variables, and dhl for the classes of formulas.
var takenQualifiers = []string{ownQualifier, definitionQualifier, "outer", "dhl"}

// importing adds a module and what it imports. The script's own names stay, and those of its files come before the library's.
func (s State) importing(m *module) State {
	for _, m := range m.withImports() {
		if slices.Contains(s.imported.Slice(), m) {
			continue
		}
		s.imported = s.imported.With(m)
		qualifier := s.qualifierOf(m)
		for _, d := range m.state.Declarations() {
			if d.Name == "" {
				continue
			}
			s = s.qualify(qualifier, d)
			if from, declared := s.origin(d.Name); !declared || from != nil && (from.builtIn || !m.builtIn) {
				s = s.bind(d.Name, d.Entry, m)
			}
		}
		for _, t := range m.state.marks.Slice() {
			s.scope = must(tactics.MarkSimp(s.scope, t))
		}
	}
	return s
}

func (m *module) withImports() []*module { return append(m.state.imported.Slice(), m) }

// qualify lets a declaration be named whatever comes to hide it.
func (s State) qualify(qualifier string, d Declaration) State {
	if definition, isReplaced := s.scope.Lookup(qualifier + "." + d.Name); isReplaced {
		spare := pretty.Numbered(definitionQualifier, func(spare string) bool {
			_, taken := s.scope.Lookup(spare + "." + d.Name)
			return taken
		})
		s.scope = s.scope.With(spare+"."+d.Name, definition)
	}
	s.scope = s.scope.With(qualifier+"."+d.Name, d.Entry)
	return s
}

// qualifierOf is the name of an imported module. It gets a number if an earlier module has that name.
func (s State) qualifierOf(wanted *module) (qualifier string) {
	taken := slices.Clone(takenQualifiers)
	for _, m := range s.imported.Slice() {
		qualifier = pretty.Numbered(asName(m.name), func(name string) bool { return slices.Contains(taken, name) })
		if m == wanted {
			break
		}
		taken = append(taken, qualifier)
	}
	return qualifier
}

// asName is the last part of a file's path, with _ for what a name cannot hold.
func asName(file string) string {
	stem := strings.TrimSuffix(path.Base(strings.ReplaceAll(file, `\`, "/")), ".dhl")
	if syntax.IsName(stem) {
		return stem
	}
	stem = strings.Map(func(r rune) rune {
		if syntax.IsName("_" + string(r)) {
			return r
		}
		return '_'
	}, stem)
	if !syntax.IsName(stem) {
		return "_" + stem
	}
	return stem
}

// A clash is the names that two modules both declare, where neither knew of the other.
type clash struct {
	winner, loser string // their qualifiers
	names         []string
}

const clashesShown = 5

func (c clash) String() string {
	names := strings.Join(c.names[:min(len(c.names), clashesShown)], ", ")
	if more := len(c.names) - clashesShown; more > 0 {
		names += fmt.Sprintf(" and %d more", more)
	}
	return fmt.Sprintf("%s and %s both declare %s\n%s now means %[1]s.%[4]s; for the other write %[2]s.%[4]s", c.winner, c.loser, names, c.names[0])
}

// clashes lists what the import of m, which led from before to s, has hidden or could not bind.
func (s State) clashes(before State, m *module) (found []clash) {
	for _, m := range m.withImports() {
		for _, d := range m.state.Declarations() {
			winner, _ := s.origin(d.Name)
			loser := m
			if winner == m {
				loser, _ = before.origin(d.Name)
			}
			if winner != nil && loser != nil && !slices.Contains(winner.withImports(), loser) {
				found = withClash(found, s.qualifierOf(winner), s.qualifierOf(loser), d.Name)
			}
		}
	}
	return found
}

func withClash(all []clash, winner, loser, name string) []clash {
	at := slices.IndexFunc(all, func(c clash) bool { return c.winner == winner && c.loser == loser })
	if at < 0 {
		return append(all, clash{winner, loser, []string{name}})
	}
	if !slices.Contains(all[at].names, name) {
		all[at].names = append(all[at].names, name)
	}
	return all
}
