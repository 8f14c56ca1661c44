package elab

import (
	"unicode"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// A pattern collects the unknowns of an expression to search for.
type pattern struct {
	unknowns []*local
	named    map[string]*local
	anyType  bool // a type that nothing decides stands for any, and not for nat
	types    []kernel.Symbol
}

// Pattern reads a term or formula in which `_`, `?a` and unbound one-letter names stand for anything.
// It returns a new variable for each, or a predicate where a formula must stand, and a type variable for each type that nothing decides.
func (s Scope) Pattern(e syntax.Expr) (kernel.Expr, []kernel.Symbol, error) {
	return s.pattern(e, true)
}

func (s Scope) pattern(e syntax.Expr, anyType bool) (kernel.Expr, []kernel.Symbol, error) {
	var unknowns []kernel.Symbol
	built, err := run(s, e.Range(), func(el *elaborator) kernel.Expr {
		el.pattern = &pattern{named: map[string]*local{}, anyType: anyType}
		d := el.infer(e, nil)
		unknowns = el.symbols(el.pattern.unknowns...)
		built := d.build()
		unknowns = append(unknowns, el.pattern.types...)
		return built
	})
	return built, unknowns, err
}

// defaultType is for an unknown that nothing has decided.
func (el *elaborator) defaultType() kernel.Type {
	if el.pattern == nil || !el.pattern.anyType {
		return kernel.Nat()
	}
	x := kernel.TypeVariable("X")
	el.pattern.types = append(el.pattern.types, x)
	return x.Type()
}

func (el *elaborator) placeholder(at syntax.Span, name string, hint *guess) draft {
	if el.pattern == nil && name == "_" {
		fail(at, "nothing here says what _ stands for: write it out")
	} else if el.pattern == nil {
		fail(at, "%s stands for a realiser that is not built yet, and cannot be written", name)
	}
	x := el.pattern.named[name]
	if x == nil || name == "_" {
		x = &local{name: name, typ: new(guess)}
		if hint == formulaGuess {
			x = el.localOf(kernel.Predicate(name, nil, true, true))
		}
		el.pattern.named[name], el.pattern.unknowns = x, append(el.pattern.unknowns, x)
	}
	return el.variable(x)
}

// isPatternVariable reports whether a name is one letter with any marks. A longer unknown name is a misspelling.
func isPatternVariable(name string) bool {
	letters := 0
	for _, r := range name {
		if unicode.IsLetter(r) {
			letters++
		}
	}
	return letters == 1
}

// Open is [Scope.Any], except that an unknown one-letter name is a new variable.
func (s Scope) Open(e syntax.Expr) (kernel.Expr, error) {
	built, _, err := s.pattern(e, false)
	return built, err
}
