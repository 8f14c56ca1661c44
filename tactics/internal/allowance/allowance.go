// Package allowance bounds the kernel's work by counting its polls, so that it stops at the same point on every machine.
package allowance

import (
	"context"
	"errors"
)

// ErrSpent is the error of a context that has no polls left.
var ErrSpent = errors.New("the steps that were allowed are spent")

// Of is a context that ends with its parent, or when the polls are spent. It counts them down in place.
func Of(parent context.Context, polls *int) context.Context { return allowance{parent, polls} }

type allowance struct {
	context.Context
	polls *int
}

func (a allowance) Err() error {
	*a.polls--
	if *a.polls < 0 {
		return ErrSpent
	}
	return a.Context.Err()
}
