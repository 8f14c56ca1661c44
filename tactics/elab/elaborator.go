package elab

import (
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// The limits keep Go's stack and the size of one list of types in bounds.
const (
	maxDepth    = 2 * syntax.MaxDepth
	maxSequence = 20_000
)

// An elaborator works in two passes. The first infers types and yields a draft. The second builds the
// draft, once all that can be known of its binders is known.
type elaborator struct {
	scope    Scope
	locals   map[string]*local
	hidden   []hiding
	whole    syntax.Span
	depth    int
	circular bool // a type had to contain itself
	inList   bool // this is a member of a list in brackets, and not an argument in it
	guesses  map[kernel.Type]*guess
	decided  map[kernel.Expr]kernel.Expr
	self     *function   // the definition that is being read
	reading  []*function // that one, and each let rec whose body this is in
	matches  matches
	unused   []syntax.Ident // the types in braces that nothing has mentioned yet
	pattern  *pattern
}

// A draft is an expression whose types are inferred. It may be built more than once.
type draft struct {
	types []*guess
	build func() kernel.Expr
}

func (d draft) isLogical() bool { return len(d.types) == 1 && d.types[0].logical }

// A local is a bound variable or a parameter.
type local struct {
	name       string
	typ        *guess // nil for a type variable
	inferred   bool
	symbol     kernel.Symbol // made when first needed
	function   *function     // of a let rec, which has no type of its own
	components *draft        // of a λ with several, which has none either
}

type hiding struct {
	name  string
	outer *local
}

func fail(at syntax.Span, format string, args ...any) {
	panic(abort.Failure{Err: syntax.IllTyped.Errorf(at, format, args...)})
}

// run calls f with a new elaborator. A refusal of the kernel is reported at the whole of the text.
func run[T any](s Scope, whole syntax.Span, f func(*elaborator) T) (result T, err error) {
	defer abort.Recover(&err)
	read := func() {
		el := &elaborator{scope: s, whole: whole}
		result = f(el)
		el.refuseUnused()
	}
	if refusal := kernel.Catch(read); refusal != nil {
		err = abort.CodeOf(refusal, syntax.IllTyped).Errorf(whole, "%v", refusal)
	}
	return result, err
}

func (el *elaborator) enter() {
	if el.depth++; el.depth > maxDepth {
		abort.Check(syntax.BeyondLimit.Errorf(el.whole, "this is nested more than %d deep, which is the limit", maxDepth))
	}
}

func (el *elaborator) leave() { el.depth-- }

func (el *elaborator) bind(xs ...*local) {
	for _, x := range xs {
		el.hidden = append(el.hidden, hiding{x.name, el.locals[x.name]})
		put(&el.locals, x.name, x)
	}
}

// unbind takes back the last n bindings.
func (el *elaborator) unbind(n int) {
	kept := len(el.hidden) - n
	for _, h := range slices.Backward(el.hidden[kept:]) {
		el.locals[h.name] = h.outer
	}
	el.hidden = el.hidden[:kept]
}

// declare makes the variable of a binder. The hint, if any, is its type unless it states one.
func (el *elaborator) declare(b syntax.Binder, hint *guess) *local {
	switch {
	case b.Type != nil:
		return &local{name: b.Name.Name, typ: el.known(el.termType(b.Type))}
	case hint != nil:
		return &local{name: b.Name.Name, typ: hint, inferred: true}
	}
	return &local{name: b.Name.Name, typ: new(guess), inferred: true}
}

func (el *elaborator) localOf(x kernel.Symbol) *local {
	return &local{name: x.Name(), typ: el.known(x.Type()), symbol: x}
}

func (el *elaborator) symbols(xs ...*local) []kernel.Symbol {
	symbols := make([]kernel.Symbol, len(xs))
	for i, x := range xs {
		if x.symbol.Kind() == 0 {
			x.symbol = kernel.Variable(x.name, el.settle(x.typ))
		}
		symbols[i] = x.symbol
	}
	return symbols
}

func (el *elaborator) variable(x *local) draft {
	return draft{[]*guess{x.typ}, func() kernel.Expr { return el.symbols(x)[0].Expr() }}
}

func (el *elaborator) finished(e kernel.Expr) draft {
	return draft{el.allKnown(e.Types()), func() kernel.Expr { return e }}
}

func typesOf(xs []*local) []*guess {
	gs := make([]*guess, len(xs))
	for i, x := range xs {
		gs[i] = x.typ
	}
	return gs
}

func buildAll(drafts []draft) []kernel.Expr {
	built := make([]kernel.Expr, len(drafts))
	for i, d := range drafts {
		built[i] = d.build()
	}
	return built
}

// put adds to a map that is made on first use, since most elaborations need none.
func put[M ~map[K]V, K comparable, V any](m *M, key K, value V) {
	if *m == nil {
		*m = M{}
	}
	(*m)[key] = value
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
