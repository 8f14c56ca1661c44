// Package abort leaves a deep computation with an error, so that the code on the way need not pass it on.
package abort

import (
	"context"
	"errors"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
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

// Check leaves with the error, if there is one.
func Check(err error) {
	if err != nil {
		panic(Failure{Err: err})
	}
}

// Must is the value, unless it leaves with the error.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// CodeOf is the code of a refusal by the kernel: that of a limit if it is about one, and otherwise the given code.
func CodeOf(refusal error, otherwise syntax.Code) syntax.Code {
	if errors.Is(refusal, kernel.ErrLimit) {
		return syntax.BeyondLimit
	}
	return otherwise
}
