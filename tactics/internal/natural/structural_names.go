package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

// fieldName is for a field that the user has not named. An only recursive field takes over the name of a variable,
// as the predecessor of a number does.
func (a *analysis) fieldName(constructor kernel.Symbol, i int) string {
	switch {
	case a.subject.Op() == kernel.OpVar && slices.Equal(recursiveFields(a.subject.Type(0), constructor), []int{i}):
		return a.subject.Symbol().Name()
	case constructor == data.Cons:
		return []string{"x", "r"}[i]
	}
	return constructor.Parameters()[i].Name()
}

func hypothesisName(field kernel.Symbol, among int) string {
	if among == 1 {
		return "ih"
	}
	return "ih_" + field.Name()
}

// readNames reads `with l k r`, which runs through the constructors, or names with | between the constructors:
// `with _ | ⟨x, r⟩` and Coq's `as [| x r]`.
func (a *analysis) readNames(s *goal.Step) [][]syntax.Pattern {
	constructors := a.subject.Type(0).Constructors()
	names := make([][]syntax.Pattern, len(constructors))
	if !s.Args.Accept("with") && !s.Args.Accept("as") {
		return names
	}
	groups := readGroups(s)
	if len(groups) == 1 && len(constructors) > 1 {
		groups = a.dealt(groups[0], constructors)
	} else if len(groups) != len(constructors) {
		s.Failf("it has names for %s, but the type has %s", goal.Plural(len(groups), "case", "cases"), goal.Plural(len(constructors), "constructor", "constructors"))
	}
	for i, group := range groups {
		arity := a.arity(constructors[i])
		if len(group) == 1 && arity > 1 && !group[0].IsChoice && group[0].Parts != nil {
			group = group[0].Parts
		} else if len(group) == 1 && arity == 0 && (isUnnamed(group[0]) || group[0].Name == "_" || group[0].Name == "rfl") {
			group = nil
		}
		if len(group) > arity {
			s.FailAt(group[arity].Span, "one name too many: the case %s takes %s", constructors[i].Name(), goal.Plural(arity, "name", "names"))
		}
		names[i] = group
	}
	return names
}

func readGroups(s *goal.Step) (groups [][]syntax.Pattern) {
	groups = make([][]syntax.Pattern, 1)
	for s.Args.AtPattern() || s.Args.Peek("|") {
		if s.Args.Accept("|") {
			groups = append(groups, nil)
		} else {
			groups[len(groups)-1] = append(groups[len(groups)-1], abort.Must(s.Args.Pattern()))
		}
	}
	if len(groups) > 1 || len(groups[0]) != 1 || !groups[0][0].IsChoice {
		return groups
	}
	choice := groups[0][0]
	groups = nil
	for _, branch := range choice.Parts {
		groups = append(groups, []syntax.Pattern{branch})
	}
	return groups
}

// dealt gives each constructor its names in turn, and the last that takes any all that are left.
func (a *analysis) dealt(names []syntax.Pattern, constructors []kernel.Symbol) [][]syntax.Pattern {
	groups, last := make([][]syntax.Pattern, len(constructors)), 0
	for i, constructor := range constructors {
		n := min(a.arity(constructor), len(names))
		if n > 0 {
			groups[i], names, last = slices.Clone(names[:n]), names[n:], i
		}
	}
	groups[last] = append(groups[last], names...)
	return groups
}
