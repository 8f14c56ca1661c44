package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

func intro(s *step) {
	if s.args.Done() && s.at.Name.Name == "intros" {
		for s.target.Op() == kernel.OpForall || s.target.Op() == kernel.OpImp && s.target.Part(1).Op() != kernel.OpFalse {
			s.intro(syntax.Pattern{})
		}
		return
	} else if s.args.Done() {
		s.intro(syntax.Pattern{Span: s.at.Span})
	}
	for !s.args.Done() {
		s.intro(must(s.args.Pattern()))
		s.args.Accept(",")
	}
}

func identOf(p syntax.Pattern) syntax.Ident { return syntax.Ident{Name: p.Name, Pos: p.Pos} }

func (s *step) intro(pattern syntax.Pattern) {
	switch head := kernel.Head(s.target); head.Op() {
	case kernel.OpForall:
		s.generalise([]kernel.Symbol{s.variableFor(pattern, head.Binders()[0])})
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		s.wrap(func(p *deduce.Proof) *deduce.Proof { return deduce.Intro(h, p) })
		s.target = head.Part(1)
		s.destruct(pattern, h.Proof())
	default:
		s.failAt(pattern.Span, "it needs ∀ or → on the right, but the goal is %s%s", s.target, adviceRight(head))
	}
}

func (s *step) variableFor(pattern syntax.Pattern, like kernel.Symbol) kernel.Symbol {
	if pattern.Parts != nil {
		s.failAt(pattern.Span, "this stands for the variable %s, so it must be a name", like.Name())
	}
	return s.newVariable(identOf(pattern), like)
}

// destruct takes a proof apart along a pattern. The last part of a pattern takes all that is left.
func (s *step) destruct(pattern syntax.Pattern, p *deduce.Proof) {
	if pattern.Parts == nil {
		s.know(identOf(pattern), p)
		return
	}
	first, rest := pattern.Parts[0], syntax.Pattern{Span: pattern.Span, Parts: pattern.Parts[1:]}
	if len(rest.Parts) == 1 {
		rest = rest.Parts[0]
	}
	switch head := kernel.Head(p.Formula); head.Op() {
	case kernel.OpExists:
		x := []kernel.Symbol{s.variableFor(first, head.Binders()[0])}
		h := deduce.Suppose(kernel.Opened(head, kernel.Vars(x)))
		s.wrap(func(body *deduce.Proof) *deduce.Proof { return deduce.Unpack(p, x, h, body) })
		s.destruct(rest, h.Proof())
	case kernel.OpAnd:
		p = s.shared(p)
		s.destruct(first, p.Side(0))
		s.destruct(rest, p.Side(1))
	default:
		s.failAt(syntax.Span{Pos: first.Pos, End: pattern.End}, "this pattern needs ∃ or ∧, but what is left is %s%s", p.Formula, adviceLeft(head))
	}
}

// used reads a fact and completes it as far as one of the given shapes. A bare hypothesis is used up.
func (s *step) used(shapes ...kernel.Op) (*deduce.Proof, *hypothesis) {
	f := s.fact()
	bare := len(f.steps) == 0
	if before := *f; !f.reach(func() bool { return slices.Contains(shapes, f.head().Op()) }) {
		*f = before
	}
	p, h := s.proofOf(f, s.premiseOrGoal), s.hypothesis(f.name)
	if !bare || len(f.steps) > 0 || h == nil {
		return p, nil
	}
	s.replace(h)
	return p, h
}

func obtain(s *step) {
	s.needs("a pattern, := and a hypothesis or theorem")
	pattern := must(s.args.Pattern())
	if s.args.Accept(":") {
		s.destruct(pattern, s.subgoal(s.formula()))
		return
	}
	check(s.args.Expect(":="))
	if pattern.Parts == nil {
		s.destruct(pattern, s.generalProof(s.fact()))
		return
	}
	p, _ := s.used(kernel.OpExists, kernel.OpAnd)
	s.destruct(pattern, p)
}

// patterns reads the names after `with`, and fills them up to n with the given one.
func (s *step) patterns(n int, name string) (patterns []syntax.Pattern) {
	if s.args.Accept("with") || s.args.Accept("as") {
		patterns = s.writtenPatterns(n)
	}
	for len(patterns) < n {
		patterns = append(patterns, syntax.Pattern{Name: name})
	}
	return patterns
}

// writtenPatterns reads at most n. Brackets that are not one pattern hold the branches, as in Coq: [| k ih].
func (s *step) writtenPatterns(n int) (patterns []syntax.Pattern) {
	ahead := *s.args
	_, notOne := ahead.Pattern()
	branches := notOne != nil && s.args.Accept("[")
	if branches {
		s.args.Accept("|")
	}
	for ; len(patterns) < n && (s.args.AtIdent() || slices.ContainsFunc([]string{"⟨", "(", "["}, s.args.Peek)); s.args.Accept("|") {
		patterns = append(patterns, must(s.args.Pattern()))
	}
	if branches {
		check(s.args.Expect("]"))
	}
	return patterns
}

func cases(s *step) {
	s.needs("a hypothesis or a number")
	s.args.StopAt("as")
	if ahead := *s.args; ahead.AtIdent() {
		if x, ok := s.variable(must(ahead.Ident()).Name); ok && x.Type() == kernel.Nat() {
			*s.args = ahead
			s.numberCases(x)
			return
		}
	}
	p, h := s.used(kernel.OpOr, kernel.OpEither, kernel.OpExists, kernel.OpAnd, kernel.OpFalse)
	name := ""
	if h != nil {
		name = h.name
	}
	head := kernel.Head(p.Formula)
	condition, _, _, isGuarded := s.guarded(head)
	switch {
	case head.Op() == kernel.OpFalse:
		s.close(deduce.Absurd(p, s.target))
	case head.Op() == kernel.OpOr:
		names, a, b := s.patterns(2, name), deduce.Suppose(head.Part(0)), deduce.Suppose(head.Part(1))
		left := s.branch(func() { s.destruct(names[0], a.Proof()) })
		s.close(deduce.Cases(p, a, left, b, s.branch(func() { s.destruct(names[1], b.Proof()) })))
	case head.Op() == kernel.OpEither:
		names, p := s.patterns(2, name), s.shared(p)
		s.decide(head.Part(0), func(yes *deduce.Proof) { s.destruct(names[0], yes) }, func(no *deduce.Proof) { s.destruct(names[1], deduce.Evident(head.Part(1), p, no)) })
	case isGuarded:
		names, p := s.patterns(2, name), s.shared(p)
		side := func(i int) func(*deduce.Proof) {
			return func(known *deduce.Proof) {
				s.destruct(names[i], p.Side(i).Apply(known))
				s.know(syntax.Ident{}, known)
			}
		}
		s.decide(condition, side(0), side(1))
	case head.Op() == kernel.OpExists || head.Op() == kernel.OpAnd:
		names := s.patterns(2, "")
		if unnamed := names[1].Name == "" && names[1].Parts == nil; unnamed && names[0].Parts != nil {
			names = names[0].Parts
		} else if unnamed && head.Op() == kernel.OpExists {
			names[1].Name = name
		}
		s.destruct(syntax.Pattern{Span: s.at.Span, Parts: names}, p)
	default:
		s.failf("it needs ∨, ∃, ∧, ⊥ or a number, but this is %s%s", p.Formula, adviceLeft(head))
	}
}

// decide leaves the goal twice, as changed by a proof of a decidable condition and by one of its negation.
func (s *step) decide(condition kernel.Expr, then, otherwise func(*deduce.Proof)) {
	s.close(deduce.Deciding(condition,
		func(yes *deduce.Proof) *deduce.Proof { return s.branch(func() { then(yes) }) },
		func(no *deduce.Proof) *deduce.Proof { return s.branch(func() { otherwise(no) }) }))
}

func split(s *step) {
	switch head := kernel.Head(s.target); {
	case head.Op() == kernel.OpTrue:
		s.close(deduce.Truth())
	case s.at.Name.Name == "constructor" && (head.Op() == kernel.OpOr || head.Op() == kernel.OpEither):
		s.inject(0)
	default:
		s.expect(kernel.OpAnd)
		s.close(deduce.Pair(s.subgoal(head.Part(0)), s.subgoal(head.Part(1))))
	}
}

func left(s *step)  { s.inject(0) }
func right(s *step) { s.inject(1) }

func (s *step) inject(side int) {
	whole, head := s.target, kernel.Head(s.target)
	if condition, p, q, ok := s.guarded(whole); ok {
		known, sides := []kernel.Expr{condition, kernel.Not(condition)}, []kernel.Expr{p, q}
		holds, chosen := s.shared(s.premiseOrGoal(known[side])), s.subgoal(sides[side])
		both := [2]*deduce.Proof{}
		both[side] = deduce.Intro(deduce.Suppose(known[side]), chosen)
		both[1-side] = deduce.Assuming(known[1-side], func(other *deduce.Proof) *deduce.Proof {
			return deduce.Absurd(deduce.Evident(kernel.False(), holds, other), sides[1-side])
		})
		s.close(deduce.Pair(both[0], both[1]))
	} else if head.Op() == kernel.OpEither {
		s.close(deduce.Evident(whole, s.subgoal(head.Part(side))))
	} else {
		s.close(deduce.Inject(whole, side, s.subgoal(s.expect(kernel.OpOr).Part(side))))
	}
}

func exfalso(s *step) { s.close(deduce.Absurd(s.subgoal(kernel.False()), s.target)) }

// choose is the axiom of choice, which Dialectica realises by the identity.
func choose(s *step) {
	s.needs("a pattern, := and a proof of ∀x, ∃y, …")
	pattern := must(s.args.Pattern())
	check(s.args.Expect(":="))
	p := s.generalProof(s.fact())
	x := deduce.Copies(terms.Quantified(p.Formula, kernel.OpForall))
	body := kernel.Opened(p.Formula, kernel.Vars(x))
	y := terms.Quantified(body, kernel.OpExists)
	if len(x) == 0 || len(y) == 0 || len(pattern.Parts) < 2 {
		s.failf("it needs a pattern ⟨f, hf⟩ and a proof of ∀x, ∃y, …, but this shows %s", p.Formula)
	}
	f := kernel.Variables("f", kernel.Arrows(terms.Types(x), terms.Types(y[:min(len(y), len(pattern.Parts)-1)])))
	chosen := kernel.Exists(f, kernel.Forall(x, kernel.Opened(body, kernel.App(kernel.Vars(f), kernel.Vars(x)))))
	s.destruct(pattern, deduce.Rule(chosen, func(c *compiler) kernel.Theorem { return c.Weakened(kernel.Id(p.Formula), p.Formula, chosen) }, p))
}
