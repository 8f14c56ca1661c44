package prover

import (
	"context"

	"dialectica/tactics/internal/abort"
)

// The unit of work is about one visit to a clause. These are the prices of other steps.
const (
	visitWork      = 4
	readingWork    = 12
	ruleWork       = 60
	conversionWork = 400
	pollingPeriod  = 1 << 16
)

// A meter counts the work that is left.
type meter struct {
	ctx            context.Context
	left, nextPoll int
}

type outOfWork struct{}

func newMeter(ctx context.Context, work int) *meter {
	return &meter{ctx: ctx, left: work, nextPoll: work}
}

func (m *meter) spend(work int) {
	m.left -= work
	if m.left < m.nextPoll {
		m.poll()
	}
}

func (m *meter) poll() {
	abort.IfInterrupted(m.ctx)
	if m.left < 0 {
		panic(outOfWork{})
	}
	m.nextPoll = max(0, m.left-pollingPeriod)
}

// within runs f on at most the given part of the work that is left, and reports whether that was enough.
func (m *meter) within(work int, f func()) (finished bool) {
	kept := max(0, m.left-work)
	m.left, m.nextPoll = m.left-kept, m.left-kept
	defer func() {
		m.left = kept + max(0, m.left)
		m.nextPoll = m.left
		if r := recover(); r != nil && r != (outOfWork{}) {
			panic(r)
		}
	}()
	f()
	return true
}
