//go:build !linux

package main

import "math"

func preferHugePages(int64) {}

func memoryAllowed() uint64 { return math.MaxUint64 }
