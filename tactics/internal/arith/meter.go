package arith

import (
	"context"
	"errors"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/abort"
)

// The unit of work is one coefficient of a row of the simplex. These are the costs of other things.
const (
	workPerTerm      = 8 // of a polynomial that is built
	workPerBigNumber = 40
)

var errSpent = errors.New("the work that was allowed is spent")

// A meter counts work, so that a search stops at the same point on every machine.
type meter struct {
	ctx         context.Context
	done, limit int
	maxWords    int         // of a number
	renew       func() bool // if not nil, waits for a higher limit and reports whether there is one
}

func (m *meter) spend(work int) { m.done += work }

// poll stops a search that is interrupted or has passed its limit.
func (m *meter) poll() {
	abort.IfInterrupted(m.ctx)
	if m.done > m.limit && (m.renew == nil || !m.renew()) {
		panic(errSpent)
	}
}

// finishes reports whether f ends within the limit, and with numbers and polynomials that the kernel would take.
func (m *meter) finishes(f func()) (finished bool) {
	defer func() {
		if r := recover(); r != nil && r != errSpent && r != certificate.ErrTooLarge && r != number.ErrTooLarge {
			panic(r)
		}
	}()
	f()
	return true
}

func wordsOf(n number.Int) int { return n.Big().BitLen() / 64 }

// weigh counts an operation on n. It stops a search whose numbers run away, since their length may double in each round.
func (m *meter) weigh(n number.Int) {
	m.done++
	if _, small := n.Word(); !small {
		words := wordsOf(n)
		m.done += workPerBigNumber + 2*words + words*words/16
		if m.poll(); words > m.maxWords {
			panic(errSpent)
		}
	}
}

// built counts the making of a polynomial, and returns it.
func (m *meter) built(p polynomial) polynomial {
	m.spend(workPerTerm * (1 + p.Len()))
	for i := range p.Len() {
		m.weigh(p.Term(i).Coefficient)
	}
	return p
}

func (m *meter) times(p, q polynomial) polynomial {
	m.spend(workPerTerm * p.Len() * q.Len())
	m.poll()
	return m.built(p.Mul(q))
}
