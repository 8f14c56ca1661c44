package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
)

// computed is p with the definitions among the rules unfolded, and simplified by computation.
func (m *simplifier) computed(p kernel.Expr) kernel.Expr {
	var definitions []*elab.Symbol
	for _, rule := range m.rules {
		if d := rule.Definition; d != nil && (d.Equations == nil || goal.IsByCases(d) && natural.HasPlainBody(d)) {
			definitions = append(definitions, d)
		}
	}
	return terms.Map(terms.Tidy(natural.WithBodies(p, definitions)), m.computeStep)
}

// computeStep simplifies the top of a term by computation, which needs no proof.
func (m *simplifier) computeStep(e kernel.Expr) kernel.Expr {
	s := m.Step
	if e.Len() == 1 && e.Type(0) == kernel.Nat() && e.Arity() > 0 && len(e.Free()) == 0 {
		if !m.isStuck(e) {
			if values, ok := s.Numbers(e); ok {
				return kernel.Number(values[0])
			}
		}
		m.stuck[e] = true
	}
	switch op := e.Op(); {
	case op == kernel.OpCase || op == kernel.OpApp && goal.IsByCases(s.DefinitionOf(e.Part(0).Symbol())):
		return natural.Computed(e, m.structural)
	case op == kernel.OpApp && e.Part(0).Op() == kernel.OpConst:
		entry, _ := s.Header().Scope.Lookup(e.Part(0).Symbol().Name())
		if d, ok := entry.(*elab.Symbol); ok {
			return natural.ByEquation(s, e, d)
		}
	case op == kernel.OpRec && e.Notation() == kernel.Iterated:
		return iteratedOnce(e)
	case op == kernel.OpIf || op.IsArithmetic() && slices.ContainsFunc(e.Parts(), func(n kernel.Expr) bool { return n.Op() == kernel.OpNumber }):
		for _, part := range append(e.Parts(), deduce.Numeral(0), deduce.Numeral(1)) {
			if s.Convertible(e, part) {
				return part
			}
		}
	}
	return e
}

// isStuck reports whether a closed term is known to compute to no numeral, so that a growing goal is not run at each step.
func (m *simplifier) isStuck(e kernel.Expr) bool {
	switch e.Op() {
	case kernel.OpApp:
		return m.stuck[e] || e.Part(0).Symbol().Kind() == kernel.KindConstant
	case kernel.OpAdd:
		return m.stuck[e] || m.stuck[e.Part(0)] || m.stuck[e.Part(1)]
	default:
		return m.stuck[e]
	}
}

// iteratedOnce takes f^[0] x to x, and f^[n + 1] x to f (f^[n] x). It leaves f^[2] x as it is.
func iteratedOnce(e kernel.Expr) kernel.Expr {
	step, start, times := e.Part(0), e.Part(1), e.Part(2)
	if isZero(times) {
		return start
	}
	fewer, ok := predecessor(times)
	if !ok || fewer.Op() == kernel.OpNumber && !isZero(fewer) {
		return e
	}
	return kernel.Reduced(step, fewer, kernel.Rec(step, start, fewer).Written(kernel.Iterated))
}

func isZero(n kernel.Expr) bool { return n.Op() == kernel.OpNumber && n.Number().Is(0) }

// predecessor takes 1 from a positive numeral, or from a sum that ends in one.
func predecessor(n kernel.Expr) (kernel.Expr, bool) {
	if n.Op() == kernel.OpNumber && !isZero(n) {
		return kernel.Number(n.Number().Sub(deduce.Numeral(1).Number())), true
	} else if n.Op() != kernel.OpAdd {
		return n, false
	}
	rest, ok := predecessor(n.Part(1))
	if ok && isZero(rest) {
		return n.Part(0), true
	}
	return kernel.Binary(kernel.OpAdd, n.Part(0), rest), ok
}

// byEquation passes over an instance whose conditions are not evident, and orients a permutation by its text.
func byEquation(s *goal.Step, p kernel.Expr, f *goal.Fact, reversed bool) *natural.Rewriting {
	from, to, ok := natural.Equation(f, reversed)
	if !ok {
		return nil
	}
	if terms.Find(from, isComposition) { // simp has applied those in the formula
		from = terms.Tidy(from)
	}
	isPermutation := permutes(s, f, from, to)
	return natural.Rewritten(s, p, f, from, to, reversed, func() *deduce.Proof {
		if isPermutation && pretty.String(f.Resolve(to)) >= pretty.String(f.Resolve(from)) {
			return nil
		}
		return withEvidentConditions(s, f)
	})
}

func isComposition(e kernel.Expr) bool { return e.Notation() == kernel.Composed }

func variablesLeft(f *goal.Fact) []kernel.Symbol {
	return slices.DeleteFunc(f.Open(f.Formula), func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable })
}

// permutes reports whether each side of an equation is an instance of the other.
func permutes(s *goal.Step, f *goal.Fact, from, to kernel.Expr) bool {
	unknowns := variablesLeft(f)
	fits := func(pattern, e kernel.Expr) bool {
		m := match.New(s.Checker, unknowns...)
		m.Literal = true
		return m.Match(pattern, kernel.Substitute(e, unknowns, kernel.Vars(deduce.Copies(unknowns))))
	}
	return fits(to, from) && fits(from, to)
}

// byAnyFact tries each conjunct of a fact. For one that is no equation it puts ⊤ for what it shows, or ⊥ for what it denies.
func byAnyFact(s *goal.Step, p kernel.Expr, f *goal.Fact, reversed bool) (r *natural.Rewriting) {
	f.Reach(func() bool {
		if head := f.Head(); head.Op() == kernel.OpEq || head.Notation() == kernel.Iff {
			r = byEquation(s, p, f, reversed)
		}
		if r == nil {
			r = natural.Known(s, p, f, func() *deduce.Proof { return withEvidentConditions(s, f) })
		}
		return r != nil
	})
	return r
}

// withEvidentConditions completes a fact, or returns nil.
func withEvidentConditions(s *goal.Step, f *goal.Fact) (proof *deduce.Proof) {
	_ = s.Attempt(func() {
		proof = s.ProofOf(f, func(premise kernel.Expr) *deduce.Proof {
			evident := s.EvidentPremise(premise)
			if evident == nil {
				s.Failf("a condition is open")
			}
			return evident
		})
	})
	return proof
}

// byCondition takes the branch of an if that the hypotheses decide. Unless there is data, the if must be a number.
func (m *simplifier) byCondition(p kernel.Expr) (r *natural.Rewriting) {
	terms.Find(p, func(e kernel.Expr) bool {
		if e.Op() != kernel.OpIf || e.Len() != 1 || e.Type(0) != kernel.Nat() && !(m.onData && e.Type(0).HasEquality()) {
			return false
		}
		if side, known := decidedSide(m.Step, e.Part(0)); known != nil {
			equal := deduce.Evident(kernel.Binary(kernel.OpEq, e, e.Part(side+1)), known)
			r = natural.Replacing(m.Step, p, equal, e, e.Part(side+1), false)
		}
		return r != nil
	})
	return r
}
