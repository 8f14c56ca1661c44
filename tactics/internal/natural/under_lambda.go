package natural

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
)

// underLambda rewrites the body of a λ in a decidable formula.
func underLambda(s *goal.Step, p kernel.Expr, rewrite Rewriter) (r *Rewriting) {
	if !p.IsDecidable() {
		return nil
	}
	terms.Find(p, func(f kernel.Expr) bool {
		if f.Op() == kernel.OpLam && terms.IsTerm(f) {
			r = replacingFunction(s, p, f, rewrite)
		}
		return r != nil
	})
	return r
}

// replacingFunction rewrites the λ f in p. Extensionality is weak, so the proof that its values stay the same
// can use no hypothesis.
func replacingFunction(s *goal.Step, p, f kernel.Expr, rewrite Rewriter) (replaced *Rewriting) {
	var xs []kernel.Symbol
	body := f
	for body.Op() == kernel.OpLam {
		opened := deduce.Copies(body.Binders())
		xs, body = append(xs, opened...), kernel.Reduced(body, kernel.Vars(opened))
	}
	if body.Type(0).Sort() == kernel.SortArrow {
		return nil
	}
	known := s.Hypotheses
	s.Hypotheses = nil
	defer func() { s.Hypotheses = known }()

	value := kernel.Variables("value", body.Types())
	equation := kernel.Binary(kernel.OpEq, kernel.Vars(value), body)
	r := Inside(s, equation, rewrite)
	if r == nil || r.result.Op() != kernel.OpEq || r.result.Part(0) != kernel.Vars(value) {
		return nil
	}
	g := kernel.Lam(xs, r.result.Part(1)).Written(f.Notation())
	equal := deduce.Generalise(value, deduce.Assuming(equation, r.forward)).At(body).Apply(deduce.Via(kernel.Refl(body)))
	hole := kernel.Variables("f", f.Types())
	predicate := kernel.Lam(hole, terms.Replace(p, func(e kernel.Expr) bool { return e == f }, kernel.Vars(hole)))
	compiler := deduce.NewCompiler(s.Ctx, func(int) *deduce.Proof {
		s.Failf("the equation rests on an open goal")
		return nil
	})
	transport := func(equal *deduce.Proof, from, to kernel.Expr) move {
		rule := s.Rul(compiler.Close(deduce.Generalise(xs, equal)), predicate, from, to)
		return func(p *deduce.Proof) *deduce.Proof { return deduce.Via(rule, deduce.Truth(), p) }
	}
	_ = s.Attempt(func() { // the compiler refuses a proof that rests on a hypothesis
		result := kernel.Substitute(predicate.Part(0), hole, g)
		replaced = &Rewriting{result, transport(equal, f, g), transport(deduce.Symmetric(equal), g, f)}
	})
	return replaced
}
