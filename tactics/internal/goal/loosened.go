package goal

import (
	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// loosened writes each a < b of a formula as a + 1 ≤ b, and takes from both sides of a ≤ the numeral that both add.
// It looks into no term and no definition.
func loosened(p kernel.Expr) kernel.Expr {
	switch {
	case p.Op() == kernel.OpLt:
		return loosened(kernel.Binary(kernel.OpLe, kernel.Suc(p.Part(0)), p.Part(1)))
	case p.Op() == kernel.OpLe:
		a, m := offset(p.Part(0))
		b, n := offset(p.Part(1))
		if m.Cmp(n) > 0 {
			return kernel.Binary(kernel.OpLe, plus(a, m.Sub(n)), b)
		}
		return kernel.Binary(kernel.OpLe, a, plus(b, n.Sub(m)))
	case p.Op().IsConnective() || p.Op().IsQuantifier():
		parts := p.Parts()
		for i, part := range parts {
			parts[i] = loosened(part)
		}
		return p.Rebuilt(p.Binders(), parts)
	}
	return p
}

// offset splits off the numerals at the end of a sum.
func offset(e kernel.Expr) (kernel.Expr, number.Int) {
	switch {
	case e.Op() == kernel.OpNumber:
		return deduce.Numeral(0), e.Number()
	case e.Op() == kernel.OpAdd && e.Part(1).Op() == kernel.OpNumber:
		rest, n := offset(e.Part(0))
		return rest, n.Add(e.Part(1).Number())
	}
	return e, number.Int{}
}

func plus(e kernel.Expr, n number.Int) kernel.Expr {
	switch {
	case n.Is(0):
		return e
	case e.Op() == kernel.OpNumber:
		return kernel.Number(e.Number().Add(n))
	}
	return kernel.Binary(kernel.OpAdd, e, kernel.Number(n))
}

// mayLoosen is false where a script counts on a tactic to fail, and where an exercise forbids arithmetic.
func (s *Step) mayLoosen() bool { return s.IsOutright() && s.MayUse("lia") }

// reachLoosened is [Fact.reachFormula] up to [loosened].
func (s *Step) reachLoosened(f *Fact, target kernel.Expr) bool {
	if !s.mayLoosen() || !f.Reach(func() bool { return f.Match(loosened(f.Shown(f.Formula)), loosened(target)) }) {
		return false
	}
	f.recast(target)
	return true
}

// passLoosened makes an argument show a premise of f up to [loosened], and so settles the unknowns of either.
func (s *Step) passLoosened(f *Fact, premise kernel.Expr, argument *Fact) bool {
	if len(f.Open(premise)) == 0 {
		return s.reachLoosened(argument, terms.Tidy(premise))
	}
	fits := func() bool {
		return argument.isKnown() && f.Match(loosened(terms.Tidy(premise)), loosened(argument.Shown(argument.Formula)))
	}
	if !s.mayLoosen() || !argument.Reach(fits) {
		return false
	}
	argument.recast(f.Shown(premise))
	return true
}

func (f *Fact) recast(formula kernel.Expr) {
	f.take(elimination{rule: func(p *deduce.Proof) *deduce.Proof { return deduce.Recast(p, formula) }}, formula)
}

// AssumedLoosened is a hypothesis that says the goal up to [loosened], or nil.
func (s *Step) AssumedLoosened() *deduce.Proof {
	if !s.mayLoosen() {
		return nil
	}
	target := loosened(s.Target)
	for _, p := range append(s.Facts(), s.Conjuncts()...) {
		if s.Convertible(loosened(p.Formula), target) {
			return deduce.Recast(p, s.Target)
		}
	}
	return nil
}
