package pretty

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/walk"
)

// A printer gives each symbol a name that stands for nothing else.
type printer struct {
	Options
	names   map[kernel.Symbol]string
	holders map[string]kernel.Symbol // what each name means at present
	budget  int

	known       bool                              // see given
	inCondition bool                              // see deciding
	recursions  map[kernel.Symbol]bool            // the functions that let rec defines
	evident     map[kernel.Symbol]bool            // see evidentIn
	joint       map[kernel.Symbol][]kernel.Symbol // see namesJointly
	notations
}

func newPrinter(o Options, es ...kernel.Expr) *printer {
	p := &printer{Options: o, names: map[kernel.Symbol]string{}, holders: map[string]kernel.Symbol{}, budget: o.limit()}
	p.recursions, p.joint = map[kernel.Symbol]bool{}, map[kernel.Symbol][]kernel.Symbol{}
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

// globals finds the constants, constructors and declared types among the first so many parts of an expression.
func globals(e kernel.Expr, most int) (found []kernel.Symbol) {
	seen := map[kernel.Type]bool{kernel.Nat(): true}
	addType := func(t kernel.Type) {
		walkType(t, seen, func(part kernel.Type) bool {
			if part.Sort() != kernel.SortArrow {
				found = append(found, part.Symbol())
			}
			return false
		})
	}
	walk.Inspect(e, func(p walk.Part) walk.Move {
		switch p.Op() {
		case kernel.OpConst:
			original, _ := data.Quantified(p.Expr)
			found = append(found, original.Symbol())
		case kernel.OpZero:
			addType(p.Type(0))
		case kernel.OpConstruct:
			found = append(found, p.Symbol())
			addType(p.Type(0))
		case kernel.OpCase, kernel.OpFold:
			found = append(found, p.Part(0).Type(0).Constructors()...)
		default:
		}
		for _, x := range p.Binders() {
			addType(x.Type())
		}
		if most--; most < 0 {
			return walk.Stop
		}
		return walk.Enter
	})
	return slices.DeleteFunc(found, isNotation)
}

// isNotation reports whether x is written with symbols, and so needs no name.
func isNotation(x kernel.Symbol) bool {
	return x == data.Nil || x == data.Cons || x == data.Append || x == data.Member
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
	if x == data.List {
		return p.listName()
	}
	direction, declared := splitRealiser(x)
	name := p.escaped(p.spelling(x, declared))
	if holder := p.holders[direction+name]; name == "" || holder.Kind() == kernel.KindVariable || holder == data.List {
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

// listName is that of the built-in type. It is qualified where something else is called list.
func (p *printer) listName() string {
	name := data.List.Name()
	entry, found := p.Scope.Lookup(name)
	if holder := p.holders[name]; found && !standsFor(entry, data.List) || holder.Kind() != 0 && holder != data.List {
		return "dhl." + name
	}
	p.holders[name] = data.List
	return name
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
	if (x.Kind() == kernel.KindAbstractType || x.Kind() == kernel.KindDataType) && declared == "type" || x.Kind() == kernel.KindRelation && isStopWord(declared) {
		scope = scope.Without(declared)
	}
	return scope.Spelling(declared, func(entry elab.Entry) bool { return standsFor(entry, x) })
}

func standsFor(entry elab.Entry, x kernel.Symbol) bool {
	switch entry := entry.(type) {
	case *elab.Symbol: // a relation is its definition, known to be well founded
		return entry.Symbol == x || entry.Symbol.Kind() == kernel.KindRelation && entry.Symbol.Body() == x.Expr()
	case *elab.Theorem:
		return entry.Forward == x || entry.Backward == x || entry.Witness != nil && entry.Witness.Made() == x ||
			entry.Axiom && x.Kind() == kernel.KindAxiom && slices.Contains(entry.Proof.Assumptions(), x)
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
	return p.bindAvoiding(func(string) bool { return false }, xs, bodies...)
}

func (p *printer) bindAvoiding(isAvoided func(name string) bool, xs []kernel.Symbol, bodies ...kernel.Expr) (unbind func()) {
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
				return name == "suc" || name == "nat" || isStopWord(name) || isAvoided(p.plainest(name)) || holder.Kind() != 0 &&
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

// isInferable reports whether the type of x follows from body: it is nat, or x is applied until it is,
// or it is a member of a data type that some use asks for.
func isInferable(x kernel.Symbol, body kernel.Expr) bool {
	if x.Type().Sort() == kernel.SortData {
		return isSettled(x, body)
	}
	if _, result := x.Type().Uncurried(); result != kernel.Nat() || x.Type() == result {
		return result == kernel.Nat()
	}
	if walkType(x.Type(), map[kernel.Type]bool{}, func(t kernel.Type) bool { return len(t.Arguments()) > 0 }) {
		return false // an argument such as [] leans on the type of x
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
