package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"time"
)

// memoryLimit stays well under the system's own limit, since beyond that the process would die with its work.
func memoryLimit(megabytes uint32) uint64 {
	return min(uint64(megabytes)<<20, max(memoryAllowed()/2, 128<<20))
}

// tuneCollector leaves a run that is over at once alone.
func tuneCollector(limit int64) {
	if limit > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit + limit/4)
	}
	go func() {
		time.Sleep(3 * time.Millisecond)
		// The ballast is never touched, so it takes no real memory. It keeps the collector from running while the heap is tiny.
		ballast := make([]byte, 16<<20)
		preferHugePages(min(limit/8, 256<<20))
		time.Sleep(math.MaxInt64)
		runtime.KeepAlive(ballast)
	}()
}
