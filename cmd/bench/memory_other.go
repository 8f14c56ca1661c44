//go:build !linux

package main

import "os"

// peakMegabytes is 0 where the system's figure is missing or means something else.
func peakMegabytes(*os.ProcessState) int64 { return 0 }
