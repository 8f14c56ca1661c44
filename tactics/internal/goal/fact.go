package goal

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A Fact is a theorem or hypothesis on its way to being applied. What was left out is an unknown.
type Fact struct {
	*match.Matcher
	Name       string
	At         syntax.Span
	start      func() *deduce.Proof // once the parameters are known
	parameters []kernel.Symbol
	given      int // how many parameters have been passed
	Steps      []elimination
	Formula    kernel.Expr // after the steps
	mayOpen    bool        // a term that nothing fixes is left open
	unfit      *unfitType  // the last type that was turned down
	exposer    *exposer
}

// An elimination takes a ∀ at an unknown, a → with its premise, one side of a ∧, or applies a rule such as symmetry.
type elimination struct {
	unknown  kernel.Symbol
	premise  kernel.Expr
	argument *Fact                                   // for the premise, if it was written and still has unknowns
	written  func(premise kernel.Expr) *deduce.Proof // if it was given as ⟨…⟩ or `by …`
	proof    *deduce.Proof
	side     int
	rule     func(*deduce.Proof) *deduce.Proof
	isOpen   bool // the premise was written ?_, so no hypothesis is to say what its unknowns are
}

// matcher reduces, since a fact may be given a λ.
func (s *Step) matcher(unknowns ...kernel.Symbol) *match.Matcher {
	m := match.New(s.Checker, unknowns...)
	m.Reduces = true
	return m
}

// FactOf starts a fact from a proof.
func (s *Step) FactOf(name string, p *deduce.Proof) *Fact {
	return &Fact{Matcher: s.matcher(), Name: name, At: s.At.Span, start: func() *deduce.Proof { return p }, Formula: p.Formula, exposer: s.exposer()}
}

// TheoremFact sees a classical theorem as it was stated from a classical proof, and from others in some [reading].
func (s *Step) TheoremFact(t *elab.Theorem, meaning bool) *Fact {
	f := &Fact{Matcher: s.matcher(t.Parameters...), Name: t.Name, At: s.At.Span, parameters: t.Parameters, exposer: s.exposer()}
	f.admitOnlyInstances(s.Checker, t)
	proved, cited := t.Proof, s.Classical && t.Classical && !meaning
	if meaning {
		x, v := pretty.Players(proved.Pre(), proved.Post(), nil)
		m := kernel.Meaning(proved, kernel.Vars(x), kernel.Vars(v))
		proved = s.compiler(s.Ctx).Close(deduce.Generalise(slices.Concat(x, v), deduce.Theorem(m)))
	}
	stated := deduce.Stated(proved.Pre(), proved.Post())
	if f.Formula = stated; !meaning {
		f.Formula = s.seen(t, stated)
	}
	seen := f.Formula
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
			p = deduce.Cite(p, f.Resolve(seen))
		} else if meaning {
			return p
		} else if seen != stated {
			p = s.shifted(t, p, f.Resolve(seen))
		}
		return kept(t).Cited(p, values)
	}
	return f
}

// OutsideProof is a theorem as a fact to look at, where there is no goal.
func OutsideProof(t *elab.Theorem) *Fact {
	s := &Step{run: &run{Checker: kernel.With(context.Background())}, At: &syntax.Call{}}
	f := s.TheoremFact(t, false)
	f.exposer = nil
	return f
}

// Fact reads a theorem or hypothesis with its arguments.
func (s *Step) Fact() *Fact {
	s.Needs("a hypothesis or a theorem")
	return s.FactFrom(abort.Must(s.Args.Proof()), false)
}

const unstated = "this does not say what it proves\nstate that: have h : A := …"

// FactFrom starts a fact from what was written. With meaning, a theorem stands for its quantifier-free reading.
func (s *Step) FactFrom(e syntax.Expr, meaning bool) (f *Fact) {
	switch e := s.qualified(e).(type) {
	case *syntax.Apply:
		f = s.applied(s.asField(e), meaning)
	case *syntax.Ascription:
		if !s.isProof(e) {
			s.FailAt(e.Span, "it needs a hypothesis or a theorem here")
		}
		f = s.FactOf("this proof", s.Written(e.Term, abort.Must(s.Scope.Formula(e.Type))))
	case *syntax.Calc:
		f = s.FactOf("calc", s.calculated(e))
	case *syntax.Field:
		f = s.FactFrom(e.Of, meaning)
		s.field(f, e, nil)
	case *syntax.Name:
		switch entry := s.lookup(e.Name).(type) {
		case *Hypothesis:
			f = s.FactOf(entry.Name, entry.Proof)
		case *elab.Theorem:
			f = s.TheoremFact(entry, meaning)
		case nil:
			if e.Name == s.header.Name {
				s.FailAt(e.Span, "%s is the theorem being proved, and cannot prove itself\nto use earlier cases, try induction", e.Name)
			} else if s.NeedsFormula(e) {
				s.FailAt(e.Span, unstated)
			}
			abort.Check(s.Scope.Unknown(e.Name, e.Span))
		default:
			s.FailAt(e.Span, "it needs a hypothesis or a theorem, but %s is %s%s", e.Name, entry.Describe(), s.AdviceHidden(e.Name, isTheorem))
		}
	case *syntax.Tuple, *syntax.By, *syntax.Lambda, *syntax.Fun, *syntax.Hole:
		s.FailAt(e.Range(), unstated)
	default:
		s.FailAt(e.Range(), "it needs a hypothesis or a theorem here")
	}
	f.At = e.Range()
	return f
}

func isTheorem(e elab.Entry) bool {
	_, ok := e.(*elab.Theorem)
	return ok
}

func (s *Step) isMeaning(e *syntax.Apply) bool {
	name, ok := e.Function.(*syntax.Name)
	return ok && name.Name == "meaning" && len(e.Args) > 0 && !s.IsTaken(name.Name)
}

// qualified reads arith.symm as a name, unless arith is a proof with that part.
func (s *Step) qualified(e syntax.Expr) syntax.Expr {
	field, ok := e.(*syntax.Field)
	if !ok {
		return e
	}
	module, ok := field.Of.(*syntax.Name)
	if !ok || s.isProof(module) || !s.IsTaken(module.Name+"."+field.Name) {
		return e
	}
	return &syntax.Name{Span: field.Span, Name: module.Name + "." + field.Name}
}

func (s *Step) isProof(e syntax.Expr) bool {
	e = s.qualified(e)
	switch e := e.(type) {
	case *syntax.Apply:
		return s.isMeaning(e) || s.isAbsurd(e) || s.isProof(s.asField(e).Function)
	case *syntax.Ascription:
		return !s.Scope.IsType(e.Type) && (s.isProof(e.Term) || s.NeedsFormula(e.Term) || isBlank(e.Term))
	case *syntax.Name:
		entry, _ := s.Scope.Lookup(e.Name)
		return isTheorem(entry) || s.Hypothesis(e.Name) != nil
	}
	_, isField := e.(*syntax.Field)
	return isField
}

// Shown is a part of the fact as a message has it.
func (f *Fact) Shown(e kernel.Expr) kernel.Expr { return terms.Tidy(f.Resolve(e)) }

// Head is what is left of the fact, with its outermost connective showing.
func (f *Fact) Head() kernel.Expr { return terms.Head(f.Resolve(f.Formula)) }

func (f *Fact) take(e elimination, rest kernel.Expr) {
	f.Steps, f.Formula, f.given = append(slices.Clip(f.Steps), e), rest, len(f.parameters)
}

// strip passes an unknown to a ∀, or leaves the premise of a → open.
func (f *Fact) strip() bool {
	switch head := f.Head(); head.Op() {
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

func (f *Fact) project(side int) { f.take(elimination{side: side}, f.Head().Part(side)) }
