package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
)

// Define lets exact, apply, assumption and refl see through a variable, given a proof of x = t.
func (s *Step) Define(equation *deduce.Proof) {
	s.definitions = append(slices.Clip(s.definitions), equation)
}

// DefineFunction lets lia use the equation of a function, for as long as that is a hypothesis.
func (s *Step) DefineFunction(f kernel.Symbol) { s.functions = append(slices.Clip(s.functions), f) }

// DefinedFunctions are those that [Step.DefineFunction] was given.
func (s *Step) DefinedFunctions() []kernel.Symbol { return s.functions }

func definedIn(equation *deduce.Proof) (x, term kernel.Expr) {
	return equation.Formula.Part(0), equation.Formula.Part(1)
}

// unfolded proves the formula of p with each defined variable replaced by its term.
func (s *Step) unfolded(p *deduce.Proof) *deduce.Proof {
	for _, equation := range slices.Backward(s.definitions) {
		x, term := definedIn(equation)
		if p.Formula.Mentions(x.Symbol()) {
			p = deduce.Transport(equation, kernel.Lam([]kernel.Symbol{x.Symbol()}, p.Formula), x, term, p)
		}
	}
	return p
}

// unfolding is a target with each defined variable replaced by its term, and the way back from a proof of that.
func (s *Step) unfolding(target kernel.Expr) (unfolded kernel.Expr, back func(*deduce.Proof) *deduce.Proof) {
	back = func(p *deduce.Proof) *deduce.Proof { return p }
	for _, equation := range slices.Backward(s.definitions) {
		x, term := definedIn(equation)
		if !target.Mentions(x.Symbol()) {
			continue
		}
		predicate, outer := kernel.Lam([]kernel.Symbol{x.Symbol()}, target), back
		target = kernel.Reduced(predicate, term)
		back = func(p *deduce.Proof) *deduce.Proof {
			return outer(deduce.Transport(deduce.Symmetric(equation), predicate, term, x, p))
		}
	}
	return target, back
}

// reachUnfolded is [Fact.reachFormula] with the defined variables replaced on both sides.
func (s *Step) reachUnfolded(f *Fact, target kernel.Expr) bool {
	if s.definitions == nil {
		return false
	}
	unfolded, back := s.unfolding(target)
	found := f.Reach(func() bool {
		shown, _ := s.unfolding(f.Resolve(f.Formula))
		return f.Match(shown, unfolded)
	})
	if found {
		f.take(elimination{rule: func(p *deduce.Proof) *deduce.Proof { return back(s.unfolded(p).As(unfolded)) }}, target)
	}
	return found
}

// AssumedUnfolded is a hypothesis that says the goal once the defined variables are replaced, or nil.
func (s *Step) AssumedUnfolded() *deduce.Proof {
	if s.definitions == nil {
		return nil
	}
	target, back := s.unfolding(s.Target)
	for _, p := range slices.Concat(s.Facts(), s.Conjuncts()) {
		if p = s.unfolded(p); s.Convertible(p.Formula, target) {
			return back(p)
		}
	}
	return nil
}
