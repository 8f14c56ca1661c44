package main

import (
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
)

// preferHugePages leaves the allocator a stretch of address space that the system fills 2 MB at a time.
// A short run otherwise spends a quarter of its time on page faults.
func preferHugePages(size int64) {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}

// reserved is about the address space that the runtime and its threads take beside the heap.
const reserved = 1500 << 20

// memoryAllowed is what a ulimit or a container leaves to the heap.
func memoryAllowed() uint64 {
	allowed := uint64(math.MaxUint64)
	for resource, taken := range map[int]uint64{syscall.RLIMIT_AS: reserved, syscall.RLIMIT_DATA: reserved / 10} {
		if limit := (syscall.Rlimit{}); syscall.Getrlimit(resource, &limit) == nil {
			allowed = min(allowed, max(limit.Cur, taken)-taken)
		}
	}
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		text, _ := os.ReadFile(path)
		if limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil {
			allowed = min(allowed, limit)
		}
	}
	return allowed
}
