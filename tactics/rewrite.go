package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// A rewriting takes proofs of a formula to proofs of its result, and back.
type rewriting struct {
	result        kernel.Expr
	forward, back func(*deduce.Proof) *deduce.Proof
}

// equation strips a fact down to an equation or an equivalence, and returns the side to find and the side to put.
func (f *fact) equation(reversed bool) (from, to kernel.Expr, ok bool) {
	ok = f.reach(func() bool { return f.head().Op() == kernel.OpEq || f.head().Notation() == kernel.Iff })
	if !ok {
		return from, to, false
	}
	sides := f.head()
	if sides.Op() == kernel.OpAnd {
		sides = sides.Part(0)
	}
	if reversed {
		return sides.Part(1), sides.Part(0), true
	}
	return sides.Part(0), sides.Part(1), true
}

// rewritten replaces all occurrences of the first instance of from in p. Prove completes the fact, or returns nil to
// pass over an instance. The result is nil if there is none.
func (s *step) rewritten(p kernel.Expr, f *fact, from, to kernel.Expr, reversed bool, prove func() *deduce.Proof) (r *rewriting) {
	f.Literal = true
	terms.Find(p, func(found kernel.Expr) bool {
		mark := f.Mark()
		if from.IsFormula() != found.IsFormula() || !f.Match(from, found) {
			return false
		}
		f.Literal = false
		if equal := prove(); equal != nil {
			r = s.replacing(p, equal, found, terms.Tidy(f.Resolve(to)), reversed)
		}
		f.Literal = true
		f.Undo(mark)
		return r != nil
	})
	return r
}

func (s *step) replacing(p kernel.Expr, equal *deduce.Proof, from, to kernel.Expr, reversed bool) *rewriting {
	occurs := func(e kernel.Expr) bool { return e == from || match.SameHead(e, from) && s.Convertible(e, from) }
	if from.IsFormula() {
		return s.replacingFormula(p, equal, occurs, to, reversed)
	}
	x := kernel.Variables("x", from.Types())
	predicate := kernel.Lam(x, terms.Replace(p, occurs, kernel.Vars(x)))
	there, back := equal, deduce.Symmetric(equal)
	if reversed {
		there, back = back, there
	}
	return &rewriting{
		kernel.Reduced(predicate, to),
		func(p *deduce.Proof) *deduce.Proof { return deduce.Transport(there, predicate, from, to, p) },
		func(p *deduce.Proof) *deduce.Proof { return deduce.Transport(back, predicate, to, from, p) },
	}
}

// replacingFormula goes through the connectives and quantifiers, and leaves the conditions inside terms alone.
func (s *step) replacingFormula(p kernel.Expr, iff *deduce.Proof, occurs func(kernel.Expr) bool, to kernel.Expr, reversed bool) *rewriting {
	var replace func(p kernel.Expr) kernel.Expr
	replace = func(p kernel.Expr) kernel.Expr {
		if occurs(p) {
			return to
		} else if p.Op() < kernel.OpAnd || p.Op() == kernel.OpMatrix || p.Op() == kernel.OpEither && !to.IsDecidable() {
			return p
		}
		parts := p.Parts()
		for i, part := range parts {
			parts[i] = replace(part)
		}
		return p.Rebuilt(p.Binders(), parts)
	}
	result, side := replace(p), 0
	if result == p {
		return nil
	} else if reversed {
		side = 1
	}
	move := func(target kernel.Expr, side int) func(*deduce.Proof) *deduce.Proof {
		return func(p *deduce.Proof) *deduce.Proof {
			return deduce.Sharing(iff, func(iff *deduce.Proof) *deduce.Proof { return s.congruent(p, target, iff, side) })
		}
	}
	return &rewriting{result, move(result, side), move(p, 1-side)}
}

// congruent proves a formula that differs from that of p where one side of an equivalence stands for the other.
func (s *step) congruent(p *deduce.Proof, target kernel.Expr, iff *deduce.Proof, side int) *deduce.Proof {
	arrow := iff.Side(side)
	if s.Convertible(p.Formula, target) {
		return p
	} else if s.Convertible(kernel.Imp(p.Formula, target), arrow.Formula) {
		return arrow.Apply(p)
	}
	from, to := kernel.Head(p.Formula), kernel.Head(target)
	switch to.Op() {
	case kernel.OpAnd:
		return deduce.Sharing(p, func(p *deduce.Proof) *deduce.Proof {
			return deduce.Pair(s.congruent(p.Side(0), to.Part(0), iff, side), s.congruent(p.Side(1), to.Part(1), iff, side))
		})
	case kernel.OpOr:
		a, b := deduce.Suppose(from.Part(0)), deduce.Suppose(from.Part(1))
		return deduce.Cases(p, a, deduce.Inject(to, 0, s.congruent(a.Proof(), to.Part(0), iff, side)), b, deduce.Inject(to, 1, s.congruent(b.Proof(), to.Part(1), iff, side)))
	case kernel.OpImp:
		return deduce.Assuming(to.Part(0), func(a *deduce.Proof) *deduce.Proof {
			return s.congruent(p.Apply(s.congruent(a, from.Part(0), iff, 1-side)), to.Part(1), iff, side)
		})
	case kernel.OpForall:
		x := deduce.Copies(to.Binders())
		return deduce.Generalise(x, s.congruent(p.At(kernel.Vars(x)), kernel.Opened(to, kernel.Vars(x)), iff, side))
	case kernel.OpExists:
		x := deduce.Copies(to.Binders())
		h := deduce.Suppose(kernel.Opened(from, kernel.Vars(x)))
		return deduce.Unpack(p, x, h, deduce.Witness(to, kernel.Vars(x), s.congruent(h.Proof(), kernel.Opened(to, kernel.Vars(x)), iff, side)))
	}
	return deduce.Evident(target, p, iff)
}

// formulaAt is the formula of a hypothesis, by its name, or the goal's.
func (s *step) formulaAt(place *hypothesis) kernel.Expr {
	if place == nil {
		return s.target
	}
	return s.hypothesis(place.name).proof.Formula
}

func (s *step) adopt(place *hypothesis, r *rewriting) {
	if place == nil {
		s.wrap(r.back)
		s.target = r.result
		return
	}
	h := s.hypothesis(place.name)
	s.restate(h, r.forward(h.proof).As(r.result))
}

// A rewriteRule is a fact to rewrite with, made anew for each use, or a definition to unfold.
type rewriteRule struct {
	fact       func() *fact
	reversed   bool
	definition *elab.Symbol
}

// rules reads facts and definitions with commas between them, in brackets or not.
func (s *step) rules() (rules []rewriteRule) {
	s.args.StopAt("at")
	bracketed := s.args.Accept("[")
	for more := s.args.AtAtom() || s.args.Peek("←") || s.args.Peek("→"); more; more = s.args.Accept(",") {
		start := s.args.Pos()
		rule := rewriteRule{reversed: !s.args.Accept("→") && s.args.Accept("←")}
		if ahead := *s.args; ahead.AtIdent() {
			entry, _ := s.scope.Lookup(must(ahead.Reference()).Name)
			if d, ok := entry.(*elab.Symbol); ok && d.Symbol.Kind() == kernel.KindDefinition {
				if rule.reversed {
					s.warnAt(syntax.Span{Pos: start}, "a definition is unfolded, whichever way the arrow points\nto fold it, state the goal with show")
				}
				*s.args, rules = ahead, append(rules, rewriteRule{definition: d})
				continue
			}
		}
		written := must(s.args.Proof())
		rule.fact = func() *fact { return s.factFrom(written, false) }
		rules = append(rules, rule)
	}
	if bracketed {
		check(s.args.Expect("]"))
	}
	return rules
}

func rewrite(s *step) {
	s.needs("an equation")
	rules, places := s.rules(), s.places()
	for _, rule := range rules {
		if rule.definition != nil {
			s.unfold(places, rule.definition)
			continue
		}
		f := rule.fact()
		whole := f.Resolve(f.formula)
		from, to, ok := f.equation(rule.reversed)
		if !ok {
			s.failAt(f.at, "it needs an equation or ↔, but %s shows %s", f.name, whole)
		}
		changed := false
		for _, place := range places {
			if place != nil && place.name == f.name && len(places) > 1 {
				continue
			}
			if r := s.rewritten(s.formulaAt(place), f, from, to, rule.reversed, func() *deduce.Proof { return s.proofOf(f, s.premiseOrGoal) }); r != nil {
				s.adopt(place, r)
				changed = true
			}
		}
		if !changed {
			s.failAt(f.at, "%s does not occur in %s\nit looks neither into definitions nor at bound variables: try unfold or intro first", from, s.formulaAt(places[0]))
		}
	}
	conditions := len(s.left)
	s.close(s.subgoal(s.target))
	s.left = slices.Concat(s.left[conditions:], s.left[:conditions])
}

func subst(s *step) {
	s.needs("a hypothesis x = t")
	h := s.named(s.ident())
	equation := kernel.Head(h.proof.Formula)
	for side := 0; side < 2 && equation.Op() == kernel.OpEq; side++ {
		x, value := equation.Part(side), equation.Part(1-side)
		if x.Op() != kernel.OpVar || value.Mentions(x.Symbol()) {
			continue
		}
		s.replace(h)
		for _, place := range append(s.hypotheses.Slice(), nil) {
			if p := s.formulaAt(place); p.Mentions(x.Symbol()) {
				s.adopt(place, s.replacing(p, h.proof, x, value, side == 1))
			}
		}
		s.forget(x.Symbol())
		return
	}
	s.failf("it needs an equation with a variable on one side only, but %s is %s", h.name, h.proof.Formula)
}
