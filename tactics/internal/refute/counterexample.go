package refute

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/pretty"
)

// longestText is the number of values after which the rest are left out.
const longestText = 16

// A Counterexample has values at which the hypotheses of a claim hold and its goal fails.
type Counterexample struct {
	reach  int
	tables []table
}

// counterexample has the numbers first. One that the evaluation did not need is 0.
func (w *world) counterexample(demands []demand) *Counterexample {
	var numbers, others []table
	seen := map[kernel.Symbol]bool{}
	for _, x := range w.open {
		seen[x] = true
	}
	for _, d := range demands {
		for _, x := range d.formula.Free() {
			t := table{symbol: x}
			at := w.tableOf(x)
			if at >= 0 {
				t = w.tables[at]
			}
			if !seen[x] && x.Type() == kernel.Nat() {
				numbers = append(numbers, t)
			} else if !seen[x] && at >= 0 {
				others = append(others, t)
			}
			seen[x] = true
		}
	}
	return &Counterexample{w.reach, append(numbers, others...)}
}

// Text is like "x = 2, f 2 = 0, A is true". It is empty if the claim fails whatever the values are.
func (c *Counterexample) Text(printer pretty.Options) string {
	symbols := make([]kernel.Expr, len(c.tables))
	for i, t := range c.tables {
		symbols[i] = t.symbol.Expr()
	}
	var texts, schematic []string
	for i, name := range printer.Exprs(symbols...) {
		texts = append(texts, c.tables[i].texts(printer, name, c.reach)...)
		for _, x := range symbols[i].Free() {
			if x.Kind() == kernel.KindTypeVariable && !slices.Contains(schematic, printer.Name(x)+" = nat") {
				schematic = append(schematic, printer.Name(x)+" = nat")
			}
		}
	}
	texts = append(schematic, texts...)
	if len(texts) > longestText {
		texts = append(texts[:longestText], "…")
	}
	return strings.Join(texts, ", ")
}

// texts write _ for any argument.
func (t table) texts(printer pretty.Options, name string, reach int) (texts []string) {
	parameters, _ := t.symbol.Type().Uncurried()
	if t.isIdentity {
		return []string{name + " = λn. n"}
	} else if len(parameters) == 0 {
		return []string{name + t.resultText(printer, t.value)}
	}
	rows := slices.Clone(t.rows)
	slices.SortFunc(rows, func(a, b row) int { return slices.CompareFunc(a.arguments, b.arguments, compareValues) })
	for _, r := range rows {
		words := []string{name}
		for _, argument := range r.arguments {
			switch {
			case reach == 0:
				words = append(words, "_")
			case reach != unlimited && argument.n.Is(int64(reach)):
				words = append(words, fmt.Sprintf("(_ + %d)", reach))
			default:
				words = append(words, argument.text(printer, true))
			}
		}
		texts = append(texts, strings.Join(words, " ")+t.resultText(printer, r.result))
	}
	return texts
}

func (t table) resultText(printer pretty.Options, result value) string {
	if t.symbol.Kind() == kernel.KindPredicate {
		return fmt.Sprintf(" is %v", result.is(true))
	}
	if result.tree == nil { // a number that was not asked for is 0
		return " = " + result.n.String()
	}
	return " = " + result.text(printer, false)
}
