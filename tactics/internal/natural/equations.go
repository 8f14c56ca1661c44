package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/walk"
)

// A Chooser gives the equation to use at a call, or nil.
type Chooser func(call kernel.Expr) *goal.Equation

// EquationsOf chooses those of one definition.
func EquationsOf(s *goal.Step, d kernel.Symbol) Chooser {
	return func(call kernel.Expr) *goal.Equation {
		if f, _ := terms.Spine(call); f.Symbol() != d {
			return nil
		}
		return s.EquationAt(call)
	}
}

// Computed is e after one step by an equation that holds by computation, or of a match on a constructor.
func Computed(e kernel.Expr, choose Chooser) kernel.Expr {
	if e.IsFormula() {
		return e
	}
	if equation := choose(e); equation != nil && equation.Computes {
		return terms.Map(equation.Right, withOneOffset)
	}
	return terms.ArmTaken(e)
}

// Evaluated is e after all the steps of [Computed], as far as their number allows.
func Evaluated(s *goal.Step, e kernel.Expr) kernel.Expr {
	const mostRounds = 64
	for range mostRounds {
		next := terms.Map(e, func(e kernel.Expr) kernel.Expr { return Computed(e, s.EquationAt) })
		if next == e {
			break
		}
		e = next
	}
	return e
}

// ByEquations uses once each equation that fits in p and needs a proof, also under ∀ and ∃. It is nil if none fits.
func ByEquations(s *goal.Step, p kernel.Expr, choose Chooser) *Rewriting {
	if r := byEquations(s, p, choose); r.result != p {
		return r
	}
	return nil
}

func byEquations(s *goal.Step, p kernel.Expr, choose Chooser) *Rewriting {
	s.Poll()
	if p.Op().IsConnective() || p.Op().IsQuantifier() {
		return inParts(p, func(part kernel.Expr, _ int) *Rewriting { return byEquations(s, part, choose) })
	}
	if equation := choose(p); equation != nil {
		return equivalent(equation.Right, equation.Proof)
	}
	var equations []*goal.Equation
	walk.Inspect(p, func(e walk.Part) walk.Move {
		if e.Escapes() || !terms.HasEquality(e.Expr) {
			return walk.Enter
		}
		equation := choose(e.Expr)
		if e.Op() == kernel.OpIf {
			equation = withCondition(e.Expr, ByEquations(s, e.Part(0), choose))
		}
		if equation == nil || equation.Computes {
			return walk.Enter
		}
		equations = append(equations, equation)
		return walk.Skip
	})
	return replacingAll(p, equations)
}

// equivalent is the rewriting to the right side of an ↔.
func equivalent(result kernel.Expr, iff func() *deduce.Proof) *Rewriting {
	return &Rewriting{
		result,
		func(p *deduce.Proof) *deduce.Proof { return iff().Side(0).Apply(p).As(result) },
		func(p *deduce.Proof) *deduce.Proof { return iff().Side(1).Apply(p) },
	}
}

// asIff proves that p is equivalent to the result.
func (r *Rewriting) asIff(p kernel.Expr) *deduce.Proof {
	return deduce.Pair(deduce.Assuming(p, r.forward), deduce.Assuming(r.result, r.back))
}

// decided goes on to the decidable reading of the result. It is nil if r is, or if there is no such reading.
func (r *Rewriting) decided() *Rewriting {
	if r == nil {
		return nil
	} else if _, ok := elab.Decidable(r.result); !ok {
		return nil
	}
	return r.followedBy(withDecidedParts(r.result))
}

// withCondition equates an if with the one whose condition r has rewritten. It is nil if r is.
func withCondition(choice kernel.Expr, r *Rewriting) *goal.Equation {
	if r = r.decided(); r == nil {
		return nil
	}
	other := kernel.If(r.result, choice.Part(1), choice.Part(2))
	return &goal.Equation{Left: choice, Right: other, Proof: func() *deduce.Proof {
		return deduce.Evident(goal.Sameness(choice, other), r.asIff(choice.Part(0)))
	}}
}

// replacingAll puts the right sides of some equations of terms for their left sides, all at once.
func replacingAll(p kernel.Expr, equations []*goal.Equation) *Rewriting {
	var holes [][]kernel.Symbol
	var values []kernel.Expr
	frame := p
	for i, equation := range equations {
		holes, values = append(holes, kernel.Variables("x", equation.Left.Types())), append(values, equation.Left)
		frame = terms.Replace(frame, func(e kernel.Expr) bool { return e == equation.Left }, kernel.Vars(holes[i]))
	}
	r := writtenAs(p)
	for i, equation := range equations {
		values[i] = kernel.Vars(holes[i])
		predicate := kernel.Lam(holes[i], kernel.Substitute(frame, slices.Concat(holes...), kernel.Seq(slices.Clone(values)...)))
		values[i] = equation.Right
		r = r.followedBy(transporting(predicate, equation.Proof(), equation.Left, equation.Right))
	}
	return r
}

// transporting takes a predicate from one side of an equation to the other.
func transporting(predicate kernel.Expr, equal *deduce.Proof, from, to kernel.Expr) *Rewriting {
	return &Rewriting{
		kernel.Reduced(predicate, to),
		func(p *deduce.Proof) *deduce.Proof { return deduce.Transport(equal, predicate, from, to, p) },
		func(p *deduce.Proof) *deduce.Proof {
			return deduce.Transport(reversed(equal, from, to), predicate, to, from, p)
		},
	}
}

// reversed proves t = s from s = t, also for sequences.
func reversed(equal *deduce.Proof, s, t kernel.Expr) *deduce.Proof {
	if s.Len() == 1 {
		return deduce.Symmetric(equal)
	}
	return deduce.Evident(kernel.Pointwise(t, s), equal)
}

// Deeply lets a rewriter under [Inside] reach the sides of a decidable ∨ and the conditions of ifs.
func Deeply(s *goal.Step, rewrite Rewriter) Rewriter {
	return func(p kernel.Expr) (r *Rewriting) {
		deep := Deeply(s, rewrite)
		switch r = rewrite(p); {
		case r != nil:
		case p.Op() == kernel.OpEither:
			r = underEither(s, p, deep)
		case !p.Op().IsConnective() && !p.Op().IsQuantifier():
			r = underCondition(s, p, deep)
		}
		return r
	}
}

func underEither(s *goal.Step, p kernel.Expr, rewrite Rewriter) *Rewriting {
	for side, part := range p.Parts() {
		if r := Inside(s, part, rewrite).decided(); r != nil {
			parts := p.Parts()
			parts[side] = r.result
			result := p.Rebuilt(nil, parts)
			return equivalent(result, func() *deduce.Proof { return deduce.Evident(goal.Sameness(p, result), r.asIff(part)) })
		}
	}
	return nil
}

func underCondition(s *goal.Step, p kernel.Expr, rewrite Rewriter) (r *Rewriting) {
	terms.Find(p, func(e kernel.Expr) bool {
		if e.Op() != kernel.OpIf || !terms.HasEquality(e) {
			return false
		}
		if equation := withCondition(e, Inside(s, e.Part(0), rewrite)); equation != nil {
			r = replacingAll(p, []*goal.Equation{equation})
		}
		return r != nil
	})
	return r
}
