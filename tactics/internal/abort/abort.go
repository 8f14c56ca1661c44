// Package abort leaves a deep computation with an error, so that the code on the way need not pass it on.
package abort

import (
	"context"

	"dialectica/kernel"
)

// A Failure is the value to panic with.
type Failure struct{ Err error }

// Recover, when deferred, turns a [Failure] into the error. Other panics pass through.
func Recover(err *error) {
	if r := recover(); r != nil {
		stopped, ok := r.(Failure)
		if !ok {
			panic(r)
		}
		*err = stopped.Err
	}
}

// IfInterrupted panics with a refusal once ctx has ended, as the kernel does.
func IfInterrupted(ctx context.Context) {
	if err := ctx.Err(); err != nil {
		panic(&kernel.Refusal{Reason: "interrupted", Cause: err})
	}
}
