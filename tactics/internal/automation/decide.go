package automation

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/refute"
)

const maxEnumeration = 2000

// A computation proves closed formulas whose quantifiers are bounded.
type computation struct {
	*goal.Step
	longest int  // the largest bound
	denies  bool // it also proves A → B by going through the quantifiers of A
}

// decide denies only in a second pass, so that a ∨ gets its witness from a side that needs no denial, if it has one.
func decide(s *goal.Step) {
	longest := maxEnumeration * s.Effort()
	if free := s.Target.Free(); len(free) > 0 {
		s.Failf("it needs a closed goal, but this one mentions %s\ntry lia or tauto", free[0].Name())
	}
	var p *deduce.Proof
	tooLong := s.Attempt(func() { p = computation{s, longest, false}.prove(s.Target) })
	if tooLong != nil {
		s.Close(bySearching(s, tooLong))
		return
	}
	if p == nil {
		refuteIfFalse(s)
		p = computation{s, longest, true}.prove(s.Target)
	}
	if p == nil {
		s.GiveUpf(notComputed, s.Target)
	}
	s.Close(p)
}

// bySearching runs the searches that the goal's quantifiers are read as. If it has no such reading, the refusal stands.
func bySearching(s *goal.Step, refusal error) *deduce.Proof {
	searched, ok := elab.Searched(s.Target)
	if !ok {
		abort.Check(refusal)
	}
	p, failure := deduce.Search(s.Ctx, arith.Propositional, searched)
	if failure == nil {
		return deduce.FromDecidable(p, s.Target)
	}
	refuteIfFalse(s)
	s.GiveUpf(notComputed, s.Target)
	return nil
}

func refuteIfFalse(s *goal.Step) {
	if text, found := refuted(s, claimOf(s), 8*refute.UsualWork*s.Effort()); found {
		s.Refutef("%s", text)
	}
}

const notComputed = "%s does not compute to true\nit uses no hypothesis and no axiom: try lia or auto"

// prove returns nil if it fails.
func (c computation) prove(target kernel.Expr) *deduce.Proof {
	if _, ok := readAsDecidable(target); ok {
		p, _ := search(c.Step, arith.Propositional, target, nil)
		return p
	}
	switch head := kernel.Head(target); head.Op() {
	case kernel.OpAnd:
		if left, right := c.prove(head.Part(0)), c.prove(head.Part(1)); left != nil && right != nil {
			return deduce.Pair(left, right)
		}
	case kernel.OpOr:
		for side := range 2 {
			if p := c.prove(head.Part(side)); p != nil {
				return deduce.Inject(target, side, p)
			}
		}
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		if p, failure := search(c.Step, arith.Propositional, kernel.False(), decidableFacts([]*deduce.Proof{h.Proof()})); failure == nil {
			return deduce.Intro(h, deduce.Absurd(p, head.Part(1)))
		} else if p = c.prove(head.Part(1)); p != nil {
			return deduce.Intro(h, p)
		} else if p = c.deny(h.Proof()); p != nil {
			return deduce.Intro(h, deduce.Absurd(p, head.Part(1)))
		}
	case kernel.OpExists:
		for n := range c.boundOf(head) {
			if p := c.prove(kernel.Opened(head, deduce.Numeral(n))); p != nil {
				return deduce.Witness(target, deduce.Numeral(n), p)
			}
		}
	case kernel.OpForall:
		return c.enumerated(head, c.boundOf(head))
	default:
	}
	return nil
}

// deny proves ⊥ from p, or returns nil.
func (c computation) deny(p *deduce.Proof) *deduce.Proof {
	if !c.denies {
		return nil
	} else if _, ok := readAsDecidable(p.Formula); ok {
		absurd, _ := search(c.Step, arith.Propositional, kernel.False(), decidableFacts([]*deduce.Proof{p}))
		return absurd
	}
	switch head := kernel.Head(p.Formula); head.Op() {
	case kernel.OpAnd:
		if absurd := c.deny(p.Side(0)); absurd != nil {
			return absurd
		}
		return c.deny(p.Side(1))
	case kernel.OpOr:
		a, b := deduce.Suppose(head.Part(0)), deduce.Suppose(head.Part(1))
		if left, right := c.deny(a.Proof()), c.deny(b.Proof()); left != nil && right != nil {
			return deduce.Cases(p, a, left, b, right)
		}
	case kernel.OpImp:
		if premise := c.prove(head.Part(0)); premise != nil {
			return c.deny(p.Apply(premise))
		}
	case kernel.OpForall:
		for n := range c.boundOf(head) {
			if absurd := c.deny(p.At(deduce.Numeral(n))); absurd != nil {
				return absurd
			}
		}
	case kernel.OpExists:
		n, body := c.boundOf(head), head.Part(0)
		if none := c.enumerated(kernel.Forall(head.Binders(), kernel.Imp(body.Part(0), kernel.Not(body.Part(1)))), n); none != nil {
			x := deduce.Copies(head.Binders())
			h := deduce.Suppose(kernel.Opened(head, kernel.Vars(x)))
			return deduce.Unpack(p, x, h, none.At(kernel.Vars(x)).Apply(h.Proof().Side(0)).Apply(h.Proof().Side(1)))
		}
	default:
	}
	return nil
}

func (c computation) boundOf(quantified kernel.Expr) int {
	if body := quantified.Part(0); quantified.Notation() == kernel.Bounded && body.Arity() == 2 && body.Part(0).Arity() == 2 && body.Part(0).Part(0) == quantified.Binders()[0].Expr() {
		if values, ok := c.Numbers(body.Part(0).Part(1)); ok && values[0].Cmp(deduce.Numeral(c.longest).Number()) <= 0 {
			n, _ := values[0].Word()
			return int(n) + 1
		}
	}
	c.Failf("it needs each quantifier to have a bound of at most %d, as in ∀x < 10, but here is %s", c.longest, quantified)
	return 0
}

// enumerated proves ∀x < n by cases on x.
func (c computation) enumerated(all kernel.Expr, n int) *deduce.Proof {
	x, cases := deduce.Copies(all.Binders()), make([]*deduce.Proof, n)
	for i := range cases {
		if cases[i] = c.prove(kernel.Opened(all, deduce.Numeral(i))); cases[i] == nil {
			return nil
		}
	}
	body := kernel.Opened(all, kernel.Vars(x))
	var from func(i int, above *deduce.Proof) *deduce.Proof
	from = func(i int, above *deduce.Proof) *deduce.Proof {
		if i == n {
			return deduce.Assuming(body.Part(0), func(below *deduce.Proof) *deduce.Proof {
				return deduce.Absurd(deduce.Evident(kernel.False(), above, below), body.Part(1))
			})
		}
		value := deduce.Numeral(i)
		return deduce.Deciding(kernel.Binary(kernel.OpLe, x[0].Expr(), value), func(atMost *deduce.Proof) *deduce.Proof {
			return deduce.Transport(deduce.Evident(kernel.Binary(kernel.OpEq, value, x[0].Expr()), above, atMost), kernel.Lam(x, body), value, x[0].Expr(), cases[i])
		}, func(above *deduce.Proof) *deduce.Proof { return from(i+1, above) })
	}
	return deduce.Generalise(x, from(0, deduce.Truth()))
}
