// Package pretty prints the kernel's expressions in the script language, so that they parse back.
package pretty

import (
	"sort"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Options say how to print. The zero value gives Unicode on one line.
type Options struct {
	ASCII  bool
	Width  int // to break lines at, if not 0
	Indent int // the column that the text starts in, counted from 0
	Limit  int // the number of operators after which the rest is …; 0 for DefaultLimit
}

// DefaultLimit keeps an expression whose parts are much shared from filling the screen for ever.
const DefaultLimit = 20_000

// briefLimit suits a message.
const briefLimit = 150

// String is e on one line, cut short if it is long.
func String(e kernel.Expr) string { return Options{Limit: briefLimit}.Expr(e) }

// Expr prints a term, a sequence, a formula or a predicate.
func (o Options) Expr(e kernel.Expr) string { return o.render(newPrinter(o, e).sequence(e)) }

// Exprs prints several expressions, each with the same names for their free variables.
func (o Options) Exprs(es ...kernel.Expr) []string {
	p, texts := newPrinter(o, es...), make([]string, len(es))
	for i, e := range es {
		texts[i] = o.render(p.sequence(e))
	}
	return texts
}

// Statement prints `Q`, `P ⊢ Q` or, if the realisers are not zero, `P ⟨a | α⟩ Q`.
func (o Options) Statement(pre, forward, backward, post kernel.Expr) string {
	if forward.Op() == 0 {
		p := newPrinter(o, pre, post)
		if pre.Op() == kernel.OpTrue {
			return o.render(p.sequence(post))
		}
		return o.render(group(p.sequence(pre), line, p.text("⊢ "), aligned(p.sequence(post))))
	}
	p := newPrinter(o, pre, forward, backward, post)
	realisers := group(p.text("⟨"), aligned(p.sequence(forward)), line, text("| "), aligned(p.sequence(backward)), p.text("⟩"))
	return o.render(group(p.sequence(pre), line, realisers, line, p.sequence(post)))
}

// Types prints a sequence of types, or - if it is empty.
func (o Options) Types(types ...kernel.Type) string {
	if len(types) == 0 {
		return "-"
	}
	var b strings.Builder
	for i, t := range types {
		if i > 0 && b.Len() < longestType {
			b.WriteString(", ")
		}
		writeType(&b, t)
	}
	if b.Len() >= longestType {
		b.WriteString("…")
	}
	return o.spell(b.String())
}

// Types prints a sequence of types in Unicode.
func Types(types ...kernel.Type) string { return Options{}.Types(types...) }

const longestType = 20_000

func writeType(b *strings.Builder, t kernel.Type) {
	switch sort := t.Sort(); {
	case b.Len() >= longestType:
	case sort == kernel.SortArrow && t.From().Sort() == kernel.SortArrow:
		b.WriteString("(")
		writeType(b, t.From())
		b.WriteString(") → ")
		writeType(b, t.To())
	case sort == kernel.SortArrow:
		writeType(b, t.From())
		b.WriteString(" → ")
		writeType(b, t.To())
	case sort == kernel.SortNat:
		b.WriteString("nat")
	case sort == kernel.SortFormula:
		b.WriteString("formula")
	default:
		b.WriteString(t.Symbol().Name() + map[kernel.Sort]string{kernel.SortWitness: "⁺", kernel.SortCounter: "⁻"}[sort])
	}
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
		return strings.TrimSuffix(o.Types(x.Type()), "formula") + Class(kernel.App(x.Expr(), kernel.Zero(arguments...)))
	}
	return o.Types(x.Type())
}

// Declarations prints variables as `x y : nat`, one string for each run of one kind.
func (o Options) Declarations(xs []kernel.Symbol) (runs []string) {
	var names []string
	for i, x := range xs {
		names = append(names, x.Name())
		if kind := o.Kind(x); i+1 == len(xs) || o.Kind(xs[i+1]) != kind {
			runs, names = append(runs, strings.Join(names, " ")+" : "+kind), nil
		}
	}
	return runs
}

// Parameters prints the parameters of a declaration, each group after a space.
func (o Options) Parameters(xs []kernel.Symbol) string {
	if len(xs) == 0 {
		return ""
	}
	return " (" + strings.Join(o.Declarations(xs), ") (") + ")"
}

func (o Options) spell(s string) string {
	if o.ASCII {
		return ToASCII(s)
	}
	return s
}

var ascii = strings.NewReplacer(
	"∧L", `/\L`, "∧R", `/\R`, "∀L", "forall_l", "∀R", "forall_r", "∃L", "exists_l", "∃R", "exists_r",
	"∀", "forall ", "∃", "exists ", "λ", `\`, "∧", `/\`, "∨", `\/`, "¬", "~", "→", "->", "↔", "<->", "←", "<-", "⊤", "True", "⊥", "False",
	"≤", "<=", "≥", ">=", "≠", "!=", "⊢", "|-", "⟨", "<| ", "⟩", " |>", "≺", "<", "while⁺", "while+", "while⁻", "while-", "⁺", "^+", "⁻", "^-",
	"…", "...", "·", "-", "─", "-", "│", "|", "├", "|", "└", "`", "′", "'", "?α", "?alpha", "α", "alpha", "β", "beta", "φ", "phi", "ψ", "psi",
	"ε", "eps", "ω", "omega", "θ", "theta", "γ", "gamma", "✓", "ok", "✗", "x", "↑", "^", "↓", "v",
	"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
)

// ToASCII respells the symbols in a message.
func ToASCII(text string) string { return ascii.Replace(text) }

// Subscript writes a number in subscript digits.
func Subscript(n int) string {
	if n >= 10 {
		return Subscript(n/10) + Subscript(n%10)
	}
	return string(rune('₀' + n))
}

// Numbered is the first of name, name₁, name₂, … that is not taken. A name that ends in such digits loses them first.
func Numbered(name string, taken func(string) bool) string {
	if !syntax.IsName(name) {
		name = "x"
	}
	stem := strings.TrimRight(name, "₀₁₂₃₄₅₆₇₈₉")
	if !taken(name) {
		return name
	}
	// After a few, it doubles and bisects, which keeps a long run of one name fast.
	last, free := 0, 1
	for taken(stem + Subscript(free)) {
		if last, free = free, free+1; free > 16 {
			free = 2 * last
		}
	}
	return stem + Subscript(last+1+sort.Search(free-last-1, func(i int) bool { return !taken(stem + Subscript(last+1+i)) }))
}
