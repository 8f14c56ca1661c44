package main

import (
	"os"
	"runtime/debug"
	"time"
)

// ballast is never touched, so it takes no real memory. It keeps the collector from running while the heap is tiny.
var ballast []byte

// tuneCollector leaves a run that is over at once alone.
func tuneCollector(limit int64) {
	if limit > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit + limit/4)
	}
	time.AfterFunc(3*time.Millisecond, func() {
		ballast = make([]byte, 16<<20)
		preferHugePages()
	})
}
