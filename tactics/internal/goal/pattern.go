package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

// A fork is a disjunction with its pattern `p | q`. The goal is split on it when the tactic has done all else.
type fork struct {
	pattern syntax.Pattern
	proof   *deduce.Proof
}

func identOf(p syntax.Pattern) syntax.Ident { return syntax.Ident{Name: p.Name, Pos: p.Pos} }

// VariableFor declares a variable under the name of a pattern.
func (s *Step) VariableFor(pattern syntax.Pattern, like kernel.Symbol) kernel.Symbol {
	if pattern.Parts != nil {
		s.FailAt(pattern.Span, "this stands for the variable %s, so it must be a name", like.Name())
	}
	return s.NewVariable(identOf(pattern), like)
}

// Introduce names the variable of the goal's ∀, or takes the premise of its → apart.
func (s *Step) Introduce(pattern syntax.Pattern) {
	s.Expose(0)
	switch head := kernel.Head(s.Target); head.Op() {
	case kernel.OpForall:
		s.Generalise([]kernel.Symbol{s.VariableFor(pattern, head.Binders()[0])})
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		s.Wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Intro(h, p) })
		s.Target = head.Part(1)
		s.Destruct(pattern, h.Proof())
	default:
		s.FailAt(pattern.Span, "it needs ∀ or → on the right, but the goal is %s%s", s.Target, AdviceRight(head))
	}
}

// Halves are the first part of a pattern, and the pattern of all its other parts.
func Halves(pattern syntax.Pattern) (first, rest syntax.Pattern) {
	if len(pattern.Parts) == 2 {
		return pattern.Parts[0], pattern.Parts[1]
	}
	return pattern.Parts[0], syntax.Pattern{Span: pattern.Span, Parts: pattern.Parts[1:], IsChoice: pattern.IsChoice}
}

// Destruct takes a proof apart along a pattern. The last part of a pattern takes all that is left.
func (s *Step) Destruct(pattern syntax.Pattern, p *deduce.Proof) {
	if pattern.Parts == nil {
		s.Know(identOf(pattern), p)
		return
	}
	first, rest := Halves(pattern)
	if p = s.withoutNegations(pattern, p); pattern.IsChoice {
		p = s.Exposed(p, kernel.OpExists)
	} else {
		p = AsMultiple(s.Exposed(p, kernel.OpForall))
	}
	switch head := kernel.Head(p.Formula); {
	case pattern.IsChoice && s.IsDisjunction(head):
		s.forks = append(slices.Clip(s.forks), fork{pattern, p})
	case pattern.IsChoice:
		s.FailAt(syntax.Span{Pos: first.Pos, End: pattern.End}, "a pattern with | needs ∨, but what is left is %s%s", p.Formula, AdviceLeft(head))
	case head.Op() == kernel.OpExists:
		x := []kernel.Symbol{s.VariableFor(first, head.Binders()[0])}
		h := deduce.Suppose(kernel.Opened(head, kernel.Vars(x)))
		s.Wrap(func(body *deduce.Proof) *deduce.Proof { return deduce.Unpack(p, x, h, body) })
		s.Destruct(rest, h.Proof())
	case head.Op() == kernel.OpAnd:
		p = s.Shared(p)
		s.Destruct(first, p.Side(0))
		s.Destruct(rest, p.Side(1))
	default:
		s.FailAt(syntax.Span{Pos: first.Pos, End: pattern.End}, "this pattern needs ∃ or ∧, but what is left is %s%s", p.Formula, AdviceLeft(head))
	}
}

// IsDisjunction reports whether a formula is A ∨ B, A || B or A ∨[φ] B.
func (s *Step) IsDisjunction(e kernel.Expr) bool {
	_, _, _, isGuarded := s.Guarded(e)
	return isGuarded || kernel.Head(e).Op() == kernel.OpOr || kernel.Head(e).Op() == kernel.OpEither
}

// Split closes the goal by the two cases of a disjunction, each taken apart along its pattern.
func (s *Step) Split(p *deduce.Proof, patterns [2]syntax.Pattern) {
	side := func(i int, shown, condition *deduce.Proof) *deduce.Proof {
		label := [][]string{{"inl", "left"}, {"inr", "right"}}[i]
		return s.Case(label, patterns[i:i+1], func(s *Step, names []syntax.Pattern) *deduce.Proof {
			return s.Branch(func() {
				s.Destruct(names[0], deduce.AsFormula(s.Checker, shown))
				if condition != nil {
					s.Know(syntax.Ident{}, deduce.AsFormula(s.Checker, condition))
				}
			})
		})
	}
	head := kernel.Head(p.Formula)
	if head.Op() == kernel.OpOr {
		a, b := deduce.Suppose(head.Part(0)), deduce.Suppose(head.Part(1))
		s.Close(deduce.Cases(p, a, side(0, a.Proof(), nil), b, side(1, b.Proof(), nil)))
		return
	}
	p = s.Shared(p)
	if condition, _, _, isGuarded := s.Guarded(head); isGuarded {
		s.Close(deduce.Deciding(condition,
			func(yes *deduce.Proof) *deduce.Proof { return side(0, p.Side(0).Apply(yes), yes) },
			func(no *deduce.Proof) *deduce.Proof { return side(1, p.Side(1).Apply(no), no) }))
		return
	}
	s.Close(deduce.Deciding(head.Part(0),
		func(yes *deduce.Proof) *deduce.Proof { return side(0, yes, nil) },
		func(no *deduce.Proof) *deduce.Proof { return side(1, deduce.Evident(head.Part(1), p, no), nil) }))
}

// forked splits the goals on the disjunctions that their patterns have put off.
func (s *Step) forked(goals []*Goal) (left []*Goal) {
	for _, g := range goals {
		if g.forks == nil {
			left = append(left, g)
			continue
		}
		inner, later := s.begin(s.At, s.Tactic, g), g.forks[1:]
		inner.forks = nil
		first, rest := Halves(g.forks[0].pattern)
		inner.Split(g.forks[0].proof, [2]syntax.Pattern{first, rest})
		for _, branch := range inner.left {
			branch.forks, branch.role = slices.Concat(branch.forks, later), role{}
		}
		left = append(left, s.forked(inner.left)...)
	}
	return left
}
