package recursion

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/terms"
)

// maxEquations bounds the splitting. What is left of a match then stays in the right sides.
const maxEquations = 1000

// A Clause is one case of a definition: patterns for its parameters.
type Clause struct {
	Variables []kernel.Symbol
	Patterns  []kernel.Expr
}

// Clauses split the parameters as far as the matches at the top of the body do. Only small numerals are split off:
// the test for a large one stays an if. There are none if nothing is split.
func (d *Definition) Clauses() []Clause {
	whole := d.Whole()
	if d.IsTable {
		return d.tableClauses(whole)
	}
	var clauses []Clause
	for pending := []Clause{whole}; len(pending) > 0; {
		c := pending[0]
		var cases []Clause
		if len(clauses)+len(pending) < maxEquations {
			cases = d.split(c, d.topMatch(c, d.RightSide(c, kernel.Expr{}), len(clauses)+len(pending) == 1))
		}
		if cases == nil {
			cases = d.splitRecursion(c)
		}
		if pending = append(cases, pending[1:]...); cases == nil {
			clauses = append(clauses, c)
		}
	}
	if slices.Equal(clauses[0].Patterns, whole.Patterns) {
		return nil
	}
	return clauses
}

// Whole is the clause that splits nothing.
func (d *Definition) Whole() Clause {
	return Clause{d.Parameters, kernel.Components(kernel.Vars(d.Parameters))}
}

// tableClauses split one parameter only.
func (d *Definition) tableClauses(whole Clause) []Clause {
	if d.on.Kind() != 0 {
		return d.splitRecursion(whole)
	}
	match := d.topMatch(whole, d.Body, true)
	if match.Op() != 0 {
		d.on, d.depth, d.isExact = subjectOf(match), d.Marks.splitOf(match).Depth, true
	}
	return d.split(whole, match)
}

// topMatch finds the case or the test that decides the value of e, if it is on a variable of the clause.
func (d *Definition) topMatch(c Clause, e kernel.Expr, throughElse bool) kernel.Expr {
	condition, then, otherwise, isChoice := Choice(e)
	switch {
	case e.Op() == kernel.OpLet:
		return d.topMatch(c, e.Part(1), throughElse)
	case d.Marks.nodes[e] == truth:
		return d.topMatch(c, e.Part(0), throughElse)
	case e.Op() == kernel.OpCase && slices.Contains(c.Variables, subjectOf(e)):
		return e
	case !isChoice:
		return kernel.Expr{}
	}
	split := d.Marks.splitOf(condition)
	if split == nil && throughElse {
		return d.topMatch(c, otherwise, true)
	} else if split == nil {
		return kernel.Expr{}
	}
	base, n := offset(condition.Part(0))
	if n.Clamped() < int64(split.Depth) && slices.Contains(c.Variables, variableOf(base)) {
		return condition
	} else if d.IsTable {
		return kernel.Expr{}
	} else if match := d.topMatch(c, then, false); match.Op() != 0 {
		return match
	}
	return d.topMatch(c, otherwise, false)
}

// split gives the cases of a match on a variable of the clause.
func (d *Definition) split(c Clause, match kernel.Expr) []Clause {
	if match.Op() == 0 {
		return nil
	} else if match.Op() == kernel.OpCase {
		return c.byConstructor(subjectOf(match), match)
	}
	split := d.Marks.splitOf(match)
	base, n := offset(match.Part(0))
	return c.byNumber(base.Symbol(), split.Depth-int(n.Clamped()), split.Name)
}

// splitRecursion goes on until the recursor computes.
func (d *Definition) splitRecursion(c Clause) []Clause {
	if d.on.Kind() == 0 {
		return nil
	}
	base, n := offset(c.Patterns[slices.Index(d.Parameters, d.on)])
	switch {
	case base.Op() != kernel.OpVar:
	case d.on.Type() != kernel.Nat():
		return c.byConstructor(d.on, d.matchOnParameter())
	case n.Clamped() < int64(d.depth):
		return c.byNumber(base.Symbol(), d.depth-int(n.Clamped()), d.Marks.splitOf(d.matchOnParameter()).Name)
	}
	return nil
}

func (c Clause) byConstructor(x kernel.Symbol, match kernel.Expr) (cases []Clause) {
	at := slices.Index(c.Variables, x)
	for _, value := range constructorsAt(x.Type(), match) {
		var fields []kernel.Symbol
		for _, field := range value.Parts() {
			fields = append(fields, field.Symbol())
		}
		cases = append(cases, Clause{slices.Concat(c.Variables[:at], fields, c.Variables[at+1:]), c.with(x, value)})
	}
	return cases
}

func (c Clause) byNumber(x kernel.Symbol, depth int, name string) (cases []Clause) {
	others := slices.DeleteFunc(slices.Clone(c.Variables), func(y kernel.Symbol) bool { return y == x })
	for n := range depth {
		cases = append(cases, Clause{others, c.with(x, numeral(n))})
	}
	k := kernel.Variable(name, kernel.Nat())
	return append(cases, Clause{append(slices.Clip(others), k), c.with(x, plus(k.Expr(), number.Of(int64(depth))))})
}

func (c Clause) with(x kernel.Symbol, value kernel.Expr) []kernel.Expr {
	patterns := slices.Clone(c.Patterns)
	for i, p := range patterns {
		patterns[i] = terms.Map(kernel.Substitute(p, []kernel.Symbol{x}, value), func(e kernel.Expr) kernel.Expr {
			if e.Op() == kernel.OpAdd {
				return plus(offset(e))
			}
			return e
		})
	}
	return patterns
}

// RightSide is the body in a clause, with f for the definition. With the zero Expr for f, the calls stay as they are.
func (d *Definition) RightSide(c Clause, f kernel.Expr) kernel.Expr {
	s := d.specialiser()
	for i, x := range d.Parameters {
		if variableOf(c.Patterns[i]) != x {
			s.values[x] = c.Patterns[i]
		}
	}
	s.call = func(site int, arguments []kernel.Expr) kernel.Expr {
		if f.Op() == 0 {
			return kernel.App(kernel.Vars(d.Sites[site]), arguments...)
		}
		return kernel.App(f, arguments...)
	}
	return s.walk(d.Body)
}

// HasEquations reports whether the values of the definition can be compared.
func (d *Definition) HasEquations() bool {
	if d.Body.IsFormula() {
		return d.Body.IsDecidable() && !d.IsTable
	}
	return d.Body.Len() > 0 && !slices.ContainsFunc(d.Body.Types(), func(t kernel.Type) bool {
		_, result := t.Uncurried()
		return result.Sort() == kernel.SortFormula || !result.HasEquality()
	})
}

// Equation states a clause of f. For a formula it is an equivalence.
func (d *Definition) Equation(c Clause, f kernel.Expr) kernel.Expr {
	left, right := kernel.App(f, c.Patterns...), d.RightSide(c, f)
	if left.IsFormula() {
		return kernel.Forall(c.Variables, terms.Iff(left, right))
	}
	return kernel.Forall(c.Variables, kernel.Pointwise(left, right))
}
