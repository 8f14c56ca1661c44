package kernel

import (
	"context"
	"errors"
	"fmt"

	"dialectica/kernel/certificate"
	"dialectica/kernel/number"
)

// ErrLimit is the cause of a refusal that is about size or depth, and not about logic.
var ErrLimit = errors.New("beyond a limit")

// The limits keep Go's stack, which cannot recover from an overflow, and the size of one node in bounds.
const (
	maxDepth     = 200_000
	maxSequence  = 20_000
	maxArrows    = 100_000
	maxSteps     = 1_000_000_000_000
	maxKeptSteps = 1_000_000 // of a recursion whose steps stay in memory
)

// A Refusal says why the kernel would not do something.
type Refusal struct {
	Reason string
	Cause  error // ErrLimit, a context's error, or nil
}

func (r *Refusal) Error() string { return r.Reason }

// Unwrap returns the cause.
func (r *Refusal) Unwrap() error { return r.Cause }

// Catch runs f and returns the refusal that stopped it, if any. Other panics pass through.
func Catch(f func()) (err error) {
	defer func() {
		r := recover()
		refusal, isRefusal := r.(*Refusal)
		switch {
		case isRefusal:
			err = refusal
		case r == number.ErrTooLarge || r == certificate.ErrTooLarge:
			err = &Refusal{Reason: r.(error).Error(), Cause: ErrLimit}
		case r != nil:
			panic(r)
		}
	}()
	f()
	return nil
}

func require(condition bool, reason string) {
	if !condition {
		panic(&Refusal{Reason: reason})
	}
}

func limit[N int | int64](amount, most N, what string) {
	if amount > most {
		panic(&Refusal{Reason: fmt.Sprintf("%s is beyond the limit of %d", what, most), Cause: ErrLimit})
	}
}

// A Checker has the operations that may compute, and stops them when its context ends.
type Checker struct{ ctx context.Context }

// With returns a checker that ctx can interrupt.
func With(ctx context.Context) Checker { return Checker{ctx} }

func (k Checker) poll() {
	require(k.ctx != nil, "a checker must come from With")
	if err := k.ctx.Err(); err != nil {
		panic(&Refusal{Reason: "interrupted", Cause: err})
	}
}
