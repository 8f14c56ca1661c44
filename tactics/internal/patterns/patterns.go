// Package patterns turns the cases of a match into a tree of tests, in which the first case that fits wins.
package patterns

import (
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// A Pattern is a constructor with its parts, a numeral, or else a variable plus Number, which may be 0.
type Pattern struct {
	Constructor kernel.Symbol
	Parts       []*Pattern
	IsNumeral   bool
	Number      number.Int
	Variable    *Variable // nil for _
}

// A Variable is named by a pattern. If it has a Symbol, a field that it names gets that one.
type Variable struct {
	Name   string
	Symbol kernel.Symbol
}

func (p *Pattern) takesAll() bool {
	return p.Constructor.Kind() == 0 && !p.IsNumeral && p.Number.Is(0)
}

var wildcard = &Pattern{}

// A Tree is a leaf, which has no Subject, or looks at a constructor by Arms, or at a number by Tests.
type Tree struct {
	Case     int // of a leaf
	Bindings []Binding

	Subject kernel.Expr
	Arms    []Arm
	Tests   []Test
	Else    *Tree
	// Depth, if not 0, says that the tests ask only which of 0, 1, … and k + Depth the number is. Name is that k.
	Depth int
	Name  string
}

// A Binding says that Variable + Offset is Value.
type Binding struct {
	*Variable
	Value  kernel.Expr
	Offset number.Int
}

// An Arm is what follows for one constructor.
type Arm struct {
	Fields []kernel.Symbol
	*Tree
}

// A Test is what follows if the subject is equal to Number, or is below it.
type Test struct {
	Relation kernel.Op
	Number   number.Int
	*Tree
}

// A Report says what is wrong with the cases.
type Report struct {
	Missing   string // values that no case takes, if there are any
	Unreached int    // the first case that no value gets to, or -1
}

// maxNodes bounds a tree, which can be exponential in the number of values.
const maxNodes = 50_000

// Compile makes the tree for cases with one pattern for each subject. Equal leaves are one node.
// The tree is of no use if some value is missing.
func Compile(subjects []kernel.Expr, cases [][]*Pattern) (*Tree, Report) {
	c := &compiler{
		subjects: subjects, reached: make([]bool, len(cases)),
		leaves: map[string]*Tree{}, known: map[kernel.Expr]example{}, identities: map[kernel.Expr]int{},
	}
	rows := make([]row, len(cases))
	for i, patterns := range cases {
		rows[i] = row{index: i, patterns: patterns}
	}
	tree := c.compile(subjects, rows)
	return tree, Report{c.missing, slices.Index(c.reached, false)}
}

type compiler struct {
	subjects   []kernel.Expr
	reached    []bool
	leaves     map[string]*Tree
	known      map[kernel.Expr]example // on the way to the present node
	identities map[kernel.Expr]int
	missing    string
	nodes      int
}

// A row is what is left to try of a case.
type row struct {
	index    int
	patterns []*Pattern
	bindings []Binding
}

// past is the row once the pattern in a column fits the value, with the patterns for its parts in that place.
func (r row) past(column int, value kernel.Expr, parts []*Pattern) row {
	if p := r.patterns[column]; p.Variable != nil {
		r.bindings = append(slices.Clip(r.bindings), Binding{p.Variable, value, p.Number})
	}
	r.patterns = replaced(r.patterns, column, parts)
	return r
}

func replaced[T any](all []T, at int, by []T) []T { return slices.Concat(all[:at], by, all[at+1:]) }

func (c *compiler) compile(values []kernel.Expr, rows []row) *Tree {
	if c.nodes++; c.nodes > maxNodes {
		panic(&kernel.Refusal{Reason: fmt.Sprintf("a match needs more than %d tests, which is the limit", maxNodes), Cause: kernel.ErrLimit})
	}
	if len(rows) == 0 && c.missing == "" {
		c.missing = c.examples()
	}
	if c.missing != "" {
		return nil
	}
	column := slices.IndexFunc(rows[0].patterns, func(p *Pattern) bool { return !p.takesAll() })
	if column < 0 {
		return c.leaf(values, rows[0])
	}
	defer delete(c.known, values[column])
	if values[column].Type(0) == kernel.Nat() {
		return c.onNumber(values, rows, column)
	}
	return c.onConstructor(values, rows, column)
}

func (c *compiler) leaf(values []kernel.Expr, r row) *Tree {
	for _, value := range values {
		r = r.past(0, value, nil)
	}
	key := fmt.Sprint(r.index)
	for _, b := range r.bindings {
		key += fmt.Sprintf(" %p %d", b.Variable, c.identity(b.Value))
	}
	if c.leaves[key] == nil {
		c.leaves[key], c.reached[r.index] = &Tree{Case: r.index, Bindings: r.bindings}, true
	}
	return c.leaves[key]
}

func (c *compiler) identity(value kernel.Expr) int {
	if c.identities[value] == 0 {
		c.identities[value] = len(c.identities) + 1
	}
	return c.identities[value]
}

func (c *compiler) onConstructor(values []kernel.Expr, rows []row, column int) *Tree {
	subject := values[column]
	tree, t := &Tree{Subject: subject}, subject.Type(0)
	for _, constructor := range t.Constructors() {
		types := t.Fields(constructor)
		var fitting []row
		for _, r := range rows {
			if p := r.patterns[column]; p.Constructor == constructor {
				fitting = append(fitting, r.past(column, subject, p.Parts))
			} else if p.takesAll() {
				fitting = append(fitting, r.past(column, subject, slices.Repeat([]*Pattern{wildcard}, len(types))))
			}
		}
		fields := make([]kernel.Symbol, len(types))
		for i, declared := range constructor.Parameters() {
			fields[i] = field(fitting, column+i, declared.Name(), types[i])
		}
		parts := kernel.Components(kernel.Vars(fields))
		c.known[subject] = example{constructor: constructor, parts: parts}
		tree.Arms = append(tree.Arms, Arm{fields, c.compile(replaced(values, column, parts), fitting)})
	}
	return tree
}

// field is named by the first variable that stands for it. It is _ if no case looks at it.
func field(rows []row, column int, declared string, t kernel.Type) kernel.Symbol {
	name := "_"
	for _, r := range rows {
		switch p := r.patterns[column]; {
		case !p.takesAll():
			name = declared
		case p.Variable == nil:
		case p.Variable.Symbol.Kind() != 0:
			return p.Variable.Symbol
		default:
			return kernel.Variable(p.Variable.Name, t)
		}
	}
	return kernel.Variable(name, t)
}
