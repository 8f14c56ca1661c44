package main

import (
	"runtime"
	"syscall"
)

// preferHugePages leaves the allocator a stretch of address space that the system fills 2 MB at a time.
// A short run otherwise spends a quarter of its time on page faults.
func preferHugePages(size int64) {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
