package pretty

import (
	"strings"

	"dialectica/kernel"
)

// Types prints a sequence of types, or - if it is empty.
func (o Options) Types(types ...kernel.Type) string { return newPrinter(o).types(types...) }

// Types prints a sequence of types in Unicode.
func Types(types ...kernel.Type) string { return Options{}.Types(types...) }

const longestType = 20_000

func (p *printer) types(types ...kernel.Type) string {
	if len(types) == 0 {
		return "-"
	}
	var b strings.Builder
	for i, t := range types {
		if i > 0 && b.Len() < longestType {
			b.WriteString(", ")
		}
		p.writeType(&b, t)
	}
	if b.Len() >= longestType {
		b.WriteString("…")
	}
	return p.spell(b.String())
}

func (p *printer) writeType(b *strings.Builder, t kernel.Type) {
	if b.Len() >= longestType {
		return
	}
	switch t.Sort() {
	case kernel.SortArrow:
		if t.From().Sort() == kernel.SortArrow {
			p.writeParenthesised(b, t.From())
		} else {
			p.writeType(b, t.From())
		}
		b.WriteString(" → ")
		p.writeType(b, t.To())
	case kernel.SortNat:
		b.WriteString("nat")
	case kernel.SortFormula:
		b.WriteString("formula")
	case kernel.SortData:
		b.WriteString(p.name(t.Symbol()))
		for _, argument := range t.Arguments() {
			if b.WriteString(" "); argument.Sort() == kernel.SortArrow || len(argument.Arguments()) > 0 {
				p.writeParenthesised(b, argument)
			} else {
				p.writeType(b, argument)
			}
		}
	case kernel.SortAbstract:
		b.WriteString(p.name(t.Symbol()))
	case kernel.SortWitness:
		b.WriteString(p.name(t.Symbol()) + "⁺")
	case kernel.SortCounter:
		b.WriteString(p.name(t.Symbol()) + "⁻")
	}
}

func (p *printer) writeParenthesised(b *strings.Builder, t kernel.Type) {
	b.WriteString("(")
	p.writeType(b, t)
	b.WriteString(")")
}

// Class names the strictest of decidable, universal, existential and formula that p is.
func Class(p kernel.Expr) string {
	switch {
	case p.IsDecidable():
		return "decidable"
	case p.IsUniversal():
		return "universal"
	case p.IsExistential():
		return "existential"
	}
	return "formula"
}

// Kind is what stands after the colon where x is declared.
func (o Options) Kind(x kernel.Symbol) string {
	switch x.Kind() {
	case kernel.KindTypeVariable:
		return "type"
	case kernel.KindPredicate:
		arguments, _ := x.Type().Uncurried()
		class := Class(kernel.App(x.Expr(), kernel.Zero(arguments...)))
		return strings.TrimSuffix(o.Types(x.Type()), "formula") + o.className(class)
	}
	return o.Types(x.Type())
}

// Declarations prints variables as `x y : nat`, one string for each run of one kind.
func (o Options) Declarations(xs []kernel.Symbol) (runs []string) {
	var names []string
	for i, x := range xs {
		names = append(names, o.Name(x))
		if kind := o.Kind(x); i+1 == len(xs) || o.Kind(xs[i+1]) != kind {
			runs, names = append(runs, strings.Join(names, " ")+" : "+kind), nil
		}
	}
	return runs
}

// Parameters prints the parameters of a declaration, each group after a space.
func (o Options) Parameters(xs []kernel.Symbol) string {
	o.Scope = o.Scope.Bind(xs...)
	var b strings.Builder
	for len(xs) > 0 {
		n, opening, closing := 1, " (", ")"
		for n < len(xs) && xs[n].Implicit() == xs[0].Implicit() {
			n++
		}
		if xs[0].Implicit() {
			opening, closing = " {", "}"
		}
		b.WriteString(opening + strings.Join(o.Declarations(xs[:n]), closing+opening) + closing)
		xs = xs[n:]
	}
	return b.String()
}
