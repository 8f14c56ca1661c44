package pretty

import (
	"slices"
	"strings"

	"dialectica/kernel"
)

// Roles suggests names for the witnesses and counters of a formula, after the variables that they come from.
func Roles(p kernel.Expr) (witnesses, counters []string) {
	witnesses, counters = roles(p)
	for i, t := range p.Witnesses() {
		witnesses[i] = roleName(witnesses[i], t, "f")
	}
	for i, t := range p.Counters() {
		counters[i] = roleName(counters[i], t, "g")
	}
	return witnesses, counters
}

// roleName drops the mark that says a variable has become a function of others.
func roleName(name string, t kernel.Type, function string) string {
	if stem, became := strings.CutSuffix(name, "→"); !became || t.Sort() != kernel.SortArrow {
		return stem
	}
	return function
}

func roles(p kernel.Expr) (witnesses, counters []string) {
	if p.IsDecidable() {
		return nil, nil
	}
	functions := func(names []string, arguments int) []string {
		for i := 0; i < len(names) && arguments > 0; i++ {
			names[i] = strings.TrimSuffix(names[i], "→") + "→"
		}
		return names
	}
	switch p = kernel.Head(p); p.Op() {
	case kernel.OpExists:
		witnesses, counters = roles(p.Part(0))
		return append([]string{p.Binders()[0].Name()}, witnesses...), counters
	case kernel.OpForall:
		witnesses, counters = roles(p.Part(0))
		return functions(witnesses, 1), append([]string{p.Binders()[0].Name()}, counters...)
	case kernel.OpAnd, kernel.OpOr, kernel.OpImp:
		x, y := roles(p.Part(0))
		u, v := roles(p.Part(1))
		if p.Op() == kernel.OpImp {
			return slices.Concat(functions(u, len(x)), functions(y, len(x)+len(v))), slices.Concat(x, v)
		} else if p.Op() == kernel.OpOr {
			x = append([]string{"c"}, x...)
		}
		return slices.Concat(x, u), slices.Concat(y, v)
	default: // a schematic formula
		return slices.Repeat([]string{"x"}, len(p.Witnesses())), slices.Repeat([]string{"v"}, len(p.Counters()))
	}
}

// Players are new variables for the witnesses of one formula and the counters of another, with names that are not taken.
func Players(pre, post kernel.Expr, taken func(string) bool) (x, v []kernel.Symbol) {
	given := map[string]bool{}
	variables := func(names []string, types []kernel.Type) (xs []kernel.Symbol) {
		for i, name := range names {
			name = Numbered(name, func(name string) bool { return given[name] || taken != nil && taken(name) })
			given[name], xs = true, append(xs, kernel.Variable(name, types[i]))
		}
		return xs
	}
	witnesses, _ := Roles(pre)
	_, counters := Roles(post)
	return variables(witnesses, pre.Witnesses()), variables(counters, post.Counters())
}
