package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// choose is the axiom of choice, which Dialectica realises by the identity.
func choose(s *goal.Step) {
	s.Args.Accept("!")
	s.Needs("names, and a proof of ∀x, ∃y, …")
	pattern := abort.Must(s.Args.Pattern())
	if !s.Args.Accept(":=") {
		pattern = namesBeforeUsing(s, pattern)
	}
	p := s.GeneralProof(s.Fact())
	x, body, around := underForall(p.Formula)
	y := terms.Quantified(body, kernel.OpExists)
	if len(y) == 0 || len(pattern.Parts) < 2 || pattern.IsChoice {
		s.Failf("it needs two names and a proof of ∀x, ∃y, …, with no premise between that has witnesses, but this shows %s", p.Formula)
	}
	f := kernel.Variables("f", kernel.Arrows(terms.Types(x), terms.Types(y[:min(len(y), len(pattern.Parts)-1)])))
	picked := kernel.Opened(body, kernel.App(kernel.Vars(f), kernel.Vars(x)))
	chosen := kernel.Exists(f, around(picked))
	p = deduce.Recast(p, chosen)
	if len(pattern.Parts) == len(f)+1 || len(x) == 0 {
		s.Destruct(pattern, p)
		return
	}
	const whole = "⊤"
	s.Destruct(syntax.Pattern{Span: pattern.Span, Parts: append(pattern.Parts[:len(f):len(f)], syntax.Pattern{Name: whole})}, p)
	h := s.Hypothesis(whole)
	s.Replace(h)
	nameConjuncts(s, pattern.Parts[len(f):], h.Proof)
}

func namesBeforeUsing(s *goal.Step, first syntax.Pattern) syntax.Pattern {
	s.Args.StopAt("using")
	pattern := syntax.Pattern{Span: s.At.Span, Parts: []syntax.Pattern{first}}
	for s.Args.AtPattern() {
		pattern.Parts = append(pattern.Parts, abort.Must(s.Args.Pattern()))
	}
	abort.Check(s.Args.Expect("using"))
	s.Args.StopAt()
	if len(pattern.Parts) == 1 {
		return first
	}
	return pattern
}

// underForall passes the ∀s, and the premises that give a witness nothing to depend on. Around puts them back.
func underForall(p kernel.Expr) (xs []kernel.Symbol, body kernel.Expr, around func(kernel.Expr) kernel.Expr) {
	switch head := kernel.Head(p); {
	case head.Op() == kernel.OpForall:
		x := deduce.Copies(head.Binders())
		xs, body, inner := underForall(kernel.Opened(head, kernel.Vars(x)))
		return append(x, xs...), body, func(q kernel.Expr) kernel.Expr { return kernel.Forall(x, inner(q)).Written(head.Notation()) }
	case head.Op() == kernel.OpImp && head.Part(0).IsUniversal():
		xs, body, inner := underForall(head.Part(1))
		return xs, body, func(q kernel.Expr) kernel.Expr { return kernel.Imp(head.Part(0), inner(q)) }
	}
	return nil, p, func(q kernel.Expr) kernel.Expr { return q }
}

// nameConjuncts makes ∀x, A and ∀x, B of ∀x, A ∧ B.
func nameConjuncts(s *goal.Step, names []syntax.Pattern, p *deduce.Proof) {
	for _, name := range names[:len(names)-1] {
		s.Destruct(name, sideUnder(s, name, p, 0))
		p = sideUnder(s, name, p, 1)
	}
	s.Destruct(names[len(names)-1], p)
}

func sideUnder(s *goal.Step, name syntax.Pattern, p *deduce.Proof, side int) *deduce.Proof {
	switch head := kernel.Head(p.Formula); head.Op() {
	case kernel.OpForall:
		x := deduce.Copies(head.Binders())
		return deduce.Generalise(x, sideUnder(s, name, p.At(kernel.Vars(x)), side))
	case kernel.OpImp:
		return deduce.Assuming(head.Part(0), func(h *deduce.Proof) *deduce.Proof { return sideUnder(s, name, p.Apply(h), side) })
	case kernel.OpAnd:
		return p.Side(side)
	default:
		s.FailAt(name.Span, "one name too many: what is left is %s", p.Formula)
		return nil
	}
}
