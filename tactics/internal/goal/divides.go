package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
)

// multiple is ∃k, n = d * k if p is d ∣ n, however that was written.
func multiple(p kernel.Expr) (exists kernel.Expr, ok bool) {
	head := kernel.Head(p)
	if head.Op() != kernel.OpEq || head.Part(0).Op() != kernel.OpMod || head.Part(1).Op() != kernel.OpNumber || !head.Part(1).Number().Is(0) {
		return p, false
	}
	n, d := head.Part(0).Part(0), head.Part(0).Part(1)
	k := kernel.Variables("k", n.Types())
	return kernel.Exists(k, kernel.Binary(kernel.OpEq, n, kernel.Binary(kernel.OpMul, d, kernel.Vars(k)))), true
}

// AsMultiple takes a proof of d ∣ n to one of ∃k, n = d * k, and leaves any other as it is.
func AsMultiple(p *deduce.Proof) *deduce.Proof {
	exists, ok := multiple(p.Formula)
	if !ok {
		return p
	}
	quotient := kernel.Binary(kernel.OpDiv, kernel.Head(p.Formula).Part(0).Part(0), kernel.Head(p.Formula).Part(0).Part(1))
	return deduce.Witness(exists, quotient, deduce.Evident(kernel.Opened(exists, quotient), p))
}

// fromMultiple proves d ∣ n from ∃k, n = d * k.
func fromMultiple(p *deduce.Proof, divides kernel.Expr) *deduce.Proof {
	k := deduce.Copies(kernel.Head(p.Formula).Binders())
	h := deduce.Suppose(kernel.Opened(p.Formula, kernel.Vars(k)))
	return deduce.Unpack(p, k, h, deduce.Evident(divides, h.Proof()))
}

// AskForMultiple makes ∃k, n = d * k of the goal d ∣ n, and leaves any other as it is.
func (s *Step) AskForMultiple() {
	divides := s.Target
	if exists, ok := multiple(divides); ok {
		s.Wrap(func(p *deduce.Proof) *deduce.Proof { return fromMultiple(p.As(exists), divides) })
		s.Target = exists
	}
}
