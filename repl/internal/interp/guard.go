package interp

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"time"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// patience is how long an interrupted command has to stop before it is left behind.
const patience = 50 * time.Millisecond

// guarded runs f within the limits of time and memory, and turns every way in which it can stop into an error.
func (in *Interpreter) guarded(parent context.Context, c *Call, steering bool, f func(*Call)) error {
	if c.Context = parent; steering {
		return recovered(c, f)
	}
	ctx, cancel := context.WithCancelCause(parent)
	defer cancel(nil)
	if limit := in.config.Timeout; limit > 0 {
		defer time.AfterFunc(limit, func() { cancel(syntax.BeyondLimit.Errorf(nowhere, "stopped after %v, which is the time limit", limit)) }).Stop()
	}
	if in.config.Memory > 0 {
		defer time.AfterFunc(memoryInterval, func() { watchMemory(ctx, in.config.Memory, cancel) }).Stop()
	}
	var err error
	if c.Context = ctx; parent.Done() == nil && in.config.Timeout == 0 {
		err = recovered(c, f)
	} else {
		err = patiently(c, f)
	}
	if cause := context.Cause(ctx); err != nil && errors.Is(cause, context.Canceled) {
		return Interrupted.Errorf(nowhere, "interrupted")
	} else if err != nil && cause != nil {
		return cause
	}
	return err
}

func patiently(c *Call, f func(*Call)) error {
	done := make(chan error, 1)
	go func() { done <- recovered(c, f) }()
	select {
	case err := <-done:
		return err
	case <-c.Context.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		c.unlessAbandoned(func() { c.abandoned = true })
		return c.Context.Err()
	}
}

const memoryInterval = 40 * time.Millisecond

func watchMemory(ctx context.Context, limit uint64, cancel context.CancelCauseFunc) {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	used := func() uint64 {
		metrics.Read(samples)
		return samples[0].Value.Uint64() + samples[1].Value.Uint64()
	}
	for ; ctx.Err() == nil; time.Sleep(memoryInterval) {
		if used() <= limit {
			continue
		}
		if runtime.GC(); used() > limit*3/4 {
			cancel(syntax.BeyondLimit.Errorf(nowhere, "stopped at %d MB of memory, which is the limit", limit>>20))
		}
	}
}

func recovered(c *Call, f func(*Call)) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			err = r.err
		default:
			err = Internal.Errorf(nowhere, "internal error, which is a bug in dhl: %v\nthe state is as it was; please report this sentence and the place %s", r, panicSite())
		}
	}()
	return kernel.Catch(func() { f(c) })
}

// panicSite names the function of ours that a panic started in.
func panicSite() string {
	stack := string(debug.Stack())
	for _, line := range strings.Split(stack[strings.LastIndex(stack, "\npanic(")+1:], "\n") {
		if strings.HasPrefix(line, "dialectica/") {
			return line[:strings.LastIndexByte(line, '(')]
		}
	}
	return "unknown"
}
