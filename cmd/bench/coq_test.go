package main

import (
	"strings"
	"testing"
	"time"
)

func TestBothClocksAreRead(t *testing.T) {
	for output, want := range map[string]time.Duration{
		"16381\ntime: 612.5ms\n": 612500 * time.Microsecond,
		"     = 16381%N\n     : N\nFinished transaction in 1.25 secs (1.2u,0.s) (successful)\n": 1250 * time.Millisecond,
		"Finished transaction in 2. secs (2.u,0.s) (successful)\n":                              2 * time.Second,
		"16381\n": 0,
	} {
		if got := ownClock(output); got != want {
			t.Errorf("%q gives %v", output, got)
		}
	}
}

func TestEachProgramIsTimedOnBothSides(t *testing.T) {
	for _, p := range programs {
		ours, theirs := timed(workload(p.name+".dhl"), "eval", "time"), timed(workload(p.name+".v"), "Eval", "Time")
		if !strings.Contains(ours, "\ntime eval ") || !strings.Contains(theirs, "\nTime Eval ") {
			t.Errorf("%s is not timed", p.name)
		}
	}
}
