package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

func have(s *goal.Step) {
	s.Needs("a formula or a proof")
	if s.Args.Peek("⟨") {
		obtain(s)
		return
	} else if s.At.Name.Name == "assert" && s.Args.Peek("(") {
		assert(s)
		return
	}
	var name syntax.Ident
	if s.Args.AtIdent() {
		name = s.Ident()
	}
	if s.Args.Accept(":=") {
		s.KnowAsThis(name, s.GeneralProof(s.Fact()))
		return
	}
	binders := abort.Must(s.Args.Binders())
	if !s.Args.Accept(":") {
		abort.Check(s.Args.Errorf("expected `:` and a formula, or `:=` and a proof\nthe form is: %s", s.Tactic.Usage))
	}
	s.Needs("a formula")
	s.Args.StopAt("by")
	stated := abort.Must(s.Scope.Formula(closure(s, binders, abort.Must(s.Args.Expr()))))
	proof := writtenProof(s)
	if binders != nil {
		proof = &syntax.Lambda{Span: s.At.Span, Binders: binders, Body: proof}
	}
	s.KnowAsThis(name, s.Written(proof, stated))
}

// closure puts a ∀ before a statement for each variable among the binders, and a → for each hypothesis.
func closure(s *goal.Step, binders []syntax.Binder, statement syntax.Expr) syntax.Expr {
	for _, b := range slices.Backward(binders) {
		if b.Type == nil || s.Scope.IsType(b.Type) {
			statement = &syntax.Quantifier{Span: statement.Range(), Binders: []syntax.Binder{b}, Body: statement}
		} else {
			statement = &syntax.Binary{Span: statement.Range(), Op: syntax.Arrow, Left: b.Type, Right: statement}
		}
	}
	return statement
}

// writtenProof reads `:= p` or `by t`. Without either, the statement is left as a goal.
func writtenProof(s *goal.Step) syntax.Expr {
	if s.Args.Accept(":=") || s.Args.Peek("by") {
		return abort.Must(s.Args.Proof())
	}
	return &syntax.Placeholder{Span: s.At.Span}
}

// nameBefore reads `h :` or `h :=` if that is next.
func nameBefore(s *goal.Step, symbol string) (name syntax.Ident, found bool) {
	ahead := *s.Args
	name, err := ahead.Ident()
	if err != nil || !ahead.Accept(symbol) {
		return syntax.Ident{}, false
	}
	*s.Args = ahead
	return name, true
}

// assert reads Coq's `(h : A)`, `(h := p)` and `(A) as h`.
func assert(s *goal.Step) {
	whole := *s.Args
	s.Args.Accept("(")
	if name, isDefined := nameBefore(s, ":="); isDefined {
		s.Know(name, s.GeneralProof(s.Fact()))
		abort.Check(s.Args.Expect(")"))
		return
	}
	name, isNamed := nameBefore(s, ":")
	if !isNamed {
		*s.Args = whole
		s.Args.StopAt("as", "by")
	}
	stated, pattern := s.Formula(), syntax.Pattern{Span: name.Range(), Name: name.Name}
	if isNamed {
		abort.Check(s.Args.Expect(")"))
	} else if s.Args.Accept("as") {
		pattern = abort.Must(s.Args.Pattern())
	}
	s.Destruct(pattern, s.Written(writtenProof(s), stated))
}

func pose(s *goal.Step) {
	if !s.Args.Accept("proof") {
		s.Failf("the form is: %s\nto name a term, write set x := t", s.Tactic.Usage)
	}
	s.Args.StopAt("as")
	p := s.GeneralProof(s.Fact())
	var pattern syntax.Pattern
	if s.Args.Accept("as") {
		pattern = abort.Must(s.Args.Pattern())
	}
	s.Destruct(pattern, p)
}

// stopAtUnused makes words end an expression, unless they are names here.
func stopAtUnused(s *goal.Step, words ...string) {
	s.Args.StopAt(slices.DeleteFunc(words, s.IsTaken)...)
}

func suffices(s *goal.Step) {
	s.Needs("a formula")
	name, isNamed := nameBefore(s, ":")
	if !isNamed {
		s.Args.Accept(":")
	}
	stopAtUnused(s, "by", "from")
	h := deduce.Suppose(s.Formula())
	var reason syntax.Expr
	if s.Args.Accept("from") {
		reason = abort.Must(s.Args.Proof())
	} else {
		reason = writtenProof(s)
	}
	enough := s.Within(func() *deduce.Proof {
		s.KnowAsThis(name, h.Proof())
		return s.Written(reason, s.Target)
	})
	s.Close(deduce.Cut(s.Subgoal(h.Formula), h, enough))
}

func calc(s *goal.Step) {
	s.Needs("a first step")
	s.Close(s.Written(abort.Must(s.Args.Calc()), s.Target))
}

func transitivity(s *goal.Step) {
	whole, ok := goal.LinkOf(s.Target)
	if !ok {
		s.Failf("it needs a goal with = ≤ < ≥ > ↔ or →, but the goal is %s%s", s.Target, goal.AdviceRight(kernel.Head(s.Target)))
	}
	s.Chaining(whole.Relation, whole.Relation)
	first, second := whole, whole
	switch {
	case whole.Left.IsFormula():
		first.Right = s.Formula()
	case s.Args.Done() || s.Args.Accept("_"):
		first.Right = s.OpenWitness(kernel.Variable("middle", whole.Left.Type(0)))
	default:
		first.Right = abort.Must(s.Scope.Term(abort.Must(s.Args.Expr()), whole.Left.Types()))
	}
	second.Left = first.Right
	s.Close(goal.Joined(s.Subgoal(first.Formula()), first, s.Subgoal(second.Formula()), second, whole.Relation))
}
