package elab

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/recursion"
	"dialectica/tactics/syntax"
)

// A function is a def or a let rec, which may call itself.
type function struct {
	name       string
	isLocal    bool
	parameters []*local
	variables  []*local // the parameters that are not schematic
	result     []*guess // nil until it is known
	outermost  *syntax.Match
	body       draft
	sites      []*site

	// After the body of a let rec, all calls are of one site. If there is just one, the recursor may stand in its place.
	outside  *site
	uses     int
	recursor kernel.Expr
	on       kernel.Symbol
}

// A site is a call, with variables that stand for the function there. Those for a formula give a number.
type site struct {
	syntax.Span
	variables []*local
}

// functionNamed is nil unless the name is that of a let rec, or of the definition that is being read.
func (el *elaborator) functionNamed(name string) *function {
	if x := el.locals[name]; x != nil {
		return x.function
	} else if el.self != nil && el.self.name == name {
		return el.self
	}
	return nil
}

func (el *elaborator) isRecursive(name string) bool { return el.functionNamed(name) != nil }

func (el *elaborator) recursiveNames() []string {
	if el.self == nil {
		return nil
	}
	return []string{el.self.name}
}

// readFunction reads the rest of a definition, once its parameters are bound. It binds those of a leading λ too.
func (el *elaborator) readFunction(f *function, d *syntax.Definition) {
	text := d.Body
	if d.Type != nil {
		f.result = el.stated(d.Type)
	}
	for lambda, ok := text.(*syntax.Lambda); ok && d.Type == nil; lambda, ok = text.(*syntax.Lambda) {
		for _, b := range lambda.Binders {
			f.parameters = append(f.parameters, el.declare(b, nil))
			el.bind(f.parameters[len(f.parameters)-1])
		}
		text = lambda.Body
	}
	f.variables = slices.DeleteFunc(slices.Clone(f.parameters), (*local).isSchematic)
	f.outermost = outermostMatch(text)
	el.reading = append(el.reading, f)
	read := func() { f.body = el.infer(text, first(f.result)) }
	if !el.beforeCall(f, read) {
		if f.result = el.resultOf(f, text); f.result == nil {
			f.result = unknowns(1)
		}
		read()
	}
	el.reading = el.reading[:len(el.reading)-1]
	if f.result != nil {
		el.expect(text, "the value of "+f.name, f.body.types, f.result)
	}
	if f.result = f.body.types; d.Type != nil {
		f.body = el.ascribed(f.body, d.Type)
	}
}

func (x *local) isSchematic() bool {
	return x.symbol.Kind() == kernel.KindPredicate || x.symbol.Kind() == kernel.KindTypeVariable
}

// recursiveCall reads a use of a function with its arguments, and abstracts over those that are missing.
func (el *elaborator) recursiveCall(e *syntax.Name, written []syntax.Expr) draft {
	f := el.functionNamed(e.Name)
	if len(f.variables) == 0 {
		fail(e.Span, "%s is defined by itself, and has no parameter that could get smaller", f.name)
	} else if f.result == nil {
		panic(premature{f})
	}
	whole := arrows(typesOf(f.variables), f.result)
	types, arguments := el.arguments(e, applied(e), whole, el.ordinaryArguments(f, written))
	at := f.outside
	if at == nil {
		at = f.newSite(e.Span)
		f.sites = append(f.sites, at)
	} else {
		f.uses++
	}
	return draft{types, func() kernel.Expr {
		given := kernel.Seq(buildAll(arguments)...)
		if f.recursor.Op() != 0 && given.Len() > 0 {
			first := kernel.Substitute(f.recursor, []kernel.Symbol{f.on}, kernel.Proj(given, 0))
			return f.yielding(kernel.App(first, kernel.Slice(given, 1, given.Len())))
		}
		var missing []kernel.Symbol
		for _, x := range f.variables[min(given.Len(), len(f.variables)):] {
			missing = append(missing, kernel.Variable(x.name, el.settle(x.typ)))
		}
		return kernel.Lam(missing, f.yielding(kernel.App(kernel.Vars(el.symbols(at.variables...)), given, kernel.Vars(missing))))
	}}
}

func (f *function) isLogical() bool { return draft{types: f.result}.isLogical() }

func (f *function) newSite(at syntax.Span) *site {
	from, result := typesOf(f.variables), f.result
	if f.isLogical() {
		for g := result[0]; g.isArrow(); g = g.find().to {
			from = append(from, g.find().from)
		}
		result = natTypes
	}
	return &site{at, named(f.name, arrows(from, result))}
}

// yielding is a call, or else the formula or predicate that it gives 1 for.
func (f *function) yielding(call kernel.Expr) kernel.Expr {
	if !f.isLogical() {
		return call
	}
	types, _ := call.Type(0).Uncurried()
	xs := kernel.Variables("x", types)
	return kernel.Lam(xs, recursion.IsOne(kernel.App(call, kernel.Vars(xs))))
}

// ordinaryArguments splices written sequences and drops the schematic parameters, which a call passes on unchanged.
func (el *elaborator) ordinaryArguments(f *function, written []syntax.Expr) (args []syntax.Expr) {
	schematic := slices.DeleteFunc(slices.Clone(f.parameters), func(x *local) bool { return !x.isSchematic() || x.symbol.Implicit() })
	for _, arg := range written {
		name, isName := arg.(*syntax.Name)
		if s, ok := arg.(*syntax.Sequence); ok {
			args = append(args, s.Items...)
		} else if isName && len(schematic) > 0 && el.locals[name.Name] == schematic[0] {
			schematic = schematic[1:]
		} else if _, ok := arg.(*syntax.Named); ok || !f.isLocal && el.isType(arg) && len(f.variables) < len(f.parameters) {
			fail(arg.Range(), "in its own body, %s keeps its types as they are", f.name)
		} else {
			args = append(args, arg)
		}
	}
	return args
}

// written builds the body of a function. That of a formula which calls itself is read as a condition.
func (el *elaborator) written(f *function, d *syntax.Definition) *recursion.Definition {
	r := &recursion.Definition{Parameters: el.symbols(f.variables...), Body: f.body.build(), Marks: &el.matches.marks, IsLocal: f.isLocal}
	for _, at := range f.sites {
		r.Sites = append(r.Sites, el.symbols(at.variables...))
	}
	isRecursiveFormula := f.isLogical() && (f.isLocal || r.HasCall(r.Body))
	r.IsTable = !el.matches.hasPatterns && !isRecursiveFormula && d.Order == nil
	if !isRecursiveFormula {
		return r
	}
	for !r.Body.IsFormula() {
		if r.Body.Op() == kernel.OpLam {
			r.Parameters, r.Body = append(r.Parameters, r.Body.Binders()...), r.Body.Part(0)
			continue
		}
		x := kernel.Variable("x", r.Body.Type(0).From())
		r.Parameters, r.Body = append(r.Parameters, x), kernel.App(r.Body, x.Expr())
	}
	r.Body = el.decidable(r.Body, d.Body.Range(), "a formula that is defined by recursion")
	return r
}

// structural is the value of a function at its parameters. That of a formula is a number.
func (f *function) structural(r *recursion.Definition) kernel.Expr {
	value, obstacle := r.Structural()
	if obstacle == nil {
		return value
	}
	at, x := f.sites[obstacle.Site].Span, obstacle.Parameter
	header := f.name
	for _, parameter := range f.variables {
		header += " " + parameter.name
	}
	advice := "if each call lowers some number, name it: def " + header + " measure … := …"
	switch {
	case x.Kind() == 0:
		fail(at, "%s calls itself, but not under a match on a parameter, so it might never stop\n"+
			"write: def %[1]s n := match n with 0 => … | k + 1 => … %[1]s k …\nor, %s", f.name, advice)
	case obstacle.LowersAnother:
		fail(at, "this call of %s might never stop: it does not lower %s, as the calls before it do\n%s\n"+
			"a sum will do if no call raises a parameter, and several numbers with commas are compared in turn", f.name, x.Name(), advice)
	case x.Type() == kernel.Nat():
		fail(at, "this call of %s might never stop: for %s it needs k in a case k + 1, or k or k + 1 in a case k + 2, and so on\n%s", f.name, x.Name(), advice)
	}
	fail(at, "this call of %s might never stop: for %s it needs a smaller part from a pattern for %[2]s\n%s", f.name, x.Name(), advice)
	return value
}
