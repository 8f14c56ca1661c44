package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

var (
	sideOfField     = map[string]int{"1": 0, "left": 0, "mp": 0, "2": 1, "right": 1, "mpr": 1}
	relationOfField = map[string]Relation{"trans_le": atMost, "trans_lt": below, "trans_eq": equal}
)

// derive goes on with what a rule makes of the fact. The rule must need no more than the shape of its formula.
func (f *Fact) derive(rule func(*deduce.Proof) *deduce.Proof) {
	f.take(elimination{rule: rule}, rule(deduce.Suppose(f.Head()).Proof()).Formula)
}

func isInequation(p kernel.Expr) bool {
	denied, isNegation := deduce.Negated(p)
	return isNegation && kernel.Head(denied).Op() == kernel.OpEq
}

// field takes h.1, h.symm and the like. Next, which may be nil, is the proof after h.trans.
func (s *Step) field(f *Fact, e *syntax.Field, next *Fact) {
	side, isSide := sideOfField[e.Name]
	for isSide && f.expose(kernel.OpForall) || !(e.Name == "symm" && isInequation(f.Head())) && f.strip() {
	}
	head := f.Head()
	l, _ := LinkOf(head)
	switch relation := l.rising().Relation; {
	case isSide && head.Op() == kernel.OpAnd:
		f.project(side)
	case e.Name == "symm" && relation.isSymmetric():
		f.derive(func(p *deduce.Proof) *deduce.Proof { return mirrored(p, linkIn(p)).As(linkIn(p).turned().Formula()) })
	case e.Name == "symm" && isInequation(head):
		f.derive(mirroredInequation)
	case e.Name == "elim" && head.Op() == kernel.OpFalse:
	case e.Name == "le" && (relation == equal || relation == below) && l.Left.Type(0) == kernel.Nat():
		s.weaken(f, e, func(a, b kernel.Expr) kernel.Expr { return Link{a, atMost, b}.Formula() })
	case e.Name == "ge" && relation == equal && l.Left.Type(0) == kernel.Nat():
		s.weaken(f, e, func(a, b kernel.Expr) kernel.Expr { return Link{b, atMost, a}.Formula() })
	case e.Name == "ne" && relation == below:
		s.weaken(f, e, unequal)
	case e.Name == "ne'" && relation == below:
		s.weaken(f, e, func(a, b kernel.Expr) kernel.Expr { return unequal(b, a) })
	case (e.Name == "trans" || relationOfField[e.Name] != 0) && relation != 0:
		s.chainWith(f, e, next)
	default:
		s.FailAt(e.Span, "%s has no part %s: it shows %s", f.Name, e.Name, head)
	}
}

func linkIn(p *deduce.Proof) Link {
	l, _ := LinkOf(p.Formula)
	return l.rising()
}

func unequal(a, b kernel.Expr) kernel.Expr {
	return kernel.Not(kernel.Binary(kernel.OpEq, a, b)).Written(kernel.NotEqual)
}

func mirroredInequation(p *deduce.Proof) *deduce.Proof {
	equation := kernel.Head(kernel.Head(p.Formula).Part(0))
	turned := unequal(equation.Part(1), equation.Part(0))
	return deduce.Assuming(turned.Part(0), func(h *deduce.Proof) *deduce.Proof { return p.Apply(deduce.Symmetric(h)) }).As(turned)
}

// weaken goes on with another formula about the two sides of the fact.
func (s *Step) weaken(f *Fact, e *syntax.Field, about func(a, b kernel.Expr) kernel.Expr) {
	s.takesLia(f.Name + "." + e.Name)
	f.derive(func(p *deduce.Proof) *deduce.Proof {
		l := linkIn(p)
		return byLaw([]kernel.Expr{l.Left, l.Right}, func(x []kernel.Expr) (pre, post kernel.Expr) {
			return Link{x[0], l.Relation, x[1]}.Formula(), about(x[0], x[1])
		}, p)
	})
}

// chainWith makes ∀c, b ≤ c → a ≤ c of a ≤ b. The second relation is that of the next proof, if there is one.
func (s *Step) chainWith(f *Fact, e *syntax.Field, next *Fact) {
	first, _ := LinkOf(f.Head())
	second := Link{Relation: first.rising().Relation}
	if next != nil {
		ahead := *next
		for ahead.strip() {
		}
		if l, ok := LinkOf(ahead.Head()); ok {
			second = l.rising()
		}
	}
	if named := relationOfField[e.Name]; named != 0 {
		second.Relation = named
	}
	relation := first.rising().Relation.then(second.Relation)
	if relation == 0 || relation.isOnFormulas() && (second.Right.Op() == 0 || !next.isKnown()) {
		s.FailAt(e.Span, "%s shows %s, so %s needs a proof that goes on from %s", f.Name, f.Head(), e.Name, first.rising().Right)
	}
	s.Chaining(first.Relation, second.Relation)
	f.derive(func(p *deduce.Proof) *deduce.Proof {
		first, onward := linkIn(p), second
		var end []kernel.Symbol
		if !relation.isOnFormulas() {
			end = []kernel.Symbol{kernel.Variable("c", first.Right.Type(0))}
			onward.Right = kernel.Vars(end)
		}
		onward.Left = first.Right
		return deduce.Generalise(end, deduce.Assuming(onward.Formula(), func(q *deduce.Proof) *deduce.Proof { return Joined(p, first, q, onward, relation) }))
	})
}

func (s *Step) isAbsurd(e *syntax.Apply) bool {
	name, ok := e.Function.(*syntax.Name)
	return ok && name.Name == "absurd" && len(e.Args) == 2 && !s.IsTaken(name.Name)
}

// absurd shows ⊥ from a proof and one of its negation. One of them must say what it proves.
func (s *Step) absurd(holds, fails syntax.Expr) *Fact {
	if !s.NeedsFormula(fails) {
		f := s.FactFrom(fails, false)
		s.pass(f, holds)
		return f
	}
	p := s.GeneralProof(s.FactFrom(holds, false))
	return s.FactOf("absurd", s.Written(fails, kernel.Not(p.Formula)).Apply(p))
}

// asField reads Eq.symm h as h.symm.
func (s *Step) asField(e *syntax.Apply) *syntax.Apply {
	field, isField := s.qualified(e.Function).(*syntax.Field)
	if !isField || len(e.Args) == 0 {
		return e
	}
	space, isName := field.Of.(*syntax.Name)
	if !isName || !slices.Contains([]string{"Eq", "Ne", "Iff", "And"}, space.Name) || s.IsTaken(space.Name) {
		return e
	}
	return &syntax.Apply{Span: e.Span, Function: &syntax.Field{Span: field.Span, Of: e.Args[0], Name: field.Name}, Args: e.Args[1:]}
}

// applied starts a fact from a proof with its arguments.
func (s *Step) applied(e *syntax.Apply, meaning bool) (f *Fact) {
	function, args := e.Function, e.Args
	if s.isAbsurd(e) {
		return s.absurd(args[0], args[1])
	} else if s.isMeaning(e) {
		function, args, meaning = args[0], args[1:], true
	}
	field, isField := s.qualified(function).(*syntax.Field)
	if isField && field.Name == "trans" && len(args) > 0 && s.isProof(args[0]) && !s.NeedsFormula(args[0]) {
		f = s.FactFrom(field.Of, meaning)
		next := s.FactFrom(args[0], false)
		s.field(f, field, next)
		s.PassProof(f, next)
		args = args[1:]
	} else {
		f = s.FactFrom(function, meaning)
	}
	for _, arg := range args {
		s.pass(f, arg)
	}
	return f
}
