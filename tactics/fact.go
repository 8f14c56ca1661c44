package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A fact is a theorem or hypothesis on its way to being applied. What was left out is an unknown.
type fact struct {
	*match.Matcher
	name       string
	at         syntax.Span
	start      func() *deduce.Proof // once the parameters are known
	parameters []kernel.Symbol
	given      int // how many parameters have been passed
	steps      []elimination
	formula    kernel.Expr // after the steps
}

// An elimination takes a ∀ at an unknown, a → with its premise, one side of a ∧, or turns an equation round.
type elimination struct {
	unknown   kernel.Symbol
	premise   kernel.Expr
	argument  *fact                                   // for the premise, if it was written and still has unknowns
	written   func(premise kernel.Expr) *deduce.Proof // if it was given as ⟨…⟩ or `by …`
	proof     *deduce.Proof
	side      int
	symmetric bool
}

func (s *step) factOf(name string, p *deduce.Proof) *fact {
	return &fact{Matcher: match.New(s.Checker), name: name, at: s.at.Span, start: func() *deduce.Proof { return p }, formula: p.Formula}
}

// theoremFact sees a classical theorem as it was stated only from a classical proof.
func (s *step) theoremFact(t *elab.Theorem, meaning bool) *fact {
	f := &fact{Matcher: match.New(s.Checker, t.Parameters...), name: t.Name, at: s.at.Span, parameters: t.Parameters}
	proved, cited := t.Proof, s.classical && t.Classical && !meaning
	if meaning {
		x, v := pretty.Players(proved.Pre(), proved.Post(), nil)
		m := kernel.Meaning(proved, kernel.Vars(x), kernel.Vars(v))
		proved = s.compiler(s.ctx).Close(deduce.Generalise(slices.Concat(x, v), deduce.Theorem(m)))
	}
	stated := deduce.Stated(proved.Pre(), proved.Post())
	if cited {
		stated = deduce.Stated(t.Statement.Pre, t.Statement.Post)
	}
	f.formula = stated
	f.start = func() *deduce.Proof {
		instance, values := proved, make([]kernel.Expr, len(t.Parameters))
		for i, x := range t.Parameters {
			values[i] = f.Resolve(x.Expr())
		}
		if len(values) > 0 {
			instance = kernel.Specialise(proved, t.Parameters, values)
		}
		p := deduce.Theorem(instance)
		if proved.Pre().Op() != kernel.OpTrue && instance.Pre().Op() == kernel.OpTrue {
			p = deduce.Intro(deduce.Suppose(instance.Pre()), p)
		}
		if cited {
			return deduce.Cite(p, f.Resolve(stated))
		}
		return p
	}
	return f
}

// fact reads a theorem or hypothesis with its arguments.
func (s *step) fact() *fact {
	s.needs("a hypothesis or a theorem")
	return s.factFrom(must(s.args.Proof()), false)
}

func (s *step) factFrom(e syntax.Expr, meaning bool) (f *fact) {
	switch e := s.qualified(e).(type) {
	case *syntax.Apply:
		function, args := e.Function, e.Args
		if s.isMeaning(e) {
			function, args, meaning = args[0], args[1:], true
		}
		f = s.factFrom(function, meaning)
		for _, arg := range args {
			s.pass(f, arg)
		}
	case *syntax.Field:
		f = s.factFrom(e.Of, meaning)
		s.field(f, e)
	case *syntax.Name:
		switch entry, _ := s.scope.Lookup(e.Name); entry := entry.(type) {
		case *hypothesis:
			f = s.factOf(e.Name, entry.proof)
		case *elab.Theorem:
			f = s.theoremFact(entry, meaning)
		case nil:
			if e.Name == s.header.Name {
				s.failAt(e.Span, "%s is the theorem being proved, and cannot prove itself\nto use earlier cases, try induction", e.Name)
			}
			check(s.scope.Unknown(e.Name, e.Span))
		default:
			s.failAt(e.Span, "it needs a hypothesis or a theorem, but %s is %s", e.Name, entry.Describe())
		}
	case *syntax.Tuple, *syntax.By:
		s.failAt(e.Range(), "this does not say what it proves\nstate that: have h : A := …")
	default:
		s.failAt(e.Range(), "it needs a hypothesis or a theorem here")
	}
	f.at = e.Range()
	return f
}

func (s *step) isMeaning(e *syntax.Apply) bool {
	name, ok := e.Function.(*syntax.Name)
	return ok && name.Name == "meaning" && len(e.Args) > 0 && !s.isTaken(name.Name)
}

// qualified reads arith.symm as a name, unless arith is a proof with that part.
func (s *step) qualified(e syntax.Expr) syntax.Expr {
	field, ok := e.(*syntax.Field)
	if !ok {
		return e
	}
	module, ok := field.Of.(*syntax.Name)
	if !ok || s.isProof(module) || !s.isTaken(module.Name+"."+field.Name) {
		return e
	}
	return &syntax.Name{Span: field.Span, Name: module.Name + "." + field.Name}
}

func (s *step) isProof(e syntax.Expr) bool {
	e = s.qualified(e)
	switch e := e.(type) {
	case *syntax.Apply:
		return s.isMeaning(e) || s.isProof(e.Function)
	case *syntax.Name:
		entry, _ := s.scope.Lookup(e.Name)
		_, isTheorem := entry.(*elab.Theorem)
		return isTheorem || s.hypothesis(e.Name) != nil
	}
	_, isField := e.(*syntax.Field)
	return isField
}

// head is what is left of the fact, with its outermost connective showing.
func (f *fact) head() kernel.Expr { return kernel.Head(f.Resolve(f.formula)) }

func (f *fact) take(e elimination, rest kernel.Expr) {
	f.steps, f.formula, f.given = append(slices.Clip(f.steps), e), rest, len(f.parameters)
}

// strip passes an unknown to a ∀, or leaves the premise of a → open.
func (f *fact) strip() bool {
	switch head := f.head(); head.Op() {
	case kernel.OpForall:
		x := deduce.Copies(head.Binders())[0]
		f.Add(x)
		f.take(elimination{unknown: x}, kernel.Opened(head, x.Expr()))
	case kernel.OpImp:
		f.take(elimination{premise: head.Part(0)}, head.Part(1))
	default:
		return false
	}
	return true
}

func (f *fact) project(side int) { f.take(elimination{side: side}, f.head().Part(side)) }

func (s *step) field(f *fact, e *syntax.Field) {
	for f.strip() {
	}
	switch head := f.head(); {
	case e.Name == "symm" && head.Op() == kernel.OpEq:
		f.take(elimination{symmetric: true}, kernel.Binary(kernel.OpEq, head.Part(1), head.Part(0)))
	case e.Name != "symm" && head.Op() == kernel.OpAnd:
		f.project(map[string]int{"2": 1, "right": 1, "mpr": 1}[e.Name])
	default:
		s.failAt(e.Span, "%s has no part %s: it shows %s", f.name, e.Name, head)
	}
}

// pass gives a fact its next argument. Terms go to parameters and ∀, and proofs to →.
func (s *step) pass(f *fact, arg syntax.Expr) {
	if sequence, ok := arg.(*syntax.Sequence); ok && len(sequence.Items) > 0 && !s.scope.IsType(arg) {
		for _, item := range sequence.Items {
			s.pass(f, item)
		}
		return
	} else if isConstructed(arg) {
		s.passWritten(f, arg)
		return
	} else if s.isProof(arg) {
		s.passProof(f, s.factFrom(arg, false))
		return
	}
	_, blank := arg.(*syntax.Placeholder)
	for f.given < len(f.parameters) {
		if f.given++; blank || s.passValue(f, f.parameters[f.given-1], arg) {
			return
		}
	}
	for whole := f.Resolve(f.formula); ; {
		if !f.strip() {
			s.failAt(arg.Range(), "one argument too many: %s shows %s", f.name, whole)
		} else if x := f.steps[len(f.steps)-1].unknown; blank || x.Kind() != 0 && s.passValue(f, x, arg) {
			return
		}
	}
}

// passValue reports false if x is schematic and the argument is of another kind, so that x is left to be inferred.
func (s *step) passValue(f *fact, x kernel.Symbol, arg syntax.Expr) bool {
	if x.Kind() == kernel.KindTypeVariable {
		return s.scope.IsType(arg) && f.Assign(x, kernel.Zero(must(s.scope.Type(arg))))
	}
	types := []kernel.Type{x.Type()}
	if x.Kind() == kernel.KindPredicate {
		types, _ = x.Type().Uncurried()
	}
	value, err := s.scope.Any(arg)
	if err == nil && x.Kind() == kernel.KindPredicate && (terms.IsTerm(value) || value.Len() != 1) {
		return false
	}
	if zeros := f.Resolve(kernel.Zero(types...)); len(f.Open(zeros)) == 0 && x.Kind() == kernel.KindPredicate {
		value, err = s.scope.Predicate(arg, zeros.Types())
	} else if len(f.Open(zeros)) == 0 {
		value, err = s.scope.Term(arg, zeros.Types())
	}
	if check(err); x.Kind() == kernel.KindPredicate && !match.FitsClass(x, value) {
		if decided, ok := elab.Decidable(value); ok {
			value = decided
		}
	}
	if !f.Match(x.Expr(), value) {
		s.failAt(arg.Range(), "%s does not fit the parameter %s : %s of %s", value, x.Name(), s.printer().Kind(x), f.name)
	}
	return true
}

func (s *step) passProof(f, argument *fact) {
	whole := f.Resolve(f.formula)
	for f.head().Op() == kernel.OpForall {
		f.strip()
	}
	if f.head().Op() == kernel.OpAnd && f.head().Notation() == kernel.Iff {
		f.project(map[bool]int{true: 0, false: 1}[!argument.isKnown() || f.Match(f.head().Part(0).Part(0), argument.Resolve(argument.formula))])
	}
	if f.head().Op() != kernel.OpImp {
		s.failAt(argument.at, "%s takes no proof here: it shows %s", f.name, whole)
	}
	f.strip()
	last := &f.steps[len(f.steps)-1]
	if last.argument = argument; argument.isKnown() && f.Match(last.premise, argument.Resolve(argument.formula)) {
		last.proof = s.proofOf(argument, s.premiseOrGoal)
	}
}
