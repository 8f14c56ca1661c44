package elab

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// An opening has guesses for some type variables, and for the types that were made of them so far.
type opening map[kernel.Type]*guess

func (el *elaborator) opened(t kernel.Type, in opening) *guess {
	switch {
	case len(in) == 0:
		return el.known(t)
	case in[t] != nil:
	case t.Sort() == kernel.SortArrow:
		in[t] = arrow(el.opened(t.From(), in), el.opened(t.To(), in))
	case t.Sort() == kernel.SortData:
		in[t] = el.spelledData(t, el.allOpened(t.Arguments(), in))
	default:
		return el.known(t)
	}
	return in[t]
}

func (el *elaborator) allOpened(types []kernel.Type, in opening) []*guess {
	gs := make([]*guess, len(types))
	for i, t := range types {
		gs[i] = el.opened(t, in)
	}
	return gs
}

// An instantiation finds the arguments for the schematic parameters of a definition.
type instantiation struct {
	*elaborator
	use        syntax.Expr
	definition kernel.Symbol
	implicit   opening
	fixed      []kernel.Symbol // the parameters whose arguments are built already
	given      []kernel.Expr
	later      map[kernel.Symbol]func() kernel.Expr // the others
}

// instance takes the types and formulas that the schematic parameters of x need from among the arguments.
// They can be told from terms, so they may stand before or between the others. A type in braces is inferred.
func (el *elaborator) instance(e syntax.Expr, x kernel.Symbol, args []syntax.Expr) (draft, []syntax.Expr) {
	parameters := x.Parameters()
	if len(parameters) == 0 {
		return el.finished(x.Expr()), args
	}
	in := &instantiation{elaborator: el, use: e, definition: x}
	named, args := el.namedArguments(e, parameters, args)
	var explicit []kernel.Symbol
	for _, p := range parameters {
		if named[p] != nil {
			in.fix(p, kernel.Zero(el.types(named[p])...))
		} else if p.Implicit() {
			in.open(p)
		} else {
			explicit = append(explicit, p)
		}
	}
	rest := in.take(explicit, args)
	if in.later == nil {
		return el.finished(in.build()), rest
	}
	return draft{in.guessesFor(x.Expr().Types()), in.build}, rest
}

// namedArguments takes each (X := T) from among the arguments.
func (el *elaborator) namedArguments(e syntax.Expr, parameters []kernel.Symbol, args []syntax.Expr) (named map[kernel.Symbol]syntax.Expr, rest []syntax.Expr) {
	types := slices.DeleteFunc(slices.Clone(parameters), func(p kernel.Symbol) bool { return p.Kind() != kernel.KindTypeVariable })
	for _, arg := range args {
		given, ok := arg.(*syntax.Named)
		if !ok {
			rest = append(rest, arg)
			continue
		}
		i := slices.IndexFunc(types, func(p kernel.Symbol) bool { return p.Name() == given.Name.Name })
		if i < 0 {
			fail(given.Name.Range(), "%s has no type parameter %s%s", subject(e), given.Name.Name, butOnly(types))
		} else if named[types[i]] != nil {
			fail(given.Name.Range(), "the type %s is given twice", given.Name.Name)
		}
		put(&named, types[i], given.Type)
	}
	return named, rest
}

func butOnly(parameters []kernel.Symbol) string {
	if len(parameters) == 0 {
		return ""
	}
	names := make([]string, len(parameters))
	for i, p := range parameters {
		names[i] = p.Name()
	}
	return "; it has " + strings.Join(names, ", ")
}

func (in *instantiation) fix(p kernel.Symbol, argument kernel.Expr) {
	in.fixed, in.given = append(in.fixed, p), append(in.given, argument)
}

func (in *instantiation) open(p kernel.Symbol) {
	g := new(guess)
	put(&in.implicit, p.Type(), g)
	put(&in.later, p, func() kernel.Expr { return kernel.Zero(in.settle(g)) })
}

// take finds the arguments for the explicit parameters, and returns the others.
func (in *instantiation) take(explicit []kernel.Symbol, args []syntax.Expr) (rest []syntax.Expr) {
	for _, arg := range args {
		if len(explicit) == 0 {
			rest = append(rest, arg)
			continue
		}
		p := explicit[0]
		if s, ok := arg.(*syntax.Sequence); p.Kind() == kernel.KindTypeVariable && (in.isType(arg) || ok && len(s.Items) == 0) {
			in.fix(p, kernel.Zero(in.types(arg)...))
		} else if _, ok := arg.(*syntax.Placeholder); ok && in.pattern != nil && in.later != nil && p.Kind() == kernel.KindPredicate && !in.needsSignature(p) {
			in.later[p] = func() kernel.Expr { return in.anyPredicate(p) }
		} else if d := in.infer(arg, nil); d.isLogical() && p.Kind() == kernel.KindPredicate {
			in.predicate(p, arg, d)
		} else {
			rest = append(rest, &inferred{arg, d})
			continue
		}
		explicit = explicit[1:]
	}
	if len(explicit) > 0 {
		fail(in.use.Range(), "%s needs %s as an argument, for its parameter %s", subject(in.use), schematicKind(explicit[0]), explicit[0].Name())
	}
	return rest
}

// An inferred expression has been read already.
type inferred struct {
	syntax.Expr
	draft draft
}

func schematicKind(p kernel.Symbol) string {
	if p.Kind() == kernel.KindTypeVariable {
		return "a type"
	} else if p.Expr().IsFormula() {
		return "a formula"
	}
	return "a predicate"
}

// guessesFor gives what some types of the definition become in this instance.
func (in *instantiation) guessesFor(types []kernel.Type) (gs []*guess) {
	instantiated := func(types ...kernel.Type) []*guess {
		return in.allOpened(kernel.Instantiate(kernel.Zero(types...), in.fixed, in.given).Types(), in.implicit)
	}
	for _, t := range types {
		if arguments, result := t.Uncurried(); result.Sort() == kernel.SortFormula {
			gs = append(gs, arrows(instantiated(arguments...), formulaTypes)...)
		} else {
			gs = append(gs, instantiated(t)...)
		}
	}
	return gs
}

// predicate reads the argument for p. It is built at once if the types of the instance depend on its signature.
func (in *instantiation) predicate(p kernel.Symbol, e syntax.Expr, d draft) {
	in.expect(e, "the parameter "+p.Name(), d.types, in.guessesFor([]kernel.Type{p.Type()}))
	build := func() kernel.Expr { return in.ofClass(p, e, d.build()) }
	if in.later != nil && !in.needsSignature(p) {
		in.later[p] = build
		return
	}
	in.fix(p, build())
	for _, x := range p.Expr().Free() {
		if in.later[x] != nil {
			in.fix(x, in.later[x]())
			delete(in.later, x)
		}
	}
}

// anyPredicate is an unknown of a pattern to search for, which fits the parameter p.
func (in *instantiation) anyPredicate(p kernel.Symbol) kernel.Expr {
	arguments, _ := p.Type().Uncurried()
	var types []kernel.Type
	for _, g := range in.guessesFor(arguments) {
		types = append(types, in.settle(g))
	}
	unknown := kernel.Predicate("_", types, false, false)
	in.pattern.types = append(in.pattern.types, unknown)
	return unknown.Expr()
}

// needsSignature reports whether the witnesses or counters of p are among the types of terms that the definition takes or gives.
func (in *instantiation) needsSignature(p kernel.Symbol) bool {
	types := in.definition.Expr().Types()
	for _, x := range in.definition.Parameters() {
		types = append(slices.Clip(types), x.Type())
	}
	return slices.ContainsFunc(types, func(t kernel.Type) bool {
		parts, result := t.Uncurried()
		if result.Sort() != kernel.SortFormula {
			parts = append(slices.Clip(parts), result)
		}
		return kernel.Zero(parts...).Mentions(p)
	})
}

func (el *elaborator) ofClass(p kernel.Symbol, e syntax.Expr, built kernel.Expr) kernel.Expr {
	switch wanted, found := saturated(p.Expr()), saturated(built); {
	case wanted.IsDecidable():
		return el.decidable(built, e.Range(), "the argument for "+p.Name())
	case wanted.IsUniversal() && !found.IsUniversal():
		fail(e.Range(), "the argument for %s must be universal, but this has witnesses (%s)", p.Name(), show(el.allKnown(found.Witnesses())...))
	case wanted.IsExistential() && !found.IsExistential():
		fail(e.Range(), "the argument for %s must be existential, but this has counters (%s)", p.Name(), show(el.allKnown(found.Counters())...))
	}
	return built
}

func (in *instantiation) build() (built kernel.Expr) {
	var arguments []kernel.Expr
	var types []string
	for _, p := range in.definition.Parameters() {
		if i := slices.Index(in.fixed, p); i >= 0 {
			arguments = append(arguments, in.given[i])
		} else {
			arguments = append(arguments, in.later[p]())
		}
	}
	refusal := kernel.Catch(func() { built = kernel.Instance(in.definition, arguments...) })
	if refusal == nil {
		return built
	}
	for i, p := range in.definition.Parameters() {
		if p.Kind() == kernel.KindTypeVariable {
			types = append(types, " ("+p.Name()+" := "+show(in.allKnown(arguments[i].Types())...)+")")
		}
	}
	panic(abort.Failure{Err: abort.CodeOf(refusal, syntax.IllTyped).Errorf(in.use.Range(), "there is no %s%s: %v", subject(in.use), strings.Join(types, ""), refusal)})
}

// refuseUnused catches def length {X : type} l, in which l would be a list of numbers.
func (el *elaborator) refuseUnused() {
	if len(el.unused) > 0 {
		x := el.unused[0]
		fail(x.Range(), "nothing has the type %s, so it could never be inferred\nsay what has it, as in (x : %[1]s) or (l : list %[1]s)", x.Name)
	}
}
