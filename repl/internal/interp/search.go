package interp

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/library"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func init() {
	Register(Command{Name: "search", Group: GroupAsk, Usage: "search WORD\nsearch PATTERN", Summary: "find theorems and definitions, also in modules that are not imported", Run: search,
		Details: "A word is looked for in names, statements, comments and the names of modules. In a pattern, _ and unknown single letters stand for anything.",
		Example: "search gcd\nsearch _ * (_ + _)"})
}

const searchShown = 200

func search(c *Call) {
	written := c.expression("a word or a pattern")
	type shelf struct {
		name   string
		state  State
		module *module
	}
	shelves, imported := []shelf{{"", c.state, nil}}, c.state.imported.Slice()
	for _, m := range imported {
		shelves = append(shelves, shelf{m.name, m.state, m})
	}
	own := len(shelves)
	for _, name := range library.Modules() {
		if m := must(builtIn[name]()); !slices.Contains(imported, m) {
			shelves = append(shelves, shelf{name, m.state, m})
		}
	}
	var t Text
	var firstError error
	found, understood := 0, false
	for i, s := range shelves {
		scope, o := c.Scope(), c.Printer(0)
		if i >= own {
			scope = s.state.scope
		}
		matches, err := c.query(written, scope, s.name)
		if understood = understood || err == nil; err != nil {
			if firstError == nil {
				firstError = err
			}
			continue
		}
		heading := s.name != ""
		for _, d := range s.state.Declarations() {
			if current, _ := s.state.scope.Lookup(d.Name); current != d.Entry || d.Name == "" || d.IsConstructor() || !matches(d) {
				continue
			} else if found++; found > searchShown {
				continue
			} else if heading && i >= own {
				t.Line(Faint.Of("-- with: import " + s.name))
				o.Scope = c.state.importing(s.module).scope
			} else if heading {
				t.Line(Faint.Of("-- from " + s.name))
			}
			t.Line(EntryText(d.Name, d.Entry, o)...)
			heading = false
		}
	}
	if !understood {
		check(firstError)
	} else if found == 0 {
		t.Line(Plain.Of("nothing is found"))
	} else if found > searchShown {
		t.Line(Faint.Sprintf("and %d more", found-searchShown))
	}
	c.Print(t...)
}

// namesOf has those of the constructors too, which are found with their type.
func namesOf(d Declaration) []string {
	names := []string{d.Name}
	if x := symbolOf(d.Entry); x.Kind() == kernel.KindDataType {
		for _, constructor := range x.Type().Constructors() {
			names = append(names, constructor.Name())
		}
	}
	return names
}

func (c *Call) query(written syntax.Expr, scope elab.Scope, module string) (func(Declaration) bool, error) {
	if name, ok := written.(*syntax.Name); ok {
		word := strings.ToLower(name.Name)
		return func(d Declaration) bool {
			o := pretty.Options{} // a name is found as it was declared
			return word == module || strings.Contains(strings.ToLower(strings.Join(namesOf(d), " ")+" "+Doc(d.Entry)), word) ||
				slices.Contains(strings.FieldsFunc(EntryText(d.Name, d.Entry, o).String(), func(r rune) bool { return strings.ContainsRune(" ()[]{}\n,¬", r) }), name.Name)
		}, nil
	}
	pattern, unknowns, err := scope.Pattern(written)
	return func(d Declaration) (matches bool) {
		if t, ok := d.Entry.(*elab.Theorem); ok {
			_ = kernel.Catch(func() {
				matches = tactics.Matches(c.Context, pattern, unknowns, kernel.Imp(t.Statement.Pre, t.Statement.Post))
			})
		}
		return matches
	}, err
}
