package pretty

import (
	"cmp"
	"slices"
	"strings"

	"dialectica/kernel"
)

// A printer gives each variable a name that captures nothing.
type printer struct {
	Options
	names   map[kernel.Symbol]string
	holders map[string]kernel.Symbol // what each name means at present
	budget  int
}

func newPrinter(o Options, es ...kernel.Expr) *printer {
	p := &printer{Options: o, names: map[kernel.Symbol]string{}, holders: map[string]kernel.Symbol{}, budget: cmp.Or(o.Limit, DefaultLimit)}
	seen := map[kernel.Expr]bool{}
	for pending := slices.Clone(es); len(pending) > 0 && len(seen) < 4*p.budget; {
		e := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; e.Op() == kernel.OpConst {
			p.holders[e.Symbol().Name()] = e.Symbol()
		}
		if e.Arity() > 0 && !seen[e] {
			seen[e], pending = true, append(pending, e.Parts()...)
		}
	}
	for _, invented := range []bool{false, true} {
		for _, e := range es {
			for _, x := range e.Free() {
				if p.names[x] == "" && x.Invented() == invented {
					p.names[x] = Numbered(x.Name(), func(name string) bool { return p.holders[name].Kind() != 0 })
					p.holders[p.names[x]] = x
				}
			}
		}
	}
	return p
}

func (p *printer) text(s string) *doc { return text(p.spell(s)) }

// stopWords would end an application in a loop's head.
var stopWords = []string{"suc", "nat", "while", "measure", "by", "do"}

// bind names xs for the given bodies, and returns the function that ends their scope.
// A user's name may hide one that the bodies do not need.
func (p *printer) bind(xs []kernel.Symbol, bodies ...kernel.Expr) (unbind func()) {
	type hidden struct {
		name, oldName string
		holder        kernel.Symbol
	}
	needed := func(x kernel.Symbol) bool {
		return slices.ContainsFunc(bodies, func(body kernel.Expr) bool { return body.Mentions(x) })
	}
	undo := make([]hidden, len(xs))
	for i, x := range xs {
		name := x.Name()
		if name != "_" || needed(x) {
			name = p.spell(Numbered(p.spell(name), func(name string) bool {
				holder := p.holders[p.spell(name)]
				return slices.Contains(stopWords, name) || holder.Kind() != 0 &&
					(x.Invented() || holder.Kind() != kernel.KindVariable || holder != x && needed(holder) || slices.Contains(xs[:i], holder))
			}))
		}
		undo[i] = hidden{name, p.names[x], p.holders[name]}
		p.names[x], p.holders[name] = name, x
	}
	return func() {
		for i, h := range slices.Backward(undo) {
			p.names[xs[i]], p.holders[h.name] = h.oldName, h.holder
		}
	}
}

// isInferable reports whether the type of x follows from body: it is nat, or x is applied until it is.
func isInferable(x kernel.Symbol, body kernel.Expr) bool {
	if _, result := x.Type().Uncurried(); result != kernel.Nat() || x.Type() == result {
		return result == kernel.Nat()
	}
	seen := map[kernel.Expr]bool{}
	for pending := []kernel.Expr{body}; len(pending) > 0 && len(seen) < 2000; {
		e := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[e] || !e.Mentions(x) || slices.Contains(e.Binders(), x) {
			continue
		}
		if e.Op() == kernel.OpApp && e.Part(0) == x.Expr() && e.Type(0) == kernel.Nat() {
			return true
		}
		seen[e], pending = true, append(pending, e.Parts()...)
	}
	return false
}

// binders prints names that are bound already, with the types that the reader could not infer.
func (p *printer) binders(xs []kernel.Symbol, inferable func(kernel.Symbol) bool) *doc {
	var words []*doc
	for i := 0; i < len(xs); i++ {
		names := p.names[xs[i]]
		if t := xs[i].Type(); !inferable(xs[i]) {
			for ; i+1 < len(xs) && xs[i+1].Type() == t; i++ {
				names += " " + p.names[xs[i+1]]
			}
			names = "(" + names + " : " + p.Types(t) + ")"
		}
		words = append(words, text(names))
	}
	return joined(words, text(" "))
}

func (p *printer) nameList(xs []kernel.Symbol) *doc {
	names := make([]*doc, len(xs))
	for i, x := range xs {
		names[i] = text(p.names[x])
	}
	return joined(names, text(", "))
}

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
	}
	return slices.Repeat([]string{"x"}, len(p.Witnesses())), slices.Repeat([]string{"v"}, len(p.Counters()))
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
