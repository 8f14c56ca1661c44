package pretty

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/walk"
)

// A printer gives each symbol a name that stands for nothing else.
type printer struct {
	Options
	names   map[kernel.Symbol]string
	holders map[string]kernel.Symbol // what each name means at present
	budget  int
	notations
}

func newPrinter(o Options, es ...kernel.Expr) *printer {
	p := &printer{Options: o, names: map[kernel.Symbol]string{}, holders: map[string]kernel.Symbol{}, budget: o.limit()}
	var outer []kernel.Symbol
	for _, e := range es {
		outer = append(outer, globals(e, 8*p.budget)...)
	}
	for _, invented := range []bool{false, true} {
		for _, e := range es {
			outer = append(outer, slices.DeleteFunc(e.Free(), func(x kernel.Symbol) bool { return x.Invented() != invented })...)
		}
	}
	for _, x := range outer {
		p.name(x)
	}
	return p
}

// globals finds the constants and abstract types among the first so many parts of an expression.
func globals(e kernel.Expr, most int) (found []kernel.Symbol) {
	seen := map[kernel.Type]bool{kernel.Nat(): true}
	var addType func(t kernel.Type)
	addType = func(t kernel.Type) {
		for ; !seen[t]; t = t.To() {
			seen[t] = true
			if t.Sort() != kernel.SortArrow {
				found = append(found, t.Symbol())
				return
			}
			addType(t.From())
		}
	}
	walk.Inspect(e, func(p walk.Part) walk.Move {
		if p.Op() == kernel.OpConst {
			found = append(found, p.Symbol())
		} else if p.Op() == kernel.OpZero {
			addType(p.Type(0))
		}
		for _, x := range p.Binders() {
			addType(x.Type())
		}
		if most--; most < 0 {
			return walk.Stop
		}
		return walk.Enter
	})
	return found
}

// Name is how a symbol is written where it is free.
func (o Options) Name(x kernel.Symbol) string {
	if x.Name() == "_" {
		return "_"
	}
	return newPrinter(o).name(x)
}

// name is that of a bound variable, or of a symbol from outside, which gets one when it is first met.
func (p *printer) name(x kernel.Symbol) string {
	if p.names[x] != "" {
		return p.names[x]
	}
	direction, declared := splitRealiser(x)
	name := p.escaped(p.spelling(x, declared))
	if holder := p.holders[direction+name]; name == "" || holder.Kind() == kernel.KindVariable {
		name = p.escaped(Numbered(declared, func(name string) bool {
			return p.has(name) || p.holders[direction+p.escaped(name)].Kind() != 0
		}))
	}
	p.names[x], p.holders[direction+name] = direction+name, x
	if direction != "" { // a variable would hide the theorem
		p.holders[name] = x
	}
	return p.names[x]
}

// splitRealiser takes "fwd t" apart, after the space. Any other name has no direction.
func splitRealiser(x kernel.Symbol) (direction, name string) {
	at := strings.IndexByte(x.Name(), ' ') + 1
	return x.Name()[:at], x.Name()[at:]
}

// spelling is the name that stands for x in the scope, if there is one.
func (o Options) spelling(x kernel.Symbol, declared string) string {
	scope := o.Scope
	if declared == "_" {
		return ""
	}
	// (a : type) declares a type, and a loop goes along a measure after the word measure.
	if x.Kind() == kernel.KindAbstractType && declared == "type" || x.Kind() == kernel.KindRelation && isStopWord(declared) {
		scope = scope.Without(declared)
	}
	return scope.Spelling(declared, func(entry elab.Entry) bool { return standsFor(entry, x) })
}

func standsFor(entry elab.Entry, x kernel.Symbol) bool {
	switch entry := entry.(type) {
	case *elab.Symbol: // a relation is its definition, known to be well founded
		return entry.Symbol == x || entry.Symbol.Kind() == kernel.KindRelation && entry.Symbol.Body() == x.Expr()
	case *elab.Theorem:
		return entry.Forward == x || entry.Backward == x || entry.Axiom && x.Kind() == kernel.KindAxiom && slices.Contains(entry.Proof.Assumptions(), x)
	case elab.Realised:
		forward, backward := entry.Realisers()
		return forward == x || backward == x
	}
	return false
}

func (o Options) has(name string) bool {
	_, found := o.Scope.Lookup(name)
	return found
}

// holeName keeps the holes of different sorrys apart.
func (p *printer) holeName(e kernel.Expr) string {
	name, hole := HoleName(e), e.Symbol()
	if name != "?sorry" {
		return name
	}
	if p.names[hole] == "" {
		p.names[hole] = "?" + Numbered("sorry", func(name string) bool { return p.holders["?"+name].Kind() != 0 })
		p.holders[p.names[hole]] = hole
	}
	return p.names[hole]
}

func (p *printer) text(s string) *doc { return text(p.spell(s)) }

// stopWords would end an application in a loop's head, or the sentence at the start of a line.
var stopWords = []string{"while", "measure", "by", "do", "qed"}

func isStopWord(name string) bool {
	first, _, _ := strings.Cut(name, ".")
	return slices.Contains(stopWords, first)
}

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
			name = p.plainest(Numbered(name, func(name string) bool {
				holder := p.holders[p.plainest(name)]
				return name == "suc" || name == "nat" || isStopWord(name) || holder.Kind() != 0 &&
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
	entered := 0
	return walk.Inspect(body, func(p walk.Part) walk.Move {
		switch {
		case entered >= 2000 || !p.Mentions(x) || slices.Contains(p.Binders(), x):
			return walk.Skip
		case p.Op() == kernel.OpApp && p.Part(0) == x.Expr() && p.Type(0) == kernel.Nat():
			return walk.Stop
		}
		entered++
		return walk.Enter
	})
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
			names = "(" + names + " : " + p.types(t) + ")"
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
