package kernel

import "slices"

// Substitute puts the components of value for the variables xs in e, all at once and without capture.
func Substitute(e Expr, xs []Symbol, value Expr) Expr {
	xs = slices.Clone(xs)
	value.expect(variableTypes(xs), "a variable must be replaced by a term of its type")
	return newSubstitution(xs, Components(value)).apply(e.valid())
}

// Instantiate replaces variables, predicates and type variables, one argument each. A type is given as a term
// that has it. The witness and counter types of a predicate become those of the formula put for it.
func Instantiate(e Expr, parameters []Symbol, arguments []Expr) Expr {
	return newSubstitution(slices.Clone(parameters), slices.Clone(arguments)).apply(e.valid())
}

// A substitution is a chain of frames: the outermost has the arguments, the others rename binders.
type substitution struct {
	by     map[Symbol]Expr
	domain set
	done   map[Expr]Expr
	outer  *substitution
	*whole
}

type whole struct {
	arguments map[Symbol]Expr
	schematic set // the predicates and type variables that are replaced
	touched   set // a binder among these has to be renamed
	doneTypes map[Type][]Type
	depth     int
}

func newSubstitution(parameters []Symbol, arguments []Expr) *substitution {
	require(len(parameters) == len(arguments), "each parameter needs one argument")
	s := &substitution{by: map[Symbol]Expr{}, whole: &whole{}}
	s.arguments = s.by
	for i, p := range parameters {
		require(p.Kind().IsParameter(), "only variables, predicates and type variables can be replaced")
		s.by[p] = arguments[i].valid()
	}
	for p, argument := range s.by {
		if p.kind == KindTypeVariable {
			argument.data()
		} else if p.kind == KindPredicate {
			fitClass(p, argument)
		}
		if argument == p.self {
			continue
		}
		s.domain = s.domain.union(setOf(p))
		s.touched = s.touched.union(argument.free).union(setOf(p))
		if p.kind != KindVariable {
			s.schematic = s.schematic.union(setOf(p))
		}
	}
	for p, argument := range s.by {
		if p.kind != KindTypeVariable {
			argument.expect(s.types(p.typ.alone), "an argument does not have the type of its parameter")
		}
	}
	return s
}

func fitClass(p Symbol, argument Expr) {
	require(argument.Len() == 1, "a schematic formula must be replaced by a formula")
	_, class := p.typ.Uncurried()
	_, signature := argument.types[0].Uncurried()
	require(signature.sort == SortFormula, "a schematic formula must be replaced by a formula")
	require(len(class.witnesses) > 0 || len(signature.witnesses) == 0, "a formula without witnesses is needed")
	require(len(class.counters) > 0 || len(signature.counters) == 0, "a formula without counters is needed")
}

func (s *substitution) types(types []Type) []Type {
	if s.schematic == nil {
		return types
	}
	var replaced []Type
	for _, t := range types {
		if _, done := s.doneTypes[t]; !done {
			result := s.replaceType(t)
			if s.doneTypes == nil {
				s.doneTypes = map[Type][]Type{}
			}
			s.doneTypes[t] = result
		}
		replaced = append(replaced, s.doneTypes[t]...)
	}
	limit(len(replaced), maxSequence, "the length of a sequence")
	return replaced
}

func (s *substitution) replaceType(t Type) []Type {
	switch t.sort {
	case SortFormula:
		return formulaType(s.types(t.witnesses), s.types(t.counters)).alone
	case SortArrow:
		return Arrows(s.types(t.From().alone), s.types(t.To().alone))
	case SortAbstract:
		if s.schematic.has(t.symbol) {
			return s.arguments[t.symbol].types
		}
	case SortWitness:
		if s.schematic.has(t.symbol) {
			return s.signatureFor(t.symbol).witnesses
		}
	case SortCounter:
		if s.schematic.has(t.symbol) {
			return s.signatureFor(t.symbol).counters
		}
	case SortData:
		arguments := t.Arguments()
		for i, argument := range arguments {
			arguments[i] = single(s.types(argument.alone))
		}
		return Data(t.symbol, arguments...).alone
	case SortNat:
	}
	return t.alone
}

func single(types []Type) Type {
	require(len(types) == 1, singleType)
	return types[0]
}

// signatureFor is that of the formula that is put for a predicate.
func (s *substitution) signatureFor(predicate Symbol) Type {
	_, signature := s.arguments[predicate].types[0].Uncurried()
	return signature
}

// assumptions carries what a theorem or definition rests on over to its instance. A type variable whose
// equality was used can only become a type whose equality is decidable, and one under a data type only a single type.
func (s *substitution) assumptions(rests set) set {
	var added set
	for _, x := range s.schematic {
		if rests.has(x) {
			equation := Binary(OpEq, s.arguments[x], s.arguments[x])
			rests = rests.without(x)
			added = added.union(equation.rests)
		}
		if x.kind == KindTypeVariable && rests.has(x.single) {
			rests = rests.without(x.single)
			added = added.union(single(s.arguments[x].types).singles())
		}
	}
	return rests.union(added)
}

func (s *substitution) apply(e Expr) Expr {
	// The result is remembered in the innermost frame that affects e, so what was shared stays shared.
	for !e.free.meets(s.domain) {
		s = s.outer
		if s == nil {
			return e
		}
	}
	if e.op == OpVar {
		require(s.domain.has(e.symbol), "a free variable would change its type")
		return s.by[e.symbol]
	}
	if result, done := s.done[e]; done {
		return result
	}
	s.depth++
	limit(s.depth, maxDepth, "the depth of an expression")
	result := s.replace(e)
	s.depth--
	if s.done == nil {
		s.done = map[Expr]Expr{}
	}
	s.done[e] = result
	return result
}

func (s *substitution) replace(e Expr) Expr {
	switch e.op {
	case OpZero:
		return Zero(s.types(e.types)...)
	case OpHole:
		return hole(e.symbol, e.index, s.types(e.types))
	case OpProj:
		start := len(s.types(e.parts[0].types[:e.index]))
		return Slice(s.apply(e.parts[0]), start, start+len(s.types(e.types)))
	default:
		return s.replaceParts(e)
	}
}

func (s *substitution) replaceParts(e Expr) Expr {
	inner, binders := s.under(e.binders)
	parts := make([]Expr, len(e.parts))
	for i, part := range e.parts {
		if i == len(parts)-1 {
			s = inner
		}
		parts[i] = s.apply(part)
	}
	if e.op == OpApp && e.parts[0].op == OpVar && e.parts[0].symbol.kind == KindPredicate {
		return Reduced(parts[0], parts[1:]...)
	}
	if e.op == OpConstruct {
		return Construct(s.types(e.types)[0], e.symbol, parts...).writtenLike(e)
	}
	return e.rebuilt(binders, parts)
}

// under renames the binders that would capture, hide a parameter, or change their type.
func (s *substitution) under(binders []Symbol) (inner *substitution, renamed []Symbol) {
	inner = s
	for _, x := range binders {
		if !s.touched.has(x) && !x.typ.free.meets(s.schematic) {
			renamed = append(renamed, x)
			continue
		}
		if inner == s {
			inner = &substitution{by: map[Symbol]Expr{}, outer: s, whole: s.whole}
		}
		fresh := Variables(x.name, s.types(x.typ.alone))
		if len(fresh) == 1 {
			fresh[0].invented = x.invented
		}
		inner.by[x] = Vars(fresh)
		inner.domain = inner.domain.union(setOf(x))
		renamed = append(renamed, fresh...)
	}
	return inner, renamed
}
