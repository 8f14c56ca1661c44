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

// A row has an argument 0 where the table's symbol takes something that is no number, and does not look at it.
type row struct {
	arguments []number.Int
	result    number.Int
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
	if !isNumeric(result) && result.Sort() != kernel.SortFormula || slices.Contains(w.open, x) {
		return value{}
	}
	at := len(w.tables)
	w.tables = append(w.tables, table{symbol: x})
	t := &w.tables[at]
	switch {
	case len(parameters) == 0:
		t.value = value{n: w.newResult(x, nil), exact: true}
	case w.reach != unlimited && x.Type() == kernel.Arrow(kernel.Nat(), kernel.Nat()) && w.choose(1) == 1:
		t.value, t.isIdentity = value{call: func(n value) value { return n }}, true
	default:
		t.value = curried(len(parameters), nil, func(arguments []value) value { return w.lookUp(at, parameters, arguments) })
	}
	return t.value
}

func (w *world) lookUp(at int, parameters []kernel.Type, arguments []value) value {
	key := make([]number.Int, len(arguments))
	for i, argument := range arguments {
		switch {
		case !isNumeric(parameters[i]):
		case w.reach != unlimited && argument.n.Clamped() >= int64(w.reach):
			key[i] = number.Of(int64(w.reach))
		case argument.exact:
			key[i] = argument.n
		default:
			return value{}
		}
	}
	t := &w.tables[at]
	for _, r := range t.rows {
		if slices.EqualFunc(r.arguments, key, func(a, b number.Int) bool { return a.Cmp(b) == 0 }) {
			return value{n: r.result, exact: true}
		}
	}
	if len(t.rows) == maxRows {
		return value{}
	}
	result := w.newResult(t.symbol, key)
	t.rows = append(t.rows, row{key, result})
	return value{n: result, exact: true}
}

// maxRows keeps a step of evaluation cheap.
const maxRows = 256

func (w *world) newResult(x kernel.Symbol, arguments []number.Int) number.Int {
	if x.Kind() == kernel.KindPredicate {
		return number.Of(int64(w.choose(1)))
	}
	if w.guess != nil && isFirstOrder(x.Type()) {
		return w.guess(application(x, arguments))
	}
	return number.Of(int64(w.choose(unlimited)))
}

// isFirstOrder reports whether a type is that of a number or formula, or of a function from numbers to those.
func isFirstOrder(t kernel.Type) bool {
	parameters, result := t.Uncurried()
	takesOthers := slices.ContainsFunc(parameters, func(t kernel.Type) bool { return t != kernel.Nat() })
	return !takesOthers && (result == kernel.Nat() || result.Sort() == kernel.SortFormula)
}

func application(f kernel.Symbol, arguments []number.Int) kernel.Expr {
	numerals := make([]kernel.Expr, len(arguments))
	for i, n := range arguments {
		numerals[i] = kernel.Number(n)
	}
	return kernel.App(f.Expr(), numerals...)
}
