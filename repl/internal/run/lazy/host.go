package lazy

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync/atomic"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// ErrTooDeep is among the causes of a refusal to nest calls and suspensions more deeply.
var ErrTooDeep = errors.New("calls are nested too deeply")

// Limits turn what would exhaust the memory, or never end, into a refusal.
type Limits struct {
	Depth int   // of calls and suspensions
	Tape  int   // the values that a backward pass keeps
	Steps int64 // of one recursion
}

// A host is what a machine needs from around it. An exported program has one of its own, without limits.
type host struct {
	Limits
	ctx     context.Context
	stopped atomic.Bool
	frames  []*frame // by depth
}

func beyond(cause error, format string, args ...any) {
	panic(&kernel.Refusal{Reason: fmt.Sprintf(format, args...) + ", which is the limit", Cause: errors.Join(kernel.ErrLimit, cause)})
}

func (h *host) poll() {
	if h.stopped.Load() {
		panic(&kernel.Refusal{Reason: "interrupted", Cause: h.ctx.Err()})
	}
}

func (h *host) steps(count value) int64 {
	if count.object != nil || count.word > h.Steps {
		beyond(nil, "a recursion would take more than %d steps", h.Steps)
	}
	return count.word
}

func (h *host) keep(values int) {
	if values > h.Tape {
		beyond(nil, "a backward pass would keep more than %d values", h.Tape)
	}
}

// admit refuses a number that is too large.
func (h *host) admit(n *big.Int) { number.OfBig(n) }

func (h *host) power(base, exponent *big.Int) *big.Int {
	return number.OfBig(base).Pow(number.OfBig(exponent)).Big()
}
