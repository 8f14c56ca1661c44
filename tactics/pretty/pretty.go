// Package pretty prints the kernel's expressions in the script language, so that they parse back.
package pretty

import (
	"cmp"
	"sort"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/syntax"
)

// Options say how to print. The zero value gives Unicode on one line.
type Options struct {
	ASCII  bool
	Width  int // to break lines at, if not 0
	Indent int // the column that the text starts in, counted from 0
	Limit  int // the number of operators after which the rest is …; 0 for DefaultLimit

	// Scope is where the text is to be read. What is hidden there gets its qualified name,
	// and what is unknown there gets a name that means nothing else.
	Scope elab.Scope
}

// DefaultLimit keeps an expression whose parts are much shared from filling the screen for ever.
const DefaultLimit = 20_000

func (o Options) limit() int { return cmp.Or(o.Limit, DefaultLimit) }

// briefLimit suits a message.
const briefLimit = 150

// String is e on one line, cut short if it is long.
func String(e kernel.Expr) string { return Options{Limit: briefLimit}.Expr(e) }

// Expr prints a term, a sequence, a formula or a predicate.
func (o Options) Expr(e kernel.Expr) string { return o.Exprs(e)[0] }

// Exprs prints several expressions, each with the same names for their free variables.
func (o Options) Exprs(es ...kernel.Expr) []string {
	p, texts := newPrinter(o, es...), make([]string, len(es))
	for i, e := range es {
		p.budget, p.evident = o.limit(), p.evidentIn(e)
		texts[i] = o.render(p.sequence(e), e.IsFormula())
	}
	return texts
}

// Statement prints `Q`, `P ⊢ Q` or, if the realisers are not zero, `P ⟨a | α⟩ Q`.
func (o Options) Statement(pre, forward, backward, post kernel.Expr) string {
	if forward.Op() == 0 {
		p := newPrinter(o, pre, post)
		if pre.Op() == kernel.OpTrue {
			return o.render(p.sequence(post), true)
		}
		return o.render(group(p.sequence(pre), line, p.text("⊢ "), aligned(p.sequence(post))), true)
	}
	p := newPrinter(o, pre, forward, backward, post)
	forth := p.sequence(forward)
	if members := Members(forward); len(members) > 0 && endsInMatch(members[len(members)-1]) {
		forth = parenthesised(forth)
	}
	realisers := group(p.text("⟨"), enclosed(forth), line, text("| "), enclosed(p.sequence(backward)), p.text("⟩"))
	return o.render(group(p.sequence(pre), line, realisers, line, p.sequence(post)), true)
}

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
