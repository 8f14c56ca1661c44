package refute

import (
	"math"
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

const unlimited = math.MaxInt

// A world gives the free symbols their values. It chooses each value when the evaluation first asks for it, so
// that one failure rules out all the worlds that differ only in what was not asked.
type world struct {
	reach int // a table has the same value for all arguments from this one on
	open  []kernel.Symbol
	guess func(kernel.Expr) number.Int

	choices    []choice
	chosen     int  // how many of the choices this trial has used
	wasCramped bool // the bound on their sum has kept some choice from growing
	tables     []table
}

type choice struct{ value, most int }

// A table has the values of a symbol at the arguments that were asked. A number has no arguments.
type table struct {
	symbol     kernel.Symbol
	value      value
	isIdentity bool
	rows       []row
}

// A row has the zero value for an argument that the table's symbol does not look at.
type row struct {
	arguments []value
	result    value
}

func (w *world) restart() { w.chosen, w.tables = 0, w.tables[:0] }

func (w *world) choose(most int) int {
	if w.chosen == len(w.choices) {
		w.choices = append(w.choices, choice{most: most})
	}
	w.chosen++
	return w.choices[w.chosen-1].value
}

// advance moves to the next choices whose sum is at most size, and reports false if there are none.
func (w *world) advance(size int) bool {
	sum := 0
	for _, c := range w.choices[:w.chosen] {
		sum += c.value
	}
	for last := w.chosen - 1; last >= 0; last-- {
		c := &w.choices[last]
		if c.value < c.most && sum < size {
			c.value++
			w.choices = w.choices[:last+1]
			return true
		}
		w.wasCramped = w.wasCramped || c.value < c.most
		sum -= c.value
	}
	return false
}

func (w *world) tableOf(x kernel.Symbol) int {
	for i := range w.tables {
		if w.tables[i].symbol == x {
			return i
		}
	}
	return -1
}

func (w *world) valueOf(x kernel.Symbol) value {
	if at := w.tableOf(x); at >= 0 {
		return w.tables[at].value
	}
	parameters, result := x.Type().Uncurried()
	if !isNumeric(result) && result.Sort() != kernel.SortFormula && result.Sort() != kernel.SortData || slices.Contains(w.open, x) {
		return value{}
	}
	at := len(w.tables)
	w.tables = append(w.tables, table{symbol: x})
	t := &w.tables[at]
	switch {
	case len(parameters) == 0:
		t.value = w.newResult(x, nil)
	case w.reach != unlimited && x.Type() == kernel.Arrow(kernel.Nat(), kernel.Nat()) && w.choose(1) == 1:
		t.value, t.isIdentity = value{call: func(n value) value { return n }}, true
	default:
		t.value = curried(len(parameters), nil, func(arguments []value) value { return w.lookUp(at, parameters, arguments) })
	}
	return t.value
}

func (w *world) lookUp(at int, parameters []kernel.Type, arguments []value) value {
	key := make([]value, len(arguments))
	for i, argument := range arguments {
		isTree := parameters[i].Sort() == kernel.SortData && w.reach == unlimited
		switch {
		case !isNumeric(parameters[i]) && !isTree:
		case w.reach != unlimited && argument.n.Clamped() >= int64(w.reach):
			key[i] = exactly(w.reach)
		case argument.isSmallAndKnown(new(maxTree)):
			key[i] = argument
		default:
			return value{}
		}
	}
	t := &w.tables[at]
	for _, r := range t.rows {
		if slices.CompareFunc(r.arguments, key, compareValues) == 0 {
			return r.result
		}
	}
	if len(t.rows) == maxRows {
		return value{}
	}
	result := w.newResult(t.symbol, key)
	t.rows = append(t.rows, row{key, result})
	return result
}

// maxRows keeps a step of evaluation cheap.
const maxRows = 256

func (w *world) newResult(x kernel.Symbol, arguments []value) value {
	if x.Kind() == kernel.KindPredicate {
		return exactly(w.choose(1))
	}
	if w.guess != nil && isFirstOrder(x.Type()) {
		return value{n: w.guess(application(x, arguments)), exact: true}
	}
	_, result := x.Type().Uncurried()
	return w.newValue(result, new(maxTree))
}

// isFirstOrder reports whether a type is that of a number or formula, or of a function from numbers to those.
func isFirstOrder(t kernel.Type) bool {
	parameters, result := t.Uncurried()
	takesOthers := slices.ContainsFunc(parameters, func(t kernel.Type) bool { return t != kernel.Nat() })
	return !takesOthers && (result == kernel.Nat() || result.Sort() == kernel.SortFormula)
}

func application(f kernel.Symbol, arguments []value) kernel.Expr {
	numerals := make([]kernel.Expr, len(arguments))
	for i, argument := range arguments {
		numerals[i] = kernel.Number(argument.n)
	}
	return kernel.App(f.Expr(), numerals...)
}
