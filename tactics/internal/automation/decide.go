package automation

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
)

const maxEnumeration = 2000

func decide(s *goal.Step) {
	if free := s.Target.Free(); len(free) > 0 {
		s.Failf("it needs a closed goal, but this one mentions %s\ntry lia or tauto", free[0].Name())
	}
	p := byComputing(s, s.Target)
	if p == nil {
		s.Failf("%s does not compute to true", s.Target)
	}
	s.Close(p)
}

// byComputing proves a closed formula whose quantifiers are bounded, or returns nil.
func byComputing(s *goal.Step, target kernel.Expr) *deduce.Proof {
	if _, ok := readAsDecidable(target); ok {
		p, _ := search(s, arith.Propositional, target, nil)
		return p
	}
	switch head := kernel.Head(target); head.Op() {
	case kernel.OpAnd:
		if left, right := byComputing(s, head.Part(0)), byComputing(s, head.Part(1)); left != nil && right != nil {
			return deduce.Pair(left, right)
		}
	case kernel.OpOr:
		for side := range 2 {
			if p := byComputing(s, head.Part(side)); p != nil {
				return deduce.Inject(target, side, p)
			}
		}
	case kernel.OpImp:
		h := deduce.Suppose(head.Part(0))
		if p, failure := search(s, arith.Propositional, kernel.False(), decidableFacts([]*deduce.Proof{h.Proof()})); failure == nil {
			return deduce.Intro(h, deduce.Absurd(p, head.Part(1)))
		} else if p = byComputing(s, head.Part(1)); p != nil {
			return deduce.Intro(h, p)
		}
	case kernel.OpExists:
		for n := range boundOf(s, head) {
			if p := byComputing(s, kernel.Opened(head, deduce.Numeral(n))); p != nil {
				return deduce.Witness(target, deduce.Numeral(n), p)
			}
		}
	case kernel.OpForall:
		return enumerated(s, head, boundOf(s, head))
	default:
	}
	return nil
}

func boundOf(s *goal.Step, quantified kernel.Expr) int {
	if body := quantified.Part(0); quantified.Notation() == kernel.Bounded && body.Arity() == 2 && body.Part(0).Arity() == 2 && body.Part(0).Part(0) == quantified.Binders()[0].Expr() {
		if values, ok := s.Numbers(body.Part(0).Part(1)); ok && values[0].Cmp(deduce.Numeral(maxEnumeration).Number()) <= 0 {
			n, _ := values[0].Word()
			return int(n) + 1
		}
	}
	s.Failf("it needs each quantifier to have a bound of at most %d, as in ∀x < 10, but here is %s", maxEnumeration, quantified)
	return 0
}

// enumerated proves ∀x < n by cases on x.
func enumerated(s *goal.Step, all kernel.Expr, n int) *deduce.Proof {
	x, cases := deduce.Copies(all.Binders()), make([]*deduce.Proof, n)
	for i := range cases {
		if cases[i] = byComputing(s, kernel.Opened(all, deduce.Numeral(i))); cases[i] == nil {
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
